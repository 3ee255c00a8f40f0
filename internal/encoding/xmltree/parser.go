package xmltree

import (
	"encoding/xml"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/ascii"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
)

type parser struct {
	file string
	text string // the whole document
	rest string // the end of text, yet to be read

	line, counted int // text[counted] is on that line

	entities map[string]string // declared in the document type
	expanded int               // bytes that they have added

	siblings []*Node    // children of the open elements, innermost last
	attrs    []xml.Attr // of the tag being read
}

func newParser(file, text string) *parser {
	text = clean(text)
	return &parser{file: file, text: text, rest: text, line: 1}
}

// place returns the line that has been reached.
func (p *parser) place() finding.Place {
	reached := len(p.text) - len(p.rest)
	p.line += strings.Count(p.text[p.counted:reached], "\n")
	p.counted = reached
	return finding.Place{File: p.file, Line: p.line}
}

func (p *parser) malformed(format string, args ...any) finding.Finding {
	return malformedXML.At(p.place(), format, args...)
}

func (p *parser) skip(prefix string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, prefix)
	return found
}

func (p *parser) skipSpace() {
	for p.rest != "" && p.rest[0] <= ' ' {
		p.rest = p.rest[1:]
	}
}

// until reads past end and returns what came before it.
func (p *parser) until(end, what string) (string, error) {
	before, after, found := strings.Cut(p.rest, end)
	if !found {
		return "", p.malformed("%s is never closed with %s", what, end)
	}
	p.rest = after
	return before, nil
}

// name reads a name with at most one prefix, or returns "".
func (p *parser) name() string {
	end := nameLength(p.rest)
	if end > 0 && strings.HasPrefix(p.rest[end:], ":") {
		if local := nameLength(p.rest[end+1:]); local > 0 {
			end += 1 + local
		}
	}
	name := p.rest[:end]
	p.rest = p.rest[end:]
	return name
}

func nameLength(text string) int {
	for i, r := range text {
		switch {
		case r >= 'a' && r <= 'z', r >= 'A' && r <= 'Z', r == '_':
		case i > 0 && (r >= '0' && r <= '9' || r == '-' || r == '.' || r == '·'):
		case r >= 'À' && (unicode.IsLetter(r) || i > 0 && unicode.IsMark(r)):
		default:
			return i
		}
	}
	return len(text)
}

// glimpse returns the next few characters, to quote in a message.
func (p *parser) glimpse() string {
	text, _, _ := strings.Cut(p.rest[:min(len(p.rest), 24)], "\n")
	for !utf8.ValidString(text) {
		text = text[:len(text)-1]
	}
	return text
}

func (p *parser) document() (*Node, error) {
	if err := p.misc(); err != nil {
		return nil, err
	}
	if p.rest == "" {
		return nil, p.malformed("the file holds no element")
	}
	if !p.skip("<") {
		return nil, p.malformed("%q comes before the first element", p.glimpse())
	}
	root, err := p.element(nil, 1)
	if err != nil {
		return nil, err
	}
	if err := p.misc(); err != nil {
		return nil, err
	}
	if p.rest != "" {
		return nil, p.malformed("%q follows the end of the root element <%s>", p.glimpse(), root.Name.Local)
	}
	return root, nil
}

// misc reads what may stand before and after the root element.
func (p *parser) misc() (err error) {
	for found := true; found && err == nil; {
		p.rest = strings.TrimLeft(p.rest, " \t\n\ufeff")
		if p.skip("<!DOCTYPE") || p.skip("<!doctype") {
			err = p.doctype()
		} else {
			found, err = p.aside()
		}
	}
	return err
}

// aside reads a comment or a processing instruction, if one comes next.
func (p *parser) aside() (found bool, err error) {
	switch {
	case p.skip("<!--"):
		_, err = p.until("-->", "a comment")
	case p.skip("<?"):
		_, err = p.until("?>", "a declaration")
	default:
		return false, nil
	}
	return true, err
}

// element reads an element whose "<" has been read.
func (p *parser) element(scope *binding, depth int) (*Node, error) {
	if depth > limit.Nesting {
		return nil, limit.Exceeded.At(p.place(), "elements are nested more than %d deep", limit.Nesting)
	}
	n := &Node{Line: p.place().Line, scope: scope}
	written := p.name()
	if written == "" || strings.HasPrefix(written, "xmlns:") {
		return nil, p.malformed("%q is not a tag", "<"+written+p.glimpse()).Mend("write a < in text as &lt;")
	}
	if err := p.attributes(n); err != nil {
		return nil, err
	}
	n.Name = n.resolve(written, false)
	switch {
	case p.skip("/>"):
		return n, nil
	case p.skip(">"):
		return n, p.content(n, written, depth)
	case p.rest == "":
		return nil, p.malformed("the file ends inside the tag <%s>", written)
	}
	return nil, p.malformed("%q is out of place in the tag <%s>", p.glimpse(), written)
}

// attributes reads the attributes and namespace declarations of a start tag.
func (p *parser) attributes(n *Node) error {
	p.attrs = p.attrs[:0]
	for {
		p.skipSpace()
		written := p.name()
		if written == "" {
			break
		}
		value, err := p.value(written)
		if err != nil {
			return err
		}
		switch prefix, isBinding := strings.CutPrefix(written, "xmlns:"); {
		case written == "xmlns":
			n.scope = n.scope.with("", value)
		case !isBinding:
			p.attrs = append(p.attrs, xml.Attr{Name: xml.Name{Local: written}, Value: value})
		case value != "":
			n.scope = n.scope.with(prefix, value)
		}
	}
	if len(p.attrs) > limit.Attributes || n.scope != nil && n.scope.count > limit.Attributes {
		return limit.Exceeded.At(p.place(), "an element has more than %d attributes or namespaces", limit.Attributes)
	}
	for i, attr := range p.attrs {
		name := n.resolve(attr.Name.Local, true)
		if slices.ContainsFunc(p.attrs[:i], func(a xml.Attr) bool { return a.Name == name }) {
			return p.malformed("the attribute %s is given twice", attr.Name.Local)
		}
		p.attrs[i].Name = name
	}
	n.Attrs = append(n.Attrs, p.attrs...)
	return nil
}

// plainValue is what stands for itself in an attribute, as nearly all of OCR does.
var plainValue = ascii.Except("<&")

// value reads what follows an attribute's name.
func (p *parser) value(name string) (string, error) {
	p.skipSpace()
	assigned := p.skip("=")
	p.skipSpace()
	if !assigned || !p.atQuote() {
		return "", p.malformed("the attribute %s has no value in quotes", name)
	}
	end := strings.IndexByte(p.rest[1:], p.rest[0]) + 1
	if end > 0 && plainValue.Span(p.rest[:end]) == end {
		value := p.rest[1:end]
		p.rest = p.rest[end+1:]
		return value, nil
	}
	if end == 0 || strings.Contains(p.rest[:end], "<") {
		return "", p.malformed("the value of the attribute %s holds a < or lacks its closing quote", name)
	}
	raw := p.rest[1:end]
	value, err := p.unescape(strings.ReplaceAll(strings.ReplaceAll(raw, "\n", " "), "\t", " "))
	p.rest = p.rest[end+1:]
	return value, err
}

func (p *parser) atQuote() bool { return p.rest != "" && (p.rest[0] == '"' || p.rest[0] == '\'') }

// content reads what is inside an element, and its end tag.
func (p *parser) content(n *Node, written string, depth int) (err error) {
	first, text := len(p.siblings), &n.text
	for {
		*text, err = p.characters()
		if err != nil {
			return err
		}
		if p.skip("</") {
			break
		}
		if !p.skip("<") {
			return p.malformed("the file ends before <%s>, opened on line %d, is closed", written, n.Line)
		}
		child, err := p.element(n.scope, depth+1)
		if err != nil {
			return err
		}
		p.siblings, text = append(p.siblings, child), &child.tail
	}
	n.Children = append(n.Children, p.siblings[first:]...)
	p.siblings = p.siblings[:first]

	if closed := p.name(); closed != written {
		return p.malformed("<%s>, opened on line %d, is closed by </%s>", written, n.Line, closed)
	}
	p.skipSpace()
	if !p.skip(">") {
		return p.malformed("the end tag </%s> lacks its >", written)
	}
	return nil
}

// characters reads up to the next tag, through comments and CDATA sections.
func (p *parser) characters() (string, error) {
	var earlier []byte
	for {
		raw, _, _ := strings.Cut(p.rest, "<")
		text, err := p.unescape(raw)
		if err != nil {
			return "", err
		}
		p.rest = p.rest[len(raw):]
		var section string
		more := p.skip("<![CDATA[")
		if more {
			section, err = p.until("]]>", "a CDATA section")
		} else {
			more, err = p.aside()
		}
		switch {
		case err != nil:
			return "", err
		case !more:
			return string(earlier) + text, nil
		}
		earlier = append(append(earlier, text...), section...)
	}
}
