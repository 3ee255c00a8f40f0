package spelling

import (
	"math/bits"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words returns the words and numbers of a name in lower case and without
// accents. It parts "staffNote2" as it does "Staff note 2".
func Words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range norm.NFD.String(name) {
		switch {
		case unicode.Is(unicode.Mn, r), r == '\'', r == '’':
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsUpper(r) && unicode.IsLower(previous), unicode.IsDigit(r) != unicode.IsDigit(previous):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(spaced.String())
}

// WithoutHint returns a heading without the star, or the advice in brackets,
// that is there for whoever fills in the column: "Title* (required)" is "Title".
func WithoutHint(heading string) string {
	if at := strings.IndexAny(heading, "([（\n"); at > 0 {
		heading = heading[:at]
	}
	return strings.Trim(heading, " *:")
}

// Misspells reports whether a heading is one of the names with a hint after it,
// or a slip for the first of them. People get the first letter right:
// "disability" is no slip for "visibility".
func Misspells(heading string, names ...string) bool {
	key, meant := Key(WithoutHint(heading)), Key(names[0])
	return Among(key, names) ||
		strings.HasPrefix(key, meant[:1]) && Within(2, key, []string{meant}) != ""
}

// Near reports whether one name, given as [Words], is a likely slip for another.
// Names that differ in a number or a single letter, as ms-2 and ms-3 or
// Series A and Series B do, are neighbours in a series and no slip.
func Near(a, b []string) bool {
	if len(a) != len(b) {
		if !within(2, a, b) {
			return false
		}
		x, y := strings.Join(a, ""), strings.Join(b, "")
		return x == y || lookalikes.Replace(x) == lookalikes.Replace(y) ||
			slices.Equal(designators(a), designators(b)) && nearWord(x, y)
	}
	for i := range a {
		if a[i] != b[i] && !nearWord(a[i], b[i]) {
			return within(0, a, b) && strings.Join(a, "") == strings.Join(b, "")
		}
	}
	return len(a) > 0
}

// within reports whether two names, run together, could be so few edits apart, going by
// their lengths and the characters that they use. It spares most pairs the full comparison.
func within(most int, a, b []string) bool {
	sizeA, usedA := characters(a)
	sizeB, usedB := characters(b)
	return max(sizeA-sizeB, sizeB-sizeA) <= most && bits.OnesCount64(usedA^usedB) <= 2*most
}

// characters counts those of a name, and sets a bit for each. Lookalikes set none.
func characters(words []string) (count int, used uint64) {
	for _, word := range words {
		for _, r := range word {
			if count++; r != 'o' && r != '0' && r != 'l' && r != '1' {
				used |= 1 << (r % 61)
			}
		}
	}
	return count, used
}

var lookalikes = strings.NewReplacer("o", "0", "l", "1")

// designates reports whether a word only tells one member of a series from another.
func designates(word string) bool {
	return len(word) < 3 || strings.Trim(word, "ivx") == "" || isNumber(word)
}

func isNumber(word string) bool { return strings.Trim(word, "0123456789") == "" }

func designators(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !designates(word) })
}

func nearWord(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	x, y := []rune(a), []rune(b)
	switch {
	case len(y)-len(x) > 2:
		return false
	case isNumber(a) && isNumber(b):
		doubled := slices.Equal(slices.Compact([]rune(a)), slices.Compact([]rune(b))) && len(x) > 1
		dropped := len(y) == len(x)+1 && len(x) > 1 && edits(x, y) == 1
		return strings.TrimLeft(a, "0") == strings.TrimLeft(b, "0") || doubled || dropped || swapped(x, y)
	case designates(b) || len(y) == 3 && len(x) == 3:
		return swapped(x, y) && strings.Trim(b, "ivx") != ""
	case len(y) >= 9:
		return edits(x, y) <= 2
	}
	return edits(x, y) == 1 || swapped(x, y)
}

// swapped reports whether two words differ only in the order of two neighbouring characters.
func swapped(a, b []rune) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) - 1 {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && slices.Equal(a[i+2:], b[i+2:])
		}
	}
	return false
}

var advice = regexp.MustCompile(`(?i)\b(required|optional|mandatory|recommended|if|yyyy|y/n|yes|unique|separated?|free text|controlled|e\.?g|must|use|leave|one of|repeatable|semicolons?|extension|see)\b`)

// WithoutAdvice is WithoutHint for a star, or a hint on how to fill in the
// column. One that says what the column holds, as "Width (cm)" does, stays.
func WithoutAdvice(heading string) string {
	name := WithoutHint(heading)
	if _, hint, _ := strings.Cut(heading, name); name != "" && (strings.Trim(hint, " *:") == "" || advice.MatchString(hint)) {
		return name
	}
	return heading
}
