package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
)

// hiddenSheet is raised when a workbook has a hidden worksheet, which is not read.
var hiddenSheet = finding.Notice("hidden-sheet", "unhide it if its rows belong in the collection")

// However small a workbook is, it may unpack to freeBytes and span freeCells.
const (
	freeBytes = 8 << 20
	freeCells = 4 << 20
)

var errTooManyCells = errors.New("the workbook spans too many cells")

func openWorkbook(data []byte) (*excelize.File, error) {
	// With equal limits, nothing is unpacked into temporary files.
	return excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: limit.WorkbookBytes, UnzipXMLSizeLimit: limit.WorkbookBytes})
}

// workbook returns a table for each visible worksheet that has rows.
func (r *reader) workbook(data []byte) []*Table {
	if !r.isWorkbook(data) {
		return nil
	}
	// Each cell up to a row's last takes memory, though a blank one takes no room in the file.
	mostCells := min(max(freeCells, 4*len(data)), maxEmptyCells)
	tables, err := r.worksheets(data, mostCells)
	switch {
	case errors.Is(err, errTooManyCells):
		r.report(limit.Exceeded, 0, "the workbook spans more than %d cells, the limit for a file of its size", mostCells)
	case err != nil:
		r.report(unreadableTable, 0, "the workbook is damaged (%v)", err)
	}
	return tables
}

// isWorkbook looks over a zip archive without unpacking it.
func (r *reader) isWorkbook(data []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		r.report(unreadableTable, 0, "the workbook is damaged or cut short")
		return false
	}
	kind, size := "a zip archive with no workbook in it", uint64(0)
	for _, file := range archive.File {
		size += min(file.UncompressedSize64, limit.WorkbookBytes+1)
		switch name := strings.ToLower(file.Name); {
		case kind == "":
		case strings.HasSuffix(name, "workbook.xml"):
			kind = ""
		case strings.HasSuffix(name, "workbook.bin"):
			kind = "a binary Excel workbook (.xlsb)"
		case name == "content.xml":
			kind = "an OpenDocument file (.ods)"
		case strings.HasSuffix(name, ".iwa"):
			kind = "an Apple Numbers file"
		}
	}
	switch {
	case kind != "":
		r.report(unreadableTable, 0, "this is %s", kind)
	case size > limit.WorkbookBytes:
		r.report(limit.Exceeded, 0, "the workbook unpacks to more than %d MB", limit.WorkbookBytes>>20)
	case size > freeBytes && size > uint64(len(data))*limit.WorkbookRatio:
		r.report(limit.Exceeded, 0, "the workbook unpacks to more than %d times its size", limit.WorkbookRatio)
	}
	return !r.found.Failed()
}

func (r *reader) worksheets(data []byte, mostCells int) (tables []*Table, err error) {
	// excelize indexes by numbers that it finds in the file.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	file, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if err := showPlainly(file); err != nil {
		return nil, err
	}
	book := workbook{File: file, merged: holds(file, mergeMark), hides: holds(file, hiddenMark), hidesRows: holds(file, hiddenRowMark), room: mostCells}
	partial := false
	for _, sheet := range file.GetSheetList() {
		if visible, _ := file.GetSheetVisible(sheet); !visible {
			r.report(hiddenSheet, 0, "the hidden sheet %q is skipped", sheet)
			partial = true
			continue
		}
		rows, err := book.rows(sheet)
		if err != nil {
			return nil, err
		}
		r.sheet = sheet
		if t := r.table(rows); t != nil {
			t.Hidden, tables = book.hiddenColumns(t), append(tables, t)
		}
		r.sheet = ""
	}
	for _, t := range tables {
		t.Partial = partial
	}
	return tables, nil
}

type workbook struct {
	*excelize.File
	merged    bool // some worksheet has merged cells
	hides     bool // some worksheet has hidden columns
	hidesRows bool // or hidden rows
	room      int  // how many more cells may be read
}

// rows returns the rows of a worksheet that are not filler.
func (w *workbook) rows(sheet string) ([]Row, error) {
	grid, err := w.grid(sheet, false)
	if err == nil {
		err = w.restoreDigits(sheet, grid)
	}
	if err == nil && w.merged && len(grid) > 0 { // a chart sheet has no rows, and cannot be asked
		err = w.fillMerges(sheet, grid)
	}
	var rows []Row
	for i, cells := range grid {
		for j, cell := range cells {
			cells[j] = tidy(strings.TrimSuffix(cell, "T00:00:00")) // a date with no time of day
		}
		if row := (Row{Line: i + 1, Cells: cells}); !isFiller(row) {
			row.Hidden = w.hiddenRow(sheet, row.Line)
			rows = append(rows, row)
		}
	}
	return rows, err
}

// grid returns a worksheet's cells as they are shown, or as they are stored.
func (w *workbook) grid(sheet string, stored bool) ([][]string, error) {
	rows, err := w.Rows(sheet)
	if err != nil {
		return nil, err
	}
	var grid [][]string
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: stored})
		if err != nil {
			return nil, err
		}
		w.room -= 1 + len(cells)
		if w.room < 0 {
			return nil, errTooManyCells
		}
		grid = append(grid, cells)
	}
	return grid, rows.Close()
}

var scientific = regexp.MustCompile(`^-?\d(\.\d+)?E[+-]\d\d?$`)

// restoreDigits spells out the numbers that are shown in scientific notation.
// One whose digits the workbook no longer has stays as it is shown.
func (w *workbook) restoreDigits(sheet string, grid [][]string) (err error) {
	const exact = 1e15 // a spreadsheet keeps fifteen digits
	var stored [][]string
	for i, cells := range grid {
		for j, cell := range cells {
			if !strings.Contains(cell, "E") || !scientific.MatchString(cell) {
				continue
			}
			if stored == nil {
				if stored, err = w.grid(sheet, true); err != nil {
					return err
				}
			}
			digits := Row{Cells: stored[i]}.Cell(j)
			if !strings.ContainsAny(digits, "Ee") {
				cells[j] = digits
			} else if number, _ := strconv.ParseFloat(cell, 64); digits != cell && math.Abs(number) < exact {
				cells[j] = strconv.FormatFloat(number, 'f', -1, 64)
			}
		}
	}
	return nil
}

var (
	mergeMark     = regexp.MustCompile(`mergeCell `)
	hiddenRowMark = regexp.MustCompile(`<(\w+:)?row [^>]*hidden="[1t]`)
	hiddenMark    = regexp.MustCompile(`<(\w+:)?col [^>]*hidden="[1t]`)
)

// holds looks for a mark in a workbook's XML. That spares most workbooks the
// questions for which excelize loads a whole sheet.
func holds(file *excelize.File, mark *regexp.Regexp) (found bool) {
	file.Pkg.Range(func(_, part any) bool {
		data, _ := part.([]byte)
		found = mark.Match(data)
		return !found
	})
	return found
}

func (w *workbook) hiddenRow(sheet string, line int) bool {
	if !w.hidesRows {
		return false
	}
	visible, err := w.GetRowVisible(sheet, line)
	return err != nil || !visible
}

func (w *workbook) hiddenColumns(t *Table) (hidden []int) {
	for i := 0; w.hides && i < len(t.Header); i++ {
		name, _ := excelize.ColumnNumberToName(i + 1) // a table is no wider than a worksheet
		if visible, err := w.GetColVisible(t.Sheet, name); err == nil && !visible {
			hidden = append(hidden, i)
		}
	}
	return hidden
}

// fillMerges gives the text of a cell that is merged downwards to each row
// with other text that it spans, as a reader of the sheet would.
func (w *workbook) fillMerges(sheet string, grid [][]string) error {
	merges, err := w.GetMergeCells(sheet, true)
	for _, merge := range merges {
		column, top, err := excelize.CellNameToCoordinates(merge.GetStartAxis())
		if err != nil {
			return err
		}
		_, bottom, _ := excelize.CellNameToCoordinates(merge.GetEndAxis())
		for i := top; i < min(bottom, len(grid)); i++ {
			w.room -= column
			if w.room < 0 {
				return errTooManyCells
			}
			if extent(grid[i]) > 0 {
				grid[i] = fit(grid[i], max(column, len(grid[i])))
				grid[i][column-1] = Row{Cells: grid[top-1]}.Cell(column - 1)
			}
		}
	}
	return err
}
