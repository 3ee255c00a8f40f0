package access

import (
	"cmp"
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

// The visibilities that other systems know.
const (
	Open          = "open"
	Authenticated = "authenticated"
	Restricted    = "restricted"
)

// Terms say who may see a record or file, in a form that another system can apply.
type Terms struct {
	Visibility string // what holds once an embargo ends, or while a lease runs; "" if nothing says
	Embargo    string // the day to come on which it opens, as YYYY-MM-DD
	Lease      string // the day to come on which it closes
}

// Closed reports whether the terms withhold today.
func (t Terms) Closed() bool {
	return t.Visibility == Restricted || t.Visibility == Authenticated || t.Embargo != ""
}

// A Verdict is open, closed, or in doubt, which withholds as closed does. The
// zero value is open for want of anything against it.
type Verdict struct {
	Terms
	Reason string // why it is withheld, as a clause; "" exactly when it is not
	Doubt  bool   // the reason is a suspicion, of which there is a warning
}

func closed(format string, args ...any) Verdict {
	return Verdict{Terms: Terms{Visibility: Restricted}, Reason: fmt.Sprintf(format, args...)}
}

func doubted(format string, args ...any) Verdict {
	v := closed(format, args...)
	v.Doubt = true
	return v
}

// and returns the verdict that withholds whenever either of two does. It says
// open only if the first does.
func (v Verdict) and(other Verdict) Verdict {
	if v.Reason == "" {
		v.Reason, v.Doubt = other.Reason, other.Doubt
	}
	if v.Visibility == Restricted || other.Visibility == Restricted {
		v.Terms = Terms{Visibility: Restricted}
		return v
	}
	if other.Visibility == Authenticated {
		v.Visibility = Authenticated
	}
	v.Embargo = max(v.Embargo, other.Embargo)
	if other.Lease != "" {
		v.Lease = min(cmp.Or(v.Lease, other.Lease), other.Lease)
	}
	return v
}

// or returns a verdict if it withholds, and otherwise adds another to it.
func (v Verdict) or(other Verdict) Verdict {
	if v.Closed() {
		return v
	}
	return v.and(other)
}

// stated returns the verdict on what a source says in so many words.
func (r *Rules) stated(a catalog.Access) Verdict {
	switch {
	case a == catalog.Access{Row: a.Row}:
		return Verdict{}
	case a.Denial != "":
		return closed("%s", a.Denial)
	case slices.ContainsFunc(statements(a.Suppressed), func(answer string) bool { return !noWord(answer) }):
		return closed("it is suppressed, or marked for deletion")
	}
	v := r.visibility(a)
	for _, name := range statements(a.Policy) {
		v = v.and(policy(name))
	}
	for _, label := range statements(a.Labels) {
		if closedLabel(label) {
			v = v.and(closed("it is marked as %s", label))
		}
	}
	for _, text := range statements(a.Embargo) {
		v = v.and(r.embargo(text))
	}
	for _, text := range statements(a.Lease) {
		v = v.and(r.lease(text))
	}
	return v
}

func (r *Rules) visibility(a catalog.Access) (v Verdict) {
	for _, word := range statements(a.Visibility) {
		switch {
		case a.Embargo != "" && embargoWord(word), a.Lease != "" && leaseWord(word):
		case openWord(word):
			v.Visibility = cmp.Or(v.Visibility, Open)
		case strings.EqualFold(word, Authenticated):
			v = v.and(Verdict{Terms: Terms{Visibility: Authenticated}, Reason: "its visibility is " + Authenticated})
		case closedWord(word):
			v = v.and(closed("its visibility is %s", strings.ToLower(word)))
		default:
			v = v.and(doubted("its visibility %q is not understood", word))
		}
	}
	return v
}

// policy takes any policy for a restriction unless its name says that it is none.
func policy(name string) Verdict {
	if openPolicy(name) {
		return Verdict{}
	}
	v := closed("it has the access policy %q", name)
	if strings.EqualFold(name, Authenticated) {
		v.Visibility = Authenticated
	}
	return v
}

// embargo, like lease, reads a vague date in the way that keeps the thing closed for longer.
func (r *Rules) embargo(text string) Verdict {
	switch span, known := deadline(text); {
	case !known:
		return doubted("its embargo date %q is not understood", text)
	case r.today.Before(span.Last):
		return Verdict{Terms: Terms{Embargo: span.Last.Format(time.DateOnly)}, Reason: "it is under embargo until " + text}
	}
	return Verdict{}
}

func (r *Rules) lease(text string) Verdict {
	span, known := deadline(text)
	switch {
	case !known:
		return doubted("its lease date %q is not understood", text)
	case !r.today.Before(span.First):
		return closed("its lease ended on %s", text)
	}
	return Verdict{Terms: Terms{Lease: span.First.Format(time.DateOnly)}}
}

// deadline reads a date that something depends on. A guess or an open end,
// which will do for sorting, will not do here.
func deadline(text string) (date.Span, bool) {
	span, err := date.Parse(text)
	known := !span.IsZero() && (err == nil || errors.Is(err, date.ErrAmbiguous))
	return span, known && !span.Approximate
}
