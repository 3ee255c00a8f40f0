// Package charset turns the bytes of a text file into UTF-8, however the file
// was saved, and writes text back the same way.
package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/sammelband/sammelband/internal/finding"
)

// guessedEncoding is raised when a file is not Unicode and does not say which
// code page it is in, so that the likeliest one was used.
var guessedEncoding = finding.Notice("guessed-encoding", "if accented letters look wrong, save the file as UTF-8")

const mark = "\ufeff"

// An Encoding is the way that a file holds its text. The zero value is UTF-8.
type Encoding struct {
	Name string // as people know it: "UTF-16LE", "Windows-1252"
	Mark bool   // the file opens with a byte-order mark

	codec   encoding.Encoding // nil for UTF-8
	guessed bool
}

// Notice returns the finding that tells the user of a guess, if there was one.
func (e Encoding) Notice(file string) finding.List {
	if !e.guessed {
		return nil
	}
	return finding.List{guessedEncoding.At(finding.Place{File: file}, "the file is not UTF-8, and was read as %s", e.Name)}
}

// Encode returns text in the encoding, with its mark if it has one. It fails
// when the encoding cannot hold one of the characters.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.Mark {
		text = mark + text
	}
	if e.codec == nil {
		return []byte(text), nil
	}
	data, err := e.codec.NewEncoder().Bytes([]byte(text))
	if err != nil {
		return nil, fmt.Errorf("writing text as %s: %w", e.Name, err)
	}
	return data, nil
}

// Decode returns the text of a file as valid UTF-8, with no byte-order mark.
func Decode(data []byte) (text string, enc Encoding) { return detect(data, "").decode(data) }

// DecodeInPlace is Decode for data that is not changed while the text is in use.
// If it is UTF-8 already, the text is that data and not a copy.
//
// The label is the encoding that the file declares, or "". Editors re-save files and
// leave the declaration as it was, so it is believed only when the bytes are not evidently Unicode.
func DecodeInPlace(data []byte, label string) (text string, enc Encoding) {
	enc = detect(data, label)
	if enc.codec != nil || enc.guessed {
		return enc.decode(data)
	}
	return enc.unmark(unsafe.String(unsafe.SliceData(data), len(data)))
}

func (e Encoding) decode(data []byte) (string, Encoding) {
	switch {
	case e.codec != nil:
		// Decoders put U+FFFD for what they cannot read, and do not fail.
		data, _ = e.codec.NewDecoder().Bytes(data)
	case e.guessed:
		return e.unmark(mend(data))
	}
	return e.unmark(string(data))
}

// unmark moves any byte-order marks from the text to the encoding.
func (e Encoding) unmark(text string) (string, Encoding) {
	bare := strings.TrimLeft(text, mark)
	e.Mark = len(bare) < len(text)
	return bare, e
}

// Head decodes the first bytes of a file, which may end inside a character.
// They must not be changed afterwards, as for [DecodeInPlace].
func Head(data []byte) string {
	if _, wide := detectWide(data); !wide {
		data = trimPartial(data)
	}
	text, _ := DecodeInPlace(data, "")
	return strings.TrimRight(text, "\ufffd")
}

// trimPartial drops an unfinished UTF-8 sequence from the end of data.
func trimPartial(data []byte) []byte {
	for i := len(data) - 1; i >= 0 && i > len(data)-utf8.UTFMax; i-- {
		if utf8.RuneStart(data[i]) {
			if !utf8.FullRune(data[i:]) {
				return data[:i]
			}
			break
		}
	}
	return data
}

func detect(data []byte, label string) Encoding {
	if enc, ok := detectWide(data); ok {
		return enc
	}
	declared := lookUp(label)
	// ISO-2022-JP is all ASCII, so it passes for UTF-8.
	if utf8.Valid(data) && (declared == nil || !strings.EqualFold(label, "ISO-2022-JP")) {
		return Encoding{Name: "UTF-8"}
	}
	latin := declared == nil || declared == charmap.Windows1252
	switch {
	case bytes.HasPrefix(data, []byte(mark)), latin && mostlyUTF8(data):
		return Encoding{Name: "UTF-8 mixed with Windows-1252", guessed: true}
	case declared != nil:
		return Encoding{Name: label, codec: declared}
	}
	return guess(data)
}

// lookUp returns the legacy encoding that a label names, or nil. Like a
// browser, it takes ISO-8859-1 to mean Windows-1252.
func lookUp(label string) encoding.Encoding {
	label = strings.ToLower(label)
	if label == "" || strings.HasPrefix(label, "utf") || strings.Contains(label, "ucs") ||
		strings.Contains(label, "unicode") || strings.Contains(label, "ascii") {
		return nil
	}
	if label == "macroman" {
		return charmap.Macintosh
	}
	if codec, err := htmlindex.Get(label); err == nil && codec != encoding.Replacement {
		return codec
	}
	codec, _ := ianaindex.IANA.Encoding(label) // nil when unknown
	return codec
}
