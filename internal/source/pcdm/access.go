package pcdm

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// A restriction is what a predicate says about who may see a resource.
type restriction int

const (
	none restriction = iota
	condition
	visibility
	embargo
	lease
	policy // a link to an embargo or a lease that is described apart
)

// restrictionOf goes by a predicate's name alone, since every repository has
// its own namespace for these.
func restrictionOf(term string) restriction {
	switch _, name, _ := strings.Cut(term, ":"); catalog.Key(name) {
	case "conditionsofaccess":
		return condition
	case "visibility", "visibilityafterembargo", "visibilityduringlease":
		return visibility
	case "embargo", "embargodate", "embargountil", "embargoreleasedate":
		return embargo
	case "leaseuntil", "leaseexpirationdate":
		return lease
	case "hasembargo", "haslease":
		return policy
	}
	return none
}

// closedRights matches the access rights that plainly close a record: a word,
// or a term of the COAR or EU-repo vocabularies. Prose there is only a field.
var closedRights = regexp.MustCompile(`(?i)^(private|restricted|closed|embargoed|authenticated)( ?access)?$|/(c_16ec|c_f1cf|c_14cb|(closed|restricted|embargoed)Access)/?$`)

// access returns all that the graph says about who may see a resource.
func (g *graph) access(n *node) catalog.Access {
	var a catalog.Access
	for _, s := range n.statements {
		switch {
		case restrictionOf(s.term) != policy:
			heed(&a, s)
		case s.node == nil || s.node.doc == nil:
			a.Denial = "it has an embargo or lease that is not described"
		default:
			for _, inner := range s.node.statements {
				heed(&a, inner)
			}
		}
	}
	a.Denial = cmp.Or(a.Denial, g.rules.denial(n))
	return a
}

func heed(a *catalog.Access, s statement) {
	text := s.text
	if s.node != nil {
		text = s.node.name()
	}
	switch restrictionOf(s.term) {
	case condition:
		heedCondition(a, text)
	case visibility:
		say(&a.Visibility, text)
	case embargo:
		say(&a.Embargo, day(text))
	case lease:
		say(&a.Lease, day(text))
	}
	if s.term == "dc:accessrights" && closedRights.MatchString(s.text) {
		a.Denial = "its access rights are " + text
	}
}

// heedCondition reads the conditions that our own bags state. Any other is
// taken for a visibility, so that all but "open" and "public" withhold.
func heedCondition(a *catalog.Access, text string) {
	name, value, _ := strings.Cut(text, ":")
	parts := map[string]*string{"visibility": &a.Visibility, "embargo": &a.Embargo, "lease": &a.Lease, "denial": &a.Denial}
	if part := parts[strings.ToLower(name)]; part != nil && strings.TrimSpace(value) != "" {
		say(part, strings.TrimSpace(value))
	} else {
		say(&a.Visibility, text)
	}
}

// say keeps statements that disagree as a list, which is not understood and so withholds.
func say(said *string, text string) {
	if *said == "" || strings.EqualFold(*said, text) {
		*said = text
	} else if text != "" {
		*said += "; " + text
	}
}

var timeOfDay = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)T.*`)

func day(text string) string { return timeOfDay.ReplaceAllString(text, "$1") }

// rules holds a graph's WebAC authorizations: for everything that has any,
// whether one lets everyone read it.
type rules struct {
	resources  map[*node]bool
	classes    map[string]bool // by term
	containers map[string]bool // by IRI, for what lies under them
}

func (g *graph) readRules() rules {
	r := rules{map[*node]bool{}, map[string]bool{}, map[string]bool{}}
	for _, n := range g.described {
		public := n.letsEveryoneRead()
		for _, target := range n.links("acl:accessto") {
			r.resources[target] = r.resources[target] || public
		}
		for _, class := range n.links("acl:accesstoclass") {
			r.classes[term(class.iri)] = r.classes[term(class.iri)] || public
		}
		for _, container := range append(n.links("acl:default"), n.links("acl:defaultfornew")...) {
			iri := strings.TrimSuffix(container.iri, "/")
			r.containers[iri] = r.containers[iri] || public
		}
	}
	return r
}

func (n *node) letsEveryoneRead() bool {
	reads := slices.ContainsFunc(n.links("acl:mode"), func(mode *node) bool { return term(mode.iri) == "acl:read" })
	for s := range n.all("acl:agentclass", "acl:agent", "acl:agentgroup") {
		if term(s.text) == "foaf:agent" || strings.HasSuffix(s.text, "/group#public") {
			return reads
		}
	}
	return false
}

// denial returns why WebAC closes a resource, or "". Its own rules come before
// those of its class, and those before the nearest container's.
func (r rules) denial(n *node) string {
	public, ruled := r.resources[n]
	if !ruled {
		for _, t := range n.types {
			open, ok := r.classes[t]
			public, ruled = public || open, ruled || ok
		}
	}
	if !ruled && len(n.links("acl:accesscontrol")) > 0 {
		return "it has an access control list that is not in the content"
	}
	for iri := n.iri; !ruled && len(r.containers) > 0 && strings.Contains(iri, "/"); {
		iri = iri[:strings.LastIndexAny(iri, "/#")]
		public, ruled = r.containers[iri]
	}
	if ruled && !public {
		return "its access control list does not let everyone read it"
	}
	return ""
}
