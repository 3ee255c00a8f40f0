package table

import (
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// A dialect is how a delimited file marks its cells. encoding/csv cannot
// serve: it knows no bare CR, no file without quoting, and no offsets to edit at.
type dialect struct {
	separator byte
	quoted    bool // a quote at the start of a cell encloses it
}

// A field is one cell as it is written.
type field struct {
	raw      string // with its quotes and padding
	enclosed bool
	unclosed bool // it opens a quote that nothing closes properly
}

// text returns what the field holds.
func (f field) text() string {
	if !f.enclosed {
		return f.raw
	}
	inside := strings.Trim(f.raw, " \t")
	return strings.ReplaceAll(inside[1:len(inside)-1], `""`, `"`)
}

// field reads the field at the start of text.
func (d dialect) field(text string) field {
	open := 0
	for open < len(text) && text[open] == ' ' {
		open++
	}
	if !d.quoted || open == len(text) || text[open] != '"' {
		return field{raw: text[:d.boundary(text, open)]}
	}
	closing := closingQuote(text, open+1)
	if closing >= 0 {
		end := d.boundary(text, closing)
		if strings.Trim(text[closing+1:end], " \t") == "" {
			return field{raw: text[:end], enclosed: true}
		}
		// Text that only begins with a quotation is kept as typed.
		if !strings.ContainsAny(text[:closing], "\r\n") && !d.opensField(text[open+1:closing]) {
			return field{raw: text[:end]}
		}
	}
	return field{raw: text[:d.boundary(text, open)], unclosed: true}
}

// opensField reports whether a quote that follows text is the start of another cell.
func (d dialect) opensField(text string) bool {
	return strings.HasSuffix(strings.TrimRight(text, " "), string(d.separator))
}

// boundary returns the index of the next separator or line end.
func (d dialect) boundary(text string, from int) int {
	for i := from; i < len(text); i++ {
		if c := text[i]; c == d.separator || c == '\n' || c == '\r' {
			return i
		}
	}
	return len(text)
}

// closingQuote returns the index of the next quote that is not doubled, or -1.
func closingQuote(text string, from int) int {
	for {
		i := strings.IndexByte(text[from:], '"')
		if i < 0 {
			return -1
		}
		from += i + 1
		if from == len(text) || text[from] != '"' {
			return from - 1
		}
		from++
	}
}

// A scanner steps through the records of a delimited text.
type scanner struct {
	dialect
	text string
	next int // offset of the next record
	line int // on which it starts
}

// A record is a row as it is written.
type record struct {
	line       int
	start, end int  // offsets in the text, without the line end
	broken     bool // a cell holds a line break
	fields     []field
}

// scan reads the next record into rec, reusing its fields. It stops a record
// short once that is wider than the limit.
func (s *scanner) scan(rec *record) bool {
	if s.next >= len(s.text) {
		return false
	}
	*rec = record{line: s.line, start: s.next, fields: rec.fields[:0]}
	for {
		f := s.field(s.text[s.next:])
		rec.fields = append(rec.fields, f)
		s.next += len(f.raw)
		if f.enclosed {
			s.line += countLines(f.raw)
		}
		if s.next == len(s.text) || s.text[s.next] != s.separator || len(rec.fields) > limit.Columns {
			break
		}
		s.next++
	}
	rec.end, rec.broken = s.next, s.line > rec.line
	if strings.HasPrefix(s.text[s.next:], "\r\n") {
		s.next++
	}
	s.next++
	s.line++
	return true
}

func (rec *record) row() Row {
	cells := make([]string, len(rec.fields))
	for i, f := range rec.fields {
		cells[i] = tidy(f.text())
	}
	return Row{Line: rec.line, Cells: cells}
}

func countLines(text string) int {
	n := strings.Count(text, "\n")
	if returns := strings.Count(text, "\r"); returns > 0 {
		n += returns - strings.Count(text, "\r\n")
	}
	return n
}
