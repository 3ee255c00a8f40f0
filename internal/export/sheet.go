package export

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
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

// A Sheet is a table that is being made, with as many columns for a heading as
// the most values that a row has under it.
type Sheet struct {
	selection *Selection
	heading   func(*catalog.Property, catalog.Value) string
	steers    func(heading string) bool
	own       map[*catalog.Property]string

	fields []string // the headings of fields, as they were first met
	met    map[string]bool
	rows   []Row
}

// NewSheet starts a sheet. Heading returns the format's heading for a value, or ""
// if it has none; steers reports whether the format gives a heading another meaning.
func (s *Selection) NewSheet(heading func(*catalog.Property, catalog.Value) string, steers func(string) bool) *Sheet {
	return &Sheet{selection: s, heading: heading, steers: steers, own: map[*catalog.Property]string{}, met: map[string]bool{}}
}

// Add adds a row with the given fields, and returns it to be filled in.
func (s *Sheet) Add(fields catalog.Fields) Row {
	row := Row{}
	for _, field := range fields {
		own := s.ownHeading(field.Property)
		for _, value := range field.Values {
			heading := own
			if !strings.HasPrefix(own, catalog.HiddenPrefix) {
				heading = cmp.Or(s.heading(field.Property, value), own)
			}
			if !s.met[heading] {
				s.met[heading], s.fields = true, append(s.fields, heading)
			}
			if cell := text(field.Property, value); !slices.Contains(row[heading], cell) {
				row.Add(heading, cell)
			}
		}
	}
	s.rows = append(s.rows, row)
	return row
}

// ownHeading returns the heading of a property that the format has none for.
// A hidden one always has its own, so that no import maps it to a public field.
func (s *Sheet) ownHeading(p *catalog.Property) string {
	if s.own[p] != "" {
		return s.own[p]
	}
	heading := words(cmp.Or(catalog.Label(string(p.Term)), p.Label, p.Name))
	switch {
	case Hidden(p):
		heading = HiddenName(p)
	case s.steers(heading):
		heading = "local_" + heading
	}
	s.own[p] = heading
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

// text returns a value as one cell holds it: a link to a standard rights
// statement as the statement's own URI, which is the only one that Hyrax accepts.
func text(p *catalog.Property, value catalog.Value) string {
	if p.Element() == catalog.Rights {
		if uri := address.LinkedRights(value).URI; uri != "" {
			return uri
		}
	}
	return value.Text
}

// Table lays the rows out. The headings that are always there come first, then
// the fields, then those of the last that a row uses. Name gives the heading of
// the nth of so many columns, counting from 1.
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
	for _, heading := range slices.Concat(always, s.fields, last) {
		if _, placed := starts[heading]; !placed {
			starts[heading] = len(t.Header)
			for n := range widths[heading] {
				t.Header = append(t.Header, name(heading, n+1, widths[heading]))
			}
		}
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
func (d *Draft) PutTable(name string, t *table.Table, raw bool) error {
	rows := [][]string{t.Header}
	for _, row := range t.Rows {
		rows = append(rows, row.Cells)
	}
	return d.Put(name, func(w io.Writer) error { return table.Write(w, rows, raw) })
}
