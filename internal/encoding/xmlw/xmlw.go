// Package xmlw writes indented XML in which text stays text. It is several
// times as fast as encoding/xml, which matters for a repository's OAI files,
// and writes namespace prefixes as they are given.
package xmlw

import (
	"bytes"
	"cmp"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/ascii"
)

// A Writer appends one document to a buffer. Element and attribute names are
// the program's own; everything else is escaped.
type Writer struct {
	buffer *bytes.Buffer
	open   []string
}

// New starts a document in a buffer.
func New(buffer *bytes.Buffer) *Writer {
	buffer.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	return &Writer{buffer: buffer}
}

// Open starts an element. Attributes are pairs of name and value; those with an
// empty value are left out.
func (w *Writer) Open(name string, attributes ...string) {
	w.buffer.Write(append(w.start(name, attributes), ">\n"...))
	w.open = append(w.open, name)
}

// Close ends the innermost open element.
func (w *Writer) Close() {
	name := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	w.buffer.Write(appendEnd(w.indent(), name))
}

// Leaf writes an element that holds only text.
func (w *Writer) Leaf(name, text string, attributes ...string) {
	line := w.start(name, attributes)
	if text == "" {
		line = append(line, "/>\n"...)
	} else {
		line = appendEnd(appendEscaped(append(line, '>'), text, false), name)
	}
	w.buffer.Write(line)
}

// Embed writes elements that another Writer wrote, which must declare the
// namespaces that they use.
func (w *Writer) Embed(elements []byte) { w.buffer.Write(elements) }

// indent starts a line in the buffer's spare room, so that writing it copies nothing.
func (w *Writer) indent() []byte {
	const spaces = "                                "
	return append(w.buffer.AvailableBuffer(), spaces[:min(len(w.open), len(spaces))]...)
}

func (w *Writer) start(name string, attributes []string) []byte {
	line := append(append(w.indent(), '<'), name...)
	for i := 0; i < len(attributes); i += 2 {
		if value := attributes[i+1]; value != "" {
			line = append(append(append(line, ' '), attributes[i]...), `="`...)
			line = append(appendEscaped(line, value, true), '"')
		}
	}
	return line
}

func appendEnd(line []byte, name string) []byte {
	return append(append(append(line, "</"...), name...), ">\n"...)
}

var plain = ascii.Except(`<>&"`)

// appendEscaped appends text. A control character, which XML 1.0 cannot hold
// even as a reference, becomes a space, and what is not a character becomes U+FFFD.
func appendEscaped(line []byte, text string, attribute bool) []byte {
	for {
		n := plain.Span(text)
		line = append(line, text[:n]...)
		if n == len(text) {
			return line
		}
		r, size := utf8.DecodeRuneInString(text[n:])
		line = append(line, cmp.Or(replace(r, attribute), text[n:n+size])...)
		text = text[n+size:]
	}
}

func replace(r rune, attribute bool) string {
	switch {
	case r == '&':
		return "&amp;"
	case r == '<':
		return "&lt;"
	case r == '>':
		return "&gt;"
	case r == '\r':
		return "&#13;"
	case r == '"' && attribute:
		return "&quot;"
	case r == '\n' || r == '\t':
		if attribute {
			return " "
		}
	case r < ' ':
		return " "
	case r == utf8.RuneError, r == 0xFFFE, r == 0xFFFF:
		return "\uFFFD"
	}
	return ""
}
