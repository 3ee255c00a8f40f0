package pages

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// A long book's own page holds only the first batch of its pages, and links to
// the rest. Each later batch is a page too, which the stage fetches when it is
// needed and a reader without scripts can follow.
const (
	batchSize    = 24
	longestWhole = 2 * batchSize // pages in a book that is not parted
)

// Batch is the data of batch.html.
type Batch struct {
	Book           Link
	Leaves         []Leaf
	Previous, Next string // Next is "" at the end
}

// batched reports whether a work's pages come in batches. A book with no
// pictures is read as one text, and a site's own stage may not know of batches.
func (g *generator) batched(work *catalog.Work) bool {
	return len(work.Pages) > longestWhole && !g.Theme.Replaces("partials/stage.html") && !g.Theme.Replaces("work/stage.js") &&
		slices.ContainsFunc(work.Pages, func(page *catalog.Page) bool { return page.Thumbnail != nil })
}

func (g *generator) putBatches(book *catalog.Work) {
	batches := slices.Collect(slices.Chunk(book.Pages, batchSize))
	for n := 2; n <= len(batches); n++ {
		path := address.Batch(book.Slug, n)
		g.out.Put(path, g.Key(&book.Item), func(w *bytes.Buffer) error {
			c := &workContext{generator: g, path: path}
			b := &Batch{Book: linkTo(path, address.Work(book.Slug), &book.Item)}
			b.Previous = b.Book.Link
			if n > 2 {
				b.Previous = address.Link(path, address.Batch(book.Slug, n-1))
			}
			if n < len(batches) {
				b.Next = address.Link(path, address.Batch(book.Slug, n+1))
			}
			shared, _ := c.fields(&book.Item)
			for _, page := range batches[n-1] {
				b.Leaves = append(b.Leaves, c.pageLeaves(page, book, shared, "")...)
			}
			title := book.Title() + ": " + b.Leaves[0].Label + " – " + b.Leaves[len(b.Leaves)-1].Label
			return g.Theme.Render(w, "batch.html", theme.Page{Path: path, Title: title, Data: b})
		})
	}
}

// laterLeaves returns the leaves of the ith page of a book, which is in a later
// batch. Its text is read only for a site's own templates, which may show it.
func (c *workContext) laterLeaves(book *catalog.Work, i int, shared Fields, part string) []Leaf {
	page := book.Pages[i]
	if !c.Theme.Customised() {
		brief := *page
		brief.Views = nil
		for _, view := range page.Views {
			brief.Views = append(brief.Views, &catalog.View{Kind: view.Kind, File: view.File, Picture: view.Picture})
		}
		page = &brief
	}
	leaves := c.pageLeaves(page, book, shared, part)
	for j := range leaves {
		leaves[j].Batch = address.Link(c.path, address.Batch(book.Slug, i/batchSize+1)) + address.Place("", leaves[j].Slug)
	}
	return leaves
}

func hasText(page *catalog.Page) bool {
	return page.Fields.First(catalog.Transcript) != "" ||
		slices.ContainsFunc(page.Views, func(view *catalog.View) bool { return view.Text.Size > 0 })
}
