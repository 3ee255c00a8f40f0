// Package catalog is the model of a digital collection, and its rules.
//
// Readers describe what they find as flat [Record] values that name one
// another by id. [Link] joins those into a [Catalog] of collections, works and
// pages. The package does no I/O.
package catalog

import (
	"iter"
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/internal/finding"
)

// Kind says what a record describes. The values are those of the plain sheet's
// kind column and of data/works.json.
type Kind string

// The kinds of work, then the two kinds of record that are not works.
const (
	KindImage    Kind = "image"
	KindAudio    Kind = "audio"
	KindVideo    Kind = "video"
	KindPDF      Kind = "pdf"
	KindBook     Kind = "book"
	KindCompound Kind = "compound"
	KindRecord   Kind = "record" // a description with nothing to show

	KindPage       Kind = "page"
	KindCollection Kind = "collection"
)

// A Source is an export that records were read from: one file, or one tree of
// files in a format that spreads a record over several.
type Source struct {
	Path       string // from the content folder
	File       string // where it is on this machine, if it is one file
	Format     string
	Title      string // of that collection, if a project gives one
	Server     string // the system that it came from, if settings say
	Collection string // id of the collection for top-level works that name none
	Dialect    Dialect
	Compounds  Kind // what its works that hold others are, if settings say: KindBook or KindCompound
}

// A Dialect is what a format does to the fields that a data dictionary describes.
type Dialect struct {
	// Aliased says that ids are "alias:number", where the alias is a collection's
	// code, and that no heading means what it does in the plain sheet.
	Aliased bool
	// Pool names the field into which an export may put all that has no term.
	// Where it is set, a field that is named after a term may be several too.
	Pool string
	// Structured says that each value stands apart in the source, and so is never a list.
	Structured bool
	// Housekeeping, if it is not nil, reports whether a field is hidden only because
	// its name may be one of the system's own.
	Housekeeping func(name string) bool
}

// An Item is what collections, works and pages have in common.
type Item struct {
	ID       string
	Slug     string // set by Link
	Origin   finding.Place
	Source   *Source // nil for a collection that no record describes
	Class    string  // what the source calls this sort of record, for its profile; never published
	IRI      string  // its name in the RDF that it was read from; never published
	Fields   Fields
	FileSets []*FileSet
	Access   Access
	Absent   *Absent // set by Link; nil if every link matches

	FormerIDs []string // that it had in this site
	OldURLs   []string // its addresses in other systems

	// The rest is set only in a public catalog.

	Harvested Fields   // Fields, and those that go to harvesters alone
	Views     []*View  // what there is to look at or play, in order
	Thumbnail *Picture // nil when there is nothing to picture the item by
}

// Files yields the files of all the item's file sets.
func (it *Item) Files() iter.Seq[*File] {
	return func(yield func(*File) bool) {
		for _, set := range it.FileSets {
			for _, file := range set.Files {
				if !yield(file) {
					return
				}
			}
		}
	}
}

// A Collection groups works and other collections.
type Collection struct {
	Item
	Parents     []*Collection
	Collections []*Collection
	Works       []*Work // parts included
}

// Implied reports whether the collection exists only because works name it.
func (c *Collection) Implied() bool { return c.Source == nil }

// Listed returns the works that a listing shows: all but the parts whose
// parent is in the same collection.
func (c *Collection) Listed() []*Work {
	return slices.DeleteFunc(slices.Clone(c.Works), func(w *Work) bool {
		return slices.ContainsFunc(w.Parents, func(parent *Work) bool {
			return slices.Contains(parent.Collections, c)
		})
	})
}

// A Work is anything with a page, a manifest and records of its own.
type Work struct {
	Item
	Kind        Kind
	Unbound     bool          // a book whose pages are shown one at a time
	Direction   string        // one of IIIF's viewing directions, or "" if the source gives none
	Collections []*Collection // its own, or for a part that names none, its parents'
	Inherits    bool          // Collections are those of its parents
	Parents     []*Work       // the compounds that it is a part of
	Parts       []*Work       // only in a compound; never compounds themselves
	Pages       []*Page       // only in a book
	Ranges      []*Range      // its table of contents
}

// Members returns the parts of a compound or the pages of a book, in order.
func (w *Work) Members() []*Item {
	members := make([]*Item, 0, len(w.Parts)+len(w.Pages))
	for _, part := range w.Parts {
		members = append(members, &part.Item)
	}
	for _, page := range w.Pages {
		members = append(members, &page.Item)
	}
	return members
}

// A Page is one leaf of one book.
type Page struct {
	Item
	Number int // from 1, counting the pages that the book holds
}

// Label returns the page's title, or its number if it has none.
func (p *Page) Label() string {
	if title := p.Fields.First(Title); title != "" {
		return title
	}
	return strconv.Itoa(p.Number)
}

// A Range is an entry in a table of contents: a run of pages or parts, a
// stretch of a recording, or a heading over other ranges.
type Range struct {
	Title      string
	Members    []string // ids of pages or parts of the work
	Timed      bool     // Start and End apply
	Start, End float64  // seconds; End is 0 when it is not stated
	Ranges     []*Range
}

// A Catalog holds collections and works in the order that they were read.
type Catalog struct {
	Collections []*Collection
	Works       []*Work
}

// Items yields every collection, and every work followed by its pages.
func (c *Catalog) Items() iter.Seq[*Item] {
	return func(yield func(*Item) bool) {
		for _, collection := range c.Collections {
			if !yield(&collection.Item) {
				return
			}
		}
		for _, work := range c.Works {
			if !yield(&work.Item) {
				return
			}
			for _, page := range work.Pages {
				if !yield(&page.Item) {
					return
				}
			}
		}
	}
}
