package almasheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// columns are those of one table.
type columns struct {
	steering *source.Steering

	id, mms, group, kind, title source.Cells
	collection, collectionName  source.Cells
	label, note, usage, names   source.Cells

	policy, visibility, embargo, lease, fileVisibility, suppressed source.Cells

	ofFile map[[2]string]int // the other columns of a file, by heading and number
	extra  *extra.Columns
	fields source.Columns
}

func findColumns(r *source.Reading, doc *source.Document) *columns {
	t, s := doc.Table, r.SteerNumbered(doc)
	c := &columns{
		steering: s, id: s.Take(alma.ID), mms: s.Share(alma.MMSID), group: s.Take(alma.GroupID), kind: s.Take(extra.Kind),
		collection: s.Take(alma.CollectionID), collectionName: s.Take(alma.CollectionName),
		label: s.Take(alma.Label), note: s.Take(alma.PublicNote), usage: s.Take(alma.Usage), names: s.Take(alma.FileName),
		policy: s.Restricting(alma.Policies...), fileVisibility: s.Restricting(alma.FileVisibility),
		visibility: s.Restricting(alma.Visibility), embargo: s.Restricting(alma.Embargoes...), lease: s.Restricting(alma.Lease),
		title: s.Share(alma.Title), ofFile: map[[2]string]int{},
	}
	s.Take(alma.Relationship)
	for _, heading := range t.Header {
		if name, _ := table.CutNumber(heading); alma.Suppresses(name) {
			c.suppressed = append(c.suppressed, s.Restricting(name)...)
		}
	}
	for _, heading := range []string{alma.FileLabel, extra.FileUse, alma.FileGroup, alma.FileLanguage} {
		for _, index := range s.Take(heading) {
			_, number := table.CutNumber(t.Header[index])
			c.ofFile[[2]string{heading, number}] = index
		}
	}
	s.Policies(c.policy)
	c.extra = extra.TakeColumns(t.Header, func(name string) []int { return s.Take(name) })
	c.fields = mergeSchemes(s.Columns(alma.Staff...))
	for i, column := range c.fields {
		c.fields[i].Split = nil
		if column.Term.Repeatable() {
			c.fields[i].Split = split
		}
	}
	return c
}

// mergeSchemes gives one property to the columns that differ only in their
// prefix or encoding scheme, as dc:subject and dcterms:subject.dcterms:LCSH do.
func mergeSchemes(columns source.Columns) source.Columns {
	first := map[string]*catalog.Property{}
	for i, column := range columns {
		switch other := first[column.Label]; {
		case column.Named(alma.Point):
			column.Label, column.Term = "Coordinates", catalog.Coordinates
		case column.Exposure != catalog.Shown:
		case other == nil:
			first[column.Label] = column.Property
		case other != column.Property:
			other.Aliases, columns[i].Property = slices.Concat(other.Aliases, column.Aliases, []string{column.Name}), other
		}
	}
	return columns
}

// The properties of a representation's columns, where they describe the record.
var (
	labelAsTitle = &catalog.Property{Name: alma.Label, Label: "Title", Term: catalog.Title}
	noteAsType   = &catalog.Property{Name: alma.PublicNote, Label: "Type", Term: catalog.Type}
	publicNote   = &catalog.Property{Name: alma.PublicNote, Label: "Note", Term: catalog.Description}
)

// fields returns what a row says of its record, without what the compound rules repeat.
func (s *sheet) fields(r *row) catalog.Fields {
	var read, fields catalog.Fields
	for i, column := range s.columns.fields {
		if r.Cell(column.Index) == "" {
			continue
		}
		cell := s.columns.fields[i : i+1].Fields(r.Row)
		for _, field := range cell {
			for j := range field.Values {
				field.Values[j].Scheme = alma.Scheme(s.doc.Table.Header[column.Index])
			}
		}
		s.columns.extra.Add(&read, cell, r.Row, column.Index)
	}
	for _, field := range read {
		for _, value := range field.Values {
			if field.Term != catalog.Type || value.Text != alma.Compound {
				addNew(&fields, field.Property, value)
			}
		}
	}
	if label := s.columns.label.First(r.Row); label != "" && fields.First(catalog.Title) == "" {
		fields = slices.Insert(fields, 0, catalog.Field{Property: labelAsTitle, Values: []catalog.Value{{Text: label}}})
	}
	switch note := s.columns.note.First(r.Row); {
	case s.repeatsType(r, note):
	case r.parent != nil && fields.First(catalog.Type) == "" && !strings.Contains(note, " "):
		fields.AddText(noteAsType, note)
	default:
		fields.AddText(publicNote, note)
	}
	return fields
}

func (s *sheet) repeatsType(r *row, note string) bool {
	return slices.ContainsFunc(s.columns.fields, func(c source.Column) bool { return c.Term == catalog.Type && r.Cell(c.Index) == note })
}

// split parts a cell at "|" alone: to Alma, a semicolon is text.
func split(cell string) []string {
	values := strings.Split(cell, "|")
	for i := range values {
		values[i] = strings.TrimSpace(values[i])
	}
	return values
}

// mergeFields adds what a further row says. Its title is that of its files.
func mergeFields(fields *catalog.Fields, more catalog.Fields) {
	titled := fields.First(catalog.Title) != ""
	for _, field := range more {
		if field.Term == catalog.Title && titled {
			continue
		}
		for _, value := range field.Values {
			addNew(fields, field.Property, value)
		}
	}
}

// addNew adds a value unless the field has it, in which case it may still gain its scheme.
func addNew(fields *catalog.Fields, p *catalog.Property, value catalog.Value) {
	for _, field := range *fields {
		for i, other := range field.Values {
			other.Scheme = value.Scheme
			if field.Property == p && other == value {
				field.Values[i].Scheme = cmp.Or(field.Values[i].Scheme, value.Scheme)
				return
			}
		}
	}
	fields.Add(p, value)
}
