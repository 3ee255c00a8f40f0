// Package yamldoc reads YAML as people type it, within limits, and reports
// its faults by line.
package yamldoc

import (
	"errors"
	"regexp"
	"strings"
	"unicode"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
)

// malformed is raised when a YAML file cannot be parsed, or a value has the wrong shape.
var malformed = finding.Error("malformed-yaml", "indent with spaces, and put quotes round text that holds a colon or a #")

// A Document is a parsed YAML file.
type Document struct {
	Name string
	Root ast.Node // nil when the file holds nothing
}

// Parse reads a file that holds one document. Its errors are findings.
func Parse(name string, data []byte) (*Document, error) { return parse(name, data) }

// ParseLoosely is Parse for the files of other programs, which may repeat a key.
func ParseLoosely(name string, data []byte) (*Document, error) {
	return parse(name, data, parser.AllowDuplicateMapKey())
}

// oddSpace matches no-break spaces where YAML wants plain ones, as a word
// processor or a web page leaves them: in indentation, and after a colon or comma.
var oddSpace = regexp.MustCompile(`(?m)^[ \p{Zs}-]+|[:,][ \p{Zs}]+|\p{Zs}+$`)

func plainSpaces(run string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) {
			return ' '
		}
		return r
	}, run)
}

func parse(name string, data []byte, options ...parser.Option) (*Document, error) {
	doc := &Document{Name: name}
	if len(data) > limit.YAMLBytes {
		return nil, limit.Exceeded.At(doc.Place(nil), "the file is larger than the %d MB allowed for YAML", limit.YAMLBytes>>20)
	}
	text, _ := charset.Decode(data)
	text = strings.ReplaceAll(text, "\r\n", "\n")
	if strings.ContainsAny(text, "\u00a0\u2007\u202f\u3000") {
		text = oddSpace.ReplaceAllStringFunc(text, plainSpaces)
	}
	tokens := lexer.Tokenize(text)
	if at, err := excess(tokens); err != nil {
		return nil, limit.Exceeded.From(doc.at(at), err)
	}
	file, err := parser.Parse(tokens, 0, options...)
	if err != nil {
		return nil, doc.fault(err)
	}
	for _, part := range file.Docs {
		if part.Body == nil || part.Body.Type() == ast.DirectiveType {
			continue
		}
		if doc.Root != nil {
			return nil, malformed.At(doc.Place(part.Body), "a second document starts here").Mend("remove the line of dashes above it")
		}
		doc.Root = part.Body
	}
	if doc.Root != nil && expansion(doc.Root) > limit.Expansion {
		return nil, limit.Exceeded.At(doc.Place(nil), "aliases expand to more than %d values or %d MB", limit.Expansion, limit.Expansion*nodeBytes/1_000_000)
	}
	return doc, nil
}

// Place returns where a node starts, or the whole file for nil.
func (d *Document) Place(node ast.Node) finding.Place {
	if node == nil {
		return d.at(nil)
	}
	return d.at(node.GetToken())
}

// Find returns the place of the value at a path such as "$.sources[0].path",
// or the whole file if there is none.
func (d *Document) Find(path string) finding.Place {
	compiled, err := yaml.PathString(path)
	if err != nil || d.Root == nil {
		return d.at(nil)
	}
	node, _ := compiled.FilterNode(d.Root) // nil on failure
	return d.Place(node)
}

func (d *Document) at(t *token.Token) finding.Place {
	if t == nil || t.Position == nil {
		return finding.Place{File: d.Name}
	}
	return finding.Place{File: d.Name, Line: t.Position.Line}
}

func (d *Document) fault(err error) finding.Finding {
	if placed, ok := errors.AsType[yaml.Error](err); ok {
		return malformed.At(d.at(placed.GetToken()), "%s", placed.GetMessage())
	}
	return malformed.At(d.at(nil), "%v", err)
}
