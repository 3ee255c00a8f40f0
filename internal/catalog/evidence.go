package catalog

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

// Access is the evidence that a source gives of who may see a record or file.
// It is kept as typed: package access is the one judge of what it means. Each
// text may be a list of several statements, as [Statements] makes one.
type Access struct {
	Visibility string // what holds once an embargo ends, or while a lease runs
	Embargo    string // date on which it opens
	Lease      string // date on which it closes
	Policy     string // the name of a policy whose rules are in another system
	Suppressed string // the answer to whether it is suppressed or deleted
	Labels     string // classes and terms, most of which have nothing to do with access
	Denial     string // why a policy, a state or an error closes it, as a clause

	Row *TableRow // where it was read, if in a table
}

// Stated returns the evidence, which is empty if a is nil.
func (a *Access) Stated() Access {
	if a == nil {
		return Access{}
	}
	return *a
}

// Statements joins texts into a list, without blanks or repeats.
func Statements(texts ...string) string {
	var list []string
	for _, text := range texts {
		if text != "" && !slices.ContainsFunc(list, func(other string) bool { return strings.EqualFold(text, other) }) {
			list = append(list, text)
		}
	}
	return strings.Join(list, "; ")
}

// Add adds further evidence about the same thing.
func (a *Access) Add(more Access) {
	a.Visibility = Statements(a.Visibility, more.Visibility)
	a.Embargo = Statements(a.Embargo, more.Embargo)
	a.Lease = Statements(a.Lease, more.Lease)
	a.Policy = Statements(a.Policy, more.Policy)
	a.Suppressed = Statements(a.Suppressed, more.Suppressed)
	a.Labels = Statements(a.Labels, more.Labels)
	if a.Denial == "" {
		a.Denial = more.Denial
	}
	if a.Row == nil {
		a.Row = more.Row
	}
}

// A Table is a sheet, or one worksheet of a workbook, that rows were read from.
type Table struct {
	Place  finding.Place // of its header
	Sheet  string        // "" unless it is in a workbook
	Header []string

	Restricting []int           // the columns that say who may see a row
	Policies    map[string]bool // in lower case, all the policies that its rows name
	Partial     bool            // its workbook has worksheets that are hidden or were not read
}

// A TableRow is a row as it was typed, whose cells may not be under their headings.
type TableRow struct {
	Table  *Table
	Cells  []string // one for each heading
	Excess int      // how many cells too many it was typed with
	Hidden bool     // its workbook keeps it out of sight
}
