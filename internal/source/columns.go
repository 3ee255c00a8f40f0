package source

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// blankHeading is raised when a column has values and no heading. They are not published, since they are often notes for staff.
var blankHeading = finding.Warning("blank-heading", "give the column a heading, or empty it")

// A Column is a column of a table that holds a descriptive field.
type Column struct {
	*catalog.Property
	Index    int
	Language string // from a heading such as "title@es"
	Numbered bool   // its heading ends in a number, in a format that numbers them

	// Split parts a cell into its values. It is nil if each cell is one value.
	// A format that has other separators than ours puts its own here.
	Split func(cell string) []string

	secret bool // it is hidden, or may be
	behind int  // how many columns to its left a secret one is, or 0
}

// Columns are the descriptive columns of a table.
type Columns []Column

// Columns returns those that have not been taken. Columns with one heading share
// a property, and those that staff names are hidden.
func (s *Steering) Columns(staff ...string) Columns {
	r, doc := s.reading, s.doc
	var columns Columns
	properties := map[string]*catalog.Property{}
	for i, h := range s.headings {
		if h.taken {
			continue
		}
		if h.name == "" {
			columns = append(columns, r.blankColumn(doc, i))
			continue
		}
		name, tag := cutLanguage(h.name)
		key := strings.ToLower(name)
		if properties[key] == nil {
			properties[key] = catalog.NewProperty(name)
		}
		p, typed := properties[key], doc.Table.Header[i]
		p.Aliases = append(p.Aliases, doc.FormerNames(typed)...)
		if typed != h.name {
			p.Aliases = append(p.Aliases, typed)
		}
		if doc.typed[i] != typed {
			p.Aliases = append(p.Aliases, doc.typed[i])
		}
		p.Unseen = p.Unseen || slices.Contains(doc.Table.Hidden, i)
		columns = append(columns, Column{Property: p, Index: i, Language: tag, Numbered: typed != h.name})
	}
	columns.readHints()
	r.arrange(doc, columns)
	for _, column := range columns {
		if slices.ContainsFunc(staff, column.Named) || strings.HasPrefix(strings.ToLower(column.Name), catalog.HiddenPrefix) {
			column.Exposure = catalog.Hidden
		}
	}
	s.guard(columns)
	return columns
}

// ofTheCopy matches a hint that a column is about the scan or the record, and not the thing.
var ofTheCopy = regexp.MustCompile(`(?i)digi|scan|record|catalog|added|upload|enter|modif|file|acqui|access|box|shelf|physical`)

// readHints gives a column such as "Creator (last, first)" the meaning of its name,
// where no other column has that meaning or there may be several.
func (columns Columns) readHints() {
	for _, c := range columns {
		name := spelling.WithoutHint(c.Name)
		if c.Term != "" || name == c.Name || ofTheCopy.MatchString(strings.TrimPrefix(c.Name, name)) {
			continue
		}
		term := catalog.TermNamed(name)
		if term.Repeatable() || !slices.ContainsFunc(columns, func(other Column) bool { return other.Term == term }) {
			c.Term = term
		}
	}
}

// unlisted is raised when a project's sheet has columns that its own pages do not show. They are not published.
var unlisted = finding.Notice("unlisted-columns", "to publish one, name it under fields.show in site.yaml")

// arrange labels, orders and selects columns as the document's project does.
func (r *Reading) arrange(doc *Document, columns Columns) {
	project := doc.Settings.Project
	rank := func(c Column) int {
		if i := slices.IndexFunc(project.Fields, func(f settings.Field) bool { return c.Named(f.Name) }); i >= 0 {
			return i
		}
		return len(project.Fields)
	}
	slices.SortStableFunc(columns, func(a, b Column) int { return rank(a) - rank(b) })
	var hidden []string
	for i, c := range columns {
		filled := func(row table.Row) bool { return row.Cell(c.Index) != "" }
		if project.Selects && c.Exposure != catalog.Hidden && !slices.ContainsFunc(project.Shown, c.Named) && slices.ContainsFunc(doc.Table.Rows, filled) {
			c.Exposure, hidden = catalog.Hidden, append(hidden, strconv.Quote(c.Name))
		}
		if at := rank(c); at < len(project.Fields) {
			c.Label, c.Term = cmp.Or(project.Fields[at].Label, c.Label), cmp.Or(c.Term, catalog.TermNamed(project.Fields[at].Term))
		}
		// Titles and prose hold the marks that part a list, and are left whole.
		if c.Term.Repeatable() || slices.ContainsFunc(project.Lists, c.Named) {
			columns[i].Split = catalog.SplitList
		}
	}
	if hidden != nil {
		r.Report(unlisted.At(doc.At(doc.Table.HeaderLine), "the project does not show %s, so neither does the site", strings.Join(hidden, ", ")))
	}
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

// Fields returns the fields of a row.
func (columns Columns) Fields(row table.Row) catalog.Fields {
	fields, values := make(catalog.Fields, 0, len(columns)), make([]catalog.Value, 0, 8)
	for _, column := range columns {
		cell := row.Cell(column.Index)
		if exposed(row, column.Index, column.behind) {
			fields.AddText(displaced, cell)
			continue
		}
		if markup.Holds(cell) {
			cell = markup.Plain(cell)
		}
		texts := []string{cell}
		if column.Split != nil && cell != "" {
			texts = column.Split(cell)
		}
		values = values[:0]
		for _, text := range texts {
			values = append(values, catalog.Value{Text: text, Language: column.Language})
		}
		fields.Add(column.Property, values...)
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
