// Package jsonw writes JSON: typed values through encoding/json, and what is
// written for every work through an escaping writer that is five times as fast.
package jsonw

import (
	"bytes"
	"encoding/json"
	"strconv"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/ascii"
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
	w.next(false)
	w.buffer.Write(append(appendQuoted(w.buffer.AvailableBuffer(), name), ':'))
	return w
}

// Int writes a whole number.
func (w *Writer) Int(n int64) *Writer {
	w.next(true)
	w.buffer.Write(strconv.AppendInt(w.buffer.AvailableBuffer(), n, 10))
	return w
}

// Float writes a finite number.
func (w *Writer) Float(f float64) *Writer {
	w.next(true)
	w.buffer.Write(strconv.AppendFloat(w.buffer.AvailableBuffer(), f, 'f', -1, 64))
	return w
}

// String writes text. What is not UTF-8 in it becomes U+FFFD.
func (w *Writer) String(text string) *Writer {
	w.next(true)
	w.buffer.Write(appendQuoted(w.buffer.AvailableBuffer(), text))
	return w
}

// Numbered writes text that ends with numbers, parted by commas.
func (w *Writer) Numbered(text string, first int, more ...int) *Writer {
	w.next(true)
	b := appendQuoted(w.buffer.AvailableBuffer(), text)
	b = strconv.AppendInt(b[:len(b)-1], int64(first), 10)
	for _, n := range more {
		b = strconv.AppendInt(append(b, ','), int64(n), 10)
	}
	w.buffer.Write(append(b, '"'))
	return w
}

// Strings writes an array of texts.
func (w *Writer) Strings(texts ...string) *Writer {
	w.Open('[')
	for _, text := range texts {
		w.String(text)
	}
	return w.Close(']')
}

// Text writes a member whose value is text, unless that is empty.
func (w *Writer) Text(name, text string) *Writer {
	if text != "" {
		w.Key(name).String(text)
	}
	return w
}

// Number writes a member whose value is a finite number, unless that is 0.
func (w *Writer) Number(name string, f float64) *Writer {
	if f != 0 {
		w.Key(name).Float(f)
	}
	return w
}

// List writes a member whose value is an array, unless items is nil.
func List[T any](w *Writer, name string, items []T, write func(T, *Writer)) {
	if items != nil {
		w.Key(name).Open('[')
		for _, item := range items {
			write(item, w)
		}
		w.Close(']')
	}
}

var plain = ascii.Except(`"\`)

func appendQuoted(b []byte, text string) []byte {
	const digits = "0123456789abcdef"
	for b = append(b, '"'); ; {
		n := plain.Span(text)
		b = append(b, text[:n]...)
		if n == len(text) {
			return append(b, '"')
		}
		r, size := utf8.DecodeRuneInString(text[n:])
		text = text[n+size:]
		switch {
		case r < ' ':
			b = append(b, '\\', 'u', '0', '0', digits[r>>4], digits[r&15])
		case r == '"', r == '\\':
			b = append(b, '\\', byte(r))
		default:
			b = utf8.AppendRune(b, r)
		}
	}
}

func (w *Writer) next(comma bool) {
	if w.comma {
		w.buffer.WriteByte(',')
	}
	w.comma = comma
}
