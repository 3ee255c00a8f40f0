// Package iiif publishes IIIF: a Presentation 3 manifest for each work, a
// collection for each collection and one for the site, and the Image API 3
// description of each set of tiles.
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

// A presenter describes the things of one site.
type presenter struct {
	*generators.Site
	out      output.Sink
	language string // the site's, as a key
	provider []*resource
	badges   sync.Map // HTML by the URI of its statement
}

// Generate is the [generators.Generator] of manifests and collections.
func Generate(site *generators.Site, out output.Sink) finding.List {
	p := &presenter{Site: site, out: out, language: languageKey(site.Settings.Language)}
	p.provider = p.describeProvider()
	for _, work := range site.Works() {
		p.put(address.Manifest(work.Slug), site.Key(&work.Item), func() document { return p.manifest(work) })
		p.putLines(work)
	}
	p.putCollections()
	return nil
}

func (p *presenter) put(path string, key digest.Sum, describe func() document) {
	p.out.Put(path, key, func(w *bytes.Buffer) error {
		describe().write(jsonw.New(w))
		return w.WriteByte('\n')
	})
}
