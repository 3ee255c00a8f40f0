package sheet

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
)

// Controls reports whether a column of this heading steers the reading, as id
// and file do, and so never becomes a field.
func Controls(heading string) bool {
	key := catalog.Key(heading)
	return slices.ContainsFunc(slices.Concat(headings[:]...), func(name string) bool { return catalog.Key(name) == key })
}
