package access

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/finding"
)

// doubtfulAccess is raised when a visibility, embargo or lease cannot be understood. The record or file is withheld.
var doubtfulAccess = finding.Warning("doubtful-access", "write open or restricted for a visibility, and a date as YYYY-MM-DD")

// closedWords are the visibilities that plainly mean to withhold. Any other
// word withholds too, but may be a slip.
var closedWords = []string{
	"restricted", "private", "authenticated", "embargo", "embargoed", "lease",
	"closed", "hidden", "staff", "internal", "campus", "institution", "draft", "unpublished", "suppressed",
}

// verdict returns why what a source says closes a record or file, or "".
func (d *door) verdict(a catalog.Access, place finding.Place, id string) string {
	doubt := func(what, text string) string {
		d.found.Add(doubtfulAccess.At(place, "the %s %q of %q is not understood, so it is withheld", what, text, id).For(id))
		return fmt.Sprintf("its %s %q is not understood", what, text)
	}
	switch word := strings.ToLower(strings.TrimSpace(a.Visibility)); {
	case a.Denial != "":
		return a.Denial
	case slices.Contains(closedWords, word):
		return "its visibility is " + word
	case word != "" && !isOpen(word):
		return doubt("visibility", a.Visibility)
	}
	// A vague date is read in the way that keeps the thing closed for longer.
	if a.Embargo != "" {
		if span, ok := deadline(a.Embargo); !ok {
			return doubt("embargo date", a.Embargo)
		} else if d.today.Before(span.Last) {
			return "it is under embargo until " + a.Embargo
		}
	}
	if a.Lease != "" {
		if span, ok := deadline(a.Lease); !ok {
			return doubt("lease date", a.Lease)
		} else if !d.today.Before(span.First) {
			return "its lease ended on " + a.Lease
		}
	}
	return ""
}

func isOpen(visibility string) bool {
	word := strings.TrimSpace(visibility)
	return strings.EqualFold(word, "open") || strings.EqualFold(word, "public")
}

// deadline reads a date that something depends on. A guess or an open end,
// which will do for sorting, will not do here.
func deadline(text string) (date.Span, bool) {
	span, err := date.Parse(text)
	known := !span.IsZero() && (err == nil || errors.Is(err, date.ErrAmbiguous))
	return span, known && !span.Approximate
}

// dayOf returns the local day of a moment, in the form that dates are read in.
func dayOf(now time.Time) time.Time {
	return time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, time.UTC)
}
