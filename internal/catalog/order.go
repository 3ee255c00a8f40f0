package catalog

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// orderTie is raised when two members of a compound or book have one position.
	orderTie = finding.Warning("order-tie", "give each its own number")

	// orderMissing is raised when a member has no position though its siblings do, or one that is not a number.
	orderMissing = finding.Warning("order-missing", "give it a number")
)

// Position reads a place in an order. For what is no number it is infinity, so that it sorts last.
func Position(typed string) float64 {
	if typed == "" {
		return math.Inf(1)
	}
	number, err := strconv.ParseFloat(strings.Replace(typed, ",", ".", 1), 64)
	if err != nil || math.IsNaN(number) {
		return math.Inf(1)
	}
	return number
}

func (e *edge) placed() bool { return !math.IsInf(e.position, 1) }

// listing returns the position in the parent's own list; the unlisted sort last.
func (e *edge) listing() int { return cmp.Or(e.listed, math.MaxInt) }

// order sorts the members of n by stated position, then by the parent's own
// list, then as they were read: by row, and by natural order of file names.
func (l *linker) order(n *node) {
	for _, e := range n.members {
		e.position = Position(e.order)
	}
	slices.SortFunc(n.members, func(a, b *edge) int {
		return cmp.Or(cmp.Compare(a.position, b.position), cmp.Compare(a.listing(), b.listing()), cmp.Compare(a.member.row, b.member.row))
	})
	if n.Kind == KindCollection || len(n.members) < 2 {
		return
	}
	for i, e := range n.members {
		member := e.member
		switch {
		case e.placed():
			if i > 0 && n.members[i-1].position == e.position {
				l.found.Add(orderTie.At(member.Origin, "%q and %q are both number %s in %q",
					n.members[i-1].member.ID, member.ID, e.order, n.ID).For(member.ID))
			}
		case e.order != "":
			l.found.Add(orderMissing.At(member.Origin, "the position %q of %q in %q is not a number, so it follows those that have one",
				e.order, member.ID, n.ID).For(member.ID))
		case n.members[0].placed() || e.numbered && e.listed == 0:
			l.found.Add(orderMissing.At(member.Origin, "%q has no position in %q, so it follows those that have one",
				member.ID, n.ID).For(member.ID))
		}
	}
}
