package date

import (
	"regexp"
	"slices"
	"strings"
)

const centuryWords = `century|centuries|cent|siecles?|jahrhundert|jh|secolo|eeuw`

var (
	stageForm   = regexp.MustCompile(`^(?:the )?(early|mid|middle|late)[ -]?(.+)$`)
	decadeForm  = regexp.MustCompile(`^(?:the |annees )?(\d{3}0|\d0)(?:s|er|er jahre)$`)
	centuryForm = regexp.MustCompile(`^(?:(?:the )?([\w-]+?)\.?[ -](?:` + centuryWords + `)|(?:siglo|seculo|secolo) (\w+))( bce?| ad| ce)?$`)
	eraForm     = regexp.MustCompile(`^(?:ad ?(\d{1,4})|(\d{1,6}) ?(bce?|ad|ce))$`)

	romanNumerals = strings.Fields("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi")
	ordinalWords  = strings.Fields(`first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
		thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth twenty-first`)
	ordinalForm = regexp.MustCompile(`^(\d\d?|[ivx]+)(?:st|nd|rd|th|d|er|eme|e|de|ste|o)?$`)
)

// period reads decades, centuries, years of an era, and a stage of any date.
func period(text string) (Span, error) {
	if m := stageForm.FindStringSubmatch(text); m != nil {
		span, err := single(m[2])
		if err != nil {
			return span, err
		}
		return stage(m[1], span), nil
	}
	if m := decadeForm.FindStringSubmatch(text); m != nil {
		return decade(m[1])
	}
	if m := centuryForm.FindStringSubmatch(text); m != nil {
		return century(ordinal(m[1]+m[2]), strings.Contains(m[3], "bc"))
	}
	m := eraForm.FindStringSubmatch(text)
	if m == nil {
		return Span{}, errOtherForm
	}
	year := number(m[1] + m[2])
	if strings.HasPrefix(m[3], "bc") {
		year = 1 - year
	}
	return years(year, year), nil
}

// stage narrows a decade or century to its early, middle or late half.
func stage(name string, span Span) Span {
	first, last := span.First.Year(), span.Last.Year()
	if n := last - first + 1; n >= 10 {
		switch name {
		case "early":
			span = years(first, last-n/2)
		case "late":
			span = years(first+n/2, last)
		default:
			span = years(first+n/4, last-n/4)
		}
	}
	span.Approximate = true
	return span
}

// decade takes "1800s" as a century, which holds the decade of that name too.
func decade(digits string) (Span, error) {
	year := number(digits)
	switch {
	case len(digits) == 2:
		return Span{}, ErrAmbiguous
	case year%100 == 0 && year < 2000:
		return years(year, year+99), nil
	}
	return years(year, year+9), nil
}

// century makes the 19th century 1800 to 1899, so that it sorts with "18XX".
func century(n int, beforeChrist bool) (Span, error) {
	switch {
	case n <= 0:
		return Span{}, errOtherForm
	case beforeChrist:
		return years(1-n*100, 100-n*100), nil
	}
	return years(n*100-100, n*100-1), nil
}

// ordinal returns the value of "19th", "xixe" or "nineteenth", or else 0.
func ordinal(word string) int {
	m := ordinalForm.FindStringSubmatch(word)
	if m == nil {
		return slices.Index(ordinalWords, word) + 1
	}
	return max(number(m[1]), slices.Index(romanNumerals, m[1])+1)
}
