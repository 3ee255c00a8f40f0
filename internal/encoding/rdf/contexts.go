package rdf

import (
	"errors"
	"maps"
	"slices"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
)

// unknownContext is raised when JSON-LD names a context that is neither built in nor at hand. Contexts are never fetched.
var unknownContext = finding.Error("unknown-context", `put the context's own text in the file, as the value of "@context"`)

// contexts serves remote contexts to json-gold from a function.
type contexts struct {
	file  string
	fetch func(url string) ([]byte, error)
	sound map[string]bool // contexts known to lead to no loop
	err   error           // the latest failure
}

// LoadDocument implements ld.DocumentLoader. It decodes a context anew each time,
// because json-gold alters those that it imports.
func (c *contexts) LoadDocument(url string) (*ld.RemoteDocument, error) {
	tree, err := c.load(url)
	if err == nil && c.loops(url, 0) {
		err = limit.Exceeded.At(finding.Place{File: c.file}, "the context %q includes itself, or others more than %d deep", url, limit.IncludeDepth)
	}
	if err != nil {
		c.err = err
		return nil, err
	}
	return &ld.RemoteDocument{DocumentURL: url, Document: tree}, nil
}

func (c *contexts) load(url string) (any, error) {
	data, err := []byte(nil), errors.New("contexts are not fetched")
	if c.fetch != nil {
		data, err = c.fetch(url)
	}
	if err != nil {
		return nil, unknownContext.At(finding.Place{File: c.file}, "the context %q is not at hand: %v", url, err)
	}
	return decodeJSON(url, data)
}

// loops reports whether a context leads back to itself, which json-gold would
// follow until the stack ran out.
func (c *contexts) loops(url string, depth int) bool {
	if c.sound[url] {
		return false
	}
	tree, _ := c.load(url) // one that is missing is reported if it is ever needed
	if depth > limit.IncludeDepth || slices.ContainsFunc(references(tree), func(next string) bool { return c.loops(next, depth+1) }) {
		return true
	}
	c.sound[url] = true
	return false
}

// references returns the URLs of the contexts that a piece of JSON names.
func references(tree any) []string {
	var urls []string
	object, _ := tree.(map[string]any)
	for _, key := range slices.Sorted(maps.Keys(object)) {
		for _, item := range members(object[key]) {
			if url, ok := item.(string); ok && (key == "@context" || key == "@import") {
				urls = append(urls, url)
			}
			urls = append(urls, references(item)...)
		}
	}
	return urls
}
