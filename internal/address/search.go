package address

import (
	"net/url"
	"strconv"
)

// The files of the search index that are never in pieces.
const (
	SearchIndex = Search + "index.json" // counts, the facets, and the names of the shards
	SearchParts = Search + "parts.json" // which works are parts of which
)

// Narrowed returns the link from a page to the search page, narrowed to one
// value of the facet with the given key.
func Narrowed(from, key, value string) string {
	return Link(from, Search) + "?" + url.QueryEscape(key) + "=" + url.QueryEscape(value)
}

// SearchWords returns the path of a shard of the words in the search index.
// A shard is named, in hexadecimal, for the lowest prefix that it answers. A very
// common prefix has one of its own, in which "PREFIX*" stands for all longer words.
func SearchWords(shard string) string { return Search + "words/" + shard + ".json" }

// SearchWorks returns the path of a piece of the works in the search index.
// Pieces of data count from 0.
func SearchWorks(piece int) string { return dataPiece(Search+"works/", piece) }

// SearchPassages returns the path of a piece, about 3 KB, of one work's passages.
func SearchPassages(slug string, piece int) string {
	return dataPiece(Search+"passages/"+slug+".", piece)
}

// SearchFacet returns the path of a piece of the values of the nth facet.
func SearchFacet(n, piece int) string { return dataPiece(Search+"facets/"+strconv.Itoa(n)+".", piece) }

// SearchOrder returns the path of a piece of the works in one sort order.
func SearchOrder(order string, piece int) string {
	return dataPiece(Search+"orders/"+order+".", piece)
}

// MapPlaces returns the path of a piece of the places on the map.
func MapPlaces(piece int) string { return dataPiece(Map+"places/", piece) }

// MapWorks returns the path of a piece of the works at those places.
func MapWorks(piece int) string { return dataPiece(Map+"works/", piece) }

func dataPiece(stem string, piece int) string { return stem + strconv.Itoa(piece) + ".json" }
