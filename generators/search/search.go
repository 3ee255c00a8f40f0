// Package search makes the search page and the static index that it reads.
//
// What is searched is entries: the description of each work, and its passages,
// which are pages or stretches of a text or recording. Descriptions and
// passages are indexed apart, each in a few segments that number their own
// entries, so a change remakes only the segment that it falls in. In a segment,
// a word leads to a set of entries, and a pair of words to its places in them.
//
// Each kind of file comes in pieces, so that a browser fetches little more than
// it shows. Package address names the files, and templates/search/index.js reads them.
package search

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"sync"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// A generator puts the index of one site.
type generator struct {
	*generators.Site
	out output.Sink
}

// A share is what one work adds to the index.
type share struct {
	*catalog.Work
	recordSize, textSize int        // in bytes
	passages             int        // in all its pieces
	pieces               []int      // how many passages each holds
	textKey              digest.Sum // of the passages, which an edit of the description leaves alone
}

// Generate is the [generators.Generator] of the search page and its index.
func Generate(site *generators.Site, out output.Sink) finding.List {
	if len(site.Works()) == 0 {
		return nil
	}
	out.Put(address.Index(address.Search), digest.Of(address.Search), func(w *bytes.Buffer) error {
		return site.Theme.Render(w, "search.html", theme.Page{Path: address.Search, Title: site.Theme.T("Browse")})
	})
	g := &generator{site, out}
	shares := parallel.Map(site.Works(), g.putPassages)
	perPiece := worksPerPiece(shares)
	forDescriptions, forText := segmentLimits(shares)
	segments := slices.Concat(g.descriptionSegments(shares, forDescriptions, perPiece), g.textSegments(shares, forText))
	g.putSegments(segments)
	key := site.KeyOf(site.Works())
	m := keepOrMake(out, address.SearchIndex, key, func(write writer) (manifest, error) {
		const versionDigits = 8
		works, dates := site.Works(), parallel.Map(site.Works(), (*catalog.Work).Date)
		writeParts(write, works)
		return manifest{
			Version: key.String()[:versionDigits], Works: len(works), WorksPerPiece: perPiece,
			Passages: packPassageCounts(shares), Segments: segments, Initials: writeShardNames(write, segments),
			Facets: writeFacets(write, gatherFacets(site, dates), len(works)), OrderPieces: writeOrders(write, works, dates),
		}, nil
	})
	return append(checkBooks(site), checkFacets(site, m.Facets)...)
}

// A manifest is index.json: what a browser must know to find the other files.
type manifest struct {
	Version       string      `json:"version"` // keeps a cache from mixing two builds
	Works         int         `json:"works"`
	WorksPerPiece int         `json:"worksPerPiece"`
	Passages      string      `json:"passages"` // how many each work has
	Segments      []*segment  `json:"segments"`
	Initials      []string    `json:"initials"` // the bytes that words start with, in hexadecimal
	Facets        []facetInfo `json:"facets"`
	OrderPieces   int         `json:"orderPieces"`
}

func (m manifest) paths() []string {
	paths := []string{address.SearchParts}
	for _, initial := range m.Initials {
		paths = append(paths, address.SearchShards(initial))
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

// writeShardNames writes, for each byte that words start with, the shards of
// such words in each segment. It returns those bytes.
func writeShardNames(write writer, segments []*segment) []string {
	byInitial := map[string][][]string{}
	for i, s := range segments {
		for _, name := range s.shards {
			initial := name[:2]
			if byInitial[initial] == nil {
				byInitial[initial] = make([][]string, len(segments))
			}
			byInitial[initial][i] = append(byInitial[initial][i], name[2:])
		}
	}
	for initial, names := range byInitial {
		write(address.SearchShards(initial), func(w *jsonw.Writer) {
			w.Open('[')
			for _, own := range names {
				w.Strings(own...)
			}
			w.Close(']')
		})
	}
	return slices.Sorted(maps.Keys(byInitial))
}

// A writer makes one file at once. It is safe for concurrent use.
type writer func(path string, render func(*jsonw.Writer))

// packed makes a file that holds one string of packed numbers.
func (write writer) packed(path string, numbers []byte) {
	write(path, func(w *jsonw.Writer) { w.String(string(numbers)) })
}

// A listing is the content of a file that names the others that were made with it.
type listing interface{ paths() []string }

// keepOrMake adds a listing and its files. They are kept if the site holds them
// all under the key, and are otherwise made anew. An error in that is the listing's.
func keepOrMake[L listing](out output.Sink, path string, key digest.Sum, makeAll func(writer) (L, error)) (l L) {
	lost := func(path string) bool { return !out.Keep(path, key) }
	if !lost(path) {
		data, err := out.Read(path)
		if err == nil && json.Unmarshal(data, &l) == nil && !slices.ContainsFunc(l.paths(), lost) {
			return l
		}
	}
	buffers := sync.Pool{New: func() any { return new(bytes.Buffer) }}
	made, err := makeAll(func(path string, render func(*jsonw.Writer)) {
		buffer := buffers.Get().(*bytes.Buffer)
		defer buffers.Put(buffer)
		buffer.Reset()
		render(jsonw.New(buffer))
		out.Write(path, key, buffer.Bytes())
	})
	out.Put(path, key, func(w *bytes.Buffer) error { return cmp.Or(err, jsonw.Encode(w, made)) })
	return made
}
