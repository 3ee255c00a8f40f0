package pages

import (
	"bytes"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/theme"
	"github.com/sammelband/sammelband/internal/theme/facet"
)

func TestContents(t *testing.T) {
	work := &catalog.Work{
		Pages: []*catalog.Page{{Item: catalog.Item{ID: "P:2", Slug: "p-2"}}},
		Ranges: []*catalog.Range{
			{Title: "Heading", Ranges: []*catalog.Range{{Title: "Chapter", Members: []string{"absent", "P:2"}}}},
			{Title: "Empty", Members: []string{"absent"}},
			{Ranges: []*catalog.Range{{Title: "Song", Timed: true, Start: 3725.5}}},
		},
	}
	want := []Entry{
		{Label: "Heading", Place: "#part=b&page=p-2", Entries: []Entry{{Label: "Chapter", Place: "#part=b&page=p-2"}}},
		{Label: "Song", Place: "#part=b&t=3725.5", Clock: "1:02:05"},
	}
	if diff := cmp.Diff(want, contents(work, "b")); diff != "" {
		t.Error(diff)
	}
}

func TestPaging(t *testing.T) {
	for n, want := range map[int][]int{1: {1, 2, 3, 0, 20}, 4: {1, 2, 3, 4, 5, 6, 0, 20}, 10: {1, 0, 8, 9, 10, 11, 12, 0, 20}, 20: {1, 0, 18, 19, 20}} {
		var got []int
		for _, step := range paging(n, 20, address.CollectionsPage).Steps {
			got = append(got, step.Number)
		}
		if !cmp.Equal(got, want) {
			t.Errorf("page %d links %v, want %v", n, got, want)
		}
	}
}

func TestSize(t *testing.T) {
	for bytes, want := range map[int64]string{12: "1 KB", 999_499: "999 KB", 999_500: "1.0 MB", 2_450_000_001: "2.5 GB"} {
		if got := strings.ReplaceAll(size(bytes), "\u00a0", " "); got != want {
			t.Errorf("size(%d) = %q, want %q", bytes, got, want)
		}
	}
}

func BenchmarkWorkPage(b *testing.B) {
	s := &settings.Settings{}
	s.Complete("Archive")
	t, found := theme.Load(s, []string{address.Search}, nil)
	if len(found) > 0 {
		b.Fatal(found)
	}
	work := &catalog.Work{Item: catalog.Item{ID: "a", Slug: "a"}, Kind: catalog.KindRecord}
	work.Collections = []*catalog.Collection{{Item: catalog.Item{ID: "c", Slug: "c"}}}
	for name := range strings.FieldsSeq("title creator subject place type format language generator identifier source extent relation") {
		work.Fields.AddText(catalog.NewProperty(name), "The "+name+" of a work")
	}
	work.Fields.AddText(catalog.NewProperty("description"), strings.Repeat("words ", 50))
	work.Fields.AddText(catalog.NewProperty("date"), "1911-06-03")
	work.Fields.AddText(catalog.NewProperty("rights"), "http://rightsstatements.org/vocab/InC/1.0/")
	p := &generator{Site: &generators.Site{Settings: s, Theme: t, Base: address.NewBase(s.BaseURL)}, facets: facet.New(nil)}
	var w bytes.Buffer
	b.ReportAllocs()
	for b.Loop() {
		w.Reset()
		c := &workContext{generator: p, path: address.Work(work.Slug)}
		page := c.page(work, nil)
		page.Path = c.path
		if err := t.Render(&w, "work.html", page); err != nil {
			b.Fatal(err)
		}
	}
}
