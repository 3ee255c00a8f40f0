package source

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/table"
)

// blankHeading is raised when a column has values and no heading. They are not published, since they are often notes for staff.
var blankHeading = finding.Warning("blank-heading", "give the column a heading, or empty it")

// A Column is a column of a table that holds a descriptive field.
type Column struct {
	*catalog.Property
	Index    int
	Language string // from a heading such as "title@es"

	behind int // how many columns to its left a hidden one is, or 0
}

// Columns are the descriptive columns of a table.
type Columns []Column

// Columns returns those of a document's table whose index is not taken for
// something else. Columns with one heading share a property.
func (r *Reading) Columns(doc *Document, taken func(index int) bool) Columns {
	columns := r.unguarded(doc, taken)
	r.guard(doc, columns)
	return columns
}

func (r *Reading) unguarded(doc *Document, taken func(index int) bool) Columns {
	var columns Columns
	properties := map[string]*catalog.Property{}
	for i, heading := range doc.Table.Header {
		if taken(i) {
			continue
		}
		if heading == "" {
			columns = append(columns, r.blankColumn(doc, i))
			continue
		}
		name, tag := cutLanguage(heading)
		key := strings.ToLower(name)
		if properties[key] == nil {
			properties[key] = catalog.NewProperty(name)
			properties[key].Aliases = doc.FormerNames(heading)
		}
		columns = append(columns, Column{Property: properties[key], Index: i, Language: tag})
	}
	return columns
}

func (r *Reading) blankColumn(doc *Document, index int) Column {
	for _, row := range doc.Table.Rows {
		if row.Cell(index) != "" {
			r.Report(blankHeading.At(doc.At(row.Line), "column %d has no heading, so its values are withheld", index+1))
			break
		}
	}
	name := fmt.Sprintf("Column %d", index+1)
	return Column{Property: &catalog.Property{Name: name, Label: name, Exposure: catalog.Hidden}, Index: index}
}

func cutLanguage(heading string) (name, tag string) {
	name, suffix, ok := strings.Cut(heading, "@")
	if ok && name != "" {
		if parsed, err := language.Parse(strings.TrimSpace(suffix)); err == nil {
			return strings.TrimSpace(name), parsed.String()
		}
	}
	return heading, ""
}

// Fields returns the fields of a row. Split parts a cell into its values, as
// [catalog.Property.Split] does.
func (columns Columns) Fields(row table.Row, split func(*catalog.Property, string) []string) catalog.Fields {
	fields := make(catalog.Fields, 0, len(columns))
	for _, column := range columns {
		if cell := row.Cell(column.Index); column.exposed(row) {
			fields.AddText(displaced, cell)
		} else if cell != "" {
			for _, text := range split(column.Property, cell) {
				fields.Add(column.Property, catalog.Value{Text: text, Language: column.Language})
			}
		}
	}
	return fields
}
