package catalog

import (
	"slices"

	"github.com/sammelband/sammelband/internal/base/parallel"
)

// assemble turns the linked nodes into collections, works and pages.
func (l *linker) assemble() *Catalog {
	c := &Catalog{}
	var books []*node
	for _, n := range l.nodes {
		switch {
		case n.Kind == KindCollection:
			n.collection = &Collection{Item: n.Item}
			c.Collections = append(c.Collections, n.collection)
		case !n.onlyPage():
			n.work = &Work{Item: n.Item, Kind: n.Kind, Unbound: n.Unbound, Direction: n.Direction, Ranges: n.Ranges}
			switch n.Kind {
			case KindPage:
				n.work.Kind = n.KindOfFiles()
			case KindBook:
				books = append(books, n)
			}
			c.Works = append(c.Works, n.work)
		}
	}
	for _, n := range l.nodes {
		for _, e := range n.members {
			e.join()
		}
	}
	for i, pages := range parallel.Map(books, (*node).pages) {
		books[i].work.Pages = pages
	}
	for _, work := range c.Works {
		work.inheritCollections()
	}
	return c
}

// onlyPage reports whether n is a leaf that some book holds and no compound does.
func (n *node) onlyPage() bool {
	heldBy := func(kind Kind) bool {
		return slices.ContainsFunc(n.parents, func(e *edge) bool { return e.parent.Kind == kind })
	}
	return len(n.members) == 0 && heldBy(KindBook) && !heldBy(KindCompound)
}

// pages leaves out the members of a book that cannot be pages, which are errors.
func (n *node) pages() (pages []*Page) {
	for _, e := range n.members {
		if e.member.collection == nil && len(e.member.members) == 0 {
			pages = append(pages, &Page{Item: e.member.Item, Number: len(pages) + 1})
		}
	}
	return pages
}

func (e *edge) join() {
	parent, member := e.parent, e.member
	switch {
	case parent.collection != nil && member.collection != nil:
		parent.collection.Collections = append(parent.collection.Collections, member.collection)
		member.collection.Parents = append(member.collection.Parents, parent.collection)
	case parent.collection != nil && member.work != nil:
		parent.collection.Works = append(parent.collection.Works, member.work)
		member.work.Collections = append(member.work.Collections, parent.collection)
	case parent.work == nil, member.collection != nil, parent.Kind == KindBook:
		// Pages are in no collection and are joined apart, and the rest are errors.
	default:
		parent.work.Parts = append(parent.work.Parts, member.work)
		member.work.Parents = append(member.work.Parents, parent.work)
	}
}

// inheritCollections lists a part that names no collection in its parents'.
func (w *Work) inheritCollections() {
	if len(w.Collections) > 0 {
		return
	}
	w.Inherits = true
	for _, parent := range w.Parents {
		for _, collection := range parent.Collections {
			if !slices.Contains(w.Collections, collection) {
				w.Collections = append(w.Collections, collection)
				collection.Works = append(collection.Works, w)
			}
		}
	}
}
