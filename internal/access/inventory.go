package access

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// An Inventory says what a site would publish, for its owner to look over.
type Inventory struct {
	Sources     []Entry // tables, worksheets and other exports
	Collections []Entry
	Fields      []Entry
}

// An Entry is one source, collection or field.
type Entry struct {
	Name     string
	Public   int    // how many records of it are published
	Withheld int    // and how many are not
	Example  string // a public title or value
}

// A tally gathers entries by name, in the order that they are met.
type tally struct {
	entries []Entry
	at      map[string]int
}

// entry starts one that is new with an example.
func (t *tally) entry(name, example string) *Entry {
	i, met := t.at[name]
	if !met {
		i, t.at[name] = len(t.entries), len(t.entries)
		t.entries = append(t.entries, Entry{Name: name, Example: example})
	}
	return &t.entries[i]
}

// inventory takes its examples from the public catalog alone.
func (j *Judge) inventory(public *Public) Inventory {
	sources, fields := tally{at: map[string]int{}}, tally{at: map[string]int{}}
	for _, r := range j.records {
		if r.Source == nil {
			continue
		}
		name := r.Source.Path
		if r.table != nil && r.table.Sheet != "" {
			name += ": " + r.table.Sheet
		}
		if e := sources.entry(name, ""); j.open(r.Item) {
			e.Public++
		} else {
			e.Withheld++
		}
	}
	var collections []Entry
	for _, c := range public.Collections() {
		collections = append(collections, Entry{Name: c.ID, Public: len(c.Works), Example: c.Title()})
	}
	for item := range public.Items() {
		for i, field := range item.Harvested {
			repeated := slices.ContainsFunc(item.Harvested[:i], func(f catalog.Field) bool { return f.Label == field.Label })
			if item.Source != nil && !repeated {
				fields.entry(field.Label, field.Values[0].Text).Public++
			}
		}
	}
	return Inventory{sources.entries, collections, fields.entries}
}

// published is raised when gen check --public lists a source, collection or field in a report that is not text.
var published = finding.Notice("published", "")

// Findings returns a notice for each entry.
func (inv Inventory) Findings() (found finding.List) {
	for _, e := range inv.Sources {
		found.Add(published.At(finding.Place{}, "the source %q has %d public records, and %d withheld", e.Name, e.Public, e.Withheld))
	}
	for _, e := range inv.Collections {
		found.Add(published.At(finding.Place{}, "the collection %q, called %q, has %d public works", e.Name, e.Example, e.Public).For(e.Name))
	}
	for _, e := range inv.Fields {
		found.Add(published.At(finding.Place{}, "the field %q is public in %d records, as in %q", e.Name, e.Public, brief(e.Example)).In(e.Name))
	}
	return found
}

// Print writes the inventory as three tables.
func (inv Inventory) Print(w io.Writer) {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(columns, "Source\tPublic\tWithheld")
	for _, e := range inv.Sources {
		fmt.Fprintf(columns, "  %s\t%d\t%d\n", brief(e.Name), e.Public, e.Withheld)
	}
	for _, group := range []struct {
		header  string
		entries []Entry
	}{{"Collection\tWorks\tTitle", inv.Collections}, {"Field\tRecords\tExample", inv.Fields}} {
		fmt.Fprintln(columns, "\n"+group.header)
		for _, e := range group.entries {
			fmt.Fprintf(columns, "  %s\t%d\t%s\n", brief(e.Name), e.Public, brief(e.Example))
		}
	}
	fmt.Fprintln(columns)
	_ = columns.Flush() // as with any other line of a report
}

// brief fits a text on one short line, with nothing in it that a terminal would obey.
func brief(text string) string {
	const most = 56
	runes := []rune(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) || r == ' ' }), " "))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}
