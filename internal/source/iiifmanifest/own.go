package iiifmanifest

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// A workList holds what sites of ours say of their works beside the manifests.
type workList struct {
	ids   map[string]string // by slug
	order map[string]int    // of the works, by slug, from 1
}

// A listedWork is a work's id, then those of its members and collections.
type listedWork []string

func isWorkList(doc *source.Document) bool {
	return doc.Base() == iiif.WorkList && bytes.Contains(doc.Start, []byte(`"works/`))
}

func parseWorkList(name string, data []byte) ([]listedWork, error) {
	root, err := jsontree.Parse(name, data)
	var list []listedWork
	for _, work := range root.Elements() {
		list = append(list, work.Texts("id", "parts", "collections"))
	}
	return list, err
}

func (l *workList) add(works []listedWork) {
	for _, work := range works {
		for i, id := range work {
			if slug := catalog.Slug(id); i == 0 {
				l.ids[slug], l.order[slug] = id, len(l.order)+1
			} else {
				l.ids[slug] = cmp.Or(l.ids[slug], id)
			}
		}
	}
}

// id returns the id that has a slug. Without a list the slug serves, and gives the same address.
func (l *workList) id(slug string) string { return cmp.Or(l.ids[slug], slug) }

// isEmpty reports whether a manifest of ours has only the canvas that stands in for pages or parts.
func isEmpty(d *document) bool {
	if len(d.Items) != 1 {
		return false
	}
	_, _, name := iiif.OwnCanvas(d.Items[0].ID)
	return name == "1" && len(d.Items[0].FileSets)+len(d.Items[0].Metadata) == 0
}

// listParts makes a compound of a manifest of ours whose canvases are of other works.
func (r *reader) listParts(work *catalog.Record, d *document) {
	work.Kind = catalog.KindCompound
	for _, part := range d.Parts() {
		work.Members = append(work.Members, r.find(part).id)
	}
	holders := map[string]*catalog.Record{}
	for _, canvas := range d.Items {
		base, slug, _ := iiif.OwnCanvas(canvas.ID)
		if part := r.find(base.URL(address.Manifest(slug))); part != nil {
			holders[canvas.ID] = &catalog.Record{Item: catalog.Item{ID: part.id}}
		}
	}
	// The ranges of its parts are theirs.
	ranges := slices.DeleteFunc(slices.Clone(d.Ranges), func(r *iiif.Resource) bool { return strings.Contains(r.ID, "/"+partRange+"/") })
	work.Ranges = contents(work, ranges, holders)
}

// partRange is in the id of the range that a compound of ours has for a part with several canvases.
const partRange = "part"

// addAbsentParts makes the manifest of each part that comes only inside its
// compound's, from the description that the part's canvases carry there.
func (r *reader) addAbsentParts() {
	for _, d := range r.documents { // not those that are added meanwhile
		for _, link := range d.Parts() {
			if r.find(link) == nil {
				r.registerInside(d, partOf(d, link))
			}
		}
	}
}

func partOf(compound *document, link string) *iiif.Resource {
	base, slug := iiif.OwnWork(link)
	part := &iiif.Resource{ID: link, Type: iiif.Manifest}
	for _, canvas := range compound.Items {
		if _, owner, _ := iiif.OwnCanvas(canvas.ID); owner == slug {
			part.Items = append(part.Items, canvas)
		}
	}
	part.Description = part.Items[0].Description
	_, compoundSlug := iiif.OwnWork(compound.ID)
	id := address.Node(base.URL(address.Work(compoundSlug)), partRange, slug)
	if i := slices.IndexFunc(compound.Ranges, func(r *iiif.Resource) bool { return r.ID == id }); i >= 0 {
		part.Label, part.Behavior, part.Ranges = compound.Ranges[i].Label, compound.Ranges[i].Behavior, compound.Ranges[i].Items
	}
	if len(part.Behavior) > 0 {
		separatePages(part)
	}
	return part
}

// separatePages takes a book's description from its pages, each of which
// carries it after its own.
func separatePages(book *iiif.Resource) {
	for _, page := range book.Items {
		for len(book.Metadata) > len(page.Metadata) || !samePairs(book.Metadata, page.Metadata[len(page.Metadata)-len(book.Metadata):]) {
			book.Metadata = book.Metadata[1:]
		}
	}
	for _, page := range book.Items {
		page.Description = iiif.Description{Label: page.Label, Metadata: page.Metadata[:len(page.Metadata)-len(book.Metadata)]}
		if len(page.Label) > 0 && len(book.Label) > 0 {
			page.Label[0].Text = strings.TrimPrefix(page.Label[0].Text, book.Label[0].Text+": ")
		}
	}
}

func samePairs(a, b []iiif.Pair) bool {
	return slices.EqualFunc(a, b, func(a, b iiif.Pair) bool { return slices.Equal(a.Label, b.Label) && slices.Equal(a.Values, b.Values) })
}
