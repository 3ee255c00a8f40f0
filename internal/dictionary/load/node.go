package load

import (
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/encoding/yamldoc"
	"github.com/sammelband/sammelband/internal/finding"
)

// A node is an XML element with its includes resolved, or a YAML value under
// its key. A nil node reads as an empty one, so that calls can be chained.
type node struct {
	name     string // "" for an entry of a YAML list
	scalar   string
	element  *xmltree.Node
	children []*node
	place    finding.Place
}

func (n *node) list() []*node {
	if n == nil {
		return nil
	}
	return n.children
}

// all returns the nodes that a path of names leads to.
func (n *node) all(path ...string) []*node {
	var found []*node
	for _, child := range n.list() {
		switch {
		case child.name != path[0]:
		case len(path) == 1:
			found = append(found, child)
		default:
			found = append(found, child.all(path[1:]...)...)
		}
	}
	return found
}

// child returns the first node that a path of names leads to, or nil.
func (n *node) child(path ...string) *node {
	if found := n.all(path...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// below returns the nodes of a name at any depth, but none inside another.
func (n *node) below(name string) []*node {
	var found []*node
	for _, child := range n.list() {
		if child.name == name {
			found = append(found, child)
		} else {
			found = append(found, child.below(name)...)
		}
	}
	return found
}

func (n *node) text() string {
	switch {
	case n == nil:
		return ""
	case n.element != nil:
		return strings.Join(strings.Fields(n.element.Text()), " ")
	}
	return n.scalar
}

// texts returns a YAML value, or the entries of a list, without the empty ones.
func (n *node) texts() []string {
	if text := n.text(); text != "" {
		return []string{text}
	}
	var texts []string
	for _, entry := range n.list() {
		if text := entry.text(); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

func (n *node) attr(name string) string {
	if n == nil {
		return ""
	}
	return n.element.Attr(name)
}

// fromYAML keeps every scalar as it was typed, so that an example such as 007
// or 1.10 is not read as a number.
func fromYAML(doc *yamldoc.Document) *node {
	return (&yamlConverter{doc, map[string]*node{}}).convert(doc.Root)
}

type yamlConverter struct {
	doc     *yamldoc.Document
	anchors map[string]*node
}

func (c *yamlConverter) convert(value ast.Node) *node {
	n := &node{place: c.doc.Place(value)}
	switch value := value.(type) {
	case nil, *ast.NullNode:
	case *ast.TagNode:
		return c.convert(value.Value)
	case *ast.AnchorNode:
		n = c.convert(value.Value)
		c.anchors[value.Name.GetToken().Value] = n
	case *ast.AliasNode:
		if anchored := c.anchors[value.Value.GetToken().Value]; anchored != nil {
			n.scalar, n.children = anchored.scalar, anchored.children
		}
	case *ast.SequenceNode:
		for _, entry := range value.Values {
			n.children = append(n.children, c.convert(entry))
		}
	case *ast.MappingNode:
		n.children = c.entries(value)
	case *ast.LiteralNode:
		n.scalar = strings.TrimSpace(value.Value.Value)
	default:
		n.scalar = strings.TrimSpace(value.GetToken().Value)
	}
	return n
}

// entries returns a mapping's own keys, and then the others that it merges.
func (c *yamlConverter) entries(mapping *ast.MappingNode) []*node {
	var own, merged []*node
	for _, entry := range mapping.Values {
		child := c.convert(entry.Value)
		if !entry.Key.IsMergeKey() {
			child.name, child.place = entry.Key.GetToken().Value, c.doc.Place(entry.Key)
			own = append(own, child)
			continue
		}
		for _, inner := range child.children {
			if inner.name == "" {
				merged = append(merged, inner.children...)
			} else {
				merged = append(merged, inner)
			}
		}
	}
	taken := map[string]bool{}
	return slices.DeleteFunc(append(own, merged...), func(n *node) bool {
		repeated := taken[n.name]
		taken[n.name] = true
		return repeated
	})
}
