// Package rdf reads Turtle, RDF/XML and JSON-LD into triples, and writes Turtle.
//
// Nodes are the values ld.IRI, ld.BlankNode and ld.Literal, never pointers:
// compare them with ==. A relative IRI in a document that states no base is left
// as it was written. Blank nodes are numbered afresh in each document, so those
// of two documents must not be mixed.
package rdf

import (
	"strconv"

	"github.com/piprate/json-gold/ld"
)

// A Triple is one statement.
type Triple struct {
	Subject, Predicate, Object ld.Node
	Line                       int // where the object is written; 0 when that is not known
}

// A document gathers triples as they are read.
type document struct {
	triples []Triple
	labels  map[string]ld.Node // blank nodes by the names that the document gives them
	blanks  int
}

func (d *document) add(subject ld.Node, predicate string, object ld.Node, line int) {
	d.triples = append(d.triples, Triple{subject, ld.NewIRI(predicate), object, line})
}

func (d *document) blank() ld.Node {
	d.blanks++
	return ld.NewBlankNode("_:b" + strconv.Itoa(d.blanks))
}

func (d *document) labelled(label string) ld.Node {
	if d.labels == nil {
		d.labels = map[string]ld.Node{}
	}
	if d.labels[label] == nil {
		d.labels[label] = d.blank()
	}
	return d.labels[label]
}

// list links items into an RDF collection, and returns its head.
func (d *document) list(items []ld.Node, line int) ld.Node {
	cells := make([]ld.Node, len(items)+1)
	for i := range items {
		cells[i] = d.blank()
	}
	cells[len(items)] = ld.NewIRI(ld.RDFNil)
	for i, item := range items {
		d.add(cells[i], ld.RDFFirst, item, line)
		d.add(cells[i], ld.RDFRest, cells[i+1], line)
	}
	return cells[0]
}

// literal returns text with a datatype, else a language, else neither.
func literal(text, datatype, language string) ld.Node {
	if datatype == "" && language != "" {
		return ld.NewLiteral(text, ld.RDFLangString, language)
	}
	return ld.NewLiteral(text, datatype, "")
}
