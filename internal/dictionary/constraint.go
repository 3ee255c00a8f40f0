package dictionary

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/catalog/date"
)

// A Constraint lists the forms that a value may take. With none, any will do.
type Constraint []Form

// A Form is one shape of value. A value must meet all that it states.
type Form struct {
	Type              Type
	Values            []string
	Patterns          []Pattern // any one of them
	Shortest, Longest int       // in characters; 0 for no bound
}

// A Pattern is a regular expression, with the text that it was made from.
type Pattern struct {
	Text   string
	Regexp *regexp.Regexp
}

// Admits reports whether a value has one of the forms.
func (c Constraint) Admits(value string) bool {
	return len(c) == 0 || slices.ContainsFunc(c, func(f Form) bool { return f.admits(value) })
}

// Values returns the controlled values of all the forms.
func (c Constraint) Values() []string {
	var values []string
	for _, form := range c {
		values = append(values, form.Values...)
	}
	return values
}

func (f Form) admits(value string) bool {
	length := utf8.RuneCountInString(value)
	switch {
	case length < f.Shortest, f.Longest > 0 && length > f.Longest:
		return false
	case len(f.Values) > 0 && !slices.Contains(f.Values, value):
		return false
	case len(f.Patterns) > 0 && !slices.ContainsFunc(f.Patterns, func(p Pattern) bool { return p.Regexp.MatchString(value) }):
		return false
	}
	return f.Type.admits(value)
}

// Free reports whether the form admits any value that is not empty.
func (f Form) Free() bool {
	return f.Type == Text && len(f.Values)+len(f.Patterns) == 0 && f.Shortest <= 1 && f.Longest == 0
}

// A Type is a kind of value.
type Type uint8

// The types.
const (
	Text    Type = iota
	AnyDate      // in any form that gen understands
	EDTF
	Day
	Month
	Year
	Instant
	Integer
	Decimal
	Boolean
	URI
)

const zone = `(Z|[+-]\d\d:?\d\d)?$`

var types = [...]struct {
	words string
	shape *regexp.Regexp
	dated bool
}{
	Text:    {"text", nil, false},
	AnyDate: {"a date", nil, true},
	EDTF:    {"a date in EDTF", regexp.MustCompile(`^[-+\dXYESTZu:/.,?~%\[\]{} ]+$`), true},
	Day:     {"YYYY-MM-DD", regexp.MustCompile(`^-?\d{4,}-\d\d-\d\d` + zone), true},
	Month:   {"YYYY-MM", regexp.MustCompile(`^-?\d{4,}-(0[1-9]|1[0-2])` + zone), false},
	Year:    {"YYYY", regexp.MustCompile(`^-?\d{4}` + zone), false},
	Instant: {"a date and time", regexp.MustCompile(`^-?\d{4,}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)? ?(UTC)?)?` + zone), false},
	Integer: {"a whole number", regexp.MustCompile(`^[-+]?\d+$`), false},
	Decimal: {"a number", regexp.MustCompile(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`), false},
	Boolean: {"true or false", regexp.MustCompile(`(?i)^(true|false|0|1)$`), false},
	URI:     {"a URI", regexp.MustCompile(`^[a-zA-Z][a-zA-Z\d+.-]*:\S+$`), false},
}

func (t Type) admits(value string) bool {
	if shape := types[t].shape; shape != nil && !shape.MatchString(value) {
		return false
	}
	if !types[t].dated {
		return true
	}
	_, err := date.Parse(value)
	return err == nil || errors.Is(err, date.ErrUndated)
}

// String says in words what values of the type look like.
func (t Type) String() string { return types[t].words }

// listed is how many controlled values a finding spells out.
const listed = 12

// String says in words what the constraint admits.
func (c Constraint) String() string {
	forms := make([]string, len(c))
	for i, form := range c {
		forms[i] = form.String()
	}
	return strings.Join(forms, " or ")
}

// String says in words what the form admits.
func (f Form) String() string {
	switch n := len(f.Values); {
	case n == 1:
		return strconv.Quote(f.Values[0])
	case n > listed:
		return "one of its " + strconv.Itoa(n) + " controlled values"
	case n > 1:
		return "one of " + strings.Join(f.Values, ", ")
	}
	words, joint := f.Type.String(), " of the pattern "
	for _, pattern := range f.Patterns {
		words, joint = words+joint+pattern.Text, " or "
	}
	if f.Shortest > 1 {
		words += ", at least " + strconv.Itoa(f.Shortest) + " characters long"
	}
	if f.Longest > 0 {
		words += ", at most " + strconv.Itoa(f.Longest) + " characters long"
	}
	return words
}
