package build

import (
	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/badges"
	"github.com/sammelband/sammelband/generators/data"
	"github.com/sammelband/sammelband/generators/discovery"
	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/generators/iiif"
	"github.com/sammelband/sammelband/generators/libraries"
	"github.com/sammelband/sammelband/generators/linkeddata"
	"github.com/sammelband/sammelband/generators/oai"
	"github.com/sammelband/sammelband/generators/pages"
	"github.com/sammelband/sammelband/generators/places"
	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/generators/sitemap"
	"github.com/sammelband/sammelband/generators/timeline"
	"github.com/sammelband/sammelband/generators/viewer"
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
			iiif.Generate,
			iiif.GenerateImages,
			linkeddata.Generate,
			oai.Generate,
			discovery.Generate,
			badges.Generate,
			data.Generate,
			libraries.Generate,
			pages.Generate,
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
			sitemap.Generate,
			pages.CheckLogos,
		},
	}
}
