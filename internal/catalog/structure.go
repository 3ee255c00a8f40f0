package catalog

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// cycle is raised when a record holds itself, directly or through others.
	cycle = finding.Error("cycle", "remove one of these links")

	// nestedCompound is raised when a compound is a part of a compound.
	nestedCompound = finding.Error("nested-compound", "make the inner one a book, or give its parts to the outer one")

	// misplacedMember is raised when a work holds a collection, or a book holds a book or a compound.
	misplacedMember = finding.Error("misplaced-member", "correct the link, or the kind of one of the records")

	// fewParts is raised when a compound has fewer than two parts.
	fewParts = finding.Warning("few-parts", "check that its other parts were exported and name it as their parent")
)

// breakCycles reports each cycle, denies the records on it and cuts it, so
// that all that follows can walk the graph without looking back.
func (l *linker) breakCycles() {
	var path []*node
	depth := make([]int, len(l.nodes)) // position on path from 1, or -1 when done
	// visit returns the first position on the path that anything under n holds.
	var visit func(n *node) int
	visit = func(n *node) int {
		path = append(path, n)
		depth[n.row] = len(path)
		back := math.MaxInt
		for _, e := range n.members {
			switch at := depth[e.member.row]; {
			case at == 0:
				back = min(back, visit(e.member))
			case at > 0:
				l.reportCycle(path[at-1:])
				back, e.cut = min(back, at), true
			}
		}
		if back <= len(path) {
			n.deny(unsound)
			cut := func(e *edge) bool { return e.cut }
			n.members, n.parents = slices.DeleteFunc(n.members, cut), slices.DeleteFunc(n.parents, cut)
		}
		depth[n.row] = -1
		path = path[:len(path)-1]
		return back
	}
	for _, n := range l.nodes {
		if depth[n.row] == 0 {
			visit(n)
		}
	}
}

func (l *linker) reportCycle(ring []*node) {
	const mostNamed = 20
	var ids []string
	for _, n := range ring[:min(len(ring), mostNamed)] {
		ids = append(ids, strconv.Quote(n.ID))
	}
	if len(ring) > mostNamed {
		ids = append(ids, "a chain of "+strconv.Itoa(len(ring)-mostNamed)+" more")
	}
	first := ring[0]
	l.found.Add(cycle.At(first.Origin, "records hold one another in a cycle: %s holds %s",
		ids[0], strings.Join(append(ids[1:], ids[0]), ", which holds ")).For(first.ID))
}

// settleKind trusts links over a stated kind, and a stated kind over files.
func (n *node) settleKind() {
	n.single = !slices.Contains([]Kind{"", KindBook, KindCompound, KindCollection}, n.Kind)
	switch {
	case n.Kind == KindCollection:
	case len(n.members) > 0 && n.Source != nil && n.Source.Compounds != "":
		n.Kind = n.Source.Compounds
	case n.Kind == KindBook, n.Kind == KindCompound:
	case len(n.members) > 0:
		n.Kind = KindBook
		if slices.ContainsFunc(n.members, func(e *edge) bool { return e.member.Kind != KindPage }) {
			n.Kind = KindCompound
		}
	case n.Kind == "":
		n.Kind = n.KindOfFiles()
	}
}

// KindOfFiles returns the kind of work that the item's files make.
func (it *Item) KindOfFiles() Kind {
	for file := range it.Files() {
		if file.Primary() && file.Kind() != KindRecord {
			return file.Kind()
		}
	}
	return KindRecord
}

// checkNesting denies both ends of a link that the model has no room for. The
// link stays, so that whatever the member holds is withheld with it.
func (l *linker) checkNesting(n *node) {
	for _, e := range n.members {
		member := e.member
		switch {
		case n.Kind == KindCollection, n.Access.Denial == unsound && member.Access.Denial == unsound:
			continue
		case member.single && len(member.members) > 0 && (n.Kind == KindBook || member.Kind == KindCompound):
			inner := member.members[0].member
			l.found.Add(misplacedMember.At(inner.Origin, "%q names %q as its parent, which is itself only a member of %q", inner.ID, member.ID, n.ID).
				Mend("correct the parent of %q", inner.ID).For(inner.ID))
		case n.Kind == KindCompound && member.Kind == KindCompound:
			l.found.Add(nestedCompound.At(member.Origin, "the compound %q is a part of the compound %q", member.ID, n.ID).For(member.ID))
		case member.Kind == KindCollection, n.Kind == KindBook && (member.Kind == KindBook || member.Kind == KindCompound):
			l.found.Add(misplacedMember.At(member.Origin, "the %s %q cannot hold the %s %q", n.Kind, n.ID, member.Kind, member.ID).For(member.ID))
		default:
			continue
		}
		n.deny(unsound)
		member.deny(unsound)
	}
	if n.Kind == KindCompound && len(n.members) < 2 && n.Access.Denial != unsound {
		parts := [...]string{"no parts", "only one part"}[len(n.members)]
		l.found.Add(fewParts.At(n.Origin, "the compound %q has %s", n.ID, parts).For(n.ID))
	}
}
