// Package iiif publishes IIIF: a Presentation 3 manifest for each work, a
// collection for each collection and one for the site, and the Image API 3
// description of each set of tiles.
//
// Documents are written with jsonw and not from struct tags: encoding/json takes
// three times as long over them, which adds a tenth to the CPU time of a cold
// build of 10,000 works.
package iiif

import (
	"bytes"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// A generator describes the things of one site.
type generator struct {
	*generators.Site
	out      output.Sink
	language string // the site's, as a key
	provider []*resource
	badges   sync.Map // HTML by the URI of its statement
}

// Generate is the [generators.Generator] of manifests and collections.
func Generate(site *generators.Site, out output.Sink) finding.List {
	g := &generator{Site: site, out: out, language: languageKey(site.Settings.Language)}
	g.provider = g.describeProvider()
	for _, work := range site.Works() {
		g.put(address.Manifest(work.Slug), site.Key(&work.Item), func() document { return g.manifest(work) })
		g.putLines(work)
	}
	g.putCollections()
	return nil
}

func (g *generator) put(path string, key digest.Sum, describe func() document) {
	g.out.Put(path, key, func(w *bytes.Buffer) error {
		describe().write(jsonw.New(w))
		return w.WriteByte('\n')
	})
}
