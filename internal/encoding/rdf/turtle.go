package rdf

import (
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// malformedTurtle is raised when a Turtle or N-Triples file breaks the grammar.
var malformedTurtle = finding.Error("malformed-turtle", "mend the Turtle at that line or just before it, or export the file again")

// ReadTurtle reads Turtle 1.1, of which N-Triples is a part. Its error is a
// finding.Finding.
func ReadTurtle(name string, data []byte) ([]Triple, error) {
	text, _ := charset.Decode(data)
	p := turtleParser{scanner: scanner{file: name, rest: text, line: 1}, prefixes: map[string]string{}}
	for p.more() {
		p.statement()
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.triples, nil
}

// A turtleParser has a method for each production of the grammar.
type turtleParser struct {
	scanner
	document
	base     string
	prefixes map[string]string
	depth    int
}

func (p *turtleParser) statement() {
	switch {
	case p.accept("@prefix"):
		p.prefix()
	case p.accept("@base"):
		p.base = p.namespace()
	case p.keyword("prefix", strings.EqualFold):
		p.prefix()
		return
	case p.keyword("base", strings.EqualFold):
		p.base = p.namespace()
		return
	case p.at("["):
		before := len(p.triples)
		subject := p.description()
		if len(p.triples) == before || !p.at(".") {
			p.predicates(subject)
		}
	default:
		p.predicates(p.resource("a subject"))
	}
	p.expect(".", `"." or ";"`)
}

func (p *turtleParser) prefix() {
	p.more()
	name := p.name(isNameStart)
	p.expect(":", "a prefix and its colon")
	p.prefixes[name] = p.namespace()
}

func (p *turtleParser) namespace() string {
	iri := resolve(p.base, p.iriRef())
	if len(iri) > maxNamespaceBytes {
		p.fail(limit.Exceeded, "a base or prefix is longer than %d bytes", maxNamespaceBytes)
	}
	return iri
}

func (p *turtleParser) predicates(subject ld.Node) {
	for {
		predicate := ld.RDFType
		if !p.keyword("a", equal) {
			predicate = p.iri("a predicate")
		}
		p.objects(subject, predicate)
		if !p.at(";") {
			return
		}
		for p.at(";") {
			p.accept(";")
		}
		if p.at(".") || p.at("]") {
			return
		}
	}
}

func (p *turtleParser) objects(subject ld.Node, predicate string) {
	for more := true; more; more = p.accept(",") {
		p.more()
		// The triple takes its place before those nested in its object.
		i := len(p.triples)
		p.add(subject, predicate, nil, p.line)
		object := p.object()
		p.triples[i].Object = object
	}
}

func (p *turtleParser) object() ld.Node {
	switch {
	case p.at(`"`), p.at("'"):
		return p.quotedLiteral()
	case p.at("["):
		return p.description()
	case p.keyword("true", equal):
		return literal("true", ld.XSDBoolean, "")
	case p.keyword("false", equal):
		return literal("false", ld.XSDBoolean, "")
	}
	if digits, datatype := p.number(); digits != "" {
		return literal(digits, datatype, "")
	}
	return p.resource("a value")
}

func (p *turtleParser) quotedLiteral() ld.Node {
	text := p.quoted()
	switch {
	case p.accept("^^"):
		return literal(text, p.iri("a datatype"), "")
	case p.accept("@"):
		return literal(text, "", p.language())
	}
	return literal(text, "", "")
}

// resource reads an IRI, a labelled blank node or a collection.
func (p *turtleParser) resource(role string) ld.Node {
	switch {
	case p.at("("):
		return p.collection()
	case p.accept("_:"):
		label := p.name(isLocalStart)
		if label == "" {
			p.unexpected("the label of a blank node")
		}
		return p.labelled(label)
	}
	return ld.NewIRI(p.iri(role))
}

func (p *turtleParser) iri(role string) string {
	if p.at("<") {
		return resolve(p.base, p.iriRef())
	}
	start := p.rest
	prefix := p.name(isNameStart)
	if !strings.HasPrefix(p.rest, ":") {
		p.rest = start
		p.unexpected(role)
		return ""
	}
	p.rest = p.rest[1:]
	namespace, declared := p.prefixes[prefix]
	if !declared {
		p.fail(malformedTurtle, "the prefix %q has no @prefix line before it", prefix+":")
	}
	return namespace + p.localName()
}

// description reads a blank node in square brackets.
func (p *turtleParser) description() ld.Node {
	p.descend("[")
	node := p.blank()
	if p.more() && !p.at("]") {
		p.predicates(node)
	}
	p.ascend("]")
	return node
}

func (p *turtleParser) collection() ld.Node {
	p.descend("(")
	line := p.line
	var items []ld.Node
	for p.more() && !p.at(")") {
		items = append(items, p.object())
	}
	p.ascend(")")
	return p.list(items, line)
}

func (p *turtleParser) descend(bracket string) {
	p.accept(bracket)
	p.depth++
	if p.depth > limit.Nesting {
		p.fail(limit.Exceeded, "brackets are nested more than %d deep", limit.Nesting)
	}
}

func (p *turtleParser) ascend(bracket string) {
	p.expect(bracket, `"`+bracket+`"`)
	p.depth--
}

func equal(a, b string) bool { return a == b }
