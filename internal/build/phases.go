package build

import (
	"slices"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/badges"
	"github.com/sammelband/sammelband/generators/data"
	"github.com/sammelband/sammelband/generators/deletions"
	"github.com/sammelband/sammelband/generators/discovery"
	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/generators/iiif"
	"github.com/sammelband/sammelband/generators/libraries"
	"github.com/sammelband/sammelband/generators/linkeddata"
	"github.com/sammelband/sammelband/generators/oai"
	"github.com/sammelband/sammelband/generators/pages"
	"github.com/sammelband/sammelband/generators/places"
	"github.com/sammelband/sammelband/generators/redirects"
	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/generators/sitemap"
	"github.com/sammelband/sammelband/generators/timeline"
	"github.com/sammelband/sammelband/generators/viewer"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

// phases returns the generators. Those of a phase run side by side, and can
// read what earlier phases have made.
func (r *run) phases(store output.Store) [][]generators.Generator {
	if r.Shard.Count > 0 {
		return [][]generators.Generator{{iiif.GenerateImages}}
	}
	return [][]generators.Generator{
		{
			inTurn(together(iiif.Generate, linkeddata.Generate, oai.Generate, deletions.Generate), discovery.Generate),
			iiif.GenerateImages,
			badges.Generate,
			data.Generate,
			libraries.Generate,
			r.pages,
			search.Generate,
			places.Generate,
			timeline.Generate,
			viewer.Generate,
			r.dictionaryPages(),
			hosting.Generate,
		},
		{
			r.docs(store),
		},
		{
			inTurn(sitemap.Generate, redirects.Generate),
			pages.CheckLogos,
		},
	}
}

// together joins generators that run side by side.
func together(list ...generators.Generator) generators.Generator {
	return func(site *generators.Site, sink output.Sink) finding.List {
		found := make([]finding.List, len(list))
		var running sync.WaitGroup
		for i, generate := range list {
			running.Go(func() { found[i] = generate(site, sink) })
		}
		running.Wait()
		return slices.Concat(found...)
	}
}

// inTurn joins generators that each read what those before them have added.
func inTurn(list ...generators.Generator) generators.Generator {
	return func(site *generators.Site, sink output.Sink) (found finding.List) {
		for _, generate := range list {
			found.Add(generate(site, sink)...)
		}
		return found
	}
}
