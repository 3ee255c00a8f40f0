package report

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/sammelband/sammelband/internal/finding"
)

// Count returns a number with its noun, as in "1 work" and "2 works".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + english.PluralWord(n, noun, "") }

// Some is Count, but "" for none.
func Some(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return Count(n, noun)
}

// Counts joins those counts that are not "".
func Counts(counts ...string) string {
	return strings.Join(slices.DeleteFunc(counts, func(count string) bool { return count == "" }), ", ")
}

// Tally says how many errors and warnings there are.
func Tally(found finding.List) string {
	errors, warnings := found.Count(finding.SeverityError), found.Count(finding.SeverityWarning)
	return cmp.Or(Counts(Some(errors, "error"), Some(warnings, "warning")), "no warnings")
}
