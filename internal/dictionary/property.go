package dictionary

import (
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// A Use says whether records of some scope have a property.
type Use uint8

// The uses, from least to most demanding.
const (
	Dropped      Use = iota // the dictionary leaves the property out
	LeftEmpty               // it is listed, and takes no value
	Optional                // it may have one
	IfApplicable            // it should have one where there is one to give
	Required
)

// An Answer is what a dictionary says to a question that it may leave open.
type Answer uint8

// The answers.
const (
	Unsaid Answer = iota
	Yes
	No
)

// A Property is one field as a dictionary defines it.
type Property struct {
	ID    string // its uid, or its name if it has none
	Name  string
	Slug  string // unique in the dictionary
	Label string
	// Headings are what an export may call it, best first. There is at least one.
	Headings []string
	Place    finding.Place

	Definition Prose
	Blocks     []Block

	Uses          map[Scope]Use
	RequiredOther bool // in records of the level Other
	Automatic     bool // software fills it, so no cataloger answers for it
	Least, Most   int  // values in a record that has any; 0 for no bound
	Constraints   map[Level]Constraint
	Vocabularies  []string // that its values come from, by name

	Mapping                        Mapping
	Hidden, Searchable, Repeatable Answer
	Controlled, Large, FullText    Answer
}

// A Mapping says where harvesters find a property.
type Mapping struct {
	Term      catalog.Term
	None      bool         // the dictionary says that it has no term
	Simple    catalog.Term // if not the element that Term refines
	MODS      string
	Predicate string
}

// Element returns the element of simple Dublin Core that is mapped to, or "".
func (m Mapping) Element() catalog.Term {
	if m.Simple != "" {
		return m.Simple
	}
	return m.Term.Element()
}

// DublinCore reports whether the mapping is to Dublin Core, simple or qualified.
func (m Mapping) DublinCore() bool { return m.Term.DCMI() || m.Simple != "" }

// Exposure returns how far the property's values travel.
func (p *Property) Exposure() catalog.Exposure {
	switch {
	case p.Hidden != Yes:
		return catalog.Shown
	case p.Mapping.DublinCore():
		return catalog.HarvestOnly
	}
	return catalog.Hidden
}

// In reports whether any of the scopes lists the property.
func (p *Property) In(scopes []Scope) bool {
	return slices.ContainsFunc(scopes, func(s Scope) bool { return p.Uses[s] != Dropped })
}
