package iiif

import (
	"slices"
	"strconv"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// A sequence is the canvases of a work, with those of each member by its id.
type sequence struct {
	canvases []*canvas
	byMember map[string][]*canvas // nil unless the work has a table of contents
	ranges   []*rangeEntry
}

func (s *sequence) add(member string, canvases []*canvas) {
	s.canvases = append(s.canvases, canvases...)
	if s.byMember != nil {
		s.byMember[member] = canvases
	}
}

func (g *generator) manifest(work *catalog.Work) *manifest {
	m := &manifest{description: g.describe(&work.Item)}
	m.ID, m.Type = g.URL(address.Manifest(work.Slug)), "Manifest"
	m.Provider = g.provider
	m.Homepage = g.homepage(address.Work(work.Slug), m.Label)
	m.Rendering = g.downloads(&work.Item)
	m.SeeAlso = []*resource{
		g.dataset(address.MODS(work.Slug), "MODS", "application/mods+xml", "http://www.loc.gov/mods/v3"),
		g.dataset(address.WorkPCDM(work.Slug), "PCDM", "application/ld+json", "http://pcdm.org/models#"),
	}
	for _, collection := range work.Collections {
		m.PartOf = append(m.PartOf, g.collectionReference(collection))
	}
	for _, parent := range work.Parents {
		m.PartOf = append(m.PartOf, &resource{ID: g.URL(address.Manifest(parent.Slug)), Type: "Manifest", Label: g.label(&parent.Item)})
		// Viewers need not show partOf, but must show metadata.
		link := `<a href="` + escape(g.URL(address.Work(parent.Slug))) + `">` + escape(parent.Title()) + `</a>`
		m.Metadata.added = append(m.Metadata.added, pair{english("Part of"), g.text(link)})
	}
	g.locate(&m.description, &work.Item)
	if m.NavPlace == nil {
		g.locate(&m.description, work.Members()...)
	}
	s := g.sequence(work)
	m.Behavior, m.Direction, m.Items, m.Structures = behavior(work), generators.Direction(work), s.canvases, s.ranges
	return m
}

func behavior(work *catalog.Work) []string {
	switch {
	case work.Kind == catalog.KindBook && !work.Unbound:
		return []string{"paged"}
	case work.Kind == catalog.KindBook, work.Kind == catalog.KindCompound:
		return []string{"individuals"}
	}
	return nil
}

// sequence returns a work's canvases and ranges. A part's canvases keep their
// ids in a compound, so that what annotates them holds in both manifests.
func (g *generator) sequence(work *catalog.Work) *sequence {
	s := &sequence{}
	if len(work.Ranges) > 0 {
		s.byMember = map[string][]*canvas{}
	}
	for _, part := range work.Parts {
		inner := g.sequence(part)
		g.carry(part, inner.canvases)
		s.add(part.ID, inner.canvases)
		if part.Kind == catalog.KindBook || len(inner.canvases) > 1 || len(inner.ranges) > 0 || !lists(work.Ranges, part.ID) {
			s.ranges = append(s.ranges, g.partRange(work, part, inner))
		}
	}
	for _, page := range work.Pages {
		canvases := g.canvases(work, &page.Item)
		d := g.describe(&page.Item)
		for _, c := range canvases {
			c.Label, c.Summary, c.Metadata, c.Rights = g.text(page.Label()), d.Summary, d.Metadata, d.Rights
		}
		s.add(page.ID, canvases)
	}
	if len(s.canvases) == 0 {
		s.add(work.ID, g.canvases(work, &work.Item))
	}
	s.ranges = append(g.ranges(work.Ranges, s, address.Node(g.URL(address.Work(work.Slug)), "range")), s.ranges...)
	return s
}

// lists reports whether a table of contents leads to a member.
func lists(contents []*catalog.Range, member string) bool {
	return slices.ContainsFunc(contents, func(r *catalog.Range) bool {
		return slices.Contains(r.Members, member) || lists(r.Ranges, member)
	})
}

// carry puts a part's description on its canvases, so that a viewer shows it
// while the part is in view. A page's own words come before its book's.
func (g *generator) carry(part *catalog.Work, canvases []*canvas) {
	d := g.describe(&part.Item)
	homepage, places := g.homepage(address.Work(part.Slug), d.Label), g.places(&part.Item)
	for i, c := range canvases {
		if len(part.Pages) > 0 {
			c.Label = g.text(part.Title() + ": " + c.Label.single)
		}
		c.Metadata.language, c.Metadata.carried = g.language, part.Fields
		c.RequiredStatement, c.NavDate, c.NavPlace, c.Homepage = d.RequiredStatement, d.NavDate, places, homepage
		if c.Summary.absent() {
			c.Summary = d.Summary
		}
		if c.Rights == "" {
			c.Rights = d.Rights
		}
		if c.Thumbnail == nil || i == 0 && len(part.Pages) == 0 {
			c.Thumbnail = d.Thumbnail
		}
	}
}

// partRange states a book's behavior and direction, since it would otherwise inherit the compound's.
func (g *generator) partRange(compound, part *catalog.Work, inner *sequence) *rangeEntry {
	id := address.Node(g.URL(address.Work(compound.Slug)), "part", part.Slug)
	return &rangeEntry{
		ID: id, Type: "Range", Label: g.label(&part.Item), Behavior: behavior(part), Direction: generators.Direction(part),
		Items: append(references(inner.canvases), inner.ranges...),
	}
}

func references(canvases []*canvas) []*rangeEntry {
	entries := make([]*rangeEntry, len(canvases))
	for i, c := range canvases {
		entries[i] = &rangeEntry{ID: c.ID, Type: "Canvas"}
	}
	return entries
}

// ranges returns those of a table of contents that lead to a canvas.
func (g *generator) ranges(contents []*catalog.Range, s *sequence, parent string) []*rangeEntry {
	var entries []*rangeEntry
	for i, r := range contents {
		entry := &rangeEntry{ID: address.Node(parent, strconv.Itoa(i+1)), Type: "Range", Label: g.text(r.Title)}
		for _, member := range r.Members {
			entry.Items = append(entry.Items, references(s.byMember[member])...)
		}
		if r.Timed {
			entry.Items = append(entry.Items, stretch(s.canvases, r)...)
		}
		entry.Items = append(entry.Items, g.ranges(r.Ranges, s, entry.ID)...)
		if len(entry.Items) > 0 {
			entries = append(entries, entry)
		}
	}
	return entries
}

// stretch refers to a timed range on the first canvas that lasts long enough.
func stretch(canvases []*canvas, r *catalog.Range) []*rangeEntry {
	i := slices.IndexFunc(canvases, func(c *canvas) bool { return r.Start < c.Duration })
	if i < 0 {
		return nil
	}
	c := canvases[i]
	end := c.Duration
	if r.End > r.Start {
		end = min(end, r.End)
	}
	times := "t=" + strconv.FormatFloat(r.Start, 'f', -1, 64) + "," + strconv.FormatFloat(end, 'f', -1, 64)
	return []*rangeEntry{{ID: address.Fragment(c.ID, times), Type: "Canvas"}}
}
