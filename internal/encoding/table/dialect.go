package table

import (
	"regexp"
	"strings"
)

// separators are in order of preference.
const separators = "\t,;|"

// separatorLine is Excel's way to state the separator. Saving the file again
// may quote the line and pad it.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t -!#-~])"?[,;\t ]*(?:\r\n|\n|\r|$)`)

// newScanner works out the dialect of a text and stands at its first record.
func newScanner(text string) scanner {
	s := scanner{dialect: dialect{separator: ',', quoted: true}, text: text, line: 1}
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		s.separator, s.next, s.line = match[1][0], len(match[0]), 2
	} else {
		s.separator = likeliestSeparator(s)
	}
	if s.separator == '\t' {
		s.quoted = tabsAreQuoted(s)
	}
	return s
}

// sample returns the first rows that are not filler.
func (s scanner) sample() []Row {
	const enough, farEnough = 100, 1 << 20
	s.text = s.text[:min(len(s.text), farEnough)]
	var rows []Row
	for rec := new(record); len(rows) < enough && s.scan(rec); {
		if row := rec.row(); !isFiller(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func likeliestSeparator(s scanner) byte {
	likeliest, best := s.separator, 0.0
	for _, separator := range []byte(separators) {
		if strings.IndexByte(s.text, separator) < 0 {
			continue // every page of plain OCR comes this way
		}
		s.separator = separator
		if score := tabularity(s.sample()); score > best {
			likeliest, best = separator, score
		}
	}
	return likeliest
}

// tabularity scores rows by how well they fit their header, and by how clean
// that is: the wrong separator leaves the right one inside the headings.
func tabularity(rows []Row) float64 {
	if len(rows) == 0 {
		return 0
	}
	at := findHeader(rows)
	header := rows[at].Cells
	if len(header) < 2 {
		return 0
	}
	fitting, named, clean := 0.0, 0.0, 0.0
	for _, row := range rows[at:] {
		if len(row.Cells) == len(header) {
			fitting++
		} else if len(row.Cells) > 1 {
			fitting += 0.7
		}
	}
	for _, heading := range header {
		if heading != "" {
			named++
			if isHeading(heading) && !strings.ContainsAny(heading, separators+`"`) {
				clean++
			}
		}
	}
	score := fitting / float64(len(rows)) * (0.2 + clean/named) * (1 - 0.5/float64(len(header)))
	if shapeOf(rows[at]).familiar {
		score *= 4
	}
	return score
}

// hasColumns tells a table from prose, whose lines have commas too.
func hasColumns(head string) bool {
	s := newScanner(head)
	rows := s.sample()
	if len(rows) == 0 {
		return false
	}
	rows = rows[findHeader(rows):]
	header := shapeOf(rows[0])
	if header.filled < 2 || !header.headings {
		return false
	}
	fitting := 0
	for _, row := range rows[1:] {
		if len(row.Cells) == len(rows[0].Cells) {
			fitting++
		}
	}
	// The last row may be cut short.
	regular := fitting >= len(rows)-2
	return header.familiar || regular && (fitting >= 3 || s.separator == '\t' && fitting > 0)
}

// tabsAreQuoted tells a spreadsheet's tab file, where quotes enclose cells,
// from a database's, where they are part of the text. Each cell with a quote
// is evidence for one or the other.
func tabsAreQuoted(s scanner) bool {
	if !strings.Contains(s.text, `"`) {
		return true
	}
	rows := s.sample()
	if len(rows) == 0 {
		return true
	}
	header := rows[findHeader(rows)]
	var votes [verdicts]int
	for rec := new(record); s.scan(rec); {
		// Read with quoting, this record may have taken in its neighbours.
		suspect := rec.broken && s.spansRows(rec, len(header.Cells)/2+1, len(header.Cells)) ||
			len(rec.fields) < len(header.Cells)
		for _, f := range rec.fields {
			if f.enclosed && rec.line == header.Line && !rec.broken {
				return true
			}
			votes[judge(f, suspect)]++
		}
	}
	if votes[quoting]+votes[literal] > 0 {
		return votes[quoting] > votes[literal]
	}
	return votes[needless] == 0
}

// A verdict is what one field says about the quotes of a tab file.
type verdict int

const (
	silent   verdict = iota
	quoting          // only a writer that quotes would produce it
	literal          // no such writer would
	needless         // enclosed, with nothing in it that calls for quotes
	verdicts
)

func judge(f field, suspect bool) verdict {
	if !f.enclosed {
		if strings.Contains(f.raw, `"`) {
			return literal
		}
		return silent
	}
	switch text := f.text(); {
	case suspect && strings.Contains(text, "\t"):
		return literal
	case text == "" || strings.ContainsAny(text, "\"\t\r\n"):
		return quoting
	case strings.ContainsAny(text, ",;") || text != strings.TrimSpace(text):
		return silent
	}
	return needless
}

// spansRows reports whether a cell runs over lines of which the first and last
// would each be a row on their own, with between least and most cells. That is
// the trace of a stray quote which another stray quote happens to close.
func (d dialect) spansRows(rec *record, least, most int) bool {
	fits := func(part string, others int) bool {
		cells := others + 1 + strings.Count(part, string(d.separator))
		if d.separator != '\t' {
			cells -= strings.Count(part, string(d.separator)+" ") // punctuation
		}
		return cells >= least && cells <= most
	}
	for i, f := range rec.fields {
		first, last := strings.IndexAny(f.raw, "\r\n"), strings.LastIndexAny(f.raw, "\r\n")
		if first >= 0 && strings.IndexByte(f.raw, d.separator) >= 0 &&
			fits(f.raw[:first], i) && fits(f.raw[last:], len(rec.fields)-1-i) {
			return true
		}
	}
	return false
}
