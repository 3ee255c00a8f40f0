package table

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// unclosedQuote is raised when a cell opens a quote and does not close it, so
// that the rows after it would be read as part of the cell.
var unclosedQuote = finding.Error("unclosed-quote", `close the quote; a quote that is part of the text is written twice, in a cell enclosed in quotes`)

// A delimited is the text of a CSV or TSV file.
type delimited struct {
	start    scanner // at the first record
	encoding charset.Encoding
	rows     []Row // all but filler
}

// delimited decodes and splits a file, or reports why not and returns nil.
func (r *reader) delimited(data []byte) *delimited {
	text, encoding := charset.DecodeInPlace(data, "")
	if cause := notDelimited(text); cause != "" {
		r.report(unreadableTable, 0, "the file holds %s, not a table", cause)
		return nil
	}
	r.found.Add(encoding.Notice(r.name)...)
	const mostExpected = 1 << 20 // a file may be all blank lines
	d := &delimited{start: newScanner(text), encoding: encoding, rows: make([]Row, 0, min(countLines(text)+1, mostExpected))}
	width := 0
	if rows := d.start.sample(); len(rows) > 0 {
		width = len(rows[findHeader(rows)].Cells)
	}
	for s, rec := d.start, new(record); s.scan(rec); {
		if !r.sound(&s, rec, width) {
			return nil
		}
		if row := rec.row(); !isFiller(row) {
			d.rows = append(d.rows, row)
		}
	}
	return d
}

// sound reports whether a record can be trusted, and if not, why.
func (r *reader) sound(s *scanner, rec *record, width int) bool {
	unclosed := slices.IndexFunc(rec.fields, func(f field) bool { return f.unclosed })
	long := slices.IndexFunc(rec.fields, func(f field) bool { return len(f.raw) > limit.CellBytes })
	switch {
	case len(rec.fields) > limit.Columns:
		r.report(limit.Exceeded, rec.line, "the row has more than %d cells", limit.Columns)
	case unclosed >= 0:
		line := rec.line
		for _, f := range rec.fields[:unclosed] {
			line += countLines(f.raw)
		}
		r.report(unclosedQuote, line, "the quote that opens %.30q in column %d is not closed", rec.fields[unclosed].raw, unclosed+1)
	case rec.broken && s.spansRows(rec, width, width):
		r.report(unclosedQuote, rec.line, "a quote opened here takes in the rows down to line %d", s.line-1)
	case long >= 0:
		r.reportLongCell(rec.line, long)
	default:
		return true
	}
	return false
}

// notDelimited names what a text is when it is plainly no table, or returns "".
func notDelimited(text string) string {
	head := strings.TrimSpace(text[:min(len(text), 4096)])
	controls := 0
	for _, c := range []byte(strings.TrimRight(head, "\x00\x1a")) {
		if c < '\t' || c > '\r' && c < ' ' {
			controls++
		}
	}
	opens := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(prefix string) bool {
			return strings.EqualFold(head[:min(len(head), len(prefix))], prefix)
		})
	}
	switch {
	case controls > 4+len(head)/50, opens("%PDF-"):
		return "binary data"
	case opens("<?xml", "<!doctype", "<html", "<table"):
		return "XML or HTML"
	case opens(`{\rtf`):
		return "rich text"
	}
	return ""
}
