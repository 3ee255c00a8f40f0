package compiled

import (
	"fmt"
	"reflect"
	"slices"
	"sync/atomic"
	"text/template/parse"
)

// An expression gives the value of one node of a template. After an error it is the zero Value.
type expression func(s *state, dot reflect.Value) reflect.Value

func (c *compiler) pipe(pipe *parse.PipeNode) expression {
	if len(pipe.Decl) > 0 || len(pipe.Cmds) != 1 {
		c.refuse(pipe)
	}
	return c.command(pipe.Cmds[0])
}

func (c *compiler) command(command *parse.CommandNode) expression {
	var arguments []expression
	for _, node := range command.Args[1:] {
		arguments = append(arguments, c.operand(node, nil))
	}
	return c.operand(command.Args[0], arguments)
}

func (c *compiler) operand(node parse.Node, arguments []expression) expression {
	switch node := node.(type) {
	case *parse.DotNode:
		return dotItself
	case *parse.StringNode:
		return constant(node.Text)
	case *parse.NumberNode:
		if node.IsInt {
			return constant(int(node.Int64))
		}
	case *parse.PipeNode:
		return c.pipe(node)
	case *parse.FieldNode:
		return chain(dotItself, node.Ident, arguments)
	case *parse.VariableNode:
		return chain(lookUp(node.Ident[0]), node.Ident[1:], arguments)
	case *parse.IdentifierNode:
		if function, own := c.functions[node.Ident]; own {
			return apply(arguments, func(s *state, values []reflect.Value) reflect.Value {
				return s.call(reflect.ValueOf(function), values)
			})
		}
		if e := builtin(node.Ident, arguments); e != nil {
			return e
		}
	}
	c.refuse(node)
	return nil
}

func dotItself(_ *state, dot reflect.Value) reflect.Value { return dot }

func constant(value any) expression {
	v := reflect.ValueOf(value)
	return func(*state, reflect.Value) reflect.Value { return v }
}

func lookUp(name string) expression {
	return func(s *state, _ reflect.Value) reflect.Value {
		for _, v := range slices.Backward(s.variables) {
			if v.name == name {
				return v.value
			}
		}
		return s.fail(fmt.Errorf("%s is not defined", name))
	}
}

// chain selects fields and methods in turn. The arguments are the last one's.
func chain(receiver expression, names []string, arguments []expression) expression {
	for i, name := range names {
		if i < len(names)-1 {
			receiver = selection(receiver, name, nil)
		} else {
			receiver = selection(receiver, name, arguments)
		}
	}
	return receiver
}

// A member is what a name selects in one type. Looking that up is what makes
// the interpreter slow, so each selection caches the types that it has met.
type member struct {
	in     reflect.Type
	method reflect.Value // or else
	field  []int         // or neither, if the type has no such member
	next   *member
}

func selection(receiver expression, name string, arguments []expression) expression {
	var cache atomic.Pointer[member]
	return func(s *state, dot reflect.Value) reflect.Value {
		v := receiver(s, dot)
		if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
			return s.fail(fmt.Errorf("nil has no %s", name))
		}
		if v.Kind() != reflect.Pointer && v.CanAddr() {
			v = v.Addr()
		}
		found := cache.Load()
		for found != nil && found.in != v.Type() {
			found = found.next
		}
		if found == nil {
			found = resolve(v.Type(), name, cache.Load())
			cache.Store(found)
		}
		switch {
		case found.method.IsValid():
			start := len(s.arguments)
			s.arguments = append(s.arguments, v)
			return s.call(found.method, s.evaluate(start, arguments, dot))
		case found.field == nil:
			return s.fail(fmt.Errorf("%s has no %s", v.Type(), name))
		case len(arguments) > 0:
			return s.fail(fmt.Errorf("%s is a field, and takes no arguments", name))
		}
		return concrete(reflect.Indirect(v).FieldByIndex(found.field))
	}
}

func resolve(in reflect.Type, name string, next *member) *member {
	found := &member{in: in, next: next}
	if method, ok := in.MethodByName(name); ok {
		found.method = method.Func
		return found
	}
	if in.Kind() == reflect.Pointer {
		in = in.Elem()
	}
	if in.Kind() == reflect.Struct {
		if field, ok := in.FieldByName(name); ok && field.IsExported() {
			found.field = field.Index
		}
	}
	return found
}

// evaluate pushes the values of arguments, and then pops all from start on.
// The result holds until the next evaluation.
func (s *state) evaluate(start int, arguments []expression, dot reflect.Value) []reflect.Value {
	for _, argument := range arguments {
		v := argument(s, dot)
		s.arguments = append(s.arguments, v)
	}
	values := s.arguments[start:]
	s.arguments = s.arguments[:start]
	return values
}

// apply returns the expression that calls f, unless an argument has failed.
func apply(arguments []expression, f func(*state, []reflect.Value) reflect.Value) expression {
	return func(s *state, dot reflect.Value) reflect.Value {
		values := s.evaluate(len(s.arguments), arguments, dot)
		if s.err != nil {
			return reflect.Value{}
		}
		return f(s, values)
	}
}

func (s *state) call(function reflect.Value, values []reflect.Value) reflect.Value {
	if s.err != nil {
		return reflect.Value{}
	}
	results := function.Call(values)
	if len(results) == 2 && !results[1].IsNil() {
		return s.fail(results[1].Interface().(error))
	}
	return concrete(results[0])
}

// concrete returns what an interface holds.
func concrete(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Interface {
		return v.Elem()
	}
	return v
}

func truth(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Invalid:
		return false
	case reflect.Slice, reflect.Map, reflect.Array:
		return v.Len() > 0
	case reflect.Struct:
		return true
	}
	return !v.IsZero()
}

// builtin returns nil for a function that it does not know.
func builtin(name string, arguments []expression) expression {
	if name == "and" || name == "or" {
		return func(s *state, dot reflect.Value) (v reflect.Value) {
			for _, argument := range arguments {
				v = argument(s, dot)
				if truth(v) == (name == "or") {
					break
				}
			}
			return v
		}
	}
	f, known := builtins[name]
	if !known {
		return nil
	}
	return apply(arguments, func(_ *state, values []reflect.Value) reflect.Value { return reflect.ValueOf(f(values)) })
}

var builtins = map[string]func([]reflect.Value) any{
	"not": func(v []reflect.Value) any { return !truth(v[0]) },
	"len": func(v []reflect.Value) any { return v[0].Len() },
	"gt":  func(v []reflect.Value) any { return v[0].Int() > v[1].Int() },
	"eq": func(v []reflect.Value) any {
		return slices.ContainsFunc(v[1:], func(other reflect.Value) bool { return equal(v[0], other) })
	},
}

func equal(a, b reflect.Value) bool {
	if a.Kind() == reflect.String && b.Kind() == reflect.String {
		return a.String() == b.String()
	}
	return a.Int() == b.Int()
}
