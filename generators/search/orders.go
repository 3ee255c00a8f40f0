package search

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
)

// orderNames are the values of the parameter sort that need a file.
var orderNames = [...]string{"title", "oldest", "newest"}

// worksPerOrderPiece lets the first pages of most sorted results come from one piece.
const worksPerOrderPiece = 8192

// writeOrders writes the works in each order, and returns how many pieces an order has.
func writeOrders(write writer, works []*catalog.Work, dates []date.Span) int {
	byDate := func(direction int64) []int {
		keys := make([]int64, len(dates))
		for i, span := range dates {
			keys[i] = direction * span.First.Unix()
			if span.IsZero() {
				keys[i] = math.MaxInt64
			}
		}
		return orderBy(keys)
	}
	var pieces [][]int
	for i, order := range [len(orderNames)][]int{orderBy(titleKeys(works)), byDate(1), byDate(-1)} {
		pieces = slices.Collect(slices.Chunk(order, worksPerOrderPiece))
		for n, piece := range pieces {
			var packed []byte
			last := 0
			for _, work := range piece {
				// Steps are short among the many works that share a date.
				packed, last = packStep(packed, work-last), work
			}
			write.packed(address.SearchOrder(orderNames[i], n), packed)
		}
	}
	return len(pieces)
}

// titleKeys folds each title, and puts its length before a number so that 2
// sorts before 10.
func titleKeys(works []*catalog.Work) []string {
	var key []byte
	s := splitter{emit: func(word []byte) {
		if digits := len(word) - len(strings.TrimLeft(string(word), "0123456789")); digits > 0 {
			key = append(key, '0', byte(digits))
		}
		key = append(append(key, word...), ' ')
	}}
	keys := make([]string, len(works))
	for i, work := range works {
		key = key[:0]
		s.split(work.Title())
		keys[i] = string(key)
	}
	return keys
}

// orderBy returns the positions of keys, from the least key up.
func orderBy[K cmp.Ordered](keys []K) []int {
	order := make([]int, len(keys))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	return order
}

// writeParts writes each link from a part to a compound, as the distance from the
// last part and the step from this one to the compound.
func writeParts(write writer, works []*catalog.Work) {
	compounds := map[*catalog.Work]int{}
	for n, work := range works {
		if len(work.Parts) > 0 {
			compounds[work] = n
		}
	}
	var packed []byte
	last := 0
	for n, work := range works {
		for _, parent := range work.Parents {
			packed, last = packStep(pack(packed, n-last), compounds[parent]-n), n
		}
	}
	write.packed(address.SearchParts, packed)
}
