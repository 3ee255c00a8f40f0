package docs

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// pageClash is raised when two Markdown files would be published at one address. The second is left out.
var pageClash = finding.Warning("docs-clash", "rename one of them")

const (
	// contentsDepth is how many levels a contents page lists.
	contentsDepth = 2
	// nearbyPages is how many pages of a folder the navigation lists on each side of
	// the reader's, so that a folder of thousands does not repeat itself in each.
	nearbyPages = 30
	// fewPages is the most pages for which the navigation has every folder open.
	fewPages = 24
)

// A tree holds the pages by folder.
type tree struct {
	root   *page
	byPath map[string]*page // folded
	byName map[string]*page // folded
	drafts map[string]bool  // by folded name
	order  []*page          // as they are read, from the root
	index  map[*page]int    // into order
}

// An Entry is a link to a page, as another page sees it.
type Entry struct {
	Label, Link string
	Summary     string // on a contents page
	Current     bool
	Entries     []Entry
}

// fold makes names equal that some file systems cannot tell apart.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// newTree gives each page its path and its place in the tree.
func newTree(pages []*page, rootTitle string) (*tree, finding.List) {
	t := &tree{byPath: map[string]*page{}, byName: map[string]*page{}, drafts: map[string]bool{}}
	var found finding.List
	var published []*page
	for _, p := range slices.SortedStableFunc(slices.Values(pages), func(a, b *page) int { return a.rank() - b.rank() }) {
		if p.draft {
			t.drafts[fold(p.name)] = true
			continue
		}
		p.path = address.DocsPage(p.stem())
		if own := address.DocsPage(path.Dir(p.name)); p.rank() < ordinary && t.at(own) == nil {
			p.path = own
		}
		if other := t.at(p.path); other != nil {
			found.Add(pageClash.At(finding.Place{File: p.name}, "the page has the address of %s, and is not published", other.name))
			continue
		}
		t.byPath[fold(p.path)], t.byName[fold(p.name)] = p, p
		published = append(published, p)
	}
	t.root = t.at(address.Docs)
	if t.root == nil {
		t.root = newPage("")
		t.root.path, t.byPath[address.Docs] = address.Docs, t.root
	}
	t.root.title = cmp.Or(t.root.title, rootTitle)
	for _, p := range published {
		t.attach(p)
	}
	return t, found
}

// stem returns the name of the page's file without its extension.
func (p *page) stem() string { return strings.TrimSuffix(p.name, path.Ext(p.name)) }

// ordinary is the rank of a page that does not stand for its folder.
const ordinary = 2

// rank orders the claims that pages have to be their folder's.
func (p *page) rank() int {
	if rank := slices.Index([]string{"index", "readme"}, fold(path.Base(p.stem()))); rank >= 0 {
		return rank
	}
	return ordinary
}

func (t *tree) at(path string) *page { return t.byPath[fold(path)] }

// attach puts a page under its folder's, which it makes if there is none.
func (t *tree) attach(p *page) {
	if p == t.root {
		return
	}
	p.title = cmp.Or(p.title, catalog.Label(path.Base(p.path)))
	above := path.Dir(strings.TrimSuffix(p.path, "/")) + "/"
	p.parent = t.at(above)
	if p.parent == nil {
		p.parent = newPage("")
		p.parent.path = above
		t.add(p.parent)
	}
	p.parent.children = append(p.parent.children, p)
}

// add takes in a generated page.
func (t *tree) add(p *page) {
	t.byPath[fold(p.path)] = p
	t.attach(p)
}

// arrange puts the pages in reading order: as stated, then by name.
func (t *tree) arrange() {
	t.index = make(map[*page]int, len(t.byPath))
	var visit func(*page)
	visit = func(p *page) {
		t.index[p], t.order = len(t.order), append(t.order, p)
		slices.SortFunc(p.children, func(a, b *page) int {
			return cmp.Or(cmp.Compare(a.order, b.order), a.generatedLast()-b.generatedLast(), natural.Compare(path.Base(a.path), path.Base(b.path)))
		})
		for i, child := range p.children {
			child.position = i
			visit(child)
		}
	}
	visit(t.root)
}

// generatedLast keeps our own page after those of the site's authors.
func (p *page) generatedLast() int {
	if p.name == "" && p.path == address.ImageFeatures {
		return 1
	}
	return 0
}

func (p *page) entry(from string) Entry {
	return Entry{Label: p.title, Link: address.Link(from, p.path), Current: p.path == from}
}

func (t *tree) neighbour(p *page, step int) *Entry {
	i := t.index[p] + step
	if i < 0 || i >= len(t.order) {
		return nil
	}
	return new(t.order[i].entry(p.path))
}

func (p *page) trail() []Entry {
	var trail []Entry
	for above := p.parent; above != nil; above = above.parent {
		trail = append(trail, above.entry(p.path))
	}
	slices.Reverse(trail)
	return trail
}

// contents lists what is under a page, to a depth.
func (p *page) contents(from string, depth int) []Entry {
	if depth == 0 {
		return nil
	}
	var entries []Entry
	for _, child := range p.children {
		entry := child.entry(from)
		entry.Summary, entry.Entries = child.summary(), child.contents(from, depth-1)
		entries = append(entries, entry)
	}
	return entries
}

// navigation lists the root and the pages under it, with the folders open that
// lead to a page. It is nil when there is nowhere else to go.
func (t *tree) navigation(current *page) []Entry {
	if len(t.order) == 1 {
		return nil
	}
	root := t.root.entry(current.path)
	if len(t.order) <= fewPages {
		return slices.Insert(t.root.outline(current.path), 0, root)
	}
	var entries []Entry
	var open *page
	for p := current; p != nil; open, p = p, p.parent {
		first, last := 0, len(p.children)
		if open != nil {
			first, last = max(open.position-nearbyPages, 0), min(open.position+nearbyPages+1, last)
		}
		below := entries
		entries = nil
		for _, child := range p.children[first:last] {
			entries = append(entries, child.entry(current.path))
			if child == open {
				entries[len(entries)-1].Entries = below
			}
		}
		more := Entry{Label: "…", Link: address.Link(current.path, p.path)}
		if first > 0 {
			entries = slices.Insert(entries, 0, more)
		}
		if last < len(p.children) {
			entries = append(entries, more)
		}
	}
	return slices.Insert(entries, 0, root)
}

// outline lists all that is under a page.
func (p *page) outline(from string) []Entry {
	var entries []Entry
	for _, child := range p.children {
		entry := child.entry(from)
		entry.Entries = child.outline(from)
		entries = append(entries, entry)
	}
	return entries
}
