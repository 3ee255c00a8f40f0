package almasheet

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

// fewChildren is raised when a parent in an Alma sheet has fewer than two children directly under it.
// The rows are published as separate works.
var fewChildren = finding.Warning("alma-few-children", "move its children to the rows directly under it, or clear its compoundrelationship")

// mistypedGroup is raised when a row of an Alma sheet is alone in its group, and its group_id is nearly that of a restricted row beside it.
// It is withheld, unless it has a visibility.
var mistypedGroup = finding.Warning("alma-mistyped-group", "correct the group_id, or clear it if the row is a work of its own")

// group gives each row its parent. Where a sheet has been processed, group_id
// is believed, since the rows may have been sorted since; elsewhere their order is.
func (s *sheet) group() {
	byIndex := make([]*row, len(s.doc.Table.Rows))
	for _, r := range s.rows {
		byIndex[r.index] = r
	}
	groups, strays := alma.Groups(s.doc.Table)
	for _, g := range groups {
		parent := byIndex[g.Parent]
		parent.marked, parent.holds = true, true
		for _, child := range g.Children {
			byIndex[child].marked, byIndex[child].near = true, parent
		}
	}
	for _, stray := range strays {
		byIndex[stray].marked = true
		if above, _ := slices.BinarySearchFunc(groups, stray, func(g alma.Group, row int) int { return g.Parent - row }); above > 0 {
			byIndex[stray].near = byIndex[groups[above-1].Parent]
		}
	}
	s.groupByID(func(head *row) bool { return head.id == head.group })
	for _, g := range groups {
		for _, child := range g.Children {
			if r := byIndex[child]; g.Sound() && r.parent == nil {
				r.parent = r.near
			}
		}
	}
	s.groupByID(func(head *row) bool { return head.parent == nil && (head.holds || s.calledCompound(head)) })
	s.groupNameless()
	s.reportUngrouped(groups, strays, byIndex)
}

// groupByID puts the rows of each group_id under the first of them that leads.
func (s *sheet) groupByID(leads func(*row) bool) {
	heads := map[string]*row{}
	for _, r := range s.rows {
		if r.group != "" && heads[r.group] == nil && leads(r) {
			heads[r.group] = r
		}
	}
	for _, r := range s.rows {
		if head := heads[r.group]; head != nil && head != r && r.parent == nil && !r.holds {
			s.put(r, head)
		}
	}
}

// groupNameless puts a row that has no id under the first row of its group,
// which is how Alma itself gives one record several representations.
func (s *sheet) groupNameless() {
	first := map[string]*row{}
	for _, r := range s.rows {
		switch {
		case r.group == "" || r.parent != nil:
		case first[r.group] == nil:
			first[r.group] = r
		case r.id == "" && !r.holds:
			s.put(r, first[r.group])
		}
	}
}

// put puts a row under head. If the row has no id, it is a child where either
// says so or head is a bare description, and otherwise only more of head's files.
func (s *sheet) put(r, head *row) {
	r.parent = head
	bare := s.columns.names.First(head.Row) == "" && s.columns.usage.First(r.Row) == ""
	head.holds = head.holds || r.marked || bare || s.calledCompound(head)
}

func (s *sheet) calledCompound(r *row) bool { return s.repeatsType(r, alma.Compound) }

func (s *sheet) reportUngrouped(groups []alma.Group, strays []int, byIndex []*row) {
	held := map[*row]bool{}
	for _, r := range s.rows {
		held[r.parent] = true
	}
	for _, g := range groups {
		if parent := byIndex[g.Parent]; !held[parent] {
			s.reading.Report(fewChildren.At(s.doc.At(parent.Line), "the parent %q has %s directly under it, too few for a compound, so each row is a work of its own",
				parent.id, report.Count(len(g.Children), "child row")).For(parent.id))
		}
	}
	for _, stray := range strays {
		if r := byIndex[stray]; r.parent == nil && r.group == "" {
			s.reading.Report(alma.StrayChild.At(s.doc.At(r.Line), "the child %q is under no parent, so it is a work of its own", r.id).For(r.id))
		}
	}
}

// link joins each record to its parents, in the order of the rows. A group_id
// that no row here leads may be the id of a record in another sheet.
func (s *sheet) link() {
	members := map[string]map[string]bool{}
	for _, r := range s.rows {
		if members[r.group] == nil {
			members[r.group] = map[string]bool{}
		}
		members[r.group][r.id] = true
	}
	for i, r := range s.rows {
		if r.group != "" && r.group != r.id && r.parent == nil && !r.holds && !r.marked && len(members[r.group]) == 1 && s.records[r.group] == nil {
			s.noteMistyped(r, s.rows[max(i-1, 0):min(i+2, len(s.rows))])
		}
		switch rec := s.records[r.id]; {
		case r.parent != nil:
			if r.parent.id != r.id {
				parent := s.records[r.parent.id]
				parent.Members = append(parent.Members, r.id)
			}
		case r.group != "" && r.group != r.id && !r.holds && (r.marked || len(members[r.group]) > 1 || s.records[r.group] != nil):
			rec.Parents = append(rec.Parents, catalog.Parent{ID: r.group})
		case r.near != nil && rec.Access.Visibility == "" && !s.reading.Judge.Closes(rec.Access):
			// It is no part, so nothing else would withhold it with its parent.
			if parent := s.records[r.near.id].Access; s.reading.Judge.Closes(parent) {
				rec.Access = parent
			}
		}
	}
}

// noteMistyped looks at the rows beside one that is alone in its group. If it
// nearly names the group of one that is withheld, it is withheld too.
func (s *sheet) noteMistyped(r *row, beside []*row) {
	for _, other := range beside {
		head, group := cmp.Or(other.parent, other), cmp.Or(other.group, other.id)
		if other != r && s.reading.Judge.Closes(s.records[head.id].Access) && spelling.Near(spelling.Words(r.group), spelling.Words(group)) {
			r.near = head
			s.reading.Report(mistypedGroup.At(s.doc.At(r.Line), "the group_id %q of %q may mean %q, which is restricted", r.group, r.id, group).For(r.id))
			return
		}
	}
}
