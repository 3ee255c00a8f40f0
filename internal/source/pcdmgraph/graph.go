package pcdmgraph

import (
	"iter"
	"net/url"
	"path"
	"strings"

	"github.com/piprate/json-gold/ld"
	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/extra"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// wrongCase is raised when PCDM spells a class or the name of a resource in the wrong case. It is read as what it evidently means.
var wrongCase = finding.Warning("pcdm-wrong-case", "correct the spelling, since other programs take the two for different things")

// A graph is all that the files say, by resource.
type graph struct {
	reading   *source.Reading
	nodes     map[string]*node
	described []*node // those that are the subject of something, in the order read
	stated    map[fact]bool
	spellings map[misspelling]bool // the slips that have been reported
	rulesLost bool                 // a file that may hold restrictions could not be read

	mods     mods.Reader
	restorer extra.Restorer
	bagged   map[*source.Document]bool

	rules      rules
	properties map[string]*catalog.Property // by predicate
	givesUses  map[*source.Document]bool    // the documents that give some file a use
}

// A node is a resource.
type node struct {
	iri        string           // a blank node's begins with "_:", and a relative one's with "/"
	doc        *source.Document // the first that describes it; nil if none does
	line       int
	statements []statement
	types      []string // in the form that term gives
	class      class

	id        string
	owned     bool    // a file set or file that something has taken
	held      bool    // something has it as a member
	implied   bool    // a collection that is left for its members to imply
	claimed   bool    // a file that is among the files of something
	relatedTo []*node // what has it as a related object
	members   []*node // from either end's statements, in the order read
	files     []*node
	proxies   []*node // that say they are in it
	notes     []*node // that tell more of its statements

	labels map[*source.Document]statement // once one is asked for
}

// A statement gives a node a value: another node, or text.
type statement struct {
	predicate      string // an IRI
	term           string // the predicate, in the form that term gives
	node           *node
	text, language string // for a node, text is its IRI as written
	datatype       string
	doc            *source.Document
	line           int
}

// A fact is a statement without its place, since a bag makes each one twice.
type fact struct {
	subject, object           *node
	predicate, text, language string
	dir                       string // for a label, since each record may call a resource what it likes
}

type misspelling struct {
	doc   *source.Document
	class string
}

func newGraph(r *source.Reading) *graph {
	return &graph{
		reading: r, nodes: map[string]*node{}, stated: map[fact]bool{}, spellings: map[misspelling]bool{},
		properties: map[string]*catalog.Property{}, givesUses: map[*source.Document]bool{},
		bagged: map[*source.Document]bool{}, mods: mods.Reader{Marks: r.Judge.Marks},
	}
}

func (g *graph) add(doc *source.Document, triples []rdf.Triple) {
	terms := map[string]string{}
	for _, t := range triples {
		subject := g.node(doc, t.Subject)
		if subject.doc == nil {
			subject.doc, subject.line = doc, t.Line
			g.described = append(g.described, subject)
		}
		s := statement{predicate: t.Predicate.GetValue(), text: t.Object.GetValue(), doc: doc, line: t.Line}
		f := fact{subject: subject, predicate: s.predicate}
		if literal, ok := t.Object.(ld.Literal); ok {
			s.text, s.language = norm.NFC.String(strings.TrimSpace(literal.Value)), literal.Language
			s.datatype = literal.Datatype
			f.text, f.language = s.text, strings.ToLower(s.language)
		} else if s.predicate == ld.RDFType {
			g.classify(subject, s)
			continue
		} else {
			s.node = g.node(doc, t.Object)
			f.object = s.node
		}
		if terms[s.predicate] == "" {
			terms[s.predicate] = term(s.predicate)
		}
		s.term = terms[s.predicate]
		if s.term == "rdfs:label" && g.bagged[doc] {
			f.dir = doc.Dir.Name
		}
		if !g.stated[f] {
			g.stated[f], subject.statements = true, append(subject.statements, s)
		}
	}
}

// node returns the resource that a document means. Its blank nodes are its own,
// and its relative IRIs start from where it lies.
func (g *graph) node(doc *source.Document, written ld.Node) *node {
	iri := written.GetValue()
	switch _, blank := written.(ld.BlankNode); {
	case blank:
		iri = "_:" + doc.Name + "#" + strings.TrimPrefix(iri, "_:")
	case iri == "" || iri[0] == '#':
		iri = "/" + doc.Name + iri
	case isRelative(iri):
		iri = path.Join("/", doc.Dir.Name, iri)
	}
	if g.nodes[iri] == nil {
		g.nodes[iri] = &node{iri: iri}
	}
	return g.nodes[iri]
}

func isRelative(iri string) bool {
	i := strings.IndexAny(iri, ":/#")
	return i < 0 || iri[i] != ':'
}

// mendNames redirects each link to a resource that nothing describes, where one
// that is described differs from it only in case.
func (g *graph) mendNames() {
	byFolded := make(map[string][]*node, len(g.described))
	for _, n := range g.described {
		folded := strings.ToLower(n.iri)
		byFolded[folded] = append(byFolded[folded], n)
	}
	for _, n := range g.described {
		for i, s := range n.statements {
			if s.node == nil || s.node.doc != nil || !isStructural(s.term) {
				continue
			}
			if meant := byFolded[strings.ToLower(s.node.iri)]; len(meant) == 1 {
				g.reading.Report(wrongCase.At(s.origin(), "%q is taken to mean %q", s.node.name(), meant[0].name()))
				n.statements[i].node = meant[0]
			}
		}
	}
}

func (n *node) origin() finding.Place { return n.doc.At(n.line) }

func (s statement) origin() finding.Place { return s.doc.At(s.line) }

// name returns the end of the node's IRI, by which people know it.
func (n *node) name() string { return localName(n.iri) }

func localName(iri string) string {
	iri = strings.TrimRight(iri, "/#")
	name := iri[strings.LastIndexAny(iri, "/#")+1:]
	if plain, err := url.PathUnescape(name); err == nil {
		return plain
	}
	return name
}

// all yields the node's statements with any of the terms.
func (n *node) all(terms ...string) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		for _, term := range terms {
			for _, s := range n.statements {
				if s.term == term && !yield(s) {
					return
				}
			}
		}
	}
}

// links returns the nodes that a term leads to.
func (n *node) links(term string) []*node {
	var nodes []*node
	for s := range n.all(term) {
		if s.node != nil {
			nodes = append(nodes, s.node)
		}
	}
	return nodes
}

// texts returns all the values under a term.
func (n *node) texts(term string) []string {
	var texts []string
	for s := range n.all(term) {
		texts = append(texts, s.text)
	}
	return texts
}

// text returns the first value under the first of the terms that has one.
func (n *node) text(terms ...string) string {
	for s := range n.all(terms...) {
		if s.text != "" {
			return s.text
		}
	}
	return ""
}
