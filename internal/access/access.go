// Package access is the one judge of what may be published. Readers give it
// evidence; it alone holds the vocabulary, and passes a [Verdict] on each
// record, file and field. What is in doubt is withheld, with a warning.
//
// Generators take a [Public], which nothing else can make, and which is a copy
// that holds no trace of what was withheld.
package access

import (
	"iter"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// Public is a catalog from which all that is restricted has been taken.
type Public struct {
	catalog catalog.Catalog
}

// Works returns the public works, parts included, in the order they were read.
func (p *Public) Works() []*catalog.Work { return p.catalog.Works }

// Collections returns the public collections, nested ones included.
func (p *Public) Collections() []*catalog.Collection { return p.catalog.Collections }

// Items yields every public collection, work and page.
func (p *Public) Items() iter.Seq[*catalog.Item] { return p.catalog.Items() }

// TopCollections returns the public collections that are in no other.
func (p *Public) TopCollections() []*catalog.Collection {
	return filter(p.Collections(), func(c *catalog.Collection) bool { return len(c.Parents) == 0 })
}

// Withhold returns what may be published of a catalog, and a report of the rest.
// Neither keeps the full catalog in memory.
func (r *Rules) Withhold(full *catalog.Catalog) (*Public, *Report, finding.List) {
	j, found := r.Judge(full)
	public := j.copy()
	j.report.Published = j.inventory(public)
	return public, j.report, found
}
