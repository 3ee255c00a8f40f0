package source

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

// shiftedSecret is raised when a row has too many cells, so that a hidden column's value may be in a later one.
// That cell is withheld too, and the whole row if the cell is not a field.
var shiftedSecret = finding.Warning("shifted-hidden-field", "remove the stray separator, or put quotes around the cell that holds it")

// Access returns the evidence that a row is by itself, with a denial if it may be
// steered by a hidden value. It also warns of each cell that [Columns.Fields] holds back.
func (s *Steering) Access(row table.Row) catalog.Access {
	a := catalog.Access{Row: s.doc.Evidence(row)}
	for i := 0; row.Excess > 0 && a.Denial == "" && i < len(s.headings); i++ {
		h := s.headings[i]
		if !exposed(row, i, h.behind) {
			continue
		}
		lost := "that cell"
		if h.steers {
			lost, a.Denial = "the row", "its cells are not under their headings"
		}
		s.reading.Report(shiftedSecret.At(s.doc.At(row.Line), "the row has too many cells, so its %q may be from a hidden column, and %s is withheld", h.name, lost))
	}
	return a
}

// displaced holds the values that may belong to a hidden column.
var displaced = &catalog.Property{Name: "Displaced cell", Label: "Displaced cell", Exposure: catalog.Hidden}

// guard notes how far each column that may be published is from a secret one on its left.
func (s *Steering) guard(columns Columns) {
	shown := make([]bool, len(s.headings))
	for _, c := range columns {
		shown[c.Index] = c.Exposure != catalog.Hidden
		s.headings[c.Index].secret = s.reading.MayHide(c.Property)
	}
	last := -1
	for i, h := range s.headings {
		if last >= 0 && (shown[i] || h.steers) {
			s.headings[i].behind = i - last
		}
		if h.secret {
			last = i
		}
	}
	for i, c := range columns {
		columns[i].secret, columns[i].behind = s.headings[c.Index].secret, s.headings[c.Index].behind
	}
}

// MayHide reports whether a later stage could hide a field.
func (r *Reading) MayHide(p *catalog.Property) bool {
	return r.Judge.MayHide(p) || slices.ContainsFunc(r.formats, func(f Format) bool { return f.Hides != nil && f.Hides(p) })
}

// exposed reports whether a row's excess cells could have pushed a value into
// a column from one that is some way behind it.
func exposed(row table.Row, index, behind int) bool {
	return behind > 0 && behind <= row.Excess && row.Cell(index) != ""
}
