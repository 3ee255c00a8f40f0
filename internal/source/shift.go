package source

import (
	"regexp"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/table"
)

var (
	// shiftedRestriction is raised when a row has a restriction beside its column and not in it. The record is withheld.
	shiftedRestriction = finding.Warning("shifted-restriction", "move the cells under their headings, or if they are there, give the row the visibility open")

	// shiftedSecret is raised when a row has too many cells, so that a hidden column's value may be in the next. That value is withheld too.
	shiftedSecret = finding.Warning("shifted-hidden-field", "remove the stray separator, or put quotes around the cell that holds it")
)

// reach is how many columns a cell is thought to move when a row slips.
const reach = 2

var (
	closingWord = regexp.MustCompile(`(?i)^(restricted|private|authenticated|embargo(ed)?)$`)
	openingWord = regexp.MustCompile(`(?i)^(open|public)$`)
	isoDay      = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)
)

// HeedShift restricts the item of a row whose cells seem to have slipped, so
// that a restriction is beside one of the restricting columns and not in it.
func (r *Reading) HeedShift(doc *Document, row table.Row, restricting []int, item *catalog.Item) {
	if row.Excess == 0 && slices.ContainsFunc(restricting, func(i int) bool { return openingWord.MatchString(row.Cell(i)) }) {
		return
	}
	for _, home := range restricting {
		for i := home - reach; i <= home+max(reach, row.Excess) && row.Cell(home) == ""; i++ {
			cell, pushed := row.Cell(i), home < i && i <= home+row.Excess
			switch {
			case cell == "", !pushed && slices.Contains(restricting, i):
			case closingWord.MatchString(cell):
				item.Access.Denial = "its cells seem to have slipped"
				r.Report(shiftedRestriction.At(item.Origin, "the row has %q beside its empty column %q, so it is withheld", cell, doc.Table.Header[home]).For(item.ID))
				return
			case pushed && isoDay.MatchString(cell) && item.Access.Embargo == "":
				item.Access.Embargo = cell // one that has passed closes nothing
			}
		}
	}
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
			if c := columns[i]; c.exposed(row) && row.Cell(c.Index) != "" {
				r.Report(shiftedSecret.At(doc.At(row.Line), "the row has too many cells, so its %q may be from a hidden column, and is withheld", c.Name))
			}
		}
	}
}

// exposed reports whether the row's excess cells could have pushed a hidden value into the column.
func (c Column) exposed(row table.Row) bool { return c.behind > 0 && c.behind <= row.Excess }
