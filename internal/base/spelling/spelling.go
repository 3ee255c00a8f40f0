// Package spelling compares names as people type them: in any case and
// punctuation, and with slips.
package spelling

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Key reduces a name to its letters and digits in lower case, so that
// "Date Created" and "date_created" compare equal.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFC.String(name))
}

// Nearest returns the known name that is fewest edits away from name, or "" when
// none is close enough to be a likely slip. Case is ignored.
func Nearest(name string, known []string) string {
	return Within(max(2, utf8.RuneCountInString(name)/3), name, known)
}

// Within is Nearest with a bound of its own on the number of edits.
func Within(most int, name string, known []string) string {
	typed := []rune(strings.ToLower(name))
	best, fewest := "", most+1
	for _, candidate := range known {
		if n := edits(typed, []rune(strings.ToLower(candidate))); n < fewest && n < len(typed) {
			best, fewest = candidate, n
		}
	}
	return best
}

// edits returns the Levenshtein distance between a and b.
func edits(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Among reports whether a name has the [Key] of one of the others.
func Among(name string, others []string) bool {
	key := Key(name)
	return slices.ContainsFunc(others, func(other string) bool { return Key(other) == key })
}
