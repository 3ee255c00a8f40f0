package source

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
)

// misspeltRestriction is raised when a heading is nearly that of a column that restricts. It is read as that column.
var misspeltRestriction = finding.Warning("misspelt-restriction", "correct the heading, or rename the column if it means something else")

// Tables returns the documents that are tables with rows, and reports the others.
func (r *Reading) Tables(docs []*Document) []*Document {
	var tables []*Document
	for _, doc := range docs {
		switch {
		case doc.Table == nil:
			r.Report(WrongFormat.At(doc.Place(), "the file is not a table").Mend("save it as CSV or xlsx, or correct its format in site.yaml"))
		case len(doc.Table.Rows) == 0:
			r.Report(EmptyExport.At(doc.At(doc.Table.HeaderLine), "the table %shas headings and no rows", sheetName(doc.Table)))
		default:
			tables = append(tables, doc)
		}
	}
	return tables
}

// Steering sorts the columns of a table into those that steer the reading and
// those that describe. A format takes the first kind by name, and then asks
// for the rest with [Steering.Columns].
type Steering struct {
	reading  *Reading
	doc      *Document
	headings []heading
}

// A heading is what is known of one column.
type heading struct {
	name, key string // without any number
	taken     bool   // it is no field
	steers    bool   // its cells may be published as something other than a field
	secret    bool   // its cells may be ones that must not be published
	behind    int    // how many columns to its left a secret one is, or 0 if that does not matter
}

// Steer starts sorting the columns of a document's table.
func (r *Reading) Steer(doc *Document) *Steering {
	s := &Steering{reading: r, doc: doc}
	for _, name := range doc.Table.Header {
		s.headings = append(s.headings, heading{name: name, key: spelling.Key(name)})
	}
	return s
}

// SteerNumbered is Steer for a format in which "creator_2" is one more "creator".
func (r *Reading) SteerNumbered(doc *Document) *Steering {
	s := r.Steer(doc)
	for i, h := range s.headings {
		name, _ := table.CutNumber(h.name)
		s.headings[i] = heading{name: name, key: spelling.Key(name)}
	}
	return s
}

// free returns the columns with the given names that have not been taken, in
// the order of the names.
func (s *Steering) free(names []string) Cells {
	var cells Cells
	for _, name := range names {
		key := spelling.Key(name)
		for i, h := range s.headings {
			if h.key == key && !h.taken && !slices.Contains(cells, i) {
				cells = append(cells, i)
			}
		}
	}
	return cells
}

func (s *Steering) take(cells Cells) Cells {
	for _, i := range cells {
		s.headings[i].taken, s.headings[i].steers = true, true
	}
	return cells
}

// Take returns the columns with the given names, in the order of the names.
func (s *Steering) Take(names ...string) Cells { return s.take(s.free(names)) }

// TakeOne is Take for the first such column. Any others are fields.
func (s *Steering) TakeOne(names ...string) Cells {
	cells := s.free(names)
	return s.take(cells[:min(len(cells), 1)])
}

// Share is Take for columns that are fields as well.
func (s *Steering) Share(names ...string) Cells {
	cells := s.free(names)
	for _, i := range cells {
		s.headings[i].steers = true
	}
	return cells
}

// takeLoosely is Take, but also takes the headings that nearly have one of the
// names, which would otherwise publish what their column was meant to withhold.
func (s *Steering) takeLoosely(names []string) Cells {
	cells := s.Take(names...)
	for i, h := range s.headings {
		if !h.taken && spelling.Misspells(h.name, names...) {
			s.reading.Report(misspeltRestriction.At(s.doc.At(s.doc.Table.HeaderLine), "the column %q is read as %s", s.doc.Table.Header[i], names[0]))
			cells = append(cells, i)
		}
	}
	return s.take(cells)
}

// Restricting is Take for columns that say who may see a row, however they are misspelt.
func (s *Steering) Restricting(names ...string) Cells {
	cells := s.takeLoosely(names)
	s.doc.Restricting(cells...)
	return cells
}

// Secret is Take for columns that name what is never published, however they are misspelt.
func (s *Steering) Secret(names ...string) Cells {
	cells := s.takeLoosely(names)
	for _, i := range cells {
		s.headings[i].secret, s.headings[i].steers = true, false
	}
	return cells
}

// Policies notes the names of the policies that the table's rows are under, so
// that one is known when it has slipped into another column.
func (s *Steering) Policies(columns Cells) {
	s.doc.evidence.Policies = map[string]bool{}
	for _, row := range s.doc.Table.Rows {
		for _, name := range columns.All(row) {
			s.doc.evidence.Policies[strings.ToLower(name)] = true
		}
	}
}
