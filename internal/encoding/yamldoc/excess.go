package yamldoc

import (
	"fmt"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// excess returns the first token that is past a limit, and which. It runs before
// the parser, which recurses without a bound, takes time as the square of a
// mapping's keys, and gives each value a copy of all the keys above it.
func excess(tokens token.Tokens) (*token.Token, error) {
	if len(tokens) > limit.YAMLTokens {
		return nil, fmt.Errorf("the file has more than %d keys, values and marks", limit.YAMLTokens)
	}
	var open outline
	for _, t := range tokens {
		open.follow(t)
		if len(open) == 0 {
			continue
		}
		switch inner := open[len(open)-1]; {
		case len(open) > limit.Nesting:
			return t, fmt.Errorf("values are nested more than %d deep", limit.Nesting)
		case inner.keys > limit.YAMLKeys:
			return t, fmt.Errorf("one mapping has more than %d keys", limit.YAMLKeys)
		case inner.path > limit.YAMLKeyBytes:
			return t, fmt.Errorf("a key, with those that it lies under, is longer than %d bytes", limit.YAMLKeyBytes)
		}
	}
	return nil, nil
}

// An outline holds the lists and mappings that are open, the innermost last.
type outline []level

type level struct {
	flow   bool // it is in brackets
	column int
	keys   int
	path   int // bytes in its latest key and those above
}

func (o *outline) follow(t *token.Token) {
	inFlow := len(*o) > 0 && (*o)[len(*o)-1].flow
	switch t.Type {
	case token.SequenceStartType, token.MappingStartType:
		*o = append(*o, level{flow: true, path: o.pathAt(len(*o))})
	case token.SequenceEndType, token.MappingEndType:
		if inFlow {
			*o = (*o)[:len(*o)-1]
		}
	case token.SequenceEntryType, token.MappingKeyType:
		if !inFlow {
			o.indent(t.Position.Column)
		}
	case token.MappingValueType:
		key := t
		if t.Prev != nil {
			key = t.Prev
		}
		if !inFlow {
			o.indent(key.Position.Column)
		}
		inner := &(*o)[len(*o)-1]
		inner.keys++
		inner.path = o.pathAt(len(*o)-1) + len(key.Value)
	}
}

// indent makes the block that starts at a column the innermost.
func (o *outline) indent(column int) {
	for len(*o) > 0 && (*o)[len(*o)-1].column > column {
		*o = (*o)[:len(*o)-1]
	}
	if len(*o) == 0 || (*o)[len(*o)-1].column < column {
		*o = append(*o, level{column: column, path: o.pathAt(len(*o))})
	}
}

// pathAt returns the length of the keys above a depth.
func (o *outline) pathAt(depth int) int {
	if depth == 0 {
		return 0
	}
	return (*o)[depth-1].path
}

// nodeBytes is how much text counts as one more node.
const nodeBytes = 16

// expansion returns how many nodes there are once aliases are replaced, or a
// number past the limit.
func expansion(root ast.Node) int {
	c := &counter{anchors: map[string]int{}}
	ast.Walk(c, root)
	return c.nodes
}

type counter struct {
	nodes   int
	anchors map[string]int
}

func (c *counter) Visit(node ast.Node) ast.Visitor {
	switch node := node.(type) {
	case *ast.AnchorNode:
		name := node.Name.GetToken().Value
		c.anchors[name] = limit.Expansion + 1 // an alias inside its own anchor never ends
		inner := &counter{anchors: c.anchors}
		ast.Walk(inner, node.Value)
		c.anchors[name] = inner.nodes
		c.nodes += inner.nodes
	case *ast.AliasNode:
		c.nodes += c.anchors[node.Value.GetToken().Value]
	case *ast.StringNode:
		c.nodes += 1 + len(node.Value)/nodeBytes
	default:
		c.nodes++
		return c
	}
	c.nodes = min(c.nodes, limit.Expansion+1)
	return nil
}
