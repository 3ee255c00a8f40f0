// Package pages makes the pages that every site has: home, collections, works
// and the page that is not found, with the assets of the theme.
//
// The exported types are what templates see, and docs/theming.md promises them
// to the authors of templates: add to them freely, and take nothing away.
package pages

import (
	"bytes"
	"errors"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
	"github.com/sammelband/sammelband/internal/theme/facet"
)

// summaryLength is about as much of a description as search engines and cards show.
const summaryLength = 200

// A Link is a labelled link from a page.
type Link struct{ Label, Link string }

// A generator puts the pages of one site.
type generator struct {
	*generators.Site
	out    output.Sink
	facets *facet.Set
	tried  []string // kinds of page
	found  finding.List
}

// Generate is the [generators.Generator] of the pages.
func Generate(site *generators.Site, out output.Sink) finding.List {
	g := &generator{Site: site, out: out, facets: facet.New(site.Settings.Fields.Facets)}
	for path, content := range site.Theme.Assets() {
		out.Put(path, digest.Of(path), output.Bytes([]byte(content)))
	}
	out.Put(address.NotFound, digest.Of(address.NotFound), func(w *bytes.Buffer) error {
		return site.Theme.Render(w, "404.html", theme.Page{Path: address.NotFound, Title: site.Theme.T("Page not found")})
	})
	g.putListings()
	g.putWorks()
	return g.found
}

// put adds a page, which is described only if it has to be made. A site's own
// templates are tried at once on the first page of each kind, so that a check,
// which makes no pages, finds their errors too.
func (g *generator) put(kind, path string, key digest.Sum, describe func() theme.Page) {
	render := func(w *bytes.Buffer) error {
		page := describe()
		page.Path = path
		return g.Theme.Render(w, kind, page)
	}
	if g.Theme.Customised() && !slices.Contains(g.tried, kind) {
		g.tried = append(g.tried, kind)
		if f, failed := errors.AsType[finding.Finding](render(new(bytes.Buffer))); failed {
			g.found.Add(f)
		}
	}
	g.out.Put(address.Index(path), key, render)
}
