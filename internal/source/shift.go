package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/nearest"
	"github.com/sammelband/sammelband/internal/source/table"
)

var (
	// shiftedRestriction is raised when the cells of a row seem to have moved from under their headings, in a table that says who may see each row. The row is withheld.
	shiftedRestriction = finding.Warning("shifted-restriction", "move the cells under their headings, or if they are there, give the row the visibility open")

	// shiftedSecret is raised when a row has too many cells, so that a hidden column's value may be in the next. That value is withheld too.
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

// Shifted returns a denial for a row that has a restriction beside one of the
// restricting columns and not in it, or else "". Closing has any further words
// that restrict in this table, in lower case.
func (r *Reading) Shifted(doc *Document, row table.Row, restricting Cells, closing map[string]bool) string {
	saysOpen := func(i int) bool {
		return strings.EqualFold(row.Cell(i), "open") || strings.EqualFold(row.Cell(i), "public")
	}
	if row.Excess == 0 && slices.ContainsFunc(restricting, saysOpen) {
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

// Misspelt reports whether the key of a heading is a slip for that of a column
// that restricts. People get the first letter right: "disability" is no slip.
func Misspelt(key, meant string) bool {
	return key != "" && key[0] == meant[0] && nearest.Within(2, key, []string{meant}) != ""
}

// displaced holds the values that may belong to a hidden column.
var displaced = &catalog.Property{Name: "Displaced cell", Label: "Displaced cell", Exposure: catalog.Hidden}

// guard notes how far each column is from a hidden one on its left, and warns
// of the rows in which a value may have been pushed that far.
func (r *Reading) guard(doc *Document, columns Columns) {
	last := -1
	for i := range columns {
		if c := &columns[i]; c.Exposure == catalog.Hidden || slices.ContainsFunc(r.hide, c.Named) {
			last = c.Index
		} else if last >= 0 {
			c.behind = c.Index - last
		}
	}
	for _, row := range doc.Table.Rows {
		for i := 0; row.Excess > 0 && i < len(columns); i++ {
			if c := columns[i]; c.exposed(row) {
				r.Report(shiftedSecret.At(doc.At(row.Line), "the row has too many cells, so its %q may be from a hidden column, and is withheld", c.Name))
			}
		}
	}
}

// exposed reports whether the row's excess cells could have pushed a hidden value into the column.
func (c Column) exposed(row table.Row) bool {
	return c.behind > 0 && c.behind <= row.Excess && row.Cell(c.Index) != ""
}
