package contentdm

import (
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
)

// shiftedRow is raised when a row of a CONTENTdm table has something other than a number as its record number.
// Its cells are not under their headings, so it is not read.
var shiftedRow = finding.Error("shifted-row", "remove the stray tab, separator or line break from this row or the one before")

// isFlatExport reports whether a table has CONTENTdm's own columns. A sheet for
// another system may have kept them, and is known by that system's.
func isFlatExport(t *table.Table) bool {
	identified := t.Column("id", "objectid") >= 0
	switch {
	case t.Column("source_identifier", "mms_id", "group_id", "compoundrelationship") >= 0,
		identified && t.Column("parent", "parentid", "parents", "kind", "display_template", "object_location") >= 0:
		return false
	case hasRole(t, numberRole):
		return hasRole(t, fileRole, locationRole) || !identified
	}
	return !identified && t.Column("CONTENTdm file name", "CONTENTdm file path", "cdmfilename") >= 0
}

func hasRole(t *table.Table, wanted ...role) bool {
	return slices.ContainsFunc(t.Header, func(heading string) bool { return slices.Contains(wanted, roleOf(heading)) })
}

func (e *export) readTable() {
	t := e.doc.Table
	names := newNamer(func(heading string) string { return heading }) // the table's are renamed already
	// Only the columns with no heading are left to the shared reading, which withholds them.
	headings := slices.Clone(t.Header)
	for _, column := range e.reading.Steer(e.doc).Columns() {
		if headings[column.Index] == "" {
			headings[column.Index], e.schema.declared[column.Name] = column.Name, *column.Property
		}
	}
	var restricting []int
	for i, heading := range t.Header {
		if slices.Contains([]role{permissionRole, visibilityRole, embargoRole}, roleOf(heading)) {
			restricting = append(restricting, i)
		}
	}
	e.doc.Restricting(restricting...)
	for _, i := range t.Hidden {
		e.schema.unseen = append(e.schema.unseen, headings[i])
	}
	for _, row := range t.Rows {
		cells := make([]cell, len(headings))
		for i, heading := range headings {
			cells[i] = names.cell(heading, row.Cell(i))
		}
		it := newItem(e.doc.At(row.Line), cells)
		if _, err := strconv.ParseUint(it.number, 10, 64); err != nil && (it.number != "" || row.Excess > 0) {
			e.reading.Report(shiftedRow.At(it.origin, "the CONTENTdm number of this row is %q, which is not a number", it.number))
			if len(restricting) > 0 {
				e.gaps = append(e.gaps, len(e.items))
			}
			continue
		}
		it.access.Row = e.doc.Evidence(row)
		e.items = append(e.items, it)
	}
	if len(t.Rows) == 0 {
		e.reading.Report(source.EmptyExport.At(e.doc.Place(), "the export holds no records"))
	}
	e.reportForeignRows()
}

func (e *export) reportForeignRows() {
	if !slices.ContainsFunc(e.items, func(it *item) bool { return it.file != "" }) {
		return
	}
	for _, it := range e.items {
		if it.file == "" {
			e.reading.Report(source.DoubtfulRow.At(it.origin, "the row %q has no CONTENTdm file name, so it may not be a record", it.title()).
				Mend("remove the row if it is a total or a note, or give it its file name"))
		}
	}
}
