package access

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/date"
	"github.com/sammelband/sammelband/internal/finding"
)

// doubtfulAccess is raised when a visibility, embargo or lease cannot be understood. The record or file is withheld.
var doubtfulAccess = finding.Warning("doubtful-access", "write open or restricted for a visibility, and a date as YYYY-MM-DD")

// unmarkedCollection is raised when records name a withheld record as their collection, and it does not say that it is one. They are withheld with it.
var unmarkedCollection = finding.Warning("unmarked-collection", "give it the kind collection, or if it is not one, another id and title")

// closedWords are the visibilities that plainly mean to withhold. Any other
// word withholds too, but may be a slip.
var closedWords = []string{
	"restricted", "private", "authenticated", "embargo", "embargoed", "lease",
	"closed", "hidden", "staff", "internal", "campus", "institution", "draft", "unpublished", "suppressed",
}

// judge decides on every record, and on every file's own restriction.
func (d *door) judge(full *catalog.Catalog) {
	d.namesake = namesakes(full)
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
	// A page of a withheld book keeps its files if it is public in another place.
	public := make(map[*catalog.FileSet]bool, len(full.Works))
	for item := range full.Items() {
		if len(item.FileSets) > 0 && d.open(item) {
			public[item.FileSets[0]] = true
		}
	}
	for item := range full.Items() {
		if len(item.FileSets) > 0 && (d.open(item) || !public[item.FileSets[0]]) {
			d.judgeFiles(item)
		}
	}
}

// namesakes finds the rows that restrict a collection but do not say that they
// are one: works with nothing to show, whose id or title others give as their
// collection. A collection that is only named after its source is not among them.
func namesakes(full *catalog.Catalog) map[string]*catalog.Work {
	implied := map[string]bool{}
	for _, c := range full.Collections {
		if c.Implied() && slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return !w.Inherits && w.Source.Collection != c.ID }) {
			implied[c.Slug] = true
		}
	}
	found := map[string]*catalog.Work{}
	for _, w := range full.Works {
		if len(implied) == 0 || w.Kind != catalog.KindRecord || w.Access == (catalog.Access{}) {
			continue
		}
		for _, slug := range []string{w.Slug, catalog.Slug(w.Title())} {
			if implied[slug] {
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
	if w := d.namesake[c.Slug]; w != nil && d.verdict(w.Access, w.Origin, w.ID) != "" {
		reason = fmt.Sprintf("it is taken to be the withheld record %q", w.ID)
		d.found.Add(unmarkedCollection.At(w.Origin, "other records name %q as their collection, so they are withheld with it", c.ID).For(w.ID))
	}
	if reason == "" && allClosed(c.Parents, d.judgeCollection) {
		reason = "all the collections that it is in are withheld"
	}
	return d.close(&c.Item, reason)
}

func (d *door) judgeWork(w *catalog.Work) string {
	if reason, judged := d.closed[&w.Item]; judged {
		return reason
	}
	reason := d.own(&w.Item)
	switch {
	case reason != "":
	case w.Access.Visibility == "" && allClosed(w.Parents, d.judgeWork):
		reason = "all the compounds that it is a part of are withheld"
	case allClosed(w.Collections, d.judgeCollection):
		reason = "all the collections that it is in are withheld"
	}
	return d.close(&w.Item, reason)
}

// allClosed reports whether there are holders and each has a reason against it.
func allClosed[T any](holders []T, reason func(T) string) bool {
	return len(holders) > 0 && !slices.ContainsFunc(holders, func(h T) bool { return reason(h) == "" })
}

// judgeFiles notes the bytes that are restricted, so that no other record can
// publish them by naming the same file.
func (d *door) judgeFiles(item *catalog.Item) {
	for _, set := range item.FileSets {
		for _, file := range set.Files {
			reason := d.closed[item]
			if reason == "" {
				reason = d.verdict(set.Access, file.Origin, item.ID)
			}
			if reason == "" {
				reason = d.verdict(file.Access, file.Origin, item.ID)
			}
			if reason != "" {
				d.shut[file] = reason
				d.report.restrict(file, item.ID)
			} else if isOpen(file.Access.Visibility) || isOpen(set.Access.Visibility) {
				d.vouched[file] = true
			}
		}
	}
}

// verdict returns why what a source says closes a record or file, or "".
func (d *door) verdict(a catalog.Access, place finding.Place, id string) string {
	doubt := func(what, text string) string {
		d.found.Add(doubtfulAccess.At(place, "the %s %q of %q is not understood, so it is withheld", what, text, id).For(id))
		return fmt.Sprintf("its %s %q is not understood", what, text)
	}
	switch word := strings.ToLower(strings.TrimSpace(a.Visibility)); {
	case a.Denial != "":
		return a.Denial
	case slices.Contains(closedWords, word):
		return "its visibility is " + word
	case word != "" && !isOpen(word):
		return doubt("visibility", a.Visibility)
	}
	// A vague date is read in the way that keeps the thing closed for longer.
	if a.Embargo != "" {
		if span, ok := deadline(a.Embargo); !ok {
			return doubt("embargo date", a.Embargo)
		} else if d.today.Before(span.Last) {
			return "it is under embargo until " + a.Embargo
		}
	}
	if a.Lease != "" {
		if span, ok := deadline(a.Lease); !ok {
			return doubt("lease date", a.Lease)
		} else if !d.today.Before(span.First) {
			return "its lease ended on " + a.Lease
		}
	}
	return ""
}

func isOpen(visibility string) bool {
	word := strings.TrimSpace(visibility)
	return strings.EqualFold(word, "open") || strings.EqualFold(word, "public")
}

// deadline reads a date that something depends on. A guess or an open end,
// which will do for sorting, will not do here.
func deadline(text string) (date.Span, bool) {
	span, err := date.Parse(text)
	known := !span.IsZero() && (err == nil || errors.Is(err, date.ErrAmbiguous))
	return span, known && !span.Approximate
}
