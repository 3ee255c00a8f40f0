package catalog

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
)

// rejoinLists undoes the splitting of a cell that was no list, but the id of a
// record or the title of a collection with a separator in it. A reader cannot
// know that, since the record may be in another source.
func (l *linker) rejoinLists() {
	whole, longest := map[string]string{}, 0 // by the keys of their pieces
	for _, n := range l.nodes {
		names := []string{n.ID}
		if n.Kind == KindCollection {
			names = append(names, n.Title())
		}
		for _, name := range names {
			if strings.ContainsAny(name, ";|") {
				pieces := SplitList(name)
				whole[listKey(pieces)], longest = name, max(longest, len(pieces))
			}
		}
	}
	if len(whole) == 0 {
		return
	}
	for _, n := range l.nodes {
		n.Collections = rejoin(n.Collections, func(name *string) *string { return name }, whole, longest)
		n.Members = rejoin(n.Members, func(id *string) *string { return id }, whole, longest)
		n.Parents = rejoin(n.Parents, func(p *Parent) *string { return &p.ID }, whole, longest)
	}
}

// mostPieces bounds the search for a name that holds separators.
const mostPieces = 8

// rejoin makes one link of each run of links whose names are the pieces of a whole one.
func rejoin[T any](links []T, name func(*T) *string, whole map[string]string, longest int) []T {
	for i := 0; i < len(links); i++ {
		var pieces []string
		for j := i; j < min(i+longest, i+mostPieces, len(links)); j++ {
			pieces = append(pieces, *name(&links[j]))
		}
		for ; len(pieces) > 1; pieces = pieces[:len(pieces)-1] {
			if joined, ok := whole[listKey(pieces)]; ok {
				*name(&links[i]) = joined
				links = slices.Delete(links, i+1, i+len(pieces))
				break
			}
		}
	}
	return links
}

func listKey(pieces []string) string {
	keys := make([]string, len(pieces))
	for i, piece := range pieces {
		keys[i] = spelling.Key(piece)
	}
	return strings.Join(keys, ";")
}
