// Package table reads CSV, TSV and xlsx files, as people really save them,
// into rows under a header, and writes and edits them.
package table

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// unreadableTable is raised when a file that should be a table is empty,
// damaged, or in a spreadsheet format that gen does not read.
var unreadableTable = finding.Error("unreadable-table", "open it in a spreadsheet and save it as xlsx or CSV")

// A Table is a delimited file, or one worksheet of a workbook.
type Table struct {
	Name       string   // of the file
	Sheet      string   // empty unless the file is a workbook
	Header     []string // trimmed, otherwise as typed; headings may be blank or repeated
	HeaderLine int
	Hidden     []int // the columns that a worksheet keeps out of sight
	Partial    bool  // its workbook has hidden worksheets
	Rows       []Row // without blank rows, rules and repeats of the header
}

// A Row has a cell for each heading. Cells are trimmed and in NFC, break their
// lines with \n, and carry no formula guard.
type Row struct {
	Line  int // where the row starts in the file, or its number in the worksheet
	Cells []string

	// Excess is how many cells too many the row was typed with, blank ones
	// included, or how far its text runs past the last heading.
	// A stray separator may have pushed its cells that far to the right.
	Excess int

	Hidden bool // its worksheet keeps it out of sight
}

// Cell returns the cell in a column, or "" if there is no such column.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Column returns the first column with the [spelling.Key] of the earliest name that has
// one, or -1.
func (t *Table) Column(names ...string) int {
	if columns := t.Columns(names...); len(columns) > 0 {
		return columns[0]
	}
	return -1
}

// Columns returns every column that has the key of one of the names, in the
// order of the names and then from left to right.
func (t *Table) Columns(names ...string) []int {
	var columns []int
	for _, name := range names {
		key := spelling.Key(name)
		for i, heading := range t.Header {
			if key != "" && spelling.Key(heading) == key && !slices.Contains(columns, i) {
				columns = append(columns, i)
			}
		}
	}
	return columns
}

// Read returns the tables of a file, whose format is told from its content.
// There is at least one, unless the findings hold an error. Their cells share
// the memory of data, which must not be changed afterwards.
func Read(name string, data []byte) ([]*Table, finding.List) {
	r := reader{name: name}
	tables, _ := r.read(data)
	return tables, r.found
}

// A reader reads one file and gathers its findings.
type reader struct {
	name  string
	sheet string // being read
	found finding.List
}

// report adds a finding. A line of a workbook means nothing without its sheet.
func (r *reader) report(rule finding.Rule, line int, format string, args ...any) {
	f := rule.At(finding.Place{File: r.name, Line: line}, format, args...)
	if r.sheet != "" {
		f.Message = "in sheet “" + r.sheet + "”, " + f.Message
	}
	r.found.Add(f)
}

// read returns the tables, and for a delimited file the text behind them.
func (r *reader) read(data []byte) (tables []*Table, text *delimited) {
	switch {
	case len(data) > limit.MetadataBytes:
		r.report(limit.Exceeded, 0, "the file is larger than %d MB", limit.MetadataBytes>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		tables = r.workbook(data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		r.report(unreadableTable, 0, "this is an old Excel workbook (.xls), or one locked with a password")
	default:
		text = r.delimited(data)
		if text == nil {
			break
		}
		if t := r.table(text.rows); t != nil {
			tables = []*Table{t}
		}
	}
	if len(tables) == 0 && !r.found.Failed() {
		r.found.Add(unreadableTable.At(finding.Place{File: r.name}, "the file holds no rows").Mend("fill it in or remove it"))
	}
	if r.found.Failed() {
		return nil, nil
	}
	return tables, text
}

// Looks reports whether a file could be a table, from its name and first
// bytes. It is true of spreadsheets that Read can only explain and refuse.
func Looks(name string, head []byte) bool {
	if strings.HasPrefix(path.Base(name), "~$") {
		return false // Excel's lock on an open workbook
	}
	switch strings.ToLower(path.Ext(name)) {
	case ".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".numbers":
		return len(head) > 0
	case ".txt", ".text", ".dat", ".psv", "":
		text := charset.Head(head)
		return notDelimited(text) == "" && hasColumns(text)
	}
	return false
}

// IsTemplate reports whether a file opens with front matter, as a page that
// Jekyll turns into a table does.
func IsTemplate(head []byte) bool {
	text := charset.Head(head)
	return (strings.HasPrefix(text, "---\n") || strings.HasPrefix(text, "---\r")) && (strings.Contains(text, "{%") || strings.Contains(text, "{{"))
}
