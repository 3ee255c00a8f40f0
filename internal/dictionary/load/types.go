package load

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/finding"
)

// UnusablePattern is raised when a data dictionary has a pattern that gen cannot apply, or a value is too long to try one on. Values are not checked against it.
var UnusablePattern = finding.Warning("unusable-pattern", "correct it, without back-references, look-ahead, class subtraction or large counts")

// mostSteps bounds the size of a pattern, since matching may take every step for every character.
const mostSteps = 2500

var schemaTypes = map[string]dictionary.Type{
	"date": dictionary.Day, "gYearMonth": dictionary.Month, "gYear": dictionary.Year, "dateTime": dictionary.Instant,
	"integer": dictionary.Integer, "int": dictionary.Integer, "long": dictionary.Integer,
	"positiveInteger": dictionary.Integer, "nonNegativeInteger": dictionary.Integer,
	"decimal": dictionary.Decimal, "float": dictionary.Decimal, "double": dictionary.Decimal,
	"boolean": dictionary.Boolean, "bool": dictionary.Boolean, "anyURI": dictionary.URI,
}

// schemaType reads a type of XML Schema, with a prefix or as a URI.
func schemaType(name string) dictionary.Type {
	return schemaTypes[name[strings.LastIndexAny(name, ":#")+1:]]
}

// readTypes sets a property's constraints, and returns the levels at which it takes no value.
func (x *xmlReader) readTypes(p *dictionary.Property, xsd *node) map[dictionary.Level]bool {
	p.Constraints = map[dictionary.Level]dictionary.Constraint{}
	empty := map[dictionary.Level]bool{}
	var own, custom []*node
	for _, n := range slices.Concat(xsd.all("typeInfo"), xsd.all("customTypeInfo")) {
		if n.attr("dd") == "" && n.name == "typeInfo" {
			own = append(own, n)
		} else if x.namedIn(n.attr("dd")) {
			custom = append(custom, n)
		}
	}
	for _, n := range append(own, custom...) {
		constraint := binding(x.forms(n))
		for _, level := range x.levels(n, cmp.Or(n.attr("level"), n.attr("co"))) {
			p.Constraints[level], empty[level] = constraint, n.child("empty") != nil
		}
	}
	return empty
}

// binding returns a constraint, or none if one of its forms admits anything.
func binding(c dictionary.Constraint) dictionary.Constraint {
	if slices.ContainsFunc(c, dictionary.Form.Free) {
		return nil
	}
	return c
}

func (x *xmlReader) forms(parent *node) dictionary.Constraint {
	var forms dictionary.Constraint
	for _, n := range parent.list() {
		switch n.name {
		case "typeAttribute":
			form := dictionary.Form{Type: schemaType(n.text())}
			if fixed := n.attr("fixed"); fixed != "" {
				form.Values = []string{fixed}
			}
			forms = append(forms, form)
		case "restriction":
			if n.child("length").attr("value") != "0" { // which only lets the field be empty
				forms = append(forms, x.restriction(n))
			}
		case "simpleType", "union":
			for member := range strings.FieldsSeq(n.attr("memberTypes")) {
				forms = append(forms, dictionary.Form{Type: schemaType(member)})
			}
			forms = append(forms, x.forms(n)...)
		}
	}
	return forms
}

func (x *xmlReader) restriction(n *node) dictionary.Form {
	form := dictionary.Form{Type: schemaType(n.attr("base"))}
	for _, facet := range n.list() {
		value := facet.attr("value")
		length, _ := strconv.Atoi(value)
		switch facet.name {
		case "enumeration":
			form.Values = append(form.Values, value)
		case "pattern":
			form.Patterns = append(form.Patterns, x.pattern(value, true, facet.place)...)
		case "minLength":
			form.Shortest = length
		case "maxLength":
			form.Longest = length
		case "length":
			form.Shortest, form.Longest = length, length
		}
	}
	return form
}

// pattern compiles an expression that must match a whole value, or any part of
// one. It returns nothing if there is none or it cannot be used.
func (r *reader) pattern(text string, whole bool, place finding.Place) []dictionary.Pattern {
	if text == "" {
		return nil
	}
	expression := text
	if whole {
		expression = "^(?:" + text + ")$"
	}
	compiled, err := regexp.Compile(expression)
	err = cmp.Or(checkPattern(text), err)
	if err != nil {
		r.found.Add(UnusablePattern.At(place, "values are not checked against the pattern %s: %v", text, err))
		return nil
	}
	return []dictionary.Pattern{{Text: text, Regexp: compiled}}
}

var subtraction = regexp.MustCompile(`\[[^\]]*-\[`)

// checkPattern refuses the expressions that would compile, and then fault sound values or take too long.
func checkPattern(expression string) error {
	if subtraction.MatchString(expression) {
		return errors.New("it subtracts one class from another")
	}
	tree, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return err
	}
	if program, err := syntax.Compile(tree.Simplify()); err != nil || len(program.Inst) > mostSteps {
		return fmt.Errorf("with its counts written out it has more than %d steps", mostSteps)
	}
	if tree.Op != syntax.OpConcat {
		return nil
	}
	for i, next := range tree.Sub[1:] {
		if tree.Sub[i].Op == syntax.OpEndText && slices.Contains([]syntax.Op{syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyCharNotNL}, next.Op) {
			return errors.New("it goes on after its $, so nothing can match it")
		}
	}
	return nil
}
