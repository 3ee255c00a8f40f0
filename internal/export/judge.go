package export

import (
	"time"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// A judge makes the restrictions that a record or file has from what holds it
// its own. Other systems hand none down, and the holder may not be exported.
type judge struct {
	now         time.Time
	reasons     map[withheld]string // why a site withholds a record or file
	shown       map[string]bool     // the public collections, by slug
	collections map[*catalog.Collection]catalog.Access
}

// withheld names a record, or with a name, a file of one.
type withheld struct {
	record, name string
	place        finding.Place
}

func newJudge(full *catalog.Catalog, fields settings.Fields, now time.Time) *judge {
	j := &judge{now: now, reasons: map[withheld]string{}, shown: map[string]bool{}, collections: map[*catalog.Collection]catalog.Access{}}
	public, report, _ := access.Withhold(full, fields, now) // its findings are about a site
	for _, w := range report.Withheld {
		j.reasons[withheld{w.Record, w.Name, w.Place}] = w.Reason
	}
	for _, collection := range public.Collections() {
		j.shown[collection.Slug] = true
	}
	return j
}

// collection also closes one that only withheld works imply, since even its name might tell.
func (j *judge) collection(c *catalog.Collection) catalog.Access {
	if j.shown[c.Slug] {
		return j.holder(c)
	}
	return j.closed(j.holder(c), "all that it holds is withheld")
}

// holder returns the restrictions that a collection hands down.
func (j *judge) holder(c *catalog.Collection) catalog.Access {
	a, judged := j.collections[c]
	if !judged {
		a = j.record(&c.Item, inherit(j, c.Access, c.Parents, j.holder))
		j.collections[c] = a
	}
	return a
}

func (j *judge) work(w *catalog.Work) catalog.Access {
	a := w.Access
	if a.Visibility == "" {
		a = inherit(j, a, w.Parents, j.work)
	}
	return j.record(&w.Item, inherit(j, a, w.Collections, j.holder))
}

func (j *judge) page(p *catalog.Page, book catalog.Access) catalog.Access {
	return j.record(&p.Item, j.strictest(p.Access, book))
}

func (j *judge) record(item *catalog.Item, a catalog.Access) catalog.Access {
	return j.closed(a, j.reasons[withheld{record: item.ID, place: item.Origin}])
}

// file returns the restrictions of a file, given an owner that has all of its own.
func (j *judge) file(owner *catalog.Item, set *catalog.FileSet, f *catalog.File) catalog.Access {
	a := j.strictest(j.strictest(f.Access, set.Access), owner.Access)
	switch terms := access.TermsOf(a, j.now); {
	case terms.Visibility == access.Restricted:
	case f.Uses == catalog.UsePreservation:
		a.Denial = "its only use is preservation"
	case f.Uses == 0:
		a.Denial = "its use is not known"
	case f.Uses.Has(catalog.UseMetadata) && terms.Closed(): // the site has not judged it yet
		a.Denial = "it may hold a field or a record that is withheld"
	}
	return j.closed(a, j.reasons[withheld{owner.ID, f.Name, f.Origin}])
}

// closed adds a reason to withhold, unless what is said withholds already.
func (j *judge) closed(a catalog.Access, reason string) catalog.Access {
	if reason != "" && !access.TermsOf(a, j.now).Closed() {
		a.Denial = reason
	}
	return a
}

// strictest returns restrictions that withhold whenever either of two does.
func (j *judge) strictest(own, holder catalog.Access) catalog.Access {
	mine, theirs := access.TermsOf(own, j.now), access.TermsOf(holder, j.now)
	switch {
	case mine.Visibility == access.Restricted:
		return own
	case theirs.Visibility == access.Restricted:
		return holder
	case theirs.Visibility == access.Authenticated:
		own.Visibility = theirs.Visibility
	}
	if theirs.Embargo > mine.Embargo {
		own.Embargo = theirs.Embargo
	}
	if theirs.Lease != "" && (mine.Lease == "" || theirs.Lease < mine.Lease) {
		own.Lease = theirs.Lease
	}
	return own
}

// inherit adds the restrictions that all of a record's holders have alike, so that
// an embargo is handed down with its date. Where they differ, only today's verdict is.
func inherit[T any](j *judge, own catalog.Access, holders []T, of func(T) catalog.Access) catalog.Access {
	if len(holders) == 0 {
		return own
	}
	first := of(holders[0])
	for _, holder := range holders[1:] {
		if access.TermsOf(of(holder), j.now) != access.TermsOf(first, j.now) {
			return own
		}
	}
	return j.strictest(own, first)
}
