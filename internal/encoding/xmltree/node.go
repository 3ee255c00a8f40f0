package xmltree

import (
	"encoding/xml"
	"iter"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Node is an element. Its methods match local names, in any namespace, and
// treat a nil Node as an empty one, so that calls can be chained. The strings
// that they return are copies, which do not keep the document in memory.
type Node struct {
	Name     xml.Name   // Space is the namespace, or a prefix that was never declared
	Attrs    []xml.Attr // without namespace declarations
	Children []*Node
	Line     int // of the start tag

	text  string // before the first child
	tail  string // between the end tag and the parent's next tag
	scope *binding
}

// A builder makes a tree of what a Scanner reads.
type builder struct {
	root     *Node
	siblings []*Node // children of the open elements, innermost last
}

func (b *builder) build(s *Scanner) { b.root = b.node(s) }

func (b *builder) node(s *Scanner) *Node {
	tag := s.innermost()
	n := &Node{Name: s.element, Attrs: append([]xml.Attr(nil), s.attrs...), Line: s.lineAt(tag.offset), scope: tag.scope}
	first, text := len(b.siblings), &n.text
	for range s.Children() {
		*text = s.before
		child := b.node(s)
		b.siblings, text = append(b.siblings, child), &child.tail
	}
	*text = s.before
	n.Children = append(n.Children, b.siblings[first:]...)
	b.siblings = b.siblings[:first]
	return n
}

// Attr returns the trimmed value of an attribute, or "".
func (n *Node) Attr(local string) string {
	if n == nil {
		return ""
	}
	return strings.Clone(attribute(n.Attrs, local))
}

func attribute(attrs []xml.Attr, local string) string {
	for i := range attrs {
		if attrs[i].Name.Local == local {
			return tidy(attrs[i].Value)
		}
	}
	return ""
}

// Child returns the first child with the name, or nil.
func (n *Node) Child(local string) *Node {
	for child := range n.All(local) {
		return child
	}
	return nil
}

// All yields the direct children with the name.
func (n *Node) All(local string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for _, child := range n.Children {
			if child.Name.Local == local && !yield(child) {
				return
			}
		}
	}
}

// Path returns every element reached by names such as "subject/name/namePart".
func (n *Node) Path(path string) []*Node {
	reached := []*Node{n}
	for local := range strings.SplitSeq(path, "/") {
		var next []*Node
		for _, parent := range reached {
			next = slices.AppendSeq(next, parent.All(local))
		}
		reached = next
	}
	return reached
}

// Descendants yields the elements with the name at any depth below n, in
// document order.
func (n *Node) Descendants(local string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n != nil {
			n.descend(local, yield)
		}
	}
}

func (n *Node) descend(local string, yield func(*Node) bool) bool {
	for _, child := range n.Children {
		if child.Name.Local == local && !yield(child) || !child.descend(local, yield) {
			return false
		}
	}
	return true
}

// Content yields mixed content in order: either a run of text, untrimmed, with
// a nil Node, or "" with a child.
func (n *Node) Content() iter.Seq2[string, *Node] {
	return func(yield func(string, *Node) bool) {
		if n == nil || n.text != "" && !yield(n.text, nil) {
			return
		}
		for _, child := range n.Children {
			if !yield("", child) || child.tail != "" && !yield(child.tail, nil) {
				return
			}
		}
	}
}

// Text returns all the text inside the element, trimmed and in NFC.
func (n *Node) Text() string { return n.gather(true) }

// OwnText is Text without the text of the element's children.
func (n *Node) OwnText() string { return n.gather(false) }

func (n *Node) gather(deep bool) string {
	if n == nil {
		return ""
	}
	if len(n.Children) == 0 {
		return strings.Clone(tidy(n.text))
	}
	return tidy(string(n.appendText(nil, deep)))
}

func (n *Node) appendText(text []byte, deep bool) []byte {
	text = append(text, n.text...)
	for _, child := range n.Children {
		if deep {
			text = child.appendText(text, deep)
		}
		text = append(text, child.tail...)
	}
	return text
}

func tidy(text string) string {
	text = strings.TrimSpace(text)
	if printable.Span(text) == len(text) {
		return text
	}
	return norm.NFC.String(text)
}
