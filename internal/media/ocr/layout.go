package ocr

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/base/ascii"
)

// SoftHyphen at the end of a line marks a word that goes on in the next.
const SoftHyphen = "\u00ad"

// A textBuilder joins lines into running text.
type textBuilder struct {
	strings.Builder
	paragraph bool // the next line begins one
	broken    bool // the last line ended inside a word
}

func (b *textBuilder) endParagraph() { b.paragraph = true }

// addLine adds a line that is tidy.
func (b *textBuilder) addLine(line string) {
	// ABBYY's engines mark a broken word with the sign for "not".
	whole := strings.TrimRight(line, SoftHyphen+"¬")
	broken := whole != line && whole != "" && !strings.HasSuffix(whole, " ")
	if broken {
		line = strings.TrimSuffix(whole, "-")
	}
	line = strings.TrimSpace(strings.ReplaceAll(line, SoftHyphen, ""))
	if line == "" {
		return
	}
	if b.broken {
		rest, after, _ := strings.Cut(line, " ")
		b.WriteString(rest)
		line = after
	}
	b.broken = broken
	if line == "" {
		return
	}
	if b.Len() > 0 && b.paragraph {
		b.WriteString("\n\n")
	} else if b.Len() > 0 {
		b.WriteByte('\n')
	}
	b.WriteString(line)
	b.paragraph = false
}

// markupShare is about how many bytes of ALTO or hOCR hold one of text.
const markupShare = 8

var printable = ascii.Except("")

// tidy returns a line in NFC, with single spaces for space and control characters.
func tidy(line string) string {
	line = strings.TrimSpace(line)
	unusual := line[printable.Span(line):]
	if strings.Contains(line, "  ") || strings.ContainsFunc(unusual, func(r rune) bool { return r != ' ' && blank(r) }) {
		line = strings.Join(strings.FieldsFunc(line, blank), " ")
	}
	if unusual == "" {
		return line
	}
	return norm.NFC.String(line)
}

func blank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// appendWord adds a word to a line, after a space unless the script uses none.
func appendWord(line []byte, word string) []byte {
	if first, _ := utf8.DecodeRuneInString(word); unspaced(first) {
		trimmed := bytes.TrimRight(line, " ")
		if last, _ := utf8.DecodeLastRune(trimmed); unspaced(last) {
			return append(trimmed, word...)
		}
	}
	return append(append(line, ' '), word...)
}

func unspaced(r rune) bool {
	return r >= 0x2e80 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana)
}

// A rectangle is a place on the page. It is empty when the file gives none.
type rectangle struct{ left, top, right, bottom float64 }

func (r rectangle) empty() bool { return r.right <= r.left || r.bottom <= r.top }

func (r rectangle) union(s rectangle) rectangle {
	switch {
	case r.empty():
		return s
	case s.empty():
		return r
	}
	return rectangle{min(r.left, s.left), min(r.top, s.top), max(r.right, s.right), max(r.bottom, s.bottom)}
}

// place records a printed line that is tidy, if it has text and lies somewhere.
func (p *Page) place(printed string, r rectangle) {
	printed, broken := strings.CutSuffix(printed, SoftHyphen)
	printed = strings.TrimSpace(strings.ReplaceAll(printed, SoftHyphen, ""))
	if printed == "" || r.empty() {
		return
	}
	if broken && !strings.HasSuffix(printed, "-") {
		printed += "-"
	}
	p.Lines = append(p.Lines, Line{printed, r.left, r.top, r.right - r.left, r.bottom - r.top})
}

// number reads a coordinate, which may have a decimal comma. Nonsense is 0.
func number(text string) float64 {
	if text == "" {
		return 0 // and no error is made
	}
	n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(math.Abs(n) < 1e12) {
		return 0
	}
	return n
}
