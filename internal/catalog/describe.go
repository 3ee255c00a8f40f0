package catalog

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/catalog/geo"
	"github.com/sammelband/sammelband/internal/catalog/rights"
)

// These methods read Fields alone, so that nothing about an item in a public
// catalog is ever worked out from a field that is not shown.

// dateTerms are the dates that say when a work was made, best first.
var dateTerms = []Term{Created, Date, Issued}

// Title returns the item's first title, or its id if it has none.
func (it *Item) Title() string {
	if title := it.Fields.First(Title, Alternative); title != "" {
		return title
	}
	return it.ID
}

// Summary returns the item's abstract or first description, or "".
func (it *Item) Summary() string { return it.Fields.First(Abstract, Description) }

// DateText returns when the item was made, as the cataloger typed it.
func (it *Item) DateText() string { return it.Fields.First(it.dateTerms()...) }

// dateTerms returns the dates best first, unless a lesser one lies wholly before
// the best, which is then that of a scan or a record and not of the thing.
func (it *Item) dateTerms() []Term {
	var best Term
	var first string
	for _, term := range dateTerms {
		switch text := it.Fields.First(term); {
		case text == "":
		case best == "":
			best, first = term, text
		case precedes(text, first):
			return append([]Term{term}, dateTerms...)
		}
	}
	return dateTerms
}

func precedes(a, b string) bool {
	early, errA := date.Parse(a)
	late, errB := date.Parse(b)
	return errA == nil && errB == nil && early.Last.Year() < late.First.Year()
}

// lastYear is the latest in which a work is believed to have been made.
var lastYear = time.Now().Year() + 1

// Date returns when the item was made, from the first date that can be
// understood. It is zero if there is none.
func (it *Item) Date() date.Span {
	var vague date.Span
	for _, term := range it.dateTerms() {
		for value := range it.Fields.Values(term) {
			span, err := date.Parse(value.Text)
			if span.First.Year() > lastYear {
				continue
			}
			if err == nil {
				return span
			}
			if vague.IsZero() && errors.Is(err, date.ErrAmbiguous) {
				vague = span
			}
		}
	}
	return vague
}

// Rights returns the first standard rights statement or licence in the item's
// fields.
func (it *Item) Rights() (rights.Statement, bool) {
	for _, field := range it.Fields {
		if field.Element() != Rights {
			continue
		}
		for _, value := range field.Values {
			if statement, ok := value.Rights(); ok {
				return statement, true
			}
		}
	}
	return rights.Statement{}, false
}

// Rights returns the standard rights statement or licence that v names.
func (v Value) Rights() (rights.Statement, bool) {
	if statement, ok := rights.Find(v.URI); ok {
		return statement, true
	}
	return rights.Find(v.Text)
}

// Points returns the places that the item's coordinates give, each once.
func (it *Item) Points() []geo.Point {
	points, _ := it.points()
	return points
}

func (it *Item) points() (points []geo.Point, problems []error) {
	add := func(point geo.Point, err error) {
		if err != nil {
			problems = append(problems, err)
		} else if !slices.Contains(points, point) {
			points = append(points, point)
		}
	}
	for value := range it.Fields.Values(Coordinates) {
		add(geo.ParsePoint(value.Text))
	}
	latitudes, longitudes := it.appendList(make([]string, 0, 4), Latitude), it.appendList(make([]string, 0, 4), Longitude)
	if len(latitudes) != len(longitudes) {
		return points, append(problems, errors.New("latitudes and longitudes do not pair up"))
	}
	for i := range latitudes {
		add(geo.ParsePair(latitudes[i], longitudes[i]))
	}
	return points, problems
}

func (it *Item) appendList(list []string, term Term) []string {
	for value := range it.Fields.Values(term) {
		if strings.ContainsAny(value.Text, ";|") {
			list = append(list, SplitList(value.Text)...)
		} else {
			list = append(list, value.Text)
		}
	}
	return list
}
