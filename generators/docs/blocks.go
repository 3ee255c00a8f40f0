package docs

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/finding"
)

// deadInclude is raised when an include, work or structure block in a documentation page names something that is absent or withheld. The page says only that an example is missing.
var deadInclude = finding.Warning("dead-include", "correct the block, or remove it")

// A block is a fenced block whose lines are options.
type block struct {
	place   finding.Place // of its fence
	options []option
}

// fenced turns a fenced block into what its first word asks for, or into a listing.
func (e *editor) fenced(fence *ast.FencedCodeBlock) {
	body, place := string(fence.Lines().Value(e.page.source)), e.page.placeOf(fence)
	var info string
	if fence.Info != nil {
		info = strings.TrimSpace(string(fence.Info.Value(e.page.source)))
	}
	end := strings.IndexAny(info+" ", " \t{")
	word, options := strings.ToLower(info[:end]), readFenceOptions(info[end:], place)

	directive := map[string]func(block) (ast.Node, error){"include": e.include, "work": e.embed, "structure": e.structure}[word]
	if directive == nil {
		l := listing{text: body, language: word}
		for _, o := range options {
			if !e.style(&l, o) {
				e.warn(o.unknown(badOption, styleKeys()...))
			}
		}
		replace(fence, e.listing(l))
		return
	}
	node, err := directive(block{place, append(options, readOptions(body, finding.Place{File: place.File, Line: place.Line + 1})...)})
	if e.key.Bool(err == nil); err != nil {
		// Nothing of the block reaches the page: it may name what is withheld.
		e.warn(deadInclude.From(place, err))
		node = fill(ast.NewParagraph(), "docs-missing", literal(e.Theme.T("This example is not available.")))
	}
	replace(fence, node)
}

func styleKeys() []string { return []string{"language", "caption", "numbers", "emphasize"} }

// style applies an option that any listing may have, under its own name or the
// one that Sphinx or Hugo gives it, and reports whether it is such an option.
func (e *editor) style(l *listing, o option) bool {
	switch o.key {
	case "language":
		l.language = strings.ToLower(o.value)
	case "caption", "title":
		l.caption = o.value
	case "numbers", "linenos":
		on, ok := o.truth()
		l.numbered = on || !ok
	case "emphasize", "emphasise", "emphasize-lines", "hl_lines":
		l.emphasis = o
	default:
		return false
	}
	return true
}
