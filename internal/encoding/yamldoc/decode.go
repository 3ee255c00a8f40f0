package yamldoc

import (
	"maps"
	"reflect"
	"slices"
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
	found := d.check(d.Root, reflect.TypeOf(target), "the file")
	if len(found) == 0 {
		if err := yaml.NodeToValue(d.Root, target); err != nil {
			found.Add(d.fault(err))
		}
	}
	return found
}

func (d *Document) check(node ast.Node, want reflect.Type, name string) finding.List {
	for want.Kind() == reflect.Pointer {
		want = want.Elem()
	}
	switch node := node.(type) {
	case nil, *ast.NullNode, *ast.AliasNode, *ast.TagNode:
		return nil
	case *ast.AnchorNode:
		return d.check(node.Value, want, name)
	case *ast.MappingNode:
		if want.Kind() == reflect.Struct || want.Kind() == reflect.Map {
			return d.checkKeys(node, want)
		}
	case *ast.SequenceNode:
		if want.Kind() == reflect.Slice {
			var found finding.List
			for i, entry := range node.Values {
				node.Values[i] = asTyped(entry, want.Elem())
				found.Add(d.check(entry, want.Elem(), "an entry of "+name)...)
			}
			return found
		}
	default:
		if _, isSwitch := asTyped(node, want).(*ast.BoolNode); want.Kind() == reflect.Bool && !isSwitch {
			return finding.List{malformed.At(d.Place(node), "%s is neither on nor off", name).Mend("write true or false")}
		}
		if _, compound := shapes[want.Kind()]; !compound {
			return nil
		}
	}
	if want.Kind() == reflect.Interface {
		return nil
	}
	shape, compound := shapes[want.Kind()]
	if !compound {
		shape = "one value, in quotes if it holds a colon or a bracket"
	}
	return finding.List{malformed.At(d.Place(node), "%s has the wrong shape", name).Mend("write it as %s", shape)}
}

var switches = map[string]bool{"yes": true, "on": true, "no": false, "off": false}

// asTyped keeps text that looks like a number from being read as one, which
// would turn the id 007 into 7, and reads a switch as earlier versions of YAML did.
func asTyped(node ast.Node, want reflect.Type) ast.Node {
	if word, ok := node.(*ast.StringNode); ok && want.Kind() == reflect.Bool {
		if on, known := switches[strings.ToLower(word.Value)]; known {
			return &ast.BoolNode{BaseNode: word.BaseNode, Token: word.Token, Value: on}
		}
	}
	switch node.(type) {
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode:
		if want.Kind() == reflect.String {
			return ast.String(node.GetToken())
		}
	}
	return node
}

var shapes = map[reflect.Kind]string{
	reflect.Slice:  "a list, such as [a, b]",
	reflect.Map:    "keys with values, such as {a: b}",
	reflect.Struct: "keys with values, such as {a: b}",
}

func (d *Document) checkKeys(mapping *ast.MappingNode, want reflect.Type) finding.List {
	fields := map[string]reflect.Type{}
	if want.Kind() == reflect.Struct {
		for field := range want.Fields() {
			if key, _, _ := strings.Cut(field.Tag.Get("yaml"), ","); key != "" && key != "-" {
				fields[key] = field.Type
			}
		}
	}
	var found finding.List
	for _, entry := range mapping.Values {
		key := entry.Key.GetToken().Value
		switch {
		case entry.Key.IsMergeKey():
		case want.Kind() == reflect.Map:
			if key, ok := asTyped(entry.Key, want.Key()).(ast.MapKeyNode); ok {
				entry.Key = key
			}
			entry.Value = asTyped(entry.Value, want.Elem())
			found.Add(d.check(entry.Value, want.Elem(), key)...)
		case fields[key] != nil:
			entry.Value = asTyped(entry.Value, fields[key])
			found.Add(d.check(entry.Value, fields[key], key)...)
		default:
			known := slices.Sorted(maps.Keys(fields))
			f := unknownKey.At(d.Place(entry.Key), "%q is not a known key", key).Mend("the keys here are %s", strings.Join(known, ", "))
			if meant := spelling.Nearest(key, known); meant != "" {
				f = f.Mend("did you mean %q?", meant)
			}
			found.Add(f)
		}
	}
	return found
}
