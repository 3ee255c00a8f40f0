// Package redirects keeps old links working: those of the system that a record
// came from, and those that it had here under another id.
//
// Patterns reduce the many forms of an old address to one key, and a table
// gives the page for each key. Web servers and the 404 page are given the same
// patterns and table. The table holds public records alone, so the link to a
// withheld record fares like a link to none.
package redirects

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// A record is a collection, work or page, with where it is shown.
type record struct {
	*catalog.Item
	folder     string // the path of its own page, or of its book's
	fragment   string // that opens a page of the book
	collection bool
	key        digest.Sum // of its manifest; zero for a collection
}

func (r record) target() string { return r.folder + r.fragment }

// records returns those that may have old links.
func records(site *generators.Site) []record {
	var list []record
	hasPast := func(item *catalog.Item) bool {
		return len(item.FormerIDs)+len(item.OldURLs) > 0 || systemOf(item) != nil
	}
	for _, c := range site.Collections() {
		list = append(list, record{Item: &c.Item, folder: address.Collection(c.Slug), collection: true})
	}
	for _, work := range site.Works() {
		add := func(item *catalog.Item, page string) {
			if hasPast(item) {
				list = append(list, record{Item: item, folder: address.Work(work.Slug), fragment: address.Place("", page), key: site.Key(&work.Item)})
			}
		}
		add(&work.Item, "")
		for _, page := range work.Pages {
			add(&page.Item, page.Slug)
		}
	}
	return list
}

// Generate is the [generators.Generator] of old links. It runs after every
// generator of pages, since it must not take their addresses, and after the
// sitemap, which must not list its own.
func Generate(site *generators.Site, out output.Sink) finding.List {
	all := records(site)
	room := len(all) + len(site.Collections()) // most have one link
	l := &links{site: site, out: out, list: make([]link, 0, room), byKey: make(map[string]int, room)}
	// What people have stated comes before what is inferred from ids.
	for _, r := range all {
		l.addFormerIDs(r)
	}
	for _, r := range all {
		l.addOldURLs(r)
	}
	for _, r := range all {
		l.addInferred(r)
	}
	l.addAliases()

	// The servers' files are always there, since a server will not start without one that it is told of.
	key := l.digest()
	out.Put(address.RedirectsCSV, key, l.writeCSV)
	out.Put(address.NginxRules, key, l.writeNginx)
	out.Put(address.ApacheRules, key, l.writeApache)
	out.Put(address.ApacheTable, key, l.writeApacheTable)
	if len(l.list) > 0 {
		out.Put(address.Redirects, key, l.writeNetlify)
	}
	l.putLookup(key)
	return l.found
}

func (l *links) digest() digest.Sum {
	var all, one digest.Builder
	for _, list := range [][]link{l.list, l.unruled} {
		all.Int(len(list))
		for _, link := range list {
			all.Add(one.Text(link.key, link.to, link.server, link.path).Sum())
		}
	}
	for _, work := range l.site.Works() { // whose addresses no onward link may take
		all.Text(work.Slug)
	}
	return all.Sum()
}

func (l *links) writeCSV(w *bytes.Buffer) error {
	sheet := table.NewWriter(w, false)
	sheet.Write([]string{"from", "to"})
	for _, link := range slices.Concat(l.list, l.unruled) {
		for _, path := range link.paths() {
			sheet.Write([]string{link.server + path, string(l.site.Base) + link.targetOf(path)})
		}
	}
	return sheet.Flush()
}
