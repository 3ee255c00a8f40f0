// Package almaingest writes an Alma Digital sheet, with the compound rules applied and
// its files in a folder beside it.
package almaingest

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

var (
	// notFlat is raised when an Alma export holds a structure that Alma's groups cannot. Gen reads the sheet back whole.
	notFlat = finding.Warning("alma-not-flat", "check these records after the import")

	// policies is raised when an Alma export restricts something. A policy in Alma guards files, and not their description.
	policies = finding.Notice("alma-policies", "put the names of your own policies in rep_access_rights, and suppress the records that must not be found")

	// bareCollections is raised when an Alma export names collections. The sheet has no rows for them.
	bareCollections = finding.Notice("alma-collections", "make the collections in Alma, and put their ids in collection_id")
)

const (
	sheetName   = "values.csv"
	filesFolder = "files"
)

// Write is the [export.Format] of Alma Digital.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	w := &writer{
		Selection: s, sheet: s.NewSheet(heading, alma.Steers), folder: draft.FileFolder(filesFolder),
		representations: map[string][]*representation{}, groups: map[string]string{},
	}
	for _, work := range s.Works {
		if len(work.Parents) == 0 {
			w.addWork(work)
		}
	}
	w.addFurtherRows()
	if w.err != nil {
		return nil, w.err
	}
	t := w.sheet.Table(first, w.last(), func(heading string, _, _ int) string { return heading })
	groups, _ := alma.Process(grid{t}, false) // every group is sound, so there is nothing to find
	w.closeUp(t, groups)
	return slices.Concat(w.found, w.notices(), w.sheet.Losses()), draft.PutTable(sheetName, t, s.Raw)
}

type writer struct {
	*export.Selection
	sheet  *export.Sheet
	folder *export.FileFolder

	ids             []string                     // of the records so far
	representations map[string][]*representation // by id; the first goes in the record's own row
	groups          map[string]string            // by id, the first group that a record is in
	terms           []access.Terms               // of each record's row, in order
	mostFiles       int                          // in one row
	restricts       bool
	found           finding.List
	err             error // the first from copying a file
}

// closeUp takes out of each table of contents the children that are restricted
// when their parent is not, or may come to be.
func (w *writer) closeUp(t *table.Table, groups []alma.Group) {
	for _, g := range groups {
		seen := slices.DeleteFunc(slices.Clone(g.Children), func(child int) bool {
			terms := w.terms[child]
			return (terms.Closed() || terms.Lease != "") && terms != w.terms[g.Parent] && w.terms[g.Parent].Visibility != access.Restricted
		})
		t.Rows[g.Parent].Cells[t.Column(alma.Contents)] = alma.TableOfContents(t, seen)
	}
}

// addWork adds a work and its members. A book among the parts is a child here,
// and follows as a parent with its pages.
func (w *writer) addWork(work *catalog.Work) {
	members := work.Members()
	row := w.addRecord(&work.Item, work.KindWord(), work)
	var relationship string
	switch {
	case len(members) >= alma.LeastChildren:
		row.Add(alma.Relationship, alma.Parent+":"+work.Slug)
		relationship = alma.Child + ":" + work.Slug
	case len(members) > 0:
		w.report(&work.Item, "the %s %q has one member, too few for Alma's rules, so only group_id links the two", work.Kind, work.ID)
	}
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
		child := w.addRecord(member, kind, part)
		child.Add(alma.Relationship, relationship)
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
func (w *writer) addRecord(item *catalog.Item, kind string, work *catalog.Work) export.Row {
	row := w.sheet.Add(item.Fields)
	w.terms = append(w.terms, export.Terms(item.Access))
	row.Add(alma.ID, item.ID)
	row.Add(alma.Kind, kind)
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
		slices.ContainsFunc(part.Parents, func(parent *catalog.Work) bool { return policy(export.Terms(parent.Access)) != "" })
}

// addFurtherRows adds the other representations of each record. They come last,
// since a row among the children of a parent would end its group.
func (w *writer) addFurtherRows() {
	for _, id := range w.ids {
		for _, r := range w.representations[id][1:] {
			row := w.sheet.Add(nil)
			row.Add(alma.ID, id)
			if w.groups[id] == "" {
				w.join(w.representations[id][0].row, id, id)
			}
			row.Add(alma.GroupID, w.groups[id])
			w.fill(row, r)
		}
	}
}

// A representation is those files of a record that have one policy and usage.
type representation struct {
	policy, usage string
	files         []file
	row           export.Row // the latest that holds it
}

type file struct {
	*catalog.File
	name  string // its path from the sheet, or its URL
	group string // the number of its file set, if that has other files
}

// represent copies an item's files and sorts them into representations. The
// first has the item's own policy, whether or not a file does.
func (w *writer) represent(item *catalog.Item) []*representation {
	all := []*representation{{policy: policy(export.Terms(item.Access))}}
	for i, set := range item.FileSets {
		for _, f := range set.Files {
			if w.err != nil {
				return all
			}
			var name, url string
			name, url, w.err = w.folder.Add(item, f)
			entry := file{File: f, name: cmp.Or(url, path.Join(filesFolder, name))}
			if len(set.Files) > 1 {
				entry.group = strconv.Itoa(i + 1)
			}
			r := &representation{policy: policy(export.Terms(f.Access))}
			if f.Uses == catalog.UsePreservation {
				r.usage = "Master"
			}
			if at := slices.IndexFunc(all, func(o *representation) bool { return o.policy == r.policy && o.usage == r.usage }); at >= 0 {
				r = all[at]
			} else {
				all = append(all, r)
			}
			r.files = append(r.files, entry)
		}
	}
	return all
}

func (w *writer) fill(row export.Row, r *representation) {
	r.row, w.mostFiles, w.restricts = row, max(w.mostFiles, len(r.files)), w.restricts || r.policy != ""
	row.Add(alma.Policy, r.policy)
	row.Add(alma.Usage, r.usage)
	for i, f := range r.files {
		row.Add(numbered(alma.FileName, i), f.name)
		row.Add(numbered(alma.FileLabel, i), f.Label)
		row.Add(numbered(alma.FileGroup, i), f.group)
		if f.Uses != catalog.UseOfName(f.name) {
			row.Add(numbered(alma.FileUse, i), cmp.Or(strings.Join(f.Uses.Names(), " "), "none"))
		}
	}
}

// policy names the access policy that terms call for, or is "" if they are open.
func policy(terms access.Terms) string {
	var names []string
	if terms.Visibility != access.Open {
		names = append(names, terms.Visibility)
	}
	if terms.Embargo != "" {
		names = append(names, alma.EmbargoPolicy+terms.Embargo)
	}
	if terms.Lease != "" {
		names = append(names, alma.LeasePolicy+terms.Lease)
	}
	return strings.Join(names, "; ")
}

func (w *writer) report(item *catalog.Item, format string, args ...any) {
	w.found.Add(notFlat.At(item.Origin, format, args...).For(item.ID))
}

func (w *writer) notices() finding.List {
	var found finding.List
	if w.restricts {
		found.Add(policies.At(finding.Place{}, "restrictions are written as the names of access policies, which in Alma guard files and not descriptions"))
	}
	if n := len(w.Collections); n > 0 {
		found.Add(bareCollections.At(finding.Place{}, "the sheet has the id of %s, and no title, description or nesting", report.Count(n, "collection")))
	}
	return found
}
