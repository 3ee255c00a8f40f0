package pcdmgraph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// records returns the graph's collections, works and pages.
func (g *graph) records() []*catalog.Record {
	g.rules = g.readRules()
	nodes := g.identify()
	byNode := make(map[*node]*catalog.Record, len(nodes))
	var records []*catalog.Record
	for _, n := range nodes {
		byNode[n] = g.record(n)
		records = append(records, byNode[n])
	}
	for _, n := range nodes {
		byNode[n].Kind = kindOf(n, byNode)
		byNode[n].SetKind(n.text(own + extra.Kind))
	}
	g.reportUnattached()
	return records
}

// identify gives ids to the nodes that are records, and returns those that need
// a record of their own.
func (g *graph) identify() []*node {
	nodes := slices.DeleteFunc(slices.Clone(g.described), func(n *node) bool { return !n.isRecord() })
	named := map[string]int{}
	for _, n := range nodes {
		named[catalog.Slug(cmp.Or(n.text(localID), n.name()))]++
	}
	works := map[string]bool{}
	for _, n := range nodes {
		n.id = n.text(localID)
		if n.id == "" {
			n.id = n.derivedID(named)
		}
		works[n.id] = works[n.id] || n.class == work
	}
	pages := map[string]bool{}
	return slices.DeleteFunc(nodes, func(n *node) bool {
		if g.access(n) != (catalog.Access{}) {
			return false
		}
		if n.class == collection {
			// One that no record described may share its id with a work, and is implied again.
			n.implied = works[n.id]
			return n.implied
		}
		// Our own graphs describe a page afresh inside each book that holds it.
		if n.class != object || !strings.Contains(n.iri, "#page-") {
			return false
		}
		again := works[n.id] || pages[n.id]
		pages[n.id] = true
		if again {
			g.fileSets(n)
		}
		return again
	})
}

const localID = "identifiers:local"

// derivedID is the end of the node's IRI, or its whole path where the end alone
// would not tell it from another.
func (n *node) derivedID(named map[string]int) string {
	if named[catalog.Slug(n.name())] == 1 && !strings.HasPrefix(n.iri, "_:") {
		return n.name()
	}
	if _, rest, ok := strings.Cut(n.iri, "://"); ok {
		_, path, _ := strings.Cut(rest, "/")
		return cmp.Or(strings.Trim(path, "/"), rest)
	}
	return strings.TrimLeft(n.iri, "_:/")
}

func (g *graph) record(n *node) *catalog.Record {
	record := &catalog.Record{Item: catalog.Item{
		ID: n.id, IRI: g.sourceIRI(n), Origin: n.origin(), Source: g.reading.TreeSource(n.doc),
		Fields: g.fields(n), Access: g.access(n), FileSets: g.fileSets(n),
	}}
	switch {
	case g.rulesLost:
		record.Access.Denial = "a file that may restrict it could not be read"
	case len(n.relatedTo) > 0 && !n.held && record.Access == (catalog.Access{}):
		record.Access.Denial = "it is only a related object, as a deed of gift is"
	}
	g.reading.Report(extra.RestoreRecord(record, func(name string) []string { return n.texts(own + name) })...)
	record.Members, record.Ranges = n.contents(map[*node]bool{}, 0)
	for _, holder := range n.links("pcdm:memberof") {
		if holder.doc == nil || holder.implied {
			record.Collections = append(record.Collections, cmp.Or(holder.id, holder.name()))
		}
	}
	return record
}

// contents returns the ids of the node's members, and the ranges among them.
// A member that is not described is named by its IRI, for linking to find or miss.
func (n *node) contents(seen map[*node]bool, depth int) (ids []string, ranges []*catalog.Range) {
	for _, member := range n.members {
		switch {
		case member.isRecord(), member.class == unknown:
			ids = append(ids, cmp.Or(member.id, member.name()))
		case member.class == contents && !seen[member] && depth < limit.Nesting:
			seen[member] = true
			r := &catalog.Range{Title: member.text("dc:title", "rdfs:label")}
			_, fragment, _ := strings.Cut(member.text("schema:url"), "#")
			extra.SetTimes(r, fragment)
			r.Members, r.Ranges = member.contents(seen, depth+1)
			if slices.Contains(member.types, "pcdm:toprange") && len(r.Members) == 0 {
				ranges = append(ranges, r.Ranges...)
			} else {
				ranges = append(ranges, r)
			}
		}
	}
	return ids, ranges
}

// kindOf tells a book from a compound by its members: pages are objects that
// are not works, and show nothing but pictures.
func kindOf(n *node, records map[*node]*catalog.Record) catalog.Kind {
	stated := n.statedKind()
	switch {
	case n.class == collection:
		return catalog.KindCollection
	case stated == catalog.KindBook:
		return stated
	case len(records[n].Members) == 0:
		return cmp.Or(stated, n.kindOfFormats(records[n]))
	}
	for _, member := range n.members {
		if record := records[member]; record != nil && (member.class != object || len(record.Members) > 0 || !showsOnlyPictures(member, record)) {
			return catalog.KindCompound
		}
	}
	if !slices.ContainsFunc(n.members, (*node).isRecord) {
		return catalog.KindCompound
	}
	return catalog.KindBook
}

func showsOnlyPictures(n *node, record *catalog.Record) bool {
	kind := cmp.Or(n.kindOfFormats(record), record.KindOfFiles())
	return kind == catalog.KindRecord || kind == catalog.KindImage
}

// kindOfFormats returns the kind that the format classes of the node's files
// give, where their media types do not give one.
func (n *node) kindOfFormats(record *catalog.Record) catalog.Kind {
	if record.KindOfFiles() != catalog.KindRecord {
		return ""
	}
	for _, holder := range append([]*node{n}, n.members...) {
		if holder != n && holder.class != fileSet {
			continue
		}
		for _, f := range holder.files {
			if kind := f.statedKind(); kind != "" && f.uses().Has(catalog.UseOriginal|catalog.UseIntermediate|catalog.UseService) {
				return kind
			}
		}
	}
	return ""
}
