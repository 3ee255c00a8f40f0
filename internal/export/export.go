// Package export hands a catalog, or a part of one, to another system. It chooses
// the records, settles who may see each, and makes the folder; the packages below
// it write the formats.
//
// An export is for staff. It holds what a site withholds, marked as restricted.
package export

import (
	"cmp"
	"time"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// A Format writes a selection into a draft. Its findings say what the other system
// will make of it; what the format cannot hold is found by reading it back.
type Format func(*Selection, *Draft) (finding.List, error)

// Options say what to export, and how.
type Options struct {
	Work, Collection string // the id of all that is wanted; at most one is set
	PreservationOnly bool   // leave out the files that are not for preservation, but for descriptions
	Raw              bool   // leave formulas unguarded in a sheet

	Day string    // to stamp the export with, as YYYY-MM-DD
	Now time.Time // by which embargoes and leases are judged
}

// A Selection is a catalog that stands alone. It links to nothing outside
// itself, and each of its records and files has all its restrictions as its own.
// None of its files is missing.
type Selection struct {
	catalog.Catalog
	Options
	Settings *settings.Settings
}

// Terms returns who may see a record or file of a selection. They always have a visibility.
func Terms(a catalog.Access) access.Terms {
	return access.Terms{Visibility: cmp.Or(a.Visibility, access.Open), Embargo: a.Embargo, Lease: a.Lease}
}

// Hidden reports whether a site keeps a property of a selection off its pages.
func Hidden(p *catalog.Property) bool { return p.Exposure != catalog.Shown }

// MoreRestricted reports whether a member is restricted when what holds it is not, or may come to be.
func MoreRestricted(member, holder *catalog.Item) bool {
	inner, outer := Terms(member.Access), Terms(holder.Access)
	return (inner.Closed() || inner.Lease != "") && inner != outer && outer.Visibility != access.Restricted
}
