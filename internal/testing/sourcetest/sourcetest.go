// Package sourcetest reads content as a build does, for the tests of readers
// and of the stages that follow them.
package sourcetest

import (
	gocmp "cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// Read reads and links content that is given as files by name. It heeds a
// site.yaml among them.
func Read(tb testing.TB, files map[string]string, formats ...source.Format) (*catalog.Catalog, finding.List) {
	tb.Helper()
	content, err := folder.Open(testenv.Tree(tb, files))
	if err != nil {
		tb.Fatal(err)
	}
	s, found := settings.Parse([]byte(files[settings.FileName]))
	if len(found) > 0 {
		tb.Fatal(found)
	}
	all, listing := content.Files()
	all = slices.DeleteFunc(slices.Clone(all), func(file *folder.File) bool { return file.Name == settings.FileName })
	records, reading, _ := source.Read(content, all, s, Rules(s), formats, false)
	c, linking := catalog.Link(records, reading.Failed())
	return c, slices.Concat(listing, reading, linking)
}

// Outline gives each work as "id kind", followed by the ids of any parts or
// pages in brackets.
func Outline(works []*catalog.Work) []string {
	var lines []string
	for _, work := range works {
		line := work.ID + " " + string(work.Kind)
		var ids []string
		for _, member := range work.Members() {
			ids = append(ids, member.ID)
		}
		if ids != nil {
			line += fmt.Sprint(" ", ids)
		}
		lines = append(lines, line)
	}
	return lines
}

// Work returns the work with an id.
func Work(tb testing.TB, works []*catalog.Work, id string) *catalog.Work {
	tb.Helper()
	i := slices.IndexFunc(works, func(w *catalog.Work) bool { return w.ID == id })
	if i < 0 {
		tb.Fatalf("no work %q among %v", id, Outline(works))
	}
	return works[i]
}

// Fields gives each field as "Label: value | value".
func Fields(fields catalog.Fields) []string {
	var lines []string
	for _, field := range fields {
		var texts []string
		for _, value := range field.Values {
			texts = append(texts, value.Text)
		}
		lines = append(lines, field.Label+": "+strings.Join(texts, " | "))
	}
	return lines
}

// Public returns the works that a site would have at the start of 2030.
func Public(c *catalog.Catalog) []*catalog.Work {
	p, _, _ := Rules(&settings.Settings{}).Withhold(c)
	return p.Works()
}

// Same fails a test unless some lines, joined by commas, are as wanted.
func Same(tb testing.TB, what string, got []string, want string) {
	tb.Helper()
	if diff := cmp.Diff(want, strings.Join(got, ", ")); diff != "" {
		tb.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Rules returns those that hold at the start of 2030.
func Rules(s *settings.Settings) *access.Rules {
	return access.NewRules(s, time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC))
}

// Describe gives each work as its [Outline], its [Fields], and where its files and those of its pages are.
func Describe(works []*catalog.Work) []string {
	lines := Outline(works)
	for i, work := range works {
		parts := append([]string{lines[i]}, Fields(work.Fields)...)
		items := []*catalog.Item{&work.Item}
		for _, page := range work.Pages {
			items = append(items, &page.Item)
		}
		for _, item := range items {
			for _, set := range item.FileSets {
				var forms []string
				for _, file := range set.Files {
					forms = append(forms, gocmp.Or(file.URL, file.Service, file.Name))
				}
				parts = append(parts, strings.Join(forms, "+"))
			}
		}
		lines[i] = strings.Join(parts, "; ")
	}
	return lines
}
