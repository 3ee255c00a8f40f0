package contentdm

import (
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// joinPDFs makes one item of each Document-PDF object. CONTENTdm splits a PDF
// into pages only to search them, so their text goes to the whole.
func (f *finder) joinPDFs() {
	joined := map[*item]bool{}
	for _, object := range f.items {
		pages := f.pagesOf(object)
		object.pdf = len(pages) > 0 && !slices.ContainsFunc(pages, func(p *item) bool { return !strings.EqualFold(path.Ext(p.file), ".pdfpage") })
		object.pdf = object.pdf || cdm.IsPDF(object.objectType)
		if !object.pdf || slices.ContainsFunc(pages, func(p *item) bool { return f.standsApart(p, object) }) {
			continue
		}
		for _, p := range pages {
			f.absorb(object, p)
			joined[p] = true
		}
		object.pages, object.ranges, object.whole = nil, nil, true
	}
	f.items = slices.DeleteFunc(f.items, func(it *item) bool { return joined[it] })
}

func (e *export) pagesOf(object *item) []*item {
	var pages []*item
	for _, p := range object.pages {
		if it := e.byID[object.sibling(p.number)]; it != nil {
			pages = append(pages, it)
		}
	}
	return pages
}

// standsApart reports whether a page of a PDF must stay a record of its own: to
// be withheld by itself, or to show its own file where the whole PDF is absent.
func (f *finder) standsApart(p, object *item) bool {
	if f.reading.Judge.Closes(p.access) {
		return true
	}
	own, _ := f.local(p)
	return own != nil && f.supp(object, "index.pdf").File == nil
}

// absorb gives an object what a page says beyond its title. An export's pages
// have been works with addresses of their own, which must still lead somewhere.
func (e *export) absorb(object, p *item) {
	for _, c := range p.cells {
		if c.role == descriptive && e.schema.property(c).Term != catalog.Title && !slices.Contains(object.cells, c) {
			object.cells = append(object.cells, c)
		}
	}
	if e.replies == nil {
		object.formerIDs = append(object.formerIDs, p.id())
	}
}
