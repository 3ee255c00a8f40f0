package islandora

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/xacml"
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
}

// readLimits reads an object's policies, and reports each file of it that could
// not be read, since any of them might have restricted it.
func (o *object) readLimits() limits {
	l := limits{statements: o.statements}
	deny := func(reason string) { l.denial = cmp.Or(l.denial, reason) }
	if o.foxml != nil && !active(o.foxml.state) {
		deny("its state is " + strings.ToLower(o.foxml.state))
	}
	for _, s := range o.streams {
		switch {
		case s.spare:
		case s.id == dsPolicy:
			policy, err := s.policy()
			if err != nil {
				o.warn(unreadPolicy.At(s.origin, "%q is withheld because its policy cannot be read: %v", o.id, err))
				deny("its policy cannot be read")
			}
			l.policies = append(l.policies, policy)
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
	if !s.present() && !s.broken() {
		return xacml.Policy{}, errors.New("the export only points to it")
	}
	if !s.broken() {
		if root := s.root("Policy", "PolicySet"); root != nil {
			return xacml.Read(root)
		}
	}
	return xacml.Policy{}, errors.New(s.found[len(s.found)-1].Message)
}

// onObject returns the access to an object, which is no wider than that to the
// datastream that describes it.
func (l limits) onObject(description *stream) catalog.Access {
	a := l.statements.access("")
	if slices.ContainsFunc(l.policies, xacml.Policy.DeniesObject) {
		a.Denial = "its policy denies access"
	}
	if description != nil {
		own := l.onStream(description)
		if a.Embargo = max(a.Embargo, own.Embargo); own.Denial != "" {
			a.Denial = cmp.Or(a.Denial, "access to its description is denied")
		}
	}
	a.Denial = cmp.Or(l.denial, a.Denial)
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
