package bulkraxsheet

import (
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
)

// unattached is raised when a Bulkrax file set or attachment belongs to no work in any Bulkrax sheet of the content. It is not published.
var unattached = finding.Warning("bulkrax-unattached", "put the sheet that has its work beside this one and build the folder, or correct its parents")

var separator = regexp.MustCompile(`[;|]`)

// mostPieces bounds the search for an id that holds separators.
const mostPieces = 8

// ids returns the ids that a row lists in some columns.
func (b *batch) ids(e *entry, columns source.Cells) []string {
	var ids []string
	for _, cell := range columns.All(e.row) {
		for cell != "" {
			var id string
			id, cell = b.cutID(cell)
			if id != "" {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

// cutID returns the first id of a list. An id may itself hold separators, so
// the longest that a row has is preferred.
func (b *batch) cutID(list string) (id, rest string) {
	cuts := append(separator.FindAllStringIndex(list, mostPieces), []int{len(list), len(list)})
	for i := min(len(cuts), mostPieces) - 1; ; i-- {
		id = strings.TrimSpace(list[:cuts[i][0]])
		if i == 0 || b.byID[id] != nil {
			return id, list[cuts[i][1]:]
		}
	}
}

func (b *batch) linkChildren(e *entry) {
	for _, id := range b.ids(e, e.children) {
		switch child := b.byID[id]; {
		case child != nil:
			b.join(e, child)
			if child.record != nil && e.record != nil {
				e.record.Members = append(e.record.Members, child.id)
			}
		case e.record != nil:
			e.record.Members = append(e.record.Members, id)
		}
	}
}

// linkParents leaves an id that no row has to linking, since it may be that of
// a record in another format.
func (b *batch) linkParents(e *entry) {
	for _, id := range b.ids(e, e.parents) {
		if parent := b.byID[id]; parent != nil {
			b.join(parent, e)
		} else if e.record != nil {
			e.record.Parents = append(e.record.Parents, catalog.Parent{ID: id, Order: e.sequence.First(e.row)})
		}
	}
	for _, name := range b.ids(e, e.collections) {
		if parent := b.byID[name]; parent != nil {
			b.join(parent, e)
		} else if e.record != nil {
			e.record.Collections = append(e.record.Collections, name)
		}
	}
}

// join notes that one row holds another.
func (b *batch) join(parent, child *entry) {
	pair := [2]*entry{parent, child}
	switch {
	case b.holds[pair]:
	case child.isFile():
		if !parent.isFile() || parent.class == attachment && child.class == fileSet {
			parent.holding = append(parent.holding, child)
		}
	case parent.isFile():
		child.record.Access.Denial = "it is only a part of a file set"
	default:
		child.record.Parents = append(child.record.Parents, catalog.Parent{ID: parent.id, Order: child.sequence.First(child.row)})
	}
	b.holds[pair] = true
}

// reportUnattached names the rows that no work took. The file sets of an
// attachment that is named go without saying.
func (b *batch) reportUnattached() {
	for _, e := range b.entries {
		for _, inner := range e.holding {
			inner.held = true
		}
	}
	for _, e := range b.entries {
		if !e.isFile() || e.held {
			continue
		}
		what := map[class]string{attachment: "attachment", fileSet: "file set"}[e.class]
		f := unattached.At(e.origin(), "the %s %q names no work as its parent, so it is not published", what, e.id)
		if parents := b.ids(e, e.parents); len(parents) > 0 {
			f = unattached.At(e.origin(), "the %s %q belongs to %q, which is no work in a Bulkrax sheet here, so it is not published", what, e.id, parents[0])
		}
		b.reading.Report(f.For(e.id))
	}
}
