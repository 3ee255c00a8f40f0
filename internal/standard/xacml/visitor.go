package xacml

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A truth is ordered so that min is "and" and max is "or".
type truth int

const (
	no truth = iota
	unknown
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// IsVisitor reports whether the name of a user or role stands for everyone who
// is not logged in.
func IsVisitor(name string) bool { return name == "anonymous" || name == "anonymous user" }

const actionPrefix = "urn:fedora:names:fedora:2.1:action:"

// viewing lists the actions that it takes to find and see an object. Fedora's
// others edit it or look into its history.
var viewing = []string{
	"api-a", "id-getDatastreamDissemination", "id-getDissemination", "id-getObjectProfile", "id-listDatastreams",
	"id-findObjects", "id-listObjectInFieldSearchResults", "id-listObjectInResourceIndexResults",
}

func concernsViewing(target *xmltree.Node) truth {
	if target.Child("AnyOf") != nil { // XACML 3, which Fedora 3 never read
		return unknown
	}
	return anyOf(target.Path("Actions/Action"), func(m *xmltree.Node) truth {
		action, ok := strings.CutPrefix(m.Child("AttributeValue").Text(), actionPrefix)
		if !ok || function(m, "MatchId") != "string-equal" {
			return unknown
		}
		return truthOf(slices.Contains(viewing, action))
	})
}

func concernsVisitor(target *xmltree.Node) truth {
	return anyOf(target.Path("Subjects/Subject"), func(m *xmltree.Node) truth {
		if function(m, "MatchId") != "string-equal" {
			return unknown
		}
		return namesVisitor(m)
	})
}

// anyOf weighs the alternatives of a target, each of which holds if all its
// matches do. A target without any holds always.
func anyOf(alternatives []*xmltree.Node, weigh func(match *xmltree.Node) truth) truth {
	some := truthOf(len(alternatives) == 0)
	for _, alternative := range alternatives {
		all := yes
		for _, m := range alternative.Children {
			all = min(all, weigh(m))
		}
		some = max(some, all)
	}
	return some
}

// holds evaluates a condition for a visitor.
func holds(n *xmltree.Node) truth {
	if n == nil {
		return yes
	}
	name := function(n, "FunctionId")
	switch {
	case name == "" && len(n.Children) == 1: // XACML 2 wraps the expression
		return holds(n.Children[0])
	case name == "not" && len(n.Children) == 1:
		return yes - holds(n.Children[0])
	case name == "or", name == "and":
		some, all := no, yes
		for _, operand := range n.Children {
			t := holds(operand)
			some, all = max(some, t), min(all, t)
		}
		if name == "or" {
			return some
		}
		return all
	case name == "string-at-least-one-member-of", name == "string-is-in":
		return namesVisitor(n)
	}
	return unknown
}

// namesVisitor reports whether a test of the user's name or role lists a visitor's.
func namesVisitor(test *xmltree.Node) truth {
	attribute := test.Child("SubjectAttributeDesignator").Attr("AttributeId")
	if attribute != "fedoraRole" && !strings.HasSuffix(attribute, ":subject:loginId") {
		return unknown
	}
	for value := range test.Descendants("AttributeValue") {
		if IsVisitor(value.Text()) {
			return yes
		}
	}
	return no
}
