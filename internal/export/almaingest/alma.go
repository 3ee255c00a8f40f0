// Package almaingest writes an Alma Digital sheet, with the compound rules applied and
// its files in a folder beside it.
package almaingest

import (
	"slices"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

const (
	sheetName   = "values.csv"
	filesFolder = "files"
)

// Write is the [export.Format] of Alma Digital.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	w := &writer{
		Selection: s, sheet: export.NewSheet(layout), folder: draft.FileFolder(filesFolder),
		representations: map[string][]*representation{}, groups: map[string]string{}, suppressions: map[string]bool{},
	}
	for _, work := range s.Works {
		if len(work.Parents) == 0 {
			w.addWork(work)
		}
	}
	w.addFurtherRows()
	t := w.sheet.Table(first, w.last(), func(heading string, _, _ int) string { return heading })
	groups, _ := alma.Process(grid{t}, false) // every group is sound, so there is nothing to find
	w.omitRestricted(t, groups)
	draft.PutTable(sheetName, t, s.Raw)
	return slices.Concat(w.found, w.notices(), checkLimits(s)), nil
}

type writer struct {
	*export.Selection
	sheet  *export.Sheet
	folder *export.FileFolder

	ids             []string                     // of the records so far
	representations map[string][]*representation // by id; the first goes in the record's own row
	groups          map[string]string            // by id, the first group that a record is in
	items           []*catalog.Item              // of each record's row, in order
	children        []*catalog.Item
	suppressions    map[string]bool // the source's own headings for that
	mostFiles       int             // in one row
	restricts       bool
	found           finding.List
}

// omitRestricted keeps the children that are more restricted than their parent out of
// its table of contents, and out of the labels that Alma shows with it.
func (w *writer) omitRestricted(t *table.Table, groups []alma.Group) {
	for _, g := range groups {
		var seen []int
		for _, child := range g.Children {
			if export.MoreRestricted(w.items[child], w.items[g.Parent]) {
				t.Rows[child].Cells[t.Column(alma.Label)], t.Rows[child].Cells[t.Column(alma.PublicNote)] = "", ""
			} else {
				seen = append(seen, child)
			}
		}
		t.Rows[g.Parent].Cells[t.Column(alma.Contents)] = alma.TableOfContents(t, seen)
	}
}

// addWork adds a work and its members. A book among the parts is a child here,
// and follows as a parent with its pages.
func (w *writer) addWork(work *catalog.Work) {
	members := work.Members()
	var asParent, asChild string
	switch {
	case len(members) >= alma.LeastChildren:
		asParent, asChild = alma.Parent, alma.Child
	case len(members) > 0:
		w.report(&work.Item, "the %s %q has one member, too few for Alma's rules, so only group_id links the two", work.Kind, work.ID)
	}
	relate := func(row export.Row, relationship string) {
		if relationship != "" {
			row.Add(alma.Relationship, relationship+":"+work.Slug)
		}
	}
	row := w.addRecord(&work.Item, work.KindWord(), work, asParent)
	relate(row, asParent)
	if len(members) > 0 {
		w.join(row, work.ID, work.ID)
	}
	var books []*catalog.Work
	for i, member := range members {
		kind, part := string(catalog.KindPage), (*catalog.Work)(nil)
		if len(work.Parts) > 0 {
			kind, part = work.Parts[i].KindWord(), work.Parts[i]
		}
		if w.groups[member.ID] != "" {
			w.report(member, "%q is also a member of %q, so it has a row in each group and Alma makes two copies", member.ID, work.ID)
		} else if part != nil && len(part.Pages) > 0 {
			books = append(books, part)
		}
		child := w.addRecord(member, kind, part, asChild)
		relate(child, asChild)
		w.children = append(w.children, member)
		w.join(child, member.ID, work.ID)
	}
	for _, book := range books {
		w.report(&book.Item, "the book %q is a part of %q, and Alma's groups do not nest, so its pages follow as a group of their own", book.ID, work.ID)
		w.addWork(book)
	}
}

func (w *writer) join(row export.Row, id, group string) {
	row.Add(alma.GroupID, group)
	if w.groups[id] == "" {
		w.groups[id] = group
	}
}

// addRecord adds a row for an item, which is a work or else a page.
func (w *writer) addRecord(item *catalog.Item, kind string, work *catalog.Work, relationship string) export.Row {
	row := w.sheet.AddRecord(item, work, headingIn(relationship))
	w.items = append(w.items, item)
	for heading, cells := range w.sheet.Typed(item, alma.Suppresses) {
		row[heading], w.suppressions[heading] = cells, true
	}
	row.Add(alma.ID, item.ID)
	row.Add(extra.Kind, kind)
	if work != nil && !work.Inherits {
		for _, collection := range work.Collections {
			// The sheet cannot restrict a collection, so a public work does not name one that is.
			if export.Terms(item.Access).Closed() || !export.Terms(collection.Access).Closed() {
				row.Add(alma.CollectionID, collection.ID)
			}
		}
	}
	if work != nil && w.outlives(work) {
		row.Add(alma.Visibility, access.Open)
	}
	if w.representations[item.ID] == nil {
		w.ids, w.representations[item.ID] = append(w.ids, item.ID), w.represent(item)
	}
	w.fill(row, w.representations[item.ID][0])
	return row
}

// outlives reports whether a part is open in its own right under a compound that
// has a policy. With no policy of its own, it would be taken to share that one.
func (w *writer) outlives(part *catalog.Work) bool {
	return part.Access.Visibility != "" && export.Terms(part.Access).Visibility == access.Open &&
		slices.ContainsFunc(part.Parents, func(parent *catalog.Work) bool { return limited(parent.Access) })
}

// addFurtherRows adds the other representations of each record. They come last,
// since a row among the children of a parent would end its group.
func (w *writer) addFurtherRows() {
	for _, id := range w.ids {
		for _, r := range w.representations[id][1:] {
			row := w.sheet.Add()
			row.Add(alma.ID, id)
			if w.groups[id] == "" {
				w.join(w.representations[id][0].row, id, id)
			}
			row.Add(alma.GroupID, w.groups[id])
			w.fill(row, r)
		}
	}
}
