package docs

import (
	"cmp"
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// How many of each thing a diagram draws under one box.
const (
	mostMembers  = 6
	mostFileSets = 3
	mostFiles    = 5
)

// A Structure is the data of the partial "docs-structure": one tree, drawn for
// wide pages and for narrow ones.
type Structure struct {
	Caption      string
	Root         *Node
	Wide, Narrow Diagram
}

// A Node is one thing in a work's structure.
type Node struct {
	Class    string // "work", "member", "set", "file", or "more" for those left out
	Role     string // what it is, such as "Part 2 · Video"
	Label    string
	Link     string // to a work's page
	Children []*Node
}

func (tr *transformer) structure(b block) (ast.Node, error) {
	work, caption, err := tr.subject(b)
	if err != nil {
		return nil, err
	}
	return newPartialNode(tr.Theme, "docs-structure", func() Structure {
		root := nodeBuilder{tr.Theme, tr.page.path}.work(work)
		return Structure{caption, root, drawWide(root), drawNarrow(root)}
	}), nil
}

// A nodeBuilder describes a work's structure for the page at a path.
type nodeBuilder struct {
	theme *theme.Theme
	from  string
}

func (b nodeBuilder) work(work *catalog.Work) *Node {
	root := b.item("work", b.theme.Kind(work.Kind), work)
	root.Children = append(root.Children, some(work.Parts, mostMembers, b.part, func(n int) string {
		return b.theme.TN("{n} more part", "{n} more parts", n)
	})...)
	root.Children = append(root.Children, some(work.Pages, mostMembers, b.page, func(n int) string {
		return b.theme.TN("{n} more page", "{n} more pages", n)
	})...)
	return root
}

func (b nodeBuilder) item(class, role string, work *catalog.Work) *Node {
	return &Node{class, role, work.Title(), address.Link(b.from, address.Work(work.Slug)), b.fileSets(&work.Item)}
}

func (b nodeBuilder) part(i int, part *catalog.Work) *Node {
	node := b.item("member", b.theme.T("Part {number}", "number", i+1)+" · "+b.theme.Kind(part.Kind), part)
	if len(part.Pages) > 0 {
		node.Children = append(node.Children, &Node{Class: "more", Label: b.theme.Extent(part)})
	}
	return node
}

func (b nodeBuilder) page(_ int, page *catalog.Page) *Node {
	return &Node{Class: "member", Role: b.theme.T("Page"), Label: page.Label(), Children: b.fileSets(&page.Item)}
}

func (b nodeBuilder) fileSets(item *catalog.Item) []*Node {
	return some(item.FileSets, mostFileSets, b.fileSet, func(n int) string {
		return b.theme.TN("{n} more file set", "{n} more file sets", n)
	})
}

func (b nodeBuilder) fileSet(_ int, set *catalog.FileSet) *Node {
	files := some(set.Files, mostFiles, b.file, func(n int) string { return b.theme.TN("{n} more file", "{n} more files", n) })
	return &Node{Class: "set", Role: b.theme.T("File set"), Label: cmp.Or(set.Label, b.theme.TN("{n} file", "{n} files", len(set.Files))), Children: files}
}

func (b nodeBuilder) file(_ int, file *catalog.File) *Node {
	return &Node{Class: "file", Role: cmp.Or(strings.Join(file.Uses.Names(), ", "), b.theme.T("File")), Label: cmp.Or(file.Name, file.Label, file.MediaType)}
}

// some describes a list in at most so many nodes: all of it, or its start, a
// count of what is left out, and its last.
func some[T any](list []T, most int, describe func(int, T) *Node, more func(int) string) []*Node {
	start := len(list)
	if start > most {
		start = most - 2
	}
	var nodes []*Node
	for i, thing := range list[:start] {
		nodes = append(nodes, describe(i, thing))
	}
	if start < len(list) {
		last := len(list) - 1
		nodes = append(nodes, &Node{Class: "more", Label: more(last - start)}, describe(last, list[last]))
	}
	return nodes
}
