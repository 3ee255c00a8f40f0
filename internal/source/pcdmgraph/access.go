package pcdmgraph

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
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
	switch _, name, _ := strings.Cut(term, ":"); spelling.Key(name) {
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

// ontologies are the prefixes of the classes that PCDM itself has, which say nothing of access.
var ontologies = []string{"pcdm", "use", "works"}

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
	for _, t := range n.types {
		if prefix, name, _ := strings.Cut(t, ":"); !slices.Contains(ontologies, prefix) {
			say(&a.Labels, name)
		}
	}
	a.Denial = cmp.Or(a.Denial, g.denial(n))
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
	switch name := localName(text); {
	case s.term == "dc:accessrights" && !strings.Contains(name, ";"):
		say(&a.Labels, name)
	case (s.term == "fedora:objstate" || s.term == "fedora:state") && !strings.EqualFold(name, "active"):
		a.Denial = "its state is " + strings.ToLower(name)
	}
}

// heedCondition reads the conditions that our own bags state. Any other is
// taken for a visibility.
func heedCondition(a *catalog.Access, text string) {
	name, value, _ := strings.Cut(text, ":")
	parts := map[string]*string{"visibility": &a.Visibility, "embargo": &a.Embargo, "lease": &a.Lease, "denial": &a.Denial}
	if part := parts[strings.ToLower(name)]; part != nil && strings.TrimSpace(value) != "" {
		say(part, strings.TrimSpace(value))
	} else {
		say(&a.Visibility, text)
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
	inherited  bool            // there are rules at all, so containers are worth a look
}

func (g *graph) readRules() rules {
	r := rules{resources: map[*node]bool{}, classes: map[string]bool{}, containers: map[string]bool{}}
	for _, n := range g.described {
		public := n.letsEveryoneRead()
		r.inherited = r.inherited || slices.ContainsFunc(n.statements, func(s statement) bool { return strings.HasPrefix(s.term, "acl:") })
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
func (g *graph) denial(n *node) string {
	public, ruled := g.rules.on(n)
	for iri := n.iri; !ruled && g.rules.inherited && strings.Contains(iri, "/"); {
		iri = iri[:strings.LastIndexAny(iri, "/#")]
		public, ruled = g.rules.containers[iri]
		if ruled {
			break
		}
		// Fedora 4 hands down a container's own rules. Later ones give such children to nobody.
		if container := cmp.Or(g.nodes[iri], g.nodes[iri+"/"]); container != nil {
			public, ruled = g.rules.on(container)
		}
	}
	if ruled && !public {
		return "no access control list in the content lets everyone read it"
	}
	return ""
}

// on reports whether a resource has rules of its own, and whether they let everyone read it.
func (r rules) on(n *node) (public, ruled bool) {
	public, ruled = r.resources[n]
	if ruled {
		return public, true
	}
	for _, t := range n.types {
		open, ok := r.classes[t]
		public, ruled = public || open, ruled || ok
	}
	return public, ruled || len(n.links("acl:accesscontrol")) > 0
}

func say(said *string, text string) { *said = catalog.Statements(*said, text) }
