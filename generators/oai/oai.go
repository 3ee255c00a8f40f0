// Package oai publishes what harvesters read: an OAI static repository for the
// site and for each collection, and each work's MODS record by itself.
package oai

import (
	"bytes"
	"io"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
)

// maxRecords is the most that the guideline means one static repository to hold.
const maxRecords = 5000

// An entry is a record with its header.
type entry struct {
	*crosswalk.Record
	identifier string
	datestamp  string
	key        digest.Sum
}

// Generate is the [generators.Generator] of OAI and MODS.
func Generate(site *generators.Site, out output.Sink) finding.List {
	works := site.Works()
	all := parallel.Map(works, func(work *catalog.Work) *entry {
		record := crosswalk.NewRecord(work, site.Base, site.Settings.Provider.Name)
		identifier := address.OAIIdentifier(site.Settings.OAI.Namespace, work.ID)
		// Under a new identifier a record is new to harvesters, whatever it says.
		return &entry{record, identifier, out.Datestamp(identifier, record.Digest()), site.Key(&work.Item)}
	})
	var originals []*repository
	for _, r := range repositories(site, address.Home, site.Settings.Title, all) {
		if !out.Has(r.path()) { // or else the owner has put a file of their own there
			originals = append(originals, r)
			out.Stream(r.path(), r.key(), r.write)
		}
	}
	entries := make(map[*catalog.Work]*entry, len(works))
	for i, e := range all {
		entries[works[i]] = e
		out.Put(address.MODS(works[i].Slug), e.key, func(w *bytes.Buffer) error {
			crosswalk.WriteMODS(xmlw.New(w), e.Record)
			return nil
		})
	}
	for _, collection := range site.Collections() {
		held := make([]*entry, len(collection.Works))
		for i, work := range collection.Works {
			held[i] = entries[work]
		}
		for _, r := range repositories(site, address.Collection(collection.Slug), collection.Title(), held) {
			// A site of one collection would otherwise write every record twice over.
			if i := slices.IndexFunc(originals, func(o *repository) bool { return slices.Equal(o.entries, r.entries) }); i >= 0 {
				out.Stream(r.path(), r.key(), func(w io.Writer) error { return r.copy(w, originals[i], out) })
			} else {
				out.Stream(r.path(), r.key(), r.write)
			}
		}
	}
	return nil
}

// repositories divides the entries of the site or a collection among its files.
func repositories(site *generators.Site, page, name string, entries []*entry) []*repository {
	pieces := slices.Collect(slices.Chunk(entries, maxRecords))
	list := make([]*repository, len(pieces))
	for i, piece := range pieces {
		list[i] = &repository{site: site, page: page, name: name, number: i + 1, count: len(pieces), entries: piece}
	}
	return list
}
