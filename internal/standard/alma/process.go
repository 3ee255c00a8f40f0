package alma

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

var (
	// tooFewChildren is raised when gen alma finds a parent with fewer than two children directly under it.
	// Only its mms_id is changed.
	tooFewChildren = finding.Error("too-few-children", "move its children to the rows directly under it, or clear its compoundrelationship")

	// unlinkedGroup is raised when gen alma cannot link a group, for want of the parent's id or of a group_id column.
	unlinkedGroup = finding.Warning("unlinked-group", "give the parent an originating_system_id")

	// StrayChild is raised when a child in an Alma sheet is not under a parent or another child.
	// It is published as a separate work, and gen alma leaves it as it is.
	StrayChild = finding.Warning("stray-child", "move it to the rows directly under its parent")

	// staleMark is raised when a parent that has enough children still has the error that gen alma once put in its mms_id.
	staleMark = finding.Warning("stale-error-mark", "clear the cell, or put the record's MMS ID back")

	// noRelationships is raised when a sheet given to gen alma has no compoundrelationship column. Nothing is changed.
	noRelationships = finding.Notice("no-relationships", "add the column, with parent or child in the rows of each compound")
)

// A Sheet is a table that can be changed, as a [table.Document] can.
type Sheet interface {
	Table() *table.Table
	Set(row, column int, text string)
	AddColumn(heading string) int
}

// Process applies the compound rules to a sheet, and returns its groups. It adds
// the columns that it has to write to, unless keepColumns is set. A second run
// changes nothing.
func Process(sheet Sheet, keepColumns bool) ([]Group, finding.List) {
	p := &processor{sheet: sheet, table: sheet.Table(), keepColumns: keepColumns, columns: map[string][]int{}}
	if p.table.Column(Relationship) < 0 {
		place := finding.Place{File: p.table.Name, Line: p.table.HeaderLine}
		return nil, finding.List{noRelationships.At(place, "there is no %s column, so nothing is changed", Relationship)}
	}
	groups, strays := Groups(p.table)
	if slices.ContainsFunc(groups, Group.Sound) {
		p.need(GroupID, Contents, Label, PublicNote)
	}
	for _, group := range groups {
		if group.Sound() {
			p.link(group)
			p.describe(group)
		} else {
			p.mark(group)
		}
	}
	for _, row := range strays {
		p.report(StrayChild, row, "the child %q is under no parent, and is left as it is", p.cell(row, ID))
	}
	return groups, p.found
}

type processor struct {
	sheet       Sheet
	table       *table.Table
	keepColumns bool
	columns     map[string][]int // by heading
	found       finding.List
}

func (p *processor) link(group Group) {
	id := p.cell(group.Parent, ID)
	switch {
	case id == "":
		p.report(unlinkedGroup, group.Parent, "the parent has no %s, so its group is not linked", ID)
	case len(p.headed(GroupID)) == 0:
		f := unlinkedGroup.At(p.place(group.Parent), "there is no %s column, so the group of %q is not linked", GroupID, id)
		p.found.Add(f.Mend("add the column, or leave out --keep-columns").For(id))
	default:
		for _, row := range append([]int{group.Parent}, group.Children...) {
			p.set(row, GroupID, id)
		}
	}
	if p.cell(group.Parent, MMSID) == TooFew {
		p.report(staleMark, group.Parent, "the parent %q has enough children, but its %s still says otherwise", id, MMSID)
	}
}

func (p *processor) describe(group Group) {
	for _, child := range group.Children {
		p.set(child, Label, p.cell(child, Title))
		p.set(child, PublicNote, p.cell(child, Type))
	}
	p.set(group.Parent, Contents, p.contents(group.Children))
	p.set(group.Parent, Type, Compound)
	for _, column := range p.headed(DCMIType) {
		p.sheet.Set(group.Parent, column, "")
	}
}

// TableOfContents returns the one that the rules make of some rows.
func TableOfContents(t *table.Table, children []int) string {
	return (&processor{table: t, columns: map[string][]int{}}).contents(children)
}

func (p *processor) contents(children []int) string {
	var entries []string
	for _, child := range children {
		title := p.cell(child, Title)
		if kind := p.cell(child, Type); kind != "" {
			title = strings.TrimSpace(title + " (" + kind + ")")
		}
		if title != "" {
			entries = append(entries, title)
		}
	}
	return strings.Join(entries, " | ")
}

func (p *processor) mark(group Group) {
	p.report(tooFewChildren, group.Parent, "Too few children! The parent %q has %s directly under it, and needs %d",
		p.cell(group.Parent, ID), report.Count(len(group.Children), "child row"), LeastChildren)
	p.need(MMSID)
	p.set(group.Parent, MMSID, TooFew)
}

func (p *processor) need(headings ...string) {
	for _, heading := range headings {
		if !p.keepColumns && len(p.headed(heading)) == 0 {
			p.columns[heading] = []int{p.sheet.AddColumn(heading)}
		}
	}
}

func (p *processor) headed(heading string) []int {
	columns, known := p.columns[heading]
	if !known {
		columns = p.table.Columns(heading)
		p.columns[heading] = columns
	}
	return columns
}

// cell returns the first value under a heading, which may be repeated.
func (p *processor) cell(row int, heading string) string {
	for _, column := range p.headed(heading) {
		if cell := p.table.Rows[row].Cell(column); cell != "" {
			return cell
		}
	}
	return ""
}

func (p *processor) set(row int, heading, text string) {
	if columns := p.headed(heading); len(columns) > 0 {
		p.sheet.Set(row, columns[0], text)
	}
}

func (p *processor) place(row int) finding.Place {
	return finding.Place{File: p.table.Name, Line: p.table.Rows[row].Line}
}

func (p *processor) report(rule finding.Rule, row int, format string, args ...any) {
	p.found.Add(rule.At(p.place(row), format, args...).For(p.cell(row, ID)))
}
