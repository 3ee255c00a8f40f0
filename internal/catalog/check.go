package catalog

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/catalog/rights"
	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// ambiguousDate is raised when a date can be read in two ways, as 3/6/2012 can.
	ambiguousDate = finding.Warning("ambiguous-date", "write it as YYYY-MM-DD")

	// malformedDate is raised when a date cannot be understood. It is shown as typed and sorts last.
	malformedDate = finding.Warning("malformed-date", "write it as YYYY-MM-DD, or in a form such as 1920s, ca. 1910 or 1900/1910")

	// futureDate is raised when a work is dated in a year to come. The date is shown as typed and sorts last.
	futureDate = finding.Warning("future-date", "correct it; a spreadsheet may have put its count of days in place of a date")

	// serialDate is raised when a date is a number of five digits. It is read as a spreadsheet's count of days, and shown as typed.
	serialDate = finding.Notice("serial-date", "format the column as dates, and save it again")

	// malformedPlace is raised when coordinates cannot be put on a map.
	malformedPlace = finding.Warning("malformed-coordinates", "give latitude and then longitude, in decimal degrees")

	// malformedRights is raised when a rights URI names no statement or licence.
	malformedRights = finding.Warning("malformed-rights", "copy the URI from rightsstatements.org or creativecommons.org")
)

// Check reports the dates, coordinates and rights URIs that cannot be understood.
func (c *Catalog) Check() finding.List {
	return slices.Concat(parallel.Map(slices.Collect(c.Items()), (*Item).check)...)
}

func (it *Item) check() (found finding.List) {
	for _, field := range it.Fields {
		for _, value := range field.Values {
			if f, bad := it.checkValue(field.Property, value); bad {
				found.Add(f.For(it.ID).In(field.Name))
			}
		}
	}
	_, problems := it.points()
	for _, err := range problems {
		found.Add(malformedPlace.At(it.Origin, "%q is left off the map: %v", it.ID, err).For(it.ID))
	}
	return found
}

func (it *Item) checkValue(property *Property, value Value) (f finding.Finding, bad bool) {
	switch {
	case property.Exposure == Hidden:
	case slices.Contains(dateTerms, property.Term):
		switch span, err := date.Parse(value.Text); {
		case span.First.Year() > lastYear:
			return futureDate.At(it.Origin, "the date %q of %q is in the future, so it is left off the timeline", value.Text, it.ID), true
		case err == nil && len(value.Text) == 5 && strings.Trim(value.Text, "0123456789") == "":
			return serialDate.At(it.Origin, "the date %q of %q is taken to mean %s", value.Text, it.ID, span.First.Format(time.DateOnly)), true
		case errors.Is(err, date.ErrAmbiguous):
			return ambiguousDate.At(it.Origin, "the date %q of %q can be read in two ways, and neither is assumed", value.Text, it.ID), true
		case errors.Is(err, date.ErrMalformed):
			return malformedDate.At(it.Origin, "%q in %s of %q is not understood as a date", value.Text, property.Label, it.ID), true
		}
	case property.Element() == Rights:
		if _, known := value.Rights(); !known && (rights.Resembles(value.Text) || rights.Resembles(value.URI)) {
			return malformedRights.At(it.Origin, "%q in %s of %q is not a known statement or licence", value.Text, property.Label, it.ID), true
		}
	}
	return f, false
}
