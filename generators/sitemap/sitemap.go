// Package sitemap lists a site's pages for search engines.
package sitemap

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// maxPages keeps a sitemap to about a megabyte; the protocol allows 50,000.
const maxPages = 12_000

// Generate is the [generators.Generator] of the sitemap. It lists the pages
// that the sink already holds, so it runs after the generators that make them.
func Generate(site *generators.Site, out output.Sink) finding.List {
	var pages []string
	for _, path := range out.Paths() {
		if page, ok := strings.CutSuffix(path, address.Index("")); ok && (page == address.Home || strings.HasSuffix(page, "/")) {
			pages = append(pages, page)
		}
	}
	slices.Sort(pages)
	put := func(n int, root, entry string, paths []string) {
		out.Put(address.Sitemap(n), digest.Of(paths...), func(buffer *bytes.Buffer) error {
			w := xmlw.New(buffer)
			w.Open(root, "xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9")
			for _, path := range paths {
				w.Open(entry)
				w.Leaf("loc", site.URL(path))
				w.Close()
			}
			w.Close()
			return nil
		})
	}
	if len(pages) <= maxPages {
		put(1, "urlset", "url", pages)
		return nil
	}
	var pieces []string
	for piece := range slices.Chunk(pages, maxPages) {
		n := len(pieces) + 2
		put(n, "urlset", "url", piece)
		pieces = append(pieces, address.Sitemap(n))
	}
	put(1, "sitemapindex", "sitemap", pieces)
	return nil
}
