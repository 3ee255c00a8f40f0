package search_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme"
)

// sheet makes rows whose words are as unevenly common as those of real text.
// Each holds "the" and a word that starts with "st", and a quarter are parts.
func sheet(rows int) string {
	random := rand.New(rand.NewPCG(5, 5))
	zipf := rand.NewZipf(random, 1.1, 2, 30_000)
	syllables := strings.Fields("sta ste ba be co di fu ga hi ke lo ma ne pi ro su ta ve wi zo")
	words := func(count int) string {
		var text strings.Builder
		for range count {
			for n := 20 + 7*zipf.Uint64(); n > 0; n /= 20 {
				text.WriteString(syllables[n%20])
			}
			text.WriteByte(' ')
		}
		return strings.TrimSpace(text.String())
	}
	var b strings.Builder
	b.WriteString("id,parent,title,creator,date,description,subject,place,type,format,language,publisher,identifier,source,rights\n")
	for i := range rows {
		parent := ""
		if i%8 == 1 || i%8 == 2 {
			parent = fmt.Sprint("w", i-i%8)
		}
		fmt.Fprintf(&b, "w%d,%s,%s,%s,%d,the stone %s,%s;%s;%s,%s,Image,image/jpeg,%s,%s,shelf-%d,%s,http://rightsstatements.org/vocab/%s/1.0/\n",
			i, parent, words(5), words(2), 1850+random.IntN(150), words(48), words(1), words(2), words(2), words(1),
			[]string{"eng", "fre", "spa"}[random.IntN(3)], words(2), i, words(2), []string{"InC", "NKC", "NoC-US"}[random.IntN(3)])
	}
	return b.String()
}

// load returns what generators know of a sheet, after a change to its catalog.
func load(tb testing.TB, sheet string, change func(*catalog.Catalog)) *generators.Site {
	tb.Helper()
	content, found := build.Load(testenv.Tree(tb, map[string]string{"works.csv": sheet}))
	if found.Failed() {
		tb.Fatal(found)
	}
	if change != nil {
		change(content.Catalog)
	}
	content.Settings.Complete("Test")
	public, _, _ := content.Rules.Withhold(content.Catalog)
	t, found := theme.Load(content.Settings, []string{address.Search}, nil)
	if found.Failed() {
		tb.Fatal(found)
	}
	return generators.NewSite(public, nil, content.Settings, t)
}

// generate returns the files of the search page and its index.
func generate(tb testing.TB, site *generators.Site) map[string]string {
	tb.Helper()
	out, files := output.NewDryRun("2026-01-01"), map[string]string{}
	search.Generate(site, out)
	for _, path := range out.Paths() {
		data, err := out.Read(path)
		if err != nil {
			tb.Fatal(err)
		}
		files[path] = string(data)
	}
	return files
}

func TestOnlyShownAndSearchedFieldsAreIndexed(t *testing.T) {
	const rows = "id,title,subject,creator,place,description,visibility\na,Weir,harvested,unsearched,unseen,plain,\nb,withheld,,,,,private\n"
	files := generate(t, load(t, rows, func(c *catalog.Catalog) {
		fields := c.Works[0].Fields
		fields[1].Exposure, fields[2].Unsearched, fields[3].Exposure = catalog.HarvestOnly, true, catalog.Hidden
	}))
	delete(files, address.Index(address.Search))
	all := fmt.Sprint(files)
	for word, want := range map[string]bool{"plain": true, "harvested": false, "unsearched": false, "unseen": false, "withheld": false} {
		if strings.Contains(all, word) != want {
			t.Errorf("the index holds %q: %t, want %t", word, !want, want)
		}
	}
}

func TestIndexIsStable(t *testing.T) {
	rows := sheet(2000)
	site := load(t, rows, nil)
	before := generate(t, site)

	edited := generate(t, load(t, strings.Replace(rows, "shelf-777,", "shelf-777 kingfisher,", 1), nil))
	if changed := sitetest.Differences(edited, before); len(changed) == 0 || len(changed) > 5 {
		t.Errorf("a new word changed %d of %d files: %q", len(changed), len(before), changed)
	}

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(runtime.GOMAXPROCS(0)%3 + 1))
	if changed := sitetest.Differences(generate(t, site), before); len(changed) > 0 {
		t.Errorf("the number of cores changed %q", changed)
	}
}

func TestRebuildEqualsCleanBuild(t *testing.T) {
	before := sheet(40)
	content := testenv.Tree(t, map[string]string{"works.csv": before})
	site := sitetest.Build(t, content)
	testenv.Write(t, filepath.Join(content, "works.csv"), strings.Replace(before, "the stone", "kingfisher"+strings.Repeat(" long", 900), 1))
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	got, want := sitetest.Files(t, filepath.Join(site.Dir, "search")), sitetest.Files(t, filepath.Join(sitetest.Build(t, content).Dir, "search"))
	if changed := sitetest.Differences(got, want); len(changed) > 0 || !strings.Contains(got["passages/w0.0.json"], "kingfisher") {
		t.Errorf("the rebuilt index lacks the edit, or differs: %q", changed)
	}
}

func TestFacetThatNamesNoField(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"site.yaml": "fields:\n  facets: [boat, decade, subjcet]\n",
		"works.csv": "id,boat,subject\na,Ada,Weirs\n",
	})
	if got := fmt.Sprint(site.Findings); strings.Count(got, "empty-facet") != 1 || !strings.Contains(got, `did you mean "subject"?`) {
		t.Errorf("got %s", got)
	}
	if got := site.Read(address.SearchIndex); !strings.Contains(got, `{"key":"boat","label":"Boat"`) {
		t.Errorf("the named facet is missing from %s", got)
	}
}

func TestNoWorksNoSearch(t *testing.T) {
	if sitetest.From(t, map[string]string{"works.csv": "id,title,visibility\na,Weir,private\n"}).Has(address.Search) {
		t.Error("a site with no public works has a search page")
	}
}

func BenchmarkGenerate(b *testing.B) {
	site := load(b, sheet(10_000), nil)
	b.ReportAllocs()
	for b.Loop() {
		generate(b, site)
	}
}
