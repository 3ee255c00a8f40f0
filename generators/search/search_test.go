package search_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme"
)

// prose returns what makes up words that are as unevenly common as those of real text.
func prose(random *rand.Rand) func(count int) string {
	zipf := rand.NewZipf(random, 1.1, 2, 30_000)
	syllables := strings.Fields("sta ste ba be co di fu ga hi ke lo ma ne pi ro su ta ve wi zo")
	return func(count int) string {
		var text strings.Builder
		for range count {
			for n := 20 + 7*zipf.Uint64(); n > 0; n /= 20 {
				text.WriteString(syllables[n%20])
			}
			text.WriteByte(' ')
		}
		return strings.TrimSpace(text.String())
	}
}

// withPages makes some of a site's works books of 200 pages. Each page has 300 words, of which 2% are misread.
func withPages(site *generators.Site, pages int) *generators.Site {
	random := rand.New(rand.NewPCG(6, 6))
	words, media := prose(random), map[*catalog.Item]*catalog.Media{}
	for book := range pages / 200 {
		m := &catalog.Media{}
		for n := range 200 {
			text, view := []byte("the stone "+words(298)), &catalog.View{Kind: catalog.KindRecord}
			for range 6 {
				text[10+random.IntN(len(text)-10)] = byte('a' + random.IntN(26))
			}
			view.Text.Append(len(text), func() string { return string(text) })
			m.Pages = append(m.Pages, &catalog.Page{Item: catalog.Item{Slug: fmt.Sprint("p", n), Views: []*catalog.View{view}}, Number: n + 1})
		}
		media[&site.Works()[book*len(site.Works())/(pages/200)].Item] = m
	}
	return generators.NewSite(site.WithMedia(media), nil, site.Settings, site.Theme)
}

// sheet makes rows of such words. Each holds "the stone", and a quarter are parts.
func sheet(rows int) string {
	random := rand.New(rand.NewPCG(5, 5))
	words := prose(random)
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
	return generateInto(tb, tb.TempDir(), site)
}

// generateInto is generate for a folder that may hold an earlier index.
func generateInto(tb testing.TB, dir string, site *generators.Site) map[string]string {
	tb.Helper()
	write(tb, dir, site)
	files := sitetest.Files(tb, dir)
	maps.DeleteFunc(files, func(path, _ string) bool { return !strings.HasPrefix(path, address.Search) })
	return files
}

func write(tb testing.TB, dir string, site *generators.Site) {
	tb.Helper()
	folder, found := output.Open(dir, false)
	if found.Failed() {
		tb.Fatal(found)
	}
	defer folder.Close()
	update, err := folder.Begin(tb.Context(), digest.Of("salt"), "2026-01-01")
	if err != nil {
		tb.Fatal(err)
	}
	search.Generate(site, update)
	if _, err := update.Commit(); err != nil {
		tb.Fatal(err)
	}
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
	rows := sheet(3000)
	site := load(t, rows, nil)
	before := generate(t, site)
	for name, edit := range map[string]struct {
		old, new string
		most     int
	}{
		"a new word":      {"shelf-777,", "shelf-777 kingfisher,", 8},
		"a new first row": {"\nw0,", "\nnew,,Kingfisher\nw0,", len(before) / 2}, // whose segment takes a new name
		"a withdrawn row": {"\nw1503,", "\n#", len(before) / 4},
	} {
		lines := strings.Split(strings.Replace(rows, edit.old, edit.new, 1), "\n")
		edited := strings.Join(slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") }), "\n")
		if changed := sitetest.Differences(generate(t, load(t, edited, nil)), before); len(changed) == 0 || len(changed) > edit.most {
			t.Errorf("%s changed %d of %d files", name, len(changed), len(before))
		}
	}

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(runtime.GOMAXPROCS(0)%3 + 1))
	if changed := sitetest.Differences(generate(t, site), before); len(changed) > 0 {
		t.Errorf("the number of cores changed %q", changed)
	}
}

// A library is books whose text is made up from their ids, and counts its fetches.
type library struct {
	books   []string
	titles  map[string]string
	fetched sync.Map // the ids of the books whose text was asked for
}

func (l *library) site(t *testing.T) *generators.Site {
	rows := "id,title\n"
	for _, id := range l.books {
		rows += id + "," + l.titles[id] + "\n"
	}
	site, media := load(t, rows, nil), map[*catalog.Item]*catalog.Media{}
	for _, work := range site.Works() {
		text := strings.Repeat("the river and "+work.ID+"secret ", 1500)
		view := &catalog.View{Kind: catalog.KindRecord}
		view.Text.Append(len(text), func() string {
			l.fetched.Store(work.ID, true)
			return text
		})
		media[&work.Item] = &catalog.Media{Views: []*catalog.View{view}}
	}
	return generators.NewSite(site.WithMedia(media), nil, site.Settings, site.Theme)
}

func TestAnEditCostsItsOwnShare(t *testing.T) {
	l, dir := &library{titles: map[string]string{}}, t.TempDir()
	for i := range 60 {
		l.books = append(l.books, fmt.Sprint("b", i, "x"))
	}
	before := generateInto(t, dir, l.site(t))
	for _, step := range []struct {
		name     string
		edit     func()
		fetched  []string
		segments int // of text, at most, whose files change
	}{
		{"a title", func() { l.titles["b30x"] = "Weir" }, nil, 0},
		{"a book added", func() { l.books = slices.Insert(l.books, 20, "new") }, []string{"new"}, 3},
		{"a book withdrawn", func() { l.books = slices.Delete(l.books, 41, 42) }, nil, 3},
		{"a shard lost", func() { os.RemoveAll(filepath.Join(dir, path.Dir(slices.Max(textFiles(before))))) }, nil, 0},
	} {
		step.edit()
		l.fetched.Clear()
		after := generateInto(t, dir, l.site(t))
		var fetched []string
		for id := range l.fetched.Range {
			fetched = append(fetched, id.(string))
		}
		if !slices.Equal(fetched, step.fetched) {
			t.Errorf("%s: fetched the text of %q, want %q", step.name, fetched, step.fetched)
		}
		all, changed := map[string]bool{}, map[string]bool{}
		for _, path := range textFiles(after) {
			segment := strings.Split(path, "/")[1]
			all[segment] = true
			if after[path] != before[path] {
				changed[segment] = true
			}
		}
		if len(changed) > step.segments || len(all) < 7 {
			t.Errorf("%s changed %d of %d segments of text", step.name, len(changed), len(all))
		}
		if list := sitetest.Differences(after, generate(t, l.site(t))); len(list) > 0 {
			t.Errorf("%s: the index differs from a clean one: %q", step.name, list)
		}
		before = after
	}
	if all := fmt.Sprint(sitetest.Files(t, dir)); strings.Contains(all, "b40x") || !strings.Contains(all, "b41xsecret") {
		t.Error("the withdrawn book is still there, or its neighbour is not")
	}
}

func textFiles(files map[string]string) []string {
	return slices.DeleteFunc(slices.Collect(maps.Keys(files)), func(path string) bool { return !strings.HasPrefix(path, "search/text-") })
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
		search.Generate(site, output.NewDryRun("2026-01-01"))
	}
}

func TestForeignPassagesFailTheBuild(t *testing.T) {
	site := sitetest.Try(t, build.Options{Input: testenv.Tree(t, map[string]string{
		"works.csv":                       "id,transcript\na," + strings.Repeat("heron ", 900) + "\n",
		"static/search/passages/a.0.json": "[]",
	})})
	if got := fmt.Sprint(site.Findings); site.Published || !strings.Contains(got, "passages/a.0.json is not as gen wrote it") {
		t.Errorf("an index that lacks the text was published, or not explained: %s", got)
	}
}
