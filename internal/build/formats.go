package build

import (
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/source/almasheet"
	"github.com/sammelband/sammelband/internal/source/bulkraxsheet"
	"github.com/sammelband/sammelband/internal/source/contentdm"
	"github.com/sammelband/sammelband/internal/source/iiifmanifest"
	"github.com/sammelband/sammelband/internal/source/islandora"
	"github.com/sammelband/sammelband/internal/source/oaiharvest"
	"github.com/sammelband/sammelband/internal/source/pcdmgraph"
	"github.com/sammelband/sammelband/internal/source/sheet"
)

// formats returns the input formats, the most particular first.
func (c *Content) formats() []source.Format {
	return []source.Format{
		islandora.Format,
		c.dictionaryFormat(),
		iiifmanifest.Format,
		oaiharvest.Format,
		pcdmgraph.Format,
		contentdm.Format,
		almasheet.Format,
		bulkraxsheet.Format,
		sheet.Format,
	}
}
