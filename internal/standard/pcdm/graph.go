// Package pcdm describes works and collections in the Portland Common Data
// Model. A site publishes the graphs of its public catalog; a preservation bag
// holds those of the full one.
package pcdm

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

var namespaces = Prefixes()

// expand returns the whole IRI of a name that may have one of the [Prefixes].
func expand(name string) string {
	if prefix, local, _ := strings.Cut(name, ":"); namespaces[prefix] != "" {
		return namespaces[prefix] + local
	}
	return name
}

// Prefixes returns the prefixes that graphs use, with their namespaces.
func Prefixes() map[string]string {
	return map[string]string{
		"dcterms":     "http://purl.org/dc/terms/",
		"ebucore":     "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#",
		"edm":         "http://www.europeana.eu/schemas/edm/",
		"fedora":      "http://fedora.info/definitions/v4/repository#",
		"iana":        "http://www.iana.org/assignments/relation/",
		"identifiers": "http://id.loc.gov/vocabulary/identifiers/",
		"ore":         "http://www.openarchives.org/ore/terms/",
		"pcdm":        "http://pcdm.org/models#",
		"pcdmff":      "http://pcdm.org/file-format-types#",
		"pcdmuse":     "http://pcdm.org/use#",
		"pcdmworks":   "http://pcdm.org/works#",
		"premis":      "http://www.loc.gov/premis/rdf/v1#",
		"rdfs":        "http://www.w3.org/2000/01/rdf-schema#",
		"schema":      "http://schema.org/",
		"wgs84":       "http://www.w3.org/2003/01/geo/wgs84_pos#",
	}
}

// A Graph is a list of nodes, the one that it is about first.
type Graph []*Node

// A Node is a resource with what is said of it. Types and predicates are
// whole IRIs, or are shortened with one of the [Prefixes].
type Node struct {
	IRI        string
	Types      []string
	Statements []Statement // those with one predicate stand together

	notes []*Node // about its statements, until they join the graph
}

// A Statement is one thing that is said of a node.
type Statement struct {
	Predicate string
	Object    Object
}

// An Object is a resource if it has an IRI, and Text is then its label.
// Otherwise it is a whole number, if Number is above 0, or else text.
type Object struct {
	IRI      string
	Text     string
	Language string
	Datatype string // of text with no language, if it is not plain
	Number   int64
}

// newNode returns one with room for about so many statements.
func newNode(iri string, room int, types ...string) *Node {
	return &Node{IRI: iri, Types: types, Statements: make([]Statement, 0, room)}
}

// Add says more of a node. Objects that are the zero value are left out.
func (n *Node) Add(predicate string, object Object) {
	if object == (Object{}) {
		return
	}
	at := len(n.Statements)
	for i, s := range slices.Backward(n.Statements) {
		if s.Predicate == predicate {
			at = i + 1
			break
		}
	}
	n.Statements = slices.Insert(n.Statements, at, Statement{predicate, object})
}

// WriteContext writes the JSON-LD context as a document of its own.
func WriteContext(buffer *bytes.Buffer) {
	w := jsonw.New(buffer).Open('{').Key("@context")
	writePrefixes(w)
	w.Close('}')
	buffer.WriteByte('\n')
}

func writePrefixes(w *jsonw.Writer) {
	prefixes := Prefixes()
	w.Open('{')
	for _, prefix := range slices.Sorted(maps.Keys(prefixes)) {
		w.Key(prefix).String(prefixes[prefix])
	}
	w.Close('}')
}

// WriteJSONLD writes the graph as JSON-LD. It refers to the context at a URL,
// or holds the context itself if that is "".
func (g Graph) WriteJSONLD(buffer *bytes.Buffer, context string) {
	w := jsonw.New(buffer).Open('{').Key("@context")
	if context == "" {
		writePrefixes(w)
	} else {
		w.String(context)
	}
	w.Key("@graph").Open('[')
	for _, node := range g {
		node.write(w)
	}
	w.Close(']').Close('}')
	buffer.WriteByte('\n')
}

func (n *Node) write(w *jsonw.Writer) {
	w.Open('{').Key("@id").String(n.IRI).Key("@type").Open('[')
	for _, class := range n.Types {
		w.String(class)
	}
	w.Close(']')
	for i, s := range n.Statements {
		first := i == 0 || n.Statements[i-1].Predicate != s.Predicate
		last := i == len(n.Statements)-1 || n.Statements[i+1].Predicate != s.Predicate
		if first {
			w.Key(s.Predicate)
		}
		if first && !last {
			w.Open('[')
		}
		s.Object.write(w)
		if last && !first {
			w.Close(']')
		}
	}
	w.Close('}')
}

func (o Object) write(w *jsonw.Writer) {
	switch {
	case o.IRI != "":
		w.Open('{').Key("@id").String(o.IRI)
		if o.Text != "" {
			Object{Text: o.Text, Language: o.Language}.write(w.Key("rdfs:label"))
		}
		w.Close('}')
	case o.Number > 0:
		w.Int(o.Number)
	case o.Language != "":
		w.Open('{').Key("@value").String(o.Text).Key("@language").String(strings.ToLower(o.Language)).Close('}')
	case o.Datatype != "":
		w.Open('{').Key("@value").String(o.Text).Key("@type").String(o.Datatype).Close('}')
	default:
		w.String(o.Text)
	}
}
