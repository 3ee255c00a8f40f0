// Package enforce applies data dictionaries to a catalog. It steers the fields
// of each record as its dictionary says, and reports where the record departs
// from it.
package enforce

import (
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/dictionary/load"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// unapplied is raised when the content has records and a data dictionary applies to none of them. It is still published, but hides nothing.
var unapplied = finding.Warning("unapplied-dictionary", "name it as the dictionary of its source in site.yaml, or give it the id of its collection as its code")

// Content is what dictionaries are applied with.
type Content struct {
	Catalog  *catalog.Catalog
	Settings *settings.Settings
	Entries  []*load.Entry
	Controls func(heading string) bool // reports whether a sheet's column steers the reading, and so is never a field
	Named    map[string]*load.Entry    // by the dictionary setting that names it; nil if there is no such file
}

// A record is an item with all that decides which rules it is under.
type record struct {
	*catalog.Item
	kind    catalog.Kind
	level   dictionary.Level
	holder  *record       // the object that it is an item of
	entries []*load.Entry // the first steers it; all of them hide
	named   bool          // settings say which dictionary it has
	scanned bool          // a book whose pages have no records of their own
	genres  []string      // once they are known
}

// Apply steers and checks every record that a dictionary applies to, and denies
// those whose dictionary could not be read.
func Apply(c Content) ([]*Completeness, finding.List) {
	if len(c.Entries)+len(c.Named) == 0 {
		return nil, nil
	}
	records := c.records()
	found := c.settle(records)
	enforcers := map[*load.Entry]*enforcer{}
	for _, entry := range c.Entries {
		enforcers[entry] = newEnforcer(entry.Dictionary, c.Settings.Fields, c.Controls)
	}
	named := slices.Collect(maps.Values(c.Named))
	unknown := slices.ContainsFunc(c.Entries, func(e *load.Entry) bool { return e.Code == "" && !slices.Contains(named, e) })
	for _, r := range records {
		if unknown && !r.named || slices.ContainsFunc(r.entries, func(e *load.Entry) bool { return e == nil || !e.Sound }) {
			r.Access.Denial = "a dictionary that may hide some of its fields cannot be read"
			continue
		}
		for i, entry := range r.entries {
			if i == 0 {
				enforcers[entry].apply(r)
			} else {
				enforcers[entry].conceal(r)
			}
		}
	}
	var tables []*Completeness
	for _, entry := range c.Entries {
		e := enforcers[entry]
		found.Add(e.finish()...)
		if len(e.tally.Records) > 0 {
			tables = append(tables, e.tally)
		}
	}
	return tables, found
}

// records returns what a source describes, each object before its items.
func (c Content) records() []*record {
	var records []*record
	for _, collection := range c.Catalog.Collections {
		if !collection.Implied() {
			r := &record{Item: &collection.Item, kind: catalog.KindCollection, level: dictionary.Other}
			c.assign(r, []*catalog.Collection{collection})
			records = append(records, r)
		}
	}
	wholes := map[*catalog.Work]*record{}
	for _, parts := range []bool{false, true} {
		for _, work := range c.Catalog.Works {
			if (len(work.Parents) > 0) == parts {
				group := c.describe(work, wholes)
				wholes[work], records = group[0], append(records, group...)
			}
		}
	}
	return records
}

// describe returns the records of a work and of its pages.
func (c Content) describe(work *catalog.Work, wholes map[*catalog.Work]*record) []*record {
	whole := &record{Item: &work.Item, kind: work.Kind, level: dictionary.Standalone}
	if len(work.Parents) > 0 {
		whole.level, whole.holder = dictionary.Item, wholes[work.Parents[0]]
	} else if work.Kind == catalog.KindCompound || work.Kind == catalog.KindBook {
		whole.level = dictionary.Object
	}
	c.assign(whole, work.Collections)
	records := []*record{whole}
	for _, page := range work.Pages {
		if len(page.Fields) > 0 || page.Origin != work.Origin {
			r := &record{Item: &page.Item, kind: catalog.KindPage, level: dictionary.Item, holder: whole}
			c.assign(r, nil)
			records = append(records, r)
		}
	}
	whole.scanned = work.Kind == catalog.KindBook && len(records) == 1
	return records
}

// assign gives a record the dictionary that its source names, or else those of
// its collections, nearest first, and of its object.
func (c Content) assign(r *record, collections []*catalog.Collection) {
	if name := c.Settings.Source(r.Origin.File).Dictionary; name != "" {
		r.entries, r.named = []*load.Entry{c.Named[name]}, true
		return
	}
	var ids []string
	for queue, i := slices.Clone(collections), 0; i < len(queue); i++ {
		ids = append(ids, queue[i].ID)
		for _, parent := range queue[i].Parents {
			if !slices.Contains(queue, parent) {
				queue = append(queue, parent)
			}
		}
	}
	if r.Source != nil {
		ids = append(ids, r.Source.Collection)
	}
	if alias, _, ok := strings.Cut(r.ID, ":"); ok && r.Source != nil && r.Source.Dialect.Aliased {
		ids = append(ids, alias)
	}
	for _, id := range ids {
		for _, entry := range c.Entries {
			if strings.EqualFold(entry.Code, id) && !slices.Contains(r.entries, entry) {
				r.entries = append(r.entries, entry)
			}
		}
	}
	if r.holder != nil && (r.entries == nil || r.kind == catalog.KindPage) && r.holder.entries != nil {
		r.entries = r.holder.entries
	}
}

// settle gives a lone dictionary to a lone source, and reports those that are left over.
func (c Content) settle(records []*record) (found finding.List) {
	applied, sources := map[*load.Entry]bool{}, map[*catalog.Source]bool{}
	for _, r := range records {
		sources[r.Source] = true
		for _, entry := range r.entries {
			applied[entry] = true
		}
	}
	if len(applied) == 0 && len(sources) == 1 && len(c.Entries) == 1 {
		for _, r := range records {
			r.entries = c.Entries
		}
		return nil
	}
	for _, entry := range c.Entries {
		if entry.Sound && !applied[entry] && len(records) > 0 {
			found.Add(unapplied.At(entry.Place, "the dictionary applies to no record: no source names it, and no collection is %q", entry.Code))
		}
	}
	return found
}
