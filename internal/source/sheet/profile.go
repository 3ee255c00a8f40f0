package sheet

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/source"
)

// A profile is the plain sheet as another system has it.
type profile struct {
	matches func(*table.Table) bool

	// rename returns our name for one of its headings, or "" to leave that as it is.
	rename func(t *table.Table, heading string) string

	// The rest may be nil.

	skips func(table.Row) bool
	split func(source.Column, string) []string
	read  func(*sheet) func(*entry) // takes any columns of its own, and returns what reads them
}

var profiles = []*profile{workbench, wax, omeka}

var plain = &profile{rename: func(*table.Table, string) string { return "" }}

func profileOf(t *table.Table) *profile {
	for _, p := range profiles {
		if p.matches(t) {
			return p
		}
	}
	return plain
}

var wax = &profile{
	matches: func(t *table.Table) bool {
		return t.Column("pid") >= 0 && t.Column("label") >= 0 && t.Column(headings[colID]...) < 0
	},
	rename: func(t *table.Table, heading string) string {
		switch key := spelling.Key(heading); {
		case key == "pid":
			return "id"
		case key == "label" && t.Column("title") < 0:
			return "title"
		case key == "full":
			return "image_small"
		}
		return strings.TrimLeft(heading, "_")
	},
	read: func(s *sheet) func(*entry) {
		s.steering.Take("layout", "permalink", "manifest", "label")
		return nil
	},
}

var omeka = &profile{
	matches: func(t *table.Table) bool {
		return slices.ContainsFunc(t.Header, func(heading string) bool {
			return strings.HasPrefix(spelling.Key(heading), "dublincore") || strings.HasPrefix(heading, "o:")
		})
	},
	rename: func(_ *table.Table, heading string) string {
		if set, name, ok := strings.Cut(heading, ":"); ok && spelling.Among(set, []string{"Dublin Core", "Item Type Metadata"}) {
			if spelling.Key(name) == "text" {
				return "transcript"
			}
			return strings.TrimSpace(name)
		}
		return map[string]string{
			"oid": "id", "itemid": "id", "itemtype": "type", "mediaurl": "file", "fileurl": "file", "omediafile": "file",
			"oitemsetdctermstitle": "collection", "featured": "hidden_featured", "itemuri": "old_url", "oowner": "hidden_owner",
			"oresourcetemplate": "hidden_template", "oresourceclass": "hidden_class",
		}[spelling.Key(heading)]
	},
	read: func(s *sheet) func(*entry) { return s.switchedOn("public", "o:is_public") },
	split: func(c source.Column, cell string) (values []string) {
		if c.Named("tags") {
			cell = strings.ReplaceAll(cell, ",", "|")
		}
		for value := range strings.SplitSeq(cell, "^^") {
			if c.Split != nil {
				values = append(values, c.Split(value)...)
			} else {
				values = append(values, strings.TrimSpace(value))
			}
		}
		return values
	},
}

var titles = []string{"title", "dc:title", "dcterms:title"}

// synonyms are what people call a column that a sheet does not have by any of
// our names for it. The first that it has is taken.
var synonyms = []struct {
	name   string
	ours   []string
	theirs string
	suits  func(t *table.Table, column int) bool
}{
	{"file", headings[colFile], "filepath fileurl fileuri mediaurl objecturl imagefile imagefilename imagename image imagepath imageurl photo picture scan media mediafile path digitalfile", holdsFiles},
	{"title", titles, "itemtitle objecttitle worktitle maintitle imagetitle phototitle titel titre título titolo", nil},
	{"title", titles, "itemname objectname label name", func(t *table.Table, _ int) bool { return t.Column(headings[colFile]...) >= 0 }},
	{"parent", headings[colParent], "parentobject parentitem parentrecord parentitemid parentobjectid parentidentifier", nil},
	{"id", headings[colID], "itemid recordid uniqueid localid workid pid idnumber idno itemnumber itemno objectnumber", identifies},
}

// identifies reports whether a column has no value twice, in a table whose rows
// are not known by an identifier already.
func identifies(t *table.Table, column int) bool {
	seen := map[string]bool{}
	for _, row := range t.Rows {
		if id := row.Cell(column); id != "" && seen[id] {
			return false
		}
		seen[row.Cell(column)] = true
	}
	return t.Column("identifier", "dc:identifier") < 0 || t.Column(headings[colParent]...) >= 0
}

// holdsFiles reports whether most of what a column holds are the names of things to look at or play.
func holdsFiles(t *table.Table, column int) bool {
	balance := 0
	for _, row := range t.Rows {
		name, _, _ := strings.Cut(row.Cell(column), "?")
		if catalog.KindOfName(name) != catalog.KindRecord {
			balance++
		} else if name != "" {
			balance--
		}
	}
	return balance > 0
}

// translated returns a table with our names for the columns of another.
func translated(t *table.Table) *table.Table {
	ours, p := *t, profileOf(t)
	ours.Header = slices.Clone(t.Header)
	for i, heading := range t.Header {
		if name := p.rename(t, heading); name != "" {
			ours.Header[i] = name
		}
	}
	for _, s := range synonyms {
		if i := ours.Column(strings.Fields(s.theirs)...); i >= 0 && ours.Column(s.ours...) < 0 && (s.suits == nil || s.suits(&ours, i)) {
			ours.Header[i] = s.name
		}
	}
	return &ours
}

// switchedOn takes the column in which a system writes 1 for a record that it
// shows and 0 for one that it does not, and returns what reads that.
func (s *sheet) switchedOn(names ...string) func(*entry) {
	column := s.steering.Take(names...)
	return func(e *entry) {
		switch cell := column.Said(e.row); strings.ToLower(cell) {
		case "", "1", "true", "yes":
		case "0", "false", "no":
			e.Access.Add(catalog.Access{Denial: "the system that it comes from does not show it"})
		default:
			e.Access.Add(catalog.Access{Visibility: cell})
		}
	}
}
