package build_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// An editable is content that can be edited at random: a sheet of cells, and other files.
type editable struct {
	dir     string
	cells   map[string]map[string]string // by id and column
	files   map[string]string            // as they are on the disk
	changed []string
}

var (
	ids = []string{"set", "top", "album", "book", "a", "b", "c", "d"}

	// choices are the values that each column of the sheet can take.
	choices = map[string][]string{
		"title":       {"", "Mill", "Weir", "Lock <&>"},
		"subject":     {"", "boats", "boats; herons"},
		"date":        {"", "1911", "1920s"},
		"coordinates": {"", "52.1 N 2.1 W"},
		"rights":      {"", "https://creativecommons.org/licenses/by/4.0/", "http://rightsstatements.org/vocab/InC/1.0/"},
		"donor":       {"", "Trust"},
		"parent":      {"", "album", "book", "album;book"},
		"order":       {"", "1", "2"},
		"collection":  {"", "set", "top", "loose"},
		"visibility":  {"", "", "open", "restricted"},
		"file":        {"", "one.png", "two.png", "notes.txt"},
		"ocr":         {"", "notes.txt", "1.xml", "2.xml"},
	}

	// versions are the contents that each other file can have; "" removes it.
	versions = map[string][]string{
		"one.png":                        {"", sitetest.PNG(600, 20, 1), sitetest.PNG(30, 20, 2), "half a pict"},
		"two.png":                        {"", sitetest.PNG(30, 20, 2), sitetest.PNG(30, 20, 3)},
		"notes.txt":                      {"", "heron", "otter"},
		"1.xml":                          {"", alto("kingfisher", 1), alto("curlew", 2), "<alto><Lay"},
		"2.xml":                          {"", alto("dipper", 1), alto("sandpiper", 9000)},
		"static/a.txt":                   {"", "a", "b"},
		"static/404.html":                {"", "ours"},
		"docs/index.md":                  {"", "# Guide\n\n[Album](../works/album/)", "# Notes\n\n[More](more.md)"},
		"docs/more.md":                   {"", "# More", "# Still more"},
		"site.yaml":                      {"", "title: Other\nprovider: {logo: a.txt}", "fields: {hide: [donor], facets: [date]}", "collections: {set: {title: Set}}\nlanguage: fr"},
		"dictionary.yaml":                {"", "dictionary: a\nfields:\n  - {name: title, label: Name}", "dictionary: a\nfields:\n  - {name: date, hidden: true}"},
		"templates/partials/footer.html": {"", `{{define "footer"}}Ours{{end}}`},
		"templates/words.yaml":           {"", "Cite: Citer"},
	}
)

// alto returns a page with a word on each of so many lines.
func alto(word string, lines int) string {
	page := make([]ocr.Line, lines)
	for i := range page {
		page[i] = ocr.Line{Text: fmt.Sprint("the ", word, " is on line ", i), Y: float64(i), W: 20, H: 1}
	}
	return string(ocr.WriteALTO(30, lines, page))
}

func newEditable(t *testing.T) *editable {
	dir, err := folder.Resolve(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	s := &editable{dir: dir, files: map[string]string{}, cells: map[string]map[string]string{
		"set":   {"kind": "collection", "collection": "top"},
		"top":   {"kind": "collection"},
		"album": {"kind": "compound", "collection": "set"},
		"book":  {"kind": "book", "parent": "album"},
		"a":     {"parent": "album", "file": "one.png"},
		"b":     {"parent": "book", "file": "two.png", "ocr": "notes.txt"},
		"c":     {"parent": "book", "ocr": "1.xml"},
		"d":     {"donor": "Trust", "ocr": "2.xml"},
	}}
	for _, name := range []string{"one.png", "two.png", "notes.txt", "1.xml", "2.xml", "docs/index.md", "docs/more.md"} {
		s.save(t, name, versions[name][1])
	}
	s.saveSheet(t)
	return s
}

func (s *editable) save(t *testing.T, name, text string) {
	path := filepath.Join(s.dir, filepath.FromSlash(name))
	switch {
	case text == s.files[name]:
		return
	case text != "":
		testenv.Write(t, path, text)
	default:
		if err := os.Remove(path); err != nil {
			t.Fatal(err)
		}
	}
	s.files[name], s.changed = text, append(s.changed, path)
}

func (s *editable) saveSheet(t *testing.T) {
	columns := append(slices.Sorted(maps.Keys(choices)), "kind")
	sheet := "id," + strings.Join(columns, ",")
	for _, id := range ids {
		if s.cells[id]["deleted"] == "" {
			sheet += "\n" + id
			for _, column := range columns {
				sheet += "," + s.cells[id][column]
			}
		}
	}
	s.save(t, "a.csv", sheet)
}

func (s *editable) edit(t *testing.T, r *rapid.T) {
	row := s.cells[rapid.SampledFrom(ids).Draw(r, "row")]
	switch rapid.IntRange(0, 9).Draw(r, "edit") {
	case 0, 1, 2, 3, 4:
		column := rapid.SampledFrom(slices.Sorted(maps.Keys(choices))).Draw(r, "column")
		row[column] = rapid.SampledFrom(choices[column]).Draw(r, "value")
	case 5:
		row["deleted"] = rapid.SampledFrom([]string{"yes", ""}).Draw(r, "deleted")
	default:
		name := rapid.SampledFrom(slices.Sorted(maps.Keys(versions))).Draw(r, "file")
		s.save(t, name, versions[name][rapid.IntRange(0, len(versions[name])-1).Draw(r, "version")])
	}
	s.saveSheet(t)
}

// After any edits, a site that was updated equals one built from nothing, state
// included, whether one process did the updating or a new one each time.
func TestUpdatedSiteEqualsCleanOne(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	testenv.Property(t, 6, func(r *rapid.T) {
		s := newEditable(t)
		options := build.Options{Input: s.dir, Output: filepath.Join(t.TempDir(), "site"), BaseURL: sitetest.BaseURL, KeepGoing: true}
		builder := build.New(options)
		defer func() { builder.Close() }()
		for step := range 8 {
			if rapid.IntRange(0, 3).Draw(r, "restart") == 3 {
				builder.Close()
				builder = build.New(options)
			}
			result, err := builder.Rebuild(t.Context(), s.changed)
			if err != nil {
				r.Fatal(err)
			}
			clean := sitetest.Try(t, build.Options{Input: s.dir, KeepGoing: true})
			// Only a site with a past can lose an address.
			found := slices.DeleteFunc(slices.Clone(result.Findings), func(f finding.Finding) bool { return f.Code == "address-vanished" })
			if got, want := fmt.Sprint(result.Published, found), fmt.Sprint(clean.Published, clean.Findings); got != want {
				r.Fatalf("step %d:\ngot  %s\nwant %s", step, got, want)
			}
			if clean.Published {
				if list := sitetest.Differences(sitetest.Files(t, options.Output), clean.Files()); list != nil {
					r.Fatalf("step %d: %q", step, list)
				}
			}
			s.changed = nil
			for range rapid.IntRange(1, 3).Draw(r, "edits") {
				s.edit(t, r)
			}
		}
	})
}

// The books are long enough for several segments of the search index.
func TestBooksComeAndGo(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	options := build.Options{Input: t.TempDir(), Output: filepath.Join(t.TempDir(), "site")}
	for _, book := range []string{"heron", "otter", "curlew", "dipper", "grebe"} {
		for page := range 3 {
			testenv.Write(t, filepath.Join(options.Input, book, fmt.Sprint(page, ".xml")), alto(book+"word", 1200))
		}
	}
	for _, step := range []struct{ books, absent string }{
		{"otter curlew dipper", "heronword"},
		{"heron otter curlew grebe dipper", ""},
		{"heron otter curlew:restricted grebe dipper", "curlew"},
		{"dipper otter curlew", "grebe"},
	} {
		sheet := "id,parent,kind,visibility,ocr\n"
		for book := range strings.FieldsSeq(step.books) {
			id, visibility, _ := strings.Cut(book, ":")
			sheet += fmt.Sprintf("%s,,book,%s,\n", id, visibility)
			for page := range 3 {
				sheet += fmt.Sprintf("%[1]s-%[2]d,%[1]s,page,,%[1]s/%[2]d.xml\n", id, page)
			}
		}
		testenv.Write(t, filepath.Join(options.Input, "books.csv"), sheet)
		updated := sitetest.Must(t, options).Files()
		if list := sitetest.Differences(updated, sitetest.Build(t, options.Input).Files()); list != nil {
			t.Errorf("with %s: %q", step.books, list)
		}
		all := fmt.Sprint(updated)
		if step.absent != "" && strings.Contains(all, step.absent) || !strings.Contains(all, `"otterword":`) {
			t.Errorf("with %s, the site has %q or its index lacks otterword", step.books, step.absent)
		}
	}
}
