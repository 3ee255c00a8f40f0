package docs

import (
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/chroma/v2"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/yuin/goldmark/ast"
)

// highlightBytes bounds the text that is read for one listing's colours.
const highlightBytes = 64 << 10

// A listing is a block of code before it is highlighted.
type listing struct {
	text     string
	chosen   []bool // by line; nil shows all
	language string
	numbered bool
	emphasis option

	caption, origin, link, detail string
}

// A Listing is the data of the partial "docs-listing".
type Listing struct {
	Caption      string
	Origin, Link string // what it is taken from, and the link to that if it is published
	Detail       string // the pointer or format
	Digits       int    // in the highest line number; 0 when lines are not numbered
	Lines        []Line
}

// A Line is a line of a listing.
type Line struct {
	Number     int
	Emphasised bool
	AfterGap   bool // lines before it are left out
	Tokens     []Token
}

// A Token is a run of text with one of chroma's classes, or none.
type Token struct{ Class, Text string }

func splitLines(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

func (l *listing) shows(i int) bool { return l.chosen == nil || l.chosen[i] }

func (tr *transformer) listing(l listing) ast.Node {
	var emphasised []bool
	if l.emphasis.key != "" {
		var err error
		emphasised, err = readLines(l.emphasis.value, len(splitLines(l.text)))
		if err != nil {
			tr.warn(badOption.At(l.emphasis.place, "no line is emphasised: %v", err))
		}
	}
	for i, on := range emphasised {
		if on && !l.shows(i) {
			tr.warn(badOption.At(l.emphasis.place, "line %d is to be emphasised, but is not shown", i+1).Mend("give the numbers that stand beside the lines"))
			break
		}
	}
	tr.key.Text(l.text, l.origin)
	return newPartialNode(tr.Theme, "docs-listing", func() Listing { return l.draw(emphasised) })
}

func (l *listing) draw(emphasised []bool) Listing {
	drawn := Listing{Caption: l.caption, Origin: l.origin, Link: l.link, Detail: l.detail}
	all := splitLines(l.text)
	var shown []string
	last := 0
	for i, text := range all {
		if l.shows(i) {
			drawn.Lines = append(drawn.Lines, Line{Number: i + 1, Emphasised: emphasised != nil && emphasised[i], AfterGap: last > 0 && last < i})
			shown, last = append(shown, text), i+1
		}
	}
	if l.numbered {
		drawn.Digits = len(strconv.Itoa(last))
	}
	// What comes before a line decides its colours, so that is read too if it can be.
	whole := highlight(all[:last], l.language)
	var alone [][]Token
	if whole == nil {
		alone = highlight(shown, l.language)
	}
	margin := 0
	if l.chosen != nil {
		margin = len(commonIndent(shown))
	}
	for i, line := range drawn.Lines {
		tokens := []Token{{Text: shown[i]}}
		if whole != nil {
			tokens = whole[line.Number-1]
		} else if alone != nil {
			tokens = alone[i]
		}
		drawn.Lines[i].Tokens = skip(tokens, margin)
	}
	return drawn
}

// commonIndent returns the white space that opens every line that is not blank.
func commonIndent(lines []string) string {
	common, first := "", true
	for _, line := range lines {
		text := strings.TrimLeft(line, " \t")
		if text == "" {
			continue
		}
		if first {
			common, first = line[:len(line)-len(text)], false
		}
		for !strings.HasPrefix(line, common) {
			common = common[:len(common)-1]
		}
	}
	return common
}

// skip returns tokens without their first n bytes.
func skip(tokens []Token, n int) []Token {
	for len(tokens) > 0 && len(tokens[0].Text) <= n {
		n, tokens = n-len(tokens[0].Text), tokens[1:]
	}
	if len(tokens) > 0 {
		tokens[0].Text = tokens[0].Text[n:]
	}
	return tokens
}

// highlight returns the tokens of each line, or nil if the language is not
// known or the text is too long.
func highlight(lines []string, language string) [][]Token {
	lexer := lexerFor(language)
	text := strings.Join(lines, "\n") + "\n"
	if lexer == nil || len(text) > highlightBytes {
		return nil
	}
	tokens, err := chroma.Tokenise(chroma.Coalesce(lexer), nil, text)
	if err != nil {
		return nil
	}
	classes := tokenClasses
	if lexer.Config().Name == "CSV" {
		classes = columnClasses
	}
	coloured := make([][]Token, 1, len(lines)+1)
	var read strings.Builder
	for i, class := range classes(tokens) {
		read.WriteString(tokens[i].Value)
		for j, text := range strings.Split(tokens[i].Value, "\n") {
			if j > 0 {
				coloured = append(coloured, nil)
			}
			if text != "" {
				line := &coloured[len(coloured)-1]
				*line = append(*line, Token{class, text})
			}
		}
	}
	if read.String() != text { // some lexers drop what they cannot read
		return nil
	}
	return coloured
}

func lexerFor(language string) chroma.Lexer {
	switch {
	case language == "":
		return nil
	case slices.Contains([]string{"jsonld", "json-ld", "geojson"}, language):
		language = "json"
	case slices.Contains([]string{"ttl", "nt", "n3", "ntriples"}, language):
		language = "turtle"
	case slices.Contains([]string{"rdf", "mods", "cpd", "hocr", "foxml"}, language):
		language = "xml"
	}
	return lexers.Get(language)
}

func tokenClasses(tokens []chroma.Token) []string {
	classes := make([]string, len(tokens))
	for i, token := range tokens {
		// An excerpt is full of what a lexer takes for errors.
		if token.Type != chroma.Error && token.Type.Category() != chroma.Text {
			classes[i] = chroma.StandardTypes[token.Type]
		}
	}
	return classes
}

// columnClasses colours the cells of a table by their column.
func columnClasses(tokens []chroma.Token) []string {
	cycle := []string{"nt", "s", "m", "k"}
	classes, column := make([]string, len(tokens)), 0
	for i, token := range tokens {
		classes[i] = cycle[column%len(cycle)]
		if token.Type == chroma.Punctuation {
			end := strings.LastIndexByte(token.Value, '\n')
			if end >= 0 {
				column = 0
			}
			classes[i], column = "p", column+strings.Count(token.Value[end+1:], ",")
		}
	}
	return classes
}
