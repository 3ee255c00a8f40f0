package compiled

import (
	"reflect"
	"slices"
	"sync/atomic"
	"text/template/parse"
)

// An expression gives the value of one node of a template. It panics if it cannot.
type expression func(m *machine, dot reflect.Value) reflect.Value

func (c *compiler) pipe(pipe *parse.PipeNode) expression {
	if len(pipe.Decl) > 0 || len(pipe.Cmds) != 1 {
		panic(pipe)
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
			return func(m *machine, dot reflect.Value) reflect.Value {
				return call(reflect.ValueOf(function), nil, arguments, m, dot)
			}
		}
		return builtin(node.Ident, arguments)
	}
	panic(node)
}

func dotItself(_ *machine, dot reflect.Value) reflect.Value { return dot }

func constant(value any) expression {
	v := reflect.ValueOf(value)
	return func(*machine, reflect.Value) reflect.Value { return v }
}

func lookUp(name string) expression {
	return func(m *machine, _ reflect.Value) reflect.Value {
		for _, v := range slices.Backward(m.variables) {
			if v.name == name {
				return v.value
			}
		}
		panic(name)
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
// the interpreter slow, so each selection remembers the types that it has met.
type member struct {
	in     reflect.Type
	method reflect.Value // or else
	field  []int
	next   *member
}

func selection(receiver expression, name string, arguments []expression) expression {
	var met atomic.Pointer[member]
	return func(m *machine, dot reflect.Value) reflect.Value {
		v := receiver(m, dot)
		if v.Kind() != reflect.Pointer && v.CanAddr() {
			v = v.Addr()
		}
		found := met.Load()
		for found != nil && found.in != v.Type() {
			found = found.next
		}
		if found == nil {
			found = resolve(v.Type(), name, met.Load())
			met.Store(found)
		}
		if found.field == nil {
			return call(found.method, []reflect.Value{v}, arguments, m, dot)
		}
		return concrete(reflect.Indirect(v).FieldByIndex(found.field))
	}
}

func resolve(in reflect.Type, name string, next *member) *member {
	if method, ok := in.MethodByName(name); ok {
		return &member{in: in, method: method.Func, next: next}
	}
	structure := in
	if in.Kind() == reflect.Pointer {
		structure = in.Elem()
	}
	if field, ok := structure.FieldByName(name); ok && field.IsExported() {
		return &member{in: in, field: field.Index, next: next}
	}
	panic(name)
}

func call(function reflect.Value, values []reflect.Value, arguments []expression, m *machine, dot reflect.Value) reflect.Value {
	for _, argument := range arguments {
		values = append(values, argument(m, dot))
	}
	results := function.Call(values)
	if len(results) == 2 && !results[1].IsNil() {
		panic(results[1].Interface())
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

func builtin(name string, arguments []expression) expression {
	first, rest := arguments[0], arguments[1:]
	switch name {
	case "and", "or":
		return func(m *machine, dot reflect.Value) (v reflect.Value) {
			for _, argument := range arguments {
				if v = argument(m, dot); truth(v) == (name == "or") {
					break
				}
			}
			return v
		}
	case "not":
		return func(m *machine, dot reflect.Value) reflect.Value { return reflect.ValueOf(!truth(first(m, dot))) }
	case "len":
		return func(m *machine, dot reflect.Value) reflect.Value { return reflect.ValueOf(first(m, dot).Len()) }
	case "gt":
		return func(m *machine, dot reflect.Value) reflect.Value {
			return reflect.ValueOf(first(m, dot).Int() > rest[0](m, dot).Int())
		}
	case "ne":
		return func(m *machine, dot reflect.Value) reflect.Value {
			return reflect.ValueOf(!equal(first(m, dot), rest[0](m, dot)))
		}
	case "eq":
		return func(m *machine, dot reflect.Value) reflect.Value {
			v := first(m, dot)
			return reflect.ValueOf(slices.ContainsFunc(rest, func(other expression) bool { return equal(v, other(m, dot)) }))
		}
	}
	panic(name)
}

func equal(a, b reflect.Value) bool {
	if a.Kind() == reflect.String && b.Kind() == reflect.String {
		return a.String() == b.String()
	}
	return a.Int() == b.Int()
}
