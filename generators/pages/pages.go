// Package pages makes the pages that every site has: home, collections, works
// and the page that is not found, with the assets of the theme.
//
// The exported types are what templates see, and docs/theming.md promises them
// to the authors of templates: add to them freely, and take nothing away.
package pages

import (
	"bytes"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/digest"
	"github.com/sammelband/sammelband/internal/facet"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// summaryLength is about as much of a description as search engines and cards show.
const summaryLength = 200

// A Link is a labelled link from a page.
type Link struct{ Label, Link string }

// A publisher puts the pages of one site.
type publisher struct {
	*generators.Site
	out    output.Sink
	facets *facet.Set
}

// Generate is the [generators.Generator] of the pages.
func Generate(site *generators.Site, out output.Sink) finding.List {
	p := &publisher{Site: site, out: out, facets: facet.New(site.Settings.Fields.Facets)}
	for path, content := range site.Theme.Assets() {
		out.Put(path, digest.Of(path), output.Bytes([]byte(content)))
	}
	out.Put(address.NotFound, digest.Of(address.NotFound), func(w *bytes.Buffer) error {
		return site.Theme.Render(w, "404.html", theme.Page{Path: address.NotFound, Title: site.Theme.T("Page not found")})
	})
	p.putListings()
	p.putWorks()
	return nil
}

// put adds a page, which is described only if it has to be made.
func (p *publisher) put(kind, path string, key digest.Sum, describe func() theme.Page) {
	p.out.Put(address.Index(path), key, func(w *bytes.Buffer) error {
		page := describe()
		page.Path = path
		return p.Theme.Render(w, kind, page)
	})
}
