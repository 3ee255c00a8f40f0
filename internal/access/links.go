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
	ids := make(idIndex, len(j.records))
	for _, r := range j.records {
		if r.Source != nil {
			ids[r.Slug] = r
		}
	}
	titled := sync.OnceValue(func() map[string]bool { // the titles of what is public
		titles := map[string]bool{}
		for _, r := range j.records {
			if j.open(r.Item) {
				titles[spelling.Key(r.Title())] = true
			}
		}
		return titles
	})
	for _, c := range j.columns {
		heading := spaced(spelling.WithoutHint(c.Name) + " " + spelling.WithoutHint(c.Label))
		switch {
		case j.shows(c.Property):
		case parentHeading.MatchString(heading) || spelling.Misspells(c.Name, "parent") || spelling.Misspells(c.Name, "parentid"):
			j.suspectColumn(c, func(r *record, typed string) *record {
				if other := ids.linked(r, typed); other != nil || titled()[spelling.Key(typed)] {
					return other
				}
				return withheld.near(typed, nil)
			})
		case c.Term == catalog.HasPart || childrenHeading.MatchString(heading):
			j.suspectChildren(c, ids)
		case c.vague() && !crossReference.MatchString(heading) && ids.fill(c):
			j.suspectColumn(c, ids.linked)
		}
	}
}

// vague reports whether what a column means leaves room for a link. A MODS note
// under a label of its own may be anything.
func (c *column) vague() bool {
	return c.Term == "" || c.Term == catalog.IsPartOf || c.Term == catalog.SourceTerm ||
		c.Term == catalog.Description && catalog.TermNamed(c.Label) == ""
}

// An idIndex holds records by their slugs.
type idIndex map[string]*record

// linked returns the other record that a value is the id of. The id may lack
// the prefix that both records have, as CONTENTdm's numbers do.
func (ids idIndex) linked(from *record, typed string) *record {
	if len(typed) > longestName {
		return nil
	}
	prefix := strings.TrimSuffix(from.ID, unprefixed(from.ID))
	for _, id := range slices.Compact([]string{typed, prefix + typed, lastSegment(typed)}) {
		if other := ids[catalog.Slug(id)]; other != nil && other.ID != from.ID {
			return other
		}
	}
	return nil
}

// entries returns each of a record's values in a column, and the entries of those that are lists.
func (c *column) entries(r *record) []string {
	var entries []string
	for _, value := range c.of(r) {
		entries = append(entries, value.Text)
		if isList(value.Text) {
			entries = append(entries, catalog.SplitList(value.Text)...)
		}
	}
	return entries
}

// fill reports whether most rows of a column name other records. A bare number may be a box
// or a count, unless the row that it names has no file or no such number itself, as a parent has not.
func (ids idIndex) fill(c *column) bool {
	sparse := sync.OnceValue(func() bool {
		filled := map[string]bool{}
		for _, r := range c.records {
			filled[unprefixed(r.ID)] = true
		}
		return !slices.ContainsFunc(c.records, func(r *record) bool { return filled[c.of(r)[0].Text] })
	})
	misses := 0
	for _, r := range c.records {
		names := func(typed string) bool {
			other := ids.linked(r, typed)
			return other != nil && (strings.Trim(typed, "0123456789") != "" || len(other.FileSets) == 0 && len(r.FileSets) > 0 || sparse())
		}
		if !slices.ContainsFunc(c.entries(r), names) {
			misses++
		}
		if 2*misses > len(c.records) {
			return false
		}
	}
	return true
}

// suspectColumn doubts the rows for which a column names withheld records and no others.
// A column that only repeats a row's collection adds nothing to what is known.
func (j *Judge) suspectColumn(c *column, find func(from *record, typed string) *record) {
	waiting := map[*record][]*record{} // by the public record that they name, in case it is doubted too
	for queue := slices.Clone(c.records); len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		if !j.loose(r) {
			continue
		}
		var holders []*record
		for _, typed := range c.entries(r) {
			if holder := find(r, typed); holder != nil && (j.open(holder.Item) || !r.in(holder.collection)) {
				holders = append(holders, holder)
			}
		}
		if i := slices.IndexFunc(holders, func(holder *record) bool { return j.open(holder.Item) }); i >= 0 {
			waiting[holders[i]] = append(waiting[holders[i]], r)
		} else if len(holders) > 0 {
			j.found.Add(because(linkingField, r, j.doubt(r, "its field %q names the withheld record %q, which may be its parent", c.Name, holders[0].ID)).In(c.Name))
			queue = append(queue, waiting[r]...)
		}
	}
}

// suspectChildren doubts the rows that a withheld work lists in a column.
func (j *Judge) suspectChildren(c *column, ids idIndex) {
	holdsIDs := sync.OnceValue(func() bool { return ids.fill(c) })
	for _, holder := range c.records {
		if j.open(holder.Item) || holder.collection != nil {
			continue
		}
		for _, typed := range c.entries(holder) {
			if r := ids.linked(holder, typed); r != nil && j.loose(r) && (isCode(typed) || holdsIDs()) {
				warning := because(linkingField, r, j.doubt(r, "the withheld record %q lists it under %q", holder.ID, c.Name))
				j.found.Add(warning.Mend("name its parent in a parent column, or if the field only describes, name it under fields.show in site.yaml").In(c.Name))
			}
		}
	}
}
