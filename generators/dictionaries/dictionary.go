// Package dictionaries publishes the data dictionaries: for each, a page to keep
// open while cataloging, the same as JSON, and a blank sheet to start from.
//
// The exported types are what the templates dictionaries.html and
// dictionary.html see.
package dictionaries

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// Generator returns the generator of the given dictionaries.
func Generator(all []*dictionary.Dictionary) generators.Generator {
	return func(site *generators.Site, out output.Sink) finding.List {
		if len(all) == 0 {
			return nil
		}
		var whole digest.Builder
		for _, d := range all {
			key := new(digest.Builder).Add(d.Sum).Text(d.Slug).Sum()
			whole.Add(key)
			out.Put(address.Index(address.Dictionary(d.Slug)), key, func(w *bytes.Buffer) error {
				return site.Theme.Render(w, "dictionary.html", pageBuilder{d, site.Theme}.page())
			})
			out.Put(address.DictionaryJSON(d.Slug), key, func(w *bytes.Buffer) error { return writeJSON(w, d) })
			out.Put(address.DictionarySheet(d.Slug), key, func(w *bytes.Buffer) error { return table.Write(w, [][]string{blankHeader(d)}, false) })
		}
		out.Put(address.Index(address.Dictionaries), whole.Sum(), func(w *bytes.Buffer) error {
			return site.Theme.Render(w, "dictionaries.html", index(all, site.Theme))
		})
		return nil
	}
}

// A Listing stands for one dictionary in the list of them all.
type Listing struct {
	Link, Title, Code, Layout, Updated string
	Fields                             int
}

func index(all []*dictionary.Dictionary, t *theme.Theme) theme.Page {
	var listings []Listing
	for _, d := range all {
		listings = append(listings, Listing{
			Link:  address.Link(address.Dictionaries, address.Dictionary(d.Slug)),
			Title: d.Title, Code: d.Code, Layout: pageBuilder{d, t}.layout(), Updated: d.Updated, Fields: len(d.Properties),
		})
	}
	slices.SortStableFunc(listings, func(a, b Listing) int { return natural.Compare(a.Title, b.Title) })
	return theme.Page{Path: address.Dictionaries, Title: t.T("Data dictionaries"), Data: listings}
}

// blankHeader returns the columns that give a plain sheet its structure, and
// one for each property that a cataloger fills.
func blankHeader(d *dictionary.Dictionary) []string {
	header := []string{"id", "parent", "order", "kind", "file"}
	if d.Layout == dictionary.StandaloneOnly {
		header = []string{"id", "file"}
	}
	for _, p := range d.Properties {
		taken := slices.ContainsFunc(header, func(h string) bool { return spelling.Key(h) == spelling.Key(p.Headings[0]) })
		if !taken && !p.Automatic && (p.In(d.Scopes) || len(d.Scopes) == 0) {
			header = append(header, p.Headings[0])
		}
	}
	return header
}
