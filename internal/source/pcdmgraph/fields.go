package pcdmgraph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/extra"
	"github.com/sammelband/sammelband/internal/standard/mods"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
)

// meanings gives the terms of the predicates whose names do not tell them.
var meanings = map[string]catalog.Term{
	localID: catalog.Identifier, "schema:name": catalog.Title, "schema:caption": catalog.AltText,
	"schema:text": catalog.Transcript, "edm:hastype": catalog.Type, "edm:provider": catalog.Provider,
}

// housekeeping lists where Hyrax notes the account that made a record, and the
// file sets that stand for it, which may be private. Its own namespace has more.
var housekeeping = []string{"relators:dpt", "ebucore:hasrelatedimage", "ebucore:hasrelatedmediafragment"}

// fields returns what the graph says of a record, its titles first. A label
// serves as the title where there is none.
func (g *graph) fields(n *node) catalog.Fields {
	var fields catalog.Fields
	for _, s := range n.statements {
		if isStructural(s.term) || restrictionOf(s.term) != none || s.term == "rdfs:label" || s.term == localID && s.text == n.id {
			continue
		}
		if s.term != sameAs || s.text != g.sourceIRI(n) {
			g.addValue(&fields, n, s)
		}
	}
	if fields.First(catalog.Title) == "" {
		for s := range n.all("rdfs:label") {
			fields.Add(g.property(s), s.value())
		}
	}
	slices.SortStableFunc(fields, func(a, b catalog.Field) int { return rank(a) - rank(b) })
	return fields
}

const sameAs = "owl:sameas"

// sourceIRI returns the name that a resource had in its repository, or "" if that
// means nothing elsewhere. A bag that was made from there has a name of its own for it.
func (g *graph) sourceIRI(n *node) string {
	if former := n.text(sameAs); former != "" && g.bagged[n.doc] {
		return former
	}
	for _, local := range []string{"_:", "/", "arcp:", "http://localhost:", "http://localhost/"} {
		if strings.HasPrefix(n.iri, local) {
			return ""
		}
	}
	return n.iri
}

// addValue adds the value of a statement, or one for each note that tells more of it.
func (g *graph) addValue(fields *catalog.Fields, n *node, s statement) {
	noted := false
	for _, note := range n.notes {
		if !note.tellsOf(s) {
			continue
		}
		value, said := s.value(), extra.Said{}
		for text := range note.all("rdf:value") {
			value.Text, value.Language = text.text, text.language
		}
		for _, detail := range extra.Details() {
			said[detail] = note.text(own + extra.Prefix + string(detail))
		}
		fields.Add(g.restorer.Restore(g.property(s), value, said))
		noted = true
	}
	if !noted {
		fields.Add(g.property(s), s.value())
	}
}

// tellsOf reports whether a note is about a statement of its subject.
func (n *node) tellsOf(s statement) bool {
	for object := range n.all("rdf:object") {
		return object.text == s.text && object.node == s.node && strings.EqualFold(object.language, s.language) && n.text("rdf:predicate") == s.predicate
	}
	return false
}

func rank(f catalog.Field) int {
	if f.Term == catalog.Title {
		return 0
	}
	return 1
}

func (g *graph) property(s statement) *catalog.Property {
	if g.properties[s.predicate] == nil {
		g.properties[s.predicate] = newProperty(s)
	}
	return g.properties[s.predicate]
}

func newProperty(s statement) *catalog.Property {
	name := localName(s.predicate)
	p := catalog.NewProperty(name)
	switch prefix, _, _ := strings.Cut(s.term, ":"); {
	case s.term == "rdfs:label":
		p.Label, p.Term = "Title", catalog.Title
	case meanings[s.term] != "":
		p.Term = meanings[s.term]
		p.Label = catalog.Label(string(p.Term))
	case strings.Contains(s.predicate, "/"+address.Context+"#"): // a site's own, which no vocabulary has
		p.Term = ""
		if strings.HasPrefix(name, catalog.HiddenPrefix) {
			p.Exposure = catalog.Hidden
		}
	case prefix == "relators":
		role := mods.Relator(name)
		p.Predicate, p.Label, p.Term = s.predicate, cmp.Or(role, "Contributor"), mods.TermOfRole(role)
	case prefix != "dc":
		p.Predicate = s.predicate
	}
	if slices.Contains(housekeeping, s.term) || strings.HasPrefix(s.term, "sufia:") {
		p.Exposure = catalog.Hidden
	}
	return p
}

// value gives a resource by its address and its label, for choice the one in
// the same document. A record's title is never borrowed, since that record may
// be withheld.
func (s statement) value() catalog.Value {
	if s.node == nil {
		return s.literal()
	}
	var value catalog.Value
	blank := strings.HasPrefix(s.node.iri, "_:")
	if address.Remote(s.text) {
		value.URI = s.text
	} else if !blank {
		value.Text = s.text
	}
	if s.node.class != unknown {
		return value
	}
	if label, ok := s.node.label(s.doc); ok {
		value.Text, value.Language = label.text, label.language
	} else if blank {
		value.Text = s.node.allText()
	}
	return value
}

// label returns a node's first label in a document, or else its first of all.
// They are indexed, since every work of a bag labels the same rights statement.
func (n *node) label(doc *source.Document) (statement, bool) {
	if n.labels == nil {
		n.labels = map[*source.Document]statement{}
		for _, label := range slices.Backward(slices.Collect(n.all("rdfs:label", "skos:preflabel", "schema:name", "foaf:name", "dc:title"))) {
			n.labels[label.doc], n.labels[nil] = label, label
		}
	}
	return cmp.Or(n.labels[doc], n.labels[nil]), len(n.labels) > 0
}

func (s statement) literal() catalog.Value {
	value := catalog.Value{Text: s.text, Language: s.language}
	switch {
	case strings.HasPrefix(s.datatype, pcdm.EDTF): // or one of its levels
		value.EDTF = s.text
	case s.datatype != ld.XSDString && s.datatype != ld.RDFLangString:
		value.Scheme = s.datatype
	}
	return value
}

// allText is all that can be shown of a structured value with no label.
func (n *node) allText() string {
	var texts []string
	for _, s := range n.statements {
		if s.node == nil {
			texts = append(texts, s.text)
		}
	}
	return strings.Join(texts, ", ")
}
