package rdf

import (
	"encoding/xml"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// ReadXML reads an RDF/XML file. Its error is a finding.Finding.
func ReadXML(name string, data []byte) ([]Triple, error) {
	root, err := xmltree.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return FromXML(root), nil
}

// FromXML reads the RDF/XML at an element, which is rdf:RDF or one description.
// It reads for the evident meaning, and does not validate. A nil root holds
// nothing.
func FromXML(root *xmltree.Node) []Triple {
	var r xmlReader
	switch {
	case root == nil:
	case isSyntax(root.Name, "RDF"):
		outer := scope{}.enter(root)
		for _, child := range root.Children {
			r.node(child, outer)
		}
	default:
		r.node(root, scope{})
	}
	return r.triples
}

// A scope is what an element inherits from those around it.
type scope struct{ base, language string }

func (s scope) enter(e *xmltree.Node) scope {
	for _, attr := range e.Attrs {
		switch attr.Name {
		case xml.Name{Space: xmlNamespace, Local: "lang"}:
			s.language = strings.Clone(attr.Value)
		case xml.Name{Space: xmlNamespace, Local: "base"}:
			s.base = resolve(s.base, attr.Value)
		}
	}
	return s
}

func (s scope) iri(reference string) ld.Node { return ld.NewIRI(resolve(s.base, reference)) }

// isSyntax reports whether a name is one of RDF's own. Older files leave off the
// prefix, and excerpts its declaration.
func isSyntax(name xml.Name, locals ...string) bool {
	return (name.Space == ld.RDFSyntaxNS || name.Space == "rdf" || name.Space == "") && slices.Contains(locals, name.Local)
}

// syntax returns the value of one of RDF's own attributes.
func syntax(e *xmltree.Node, local string) (string, bool) {
	for _, attr := range e.Attrs {
		if isSyntax(attr.Name, local) {
			return strings.Clone(strings.TrimSpace(attr.Value)), true
		}
	}
	return "", false
}

// isProperty reports whether an attribute makes a statement.
func isProperty(attr xml.Attr) bool {
	return attr.Name.Space != "" && attr.Name.Space != xmlNamespace &&
		!isSyntax(attr.Name, "about", "ID", "nodeID", "resource", "datatype", "parseType")
}

type xmlReader struct{ document }

// node reads an element that describes something, and returns that thing.
func (r *xmlReader) node(e *xmltree.Node, in scope) ld.Node {
	in = in.enter(e)
	var subject ld.Node
	if id, ok := syntax(e, "ID"); ok {
		subject = in.iri("#" + id)
	} else if named := r.named(e, "about", in); named != nil {
		subject = named
	} else {
		subject = r.blank()
	}
	if !isSyntax(e.Name, "Description") {
		r.add(subject, ld.RDFType, ld.NewIRI(e.Name.Space+e.Name.Local), e.Line)
	}
	r.attributes(subject, e, in)
	r.properties(subject, e, in)
	return subject
}

// named returns what an element names by the attribute or by rdf:nodeID, or nil.
func (r *xmlReader) named(e *xmltree.Node, attribute string, in scope) ld.Node {
	if reference, ok := syntax(e, attribute); ok {
		return in.iri(reference)
	}
	if label, ok := syntax(e, "nodeID"); ok {
		return r.labelled(label)
	}
	return nil
}

func (r *xmlReader) attributes(subject ld.Node, e *xmltree.Node, in scope) {
	for _, attr := range e.Attrs {
		switch predicate := attr.Name.Space + attr.Name.Local; {
		case predicate == ld.RDFType:
			r.add(subject, predicate, in.iri(strings.Clone(attr.Value)), e.Line)
		case isProperty(attr):
			r.add(subject, predicate, literal(strings.Clone(attr.Value), "", in.language), e.Line)
		}
	}
}

func (r *xmlReader) properties(subject ld.Node, e *xmltree.Node, outer scope) {
	members := 0
	for _, child := range e.Children {
		in := outer.enter(child)
		predicate := child.Name.Space + child.Name.Local
		if isSyntax(child.Name, "li") {
			members++
			predicate = ld.RDFSyntaxNS + "_" + strconv.Itoa(members)
		}
		// The triple takes its place before those nested in its object.
		i := len(r.triples)
		r.add(subject, predicate, nil, child.Line)
		objects := r.objects(child, in)
		r.triples[i].Object = objects[0]
		for _, object := range objects[1:] {
			r.add(subject, predicate, object, child.Line)
		}
		if id, ok := syntax(child, "ID"); ok {
			r.reify(in.iri("#"+id), r.triples[i])
		}
	}
}

// objects returns the value of a property element. There is more than one only
// where a file puts several descriptions in it, which the grammar forbids.
func (r *xmlReader) objects(e *xmltree.Node, in scope) []ld.Node {
	parseType, _ := syntax(e, "parseType")
	switch {
	case parseType == "Resource":
		object := r.blank()
		r.properties(object, e, in)
		return []ld.Node{object}
	case parseType == "Collection":
		return []ld.Node{r.list(r.nodes(e, in), e.Line)}
	case parseType != "":
		return []ld.Node{literal(markup(e), ld.RDFXMLLiteral, "")}
	case len(e.Children) > 0:
		return r.nodes(e, in)
	}
	return []ld.Node{r.leaf(e, in)}
}

func (r *xmlReader) nodes(e *xmltree.Node, in scope) []ld.Node {
	nodes := make([]ld.Node, len(e.Children))
	for i, child := range e.Children {
		nodes[i] = r.node(child, in)
	}
	return nodes
}

// leaf returns the value of a property element that has no children.
func (r *xmlReader) leaf(e *xmltree.Node, in scope) ld.Node {
	object := r.named(e, "resource", in)
	if object == nil && slices.ContainsFunc(e.Attrs, isProperty) && e.Text() == "" {
		object = r.blank()
	}
	if object != nil {
		r.attributes(object, e, in)
		return object
	}
	var text strings.Builder
	for run := range e.Content() {
		text.WriteString(run)
	}
	datatype, typed := syntax(e, "datatype")
	if typed {
		datatype = resolve(in.base, datatype)
	}
	return literal(text.String(), datatype, in.language)
}

// reify describes a triple as a statement with a name of its own.
func (r *xmlReader) reify(name ld.Node, t Triple) {
	r.add(name, ld.RDFType, ld.NewIRI(ld.RDFSyntaxNS+"Statement"), t.Line)
	r.add(name, ld.RDFSyntaxNS+"subject", t.Subject, t.Line)
	r.add(name, ld.RDFSyntaxNS+"predicate", t.Predicate, t.Line)
	r.add(name, ld.RDFObject, t.Object, t.Line)
}

// markup returns an element's content as XML.
func markup(e *xmltree.Node) string {
	var out strings.Builder
	for text, child := range e.Content() {
		_ = xml.EscapeText(&out, []byte(text)) // a Builder does not fail
		out.WriteString(strings.TrimSpace(strings.TrimPrefix(string(child.Bytes()), xml.Header)))
	}
	return out.String()
}
