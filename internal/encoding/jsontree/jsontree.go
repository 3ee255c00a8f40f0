// Package jsontree reads JSON whose shape varies from server to server: a list
// of one written as its element, a number as a string, nothing as {}.
package jsontree

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// malformed is raised when a JSON file is cut short or breaks the rules of JSON.
var malformed = finding.Error("malformed-json", "save or pull the file again")

// A Node is a JSON value. The zero Node is null. Whatever is asked of a node
// that lacks it is empty, so that calls can be chained.
type Node struct{ value any }

// Parse returns the value in a file. Its error is a [finding.Finding].
func Parse(name string, data []byte) (Node, error) {
	text, _ := charset.Decode(data)
	var n Node
	err := json.Unmarshal([]byte(text), &n.value)
	if err == nil {
		return n, nil
	}
	at := finding.Place{File: name}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		at.Line = 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
	}
	return Node{}, malformed.At(at, "the JSON cannot be read: %v", err)
}

// Keys returns the keys of an object in sorted order, and nil for anything else.
func (n Node) Keys() []string {
	object, _ := n.value.(map[string]any)
	return slices.Sorted(maps.Keys(object))
}

// Elements returns the elements of an array. Any other value but null is a list of one.
func (n Node) Elements() []Node {
	values, isArray := n.value.([]any)
	if !isArray && n.value != nil {
		return []Node{n}
	}
	var elements []Node
	for _, value := range values {
		elements = append(elements, Node{value})
	}
	return elements
}

// List returns the elements under each of the keys in turn.
func (n Node) List(keys ...string) []Node {
	object, _ := n.value.(map[string]any)
	var list []Node
	for _, key := range keys {
		list = append(list, Node{object[key]}.Elements()...)
	}
	return list
}

// First returns the first of [Node.List].
func (n Node) First(keys ...string) Node {
	if list := n.List(keys...); len(list) > 0 {
		return list[0]
	}
	return Node{}
}

// String returns a string, number or truth value as text, trimmed and in NFC.
func (n Node) String() string {
	switch value := n.value.(type) {
	case string:
		return norm.NFC.String(strings.TrimSpace(value))
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case bool:
		return strconv.FormatBool(value)
	}
	return ""
}

// Text returns the first of [Node.List] as text.
func (n Node) Text(keys ...string) string { return n.First(keys...).String() }

// Texts returns the texts in [Node.List] that are not empty.
func (n Node) Texts(keys ...string) []string {
	var texts []string
	for _, element := range n.List(keys...) {
		if text := element.String(); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// Float returns the measure under a key: 0 unless it is a positive, finite number.
func (n Node) Float(key string) float64 {
	number, err := strconv.ParseFloat(n.Text(key), 64)
	if err != nil || !(number > 0) || math.IsInf(number, 0) {
		return 0
	}
	return number
}

// Int is [Node.Float] as a whole number of at most 31 bits.
func (n Node) Int(key string) int { return int(min(n.Float(key), math.MaxInt32)) }
