package table

import (
	"regexp"
	"slices"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
)

// raggedRow is raised when a row has more cells than the header.
var raggedRow = finding.Warning("ragged-row", "put quotes around a cell that holds the separator, or give the column a heading")

// skippedPreamble is raised when text above a table's header is passed over.
var skippedPreamble = finding.Notice("skipped-preamble", "if that is not the header, delete what stands above the one that is")

// roundedNumber is raised when a spreadsheet has turned a long number, such as
// an id, into scientific notation and so lost its last digits.
var roundedNumber = finding.Warning("rounded-number", "format the column as text, then enter the numbers again")

// failedFormula is raised when a cell holds a spreadsheet's error, such as #REF!, in place of a value.
var failedFormula = finding.Warning("failed-formula", "mend the formula, or type the value")

var formulaErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#ERROR!", "#SPILL!", "#CALC!"}

// maxEmptyCells bounds the cells that a small file can ask for without holding
// them, by having very many rows and one that is very wide.
const maxEmptyCells = 1 << 25

var rounded = regexp.MustCompile(`^\d([.,]\d+)?E\+(1[1-9]|2\d)$`)

// table makes a table of rows that are not filler, and takes them over. It is nil if there are none, or too many cells.
func (r *reader) table(rows []Row) *Table {
	if len(rows) == 0 {
		return nil
	}
	at := findHeader(rows)
	header := rows[at]
	if at > 0 {
		r.report(skippedPreamble, header.Line, "this line is read as the header, and the text above it is skipped")
	}
	t := &Table{Name: r.name, Sheet: r.sheet, HeaderLine: header.Line, Rows: rows[at+1 : at+1]}
	headings := header.Cells[:extent(header.Cells)]
	width, held, usual := len(headings), 0, usualLength(rows[at:])
	for _, row := range rows[at+1:] {
		used := extent(row.Cells)
		if slices.Equal(row.Cells[:used], headings) {
			continue
		}
		if used > len(header.Cells) {
			r.report(raggedRow, row.Line, "the row has %d cells and the header has %d", used, len(header.Cells))
		}
		row.Excess = max(used-len(headings), 0)
		if r.sheet == "" { // a worksheet has no separators
			row.Excess = max(row.Excess, len(row.Cells)-usual)
		}
		r.checkCells(row)
		width, held = max(width, used), held+len(row.Cells)
		t.Rows = append(t.Rows, row)
	}
	if width > limit.Columns || width*len(t.Rows)-held > maxEmptyCells {
		r.report(limit.Exceeded, header.Line, "the table has more than %d columns or %d missing cells", limit.Columns, maxEmptyCells)
		return nil
	}
	t.Header = fit(header.Cells, width)
	for i, row := range t.Rows {
		t.Rows[i].Cells = fit(row.Cells, width)
	}
	return t
}

// usualLength returns the number of cells in the header, which is the first of
// the rows, unless most of them have more, as when each ends in a separator.
func usualLength(rows []Row) int {
	counts := map[int]int{}
	for _, row := range rows {
		counts[len(row.Cells)]++
	}
	for length, count := range counts {
		if 2*count > len(rows) {
			return max(length, len(rows[0].Cells))
		}
	}
	return len(rows[0].Cells)
}

func (r *reader) checkCells(row Row) {
	for i, cell := range row.Cells {
		switch n := len(cell); {
		case n > limit.CellBytes:
			r.reportLongCell(row.Line, i)
		case n > 0 && cell[0] == '#' && slices.Contains(formulaErrors, cell):
			r.report(failedFormula, row.Line, "column %d holds the error %s", i+1, cell)
		case n > 4 && cell[n-3] == '+' && rounded.MatchString(cell):
			r.report(roundedNumber, row.Line, "%q in column %d is a long number that a spreadsheet has rounded", cell, i+1)
		}
	}
}

func (r *reader) reportLongCell(line, column int) {
	r.report(limit.Exceeded, line, "the cell in column %d is longer than %d MB", column+1, limit.CellBytes>>20)
}

// fit pads or cuts cells to a width, leaving no room to append in place.
func fit(cells []string, width int) []string {
	if len(cells) >= width {
		return cells[:width:width]
	}
	padded := make([]string, width)
	copy(padded, cells)
	return padded
}
