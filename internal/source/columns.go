package source

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

// blankHeading is raised when a column has values and no heading. They are not published, since they are often notes for staff.
var blankHeading = finding.Warning("blank-heading", "give the column a heading, or empty it")

// A Column is a column of a table that holds a descriptive field.
type Column struct {
	*catalog.Property
	Index    int
	Language string // from a heading such as "title@es"
	Numbered bool   // its heading ends in a number, in a format that numbers them

	secret bool // it is hidden, or may be
	behind int  // how many columns to its left a secret one is, or 0
}

// Columns are the descriptive columns of a table.
type Columns []Column

// Columns returns those of a document's table whose index is not taken for
// something else. Columns with one heading share a property.
func (r *Reading) Columns(doc *Document, taken func(index int) bool) Columns {
	return r.columns(doc, doc.Table.Header, taken)
}

// columns is Columns under headings that may have lost their numbers.
func (r *Reading) columns(doc *Document, headings []string, taken func(index int) bool) Columns {
	var columns Columns
	properties := map[string]*catalog.Property{}
	for i, heading := range headings {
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
		}
		p, typed := properties[key], doc.Table.Header[i]
		p.Aliases = append(p.Aliases, doc.FormerNames(typed)...)
		if typed != heading {
			p.Aliases = append(p.Aliases, typed)
		}
		p.Unseen = p.Unseen || doc.Unseen(i)
		columns = append(columns, Column{Property: p, Index: i, Language: tag, Numbered: typed != heading})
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

// Fields returns the fields of a row. Split parts a cell into its values.
func (columns Columns) Fields(row table.Row, split func(Column, string) []string) catalog.Fields {
	fields := make(catalog.Fields, 0, len(columns))
	for _, column := range columns {
		if cell := row.Cell(column.Index); exposed(row, column.Index, column.behind) {
			fields.AddText(displaced, cell)
		} else if cell != "" {
			for _, text := range split(column, cell) {
				fields.Add(column.Property, catalog.Value{Text: text, Language: column.Language})
			}
		}
	}
	return fields
}

// FirstShown is [catalog.Fields.First] for text that is to become an id. It passes over
// the columns that may be hidden.
func (columns Columns) FirstShown(fields catalog.Fields, term catalog.Term) string {
	for _, field := range fields {
		if field.Term == term && !slices.ContainsFunc(columns, func(c Column) bool { return c.secret && c.Property == field.Property }) {
			return field.Values[0].Text
		}
	}
	return ""
}
