package xmltree

import (
	"encoding/xml"
	"iter"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// A Scanner reads the elements of a document in order, and keeps only the last.
// Its strings share the document's memory.
type Scanner struct {
	parser
	err  error     // the first, after which nothing is read
	open []openTag // innermost last

	before  string // the text in front of the last tag
	element xml.Name
	attrs   []xml.Attr
	empty   bool // the last tag ended with />, and its element is yet to be closed
}

// An openTag is the start tag of an element that has not ended.
type openTag struct {
	written string
	offset  int
	scope   *binding
}

// Name returns the local name of the element that has been reached.
func (s *Scanner) Name() string { return s.element.Local }

// Text returns the untrimmed text in front of the last tag, be that a start or an end.
func (s *Scanner) Text() string { return s.before }

// Attr returns the trimmed value of an attribute of the element that has been reached, or "".
func (s *Scanner) Attr(local string) string { return attribute(s.attrs, local) }

// Children moves to each child of the element in turn, and yields its local
// name. What the caller does not read of a child is passed over.
func (s *Scanner) Children() iter.Seq[string] {
	return func(yield func(string) bool) {
		for depth := len(s.open); s.child(depth); {
			if !yield(s.element.Local) {
				return
			}
		}
	}
}

// child moves to the next child of the element that is open at a depth, or else past its end.
func (s *Scanner) child(depth int) bool {
	for s.err == nil && len(s.open) >= depth {
		inside := len(s.open)
		s.err = s.next()
		if s.err == nil && inside == depth && len(s.open) > depth {
			return true
		}
	}
	return false
}

// document reads all there is, and calls read at the root element.
func (s *Scanner) document(read func(*Scanner)) error {
	if err := s.misc(); err != nil {
		return err
	}
	if s.rest == "" {
		return s.malformed("the file holds no element")
	}
	if !s.skip("<") {
		return s.malformed("%q comes before the first element", s.glimpse())
	}
	if err := s.startTag(); err != nil {
		return err
	}
	root := s.element.Local
	read(s)
	for s.child(1) {
	}
	if s.err == nil {
		s.err = s.misc()
	}
	if s.err == nil && s.rest != "" {
		return s.malformed("%q follows the end of the root element <%s>", s.glimpse(), root)
	}
	return s.err
}

// next opens or closes one element.
func (s *Scanner) next() (err error) {
	if s.empty {
		s.before, s.empty, s.open = "", false, s.open[:len(s.open)-1]
		return nil
	}
	s.before, err = s.characters()
	switch {
	case err != nil:
		return err
	case s.skip("</"):
		return s.endTag()
	case s.skip("<"):
		return s.startTag()
	}
	tag := s.innermost()
	return s.malformed("the file ends before <%s>, opened on line %d, is closed", tag.written, s.lineAt(tag.offset))
}

func (s *Scanner) innermost() *openTag { return &s.open[len(s.open)-1] }

// startTag reads a tag whose "<" has been read.
func (s *Scanner) startTag() error {
	if len(s.open) == limit.Nesting {
		return limit.Exceeded.At(s.place(), "elements are nested more than %d deep", limit.Nesting)
	}
	tag := openTag{offset: s.offset()}
	if len(s.open) > 0 {
		tag.scope = s.innermost().scope
	}
	tag.written = s.name()
	if tag.written == "" || strings.HasPrefix(tag.written, "xmlns:") {
		return s.malformed("%q is not a tag", "<"+tag.written+s.glimpse()).Mend("write a < in text as &lt;")
	}
	err := s.attributes(&tag)
	s.element, s.open, s.empty = tag.resolve(tag.written, false), append(s.open, tag), s.skip("/>")
	switch {
	case err != nil, s.empty, s.skip(">"):
		return err
	case s.rest == "":
		return s.malformed("the file ends inside the tag <%s>", tag.written)
	}
	return s.malformed("%q is out of place in the tag <%s>", s.glimpse(), tag.written)
}

// attributes reads the attributes and namespace declarations of a start tag.
func (s *Scanner) attributes(tag *openTag) (err error) {
	attrs, plain := s.attrs[:0], true
	for {
		written, value, rest := cutPlain(trimSpace(s.rest))
		s.rest = rest
		if written == "" {
			written = s.name()
			if written == "" {
				break
			}
			plain = false
			value, err = s.value(written)
			if err != nil {
				return err
			}
		}
		switch prefix, isBinding := strings.CutPrefix(written, "xmlns:"); {
		case written == "xmlns":
			tag.scope = tag.scope.with("", value)
		case !isBinding:
			attrs = append(attrs, xml.Attr{Name: xml.Name{Local: written}, Value: value})
		case value != "":
			tag.scope = tag.scope.with(prefix, value)
		}
	}
	s.attrs = attrs
	if len(attrs) > limit.Attributes || tag.scope != nil && tag.scope.count > limit.Attributes {
		return limit.Exceeded.At(s.place(), "an element has more than %d attributes or namespaces", limit.Attributes)
	}
	var seen uint64 // a bit for each name, which few others share
	for i := range attrs {
		name := &attrs[i].Name
		written := name.Local
		if !plain {
			*name = tag.resolve(written, true)
		}
		bit := uint64(1) << ((int(name.Local[0]) + 5*len(name.Local)) % 64)
		if seen&bit != 0 && slices.ContainsFunc(attrs[:i], func(a xml.Attr) bool { return a.Name == *name }) {
			return s.malformed("the attribute %s is given twice", written)
		}
		seen |= bit
	}
	return nil
}

// endTag reads a tag whose "</" has been read.
func (s *Scanner) endTag() error {
	tag := s.innermost()
	if closed := s.name(); closed != tag.written {
		return s.malformed("<%s>, opened on line %d, is closed by </%s>", tag.written, s.lineAt(tag.offset), closed)
	}
	s.skipSpace()
	if !s.skip(">") {
		return s.malformed("the end tag </%s> lacks its >", tag.written)
	}
	s.open = s.open[:len(s.open)-1]
	return nil
}
