// Package oai publishes what harvesters read: an OAI static repository for the
// site and for each collection, and each work's MODS record by itself.
package oai

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/crosswalk"
	"github.com/sammelband/sammelband/internal/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/parallel"
	"github.com/sammelband/sammelband/internal/xmlw"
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
	entries := make(map[*catalog.Work]*entry, len(site.Works()))
	for i, e := range parallel.Map(site.Works(), func(work *catalog.Work) *entry {
		record := crosswalk.NewRecord(work, site.Base, site.Settings.Provider.Name)
		identifier := address.OAIIdentifier(site.Settings.OAI.Namespace, work.ID)
		// Under a new identifier a record is new to harvesters, whatever it says.
		return &entry{record, identifier, out.Datestamp(identifier, record.Digest()), site.Key(&work.Item)}
	}) {
		work := site.Works()[i]
		entries[work] = e
		out.Put(address.MODS(work.Slug), e.key, func(w *bytes.Buffer) error {
			crosswalk.WriteMODS(xmlw.New(w), e.Record)
			return nil
		})
	}
	put := func(page, name string, works []*catalog.Work) {
		list := make([]*entry, len(works))
		for i, work := range works {
			list[i] = entries[work]
		}
		pieces := slices.Collect(slices.Chunk(list, maxRecords))
		for i, piece := range pieces {
			r := &repository{site: site, page: page, name: name, number: i + 1, count: len(pieces), entries: piece}
			out.Stream(address.OAI(page, r.number), r.key(), r.write)
		}
	}
	put(address.Home, site.Settings.Title, site.Works())
	for _, collection := range site.Collections() {
		put(address.Collection(collection.Slug), collection.Title(), collection.Works)
	}
	return nil
}
