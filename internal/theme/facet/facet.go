// Package facet says what a search can be narrowed by, so that the links on a
// work's page and the search index always agree.
package facet

import (
	"slices"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
)

// The keys of the facets that every site has. A key is a parameter of the
// search page, so none may ever change.
const (
	Collection = "collection" // by slug
	Kind       = "kind"       // as in data/works.json
	Decade     = "decade"     // by its first year
	Rights     = "rights"     // by the key of a standard statement
)

// The keys of the facets that fields give when the settings name none.
const (
	Subject  = "subject"
	Creator  = "creator"
	Place    = "place"
	Type     = "type"
	Language = "language"
)

// longestValue, in bytes, tells a heading from prose, which no two works share.
const longestValue = 250

var (
	keyOfTerm = map[catalog.Term]string{
		catalog.Subject: Subject, catalog.Creator: Creator, catalog.Spatial: Place,
		catalog.Type: Type, catalog.Language: Language,
	}

	// taken are the parameters of the search page that no field may have.
	taken = []string{"q", "sort", "page", Collection, Kind, Decade, Rights}
)

// A Set is the facets that a site's fields give. It is safe for concurrent use.
type Set struct {
	names []string
	keys  sync.Map // of string, by *catalog.Property
}

// New returns the facets that fields.facets names, or the defaults if it is nil.
func New(names []string) *Set {
	// A field of rights holds the URIs that the built-in facet puts in words.
	needless := func(name string) bool { return spelling.Key(name) == Rights || spelling.Key(name) == "" }
	return &Set{names: slices.DeleteFunc(slices.Clone(names), needless)}
}

// Keys returns the keys of the facets, in the order that they are shown.
func (s *Set) Keys() []string {
	if s.names == nil {
		return []string{Subject, Creator, Place, Type, Language}
	}
	var keys []string
	for _, name := range s.names {
		if key := KeyOf(name); !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// KeyOf returns the key of the facet that a name in fields.facets makes.
func KeyOf(name string) string {
	key := spelling.Key(name)
	if slices.Contains(taken, key) {
		return key + "-field"
	}
	return key
}

// Key returns the key of the facet that a property's values are in, or "".
func (s *Set) Key(property *catalog.Property) string {
	key, known := s.keys.Load(property)
	if !known {
		key, _ = s.keys.LoadOrStore(property, s.choose(property))
	}
	return key.(string)
}

func (s *Set) choose(property *catalog.Property) string {
	if s.names == nil {
		if property.Unsearched {
			return ""
		}
		return keyOfTerm[property.Term]
	}
	i := slices.IndexFunc(s.names, property.Named)
	if i < 0 && !property.Unsearched {
		// "subject" also gathers the fields that are subjects under other headings.
		i = slices.IndexFunc(s.names, func(name string) bool { return spelling.Key(name) == keyOfTerm[property.Term] })
	}
	if i < 0 {
		return ""
	}
	return KeyOf(s.names[i])
}

// BuiltIn reports whether a name in fields.facets is that of a facet that every site has.
func BuiltIn(name string) bool {
	return slices.Contains([]string{Collection, Kind, Decade, Rights}, spelling.Key(name))
}

// Admits reports whether a value is short enough to be in a facet.
func Admits(value string) bool { return len(value) <= longestValue }

// Link returns the link from the page at a path to the works that share a
// value of a property, or "" if the value is in no facet.
func (s *Set) Link(from string, property *catalog.Property, value string) string {
	key := s.Key(property)
	if key == "" || !Admits(value) {
		return ""
	}
	return address.Narrowed(from, key, value)
}
