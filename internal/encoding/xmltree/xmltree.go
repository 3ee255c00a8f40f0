// Package xmltree reads an XML file, as exports and editors really write it,
// into a tree of elements that know their lines.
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
	root, _, err := parse(name, data)
	return root, err
}

// Read is Parse for callers that gather findings: besides any error, it gives
// notice of an encoding that had to be guessed.
func Read(name string, data []byte) (*Node, finding.List) {
	root, enc, err := parse(name, data)
	if err != nil {
		return nil, finding.List{malformedXML.From(finding.Place{File: name}, err)}
	}
	return root, enc.Notice(name)
}

func parse(name string, data []byte) (*Node, charset.Encoding, error) {
	if len(data) > limit.MetadataBytes {
		return nil, charset.Encoding{}, limit.Exceeded.At(finding.Place{File: name},
			"the file is larger than %d MB", limit.MetadataBytes>>20)
	}
	text, enc := charset.DecodeAs(data, declaredEncoding(data))
	root, err := newParser(name, text).document()
	return root, enc, err
}

// Root returns the name of the root element, given a file's first bytes. It is
// zero when they are not XML.
func Root(head []byte) xml.Name {
	p := newParser("", charset.Head(head))
	if p.misc() != nil || !p.skip("<") {
		return xml.Name{}
	}
	written := p.name()
	if written == "" || p.rest != "" && !strings.ContainsAny(p.rest[:1], " \t\n/>") {
		return xml.Name{}
	}
	if len(p.rest) > 1 && p.rest[0] == '/' && p.rest[1] != '>' {
		return xml.Name{} // an IRI that opens a Turtle file, as <info:fedora/a:1> does
	}
	var root Node
	_ = p.attributes(&root) // the head may end inside the tag
	// A name that shared the text would keep it in memory, for every file of OCR.
	name := root.resolve(written, false)
	return xml.Name{Space: strings.Clone(name.Space), Local: strings.Clone(name.Local)}
}

var declaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)`)

func declaredEncoding(data []byte) string {
	if match := declaration.FindSubmatch(data[:min(len(data), 256)]); match != nil {
		return string(match[1])
	}
	return ""
}

var printable = ascii.Except("")

// clean makes every line end a line feed and takes out the characters that
// XML forbids.
func clean(text string) string {
	for _, nonCharacter := range []string{"\ufffe", "\uffff"} {
		text = strings.ReplaceAll(text, nonCharacter, "")
	}
	var out strings.Builder
	done := 0
	for i := printable.Span(text); i < len(text); i += 1 + printable.Span(text[i+1:]) {
		c := text[i]
		if c >= ' ' || c == '\n' || c == '\t' {
			continue
		}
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
