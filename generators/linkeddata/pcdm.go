// Package linkeddata publishes each work and collection as a PCDM graph in JSON-LD.
package linkeddata

import (
	"bytes"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
)

// Generate is the [generators.Generator] of PCDM.
func Generate(site *generators.Site, out output.Sink) finding.List {
	describer := pcdm.ForSite(site.Base, func(item *catalog.Item) catalog.Fields { return item.Harvested })
	context := site.URL(address.Context)
	out.Put(address.Context, digest.Sum{}, func(w *bytes.Buffer) error {
		pcdm.WriteContext(w)
		return nil
	})
	for _, collection := range site.Collections() {
		out.Put(address.CollectionPCDM(collection.Slug), keyOf(site, collection), func(w *bytes.Buffer) error {
			describer.Collection(collection).WriteJSONLD(w, context)
			return nil
		})
	}
	for _, work := range site.Works() {
		out.Put(address.WorkPCDM(work.Slug), site.Key(&work.Item), func(w *bytes.Buffer) error {
			describer.Work(work).WriteJSONLD(w, context)
			return nil
		})
	}
	return nil
}

// keyOf covers a collection and which its members are, which is all that its graph says of them.
func keyOf(site *generators.Site, c *catalog.Collection) digest.Sum {
	b := new(digest.Builder).Add(site.Key(&c.Item)).Int(len(c.Collections))
	for _, inner := range c.Collections {
		b.Text(inner.Slug)
	}
	for _, work := range c.Works {
		b.Text(work.Slug)
	}
	return b.Sum()
}
