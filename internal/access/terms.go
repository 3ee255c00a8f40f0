package access

import (
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// The visibilities that other systems know.
const (
	Open          = "open"
	Authenticated = "authenticated"
	Restricted    = "restricted"
)

// Terms are what a source says about access, in a form that another system can apply.
type Terms struct {
	Visibility string // Open, Authenticated or Restricted; what holds once an embargo ends, or while a lease runs
	Embargo    string // the day to come on which it opens, as YYYY-MM-DD
	Lease      string // the day to come on which it closes
}

// Closed reports whether the terms withhold today.
func (t Terms) Closed() bool { return t.Visibility != Open || t.Embargo != "" }

// TermsOf returns the terms that hold from the day of now on. They are closed
// exactly when [Withhold] finds against the same words.
func TermsOf(a catalog.Access, now time.Time) Terms {
	d := &door{today: dayOf(now)}
	closes := func(a catalog.Access) bool { return d.verdict(a, finding.Place{}, "") != "" }
	embargo, understood := deadline(a.Embargo)
	if a.Embargo != "" && !understood || closes(catalog.Access{Lease: a.Lease, Denial: a.Denial}) {
		return Terms{Visibility: Restricted}
	}
	t := Terms{Visibility: Open}
	if strings.EqualFold(strings.TrimSpace(a.Visibility), Authenticated) {
		t.Visibility = Authenticated
	} else if closes(catalog.Access{Visibility: a.Visibility}) {
		return Terms{Visibility: Restricted}
	}
	if closes(catalog.Access{Embargo: a.Embargo}) {
		t.Embargo = embargo.Last.Format(time.DateOnly)
	}
	if lease, ok := deadline(a.Lease); ok {
		t.Lease = lease.First.Format(time.DateOnly)
	}
	return t
}
