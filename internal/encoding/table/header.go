package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/spelling"
)

// maxPreamble is how many rows may stand above a header.
const maxPreamble = 25

// A shape is what tells a header from a title or a note above it.
type shape struct {
	filled   int  // cells with text
	headings bool // they read like names of columns
	familiar bool // and one is a name that most sheets have
}

func shapeOf(row Row) shape {
	var s shape
	names := 0
	for _, cell := range row.Cells {
		if cell == "" {
			continue
		}
		s.filled++
		if isHeading(cell) {
			names++
			s.familiar = s.familiar || isFamiliar(cell)
		}
	}
	s.headings = 3*names > 2*s.filled && !strings.HasPrefix(row.Cell(0), "# ")
	s.familiar = s.familiar && s.headings
	return s
}

func isHeading(cell string) bool {
	return len(cell) <= 80 && strings.ContainsFunc(cell, unicode.IsLetter) &&
		!unicode.IsDigit(rune(cell[0])) && !strings.HasSuffix(cell, ":") && !strings.Contains(cell, ": ")
}

func isFamiliar(heading string) bool {
	switch spelling.Key(heading) {
	case "id", "objectid", "identifier", "sourceidentifier", "mmsid", "pid", "title", "dctitle", "contentdmnumber":
		return true
	}
	return false
}

// findHeader returns the index of the header among rows that are not filler.
func findHeader(rows []Row) int {
	shapes := make([]shape, min(len(rows), maxPreamble+1))
	for i := range shapes {
		shapes[i] = shapeOf(rows[i])
	}
	for i, s := range shapes {
		apart := i+1 < len(rows) && rows[i+1].Line > rows[i].Line+1
		if !slices.ContainsFunc(shapes[i+1:], func(below shape) bool { return below.outranks(s, apart) }) {
			return i
		}
	}
	return 0
}

// outranks reports whether s, further down, makes a better header than the
// row above, which may be set apart by a blank line.
func (s shape) outranks(above shape, apart bool) bool {
	switch {
	case above.familiar:
		return s.familiar && above.filled <= 2 && s.filled > above.filled
	case s.familiar && (s.filled > above.filled || !above.headings || apart && above.filled <= 2):
		return true
	case above.filled == 1:
		return s.filled > 1
	case above.filled == 2 && !above.headings && apart:
		return s.headings && s.filled > 1
	}
	return s.headings && s.filled > above.filled && (s.filled > 2*above.filled || !above.headings || apart)
}

// isFiller reports whether a row is blank, a rule drawn with dashes, or only unticked checkboxes.
func isFiller(row Row) bool {
	for _, cell := range row.Cells {
		if cell != "" && cell != "FALSE" && (len(cell) < 3 || strings.Trim(cell, "-=_*`") != "") {
			return false
		}
	}
	return true
}

// extent returns the number of cells up to the last that has text.
func extent(cells []string) int {
	n := len(cells)
	for n > 0 && cells[n-1] == "" {
		n--
	}
	return n
}

var numbered = regexp.MustCompile(`^(.*?\D)[_ ](\d{1,4}(?:_\d{1,4})?)$`)

// CutNumber parts a heading such as "creator_2" or "creator_role_2_1" into its
// name and number. The number is "" if there is none.
func CutNumber(heading string) (name, number string) {
	if match := numbered.FindStringSubmatch(heading); match != nil {
		return match[1], match[2]
	}
	return heading, ""
}
