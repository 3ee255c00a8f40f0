package date

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// Digits left out of a year: "192-", "196?", "19uu".
	blankDecade  = regexp.MustCompile(`\b(\d{3})[-?_u]($|[^\da-z])`)
	blankCentury = regexp.MustCompile(`\b(\d\d)(?:--|\?\?|__|uu)($|[^\da-z])`)

	timeOfDay = regexp.MustCompile(`(?:t| | at )(?:[01]?\d|2[0-4]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?` +
		`(?: ?[ap]\.?m\b\.?)?(?: ?(?:z|utc|gmt|[ecmp][sd]t|ces?t|bst)\b)?(?: ?[+-]\d\d(?::?[0-5]\d)?($|[ /]))?`)
	zoneOfDay = regexp.MustCompile(`(-\d\d-\d\d)(?:z|[+-]\d\d:\d\d)$`)

	// A bare "c" is circa to some catalogers and copyright to others: either
	// way the item is from about then.
	doubt = regexp.MustCompile(`\b(?:circa|ca|c|approximately|approx|about|around|abt|probably|possibly|perhaps|` +
		`estimated|est|vers|um|etwa|hacia|cerca de|omstreeks)(?:\.|\b|(\d))|[?~%]`)
	// What a date is the date of changes nothing about when it was.
	occasion = regexp.MustCompile(`©|℗|\b(?:copyright|cop|dated|published|printed|postmarked|bulk|inclusive)\b[.:]?|^p(\d)`)
)

// tidy brings one item of a list into the spelling that the readers expect:
// lower case, with no accents, brackets, time of day or words of doubt. It
// reports whether there was doubt.
func tidy(text string) (_ string, approximate bool) {
	text = strings.Map(fold, norm.NFKD.String(text))
	if _, corrected, ok := strings.Cut(text, "i.e."); ok {
		text = corrected
	}
	text = blankDecade.ReplaceAllString(text, "${1}x$2")
	text = blankCentury.ReplaceAllString(text, "${1}xx$2")
	if strings.Contains(text, ":") || strings.HasSuffix(text, "z") {
		text = timeOfDay.ReplaceAllString(text, "$1")
		text = zoneOfDay.ReplaceAllString(text, "$1")
	}
	text = eraLetters.Replace(text)
	text = occasion.ReplaceAllString(text, "$1")
	sure := doubt.ReplaceAllString(text, "$1")
	return trim(strings.Join(strings.Fields(sure), " ")), sure != text
}

// eraLetters closes up abbreviations whose "c." would pass for circa.
var eraLetters = strings.NewReplacer("b.c.e.", "bc", "b.c.e", "bc", "b.c.", "bc", "b.c", "bc",
	"c.e.", "ad", "a.d.", "ad", "th c.", "th century")

func fold(r rune) rune {
	switch {
	case strings.ContainsRune(`[]{}<>"'’`, r), unicode.In(r, unicode.Mn, unicode.Cf):
		return -1
	case r == '(' || r == ')':
		return ' '
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	}
	return unicode.ToLower(r)
}

// trim drops the punctuation that ends a statement, but not EDTF's "..".
func trim(text string) string {
	text = strings.Trim(text, " ,")
	if strings.HasSuffix(text, "..") {
		return text
	}
	return strings.TrimRight(text, ". ")
}

// undated holds ways to say that there is no date, without spaces or
// punctuation. The numbers are what databases write for an empty date.
var undated = []string{
	"", "nd", "na", "sd", "sa", "sf", "oj", "od", "zj", "none", "null", "nodate", "undated", "notdated",
	"unknown", "unk", "dateunknown", "unknowndate", "notknown", "undetermined", "notavailable",
	"datenotidentified", "dateofpublicationnotidentified", "dateofproductionnotidentified",
	"sansdate", "nondate", "inconnue", "sinfecha", "senzadata", "semdata", "ohnedatum", "ohnejahr",
	"undatiert", "unbekannt", "ongedateerd", "onbekend",
	"xxxx", "xxxxxx", "xxxxxxxx", "uuuu", "0000", "000000", "00000000", "00010101", "9999",
}

func isUndated(text string) bool {
	return slices.Contains(undated, strings.Map(func(r rune) rune {
		if strings.ContainsRune(" ./-", r) {
			return -1
		}
		return r
	}, text))
}
