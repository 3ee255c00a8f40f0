package pages_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme/library"
)

const hostile = `<img src=x onerror=alert(1)></script>"'&amp;`

// oddContent has all that is out of the ordinary.
func oddContent() map[string]string {
	quoted := `"` + strings.ReplaceAll(hostile, `"`, `""`) + `"`
	return map[string]string{
		"site.yaml": "title: Odds\ntheme: {accent: '#ffee00', header: '#803030'}\n",
		"odds.csv": "id,parent,kind,title,description,subject,source,file,transcript,rights\n" +
			"bare,,,,,,,,,\n" +
			"hostile,,," + quoted + "," + quoted + "," + quoted + ",javascript:alert(1),a.png," + quoted + ",\n" +
			"prose,,,Prose,\"One\nTwo\",Ferries,\"See (https://example.com/a_(b)), or HTTP://example.com/é.\",,,https://rightsstatements.org/page/InC/1.0/\n" +
			"tube,,video,Tube,,,,https://www.youtube.com/watch?v=1,,\n" +
			"gone,,image,Gone,,,,https://example.com/gone.jpg,,\n" +
			"film,,video,Film,,,,https://example.com/film.mov,,\n" +
			"both,,image," + strings.Repeat("Both sides ", 30) + ",,,,a.png;b.png,,\n" +
			"letter,,book,Letter,,Ferries,,,,\n" +
			"letter-1,letter,page,,,Ferries,,,Dear Zoë,\n" +
			"letter-2,letter,page,Verso,,Locks,,,Yours ever,\n" +
			"loose,,multiple,Loose,,,,,,\nloose-1,loose,page,,,,,a.png,,\nloose-2,loose,page,,,,,b.png,,\nloose-3,loose,page,,,,,a.png,,\n",
		"a.png": sitetest.PNG(60, 80, 1), "b.png": sitetest.PNG(60, 80, 2),
	}
}

func expect(t *testing.T, site *sitetest.Site, page string, has []string, lacks ...string) {
	t.Helper()
	html := site.Read(page + "index.html")
	for _, text := range has {
		if !strings.Contains(html, text) {
			t.Errorf("%s lacks %s", page, text)
		}
	}
	for _, text := range lacks {
		if strings.Contains(html, text) {
			t.Errorf("%s has %s", page, text)
		}
	}
}

func TestAMistakeInAWorkTemplateIsAnError(t *testing.T) {
	content := testenv.Tree(t, map[string]string{
		"a.csv": "id,title\na,A\n", "templates/work.html": "{{define \"main\"}}\n{{.Title \"oops\"}}{{end}}",
	})
	site := sitetest.Try(t, build.Options{Input: content})
	if site.Published || !strings.Contains(fmt.Sprint(site.Findings), "templates/work.html:2: error bad-template") {
		t.Errorf("published: %t, with %v", site.Published, site.Findings)
	}
}

func TestWorkPages(t *testing.T) {
	site := sitetest.From(t, oddContent())
	expect(t, site, "works/bare/", []string{">bare</h1>", "no further description", "works/bare/manifest.json", "bare. Odds. https://example.org/archive/works/bare/"},
		`class="stage`, "Mirador", "openseadragon", ">Map<", ">Timeline<")
	expect(t, site, "works/hostile/", []string{"&lt;img src=x", ">javascript:alert(1)</dd>"}, "<img src=x", `href="javascript`)
	expect(t, site, "works/prose/", []string{
		">One\nTwo</p>", `search/?subject=Ferries">Ferries</a>`, "In Copyright</a>", `assets/rights/`,
		`See (<a href="https://example.com/a_(b)">https://example.com/a_(b)</a>), or <a href="http://example.com/%C3%A9">HTTP://example.com/é</a>.`,
	})
	expect(t, site, "works/tube/", []string{"Open at youtube.com"}, "<iframe", "<video")
	expect(t, site, "works/film/", []string{`<source src="https://example.com/film.mov">`, `preload="none"`})
	expect(t, site, "works/both/", []string{`data-page="both"`, `data-page="both.2"`, "60\u00a0×\u00a080", `property="og:image" content="https://example.org/archive/images/`, "viewer/?manifest=../works/both/manifest.json"})
	expect(t, site, "works/letter/", []string{`class="stage bare"`, `href="#page=letter-2"`, ">Page 1<", "Dear Zoë", ">Locks<"})
	if n := strings.Count(site.Read("works/letter/index.html"), ">Ferries<"); n != 1 {
		t.Errorf("a subject that a page shares with its book is shown %d times", n)
	}

	var schema struct {
		Type string `json:"@type"`
		Name string
	}
	script := regexp.MustCompile(`ld\+json">(.*?)</script>`).FindStringSubmatch(site.Read("works/hostile/index.html"))
	if err := json.Unmarshal([]byte(script[1]), &schema); err != nil || schema.Type != "ImageObject" || schema.Name != hostile {
		t.Errorf("schema.org gives %+v, %v", schema, err)
	}
}

func TestListings(t *testing.T) {
	var sheet strings.Builder
	sheet.WriteString("id,parent,title\nwhole,,Whole\n")
	for i := range 100 {
		fmt.Fprintf(&sheet, "part-%d,whole,Part %d\nwork-%[1]d,,%[3]s\n", i+1, i+1, strings.Repeat("Long title ", 500))
	}
	site := sitetest.From(t, map[string]string{"shelf.csv": sheet.String()})
	expect(t, site, "", []string{"Browse 201 works"}, "works/part-")
	expect(t, site, "collections/", []string{"101 works"})
	expect(t, site, "collections/shelf/", []string{"100 parts", "works/work-47/", `rel="next" href="../../collections/shelf/page/2/"`}, "works/part-", "works/work-48/", `rel="prev"`)
	expect(t, site, "collections/shelf/page/3/", []string{"works/work-100/", `aria-current="page">3<`}, `rel="next"`)
	expect(t, site, "works/part-50/", []string{"Part 50 of 100", "works/whole/#part=part-50", "works/part-49/", "works/part-51/"}, "part-48", "part-52")
	if size := len(site.Read("collections/shelf/index.html")); size > 100_000 || site.Has("collections/shelf/page/4") {
		t.Errorf("a listing has %d bytes, or a page too many", size)
	}
}

func TestRebuildEqualsCleanBuild(t *testing.T) {
	content, out := t.TempDir(), filepath.Join(t.TempDir(), "site")
	const header = "id,parent,collection,title,date\n"
	if err := os.Mkdir(filepath.Join(content, "templates"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, edit := range [][2]string{
		{"a.csv", header + "w,,c,W,\np,w,,P,\nq,w,,Q,\nx,,d,X,\n"},
		{"a.csv", header + "w,,c,W,\nq,w,,Q,\np,w,,Renamed,\nx,,c,X,\n"},
		{"a.csv", header + "w,,c,Whole,\nq,w,,Q,\np,w,,Renamed,\nx,,c,X,1911\n"},
		{"templates/words.yaml", "Cite: Citer\n"},
		{"templates/custom.css", "p {}"},
	} {
		if err := os.WriteFile(filepath.Join(content, edit[0]), []byte(edit[1]), 0o644); err != nil {
			t.Fatal(err)
		}
		again := sitetest.Must(t, build.Options{Input: content, Output: out})
		if differ := sitetest.Differences(again.Files(), sitetest.Build(t, content).Files()); len(differ) > 0 {
			t.Errorf("after %q, these are stale: %v", edit, differ)
		}
	}
}

func TestBrokenTemplateIsAFinding(t *testing.T) {
	content := t.TempDir()
	if err := os.Mkdir(filepath.Join(content, "templates"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{"a.csv": "id,title\na,A\nb,B\n", "templates/work.html": "{{define \"main\"}}\n{{.Data.Titel}}{{end}}"} {
		if err := os.WriteFile(filepath.Join(content, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	builder := build.New(build.Options{Input: content})
	defer builder.Close()
	checked, err := builder.Check(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range []*build.Result{sitetest.Try(t, build.Options{Input: content}).Result, checked} {
		if result.Published || !strings.Contains(fmt.Sprint(result.Findings), "templates/work.html:2: error bad-template") {
			t.Errorf("published: %v, with %v", result.Published, result.Findings)
		}
	}
}

func TestWeightOfWorkPage(t *testing.T) {
	if !library.Embedded() {
		t.Skip("the browser libraries have not been fetched")
	}
	needed := regexp.MustCompile(`^assets/(base|custom|work|words|work/.*|lib/openseadragon)\.(css|js)$`)
	var zipped bytes.Buffer
	for path, content := range sitetest.From(t, oddContent()).Files() {
		if needed.MatchString(path) {
			w := gzip.NewWriter(&zipped)
			fmt.Fprint(w, content)
			w.Close()
		}
	}
	t.Logf("%d bytes", zipped.Len())
	if zipped.Len() < 50_000 || zipped.Len() > 150_000 {
		t.Errorf("script and style come to %d bytes gzipped, want OpenSeadragon among them and under 150,000", zipped.Len())
	}
}
