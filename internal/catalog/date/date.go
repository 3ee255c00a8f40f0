// Package date understands dates as catalogers write them, well enough to sort
// records and place them on a timeline. What readers see is always the text as
// it was typed.
package date

import (
	"errors"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/base/memo"
)

// The errors of Parse.
var (
	// ErrUndated marks text that says there is no date, such as "n.d.".
	ErrUndated = errors.New("no date is known")
	// ErrAmbiguous marks a date that can be read in more than one way.
	ErrAmbiguous = errors.New("the date can be read in more than one way")
	// ErrMalformed marks text that is not a date, or a day that never was.
	ErrMalformed = errors.New("not a date")
)

// errOtherForm tells that a reader did not recognise its form, so that the next
// may try. ErrMalformed, from a reader, is final: the form was right and the
// day impossible.
var errOtherForm = errors.New("another form of date")

// maxBytes leaves room for a list of every year in several centuries.
const maxBytes = 4096

// A Span is the stretch of days that a date may mean. Years are astronomical:
// 1 BC is year 0.
type Span struct {
	First, Last time.Time // midnight UTC; both days are included
	Approximate bool      // the cataloger was unsure, or left an end open
}

// IsZero reports whether the span says nothing.
func (s Span) IsZero() bool { return s.First.IsZero() && s.Last.IsZero() }

// Parse reads a date, a range or a list of them. An open end takes the value of
// the known end.
//
// With ErrAmbiguous comes a span that is true under every reading: the whole
// year for "3/6/2012", and the zero Span when the century is missing. With any
// other error the span is zero.
func Parse(text string) (Span, error) {
	text = strings.TrimSpace(text)
	if span, ok := plainISO(text); ok {
		return span, nil
	}
	return cached(text)
}

var cached = memo.Of(parse)

func parse(text string) (Span, error) {
	if len(text) > maxBytes {
		return Span{}, ErrMalformed
	}
	var all union
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '|' || r == '\n' }) {
		item, approximate := tidy(item)
		if isUndated(item) {
			continue
		}
		span, err := series(item)
		span.Approximate = span.Approximate || approximate
		if !all.add(span, err) {
			return Span{}, ErrMalformed
		}
	}
	return all.result()
}

// plainISO reads YYYY, YYYY-MM and YYYY-MM-DD with or without a time, which most
// records hold, without allocating. It leaves the doubtful to the full reading.
func plainISO(text string) (Span, bool) {
	var d day
	switch {
	case len(text) >= 10 && text[4] == '-' && text[7] == '-' && (len(text) == 10 || isClock(text[10:])):
		d = day{number(text[:4]), number(text[5:7]), number(text[8:10])}
	case len(text) == 7 && text[4] == '-':
		d = day{year: number(text[:4]), month: number(text[5:])}
	case len(text) == 4:
		d = day{year: number(text)}
	}
	if d.year <= 1 || d.year == 9999 {
		return Span{}, false
	}
	span, err := d.span()
	return span, err == nil
}

// isClock reports whether text is a time such as "T10:59:23Z" or " 00:00:00".
func isClock(text string) bool {
	text = strings.TrimSuffix(text, "Z")
	below := func(digits string, limit int) bool { return number(digits) >= 0 && number(digits) < limit }
	return len(text) == 9 && (text[0] == 'T' || text[0] == ' ') && text[3] == ':' && text[6] == ':' &&
		below(text[1:3], 24) && below(text[4:6], 60) && below(text[7:], 60)
}

// number returns the value of a few digits: 0 for none, -1 for other text.
func number(digits string) int {
	n := 0
	for _, c := range []byte(digits) {
		if c < '0' || c > '9' {
			return -1
		}
		n = n*10 + int(c-'0')
	}
	return n
}

// A day is a calendar date whose month and day are 0 when they are not given.
type day struct{ year, month, day int }

func (d day) span() (Span, error) {
	switch {
	case d.month < 0 || d.month > 12 || d.day < 0 || d.day > 31:
		return Span{}, ErrMalformed
	case d.month == 0:
		return years(d.year, d.year), nil
	case d.day == 0:
		return months(d.year, d.month, d.month), nil
	}
	t := midnight(d.year, d.month, d.day)
	if t.Day() != d.day {
		return Span{}, ErrMalformed
	}
	return Span{First: t, Last: t}, nil
}

func midnight(year, month, day int) time.Time {
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
}

func years(first, last int) Span {
	return Span{First: midnight(first, 1, 1), Last: midnight(last, 12, 31)}
}

// months spans whole months; those past 12 fall in the next year.
func months(year, first, last int) Span {
	return Span{First: midnight(year, first, 1), Last: midnight(year, last+1, 0)}
}

// A union gathers dates into the one span that holds them all.
type union struct {
	span      Span
	ambiguous bool
	noCentury bool // one date could lie anywhere, so no span is true
}

// add takes a reader's results, and reports whether they were a date.
func (u *union) add(span Span, err error) bool {
	if !isDate(err) {
		return false
	}
	u.ambiguous = u.ambiguous || err != nil
	u.noCentury = u.noCentury || err != nil && span.IsZero()
	if u.span.IsZero() {
		u.span = span
		return true
	}
	if span.First.Before(u.span.First) {
		u.span.First = span.First
	}
	if span.Last.After(u.span.Last) {
		u.span.Last = span.Last
	}
	u.span.Approximate = u.span.Approximate || span.Approximate
	return true
}

func (u *union) result() (Span, error) {
	switch {
	case u.noCentury:
		return Span{}, ErrAmbiguous
	case u.ambiguous:
		return u.span, ErrAmbiguous
	case u.span.IsZero():
		return Span{}, ErrUndated
	}
	return u.span, nil
}

func isDate(err error) bool { return err == nil || errors.Is(err, ErrAmbiguous) }
