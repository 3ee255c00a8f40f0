// Package dictionary is the model of a data dictionary: the properties that a
// collection's records have, and how to fill each at each level. It does no I/O.
//
// Package load reads dictionaries, and package enforce applies them to records.
package dictionary

import (
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// A Level is the place of a record in the structure of its collection.
type Level string

// The levels. Guidance is written for the first three.
const (
	Standalone Level = "standalone" // neither holds other records nor is held by one
	Object     Level = "object"     // a compound or book, as a whole
	Item       Level = "item"       // a part or page of an object
	Other      Level = "other"      // none of these, as a collection's own record is
)

// Levels returns the levels that guidance is written for, in the order shown.
func Levels() []Level { return []Level{Standalone, Object, Item} }

// A Layout says which levels a collection has.
type Layout string

// The layouts.
const (
	StandaloneOnly Layout = "standalone"
	CompoundOnly   Layout = "compound"
	Mixed          Layout = "mixed"
	NoRecords      Layout = "none" // the dictionary denies both, and holds definitions only
)

// NewLayout returns the layout of a collection with the given kinds of record.
func NewLayout(standalone, compound bool) Layout {
	switch {
	case standalone && compound:
		return Mixed
	case standalone:
		return StandaloneOnly
	case compound:
		return CompoundOnly
	}
	return NoRecords
}

// Levels returns the levels of the layout.
func (l Layout) Levels() []Level {
	switch l {
	case Mixed:
		return Levels()
	case StandaloneOnly:
		return []Level{Standalone}
	case CompoundOnly:
		return []Level{Object, Item}
	}
	return nil
}

// DefaultGenre is the genre of records for which a dictionary names none.
const DefaultGenre = "default"

// A Scope is one kind of record that a dictionary has rules for.
type Scope struct {
	Genre string
	Level Level
	Class Class // zero unless the dictionary is a profile
}

// A Class is a type of record in a Hyrax profile.
type Class struct{ Name, Label string }

// A Dictionary says how the records of one collection are described.
type Dictionary struct {
	Code string // the id or alias of its collection
	Slug string // names its folder in the site

	Title            string
	Description      Prose
	Project          string
	Contacts         Prose
	Created, Updated string // as typed

	Layout     Layout
	Scopes     []Scope
	Properties []*Property // in the order shown

	Place finding.Place
	Sum   digest.Sum // of every file that it was read from
}

// Genres returns the genres of the scopes in order. There is at least one.
func (d *Dictionary) Genres() []string {
	var genres []string
	for _, scope := range d.Scopes {
		if !slices.Contains(genres, scope.Genre) {
			genres = append(genres, scope.Genre)
		}
	}
	if genres == nil {
		return []string{DefaultGenre}
	}
	return genres
}

// ByClass reports whether records are told apart by class, and not by level.
func (d *Dictionary) ByClass() bool { return len(d.Scopes) > 0 && d.Scopes[0].Class != Class{} }

// Where returns the scopes that pass a test.
func (d *Dictionary) Where(pass func(Scope) bool) []Scope {
	return slices.DeleteFunc(slices.Clone(d.Scopes), func(s Scope) bool { return !pass(s) })
}

// Anchor returns the id of a property's entry for a genre on the dictionary's
// page, or given further slugs, of a block within that entry.
func (d *Dictionary) Anchor(p *Property, genre string, within ...string) string {
	if !slices.ContainsFunc(d.Scopes, func(s Scope) bool { return s.Genre != genre }) {
		genre = "" // there is only one
	}
	return address.GuidanceAnchor(p.Slug, append([]string{catalog.Slug(genre)}, within...)...)
}
