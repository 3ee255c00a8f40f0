package date

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	yearFirstForm = regexp.MustCompile(`^(-?)(\d[\dx]{3})(?:[-/.:]([\dxu]{1,2})(?:[-/.:]([\dxu]{1,2}))?)?$`)
	yearLastForm  = regexp.MustCompile(`^(?:(\d\d?)[-/.] ?)?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	longYearForm  = regexp.MustCompile(`^y(-?\d{5,9})$`)
	digitsForm    = regexp.MustCompile(`^(?:(\d{5})(?:\.\d+)?|((?:1\d|20)\d\d)(\d\d)(?:(\d\d)(?:t?\d{6}z?)?)?)$`)
)

// yearFirst reads ISO 8601 and EDTF dates. A part that is 00 or has an X is
// not known.
func yearFirst(text string) (Span, error) {
	if m := longYearForm.FindStringSubmatch(text); m != nil {
		year, err := strconv.Atoi(m[1])
		return years(year, year), err
	}
	m := yearFirstForm.FindStringSubmatch(text)
	if m == nil {
		return Span{}, errOtherForm
	}
	first, last := number(strings.ReplaceAll(m[2], "x", "0")), number(strings.ReplaceAll(m[2], "x", "9"))
	if m[1] == "-" {
		first, last = -last, -first
	}
	d := day{first, max(number(m[3]), 0), max(number(m[4]), 0)}
	switch {
	case first != last:
		return years(first, last), nil
	case d.month > 12 && m[4] == "":
		return pastDecember(d.year, d.month)
	}
	return d.span()
}

// divisions holds the first and last month of EDTF's seasons, quarters, thirds
// and halves of a year. Seasons of no stated hemisphere are taken as northern.
var divisions = map[int][2]int{
	spring: {3, 5}, summer: {6, 8}, autumn: {9, 11}, winter: {12, 14},
	25: {3, 5}, 26: {6, 8}, 27: {9, 11}, 28: {12, 14},
	29: {9, 11}, 30: {12, 14}, 31: {3, 5}, 32: {6, 8},
	33: {1, 3}, 34: {4, 6}, 35: {7, 9}, 36: {10, 12},
	37: {1, 4}, 38: {5, 8}, 39: {9, 12}, 40: {1, 6}, 41: {7, 12},
}

// EDTF's numbers for the seasons.
const (
	spring = 21 + iota
	summer
	autumn
	winter
)

// pastDecember reads "1914-18" as a range and "2001-21" as a season. Where both
// are likely, as in "1920-21", it takes the range, which holds the season too.
func pastDecember(year, n int) (Span, error) {
	end := year - year%100 + n
	division, isDivision := divisions[n]
	switch {
	case end > year && (end-year < 10 || n < spring || n > winter):
		return years(year, end), nil
	case isDivision:
		return months(year, division[0], division[1]), nil
	}
	return Span{}, ErrMalformed
}

// yearLast reads 6/13/2012, 13.6.2012 and 6/2012. The separator is no guide to
// the order of day and month, since spreadsheets change it.
func yearLast(text string) (Span, error) {
	m := yearLastForm.FindStringSubmatch(text)
	if m == nil || m[1] == "" && len(m[3]) == 2 {
		return Span{}, errOtherForm
	}
	a, b := number(m[1]), number(m[2])
	d := day{year: number(m[3]), month: min(a, b), day: max(a, b)}
	if d.month == 0 {
		d.month, d.day = d.day, 0
	}
	span, err := d.span()
	switch {
	case err != nil:
		return Span{}, err
	case len(m[3]) == 2:
		return Span{}, ErrAmbiguous
	case d.month < d.day && d.day <= 12:
		return years(d.year, d.year), ErrAmbiguous
	}
	return span, nil
}

// lastSerial is the last day of 2069 as spreadsheets count; a greater number is
// more likely a slip than a date.
const lastSerial = 62093

// digitsOnly reads YYYYMM, YYYYMMDD and a spreadsheet's count of days.
func digitsOnly(text string) (Span, error) {
	m := digitsForm.FindStringSubmatch(text)
	if m == nil {
		return Span{}, errOtherForm
	}
	if m[1] == "" {
		return day{number(m[2]), number(m[3]), number(m[4])}.span()
	}
	serial := number(m[1])
	if serial < 10000 || serial > lastSerial {
		return Span{}, ErrMalformed
	}
	t := midnight(1899, 12, 30+serial)
	return Span{First: t, Last: t}, nil
}
