package rdf

import "github.com/piprate/json-gold/ld"

// A Graph is a set of triples, indexed by subject, that keeps their order.
// Callers must not change the slices that it returns.
type Graph struct {
	subjects []ld.Node
	about    map[ld.Node][]Triple
}

// NewGraph indexes triples. One that is stated twice counts once.
func NewGraph(triples []Triple) *Graph {
	g := &Graph{about: map[ld.Node][]Triple{}}
	seen := make(map[[3]ld.Node]bool, len(triples))
	for _, t := range triples {
		key := [3]ld.Node{t.Subject, t.Predicate, t.Object}
		if seen[key] {
			continue
		}
		seen[key] = true
		if g.about[t.Subject] == nil {
			g.subjects = append(g.subjects, t.Subject)
		}
		g.about[t.Subject] = append(g.about[t.Subject], t)
	}
	return g
}

// Subjects returns each subject once, in the order in which they were first seen.
func (g *Graph) Subjects() []ld.Node { return g.subjects }

// About returns the triples of a subject in document order.
func (g *Graph) About(subject ld.Node) []Triple { return g.about[subject] }

// Objects returns the values of a subject's predicate in document order.
func (g *Graph) Objects(subject ld.Node, predicate string) []ld.Node {
	var objects []ld.Node
	for _, t := range g.about[subject] {
		if t.Predicate.GetValue() == predicate {
			objects = append(objects, t.Object)
		}
	}
	return objects
}

// Line returns the line of a subject's first triple, or 0.
func (g *Graph) Line(subject ld.Node) int {
	if triples := g.about[subject]; len(triples) > 0 {
		return triples[0].Line
	}
	return 0
}
