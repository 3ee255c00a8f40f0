// Package extra holds what an export states beside the means of its format, so
// that the text of a value stays where the other system looks for it and the
// rest is not lost. The exports and their readers share it.
package extra

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// Prefix starts the name of every column and predicate that only gen reads.
const Prefix = "gen_"

// A Detail is one thing that is known of a value besides its text.
type Detail string

// The details, as their columns and predicates name them.
const (
	Role     Detail = "role"
	Label    Detail = "label" // what its field is called, where the term does not tell
	Term     Detail = "term"  // the meaning of its field, or "none"
	URI      Detail = "uri"
	Language Detail = "language"
	Scheme   Detail = "scheme"
	EDTF     Detail = "edtf"
)

// Details returns them all.
func Details() []Detail { return []Detail{Role, Label, Term, URI, Language, Scheme, EDTF} }

// Said holds the details of one value.
type Said map[Detail]string

const noTerm = "none"

// Of returns the details of a value. A hidden field has no meaning to keep,
// since nothing may be mapped from it.
func Of(p *catalog.Property, v catalog.Value) Said {
	term, role := cmp.Or(p.Term, p.Simple), RoleOf(p, v)
	said := Said{}
	add := func(detail Detail, text string, implied ...string) {
		if text != "" && !slices.ContainsFunc(implied, func(other string) bool { return other != "" && spelling.Key(other) == spelling.Key(text) }) {
			said[detail] = text
		}
	}
	if p.Exposure == catalog.Shown {
		add(Term, cmp.Or(string(term), noTerm))
		add(Label, p.Label, role, string(term), string(term.Element()+term))
	} else {
		add(Label, strings.TrimPrefix(p.Label, catalog.Label(catalog.HiddenPrefix)))
	}
	add(Role, role)
	if v.URI != v.Text {
		add(URI, v.URI)
	}
	add(Language, v.Language)
	add(Scheme, v.Scheme)
	add(EDTF, v.EDTF)
	return said
}

// RoleOf returns what a named agent did, which its field may say for it, or "".
func RoleOf(p *catalog.Property, v catalog.Value) string {
	agent := p.Term == catalog.Creator || p.Term == catalog.Contributor
	if v.Role == "" && agent && spelling.Key(p.Label) != string(p.Term) && mods.RelatorCode(p.Label) != "" {
		return p.Label
	}
	return v.Role
}

// Without returns the details that others do not give. A term is given by its
// refinements, and words whatever their case and spacing.
func (s Said) Without(others Said) Said {
	rest := Said{}
	for detail, text := range s {
		other := others[detail]
		switch {
		case other == text:
		case detail == Term && string(catalog.Term(other).Element()) == text:
		case (detail == Role || detail == Label || detail == Language) && other != "" && spelling.Key(other) == spelling.Key(text):
		default:
			rest[detail] = text
		}
	}
	return rest
}

// A Restorer gives values their details back. The zero value is ready to use.
type Restorer struct {
	properties map[variant]*catalog.Property
}

type variant struct {
	*catalog.Property
	label string
	term  catalog.Term
}

// Restore returns a value with its details, and the property that they call for.
// As in MODS, each role has a field of its own, so that settings can hide it.
func (r *Restorer) Restore(p *catalog.Property, v catalog.Value, said Said) (*catalog.Property, catalog.Value) {
	if len(said) == 0 {
		return p, v
	}
	v.Role, v.URI = cmp.Or(said[Role], v.Role), cmp.Or(said[URI], v.URI)
	v.Scheme, v.EDTF = cmp.Or(said[Scheme], v.Scheme), cmp.Or(said[EDTF], v.EDTF)
	if tag, err := language.Parse(said[Language]); err == nil {
		v.Language = tag.String()
	}
	want := variant{p, cmp.Or(said[Label], p.Label), p.Term}
	if p.Exposure == catalog.Shown {
		want.label = cmp.Or(said[Label], catalog.Label(said[Role]), p.Label)
	}
	if said[Term] != "" {
		want.term = catalog.TermNamed(said[Term])
	}
	if want.label == p.Label && want.term == p.Term {
		return p, v
	}
	if r.properties[want] == nil {
		clone := *p
		clone.Label, clone.Term, clone.Aliases = want.label, want.term, append(slices.Clip(p.Aliases), p.Label)
		if r.properties == nil {
			r.properties = map[variant]*catalog.Property{}
		}
		r.properties[want] = &clone
	}
	return r.properties[want], v
}
