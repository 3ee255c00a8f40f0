package access

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
)

// copy builds the public catalog. Every value in it is made here from named
// fields, so that nothing added to the model later can slip through unjudged.
func (d *door) copy(full *catalog.Catalog) *Public {
	public := &Public{}
	works := make(map[*catalog.Work]*catalog.Work, len(full.Works))
	for _, w := range full.Works {
		if d.open(&w.Item) {
			works[w] = d.copyWork(w)
			public.catalog.Works = append(public.catalog.Works, works[w])
		}
	}
	collections := map[*catalog.Collection]*catalog.Collection{}
	for _, c := range full.Collections {
		if d.shown(c) {
			collections[c] = &catalog.Collection{Item: d.copyItem(&c.Item, surroundings{})}
			public.catalog.Collections = append(public.catalog.Collections, collections[c])
		}
	}
	for w, twin := range works {
		twin.Parents, twin.Parts = twins(w.Parents, works), twins(w.Parts, works)
		for _, c := range w.Collections {
			if d.holds(c, w) {
				twin.Collections = append(twin.Collections, collections[c])
			}
		}
	}
	for c, twin := range collections {
		twin.Parents, twin.Collections = twins(c.Parents, collections), twins(c.Collections, collections)
		for _, w := range c.Works {
			if d.holds(c, w) {
				twin.Works = append(twin.Works, works[w])
			}
		}
	}
	return public
}

func (d *door) open(item *catalog.Item) bool { return d.closed[item] == "" }

// shown reports whether a collection is published. One that is only implied
// is not unless something public implies it, since even its name might tell.
func (d *door) shown(c *catalog.Collection) bool {
	return d.open(&c.Item) && (!c.Implied() || slices.ContainsFunc(c.Collections, d.shown) ||
		slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return d.holds(c, w) }))
}

// holds reports whether a work is publicly in one of its collections. A part
// with a public compound inherits nothing from the withheld ones.
func (d *door) holds(c *catalog.Collection, w *catalog.Work) bool {
	if !d.open(&c.Item) || !d.open(&w.Item) {
		return false
	}
	return !w.Inherits || allClosed(w.Parents, d.judgeWork) || slices.ContainsFunc(w.Parents, func(p *catalog.Work) bool {
		return d.open(&p.Item) && slices.Contains(p.Collections, c)
	})
}

// twins returns the public copies of those originals that have one.
func twins[T any](originals []*T, copies map[*T]*T) []*T {
	var list []*T
	for _, original := range originals {
		if twin := copies[original]; twin != nil {
			list = append(list, twin)
		}
	}
	return list
}

// The surroundings of an item say what near it is withheld, and so might be
// told of in its own fields and files.
type surroundings struct {
	closed, open []*catalog.Item // its pages or parts
	partial      bool            // a page or part, or the picture or recording of one, is withheld
	orphaned     bool            // a compound or collection that holds it is withheld
}

func (d *door) surroundings(w *catalog.Work) surroundings {
	var s surroundings
	for _, member := range w.Members() {
		if d.open(member) {
			s.open = append(s.open, member)
		} else {
			s.closed = append(s.closed, member)
		}
	}
	s.partial = d.partial(w)
	s.orphaned = slices.ContainsFunc(w.Parents, func(p *catalog.Work) bool { return !d.open(&p.Item) }) ||
		slices.ContainsFunc(w.Collections, func(c *catalog.Collection) bool { return !d.open(&c.Item) })
	return s
}

func (d *door) partial(w *catalog.Work) bool {
	return slices.ContainsFunc(w.Members(), d.unseen) || slices.ContainsFunc(w.Parts, d.partial)
}

// unseen reports whether an item is withheld, or every form of one of its
// pictures or recordings is.
func (d *door) unseen(item *catalog.Item) bool {
	return !d.open(item) || slices.ContainsFunc(item.FileSets, func(set *catalog.FileSet) bool {
		primary := slices.DeleteFunc(slices.Clone(set.Files), func(f *catalog.File) bool { return !f.Primary() })
		return allClosed(primary, func(f *catalog.File) string { return d.shut[f] })
	})
}

func (d *door) copyWork(w *catalog.Work) *catalog.Work {
	around := d.surroundings(w)
	twin := &catalog.Work{Item: d.copyItem(&w.Item, around), Kind: w.Kind, Unbound: w.Unbound, Inherits: w.Inherits}
	for _, page := range w.Pages {
		if d.open(&page.Item) {
			twin.Pages = append(twin.Pages, &catalog.Page{Item: d.copyItem(&page.Item, surroundings{}), Number: len(twin.Pages) + 1})
		}
	}
	if len(w.Ranges) > 0 {
		open := make(map[string]bool, len(around.open))
		for _, member := range around.open {
			open[member.ID] = true
		}
		twin.Ranges = copyRanges(w.Ranges, open)
	}
	return twin
}

// copyRanges keeps the ranges that still lead to something.
func copyRanges(ranges []*catalog.Range, open map[string]bool) []*catalog.Range {
	var kept []*catalog.Range
	for _, r := range ranges {
		twin := &catalog.Range{Title: r.Title, Timed: r.Timed, Start: r.Start, End: r.End, Ranges: copyRanges(r.Ranges, open)}
		twin.Members = slices.DeleteFunc(slices.Clone(r.Members), func(id string) bool { return !open[id] })
		if twin.Timed || len(twin.Members)+len(twin.Ranges) > 0 {
			kept = append(kept, twin)
		}
	}
	return kept
}

func (d *door) copyItem(item *catalog.Item, around surroundings) catalog.Item {
	twin := catalog.Item{ID: item.ID, Slug: item.Slug, Origin: item.Origin, Source: item.Source}
	var whole bool
	twin.Fields, twin.Harvested, whole = d.fields.apply(item, around)
	whole = whole && len(around.closed) == 0 && !around.orphaned
	twin.FileSets = d.copyFileSets(item, whole, around.partial)
	d.report.read(item, whole)
	return twin
}
