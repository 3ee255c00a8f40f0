// Package compiled runs an html/template in a fraction of the time that its
// own interpreter takes, which is otherwise a third of a build.
//
// It takes no part in deciding how text is escaped. It starts from the trees
// that html/template has already rewritten, learns from html/template how marks
// are written in plain text, and gives it every other doubtful value. It knows only
// the part of the language that the theme's busiest pages use, and fails on the rest:
// the caller then uses the interpreter, which also explains errors better.
package compiled

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"io"
	"reflect"
	"text/template/parse"
)

// A Program is a template turned into closures. It is safe for concurrent use.
type Program struct {
	run step
}

// A machine is the state of one execution.
type machine struct {
	out       *bytes.Buffer
	variables []variable // innermost last
}

type variable struct {
	name  string
	value reflect.Value
}

// A step writes one node of a template. It panics if it cannot.
type step func(m *machine, dot reflect.Value)

type compiler struct {
	set       *template.Template
	functions template.FuncMap
	templates map[string]*step
}

// Compile takes over a template, which must have been parsed with the functions.
func Compile(t *template.Template, functions template.FuncMap) (p *Program, err error) {
	defer catch(&err)
	// Executing it is what makes html/template add its escaping. With no data
	// it then fails, unless it has failed to escape, which leaves no tree.
	_ = t.Execute(io.Discard, nil)
	c := &compiler{set: t, functions: functions, templates: map[string]*step{}}
	return &Program{*c.template(t.Name())}, nil
}

// Execute appends the template's output to a buffer. After an error the buffer
// is as it was.
func (p *Program) Execute(out *bytes.Buffer, data any) (err error) {
	start := out.Len()
	defer func() {
		if err != nil {
			out.Truncate(start)
		}
	}()
	defer catch(&err)
	dot := reflect.ValueOf(data)
	p.run(&machine{out, append(make([]variable, 0, 8), variable{"$", dot})}, dot)
	return nil
}

func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w: %v", errors.ErrUnsupported, cause)
	}
}

// template returns where a template's step will be, since it may call itself.
func (c *compiler) template(name string) *step {
	if c.templates[name] == nil {
		c.templates[name] = new(step)
		*c.templates[name] = c.list(c.set.Lookup(name).Tree.Root)
	}
	return c.templates[name]
}

func (c *compiler) list(list *parse.ListNode) step {
	var steps []step
	if list != nil {
		for _, node := range list.Nodes {
			steps = append(steps, c.node(node))
		}
	}
	return func(m *machine, dot reflect.Value) {
		scope := len(m.variables)
		for _, s := range steps {
			s(m, dot)
		}
		m.variables = m.variables[:scope]
	}
}

func (c *compiler) node(node parse.Node) step {
	switch node := node.(type) {
	case *parse.TextNode:
		return func(m *machine, _ reflect.Value) { m.out.Write(node.Text) }
	case *parse.ActionNode:
		return c.action(node.Pipe)
	case *parse.IfNode:
		return c.branch(&node.BranchNode, false)
	case *parse.WithNode:
		return c.branch(&node.BranchNode, true)
	case *parse.RangeNode:
		return c.loop(node)
	case *parse.TemplateNode:
		body, argument := c.template(node.Name), c.pipe(node.Pipe)
		return func(m *machine, dot reflect.Value) {
			dot = argument(m, dot)
			m.variables = append(m.variables, variable{"$", dot})
			(*body)(m, dot)
			m.variables = m.variables[:len(m.variables)-1]
		}
	}
	panic(node)
}

func (c *compiler) action(pipe *parse.PipeNode) step {
	value := c.command(pipe.Cmds[0])
	if len(pipe.Decl) == 0 {
		e := escaperOf(pipe.Cmds[1:])
		return func(m *machine, dot reflect.Value) { e.write(m.out, value(m, dot)) }
	}
	if pipe.IsAssign || len(pipe.Cmds) > 1 {
		panic(pipe)
	}
	name := pipe.Decl[0].Ident[0]
	return func(m *machine, dot reflect.Value) { m.variables = append(m.variables, variable{name, value(m, dot)}) }
}

func (c *compiler) branch(node *parse.BranchNode, movesDot bool) step {
	condition, then, otherwise := c.pipe(node.Pipe), c.list(node.List), c.list(node.ElseList)
	return func(m *machine, dot reflect.Value) {
		switch value := condition(m, dot); {
		case !truth(value):
			otherwise(m, dot)
		case movesDot:
			then(m, value)
		default:
			then(m, dot)
		}
	}
}

func (c *compiler) loop(node *parse.RangeNode) step {
	collection, body, otherwise := c.pipe(node.Pipe), c.list(node.List), c.list(node.ElseList)
	return func(m *machine, dot reflect.Value) {
		slice := collection(m, dot)
		if slice.Kind() != reflect.Slice {
			panic(node)
		}
		if slice.Len() == 0 {
			otherwise(m, dot)
		}
		for i := range slice.Len() {
			body(m, concrete(slice.Index(i)))
		}
	}
}
