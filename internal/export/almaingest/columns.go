package almaingest

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// first are the columns that are always there. An id may start with #, which
// in the first column would make its row a comment.
var first = []string{
	alma.Relationship, alma.GroupID, alma.CollectionID, alma.MMSID, alma.ID, alma.Title, alma.Type,
	alma.Policy, alma.Usage, numbered(alma.FileName, 0),
}

// last returns the columns that follow the fields: Alma's, and then our own.
func (w *writer) last() []string {
	headings := slices.Sorted(maps.Keys(w.suppressions))
	for _, names := range [][]string{{alma.FileName, alma.FileLabel}, {extra.FileUse, alma.FileGroup, alma.FileLanguage}} {
		for i := range w.mostFiles {
			for _, name := range names {
				headings = append(headings, numbered(name, i))
			}
		}
	}
	return append(headings, extra.Kind, alma.Visibility, alma.Label)
}

// numbered returns the heading of a column for the file at an index.
func numbered(heading string, index int) string { return heading + "_" + strconv.Itoa(index+1) }

var layout = export.Layout{Format: alma.Name, Staff: alma.Staff, Steers: alma.Steers, Reads: reads}

func reads(heading string) (*catalog.Property, string) {
	switch heading {
	case alma.Point:
		return catalog.NewProperty(string(catalog.Coordinates)), ""
	case alma.PublicNote:
		return catalog.NewProperty("note"), ""
	}
	return catalog.NewProperty(heading), alma.Scheme(heading)
}

// headingIn returns the [export.Heading] of a row that the compound rules treat
// as a parent, as a child or, with "", as neither. What they would overwrite has
// a column of its own.
func headingIn(relationship string) export.Heading {
	return func(p *catalog.Property, value catalog.Value, native bool) string {
		name := usualHeading(p, value)
		if native && p.Term != catalog.Title {
			name = nativeHeading(p, value, name)
		}
		switch {
		case relationship == alma.Parent && (name == alma.Type || name == alma.DCMIType || name == alma.Contents && !native):
			return ""
		case relationship == alma.Child && name == alma.PublicNote:
			return usualHeading(p, value)
		}
		return name
	}
}

func usualHeading(p *catalog.Property, value catalog.Value) string {
	scheme := value.Scheme
	switch {
	case p.Term == catalog.Coordinates:
		return alma.Point
	case !p.Term.DCMI():
		return ""
	case scheme != "":
	case p.Term == catalog.Identifier && address.OnlyRemote(value.Text):
		scheme = alma.SchemeNamespace + "URI"
	case p.Term == catalog.Subject && strings.Contains(cmp.Or(value.URI, value.Text), "://id.loc.gov/authorities/subjects/"):
		scheme = alma.SchemeNamespace + "LCSH"
	}
	prefix := "dcterms:"
	if p.Term == p.Term.Element() {
		prefix = "dc:"
	}
	return cmp.Or(alma.Qualified(p.Term, scheme), prefix+string(p.Term))
}

// nativeHeading returns the one that a value was read under. Columns that differ
// only in prefix or scheme were read as one field, which has all their names.
func nativeHeading(p *catalog.Property, value catalog.Value, usual string) string {
	for i, name := range append([]string{p.Name}, p.Aliases...) {
		switch {
		case strings.EqualFold(name, usual) && alma.Scheme(name) == value.Scheme:
			return usual
		case name == alma.PublicNote && p.Term == catalog.Type: // the rules put it there again
		case alma.Scheme(name) == value.Scheme && (i == 0 || strings.HasPrefix(name, "dc") && catalog.TermNamed(name) == p.Term):
			return name
		}
	}
	return usual
}

// A grid is a table that is in no file, as a [alma.Sheet].
type grid struct{ table *table.Table }

func (g grid) Table() *table.Table { return g.table }

func (g grid) AddColumn(heading string) int {
	g.table.Header = append(g.table.Header, heading)
	for i := range g.table.Rows {
		g.table.Rows[i].Cells = append(g.table.Rows[i].Cells, "")
	}
	return len(g.table.Header) - 1
}

func (g grid) Set(row, column int, text string) { g.table.Rows[row].Cells[column] = text }
