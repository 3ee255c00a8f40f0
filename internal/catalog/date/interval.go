package date

import (
	"errors"
	"regexp"
	"strings"
)

// Bounds on one range, which keep the search for its parts short.
const (
	maxRangeWords = 12
	maxRangeBytes = 100
)

// series reads dates and ranges that follow one another with only commas or
// spaces between. Commas also stand inside dates, so each takes as many words as
// it can.
func series(text string) (Span, error) {
	var all union
	words := strings.Fields(strings.ReplaceAll(text, ",", " "))
	for len(words) > 0 {
		n := min(len(words), maxRangeWords)
		span, err := interval(strings.Join(words[:n], " "))
		for errors.Is(err, errOtherForm) && n > 1 {
			n--
			span, err = interval(strings.Join(words[:n], " "))
		}
		if !all.add(span, err) {
			return Span{}, ErrMalformed
		}
		words = words[n:]
		if len(words) > 1 && isChoice(words[0]) {
			words = words[1:]
		}
	}
	return all.result()
}

var (
	opening = regexp.MustCompile(`^(?:sometime )?(?:between|from|entre|zwischen|von|tussen|tra|in|on) `)
	// shortDays is ISO 8601's "2012-06-03/15".
	shortDays = regexp.MustCompile(`^(\d{4}-\d\d-)(\d\d)/(\d\d)$`)
	joint     = regexp.MustCompile(` (?:to|through|thru|until|till|and|or|&|bis|und|et|ou|a|au|al|y|e|en|tot) |\.\.|-+|/`)
	openEnd   = regexp.MustCompile(`^(?:(?:not |no )?(?:before|after|later than|earlier than)|prior to|since|until|by|` +
		`pre|post|ante|avant|apres|vor|nach|antes de|despues de)[ -]?|^(?:\.\.|unknown|open)?/|^\.\.|^- |` +
		`(?:/\.\.|\.\.|(?: ?[-/]+ ?| to )(?:present|ongoing|open|unknown|9999|uuuu)?| (?:or|and) (?:later|earlier|after|before)| onwards?)$`)
)

func isChoice(word string) bool { return word == "and" || word == "or" || word == "&" }

// interval reads one date, or a range with one end or two.
func interval(text string) (Span, error) {
	if len(text) > maxRangeBytes {
		return Span{}, errOtherForm
	}
	text = opening.ReplaceAllString(text, "")
	text = shortDays.ReplaceAllString(text, "$1$2/$1$3")
	if known := openEnd.ReplaceAllString(text, ""); known != text {
		span, err := single(known)
		span.Approximate = true
		return span, err
	}
	if span, err := single(text); !errors.Is(err, errOtherForm) {
		return span, err
	}
	for _, at := range joint.FindAllStringIndex(text, -1) {
		from, to := complete(trim(text[:at[0]]), trim(text[at[1]:]))
		first, firstErr := single(from)
		last, lastErr := single(to)
		if errors.Is(firstErr, errOtherForm) || errors.Is(lastErr, errOtherForm) {
			continue
		}
		var both union
		ordered := !isChoice(strings.TrimSpace(text[at[0]:at[1]])) && !last.IsZero()
		if !both.add(first, firstErr) || !both.add(last, lastErr) || ordered && last.Last.Before(first.First) {
			return Span{}, ErrMalformed
		}
		return both.result()
	}
	return Span{}, errOtherForm
}

var (
	shortEnd   = regexp.MustCompile(`^(\d\d)\d\ds? \d\ds?$`)
	sharedUnit = regexp.MustCompile(`(?: (?:` + centuryWords + `))?(?: ?(?:bce?|ad|ce))?$`)
)

// complete gives each end of a range what it shares with the other and leaves
// unsaid, as in "1920s-30s", "18th-19th century" and "June 3-5, 2012".
func complete(from, to string) (string, string) {
	if m := shortEnd.FindStringSubmatch(from + " " + to); m != nil {
		return from, m[1] + to
	}
	if unit := sharedUnit.FindString(to); unit != "" && sharedUnit.FindString(from) == "" {
		return from + unit, to
	}
	first, firstOK := readWords(from)
	last, lastOK := readWords(to)
	if !firstOK || !lastOK {
		return from, to
	}
	return from + first.lacks(last), to + last.lacks(first)
}

// single reads a date that is not a range.
func single(text string) (Span, error) {
	for _, read := range []func(string) (Span, error){yearFirst, yearLast, digitsOnly, period, inWords} {
		if span, err := read(text); !errors.Is(err, errOtherForm) {
			return span, err
		}
	}
	return Span{}, errOtherForm
}
