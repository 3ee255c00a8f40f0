package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// A Document is a file whose table can be changed, and written back with all
// else as it was.
type Document struct {
	table *Table
	data  []byte
	text  *delimited // nil for a workbook

	edits   map[int]map[int]string // by line, then by column
	recoded bool
}

// Open is [Read] for editing. The table of a workbook is the first that has one of
// the headings, or else its first. The Document is nil when the findings hold an error.
func Open(name string, data []byte, headings ...string) (*Document, finding.List) {
	r := reader{name: name}
	tables, text := r.read(data)
	if len(tables) == 0 {
		return nil, r.found
	}
	at := slices.IndexFunc(tables, func(t *Table) bool { return t.Column(headings...) >= 0 })
	return &Document{table: tables[max(at, 0)], data: data, text: text, edits: map[int]map[int]string{}}, r.found
}

// Table returns the table, which shows each change as it is made.
func (d *Document) Table() *Table { return d.table }

// Set changes a cell, given its indexes in the table's Rows and Header. Text
// that a spreadsheet would run is guarded.
func (d *Document) Set(row, column int, text string) {
	if r := d.table.Rows[row]; r.Cells[column] != text {
		r.Cells[column] = text
		d.note(r.Line, column, text)
	}
}

// AddColumn adds an empty column after the last, and returns its index.
func (d *Document) AddColumn(heading string) int {
	t := d.table
	column := len(t.Header)
	t.Header = append(t.Header, heading)
	d.note(t.HeaderLine, column, heading)
	for i := range t.Rows {
		row := &t.Rows[i]
		row.Cells = append(row.Cells, "")
		d.note(row.Line, column, "")
	}
	return column
}

func (d *Document) note(line, column int, text string) {
	if d.edits[line] == nil {
		d.edits[line] = map[int]string{}
	}
	d.edits[line][column] = text
}

// Bytes returns the file with its changes. Where its code page cannot hold the
// new text, it is written as UTF-8 with a mark, and Recoded says so.
func (d *Document) Bytes() ([]byte, error) {
	switch {
	case len(d.edits) == 0:
		return d.data, nil
	case d.text == nil:
		return d.editWorkbook()
	}
	text, err := d.editText()
	if err != nil {
		return nil, err
	}
	data, err := d.text.encoding.Encode(text)
	d.recoded = err != nil
	if d.recoded {
		return charset.Encoding{Mark: true}.Encode(text)
	}
	return data, nil
}

// Recoded reports whether Bytes had to give up the file's encoding for UTF-8.
func (d *Document) Recoded() bool { return d.recoded }

func (d *Document) editText() (string, error) {
	var out strings.Builder
	s, done := d.text.start, 0
	quoteAll := false // as the header does
	var header []field
	for rec := new(record); s.scan(rec); {
		switch {
		case rec.line == d.table.HeaderLine:
			header = slices.Clone(rec.fields)
			quoteAll = !slices.ContainsFunc(header, func(f field) bool { return !f.enclosed })
		case d.edits[rec.line] == nil && slices.Equal(rec.fields, header):
			// A repeat of the header must stay one, or it would become a row.
			d.edits[rec.line] = d.edits[d.table.HeaderLine]
		}
		if len(d.edits[rec.line]) == 0 {
			continue
		}
		edited, err := s.rewrite(rec.fields, d.edits[rec.line], quoteAll)
		if err != nil {
			return "", fmt.Errorf("%s:%d: %w", d.table.Name, rec.line, err)
		}
		out.WriteString(s.text[done:rec.start])
		out.WriteString(edited)
		done = rec.end
	}
	out.WriteString(s.text[done:])
	return out.String(), nil
}

// rewrite returns a record with some of its cells changed or added.
func (d dialect) rewrite(fields []field, edits map[int]string, quoteAll bool) (string, error) {
	columns := slices.Sorted(maps.Keys(edits))
	written := make([]string, max(len(fields), columns[len(columns)-1]+1))
	for i, f := range fields {
		written[i] = f.raw
	}
	for _, column := range columns {
		text := Guard(edits[column])
		splits := strings.ContainsAny(text, string(d.separator)+"\r\n")
		switch {
		case !d.quoted && splits:
			return "", fmt.Errorf("a tab file without quoting cannot hold the tab or line break in %q", text)
		case d.quoted && (splits || quoteAll || strings.Contains(text, `"`)):
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		written[column] = text
	}
	return strings.Join(written, string(d.separator)), nil
}

func (d *Document) editWorkbook() ([]byte, error) {
	file, err := openWorkbook(d.data)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for _, line := range slices.Sorted(maps.Keys(d.edits)) {
		for _, column := range slices.Sorted(maps.Keys(d.edits[line])) {
			if err := setCell(file, d.table.Sheet, line, column, d.edits[line][column]); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", d.table.Name, line, err)
			}
		}
	}
	out, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func setCell(file *excelize.File, sheet string, line, column int, text string) error {
	if len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		return fmt.Errorf("a workbook's cell cannot hold more than %d characters", excelize.TotalCellChars)
	}
	// A text cell is never run, so only what Read would take for a guard needs one.
	if unguard(text) != text {
		text = Guard(text)
	}
	cell, err := excelize.CoordinatesToCellName(column+1, line)
	if err != nil {
		return err
	}
	return file.SetCellStr(sheet, cell, text)
}
