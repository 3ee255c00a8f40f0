package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// shiftedRestriction is raised when the cells of a row seem to have moved from under their headings, in a table that says who may see each row. The row is withheld.
	shiftedRestriction = finding.Warning("shifted-restriction", "move the cells under their headings, or if they are there, give the row the visibility open")

	// shiftedSecret is raised when a row has too many cells, so that a hidden column's value may be in a later one.
	// That cell is withheld too, and the whole row if the cell is not a field.
	shiftedSecret = finding.Warning("shifted-hidden-field", "remove the stray separator, or put quotes around the cell that holds it")
)

// reach is how many columns a cell is thought to move when a row slips.
const reach = 3

const slipped = "its cells are not under their headings"

var (
	closingWords = []string{"restricted", "private", "authenticated", "embargo", "embargoed"}
	dated        = regexp.MustCompile(`(?i)embargo|lease`)
	isoDay       = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
)

// Shifted returns a denial for a row that may have lost its restriction, or
// else "". Closing has any further words that restrict in this table, in lower case.
func (r *Reading) Shifted(doc *Document, row table.Row, restricting Cells, closing map[string]bool) string {
	if len(restricting) > 0 && overhangs(row, doc.Table.Header) {
		r.Report(shiftedRestriction.At(doc.At(row.Line), "the row runs past the last heading, so a restriction may be out of place, and it is withheld").
			Mend("put quotes around a cell that holds the separator, move the cells back, or give the column a heading"))
		return slipped
	}
	if row.Excess == 0 && slices.ContainsFunc(restricting, func(i int) bool { return row.Cell(i) != "" && !Closes(row.Cell(i)) }) {
		return ""
	}
	for _, home := range restricting {
		for i := home - reach; i <= home+max(reach, row.Excess) && row.Cell(home) == ""; i++ {
			cell, pushed := row.Cell(i), home < i && i <= home+row.Excess
			if cell == "" || !pushed && slices.Contains(restricting, i) {
				continue
			}
			word, heading := strings.ToLower(cell), doc.Table.Header[home]
			if closing[word] || slices.Contains(closingWords, word) || pushed && isoDay.MatchString(cell) && dated.MatchString(heading) {
				r.Report(shiftedRestriction.At(doc.At(row.Line), "the row has %q beside its empty column %q, so it is withheld", cell, heading))
				return slipped
			}
		}
	}
	return ""
}

// overhangs reports whether a row has text to the right of the last heading.
func overhangs(row table.Row, header []string) bool {
	for i := len(header) - 1; i >= 0 && header[i] == ""; i-- {
		if row.Cell(i) != "" {
			return true
		}
	}
	return false
}

// Shifted returns a denial for a row that may have lost its restriction, or be
// steered by a hidden value, and otherwise "". It also warns of each cell that
// [Columns.Fields] holds back.
func (s *Steering) Shifted(row table.Row) string {
	denial := s.reading.Shifted(s.doc, row, s.restricting, s.closing)
	for i := 0; row.Excess > 0 && denial == "" && i < len(s.headings); i++ {
		h := s.headings[i]
		if !exposed(row, i, h.behind) {
			continue
		}
		lost := "that cell"
		if h.steers {
			lost, denial = "the row", slipped
		}
		s.reading.Report(shiftedSecret.At(s.doc.At(row.Line), "the row has too many cells, so its %q may be from a hidden column, and %s is withheld", h.name, lost))
	}
	return denial
}

// displaced holds the values that may belong to a hidden column.
var displaced = &catalog.Property{Name: "Displaced cell", Label: "Displaced cell", Exposure: catalog.Hidden}

// guard notes how far each column that may be published is from a secret one on its left.
func (s *Steering) guard(columns Columns) {
	shown := make([]bool, len(s.headings))
	for _, c := range columns {
		shown[c.Index] = !s.reading.Hidden(c.Property)
		s.headings[c.Index].secret = !shown[c.Index] || s.reading.mayHide(c.Property)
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

// Hidden reports whether a field is sure to be nowhere in the site.
func (r *Reading) Hidden(p *catalog.Property) bool {
	return p.Exposure == catalog.Hidden || slices.ContainsFunc(r.fields.Hide, p.Named)
}

// mayHide reports whether a later stage could hide a field.
func (r *Reading) mayHide(p *catalog.Property) bool {
	return slices.ContainsFunc(r.formats, func(f Format) bool { return f.Hides != nil && f.Hides(p) })
}

// exposed reports whether a row's excess cells could have pushed a value into
// a column from one that is some way behind it.
func exposed(row table.Row, index, behind int) bool {
	return behind > 0 && behind <= row.Excess && row.Cell(index) != ""
}
