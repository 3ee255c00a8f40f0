// Package access decides what may be published. It is the only door from a
// full catalog to a public one: generators take a [Public], which nothing else
// can make, and which is a copy that holds no trace of what was withheld.
package access

import (
	"iter"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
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
	var top []*catalog.Collection
	for _, collection := range p.catalog.Collections {
		if len(collection.Parents) == 0 {
			top = append(top, collection)
		}
	}
	return top
}

// A door holds the verdicts on one catalog while its public copy is made.
type door struct {
	today    time.Time
	names    settings.Fields
	closed   map[*catalog.Item]string // why each withheld item is; "" for one judged public
	shut     map[*catalog.File]string // why each restricted file is
	vouched  map[*catalog.File]bool   // the files that are said to be open, whatever is around them
	partial  map[*catalog.Work]bool   // the works of which a member, or its picture or recording, is withheld
	signs    map[*catalog.Property][]sign
	namesake map[string]*catalog.Work // by slug, the withheld records that may be meant as collections
	fields   fieldFilter
	mentions mentions
	report   *Report
	found    finding.List
}

// Withhold returns what may be published of a catalog on the day of now, and a
// report of the rest. The full catalog is not changed.
func Withhold(full *catalog.Catalog, fields settings.Fields, now time.Time) (*Public, *Report, finding.List) {
	d := &door{
		today:   dayOf(now),
		closed:  make(map[*catalog.Item]string, len(full.Works)),
		shut:    map[*catalog.File]string{},
		vouched: map[*catalog.File]bool{},
		partial: map[*catalog.Work]bool{},
		names:   fields,
		signs:   map[*catalog.Property][]sign{},
		report:  newReport(),
	}
	d.judgeRecords(full)
	d.judgeFiles(full)
	d.fields, d.mentions = d.newFieldFilter(full), d.newMentions(full)
	return d.copy(full), d.report, d.found
}
