// Package jsonw writes JSON: typed values through encoding/json, and objects
// whose keys are known only at run time through a small escaping writer.
package jsonw

import (
	"bytes"
	"encoding/json"
	"strconv"
	"unicode/utf8"
)

// Encode appends a value to a buffer as one line. It leaves markup characters
// unescaped, so the result is for a file of its own and not for an HTML page.
func Encode(buffer *bytes.Buffer, value any) error {
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// A Writer appends JSON to a buffer, and puts the commas in.
type Writer struct {
	buffer *bytes.Buffer
	comma  bool // a value has ended, so another needs one
}

// New returns a Writer that appends to a buffer.
func New(buffer *bytes.Buffer) *Writer { return &Writer{buffer: buffer} }

// Open starts an object or an array with its bracket.
func (w *Writer) Open(bracket byte) *Writer {
	w.next(false)
	w.buffer.WriteByte(bracket)
	return w
}

// Close ends an object or an array with its bracket.
func (w *Writer) Close(bracket byte) *Writer {
	w.comma = true
	w.buffer.WriteByte(bracket)
	return w
}

// Key starts a member of an object.
func (w *Writer) Key(name string) *Writer {
	w.String(name)
	w.buffer.WriteByte(':')
	w.comma = false
	return w
}

// Int writes a whole number.
func (w *Writer) Int(n int64) *Writer {
	w.next(true)
	w.buffer.Write(strconv.AppendInt(w.buffer.AvailableBuffer(), n, 10))
	return w
}

// String writes text. What is not UTF-8 in it becomes U+FFFD.
func (w *Writer) String(text string) *Writer {
	const digits = "0123456789abcdef"
	w.next(true)
	b := w.buffer
	b.WriteByte('"')
	written := 0
	for i, r := range text {
		if r >= ' ' && r != '"' && r != '\\' && r != utf8.RuneError {
			continue
		}
		b.WriteString(text[written:i])
		_, size := utf8.DecodeRuneInString(text[i:])
		written = i + size
		switch {
		case r == utf8.RuneError:
			b.WriteRune(r)
		case r < ' ':
			b.Write([]byte{'\\', 'u', '0', '0', digits[r>>4], digits[r&15]})
		default:
			b.Write([]byte{'\\', byte(r)})
		}
	}
	b.WriteString(text[written:])
	b.WriteByte('"')
	return w
}

func (w *Writer) next(comma bool) {
	if w.comma {
		w.buffer.WriteByte(',')
	}
	w.comma = comma
}
