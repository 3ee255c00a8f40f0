package catalog

import "github.com/sammelband/sammelband/internal/base/limit"

// checkBounds denies the records that are larger, or more widely or deeply
// held, than a site has room for. There must be no cycles.
func (l *linker) checkBounds() {
	depths := make([]int, len(l.nodes))
	for _, n := range l.nodes {
		values := 0
		for _, field := range n.Fields {
			values += len(field.Values)
		}
		switch depth := n.depth(depths); {
		case len(n.Fields) > limit.Columns:
			l.refuse(n, "%q has more than %d fields", limit.Columns)
		case values > limit.Values:
			l.refuse(n, "%q has more than %d values", limit.Values)
		case len(n.parents) > limit.Memberships:
			l.refuse(n, "%q is in more than %d collections or works", limit.Memberships)
		case depth == limit.Nesting+1:
			l.refuse(n, "%q lies in collections that are nested more than %d deep", limit.Nesting)
		case depth > limit.Nesting:
			n.deny(unsound) // what holds it has been reported
		}
	}
}

func (l *linker) refuse(n *node, format string, most int) {
	l.found.Add(limit.Exceeded.At(n.Origin, format, n.ID, most).For(n.ID))
	n.deny(unsound)
}

// depth returns the length of the longest chain of collections that ends in n,
// or 0 if it is not one. Known holds the answers so far, by row.
func (n *node) depth(known []int) int {
	if n.Kind == KindCollection && known[n.row] == 0 {
		for _, e := range n.parents {
			known[n.row] = max(known[n.row], e.parent.depth(known))
		}
		known[n.row]++
	}
	return known[n.row]
}
