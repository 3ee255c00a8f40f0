package pcdmgraph

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// isDescription reports whether a file of no stated use is a MODS record, for
// which PCDM has none. One that is here goes by its root element, and is told
// what it holds, as evidence for its verdict. One elsewhere goes by its label.
func (g *graph) isDescription(n *node, f *catalog.File) bool {
	if f.Path == "" {
		return slices.Contains(n.types, "format:markup") && labelled(f, "mods")
	}
	if !slices.Contains(n.types, "format:markup") && !strings.HasSuffix(f.MediaType, "xml") {
		return false
	}
	if info, err := os.Stat(f.Path); err != nil || info.Size() > limit.TextBytes {
		return false
	}
	data, err := os.ReadFile(f.Path)
	if err != nil || xmltree.Root(data).Local != "mods" {
		return false
	}
	root, err := xmltree.Parse(f.Name, data)
	if err != nil {
		return false
	}
	f.EditTrace().Holds = []*catalog.Item{{Origin: f.Origin, Fields: g.mods.Read(root).Fields}}
	if bytes.Contains(bytes.ReplaceAll(data, []byte{0}, nil), []byte("<!--")) { // in UTF-16 too
		f.Access.Add(catalog.Access{Denial: "it holds comments, which may be private"})
	}
	return true
}

// labelled reports whether a file's label has one of some words, which are in lower case.
func labelled(f *catalog.File, words ...string) bool {
	return slices.ContainsFunc(strings.Fields(strings.ToLower(f.Label)), func(word string) bool { return slices.Contains(words, word) })
}
