package docs

import (
	"strings"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/finding"
)

// deadInclude is raised when an include, work, structure or step block in a documentation page names something that is absent or withheld. The page says only that an example is missing.
var deadInclude = finding.Warning("dead-include", "correct the block, or remove it")

// A block is a fenced block whose lines are options.
type block struct {
	place   finding.Place // of its fence
	options []option
}

// fenced turns a fenced block into what its first word asks for, or into a listing.
func (tr *transformer) fenced(fence *ast.FencedCodeBlock) {
	body, place := string(fence.Lines().Value(tr.page.source)), tr.page.placeOf(fence)
	var info string
	if fence.Info != nil {
		info = strings.TrimSpace(string(fence.Info.Value(tr.page.source)))
	}
	end := strings.IndexAny(info+" ", " \t{")
	word, options := strings.ToLower(info[:end]), readFenceOptions(info[end:], place)

	directive := map[string]func(block) (ast.Node, error){"include": tr.include, "work": tr.embed, "structure": tr.structure, "step": tr.step}[word]
	if directive == nil {
		l := listing{text: body, language: word}
		for _, o := range options {
			if !tr.style(&l, o) {
				tr.warn(o.unknown(badOption, styleKeys()...))
			}
		}
		replace(fence, tr.listing(l))
		return
	}
	node, err := directive(block{place, append(options, readOptions(body, finding.Place{File: place.File, Line: place.Line + 1})...)})
	tr.key.Bool(err == nil)
	if err != nil {
		// Nothing of the block reaches the page: it may name what is withheld.
		tr.warn(deadInclude.From(place, err))
		node = fill(ast.NewParagraph(), "docs-missing", literal(tr.Theme.T("This example is not available.")))
	}
	if word == "step" {
		node = fill(&box{}, "tour-step", node)
		tr.steps = append(tr.steps, node)
	}
	replace(fence, node)
}

func styleKeys() []string { return []string{"language", "caption", "numbers", "emphasize"} }

// style applies an option that any listing may have, under its own name or the
// one that Sphinx or Hugo gives it, and reports whether it is such an option.
func (tr *transformer) style(l *listing, o option) bool {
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
