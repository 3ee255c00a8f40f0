package generators

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/bidi"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// leftwardNames are what catalogers call the languages that run from right to
// left, with the codes for which Unicode knows no usual script.
var leftwardNames = strings.Fields(`
	arabic hebrew persian farsi dari urdu yiddish pashto pushto sindhi uighur uyghur syriac aramaic ottoman divehi dhivehi
	árabe hebreo persa arabe hébreu persan arabisch hebräisch persisch jiddisch
	العربية عربي עברית فارسی اردو ייִדיש ota jrb jpr syc`)

// Direction returns the IIIF viewing direction of a book or compound: the one
// that is stated, or else that of its first language, or else that of its title.
// It is "" for a work that runs from left to right without saying so.
func Direction(work *catalog.Work) string {
	if work.Direction != "" || len(work.Pages)+len(work.Parts)+len(work.Views) < 2 {
		return work.Direction
	}
	typed := work.Fields.First(catalog.Language)
	if typed != "" && leftwardLanguage(typed) || typed == "" && leftwardText(work.Title()) {
		return "right-to-left"
	}
	return ""
}

// leftwardLanguage takes a name, a code or a URI that ends in one, or the first of a list.
func leftwardLanguage(typed string) bool {
	first, _, _ := strings.Cut(strings.ToLower(typed), ";")
	if strings.Contains(first, "://") {
		first = first[strings.LastIndexByte(first, '/')+1:]
	}
	first = strings.TrimSpace(first)
	if tag, err := language.Parse(first); err == nil && theme.Direction(tag.String()) == "rtl" {
		return true
	}
	// "Turkish, Ottoman" is one language, but "English, Arabic" is two.
	if name, rest, _ := strings.Cut(first, ","); !strings.Contains(rest, "ottoman") {
		first = name
	}
	first, _, _ = strings.Cut(first, " and ")
	words := strings.FieldsFunc(first, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.M) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(leftwardNames, word) })
}

// leftwardText goes by the first letter, as browsers do.
func leftwardText(text string) bool {
	for _, r := range text {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.R, bidi.AL:
			return true
		case bidi.L:
			return false
		}
	}
	return false
}
