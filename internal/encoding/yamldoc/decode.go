package yamldoc

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/finding"
)

// unknownKey is raised when site.yaml or a dictionary has a key that means nothing to gen.
var unknownKey = finding.Error("unknown-key", "correct or remove it")

// Decode fills the struct that target points to, whose fields have yaml tags.
// Every key that the struct lacks and every value of the wrong shape is an error.
func (d *Document) Decode(target any) finding.List {
	if d.Root == nil {
		return nil
	}
	c := &checker{Document: d}
	root := c.check(d.Root, reflect.TypeOf(target), "the file")
	if len(c.found) == 0 {
		if err := yaml.NodeToValue(root, target); err != nil {
			c.found.Add(d.fault(err))
		}
	}
	return c.found
}

// A checker compares a document with the type that it is to fill.
type checker struct {
	*Document
	found finding.List
}

// check reports what is wrong under a node, and returns the node to decode in its place.
func (c *checker) check(node ast.Node, want reflect.Type, name string) ast.Node {
	for want.Kind() == reflect.Pointer {
		want = want.Elem()
	}
	if want.Kind() == reflect.Interface {
		return node
	}
	switch node := node.(type) {
	case nil, *ast.NullNode, *ast.AliasNode, *ast.TagNode:
		return node
	case *ast.AnchorNode:
		node.Value = c.check(node.Value, want, name)
		return node
	case *ast.MappingNode:
		if want.Kind() == reflect.Struct || want.Kind() == reflect.Map {
			c.checkKeys(node, want)
			return node
		}
	case *ast.SequenceNode:
		if want.Kind() == reflect.Slice {
			for i, entry := range node.Values {
				node.Values[i] = c.check(entry, want.Elem(), "an entry of "+name)
			}
			return node
		}
	default:
		if shapes[want.Kind()] == "" {
			return c.scalar(node, want, name)
		}
	}
	shape := cmp.Or(shapes[want.Kind()], "one value, in quotes if it holds a colon or a bracket")
	c.found.Add(malformed.At(c.Place(node), "%s has the wrong shape", name).Mend("write it as %s", shape))
	return node
}

var switches = map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}

// scalar keeps text that looks like a number from being read as one, which
// would turn the id 007 into 7, and reads a switch as earlier versions of YAML did.
func (c *checker) scalar(node ast.Node, want reflect.Type, name string) ast.Node {
	typed := node.GetToken()
	switch kind := node.Type(); {
	case want.Kind() == reflect.String && (kind == ast.IntegerType || kind == ast.FloatType || kind == ast.BoolType):
		return ast.String(typed)
	case want.Kind() == reflect.Bool && kind != ast.BoolType:
		if on, known := switches[strings.ToLower(typed.Value)]; known {
			return &ast.BoolNode{BaseNode: &ast.BaseNode{}, Token: typed, Value: on}
		}
		c.found.Add(malformed.At(c.Place(node), "%s is neither on nor off", name).Mend("write true or false"))
	case want.Kind() == reflect.Int && kind != ast.IntegerType && kind != ast.FloatType:
		if _, err := strconv.Atoi(typed.Value); err != nil {
			c.found.Add(malformed.At(c.Place(node), "%s cannot be %q", name, typed.Value).Mend("write a whole number, with no unit"))
		}
	}
	return node
}

var shapes = map[reflect.Kind]string{
	reflect.Slice:  "a list, such as [a, b]",
	reflect.Map:    "keys with values, such as {a: b}",
	reflect.Struct: "keys with values, such as {a: b}",
}

func (c *checker) checkKeys(mapping *ast.MappingNode, want reflect.Type) {
	fields := map[string]reflect.Type{}
	if want.Kind() == reflect.Struct {
		for field := range want.Fields() {
			if key, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); key != "" && key != "-" {
				fields[key] = field.Type
			}
		}
	}
	for _, entry := range mapping.Values {
		key := entry.Key.GetToken().Value
		switch {
		case entry.Key.IsMergeKey():
		case want.Kind() == reflect.Map:
			if key, ok := c.scalar(entry.Key, want.Key(), key).(ast.MapKeyNode); ok {
				entry.Key = key
			}
			entry.Value = c.check(entry.Value, want.Elem(), key)
		case fields[key] != nil:
			entry.Value = c.check(entry.Value, fields[key], key)
		default:
			known := slices.Sorted(maps.Keys(fields))
			f := unknownKey.At(c.Place(entry.Key), "%q is not a known key", key).Mend("the keys here are %s", strings.Join(known, ", "))
			c.found.Add(f.Suggest(spelling.Nearest(key, known)))
		}
	}
}
