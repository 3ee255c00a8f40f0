package docs

import (
	"bytes"
	"fmt"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// The parser's time grows with the square of each of these.
const (
	mostLinks     = 1000    // on one line
	mostMarks     = 20_000  // in one line, paragraph or table
	mostCells     = 250_000 // in one table
	mostFootnotes = 5000    // marks and notes together, in one page
)

// opener matches the mark of a quotation or of an item in a list.
var opener = regexp.MustCompile(`^[ \t]*(>|([-+*:]|\d{1,9}[.)])[ \t])`)

// excess finds the first line that is far beyond anything that is typed.
func excess(source []byte) (offset int, err error) {
	footnotes := 0
	for line := range bytes.Lines(source) {
		footnotes += bytes.Count(line, []byte("[^"))
		switch {
		case tooDeep(line):
			return offset, fmt.Errorf("quotations or lists are nested more than %d deep", limit.Nesting)
		case bytes.Count(line, []byte("](")) > mostLinks:
			return offset, fmt.Errorf("one line holds more than %d links", mostLinks)
		case countMarks(line) > mostMarks:
			return offset, fmt.Errorf("one line holds more than %d brackets and marks of emphasis", mostMarks)
		case footnotes > mostFootnotes:
			return offset, fmt.Errorf("the page has more than %d footnotes and references to them", mostFootnotes)
		}
		offset += len(line)
	}
	return 0, nil
}

// tooDeep counts each opener as a level, and so each four spaces before it.
func tooDeep(line []byte) bool {
	for depth := 0; depth <= limit.Nesting; {
		mark := opener.Find(line)
		if mark == nil {
			return false
		}
		depth += 1 + len(mark)/4
		line = line[len(mark):]
	}
	return true
}

func countMarks(line []byte) (n int) {
	for _, c := range line {
		switch c {
		case '*', '_', '~', '[', ']', '`':
			n++
		}
	}
	return n
}

// A refusal is what paragraphGuard leaves in the parser's context.
type refusal struct {
	offset int
	err    error
}

var refusalKey = parser.NewContextKey()

// paragraphGuard removes a paragraph that is past a limit, before it is read
// as a table or searched for links and emphasis.
type paragraphGuard struct{}

func (paragraphGuard) Transform(paragraph *ast.Paragraph, reader text.Reader, context parser.Context) {
	lines := paragraph.Lines()
	marks, columns := 0, 0
	for _, segment := range lines.Sliced(0, lines.Len()) {
		line := segment.Value(reader.Source())
		marks, columns = marks+countMarks(line), max(columns, bytes.Count(line, []byte("|")))
	}
	var err error
	switch {
	case columns*lines.Len() > mostCells:
		err = fmt.Errorf("one table has more than %d cells", mostCells)
	case marks > mostMarks:
		err = fmt.Errorf("one paragraph or table holds more than %d brackets and marks of emphasis", mostMarks)
	default:
		return
	}
	if context.Get(refusalKey) == nil {
		context.Set(refusalKey, refusal{lines.At(0).Start, err})
	}
	paragraph.Parent().RemoveChild(paragraph.Parent(), paragraph)
}
