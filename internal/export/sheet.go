package export

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// A Row holds the values of a row by heading.
type Row map[string][]string

// Add adds values under a heading, and leaves out those that are empty.
func (r Row) Add(heading string, values ...string) {
	for _, value := range values {
		if value != "" {
			r[heading] = append(r[heading], value)
		}
	}
}

// A Layout is what a sheet needs to know of its format.
type Layout struct {
	Format string   // as a source names it
	Staff  []string // its own columns that are hidden when it is read

	// Steers reports whether the format gives a heading a meaning other than a field's.
	Steers func(heading string) bool

	// Reads returns what a reader makes of a heading: a property, and the scheme of its values.
	Reads func(heading string) (*catalog.Property, string)
}

// A Heading returns the format's own for a value that is not hidden, or "" if it
// has none. The value is native if it was read from a sheet of that format.
type Heading func(p *catalog.Property, v catalog.Value, native bool) string

// A Sheet is a table that is being made, with as many columns for a heading as
// the most values that a row has under it.
type Sheet struct {
	Layout
	fields  []string        // the headings of fields, as they were first met
	details map[string]bool // and of what is said of their values
	rows    []Row
	named   map[string]string // the heading of each label, which is costly to work out
}

// NewSheet starts a sheet.
func NewSheet(l Layout) *Sheet {
	return &Sheet{Layout: l, details: map[string]bool{}, named: map[string]string{}}
}

// Native reports whether an item was read from a sheet of the same format.
func (s *Sheet) Native(item *catalog.Item) bool {
	return item.Source != nil && item.Source.Format == s.Format
}

// Typed returns what a native item's row had under the headings that match, by heading.
func (s *Sheet) Typed(item *catalog.Item, matches func(heading string) bool) Row {
	typed := Row{}
	if row := item.Access.Row; row != nil && s.Native(item) {
		for i, cell := range row.Cells {
			if matches(row.Table.Header[i]) {
				typed.Add(row.Table.Header[i], cell)
			}
		}
	}
	return typed
}

// Add adds an empty row, and returns it to be filled in.
func (s *Sheet) Add() Row {
	s.rows = append(s.rows, Row{})
	return s.rows[len(s.rows)-1]
}

// AddRecord is Add for a row that describes an item. The work is nil for a page or collection.
func (s *Sheet) AddRecord(item *catalog.Item, work *catalog.Work, heading Heading) Row {
	row, native := s.Add(), s.Native(item)
	for _, field := range item.Fields {
		for _, value := range field.Values {
			var name string
			switch p := field.Property; {
			case native && Hidden(p) && slices.ContainsFunc(s.Staff, p.Named):
				name = p.Name
			case Hidden(p): // so that no import maps it to a public field
				name, _ = table.CutNumber(HiddenName(p))
			default:
				name = cmp.Or(heading(p, value, native), s.HeadingOf(cmp.Or(catalog.Label(string(p.Term)), p.Label, p.Name)))
			}
			s.addValue(row, name, field.Property, value)
		}
	}
	for name, values := range extra.OfRecord(item, work) {
		if name == extra.Chapters && hidesMember(work) {
			name = extra.HiddenChapters
		}
		row.Add(name, values...)
	}
	return row
}

// addValue puts a value under a heading, and beside it all that the heading does not tell.
func (s *Sheet) addValue(row Row, heading string, p *catalog.Property, value catalog.Value) {
	if !slices.Contains(s.fields, heading) {
		s.fields = append(s.fields, heading)
	}
	read, scheme := s.Reads(heading)
	read.Exposure = p.Exposure
	untold := extra.Of(p, value).Without(extra.Of(read, catalog.Value{Scheme: scheme}))
	for i, text := range row[heading] {
		if text == value.Text && maps.Equal(untold, saidOf(row, heading, i+1)) {
			return
		}
	}
	row.Add(heading, value.Text)
	for detail, text := range untold {
		name := extra.Heading(detail, heading, len(row[heading]))
		row[name], s.details[name] = []string{text}, true
	}
}

func saidOf(row Row, heading string, n int) extra.Said {
	said := extra.Said{}
	for _, detail := range extra.Details() {
		for _, text := range row[extra.Heading(detail, heading, n)] {
			said[detail] = text
		}
	}
	return said
}

// hidesMember reports whether a page or part of a work, at any depth, is more restricted than it.
func hidesMember(work *catalog.Work) bool {
	hidden := func(member *catalog.Item) bool { return MoreRestricted(member, &work.Item) }
	return slices.ContainsFunc(work.Members(), hidden) || slices.ContainsFunc(work.Parts, hidesMember)
}

// HeadingOf returns a heading for a field that the format has none for. It has
// no number, which would make it one more column of another.
func (s *Sheet) HeadingOf(label string) string {
	if heading, known := s.named[label]; known {
		return heading
	}
	heading, _ := table.CutNumber(words(label))
	if s.Steers(heading) || strings.HasPrefix(heading, extra.Prefix) || slices.ContainsFunc(s.Staff, catalog.NewProperty(heading).Named) {
		heading = "local_" + heading
	}
	s.named[label] = heading
	return heading
}

// HiddenName returns the name under which a hidden property is exported.
func HiddenName(p *catalog.Property) string {
	return catalog.HiddenPrefix + strings.TrimPrefix(words(cmp.Or(p.Label, p.Name)), catalog.HiddenPrefix)
}

// words turns a label into words in lower case, joined by underscores.
func words(label string) string {
	list := strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
	return cmp.Or(strings.Join(list, "_"), "field")
}

// Table lays the rows out. The headings that are always there come first, then
// the fields, then those of the last that a row uses, and then the extra ones.
// Name gives the heading of the nth of so many columns, counting from 1.
func (s *Sheet) Table(always, last []string, name func(heading string, n, of int) string) *table.Table {
	widths := map[string]int{}
	for _, heading := range always {
		widths[heading] = 1
	}
	for _, row := range s.rows {
		for heading, values := range row {
			widths[heading] = max(widths[heading], len(values))
		}
	}
	t := &table.Table{}
	starts := map[string]int{}
	for _, heading := range slices.Concat(always, s.fields, last, extra.RecordNames()) {
		if _, placed := starts[heading]; !placed {
			starts[heading] = len(t.Header)
			for n := range widths[heading] {
				t.Header = append(t.Header, name(heading, n+1, widths[heading]))
			}
		}
	}
	for _, heading := range slices.Sorted(maps.Keys(s.details)) {
		starts[heading], t.Header = len(t.Header), append(t.Header, heading)
	}
	for _, row := range s.rows {
		cells := make([]string, len(t.Header))
		for heading, values := range row {
			copy(cells[starts[heading]:], values)
		}
		t.Rows = append(t.Rows, table.Row{Cells: cells})
	}
	return t
}

// PutTable writes a table as CSV, guarding formulas unless raw is set.
func (d *Draft) PutTable(name string, t *table.Table, raw bool) {
	rows := [][]string{t.Header}
	for _, row := range t.Rows {
		rows = append(rows, row.Cells)
	}
	d.Put(name, func(w io.Writer) error { return table.Write(w, rows, raw) })
}
