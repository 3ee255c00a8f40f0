package islandora

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/xacml"
)

var (
	// unreadPolicy is raised when an Islandora object has a policy that is not in the export, or cannot be read or understood. The object is withheld.
	unreadPolicy = finding.Warning("unread-policy", "export the POLICY datastream with its object, as archive FOXML does")

	// unreadRelations is raised when FOXML only points to an object's RELS-EXT or RELS-INT, which may restrict it. The object is withheld.
	unreadRelations = finding.Warning("unread-relations", "export the datastream with its object, as archive FOXML does")
)

// limits are all that restricts one object.
type limits struct {
	statements statements
	policies   []xacml.Policy
	denial     string
	embargo    string
}

// readLimits reads an object's policies, and reports each file of it that could
// not be read, since any of them might have restricted it.
func (o *object) readLimits() limits {
	l := limits{statements: o.statements}
	deny := func(reason string) { l.denial = cmp.Or(l.denial, reason) }
	heed := func(s *stream, err error) {
		if err != nil {
			o.warn(unreadPolicy.At(s.origin, "%q is withheld because its policy cannot be read: %v", o.id, err))
			deny("its policy cannot be read")
		}
	}
	if o.foxml != nil && !active(o.foxml.state) {
		deny("its state is " + strings.ToLower(o.foxml.state))
	}
	for _, s := range o.streams {
		switch {
		case s.spare:
		case s.id == dsPolicy:
			policy, err := s.policy()
			heed(s, err)
			l.policies = append(l.policies, policy)
		case s.id == dsRights:
			rights, err := s.rights()
			heed(s, err)
			deny(rights.Denial)
			l.embargo = max(l.embargo, rights.Embargo)
		case (s.id == dsRelsExt || s.id == dsRelsInt) && !s.present() && !s.broken():
			o.warn(unreadRelations.At(s.origin, "%q is withheld because its %s is not in the export", o.id, s.id))
			deny("its relations are not in the export")
		default:
			for _, f := range s.found {
				o.warn(f)
			}
			if s.broken() {
				deny("one of its files cannot be read")
			}
		}
	}
	return l
}

func (s *stream) policy() (xacml.Policy, error) {
	root, err := s.rules("Policy", "PolicySet")
	if err != nil {
		return xacml.Policy{}, err
	}
	return xacml.Read(root)
}

// rights reads Hydra's rightsMetadata, which closes whatever it does not open.
func (s *stream) rights() (catalog.Access, error) {
	root, err := s.rules("rightsMetadata")
	if err != nil {
		return catalog.Access{}, err
	}
	a := catalog.Access{Denial: "its rightsMetadata does not let the public read it"}
	for access := range root.All("access") {
		if access.Attr("type") == "read" && (len(access.Path("machine/world")) > 0 ||
			slices.ContainsFunc(access.Path("machine/group"), func(group *xmltree.Node) bool { return group.Text() == "public" })) {
			a.Denial = ""
		}
	}
	for _, date := range slices.Concat(root.Path("embargo/machine/date"), root.Path("access/machine/embargoReleaseDate")) {
		a.Embargo = max(a.Embargo, day(date.Text()))
	}
	return a, nil
}

// rules returns the root of a datastream that says who may see its object.
func (s *stream) rules(names ...string) (*xmltree.Node, error) {
	if !s.present() && !s.broken() {
		return nil, errors.New("the export only points to it")
	}
	if !s.broken() {
		if root := s.root(names...); root != nil {
			return root, nil
		}
	}
	return nil, errors.New(s.found[len(s.found)-1].Message)
}

// onObject returns the access to an object, which is no wider than that to the
// datastream that describes it, or to the MODS that this was made from.
func (l limits) onObject(description *stream) catalog.Access {
	a := l.statements.access("")
	if slices.ContainsFunc(l.policies, xacml.Policy.DeniesObject) {
		a.Denial = "its policy denies access"
	}
	if description != nil {
		for _, s := range []*stream{description, {id: dsMODS, mediaType: "application/xml"}} {
			own := l.onStream(s)
			a.Embargo = max(a.Embargo, own.Embargo)
			if own.Denial != "" {
				a.Denial = cmp.Or(a.Denial, "access to its description is denied")
			}
		}
	}
	a.Denial, a.Embargo = cmp.Or(l.denial, a.Denial), max(l.embargo, a.Embargo)
	return a
}

func (l limits) onStream(s *stream) catalog.Access {
	a := l.statements.access(s.id)
	if s.inactive {
		a.Denial = "its state is not active"
	}
	for _, policy := range l.policies {
		if policy.DeniesDatastream(s.id, s.typeNames()...) {
			a.Denial = "its policy denies access"
		}
	}
	return a
}
