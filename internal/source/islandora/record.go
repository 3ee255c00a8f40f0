package islandora

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// extraRecords is raised when the MODS of one Islandora object holds several records. Only the first is read.
var extraRecords = finding.Warning("extra-mods-records", "keep one record in an object's MODS")

// rootCollection holds every repository's top collections, as a site does.
const rootCollection = "islandora:root"

// record makes the record of an object. It is called concurrently, and changes
// nothing of any other object that another call reads.
func (e *export) record(o *object) *catalog.Record {
	record := &catalog.Record{Item: catalog.Item{ID: o.id, Origin: o.origin}, Kind: o.kind}
	description := e.describe(o, record)
	e.link(o, record)
	limits := o.readLimits()
	record.Access = limits.onObject(description)
	if e.relationsLost && !o.related() {
		record.Access.Denial = cmp.Or(record.Access.Denial, "its relations may be in a file that could not be read")
	}
	record.FileSets = o.fileSets(description, limits, len(o.children) > 0 || e.holders[o.id] != "")
	return record
}

// describe gives a record its fields from MODS, or else from Dublin Core, and
// returns the stream that they came from, if any.
func (e *export) describe(o *object, record *catalog.Record) *stream {
	var from *stream
	for _, id := range []string{dsMODS, dsDC} {
		if s := o.stream(id); from == nil && s != nil && s.present() && !s.inactive {
			e.parse(s)
			from = s
		}
	}
	if from != nil && len(from.records) > 0 {
		o.warn(extraRecords.At(from.origin, "the MODS of %q holds %d records, and only the first is read", o.id, len(from.records)))
		from.described = from.records[0].described
	}
	if from != nil && from.described != nil {
		record.Fields, record.Ranges = from.described.Fields, from.described.Chapters
	}
	// A title that is hidden is often the label too.
	hidden := func(f catalog.Field) bool {
		return f.Exposure == catalog.Hidden && (f.Name == "titleInfo" || f.Name == "title")
	}
	if record.Fields.First(catalog.Title) == "" && !slices.ContainsFunc(record.Fields, hidden) {
		label := o.label
		if o.foxml != nil {
			label = o.foxml.label
		}
		label = cmp.Or(label, o.statements.first("", "label", "title"))
		if label != "" {
			record.Fields = slices.Insert(record.Fields, 0, catalog.Field{Property: e.label, Values: []catalog.Value{{Text: label}}})
		}
	}
	if record.DateText() == "" {
		record.Fields.AddText(e.issued, o.statements.first("", "dateIssued"))
	}
	return from
}

func (e *export) link(o *object, record *catalog.Record) {
	seen := map[string]bool{}
	for pid, taken := range o.statements.holders {
		holder := e.byID[pid]
		if seen[pid] || holder == nil && pid == rootCollection {
			continue
		}
		seen[pid] = true
		switch {
		case holder == nil && taken == catalog.KindCollection:
			record.Collections = append(record.Collections, pid)
		case holder != nil && holder.kind == catalog.KindCollection:
			// Only a newspaper gives its members an order.
			parent := catalog.Parent{ID: pid}
			if o.kind == catalog.KindBook {
				parent.Order = o.statements.position(pid)
			}
			record.Parents = append(record.Parents, parent)
		default:
			record.Parents = append(record.Parents, catalog.Parent{ID: pid, Order: o.statements.position(pid), Numbered: true})
		}
	}
	record.Members = o.statements.pids("hasConstituent", "hasPart", "hasMember", "hasCollectionMember")
	for _, child := range o.children {
		record.Members = append(record.Members, child.id)
	}
}
