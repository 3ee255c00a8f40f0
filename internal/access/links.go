package access

import (
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// linkingField is raised when a descriptive field holds the ids of other records, and so may say what holds what. A record that it ties to a withheld one is withheld.
var linkingField = finding.Warning("linking-field",
	"head the column parent, or if it only describes, name it under fields.show in site.yaml")

// suspectColumns looks for columns that were meant to link rows, and were read as fields.
func (j *Judge) suspectColumns(withheld *nameIndex) {
	ids := make(map[string]*catalog.Item, len(j.full.Works))
	for item := range j.full.Items() {
		if item.Source != nil {
			ids[item.Slug] = item
		}
	}
	titled := sync.OnceValue(func() map[string]bool { // the titles of what is public
		titles := map[string]bool{}
		for item := range j.full.Items() {
			titles[spelling.Key(item.Title())] = titles[spelling.Key(item.Title())] || j.open(item)
		}
		return titles
	})
	for _, c := range j.ordered {
		heading := spaced(spelling.WithoutHint(c.Name) + " " + spelling.WithoutHint(c.Label))
		upwards := parentHeading.MatchString(heading) || spelling.Misspells(c.Name, "parent") || spelling.Misspells(c.Name, "parentid")
		switch {
		case j.shows(c.Property):
		case upwards:
			j.suspectColumn(c, func(item *catalog.Item, typed string) *catalog.Item {
				if other := linked(ids, item, typed); other != nil || titled()[spelling.Key(typed)] {
					return other
				}
				return withheld.near(typed)
			})
		case c.Term == catalog.HasPart || childrenHeading.MatchString(heading):
			j.suspectChildren(c, ids)
		case c.vague() && !crossReference.MatchString(heading):
			if j.holdsIDs(c, ids) {
				j.suspectColumn(c, func(item *catalog.Item, typed string) *catalog.Item { return linked(ids, item, typed) })
			}
		}
	}
}

// vague reports whether what a column means leaves room for a link. A MODS note
// under a label of its own may be anything.
func (c *column) vague() bool {
	return c.Term == "" || c.Term == catalog.IsPartOf || c.Term == catalog.SourceTerm ||
		c.Term == catalog.Description && catalog.TermNamed(c.Label) == ""
}

// linked returns the other record that a value is the id of. The id may lack
// the prefix that both records have, as CONTENTdm's numbers do.
func linked(ids map[string]*catalog.Item, from *catalog.Item, typed string) *catalog.Item {
	if len(typed) > longestName {
		return nil
	}
	prefix := from.ID[:strings.LastIndex(from.ID, ":")+1]
	for _, id := range []string{typed, prefix + typed, lastSegment(typed)} {
		if other := ids[catalog.Slug(id)]; other != nil && other.ID != from.ID {
			return other
		}
	}
	return nil
}

// entries returns each of an item's values in a column, and the entries of those that are lists.
func (c *column) entries(item *catalog.Item) []string {
	var entries []string
	for _, value := range c.of(item) {
		entries = append(entries, value.Text)
		if strings.ContainsAny(value.Text, ";|") {
			entries = append(entries, catalog.SplitList(value.Text)...)
		}
	}
	return entries
}

// holdsIDs reports whether most rows of a column name other records. A bare
// number may be a box or a count, so it must name a row that has no file, as a parent's has not.
func (j *Judge) holdsIDs(c *column, ids map[string]*catalog.Item) bool {
	misses := 0
	for _, item := range c.items {
		names := func(typed string) bool {
			other := linked(ids, item, typed)
			counts := strings.Trim(typed, "0123456789") == ""
			return other != nil && (!counts || len(other.FileSets) == 0 && len(item.FileSets) > 0 || j.sparse(c))
		}
		if !slices.ContainsFunc(c.entries(item), names) {
			misses++
		}
		if 2*misses > len(c.items) {
			return false
		}
	}
	return true
}

// sparse reports whether a column is empty in the rows that it names, as one of parents is.
func (j *Judge) sparse(c *column) bool {
	if c.sparse == nil {
		filled := map[string]bool{}
		for _, item := range c.items {
			filled[item.ID[strings.LastIndex(item.ID, ":")+1:]] = true
		}
		c.sparse = new(!slices.ContainsFunc(c.items, func(item *catalog.Item) bool { return filled[c.of(item)[0].Text] }))
	}
	return *c.sparse
}

// collects reports whether a holder is a collection that an item is known to be in.
func (j *Judge) collects(holder, item *catalog.Item) bool {
	return slices.ContainsFunc(j.full.Collections, func(c *catalog.Collection) bool {
		return &c.Item == holder && (slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return &w.Item == item }) ||
			slices.ContainsFunc(c.Collections, func(inner *catalog.Collection) bool { return &inner.Item == item }))
	})
}

// suspectColumn doubts the rows for which a column names withheld records and no others.
// A column that only repeats a row's collection adds nothing to what is known.
func (j *Judge) suspectColumn(c *column, find func(item *catalog.Item, typed string) *catalog.Item) {
	for _, item := range c.items {
		var holders []*catalog.Item
		for _, typed := range c.entries(item) {
			if holder := find(item, typed); holder != nil {
				holders = append(holders, holder)
			}
		}
		if !j.unsuspected(item) || slices.ContainsFunc(holders, j.open) {
			continue
		}
		if holders = slices.DeleteFunc(holders, func(holder *catalog.Item) bool { return j.collects(holder, item) }); len(holders) > 0 {
			s := j.suspectOf(item, linkingField, "its field %q names the withheld record %q, which may be its parent", c.Name, holders[0].ID)
			s.warning = s.warning.In(c.Name)
		}
	}
}

// suspectChildren doubts the rows that a withheld work lists in a column.
func (j *Judge) suspectChildren(c *column, ids map[string]*catalog.Item) {
	holdsIDs := sync.OnceValue(func() bool { return j.holdsIDs(c, ids) })
	for _, holder := range c.items {
		if j.open(holder) || slices.ContainsFunc(j.full.Collections, func(c *catalog.Collection) bool { return &c.Item == holder }) {
			continue
		}
		for _, typed := range c.entries(holder) {
			if item := linked(ids, holder, typed); item != nil && j.unsuspected(item) && (isCode(typed) || holdsIDs()) {
				s := j.suspectOf(item, linkingField, "the withheld record %q lists it under %q", holder.ID, c.Name)
				s.warning = s.warning.Mend("name its parent in a parent column, or if the field only describes, name it under fields.show in site.yaml").In(c.Name)
			}
		}
	}
}
