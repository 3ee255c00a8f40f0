package pcdm

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/encoding/rdf"
)

// WriteTurtle writes the same triples as [Graph.WriteJSONLD], as Turtle.
func (g Graph) WriteTurtle(w io.Writer) error {
	t := triples{}
	for _, node := range g {
		for _, class := range node.Types {
			t.add(node.IRI, ld.RDFType, Object{IRI: expand(class)})
		}
		for _, s := range node.Statements {
			t.add(node.IRI, s.Predicate, s.Object)
		}
	}
	prefixes := Prefixes()
	prefixes["rdf"], prefixes["relators"] = rdfSyntax, relators
	return rdf.WriteTurtle(w, t.list, prefixes)
}

type triples struct {
	list []rdf.Triple
}

func (t *triples) add(subject, predicate string, o Object) {
	var object ld.Node
	switch {
	case o.IRI != "":
		object = ld.NewIRI(o.IRI)
	case o.Number > 0:
		object = ld.NewLiteral(strconv.FormatInt(o.Number, 10), ld.XSDInteger, "")
	case o.Language != "":
		object = ld.NewLiteral(o.Text, ld.RDFLangString, strings.ToLower(o.Language))
	default:
		object = ld.NewLiteral(o.Text, cmp.Or(o.Datatype, ld.XSDString), "")
	}
	t.list = append(t.list, rdf.Triple{Subject: ld.NewIRI(subject), Predicate: ld.NewIRI(expand(predicate)), Object: object})
	if o.IRI != "" && o.Text != "" {
		t.add(o.IRI, "rdfs:label", Object{Text: o.Text, Language: o.Language})
	}
}
