package xmltree

import (
	"encoding/xml"
	"strings"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// A binding gives a prefix its namespace, and leads to the bindings made
// before it. The prefix of the default namespace is "".
type binding struct {
	prefix, space string
	outer         *binding
	count         int // of this binding and the outer ones
}

func (b *binding) with(prefix, space string) *binding {
	inner := &binding{prefix: prefix, space: space, outer: b, count: 1}
	if b != nil {
		inner.count += b.count
	}
	return inner
}

// find returns the binding in force for a prefix, or nil.
func (b *binding) find(prefix string) *binding {
	for b != nil && b.prefix != prefix {
		b = b.outer
	}
	return b
}

// resolve splits a name as it is written in the tag. A prefix
// that was never declared is bound on the spot, so that Bytes declares it.
func (t *openTag) resolve(written string, isAttr bool) xml.Name {
	prefix, local, found := strings.Cut(written, ":")
	switch {
	case !found && isAttr:
		return xml.Name{Local: written}
	case !found:
		prefix, local = "", written
	case prefix == "xml":
		return xml.Name{Space: xmlNamespace, Local: local}
	}
	if b := t.scope.find(prefix); b != nil {
		return xml.Name{Space: b.space, Local: local}
	}
	space := customary(prefix)
	if prefix != "" {
		t.scope = t.scope.with(prefix, space)
	}
	return xml.Name{Space: space, Local: local}
}

// customary returns the namespace that an undeclared prefix stands for.
func customary(prefix string) string {
	switch prefix {
	case "xsi":
		return "http://www.w3.org/2001/XMLSchema-instance"
	case "xlink":
		return "http://www.w3.org/1999/xlink"
	case "mods":
		return "http://www.loc.gov/mods/v3"
	case "dc":
		return "http://purl.org/dc/elements/1.1/"
	case "dcterms":
		return "http://purl.org/dc/terms/"
	}
	return prefix
}

// spell is the reverse of resolve.
func (n *Node) spell(name xml.Name, isAttr bool) string {
	if name.Space == xmlNamespace {
		return "xml:" + name.Local
	}
	for b := n.scope; b != nil; b = b.outer {
		if b.space != name.Space || n.scope.find(b.prefix) != b {
			continue
		}
		if b.prefix != "" {
			return b.prefix + ":" + name.Local
		}
		if !isAttr {
			break
		}
	}
	return name.Local
}
