package access

import (
	"fmt"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// unmarkedCollection is raised when records name a withheld record as their collection, and it does not say that it is one. They are withheld with it.
	unmarkedCollection = finding.Warning("unmarked-collection", "give it the kind collection, or if it is not one, another id and title")

	// openPart is raised when a part is published because its own visibility is open, though all its compounds are withheld.
	openPart = finding.Notice("open-part", "to withhold it with them, leave its visibility empty")
)

// judgeRecords decides on every collection, work and page.
func (d *door) judgeRecords(full *catalog.Catalog) {
	var restricted []*catalog.Work
	for _, work := range full.Works {
		if reason := d.own(&work.Item); reason != "" {
			d.close(&work.Item, reason)
			restricted = append(restricted, work)
		}
	}
	d.namesake = namesakes(full.Collections, restricted)
	for _, collection := range full.Collections {
		d.judgeCollection(collection)
	}
	withheld := map[string]bool{} // ids of works, one of which may be a page too
	for _, work := range full.Works {
		if d.judgeWork(work) != "" {
			withheld[work.ID] = true
		}
	}
	for _, work := range full.Works {
		for _, page := range work.Pages {
			switch {
			case !d.open(&work.Item):
				d.close(&page.Item, "its book is withheld")
			case withheld[page.ID]:
				d.close(&page.Item, "it is withheld as a work")
			default:
				d.close(&page.Item, d.own(&page.Item))
			}
		}
	}
}

// namesakes finds the rows that restrict a collection but do not say that they
// are one: those whose id or title others give as their collection. A collection
// that is only named after its source is not among them.
func namesakes(collections []*catalog.Collection, restricted []*catalog.Work) map[string]*catalog.Work {
	found := map[string]*catalog.Work{}
	for _, c := range collections {
		if c.Implied() && slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return !w.Inherits && w.Source.Collection != c.ID }) {
			found[c.Slug] = nil
		}
	}
	for _, w := range restricted {
		for _, slug := range []string{w.Slug, catalog.Slug(w.Title())} {
			if _, implied := found[slug]; implied {
				found[slug] = w
			}
		}
	}
	return found
}

func (d *door) close(item *catalog.Item, reason string) string {
	d.closed[item] = reason
	if reason != "" {
		d.report.add(Withheld{What: Record, Record: item.ID, Place: item.Origin, Reason: reason})
	}
	return reason
}

func (d *door) judgeCollection(c *catalog.Collection) string {
	if reason, judged := d.closed[&c.Item]; judged {
		return reason
	}
	reason := d.own(&c.Item)
	if w := d.namesake[c.Slug]; w != nil {
		reason = fmt.Sprintf("it is taken to be the withheld record %q", w.ID)
		d.found.Add(unmarkedCollection.At(w.Origin, "other records name %q as their collection, so they are withheld with it", c.ID).For(w.ID))
	}
	if reason == "" && allClosed(c.Parents, d.judgeCollection) {
		reason = "all the collections that it is in are withheld"
	}
	return d.close(&c.Item, reason)
}

// judgeWork decides on a work by what holds it, unless it has been closed already.
func (d *door) judgeWork(w *catalog.Work) string {
	reason, judged := d.closed[&w.Item]
	if judged {
		return reason
	}
	switch orphan := allClosed(w.Parents, d.judgeWork); {
	case orphan && w.Access.Visibility == "":
		reason = "all the compounds that it is a part of are withheld"
	case allClosed(w.Collections, d.judgeCollection):
		reason = "all the collections that it is in are withheld"
	case orphan:
		d.found.Add(openPart.At(w.Origin, "%q is published, though %q, which it is a part of, is withheld", w.ID, w.Parents[0].ID).For(w.ID))
	}
	return d.close(&w.Item, reason)
}

// allClosed reports whether there are holders and each has a reason against it.
func allClosed[T any](holders []T, reason func(T) string) bool {
	return len(holders) > 0 && !slices.ContainsFunc(holders, func(h T) bool { return reason(h) == "" })
}
