package address

import (
	"net/url"
	"strconv"
)

// The files of the search index that are never in pieces.
const (
	SearchIndex = Search + "index.json" // counts, the facets and the segments
	SearchParts = Search + "parts.json" // which works are parts of which
)

// Narrowed returns the link from a page to the search page, narrowed to one
// value of the facet with the given key.
func Narrowed(from, key, value string) string {
	return Link(from, Search) + "?" + url.QueryEscape(key) + "=" + url.QueryEscape(value)
}

// SearchShards returns the path of the names, in each segment, of the shards of
// the words that start with a byte, which is given in hexadecimal.
func SearchShards(initial string) string { return Search + "shards/" + initial + ".json" }

// SearchSegment returns the path of the list of a segment's shards.
func SearchSegment(segment string) string { return Search + segment + "/index.json" }

// SearchWords returns the path of a shard of the words in a segment.
func SearchWords(segment, shard string) string { return Search + segment + "/words/" + shard + ".json" }

// SearchPairs returns the path of a shard of the pairs of words in a segment.
func SearchPairs(segment string, shard int) string { return dataPiece(Search+segment+"/pairs/", shard) }

// SearchWorks returns the path of a piece of the works in a segment.
// Pieces of data count from 0.
func SearchWorks(segment string, piece int) string { return dataPiece(Search+segment+"/works/", piece) }

// SearchPassages returns the path of a piece of one work's passages.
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
