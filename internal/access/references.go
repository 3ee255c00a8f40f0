package access

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// doubtfulParent is raised when a link matches no record, but is nearly the id or title of a withheld one. The record that may be its member is withheld.
	doubtfulParent = finding.Warning("doubtful-parent", "correct the link, or give the record the visibility open")

	// doubtfulCollection is raised when records name a collection that no record describes, and its name is nearly the id or title of a withheld record. They are withheld.
	doubtfulCollection = finding.Warning("doubtful-collection", "write the withheld record's id, or if another collection is meant, describe it under collections in site.yaml")

	// unmarkedCollection is raised when records name a withheld record as their collection, and it does not say that it is one. They are withheld with it.
	unmarkedCollection = finding.Warning("unmarked-collection", "give it the kind collection, or if it is not one, another id and title")
)

// suspect looks for links that may have been meant for a withheld record, and
// reports whether it withheld more.
func (j *Judge) suspect() bool {
	withheld := filter(j.records, func(r *record) bool { return !j.open(r.Item) && r.Source != nil })
	if len(withheld) == 0 {
		return false
	}
	warned, names := len(j.found), &nameIndex{records: withheld}
	j.suspectParents(names)
	j.suspectMembers(withheld)
	j.suspectCollections(withheld)
	j.suspectColumns(names)
	return len(j.found) > warned
}

// loose reports whether a record would go with a withheld one that was meant to
// hold it. One that has a public holder, or is a work that says open, stays public.
func (j *Judge) loose(r *record) bool {
	return j.open(r.Item) && (r.collection != nil && len(r.collection.Parents) == 0 ||
		r.work != nil && len(r.work.Parents) == 0 && j.own[r.Item].Visibility == "")
}

// doubt withholds a loose record. The caller warns of it.
func (j *Judge) doubt(r *record, format string, args ...any) Verdict {
	v := doubted(format, args...)
	j.own[r.Item], j.verdicts[r.Item] = v, v
	return v
}

func (j *Judge) suspectParents(withheld *nameIndex) {
	for _, r := range j.records {
		if r.Absent == nil || !j.loose(r) {
			continue
		}
		if typed, meant := withheld.nearAny(r.Absent.Parents, nil); meant != nil {
			warning := because(doubtfulParent, r, j.doubt(r, "its parent %q may mean the withheld record %q", typed, meant.ID))
			j.found.Add(warning.Mend("write %q as its parent, or give it the visibility open", meant.ID).InsteadOf(catalog.AbsentParent))
		}
	}
}

// suspectMembers looks for the records that a withheld one lists under a wrong id.
func (j *Judge) suspectMembers(withheld []*record) {
	top := nameIndex{records: filter(j.records, func(r *record) bool { return r.work != nil && len(r.work.Parents) == 0 && j.open(r.Item) })}
	for _, holder := range withheld {
		if holder.Absent == nil {
			continue
		}
		for _, typed := range holder.Absent.Members {
			if meant := top.near(typed, nil); meant != nil && j.loose(meant) {
				j.found.Add(because(doubtfulParent, meant, j.doubt(meant, "it may be the member %q of the withheld record %q", typed, holder.ID)))
			}
		}
	}
}

// suspectCollections looks for the implied collections that may be a withheld
// one mistyped, or a withheld row that does not say that it is a collection.
func (j *Judge) suspectCollections(withheld []*record) {
	var holders nameIndex // collections, and works that have members or no file
	namesakes := map[string][]*record{}
	for _, r := range withheld {
		w := r.work
		if r.collection != nil || w != nil && (len(w.FileSets)+len(w.Parents) == 0 || len(w.Parts)+len(w.Pages) > 0) {
			holders.records = append(holders.records, r)
		}
		if w != nil {
			for _, slug := range []string{r.Slug, catalog.Slug(r.Title())} {
				namesakes[slug] = append(namesakes[slug], r)
			}
		}
	}
	for _, r := range j.records {
		c := r.collection
		if c == nil || !c.Implied() || !j.loose(r) || j.described(c) || !typedByMember(c) {
			continue
		}
		if i := slices.IndexFunc(namesakes[c.Slug], func(other *record) bool { return !other.in(c) }); i >= 0 {
			meant := namesakes[c.Slug][i]
			j.doubt(r, "it is taken to be the withheld record %q", meant.ID)
			j.found.Add(unmarkedCollection.At(meant.Origin, "other records name %q as their collection, so they are withheld with it", c.ID).For(meant.ID))
		} else if typed, meant := holders.nearAny(namesBeside(c), c); meant != nil {
			j.doubt(r, "it may mean the withheld record %q", meant.ID)
			j.found.Add(doubtfulCollection.At(c.Origin, "the collection %q may mean the withheld record %q, so its members are withheld", typed, meant.ID).
				Mend("write %q, or if another collection is meant, describe it under collections in site.yaml", meant.ID))
		}
	}
}

// in reports whether a record is a work of a collection, which may be nil.
func (r *record) in(c *catalog.Collection) bool {
	return r.work != nil && slices.Contains(r.work.Collections, c)
}

// described reports whether the settings know of a collection, so that its name is no slip.
func (j *Judge) described(c *catalog.Collection) bool {
	for id := range j.settings.Collections {
		if catalog.Slug(id) == c.Slug {
			return true
		}
	}
	return false
}

// typedByMember is false for a collection that is only named after its source.
func typedByMember(c *catalog.Collection) bool {
	return len(c.Collections) > 0 || slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return !w.Inherits && w.Source.Collection != c.ID })
}

// namesBeside returns the name of an implied collection with those that its
// first work also implies, since one title may have been taken for a list.
func namesBeside(c *catalog.Collection) []string {
	if len(c.Works) == 0 {
		return []string{c.ID}
	}
	var pieces []string
	for _, other := range filter(c.Works[0].Collections, (*catalog.Collection).Implied) {
		pieces = append(pieces, other.ID)
	}
	return slices.Compact([]string{c.ID, strings.Join(pieces, " ")})
}
