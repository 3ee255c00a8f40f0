// Package nearest finds the name that a misspelt one was meant to be.
package nearest

import (
	"strings"
	"unicode/utf8"
)

// Of returns the known name that is fewest edits away from name, or "" when
// none is close enough to be a likely slip. Case is ignored.
func Of(name string, known []string) string {
	return Within(max(2, utf8.RuneCountInString(name)/3), name, known)
}

// Within is Of with a bound of its own on the number of edits.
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
