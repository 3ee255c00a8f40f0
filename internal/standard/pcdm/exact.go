package pcdm

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/extra"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// EDTF is the datatype of a date in the Library of Congress's extended format.
const EDTF = "http://id.loc.gov/datatypes/edtf"

// The namespaces that only an exact graph uses. A site's context has no prefixes for them.
const (
	rdfSyntax = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	relators  = "http://id.loc.gov/vocabulary/relators/"
	sameAs    = "http://www.w3.org/2002/07/owl#sameAs"
)

// An exactValue is a value as a triple states it, with what the triple does not tell.
type exactValue struct {
	Statement
	text   Object
	untold extra.Said
}

// stateExactly adds an item's fields to its node. Where a triple does not tell
// all of a value, or stands for several, each has an rdf:Statement that does.
func (d Describer) stateExactly(node *Node, fields catalog.Fields) {
	var values []exactValue
	counts := map[Statement]int{}
	for _, field := range fields {
		for _, value := range field.Values {
			v := d.exactValue(field.Property, value)
			if !slices.ContainsFunc(values, func(o exactValue) bool {
				return o.Statement == v.Statement && o.text == v.text && maps.Equal(o.untold, v.untold)
			}) {
				values = append(values, v)
				counts[v.triple()]++
			}
		}
	}
	for _, v := range values {
		if _, met := d.labels[v.Object.IRI]; !met && v.Object.Text != "" {
			d.labels[v.Object.IRI] = v.text
		}
		ownText := v.Object.IRI != "" && v.text.Text != v.Object.IRI && d.labels[v.Object.IRI] != v.text
		if ownText {
			v.Object = Object{IRI: v.Object.IRI}
		}
		node.Add(v.Predicate, v.Object)
		if ownText || len(v.untold) > 0 || counts[v.triple()] > 1 {
			node.notes = append(node.notes, d.note(node, v))
		}
	}
}

// triple returns the statement as RDF tells it from others: without its object's label or datatype.
func (v exactValue) triple() Statement {
	if v.Object.IRI != "" {
		return Statement{v.Predicate, Object{IRI: v.Object.IRI}}
	}
	return Statement{v.Predicate, v.text}
}

func (d Describer) note(of *Node, v exactValue) *Node {
	separator := "#"
	if strings.Contains(of.IRI, separator) {
		separator = "/"
	}
	note := &Node{IRI: of.IRI + separator + "statement-" + strconv.Itoa(len(of.notes)+1), Types: []string{rdfSyntax + "Statement"}}
	note.Add(rdfSyntax+"subject", Object{IRI: of.IRI})
	note.Add(rdfSyntax+"predicate", Object{IRI: expand(v.Predicate)})
	if v.Object.IRI == "" {
		note.Add(rdfSyntax+"object", v.Object)
	} else {
		note.Add(rdfSyntax+"object", Object{IRI: v.Object.IRI})
		note.Add(rdfSyntax+"value", v.text)
	}
	for _, detail := range extra.Details() {
		note.Add(d.own(extra.Prefix+string(detail)), Object{Text: v.untold[detail]})
	}
	return note
}

func (d Describer) exactValue(p *catalog.Property, value catalog.Value) exactValue {
	predicate, read := d.exactPredicate(p, value)
	o := object(p, value)
	told := catalog.Value{Text: value.Text, URI: o.IRI, Language: value.Language}
	switch {
	case o.IRI != "" && p.Exposure != catalog.Shown: // a label would be the resource's wherever it is named
		o = Object{IRI: o.IRI}
	case o.IRI != "" && o.Text == "":
		o.Language, told.Language = "", ""
	case o.IRI != "", o.Language != "":
	case value.EDTF == value.Text:
		o.Datatype, told.EDTF = EDTF, value.EDTF
	case address.OnlyRemote(value.Scheme) && !strings.HasPrefix(value.Scheme, expand("dcterms:")): // most of DCMI's are vocabularies
		o.Datatype, told.Scheme = value.Scheme, value.Scheme
	}
	return exactValue{Statement{predicate, o}, Object{Text: value.Text, Language: value.Language}, extra.Of(p, value).Without(extra.Of(read, told))}
}

// exactPredicate returns the predicate that tells most of a value, and the property that it is read as.
func (d Describer) exactPredicate(p *catalog.Property, value catalog.Value) (string, *catalog.Property) {
	code, kind := mods.RelatorCode(extra.RoleOf(p, value)), spelling.Key(p.Label)
	switch term := cmp.Or(p.Term, p.Simple); {
	case p.Exposure != catalog.Shown:
		return d.own(p.Name), &catalog.Property{Label: catalog.Label(p.Name), Exposure: p.Exposure}
	case code != "" && code != "dpt": // which is how Hyrax notes an account
		role := mods.Relator(code)
		return relators + code, &catalog.Property{Label: role, Term: mods.TermOfRole(role)}
	case term == catalog.Identifier && slices.Contains([]string{"ark", "doi", "isbn", "issn"}, kind):
		return "identifiers:" + kind, catalog.NewProperty(kind)
	case p.Predicate != "":
		return d.predicate(p), catalog.NewProperty(p.Predicate[strings.LastIndexAny(p.Predicate, "/#")+1:])
	case term != "":
		return d.predicate(p), catalog.NewProperty(string(term))
	}
	name := p.Name
	if strings.HasPrefix(name, extra.Prefix) {
		name = "local_" + name
	}
	return d.own(name), &catalog.Property{Label: catalog.NewProperty(name).Label}
}

// stateRecord adds what PCDM has no place for. The work is nil for a page or collection.
func (d Describer) stateRecord(node *Node, item *catalog.Item, work *catalog.Work) {
	node.Add(sameAs, Object{IRI: item.IRI})
	said := extra.OfRecord(item, work)
	for _, name := range []string{extra.FormerID, extra.OldURL, extra.Direction} {
		for _, text := range said[name] {
			node.Add(d.own(name), Object{Text: text})
		}
	}
	if work != nil && (work.Unbound || classOfKind[work.Kind] == "") {
		node.Add(d.own(extra.Kind), Object{Text: work.KindWord()})
	}
}

// appendRanges adds a table of contents, given the IRIs of the work's members by id.
// A chapter of a recording has the media fragment of its times.
func appendRanges(graph Graph, holder *Node, name string, ranges []*catalog.Range, members map[string]string) Graph {
	for i, r := range ranges {
		name := name + "-" + strconv.Itoa(i+1)
		node := &Node{IRI: address.Fragment(graph[0].IRI, name), Types: []string{"pcdmworks:Range"}}
		node.Add("rdfs:label", Object{Text: r.Title})
		if r.Timed {
			node.Add("schema:url", Object{IRI: address.Fragment(graph[0].IRI, extra.Times(r))})
		}
		for _, id := range r.Members {
			node.Add("pcdm:hasMember", Object{IRI: members[id]})
		}
		holder.Add("pcdm:hasMember", Object{IRI: node.IRI})
		graph = appendRanges(append(graph, node), node, name, r.Ranges, members)
	}
	return graph
}
