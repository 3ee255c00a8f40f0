package rdf

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/piprate/json-gold/ld"
)

// WriteTurtle writes each triple once, grouped by subject and predicate in the order
// first seen. Prefixes map names such as "dcterms" to namespaces. Characters that
// no IRI may hold are percent-encoded, and blank nodes are numbered afresh.
func WriteTurtle(w io.Writer, triples []Triple, prefixes map[string]string) error {
	t := turtleWriter{out: bufio.NewWriter(w), prefixes: prefixes, names: slices.Sorted(maps.Keys(prefixes))}
	for _, name := range t.names {
		if !plainPrefix.MatchString(name) {
			return fmt.Errorf("%q cannot be a Turtle prefix", name)
		}
		fmt.Fprintf(t.out, "@prefix %s: %s .\n", name, bracketed(prefixes[name]))
	}
	var subjects []ld.Node
	about := map[ld.Node][]Triple{}
	stated := make(map[Triple]bool, len(triples))
	for _, triple := range triples {
		if !ld.IsIRI(triple.Subject) && !ld.IsBlankNode(triple.Subject) || !ld.IsIRI(triple.Predicate) || triple.Object == nil {
			return fmt.Errorf("%v %v %v is not an RDF triple", triple.Subject, triple.Predicate, triple.Object)
		}
		if about[triple.Subject] == nil {
			subjects = append(subjects, triple.Subject)
		}
		triple.Line = 0
		if !stated[triple] {
			stated[triple], about[triple.Subject] = true, append(about[triple.Subject], triple)
		}
	}
	for i, subject := range subjects {
		if i > 0 || len(prefixes) > 0 {
			fmt.Fprintln(t.out)
		}
		t.describe(subject, about[subject])
	}
	return t.out.Flush()
}

var (
	plainPrefix = regexp.MustCompile(`^(?:[A-Za-z][\w-]*)?$`)
	plainLocal  = regexp.MustCompile(`^(?:\w[\w-]*)?$`)
	subtag      = regexp.MustCompile(`[A-Za-z0-9]+`)
)

type turtleWriter struct {
	out      *bufio.Writer // keeps its first error for Flush
	prefixes map[string]string
	names    []string // of the prefixes, sorted
	blanks   document
}

func (t *turtleWriter) describe(subject ld.Node, triples []Triple) {
	var predicates []string
	objects := map[string][]string{}
	head := t.term(subject)
	for _, triple := range triples {
		predicate := "a"
		if triple.Predicate.GetValue() != ld.RDFType {
			predicate = t.term(triple.Predicate)
		}
		if objects[predicate] == nil {
			predicates = append(predicates, predicate)
		}
		objects[predicate] = append(objects[predicate], t.term(triple.Object))
	}
	lines := make([]string, len(predicates))
	for i, predicate := range predicates {
		lines[i] = "    " + predicate + " " + strings.Join(objects[predicate], ",\n        ")
	}
	fmt.Fprintf(t.out, "%s\n%s .\n", head, strings.Join(lines, " ;\n"))
}

func (t *turtleWriter) term(node ld.Node) string {
	switch node := node.(type) {
	case ld.BlankNode:
		return t.blanks.labelled(node.Attribute).GetValue()
	case ld.Literal:
		text := quote(node.Value)
		if tag := wellFormedTag(node.Language); tag != "" {
			return text + "@" + tag
		}
		if node.Datatype == "" || node.Datatype == ld.XSDString || node.Datatype == ld.RDFLangString {
			return text
		}
		return text + "^^" + t.iri(node.Datatype)
	}
	return t.iri(node.GetValue())
}

func (t *turtleWriter) iri(iri string) string {
	for _, name := range t.names {
		if local, ok := strings.CutPrefix(iri, t.prefixes[name]); ok && plainLocal.MatchString(local) {
			return name + ":" + local
		}
	}
	return bracketed(iri)
}

func bracketed(iri string) string {
	var out strings.Builder
	for _, r := range iri {
		if barredFromIRI(r) {
			fmt.Fprintf(&out, "%%%02X", r)
		} else {
			out.WriteRune(r)
		}
	}
	return "<" + out.String() + ">"
}

func quote(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune(escapedBytes, r); {
		case i >= 0 && r != '\'':
			out.WriteString(`\` + escapeLetters[i:i+1])
		case unicode.IsControl(r):
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}

// wellFormedTag makes a cataloger's "en_US" into a tag that the grammar allows.
func wellFormedTag(language string) string {
	tag := strings.Join(subtag.FindAllString(language, -1), "-")
	if languageTag.FindString(tag) != tag {
		return "x-" + tag
	}
	return tag
}
