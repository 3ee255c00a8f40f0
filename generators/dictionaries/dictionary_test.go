package dictionaries_test

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type published struct {
	Code, Layout string
	Properties   []struct{ UID string }
	Guidance     []struct {
		Property, Genre, Level string
		Instructions, Examples []string
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestGuidanceMatchesWhatItsAuthorsPublish(t *testing.T) {
	site := sitetest.Build(t, testenv.Shared(t, "samples/dictionary/uw-2024"))
	blocks := map[string][]string{}
	for _, code := range []string{"becker", "p16786coll3", "temp_alias_001"} {
		var d published
		site.JSON("dictionaries/"+code+"/dictionary.json", &d)
		for _, g := range d.Guidance {
			key := strings.Join([]string{code, g.Property, g.Genre, g.Level}, "\t")
			blocks[key+"\tinstructions"], blocks[key+"\texamples"] = g.Instructions, g.Examples
		}
	}
	rows := strings.Split(strings.TrimSpace(read(t, testenv.Shared(t, "samples/expected-guidance.tsv"))), "\n")[1:]
	if len(rows) != 551 {
		t.Errorf("there are %d rows to match", len(rows))
	}
	for _, row := range rows {
		key := strings.Join(strings.Split(row, "\t")[:5], "\t")
		letters := slices.DeleteFunc([]rune(strings.Join(blocks[key], "")), func(r rune) bool {
			return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_'
		})
		if got := key + "\t" + strconv.Itoa(len(letters)) + "\t" + string(letters[:min(40, len(letters))]); got != strings.TrimSuffix(row, "\r") {
			t.Errorf("got  %s\nwant %s", got, row)
		}
	}
}

func TestRealDictionaries(t *testing.T) {
	for sample, layouts := range map[string]map[string]string{
		"uw-2024":                                {"barnes": "standalone", "uwtoh": "compound", "civilwar": "mixed", "becker": "standalone", "temp_alias_001": "compound", "p16786coll3": "mixed"},
		"uw-legacy-2022":                         {"barnes": "standalone", "uwtoh": "compound", "civilwar": "mixed"},
		"uw-legacy-inline/civilWar-expanded.xml": {"civilwar": "mixed"},
		"m3-utk/utk.yml":                         {"utk": "mixed"},
		"m3-hyku":                                {"m3_profile": "standalone"},
	} {
		t.Run(sample, func(t *testing.T) {
			input := testenv.Shared(t, "samples/dictionary/"+sample)
			site := sitetest.Build(t, input)
			for code, layout := range layouts {
				var d published
				site.JSON("dictionaries/"+code+"/dictionary.json", &d)
				entries := strings.Count(site.Read("dictionaries/"+code+"/index.html"), "<article")
				if d.Code != code || d.Layout != layout || len(d.Properties) < 20 || entries < len(d.Properties) {
					t.Errorf("%s is %s and %s, with %d properties and %d entries", code, d.Code, d.Layout, len(d.Properties), entries)
				}
				blank := site.Read("dictionaries/" + code + "/blank.csv")
				content, found := build.Load(testenv.Tree(t, map[string]string{"a.csv": blank + "one" + strings.Repeat(",", strings.Count(blank, ","))}))
				if len(found) > 0 || content.Catalog.Works[0].Source.Format != "sheet" || content.Catalog.Works[0].ID != "one" {
					t.Errorf("the blank sheet of %s is not read as a plain sheet: %v", code, found)
				}
			}
		})
	}
}

func TestRealExportFollowsItsDictionary(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(testenv.Shared(t, "samples/dictionary/uw-2024"))); err != nil {
		t.Fatal(err)
	}
	// Marks tell the values of the hidden fields from those of the rest.
	export := strings.NewReplacer("<Edit>jr", "<Edit>editmark", "<DateEdtf>1864", "<DateEdtf>1564").
		Replace(read(t, testenv.Shared(t, "samples/contentdm/uw-civilwar/civilWar-co.first482.xml")))
	testenv.Write(t, filepath.Join(dir, "export.xml"), export)
	site := sitetest.Build(t, dir)
	if page := site.Read("works/civilwar-257/manifest.json"); !strings.Contains(page, `"Subjects (LCSH)"`) || !strings.Contains(page, `"Location Depicted"`) {
		t.Error("the labels are not the dictionary's")
	}
	if !strings.Contains(export, "editmark") || !strings.Contains(site.Read("oai.xml"), "<dc:date>1564") {
		t.Error("the marks are missing, or the hidden date is not harvested")
	}
	for path, text := range site.Files() {
		harvested := slices.Contains([]string{"oai.xml", "mods.xml", "pcdm.jsonld"}, filepath.Base(path))
		dated := strings.Contains(text, ">1564") || strings.Contains(text, `"1564"`) || strings.Contains(text, "Date (EDTF)")
		if strings.HasPrefix(path, "dictionaries/") {
			continue
		}
		if strings.Contains(text, "editmark") || strings.Contains(text, "/civilwar/image/") || dated && !harvested {
			t.Errorf("%s holds a hidden field", path)
		}
	}
}

const genres = `<xml_map><coll_alias>mill</coll_alias><map_structure>
<section><genre_form>Work_songs</genre_form><cdm_object_type>compound_object</cdm_object_type><include_for_co_items>^p1$</include_for_co_items></section>
<section><genre_form>default</genre_form><cdm_object_type>standalone_item</cdm_object_type></section>
</map_structure><properties>
<property><uid>p1</uid><cdm><label>Title</label></cdm><uwRequired><uwItem>yes</uwItem></uwRequired><descriptions>
<instructions co="all"><para>Copy it &lt;img src=x onerror="alert(1)"&gt;&lt;a href="guide.html"&gt;whole&lt;/a&gt;.</para></instructions>
<instructions co="agnostic"><para>Said once.</para></instructions>
<customization dd="mill" co="item"><para>Name the refrain.</para></customization></descriptions></property>
<property><uid>p2</uid><cdm><label>Café</label><hidden>yes</hidden></cdm><additionalInfo><admin co="all">Ask at https://example.org.</admin></additionalInfo></property>
</properties></xml_map>`

func TestDefinitionsOnly(t *testing.T) {
	site := sitetest.From(t, map[string]string{"d.xml": `<xml_map><cdmCode>d</cdmCode><cdmCo>no</cdmCo><standalone>no</standalone><properties><property>
		<cdm><label>Title</label></cdm><descriptions><definition>Its name.</definition><instructions co="all">Copy it.</instructions></descriptions></property></properties></xml_map>`})
	if page := site.Read("dictionaries/d/index.html"); !strings.Contains(page, "Its name.") || strings.Contains(page, "Copy it.") || strings.Contains(page, "<table") {
		t.Errorf("the page is not of definitions only:\n%s", page)
	}
}

func TestPageInBrowser(t *testing.T) {
	site := browsertest.From(t, map[string]string{
		"d.xml": genres,
		"p.yml": "m3_version: 1\nclasses: {A: {}, B: {}, C: {}, D: {}, E: {}}\nproperties: {title: {available_on: {class: [A]}}, loose: {available_on: {}}}",
	})
	page := browsertest.Open(t, site.BaseURL)
	shows := func(selector, want string) {
		t.Helper()
		script := `[...document.querySelectorAll("` + selector + `")].filter(e => e.checkVisibility()).map(e => e.textContent).join("|")`
		if got := page.String(script); got != want {
			t.Errorf("%s: got %q, want %q", selector, got, want)
		}
	}
	for _, path := range []string{"dictionaries/", "dictionaries/p/", "dictionaries/mill/"} {
		page.Go(path)
		page.Accessible()
	}
	shows("h2, h3", "Work songs|Title|Café|Any other genre|Title|Café")
	page.Type("#filters [name=q]", "cafe")
	shows("h3, tbody a, #filters p", "2 of 4 fields|Café|Café|Café|Café")

	page.Go("dictionaries/mill/?level=item")
	shows("h2, h3, .wording p, .block em", "Work songs|Title|Said once.|For this collection|Name the refrain.")
	page.Go("dictionaries/mill/?level=object&q=refrain")
	shows("h3, #no-fields", "No field matches these filters.")
	page.Go("dictionaries/mill/?genre=default")
	shows("h2, .instructions .wording p", "Any other genre|Said once.|Copy it whole.")
	page.Click("#filters [name=required]")
	shows("h3", "")
	if got := page.String("location.search"); got != "?genre=default&required=on" {
		t.Errorf("the address ends %q", got)
	}

	page.Go("dictionaries/mill/?level=standalone#field.title.work_songs.item.instructions")
	shows(":target .wording", "Name the refrain.")
	page.Resize(390, 800)
	page.Dark(true)
	page.Accessible()
	if page.String("document.documentElement.scrollWidth > innerWidth") != "false" {
		t.Error("the page scrolls sideways on a phone")
	}
	page.Scripts(false)
	page.Go("dictionaries/mill/")
	shows("#filters, h3", "Title|Café|Title|Café")
	page.Clean()
}
