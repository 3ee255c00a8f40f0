package contentdm

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// unmappedFields is raised when a standard XML export has values in fields that it does not name.
	unmappedFields = finding.Notice("unmapped-fields", "to withhold them add unmapped to fields.hide in site.yaml; to keep their names export custom XML")

	// permissionsColumn is raised when records are withheld because they have a value under Permissions.
	permissionsColumn = finding.Warning("permissions-column", "if it is only a note on reuse, rename it under columns in site.yaml, as in {Permissions: Rights}")
)

// Two elements of standard XML: every field with no place in Dublin Core, and a page's full text.
const (
	unmapped = "unmapped"
	pageText = "pagetext"
)

// full is the nickname of "Full text", and of "Full path" too.
const full = "full"

// A schema holds the properties of an export.
type schema struct {
	declared    map[string]catalog.Property // by name, from the collection's configuration
	fullIsText  bool                        // some value of the field full has several words
	properties  map[cell]*catalog.Property  // by a cell without its text
	unseen      []string                    // the names of those that a workbook hides
	formerNames func(name string) []string
}

// survey learns what the field full holds, in the items and in the entries of their pages.
func (s *schema) survey(items []*item) {
	isText := func(it *item) bool {
		return it != nil && slices.ContainsFunc(it.cells, func(c cell) bool { return c.name == full && strings.Contains(c.text, " ") })
	}
	s.fullIsText = slices.ContainsFunc(items, func(it *item) bool {
		return isText(it) || slices.ContainsFunc(it.pages, func(p page) bool { return isText(p.item) })
	})
}

func (s *schema) property(c cell) *catalog.Property {
	c.text = ""
	if s.properties[c] == nil {
		p := s.describe(c)
		p.Name, p.Aliases = c.name, slices.Concat(p.Aliases, s.formerNames(c.name))
		p.Label = cmp.Or(p.Label, labelOf(c.name))
		p.Unseen = slices.Contains(s.unseen, c.name)
		s.properties[c] = &p
	}
	return s.properties[c]
}

func (s *schema) describe(c cell) catalog.Property {
	declared, ok := s.declared[c.name]
	switch {
	case c.role != descriptive:
		return catalog.Property{Label: declared.Label, Exposure: catalog.Hidden}
	case ok:
		return declared
	case c.name == full && s.fullIsText:
		return catalog.Property{Label: "Full text", Term: catalog.Transcript}
	}
	return catalog.Property{Term: termOf(c.name)}
}

func (s *schema) fields(it *item) catalog.Fields {
	fields := make(catalog.Fields, 0, len(it.cells))
	var transcripts []string
	for _, c := range it.cells {
		p := s.property(c)
		switch {
		case c.role == visibilityRole, c.role == embargoRole, c.role == restrictionRole:
		case c.role != descriptive:
			fields.AddText(p, c.text)
		case p.Term == catalog.Transcript:
			if text := markup.Plain(c.text); !slices.Contains(transcripts, text) {
				transcripts = append(transcripts, text)
				fields.AddText(p, text)
			}
		default:
			fields.AddText(p, values(p, markup.Plain(c.text))...)
		}
	}
	return fields
}

// values parts the text of a field at CONTENTdm's separator, if it is a list.
func values(p *catalog.Property, text string) []string {
	isDate := p.Element() == catalog.Date
	if !p.Term.Repeatable() && !isDate {
		return []string{text}
	}
	var list []string
	for value := range strings.SplitSeq(text, ";") {
		value = strings.TrimSpace(value)
		if value != "" {
			list = append(list, value)
		}
	}
	switch {
	case (isDate || p.Term == catalog.Temporal) && isRunOfYears(list):
		return []string{list[0] + "-" + list[len(list)-1]}
	case isDate && len(list) > 1:
		return []string{text}
	}
	return list
}

// isRunOfYears recognises a range as CONTENTdm stores it: every year in turn.
func isRunOfYears(list []string) bool {
	if len(list) < 2 {
		return false
	}
	first, err := strconv.Atoi(list[0])
	for i, year := range list {
		if err != nil || len(year) != 4 || year != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// reportFields says once what had to be assumed about the export's fields.
func (e *export) reportFields() {
	if it, c := e.firstCell(func(c cell) bool { return c.name == unmapped }); it != nil {
		e.reading.Report(unmappedFields.At(it.origin, "the export does not name the fields that have no place in Dublin Core, nor say which are hidden; they are shown as %q", labelOf(c.name)))
	}
	if it, c := e.firstCell(func(c cell) bool {
		return c.role == permissionRole && strings.HasPrefix(spelling.Key(c.name), "permission") && e.reading.Judge.Closes(catalog.Access{Policy: c.text})
	}); it != nil {
		e.reading.Report(permissionsColumn.At(it.origin, "%q is read as CONTENTdm's limit on who may see a record, so those that have one are withheld", c.name))
	}
}

func (e *export) firstCell(is func(cell) bool) (*item, cell) {
	for _, it := range e.items {
		if i := slices.IndexFunc(it.cells, is); i >= 0 {
			return it, it.cells[i]
		}
	}
	return nil, cell{}
}
