// Package search makes the search page and the static index that it reads.
//
// The index numbers its entries: first every work, in the catalog's order, and
// then every passage, which is a page or a stretch of a text or recording. A
// word or a facet's value leads to a set of entries. Each kind of file comes in
// pieces, so that a browser fetches little more than it shows. Package address
// names the files, and templates/search/index.js reads them.
package search

import (
	"bytes"
	"encoding/json"
	"fmt"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// Generate is the [generators.Generator] of the search page and its index.
func Generate(site *generators.Site, out output.Sink) finding.List {
	if len(site.Works()) == 0 {
		return nil
	}
	out.Put(address.Index(address.Search), digest.Of(address.Search), func(w *bytes.Buffer) error {
		return site.Theme.Render(w, "search.html", theme.Page{Path: address.Search, Title: site.Theme.T("Browse")})
	})
	lay := layOut(site.Works())
	putRecords(site, out, lay)
	putPassages(site, out, lay)
	found := checkBooks(site)
	if m, ok := putIndex(site, out, lay); ok {
		found.Add(checkFacets(site, m.Facets)...)
	}
	return found
}

// A manifest is index.json: what a browser must know to find the other files.
type manifest struct {
	Version       string      `json:"version"` // keeps a cache from mixing two builds
	Works         int         `json:"works"`
	Entries       int         `json:"entries"`
	WorksPerPiece int         `json:"worksPerPiece"`
	OrderPieces   int         `json:"orderPieces"`
	Passages      string      `json:"passages"`
	Facets        []facetInfo `json:"facets"`
	Shards        []string    `json:"shards"`
}

// paths lists the files that are made from all the works at once.
func (m *manifest) paths() []string {
	paths := []string{address.SearchParts}
	for _, shard := range m.Shards {
		paths = append(paths, address.SearchWords(shard))
	}
	for n, facet := range m.Facets {
		for piece := range facet.Pieces {
			paths = append(paths, address.SearchFacet(n, piece))
		}
	}
	for _, order := range orderNames {
		for piece := range m.OrderPieces {
			paths = append(paths, address.SearchOrder(order, piece))
		}
	}
	return paths
}

// files are the files of an index, by path.
type files map[string]output.Render

// putIndex adds the files that depend on every work. It learns which those are
// by reading the manifest back, so that an unchanged site is not indexed at all.
func putIndex(site *generators.Site, out output.Sink, lay layout) (m manifest, ok bool) {
	key := site.KeyOf(site.Works())
	index := sync.OnceValue(func() files { return buildIndex(site, lay, key) })
	put := func(path string) {
		out.Put(path, key, func(w *bytes.Buffer) error {
			if render := index()[path]; render != nil {
				return render(w)
			}
			return fmt.Errorf("%s names %s, which is no part of the index", address.SearchIndex, path)
		})
	}
	put(address.SearchIndex)
	// A failure is the sink's to report, and other content is the owner's own file.
	if data, err := out.Read(address.SearchIndex); err != nil || json.Unmarshal(data, &m) != nil {
		return m, false
	}
	for _, path := range m.paths() {
		put(path)
	}
	return m, true
}

func buildIndex(site *generators.Site, lay layout, key digest.Sum) files {
	const versionDigits = 8
	works := site.Works()
	m := manifest{
		Version: key.String()[:versionDigits], Works: len(works), Entries: lay.entries(),
		WorksPerPiece: lay.worksPerPiece, Passages: packCounts(lay.passages),
	}
	index, dates := files{}, datesOf(works)
	m.Shards = index.addWords(gatherWords(works, lay), m.Entries)
	m.Facets = index.addFacets(gatherFacets(site, dates), len(works))
	m.OrderPieces = index.addOrders(works, dates)
	index.addParts(works)
	index[address.SearchIndex] = func(w *bytes.Buffer) error { return jsonw.Encode(w, m) }
	return index
}

// addPacked adds a file that holds one string of packed numbers.
func (f files) addPacked(path string, packed []byte) {
	f[path] = func(w *bytes.Buffer) error {
		jsonw.New(w).String(string(packed))
		return nil
	}
}
