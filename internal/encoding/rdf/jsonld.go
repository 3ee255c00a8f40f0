package rdf

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// malformedJSONLD is raised when a file is not JSON, or breaks the rules of JSON-LD.
var malformedJSONLD = finding.Error("malformed-jsonld", "mend the file, or export it again")

// ReadJSONLD reads JSON-LD, with all its graphs merged. A context that the
// document names by URL comes from the function, which may be nil, and never from
// the network. Triples have no lines; they follow the order of the document's
// arrays, and within a node that of the predicates' IRIs. The error is a
// finding.Finding.
func ReadJSONLD(name string, data []byte, context func(url string) ([]byte, error)) ([]Triple, error) {
	place := finding.Place{File: name}
	tree, err := decodeJSON(name, data)
	if err != nil {
		return nil, err
	}
	switch tree.(type) {
	case map[string]any, []any:
	default:
		return nil, malformedJSONLD.At(place, "the file holds neither an object nor an array")
	}
	loader := &contexts{file: name, fetch: context, sound: map[string]bool{}}
	if !withinBudget(tree, loader, baseTerms+len(data)) {
		return nil, limit.Exceeded.At(place, "added up over every place where a context is set, the terms in force are %d more than the file has bytes", baseTerms).
			Mend("set one context at the top of the file")
	}
	triples, err := triplesOf(tree, loader)
	if loader.err != nil {
		err = loader.err // the cause, which json-gold does not always pass on
	}
	if err != nil {
		return nil, malformedJSONLD.From(place, err)
	}
	return triples, nil
}

func decodeJSON(name string, data []byte) (any, error) {
	text, _ := charset.Decode(data)
	at := func(offset int) finding.Place {
		return finding.Place{File: name, Line: 1 + strings.Count(text[:min(offset, len(text))], "\n")}
	}
	if offset := limit.JSONTooDeep(text); offset >= 0 {
		return nil, limit.Exceeded.At(at(offset), "the JSON is nested more than %d deep", limit.Nesting)
	}
	var tree any
	if err := json.Unmarshal([]byte(text), &tree); err != nil {
		place := finding.Place{File: name}
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			place = at(max(int(syntax.Offset)-1, 0))
		}
		return nil, malformedJSONLD.At(place, "not valid JSON: %v", err)
	}
	return tree, nil
}

// triplesOf has json-gold expand a document, and reads the result itself: ToRDF
// gives triples in map order, and drops without a word those whose IRIs are
// relative or hold a space.
func triplesOf(tree any, loader ld.DocumentLoader) (triples []Triple, err error) {
	// json-gold trusts the types in a document, and panics when they are wrong.
	defer func() {
		if cause := recover(); cause != nil {
			triples, err = nil, fmt.Errorf("a keyword has the wrong kind of value: %v", cause)
		}
	}()
	options := ld.NewJsonLdOptions("")
	options.DocumentLoader = loader
	expanded, err := ld.NewJsonLdProcessor().Expand(tree, options)
	if err != nil {
		return nil, err
	}
	var r expandedReader
	r.values(expanded)
	return r.triples, nil
}

// An expandedReader reads JSON-LD in expanded form.
type expandedReader struct{ document }

func (r *expandedReader) values(list any) []ld.Node {
	var nodes []ld.Node
	for _, item := range members(list) {
		if object, ok := item.(map[string]any); ok {
			nodes = append(nodes, r.value(object))
		}
	}
	return nodes
}

// members returns the items of an array, and takes any other value as one item.
func members(value any) []any {
	if value == nil {
		return nil
	}
	return ld.Arrayify(value)
}

func (r *expandedReader) value(object map[string]any) ld.Node {
	if _, ok := object["@value"]; ok {
		return jsonLiteral(object)
	}
	if items, ok := object["@list"]; ok {
		return r.list(r.values(items), 0)
	}
	subject := r.identified(object["@id"])
	for _, class := range members(object["@type"]) {
		r.add(subject, ld.RDFType, r.identified(class), 0)
	}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if !ld.IsKeyword(key) && !strings.HasPrefix(key, "_:") {
			r.property(subject, key, object[key])
		}
	}
	reverse, _ := object["@reverse"].(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(reverse)) {
		for _, other := range r.values(reverse[key]) {
			r.add(other, key, subject, 0)
		}
	}
	r.values(object["@graph"])
	r.values(object["@included"])
	return subject
}

func (r *expandedReader) property(subject ld.Node, predicate string, values any) {
	for _, item := range members(values) {
		if object, ok := item.(map[string]any); ok {
			// The triple takes its place before those nested in its object.
			i := len(r.triples)
			r.add(subject, predicate, nil, 0)
			value := r.value(object)
			r.triples[i].Object = value
		}
	}
}

func (r *expandedReader) identified(id any) ld.Node {
	switch name, ok := id.(string); {
	case !ok:
		return r.blank()
	case strings.HasPrefix(name, "_:"):
		return r.labelled(name)
	default:
		return ld.NewIRI(name)
	}
}

func jsonLiteral(object map[string]any) ld.Node {
	datatype, _ := object["@type"].(string)
	language, _ := object["@language"].(string)
	if text, ok := object["@value"].(string); ok && datatype != "@json" {
		return literal(text, datatype, language)
	}
	if n, ok := object["@value"].(float64); ok && datatype != "@json" {
		if n != math.Trunc(n) || math.Abs(n) >= 1e21 || datatype == ld.XSDDouble {
			return literal(ld.GetCanonicalDouble(n), cmp.Or(datatype, ld.XSDDouble), "")
		}
		return literal(strconv.FormatFloat(n, 'f', 0, 64), cmp.Or(datatype, ld.XSDInteger), "")
	}
	if datatype == "@json" {
		datatype = ld.RDFJSONLiteral
	}
	text, _ := json.Marshal(object["@value"]) // it came from JSON
	return literal(string(text), cmp.Or(datatype, ld.XSDBoolean), "")
}
