// Package generators says what a generator is. Each package below it makes one
// kind of artifact from the public catalog. A generator reads no file of the
// content, and imports no other generator.
package generators

import (
	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/theme"
)

// A Generator puts its files into a sink. Generators run side by side, so none
// may change the site.
type Generator func(*Site, output.Sink) finding.List

// A Site is all that a generator may know.
type Site struct {
	*access.Public
	Settings *settings.Settings
	Theme    *theme.Theme
	Base     address.Base
	Pictures []*catalog.Picture // every one whose tiles the site holds

	keys    map[*catalog.Item]digest.Sum
	content map[*catalog.Work]digest.Sum // of the works that have views or pages
}

// NewSite returns the site for a public catalog whose media have been derived.
func NewSite(public *access.Public, pictures []*catalog.Picture, s *settings.Settings, t *theme.Theme) *Site {
	site := &Site{Public: public, Pictures: pictures, Settings: s, Theme: t, Base: address.NewBase(s.BaseURL)}
	site.computeKeys()
	return site
}

// URL returns the absolute URL of a path in the site.
func (s *Site) URL(path string) string { return s.Base.URL(path) }

// Key returns the key for a file that is made from one work or collection.
//
// A work's key covers the work, its pages, its parts and theirs, the compounds
// that it is in, and its collections with those above them. Of its siblings it
// covers only which they are. A collection's key covers its own description
// and those of the collections above it, but not what it holds.
func (s *Site) Key(item *catalog.Item) digest.Sum { return s.keys[item] }

// ContentKey returns the key for a file that is made from a work's views and
// pages, and not from its description.
func (s *Site) ContentKey(work *catalog.Work) digest.Sum { return s.content[work] }

// KeyOf returns the key for a file that is made from several works.
func (s *Site) KeyOf(works []*catalog.Work) digest.Sum {
	var b digest.Builder
	for _, work := range works {
		b.Add(s.keys[&work.Item])
	}
	return b.Sum()
}

func (s *Site) computeKeys() {
	works := s.Works()
	s.keys = make(map[*catalog.Item]digest.Sum, len(works))
	own := make(map[*catalog.Work]digest.Sum, len(works))
	s.content = map[*catalog.Work]digest.Sum{}
	for i, sums := range parallel.Map(works, digests) {
		own[works[i]] = sums.whole
		if !sums.content.IsZero() {
			s.content[works[i]] = sums.content
		}
	}
	for _, collection := range s.Collections() {
		s.collectionKey(collection)
	}
	var b digest.Builder
	for _, work := range works {
		b.Add(own[work])
		for _, part := range work.Parts {
			b.Add(own[part])
		}
		for _, parent := range work.Parents {
			b.Add(own[parent])
		}
		for _, collection := range work.Collections {
			b.Add(s.keys[&collection.Item])
		}
		s.keys[&work.Item] = b.Sum()
	}
}

type workDigests struct{ content, whole digest.Sum }

func digests(work *catalog.Work) workDigests {
	var b digest.Builder
	content := work.Digest(&b)
	return workDigests{content, b.Sum()}
}

func (s *Site) collectionKey(c *catalog.Collection) digest.Sum {
	if _, done := s.keys[&c.Item]; !done {
		var b digest.Builder
		c.Digest(&b)
		for _, parent := range c.Parents {
			b.Add(s.collectionKey(parent))
		}
		s.keys[&c.Item] = b.Sum()
	}
	return s.keys[&c.Item]
}
