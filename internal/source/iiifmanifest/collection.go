package iiifmanifest

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// absentMembers is raised when an IIIF collection lists manifests, collections or further pages that are not in the content.
var absentMembers = finding.Warning("iiif-absent-members", "fetch them with gen pull")

// joinPages gives each collection the members that its further pages list, and
// makes a document of each collection that another holds in full.
func (r *reader) joinPages() {
	for _, d := range r.documents { // not those that are added meanwhile
		r.registerInner(d, d.Resource)
	}
	for _, d := range r.documents {
		if d.Type == iiif.Collection && !d.continues {
			r.join(d)
		}
	}
}

func (r *reader) registerInner(d *document, outer *iiif.Resource) {
	for _, item := range outer.Items {
		if item.Type == iiif.Collection && len(item.Items) > 0 && r.find(item.ID) == nil {
			r.registerInside(d, item)
			r.registerInner(d, item)
		}
	}
}

func (r *reader) join(d *document) {
	var items []*iiif.Resource
	for _, item := range d.Items {
		if piece := r.find(item.ID); piece != nil && d.IsPiece(item) {
			piece.continues, items = true, append(items, piece.Items...)
		} else {
			items = append(items, item)
		}
	}
	seen := map[*document]bool{d: true}
	for d.Next != "" && r.find(d.Next) != nil {
		page := r.find(d.Next)
		if seen[page] {
			d.Next = ""
			break
		}
		seen[page], page.continues, items, d.Next = true, true, append(items, page.Items...), page.Next
	}
	d.Items = items
}

// sortDocuments puts works in the order of our own list, or else as a walk from
// the outermost collections comes to them. The names of pulled files tell nothing.
func (r *reader) sortDocuments() {
	holders := map[*document]int{}
	tops := slices.DeleteFunc(slices.Clone(r.documents), func(d *document) bool { return d.Type != iiif.Collection || d.continues })
	for _, d := range tops {
		for _, item := range d.Items {
			holders[r.find(item.ID)] = 1
		}
	}
	// Where collections hold one another, the shortest address is likeliest the top.
	slices.SortStableFunc(tops, func(a, b *document) int { return cmp.Or(holders[a]-holders[b], holders[a]*(len(a.ID)-len(b.ID))) })
	walked := map[*document]int{}
	var walk func(d *document)
	walk = func(d *document) {
		if d == nil || walked[d] > 0 {
			return
		}
		walked[d] = len(walked) + 1
		if d.Type == iiif.Collection {
			for _, item := range d.Items {
				walk(r.find(item.ID))
			}
		}
	}
	listed := map[*document]int{}
	for _, d := range slices.Concat(tops, r.documents) {
		walk(d)
		_, slug := iiif.OwnWork(d.ID)
		listed[d] = r.own.order[slug]
	}
	slices.SortFunc(r.documents, func(a, b *document) int { return cmp.Or(listed[a]-listed[b], walked[a]-walked[b]) })
}

// addCollection leaves out a member that holds the collection in turn, as
// servers list one to lead back up.
func (r *reader) addCollection(d *document) {
	d.begun = true
	record := &catalog.Record{}
	// The collection of a whole site of ours stands for its home page.
	if site := d.Site(); site == "" || d.ID != site.URL(address.SiteCollection) {
		record = r.record(d, d.id, d.Resource)
		record.Kind = catalog.KindCollection
	}
	absent := 0
	for _, item := range d.Items {
		member := r.find(item.ID)
		switch {
		case member == nil || !slices.Contains([]string{iiif.Manifest, iiif.Collection}, member.Type):
			absent++
			continue
		case member.continues, member.begun && !member.added:
			continue
		case member.Type == iiif.Collection && !member.begun:
			r.addCollection(member)
		}
		record.Members = append(record.Members, member.id)
	}
	d.added = true
	if absent > 0 {
		r.Report(absentMembers.At(d.file.Place(), "the content lacks %d of the %d members that the collection %q lists", absent, len(d.Items), d.id).
			Mend("fetch them with gen pull %s", d.ID).For(d.id))
	}
	if d.Next != "" {
		r.Report(absentMembers.At(d.file.Place(), "the collection %q goes on at %s, which is not in the content", d.id, d.Next).
			Mend("fetch it all with gen pull %s", d.ID).For(d.id))
	}
}
