// Package compiled runs the built-in theme's busiest pages in a fraction of the
// time that html/template's interpreter takes: with that, a cold build of
// 10,000 works needs about a quarter more CPU time. It is never given a template that
// a site has written, and knows only the part of the language that those pages use.
//
// It takes no part in deciding how text is escaped. It starts from the trees
// that html/template has already rewritten, learns from html/template how
// punctuation is written in plain text, and gives it every other doubtful value.
package compiled

import (
	"bytes"
	"cmp"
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

// A state is that of one execution.
type state struct {
	out       *bytes.Buffer
	variables []variable      // innermost last
	arguments []reflect.Value // of the calls being evaluated, innermost last
	err       error           // the first; nothing is written after it
}

func (s *state) fail(err error) reflect.Value {
	s.err = cmp.Or(s.err, err)
	return reflect.Value{}
}

type variable struct {
	name  string
	value reflect.Value
}

// A step writes one node of a template.
type step func(s *state, dot reflect.Value)

type compiler struct {
	set       *template.Template
	functions template.FuncMap
	templates map[string]*step
	err       error // the first
}

// Compile compiles a template, which must have been parsed with the functions.
// The error for a construct that it does not know is [errors.ErrUnsupported].
func Compile(t *template.Template, functions template.FuncMap) (*Program, error) {
	// Executing it is what makes html/template add its escaping. Any other
	// error comes of the lack of data.
	if err, ok := errors.AsType[*template.Error](t.Execute(io.Discard, nil)); ok {
		return nil, err
	}
	c := &compiler{set: t, functions: functions, templates: map[string]*step{}}
	run := *c.template(t.Name())
	if c.err != nil {
		return nil, c.err
	}
	return &Program{run}, nil
}

// Execute appends the template's output to a buffer.
func (p *Program) Execute(out *bytes.Buffer, data any) error {
	dot := reflect.ValueOf(data)
	s := &state{out: out, variables: append(make([]variable, 0, 8), variable{"$", dot}), arguments: make([]reflect.Value, 0, 8)}
	p.run(s, dot)
	return s.err
}

func (c *compiler) refuse(node parse.Node) {
	c.err = cmp.Or(c.err, fmt.Errorf("%w: %s", errors.ErrUnsupported, node))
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
	return func(s *state, dot reflect.Value) {
		scope := len(s.variables)
		for i := 0; i < len(steps) && s.err == nil; i++ {
			steps[i](s, dot)
		}
		s.variables = s.variables[:scope]
	}
}

func (c *compiler) node(node parse.Node) step {
	switch node := node.(type) {
	case *parse.TextNode:
		return func(s *state, _ reflect.Value) { s.out.Write(node.Text) }
	case *parse.ActionNode:
		return c.action(node.Pipe)
	case *parse.IfNode:
		return c.branch(&node.BranchNode, false)
	case *parse.WithNode:
		return c.branch(&node.BranchNode, true)
	case *parse.RangeNode:
		return c.loop(node)
	case *parse.TemplateNode:
		if node.Pipe == nil {
			break
		}
		body, argument := c.template(node.Name), c.pipe(node.Pipe)
		return func(s *state, dot reflect.Value) {
			dot = argument(s, dot)
			s.variables = append(s.variables, variable{"$", dot})
			(*body)(s, dot)
			s.variables = s.variables[:len(s.variables)-1]
		}
	}
	c.refuse(node)
	return nil
}

func (c *compiler) action(pipe *parse.PipeNode) step {
	value := c.command(pipe.Cmds[0])
	if len(pipe.Decl) == 0 {
		e, known := escapers[pipeKey(pipe.Cmds[1:])]
		if !known {
			c.refuse(pipe)
		}
		return func(s *state, dot reflect.Value) {
			if err := e.write(s.out, value(s, dot)); err != nil {
				s.fail(err)
			}
		}
	}
	if pipe.IsAssign || len(pipe.Cmds) > 1 {
		c.refuse(pipe)
	}
	name := pipe.Decl[0].Ident[0]
	return func(s *state, dot reflect.Value) { s.variables = append(s.variables, variable{name, value(s, dot)}) }
}

func (c *compiler) branch(node *parse.BranchNode, movesDot bool) step {
	condition, then, otherwise := c.pipe(node.Pipe), c.list(node.List), c.list(node.ElseList)
	return func(s *state, dot reflect.Value) {
		switch value := condition(s, dot); {
		case !truth(value):
			otherwise(s, dot)
		case movesDot:
			then(s, value)
		default:
			then(s, dot)
		}
	}
}

func (c *compiler) loop(node *parse.RangeNode) step {
	collection, body, otherwise := c.pipe(node.Pipe), c.list(node.List), c.list(node.ElseList)
	return func(s *state, dot reflect.Value) {
		slice := collection(s, dot)
		if slice.Kind() != reflect.Slice {
			s.fail(fmt.Errorf("%s is not a slice", node.Pipe))
			return
		}
		if slice.Len() == 0 {
			otherwise(s, dot)
		}
		for i := range slice.Len() {
			body(s, concrete(slice.Index(i)))
		}
	}
}
