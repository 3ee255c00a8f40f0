// Package xmltree reads an XML file, as exports and editors really write it,
// into a tree of elements that know their lines, or element by element.
//
// It has its own scanner because building the same tree from encoding/xml's
// RawToken takes twice the memory, and 2.5 times as long on records and 3.5 on
// ALTO. That decoder also refuses what exports hold even after their
// control characters are gone: XML 1.1 declarations, references such as &#11;,
// entities declared in the file, and "--" in comments.
//
// Nothing outside the file is ever read.
package xmltree

import (
	"bytes"
	"encoding/xml"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/base/ascii"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// malformedXML is raised when an XML file is not well-formed.
var malformedXML = finding.Error("malformed-xml", "correct the markup at that line, or export the file again")

// Parse returns the root element of a file. Its error is a finding.Finding.
func Parse(name string, data []byte) (*Node, error) {
	var b builder
	if err := Scan(name, bytes.Clone(data), b.build); err != nil {
		return nil, err
	}
	return b.root, nil
}

// Read is Parse for callers that gather findings: besides any error, it gives
// notice of an encoding that had to be guessed.
func Read(name string, data []byte) (*Node, finding.List) {
	var b builder
	enc, err := scan(name, bytes.Clone(data), b.build)
	if err != nil {
		return nil, finding.List{malformedXML.From(finding.Place{File: name}, err)}
	}
	return b.root, enc.Notice(name)
}

// Scan is Parse without the tree. It calls read at the root element, and then
// checks what that has left unread. The strings that it gives may lie in data.
func Scan(name string, data []byte, read func(*Scanner)) error {
	_, err := scan(name, data, read)
	return err
}

func scan(name string, data []byte, read func(*Scanner)) (charset.Encoding, error) {
	if len(data) > limit.MetadataBytes {
		return charset.Encoding{}, limit.Exceeded.At(finding.Place{File: name},
			"the file is larger than %d MB", limit.MetadataBytes>>20)
	}
	text, enc := charset.DecodeInPlace(data, declaredEncoding(data))
	s := &Scanner{parser: newParser(name, text)}
	return enc, s.document(read)
}

// Root returns the name of the root element, given a file's first bytes. It is
// zero when they are not XML.
func Root(head []byte) xml.Name {
	for size := 512; ; size *= 8 {
		s := Scanner{parser: newParser("", charset.Head(head[:min(size, len(head))]))}
		name, err := s.root()
		if size >= len(head) || err == nil && len(s.rest) > len("<!DOCTYPE") { // more would change nothing
			// A name that shared the text would keep it in memory, for every file of OCR.
			return xml.Name{Space: strings.Clone(name.Space), Local: strings.Clone(name.Local)}
		}
	}
}

// root returns the name of the first element, even if the text ends inside its tag.
func (s *Scanner) root() (xml.Name, error) {
	if err := s.misc(); err != nil || !s.skip("<") {
		return xml.Name{}, err
	}
	tag := openTag{written: s.name()}
	if tag.written == "" || s.rest != "" && !strings.ContainsAny(s.rest[:1], " \t\n/>") {
		return xml.Name{}, nil
	}
	if len(s.rest) > 1 && s.rest[0] == '/' && s.rest[1] != '>' {
		return xml.Name{}, nil // an IRI that opens a Turtle file, as <info:fedora/a:1> does
	}
	err := s.attributes(&tag)
	return tag.resolve(tag.written, false), err
}

var declaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)`)

func declaredEncoding(data []byte) string {
	if match := declaration.FindSubmatch(data[:min(len(data), 256)]); match != nil {
		return string(match[1])
	}
	return ""
}

var (
	printable = ascii.Except("")
	allowed   = printable.With(func(c byte) bool { return c >= ' ' || c == '\n' || c == '\t' })
)

// clean makes every line end a line feed and takes out the characters that
// XML forbids.
func clean(text string) string {
	for _, nonCharacter := range []string{"\ufffe", "\uffff"} {
		text = strings.ReplaceAll(text, nonCharacter, "")
	}
	var out strings.Builder
	done := 0
	for i := allowed.Span(text); i < len(text); i += 1 + allowed.Span(text[i+1:]) {
		c := text[i]
		if done == 0 {
			out.Grow(len(text))
		}
		out.WriteString(text[done:i])
		done = i + 1
		if c != '\r' {
			out.WriteString(standIn(rune(c)))
		} else if !strings.HasPrefix(text[done:], "\n") {
			out.WriteByte('\n')
		}
	}
	if done == 0 {
		return text
	}
	out.WriteString(text[done:])
	return out.String()
}

// standIn returns what replaces a forbidden character. Word processors break
// lines and pages with two of them, and the words on each side must stay apart.
func standIn(r rune) string {
	if r == '\v' || r == '\f' {
		return " "
	}
	return ""
}
