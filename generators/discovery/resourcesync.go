package discovery

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/output"
)

// worksInList keeps a list far below the 50,000 entries that a sitemap may have.
const worksInList = 4000

// A document is one of ResourceSync's sitemaps.
type document struct {
	root       string // "urlset" or "sitemapindex"
	capability string
	at         string
	up, index  string // paths of the documents above it
	entries    func(*xmlw.Writer)
}

func (d document) render(site *generators.Site) output.Render {
	return func(buffer *bytes.Buffer) error {
		w := xmlw.New(buffer)
		w.Open(d.root, "xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9", "xmlns:rs", "http://www.openarchives.org/rs/terms/")
		if d.capability != "resourcelist" {
			w.Leaf("rs:ln", "", "rel", "describedby", "href", site.URL(address.Home))
		}
		for _, link := range [][2]string{{"up", d.up}, {"index", d.index}} {
			if link[1] != "" {
				w.Leaf("rs:ln", "", "rel", link[0], "href", site.URL(link[1]))
			}
		}
		w.Leaf("rs:md", "", "capability", d.capability, "at", d.at)
		d.entries(w)
		w.Close()
		return nil
	}
}

func putResourceSync(site *generators.Site, out output.Sink, changes []change) {
	pointer := func(path, capability string) func(*xmlw.Writer) {
		return func(w *xmlw.Writer) {
			w.Open("url")
			w.Leaf("loc", site.URL(path))
			w.Leaf("rs:md", "", "capability", capability)
			w.Close()
		}
	}
	out.Put(address.ResourceSync, digest.Sum{}, document{
		root: "urlset", capability: "description", entries: pointer(address.CapabilityList, "capabilitylist"),
	}.render(site))
	out.Put(address.CapabilityList, digest.Sum{}, document{
		root: "urlset", capability: "capabilitylist", up: address.ResourceSync, entries: pointer(address.ResourceList(1), "resourcelist"),
	}.render(site))

	if len(changes) <= worksInList {
		out.Put(address.ResourceList(1), keyOf(changes, 1), resourceList(site, changes, "").render(site))
		return
	}
	var paths []string
	for piece := range slices.Chunk(changes, worksInList) {
		path := address.ResourceList(len(paths) + 2)
		out.Put(path, keyOf(piece, 0), resourceList(site, piece, address.ResourceList(1)).render(site))
		paths = append(paths, path)
	}
	out.Put(address.ResourceList(1), digest.Sum{}, document{
		root: "sitemapindex", capability: "resourcelist", at: latest(changes), up: address.CapabilityList,
		entries: func(w *xmlw.Writer) {
			for _, path := range paths {
				w.Open("sitemap")
				w.Leaf("loc", site.URL(path))
				w.Close()
			}
		},
	}.render(site))
}

// resourceList lists each work's three descriptions, which lead to its media.
func resourceList(site *generators.Site, changes []change, index string) document {
	return document{
		root: "urlset", capability: "resourcelist", at: latest(changes), up: address.CapabilityList, index: index,
		entries: func(w *xmlw.Writer) {
			for _, c := range changes {
				for _, path := range []string{address.Manifest(c.slug), address.WorkPCDM(c.slug), address.MODS(c.slug)} {
					w.Open("url")
					w.Leaf("loc", site.URL(path))
					w.Leaf("lastmod", c.day)
					w.Close()
				}
			}
		},
	}
}

// latest returns a time up to which no change is missing from a list.
func latest(changes []change) string {
	return slices.MaxFunc(changes, func(a, b change) int { return cmp.Compare(a.day, b.day) }).day + "T00:00:00Z"
}
