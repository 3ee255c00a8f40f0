// Package xacml works out what the XACML policy of a Fedora 3 object keeps from
// a visitor who is not logged in.
//
// Only rules that deny are weighed. A rule that permits could only open what
// another closes, so leaving it out errs on the side of withholding.
package xacml

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A Policy is what a visitor is denied. The zero value denies nothing.
type Policy struct {
	object      bool
	datastreams []match
	mediaTypes  []match
}

// A match tests a value as a rule's target does.
type match func(value string) bool

// DeniesObject reports whether the whole object is closed.
func (p Policy) DeniesObject() bool { return p.object }

// DeniesDatastream reports whether a datastream is closed, by its id or by any
// of the media types that it goes under.
func (p Policy) DeniesDatastream(id string, mediaTypes ...string) bool {
	return slices.ContainsFunc(p.datastreams, func(m match) bool { return m(id) }) ||
		slices.ContainsFunc(p.mediaTypes, func(m match) bool { return slices.ContainsFunc(mediaTypes, m) })
}

// Read returns what a Policy or PolicySet denies. The error says what in it is
// not understood, and nothing may then be assumed to be open.
func Read(root *xmltree.Node) (Policy, error) {
	var p Policy
	if name := root.Name.Local; name != "Policy" && name != "PolicySet" {
		return p, fmt.Errorf("its root element is <%s>", name)
	}
	err := p.read(root, nil)
	return p, err
}

// read weighs an element under the targets of those around it.
func (p *Policy) read(n *xmltree.Node, targets []*xmltree.Node) error {
	switch n.Name.Local {
	case "PolicyIdReference", "PolicySetIdReference":
		return fmt.Errorf("it refers to the policy %q", n.Text())
	case "Rule":
		if err := p.readRule(n, append(targets, n.Child("Target"))); err != nil {
			return fmt.Errorf("the rule %q %w", n.Attr("RuleId"), err)
		}
	case "Policy", "PolicySet":
		if strings.HasSuffix(n.Attr("RuleCombiningAlgId")+n.Attr("PolicyCombiningAlgId"), "deny-unless-permit") {
			return errors.New("it denies whatever it does not permit")
		}
		for _, child := range n.Children {
			if err := p.read(child, append(targets, n.Child("Target"))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *Policy) readRule(rule *xmltree.Node, targets []*xmltree.Node) error {
	switch effect := rule.Attr("Effect"); {
	case strings.EqualFold(effect, "Permit"):
		return nil
	case !strings.EqualFold(effect, "Deny"):
		return fmt.Errorf("has the effect %q", effect)
	}
	applies := holds(rule.Child("Condition"))
	var resources []*xmltree.Node
	for _, target := range targets {
		applies = min(applies, concernsViewing(target), concernsVisitor(target))
		if listed := target.Path("Resources/Resource"); len(listed) > 0 {
			resources = listed
		}
	}
	switch applies {
	case no:
		return nil
	case unknown:
		return errors.New("depends on more than who asks to see what")
	}
	p.object = p.object || len(resources) == 0
	for _, resource := range resources {
		if err := p.deny(resource); err != nil {
			return err
		}
	}
	return nil
}

// deny closes the datastreams that a resource names, or else the object.
func (p *Policy) deny(resource *xmltree.Node) error {
	narrowed := false
	for m := range resource.All("ResourceMatch") {
		attribute := m.Child("ResourceAttributeDesignator").Attr("AttributeId")
		list := &p.datastreams
		if strings.HasSuffix(attribute, ":datastream:mimeType") {
			list = &p.mediaTypes
		} else if !strings.HasSuffix(attribute, ":datastream:id") {
			continue
		}
		test, err := newMatch(m)
		if err != nil {
			return err
		}
		*list, narrowed = append(*list, test), true
	}
	p.object = p.object || !narrowed
	return nil
}

// newMatch ignores case and punctuation, which file names do not always keep.
func newMatch(m *xmltree.Node) (match, error) {
	want := m.Child("AttributeValue").Text()
	switch name := function(m, "MatchId"); name {
	case "string-equal":
		return func(value string) bool { return spelling.Key(value) == spelling.Key(want) }, nil
	case "regexp-string-match", "string-regexp-match":
		pattern, err := regexp.Compile("(?i)" + want)
		if err != nil {
			return nil, fmt.Errorf("has the pattern %q", want)
		}
		return pattern.MatchString, nil
	default:
		return nil, fmt.Errorf("matches with the function %q", name)
	}
}

// function returns the last part of the URN by which an attribute names a function.
func function(n *xmltree.Node, attribute string) string {
	urn := n.Attr(attribute)
	return urn[strings.LastIndexByte(urn, ':')+1:]
}
