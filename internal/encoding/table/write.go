package table

import (
	"bufio"
	"encoding/csv"
	"io"
)

// A Writer writes rows as UTF-8 CSV. An error is kept until Flush.
type Writer struct {
	out     *csv.Writer
	raw     bool
	guarded []string
}

// NewWriter returns a Writer that guards each cell unless raw is set.
func NewWriter(w io.Writer, raw bool) *Writer {
	return &Writer{out: csv.NewWriter(bufio.NewWriterSize(w, 64<<10)), raw: raw}
}

// Write adds a row, which it does not keep.
func (w *Writer) Write(row []string) {
	if !w.raw {
		w.guarded = w.guarded[:0]
		for _, cell := range row {
			w.guarded = append(w.guarded, Guard(cell))
		}
		row = w.guarded
	}
	_ = w.out.Write(row) // Flush reports it
}

// Flush ends the table.
func (w *Writer) Flush() error {
	w.out.Flush()
	return w.out.Error()
}

// Write writes a whole table.
func Write(w io.Writer, rows [][]string, raw bool) error {
	out := NewWriter(w, raw)
	for _, row := range rows {
		out.Write(row)
	}
	return out.Flush()
}
