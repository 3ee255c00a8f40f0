// Package xmlw writes indented XML in which text stays text. It is several
// times as fast as encoding/xml, which matters for a repository's OAI files,
// and writes namespace prefixes as they are given.
package xmlw

import (
	"bytes"
	"unicode/utf8"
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
	w.start(name, attributes)
	w.buffer.WriteString(">\n")
	w.open = append(w.open, name)
}

// Close ends the innermost open element.
func (w *Writer) Close() {
	name := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	w.indent()
	w.end(name)
}

// Leaf writes an element that holds only text.
func (w *Writer) Leaf(name, text string, attributes ...string) {
	w.start(name, attributes)
	if text == "" {
		w.buffer.WriteString("/>\n")
		return
	}
	w.buffer.WriteByte('>')
	w.escape(text, false)
	w.end(name)
}

// Embed writes elements that another Writer wrote, which must declare the
// namespaces that they use.
func (w *Writer) Embed(elements []byte) { w.buffer.Write(elements) }

func (w *Writer) indent() {
	const spaces = "                                "
	w.buffer.WriteString(spaces[:min(len(w.open), len(spaces))])
}

func (w *Writer) start(name string, attributes []string) {
	w.indent()
	w.buffer.WriteByte('<')
	w.buffer.WriteString(name)
	for i := 0; i < len(attributes); i += 2 {
		if value := attributes[i+1]; value != "" {
			w.buffer.WriteByte(' ')
			w.buffer.WriteString(attributes[i])
			w.buffer.WriteString(`="`)
			w.escape(value, true)
			w.buffer.WriteByte('"')
		}
	}
}

func (w *Writer) end(name string) {
	w.buffer.WriteString("</")
	w.buffer.WriteString(name)
	w.buffer.WriteString(">\n")
}

// escape writes text. A control character, which XML 1.0 cannot hold even as a
// reference, becomes a space, and what is not a character becomes U+FFFD.
func (w *Writer) escape(text string, attribute bool) {
	written := 0
	for i := 0; i < len(text); {
		c := text[i]
		if c > '>' && c < utf8.RuneSelf || c == ' ' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if replacement := replace(r, attribute); replacement != "" {
			w.buffer.WriteString(text[written:i])
			w.buffer.WriteString(replacement)
			written = i + size
		}
		i += size
	}
	w.buffer.WriteString(text[written:])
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
