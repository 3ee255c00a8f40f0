package source

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/table"
)

var (
	// misspeltRestriction is raised when a heading of an Alma or Bulkrax sheet is nearly that of a column that restricts.
	// It is read as that column.
	misspeltRestriction = finding.Warning("misspelt-restriction", "correct the heading, or rename the column if it means something else")

	// onlyHeadings is raised when an Alma or Bulkrax sheet has headings and no rows.
	onlyHeadings = finding.Notice("only-headings", "add a row for each record")
)

// HiddenPrefix starts the heading under which an export writes a hidden field,
// so that the field is hidden again when the export is read.
const HiddenPrefix = "hidden_"

var numbered = regexp.MustCompile(`^(.*\D)[_ ](\d{1,4})$`)

// CutNumber parts a heading such as "creator_2" into its name and number. The
// number is "" if there is none.
func CutNumber(heading string) (name, number string) {
	if match := numbered.FindStringSubmatch(heading); match != nil {
		return match[1], match[2]
	}
	return heading, ""
}

// Cells are the indexes of the columns that have one meaning.
type Cells []int

// All returns what a row has in the columns, without blanks or repeats.
func (c Cells) All(row table.Row) []string {
	var all []string
	for _, index := range c {
		if cell := row.Cell(index); cell != "" && !slices.Contains(all, cell) {
			all = append(all, cell)
		}
	}
	return all
}

// First returns the first cell that is not blank, or "".
func (c Cells) First(row table.Row) string {
	for _, index := range c {
		if cell := row.Cell(index); cell != "" {
			return cell
		}
	}
	return ""
}

// Said returns a restriction. Cells that disagree come out as a list, which is
// not understood and so withholds.
func (c Cells) Said(row table.Row) string { return strings.Join(c.All(row), "; ") }

// Steering sorts the columns of a table that repeats or numbers its headings
// into those that steer the reading and those that describe.
type Steering struct {
	reading *Reading
	doc     *Document
	keys    []string // of each heading without its number; "" once it is taken
	width   int      // up to the last column that has a heading

	fields      Columns // once they are known
	restricting Cells
	closing     map[string]bool // in lower case, the words that restrict in this table alone
}

// Steer starts sorting the columns of a document's table.
func (r *Reading) Steer(doc *Document) *Steering {
	s := &Steering{reading: r, doc: doc, closing: map[string]bool{}}
	for i, heading := range doc.Table.Header {
		name, _ := CutNumber(heading)
		if s.keys = append(s.keys, catalog.Key(name)); heading != "" {
			s.width = i + 1
		}
	}
	if len(doc.Table.Rows) == 0 {
		r.Report(onlyHeadings.At(doc.At(doc.Table.HeaderLine), "the sheet has headings and no rows"))
	}
	return s
}

// Take returns the columns with the given names, in the order of the names.
func (s *Steering) Take(names ...string) Cells {
	var cells Cells
	for _, name := range names {
		wanted := catalog.Key(name)
		for i, key := range s.keys {
			if key == wanted {
				cells, s.keys[i] = append(cells, i), ""
			}
		}
	}
	return cells
}

// Restricting is Take for columns that say who may see a row. It also takes
// the slips for the first name, which would otherwise publish the row.
func (s *Steering) Restricting(names ...string) Cells {
	cells := s.Take(names...)
	meant := catalog.Key(names[0])
	for i, key := range s.keys {
		if Misspelt(key, meant) {
			s.reading.Report(misspeltRestriction.At(s.doc.At(s.doc.Table.HeaderLine), "the column %q is read as %s", s.doc.Table.Header[i], names[0]))
			cells, s.keys[i] = append(cells, i), ""
		}
	}
	s.restricting = append(s.restricting, cells...)
	return cells
}

// Closing adds words that restrict a row in this table, such as the names of policies.
func (s *Steering) Closing(words ...string) {
	for _, word := range words {
		s.closing[strings.ToLower(word)] = true
	}
}

// Shifted returns a denial for a row that may have lost its restriction, or
// have a hidden value in a public column, and otherwise "".
func (s *Steering) Shifted(row table.Row) string {
	overhangs := len(s.restricting) > 0 && slices.ContainsFunc(row.Cells[s.width:], func(cell string) bool { return cell != "" })
	if overhangs || slices.ContainsFunc(s.fields, func(c Column) bool { return c.exposed(row) }) {
		s.reading.Report(shiftedRestriction.At(s.doc.At(row.Line), "the row's cells seem not to be under their headings, so it is withheld").
			Mend("put quotes around a cell that holds the separator, or move the cells back"))
		return slipped
	}
	return s.reading.Shifted(s.doc, row, s.restricting, s.closing)
}

// Columns returns the columns that have not been taken, with one property for
// those that differ only in their numbers. The staff's columns are hidden.
func (s *Steering) Columns(staff ...string) Columns {
	unnumbered := *s.doc
	unnumbered.Table = &table.Table{Rows: s.doc.Table.Rows}
	for _, heading := range s.doc.Table.Header {
		name, _ := CutNumber(heading)
		unnumbered.Table.Header = append(unnumbered.Table.Header, name)
	}
	columns := s.reading.unguarded(&unnumbered, func(i int) bool { return s.keys[i] == "" && catalog.Key(s.doc.Table.Header[i]) != "" })
	for _, column := range columns {
		if heading := s.doc.Table.Header[column.Index]; heading != column.Name {
			column.Aliases = append(column.Aliases, heading)
		}
		if slices.ContainsFunc(staff, column.Named) || strings.HasPrefix(strings.ToLower(column.Name), HiddenPrefix) {
			column.Exposure = catalog.Hidden
		}
	}
	s.reading.guard(s.doc, columns)
	s.fields = columns
	return columns
}

// UseOfName returns the use of a file in a format that states none.
func UseOfName(name string) catalog.Use {
	switch catalog.MediaType(name) {
	case "text/vtt", "application/x-subrip":
		return catalog.UseTranscript
	case "text/vnd.hocr+html":
		return catalog.UseExtractedText
	}
	return catalog.UseOriginal
}
