package almasheet

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

// Alma's headings that the compound rules have no use for. Those of a file end in its number.
const (
	CollectionID = "collection_id"
	Policy       = "rep_access_rights"
	Usage        = "rep_usage_type"
	FileName     = "file_name"
	FileLabel    = "file_label"
	Point        = "dcterms:spatial.dcterms:Point"
)

// The headings under which an export keeps what Alma has no column for.
const (
	Kind       = "gen_kind"
	Visibility = "visibility"
	FileUse    = "gen_file_use"
	FileGroup  = "gen_file_group"
)

// staff are the columns that are Alma's own, or were left by whatever made the sheet.
var staff = []string{
	alma.MMSID, "collection_external", "bib custom field", "bib_custom", "rep_library", "rep_note", "rep_custom field", "rep_custom",
	"googlesheetsource", "oldalttitle", "dginfo",
}

// columns are those of one table.
type columns struct {
	steering *source.Steering

	id, mms, group, kind, title source.Cells
	collection, collectionName  source.Cells
	label, note, usage, names   source.Cells

	policy, visibility, embargo, lease, fileVisibility, suppressed source.Cells

	ofFile map[[2]string]int // the other columns of a file, by heading and number
	fields source.Columns
}

// Steers reports whether the reader takes a heading for something other than a field.
func Steers(heading string) bool {
	probe := &source.Document{File: &folder.File{}, Table: &table.Table{Header: []string{heading}}}
	return probe.Table.Column(foreignIDs...) >= 0 || len(findColumns(&source.Reading{}, probe).fields) == 0
}

func findColumns(r *source.Reading, doc *source.Document) *columns {
	t, s := doc.Table, r.SteerNumbered(doc)
	c := &columns{
		steering: s, id: s.Take(alma.ID), mms: s.Share(alma.MMSID), group: s.Take(alma.GroupID), kind: s.Take(Kind),
		collection: s.Take(CollectionID), collectionName: s.Take("collection_name"),
		label: s.Take(alma.Label), note: s.Take(alma.PublicNote), usage: s.Take(Usage), names: s.Take(FileName),
		policy: s.Restricting(Policy, "access_rights_policy"), fileVisibility: s.Restricting("file_visibility"),
		visibility: s.Restricting(Visibility), embargo: s.Restricting("embargo_until", "embargo"), lease: s.Restricting("lease_until"),
		title: s.Share(alma.Title), ofFile: map[[2]string]int{},
	}
	s.Take(alma.Relationship)
	for _, heading := range t.Header {
		if name, _ := source.CutNumber(heading); isSuppression(spelling.Key(name)) {
			c.suppressed = append(c.suppressed, s.Restricting(name)...)
		}
	}
	for _, heading := range []string{FileLabel, FileUse, FileGroup} {
		for _, index := range s.Take(heading) {
			_, number := source.CutNumber(t.Header[index])
			c.ofFile[[2]string{heading, number}] = index
		}
	}
	for _, row := range t.Rows {
		s.Closing(slices.DeleteFunc(c.policy.All(row), isOpen)...)
	}
	c.fields = mergeSchemes(s.Columns(staff...))
	return c
}

// isSuppression matches the many headings for it, such as "Suppress from discovery".
func isSuppression(key string) bool {
	for _, level := range []string{"bib", "record", "rep", "is"} {
		key = strings.TrimPrefix(key, level)
	}
	return strings.HasPrefix(key, "suppress")
}

// mergeSchemes gives one property to the columns that differ only in their
// prefix or encoding scheme, as dc:subject and dcterms:subject.dcterms:LCSH do.
func mergeSchemes(columns source.Columns) source.Columns {
	first := map[string]*catalog.Property{}
	for i, column := range columns {
		switch other := first[column.Label]; {
		case column.Named(Point):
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
	var fields catalog.Fields
	for _, field := range s.columns.fields.Fields(r.Row, split) {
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
func split(column source.Column, cell string) []string {
	if !column.Term.Repeatable() {
		return []string{cell}
	}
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

func addNew(fields *catalog.Fields, p *catalog.Property, value catalog.Value) {
	if !slices.ContainsFunc(*fields, func(f catalog.Field) bool { return f.Property == p && slices.Contains(f.Values, value) }) {
		fields.Add(p, value)
	}
}
