// Package natural orders names as people do: page2 before page10.
package natural

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Compare orders runs of digits by their value and the rest without regard to
// case. Names that are equal in that way are ordered by their bytes.
func Compare(a, b string) int {
	if order := compareFolded(a, b); order != 0 {
		return order
	}
	return strings.Compare(a, b)
}

func compareFolded(a, b string) int {
	for a != "" && b != "" {
		var order int
		if isDigit(a[0]) && isDigit(b[0]) {
			var m, n string
			m, a = cutNumber(a)
			n, b = cutNumber(b)
			order = cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n))
		} else {
			r, i := utf8.DecodeRuneInString(a)
			s, j := utf8.DecodeRuneInString(b)
			a, b = a[i:], b[j:]
			order = cmp.Compare(unicode.ToLower(r), unicode.ToLower(s))
		}
		if order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// cutNumber splits off the leading digits, without their leading zeros.
func cutNumber(s string) (number, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return strings.TrimLeft(s[:end], "0"), s[end:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
