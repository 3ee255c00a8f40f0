package bulkraxsheet

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// noVisibility is raised when a Bulkrax sheet has no visibility column. Bulkrax exports one only where it is mapped, so private works look open.
var noVisibility = finding.Warning("bulkrax-no-visibility", "add visibility to Bulkrax's field mappings and export again, or add the column yourself")

// A sheet is one table and its columns.
type sheet struct {
	reading  *source.Reading
	doc      *source.Document
	source   *catalog.Source
	steering *source.Steering

	id, hyraxID, model, workType             source.Cells
	parents, children, collections, sequence source.Cells
	file, remote, thumbnail                  source.Cells
	uses, language, group, mediaType         source.Cells

	visibility, fileVisibility, removed      source.Cells
	embargoDate, duringEmbargo, afterEmbargo source.Cells
	leaseDate, duringLease, afterLease       source.Cells

	sources source.Cells // the field of that name

	agents []agent
	extra  *extra.Columns
	fields source.Columns
	titled bool // a column holds titles
}

func newSheet(r *source.Reading, doc *source.Document) *sheet {
	c := r.SteerNumbered(doc)
	s := &sheet{
		reading: r, doc: doc, steering: c, source: r.Source(doc),

		id: c.Take(bulkrax.IDs...), hyraxID: c.Take(bulkrax.HyraxID), model: c.Take(bulkrax.Models...), workType: c.Take(extra.Kind, bulkrax.WorkType),
		parents: c.Take(bulkrax.ParentLists...), children: c.Take(bulkrax.ChildLists...),
		collections: c.Take(bulkrax.Collections...), sequence: c.Take(bulkrax.Sequences...),
		file: c.Take(bulkrax.Files...), remote: c.Take(bulkrax.Remotes...), thumbnail: c.Take(bulkrax.Thumbnail),
		uses: c.Take(extra.FileUse, bulkrax.Uses), language: c.Take(bulkrax.FileLanguage), group: c.Take(bulkrax.FileGroup), mediaType: c.Take(bulkrax.MediaType),

		visibility: c.Restricting(bulkrax.Visibility), fileVisibility: c.Restricting(bulkrax.FileVisibility),
		removed:       c.Restricting(bulkrax.Removals...),
		embargoDate:   c.Restricting(bulkrax.Embargoes...),
		duringEmbargo: c.Restricting(bulkrax.DuringEmbargo), afterEmbargo: c.Restricting(bulkrax.AfterEmbargo),
		leaseDate:   c.Restricting(bulkrax.Leases...),
		duringLease: c.Restricting(bulkrax.DuringLease), afterLease: c.Restricting(bulkrax.AfterLease),
	}
	s.extra = extra.TakeColumns(doc.Table.Header, func(name string) []int { return c.Take(name) })
	s.agents = takeAgents(c, doc.Table.Header)
	s.fields = c.Columns(bulkrax.Staff...)
	for i, column := range s.fields {
		s.fields[i].Split = nil
		if !column.Numbered {
			s.fields[i].Split = func(cell string) []string { return bulkrax.Split(column.Term, cell) }
		}
		if column.Term == catalog.SourceTerm {
			s.sources = append(s.sources, column.Index)
		}
	}
	if len(s.visibility) == 0 {
		r.Report(noVisibility.At(doc.At(doc.Table.HeaderLine), "the sheet has no visibility column, so it does not tell which works are restricted"))
	}
	s.titled = slices.ContainsFunc(s.fields, func(c source.Column) bool { return c.Term == catalog.Title })
	return s
}

func (s *sheet) readFields(row table.Row) catalog.Fields {
	var fields catalog.Fields
	for i, column := range s.fields {
		if row.Cell(column.Index) != "" {
			s.extra.Add(&fields, s.fields[i:i+1].Fields(row), row, column.Index)
		}
	}
	for _, a := range s.agents {
		fields.Add(a.property, a.value(row))
	}
	return fields
}

// readAccess passes on the visibilities that hold outside an embargo and within
// a lease, or all of them if there is no date.
func (s *sheet) readAccess(row table.Row) catalog.Access {
	a := s.steering.Access(row)
	a.Embargo, a.Lease, a.Suppressed = s.embargoDate.Said(row), s.leaseDate.Said(row), s.removed.Said(row)
	said := s.visibility.All(row)
	undated := a.Embargo == "" && a.Lease == "" && len(said) == 0
	if a.Embargo != "" || undated {
		said = append(said, s.afterEmbargo.All(row)...)
	}
	if a.Lease != "" || undated {
		said = append(said, s.duringLease.All(row)...)
	}
	if undated {
		said = slices.Concat(said, s.duringEmbargo.All(row), s.afterLease.All(row))
	}
	a.Visibility = catalog.Statements(said...)
	return a
}
