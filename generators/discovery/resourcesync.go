package discovery

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/output"
)

// entriesInList keeps a list far below the 50,000 that a sitemap may have.
const entriesInList = 12_000

const startOfDay = "T00:00:00Z"

// A document is one of ResourceSync's sitemaps.
type document struct {
	root       string // "urlset" or "sitemapindex"
	capability string
	times      []string // the attributes that date it, if it is a list
	up, index  string   // paths of the documents above it
	entries    func(*xmlw.Writer)
}

func (d document) render(site *generators.Site) output.Render {
	return func(buffer *bytes.Buffer) error {
		w := xmlw.New(buffer)
		w.Open(d.root, "xmlns", "http://www.sitemaps.org/schemas/sitemap/0.9", "xmlns:rs", "http://www.openarchives.org/rs/terms/")
		if d.times == nil {
			w.Leaf("rs:ln", "", "rel", "describedby", "href", site.URL(address.Home))
		}
		for _, link := range [][2]string{{"up", d.up}, {"index", d.index}} {
			if link[1] != "" {
				w.Leaf("rs:ln", "", "rel", link[0], "href", site.URL(link[1]))
			}
		}
		w.Leaf("rs:md", "", append([]string{"capability", d.capability}, d.times...)...)
		d.entries(w)
		w.Close()
		return nil
	}
}

// A list is a capability: one document, or an index of several.
type list struct {
	capability string
	path       func(n int) string
	changes    []change
	times      func(start, end int) []string // of the document that holds those of the changes
	describe   func(*xmlw.Writer, change)
}

// resourceList is of a time up to which none of all the changes is missing from it.
func resourceList(resources, all []change) list {
	return list{
		capability: "resourcelist", path: address.ResourceList, changes: resources,
		times: func(start, end int) []string {
			piece := resources[start:end]
			if len(piece) == len(resources) {
				piece = all
			}
			return []string{"at", slices.MaxFunc(piece, byDay).day + startOfDay}
		},
		describe: func(w *xmlw.Writer, c change) { w.Leaf("lastmod", c.day) },
	}
}

// changeList is given the changes oldest first. Each is dated as its activity is.
func changeList(changes []change) list {
	return list{
		capability: "changelist", path: address.ChangeList, changes: changes,
		times: func(start, end int) []string {
			times := []string{"from", changes[0].day + startOfDay}
			if start > 0 {
				times[1] = changes[start-1].day + endOfDay
			}
			if end < len(changes) { // the last stays open
				times = append(times, "until", changes[end-1].day+endOfDay)
			}
			return times
		},
		describe: func(w *xmlw.Writer, c change) {
			kind := "deleted"
			if !c.gone {
				kind = "updated"
				w.Leaf("lastmod", c.day)
			}
			w.Leaf("rs:md", "", "change", kind, "datetime", c.day+endOfDay)
		},
	}
}

func putResourceSync(site *generators.Site, out output.Sink, lists []list) {
	pointer := func(w *xmlw.Writer, path, capability string) {
		w.Open("url")
		w.Leaf("loc", site.URL(path))
		w.Leaf("rs:md", "", "capability", capability)
		w.Close()
	}
	out.Put(address.ResourceSync, digest.Sum{}, document{
		root: "urlset", capability: "description",
		entries: func(w *xmlw.Writer) { pointer(w, address.CapabilityList, "capabilitylist") },
	}.render(site))
	out.Put(address.CapabilityList, digest.Sum{}, document{
		root: "urlset", capability: "capabilitylist", up: address.ResourceSync,
		entries: func(w *xmlw.Writer) {
			for _, l := range lists {
				pointer(w, l.path(1), l.capability)
			}
		},
	}.render(site))
	for _, l := range lists {
		l.put(site, out)
	}
}

func (l list) put(site *generators.Site, out output.Sink) {
	total := len(l.changes)
	if total <= entriesInList {
		l.putPiece(site, out, l.path(1), "", 0, total)
		return
	}
	pathOf := func(start int) string { return l.path(start/entriesInList + 2) }
	for start := 0; start < total; start += entriesInList {
		l.putPiece(site, out, pathOf(start), l.path(1), start, min(start+entriesInList, total))
	}
	out.Put(l.path(1), digest.Sum{}, document{
		root: "sitemapindex", capability: l.capability, times: l.times(0, total), up: address.CapabilityList,
		entries: func(w *xmlw.Writer) {
			for start := 0; start < total; start += entriesInList {
				w.Open("sitemap")
				w.Leaf("loc", site.URL(pathOf(start)))
				w.Leaf("rs:md", "", l.times(start, min(start+entriesInList, total))...)
				w.Close()
			}
		},
	}.render(site))
}

func (l list) putPiece(site *generators.Site, out output.Sink, path, index string, start, end int) {
	piece, times := l.changes[start:end], l.times(start, end)
	out.Put(path, keyOf(piece, append(times, index)...), document{
		root: "urlset", capability: l.capability, times: times, up: address.CapabilityList, index: index,
		entries: func(w *xmlw.Writer) {
			for _, c := range piece {
				w.Open("url")
				w.Leaf("loc", site.URL(c.path))
				l.describe(w, c)
				w.Close()
			}
		},
	}.render(site))
}
