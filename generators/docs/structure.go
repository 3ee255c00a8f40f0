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

func (e *editor) structure(b block) (ast.Node, error) {
	work, caption, err := e.subject(b)
	if err != nil {
		return nil, err
	}
	return newPiece(e.Theme, "docs-structure", func() Structure {
		root := surveyor{e.Theme, e.page.path}.work(work)
		return Structure{caption, root, drawWide(root), drawNarrow(root)}
	}), nil
}

// A surveyor describes a work's structure for the page at a path.
type surveyor struct {
	theme *theme.Theme
	from  string
}

func (s surveyor) work(work *catalog.Work) *Node {
	root := s.item("work", s.theme.Kind(work.Kind), work)
	root.Children = append(root.Children, some(work.Parts, mostMembers, s.part, func(n int) string {
		return s.theme.TN("{n} more part", "{n} more parts", n)
	})...)
	root.Children = append(root.Children, some(work.Pages, mostMembers, s.page, func(n int) string {
		return s.theme.TN("{n} more page", "{n} more pages", n)
	})...)
	return root
}

func (s surveyor) item(class, role string, work *catalog.Work) *Node {
	return &Node{class, role, work.Title(), address.Link(s.from, address.Work(work.Slug)), s.fileSets(&work.Item)}
}

func (s surveyor) part(i int, part *catalog.Work) *Node {
	node := s.item("member", s.theme.T("Part {number}", "number", i+1)+" · "+s.theme.Kind(part.Kind), part)
	if len(part.Pages) > 0 {
		node.Children = append(node.Children, &Node{Class: "more", Label: s.theme.Extent(part)})
	}
	return node
}

func (s surveyor) page(_ int, page *catalog.Page) *Node {
	return &Node{Class: "member", Role: s.theme.T("Page"), Label: page.Label(), Children: s.fileSets(&page.Item)}
}

func (s surveyor) fileSets(item *catalog.Item) []*Node {
	return some(item.FileSets, mostFileSets, s.fileSet, func(n int) string {
		return s.theme.TN("{n} more file set", "{n} more file sets", n)
	})
}

func (s surveyor) fileSet(_ int, set *catalog.FileSet) *Node {
	files := some(set.Files, mostFiles, s.file, func(n int) string { return s.theme.TN("{n} more file", "{n} more files", n) })
	return &Node{Class: "set", Role: s.theme.T("File set"), Label: cmp.Or(set.Label, s.theme.TN("{n} file", "{n} files", len(set.Files))), Children: files}
}

func (s surveyor) file(_ int, file *catalog.File) *Node {
	return &Node{Class: "file", Role: cmp.Or(strings.Join(file.Uses.Names(), ", "), s.theme.T("File")), Label: cmp.Or(file.Name, file.Label, file.MediaType)}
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
	if last := len(list) - 1; start < len(list) {
		nodes = append(nodes, &Node{Class: "more", Label: more(last - start)}, describe(last, list[last]))
	}
	return nodes
}
