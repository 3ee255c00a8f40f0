package access

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// shiftedRestriction is raised when the cells of a row seem to have moved from under their headings, in a table that says who may see each row. The row is withheld.
	shiftedRestriction = finding.Warning("shifted-restriction", "move the cells under their headings, or if they are there, give the row the visibility open")

	// hiddenRow is raised when a row is hidden or filtered out of sight in its workbook, and has no visibility. It is withheld.
	hiddenRow = finding.Warning("hidden-row", "unhide the row or clear the filter, or give it the visibility restricted")
)

// evidence returns the verdict on all the evidence of one record or file, and
// the rule of any doubt.
func (r *Rules) evidence(a catalog.Access) (Verdict, finding.Rule) {
	v := r.stated(a)
	if a.Row == nil || v.Visibility == Restricted {
		return v, doubtfulAccess
	}
	if overhangs(a.Row) {
		rule := shiftedRestriction
		rule.Remedy = "put quotes around a cell that holds the separator, move the cells back, or give the column a heading"
		return doubted("its row runs past the last heading, so a restriction may be out of place"), rule
	}
	if v.Visibility == Open && a.Row.Excess == 0 {
		return v, doubtfulAccess
	}
	if cell, heading := strayRestriction(a.Row); cell != "" {
		return doubted("its row has %q beside its empty column %q", cell, heading), shiftedRestriction
	}
	if a.Row.Hidden && !v.Closed() {
		return doubted("its row is hidden in the workbook"), hiddenRow
	}
	return v, doubtfulAccess
}

// overhangs reports whether a row that may be restricted has text to the right of the last heading.
func overhangs(row *catalog.TableRow) bool {
	header := row.Table.Header
	for i := len(header) - 1; i >= 0 && header[i] == "" && len(row.Table.Restricting) > 0; i-- {
		if row.Cells[i] != "" {
			return true
		}
	}
	return false
}

// reach is how many columns a cell is thought to move when a row slips.
const reach = 3

var isoDay = regexp.MustCompile(`^\d{4}-\d\d-\d\d$`)

// strayRestriction returns a cell that seems to belong under the heading of an empty one.
func strayRestriction(row *catalog.TableRow) (cell, heading string) {
	t := row.Table
	for _, home := range t.Restricting {
		if row.Cells[home] != "" {
			continue
		}
		for i := max(home-reach, 0); i <= min(home+max(reach, row.Excess), len(row.Cells)-1); i++ {
			cell, pushed := row.Cells[i], home < i && i <= home+row.Excess
			if cell == "" || !pushed && slices.Contains(t.Restricting, i) {
				continue
			}
			if restricts(cell, row, i) || pushed && isoDay.MatchString(cell) && datedHeading.MatchString(t.Header[home]) {
				return cell, t.Header[home]
			}
		}
	}
	return "", ""
}

// longestWord spares prose from being matched against the vocabulary.
const longestWord = 32

// topical are the fields in which "Staff" or "Campus" is what a work is about.
var topical = []catalog.Term{catalog.Title, catalog.Subject, catalog.Type, catalog.Spatial, catalog.Creator}

// restricts reports whether the cell in a column would withhold if it were a visibility or a policy.
func restricts(cell string, row *catalog.TableRow, column int) bool {
	if len(row.Table.Policies) > 0 && row.Table.Policies[strings.ToLower(cell)] {
		return policy(cell).Closed()
	}
	// Most cells are prose, ids, dates or file names, which need not be looked up.
	if len(cell) > longestWord || strings.ContainsFunc(cell, unicode.IsDigit) || !closedWord(cell) {
		return false
	}
	heading := row.Table.Header[column]
	return row.Excess > 0 || plainWord(cell) || !slices.Contains(topical, catalog.TermNamed(heading)) && !idHeading.MatchString(spaced(heading))
}
