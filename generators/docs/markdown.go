package docs

import (
	"bytes"
	"html/template"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/sammelband/sammelband/internal/theme"
)

// markdown leaves goldmark's own guard against raw HTML and scripted links on,
// behind the transformer's.
var markdown = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Footnote, extension.Strikethrough, extension.Linkify, extension.DefinitionList),
		goldmark.WithParserOptions(parser.WithParagraphTransformers(util.Prioritized(paragraphGuard{}, 0))),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(ownNodes{}, 0))),
	)
})

// parseMarkdown returns a page's document, or where it is past a limit and which.
func parseMarkdown(source []byte) (document ast.Node, offset int, err error) {
	if offset, err := excess(source); err != nil {
		return nil, offset, err
	}
	context := parser.NewContext()
	document = markdown().Parser().Parse(text.NewReader(source), parser.WithContext(context))
	if first, refused := context.Get(refusalKey).(refusal); refused {
		return nil, first.offset, first.err
	}
	return document, 0, nil
}

func render(p *page) (template.HTML, error) {
	var body strings.Builder
	err := markdown().Renderer().Render(&body, p.source, p.document)
	return template.HTML(body.String()), err
}

var (
	kindBox     = ast.NewNodeKind("Box")
	kindPartial = ast.NewNodeKind("Partial")
)

// A box is a div around other blocks.
type box struct{ ast.BaseBlock }

func (*box) Kind() ast.NodeKind              { return kindBox }
func (b *box) Dump(source []byte, level int) { ast.DumpHelper(b, source, level, nil, nil) }

// A partialNode is drawn by a partial of the theme, when the page is rendered.
type partialNode struct {
	ast.BaseBlock
	draw func() (template.HTML, error)
}

func (*partialNode) Kind() ast.NodeKind              { return kindPartial }
func (p *partialNode) Dump(source []byte, level int) { ast.DumpHelper(p, source, level, nil, nil) }

func newPartialNode[T any](t *theme.Theme, partial string, data func() T) *partialNode {
	return &partialNode{draw: func() (template.HTML, error) { return t.Partial(partial, data()) }}
}

// ownNodes renders boxes and partials.
type ownNodes struct{}

func (ownNodes) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(kindBox, func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		end := "</div>\n"
		if entering {
			_, _ = w.WriteString("<div") // a buffered writer repeats its error
			html.RenderAttributes(w, node, html.GlobalAttributeFilter)
			end = ">\n"
		}
		_, err := w.WriteString(end)
		return ast.WalkContinue, err
	})
	r.Register(kindPartial, func(w util.BufWriter, _ []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		if !entering {
			return ast.WalkContinue, nil
		}
		drawn, err := node.(*partialNode).draw()
		if err == nil {
			_, err = w.WriteString(string(drawn))
		}
		return ast.WalkContinue, err
	})
}

// collect returns the nodes of one type in and under a node, in reading order.
// The list stays good while the tree is changed.
func collect[T ast.Node](root ast.Node) []T {
	var nodes []T
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) { // which fails only if this does
		if wanted, ok := node.(T); ok && entering {
			nodes = append(nodes, wanted)
		}
		return ast.WalkContinue, nil
	})
	return nodes
}

// plainText returns what a reader sees of a node, on one line.
func plainText(root ast.Node, source []byte) string {
	var plain bytes.Buffer
	for _, node := range collect[ast.Node](root) {
		switch node := node.(type) {
		case *ast.Text:
			if node.IsRaw() {
				plain.Write(node.Value(source))
			} else {
				plain.WriteString(unescape(node.Value(source)))
			}
			if node.SoftLineBreak() || node.HardLineBreak() {
				plain.WriteByte(' ')
			}
		case *ast.String:
			plain.Write(node.Value)
		case *ast.AutoLink:
			plain.Write(node.Label(source))
		case *ast.RawHTML:
			plain.WriteString(shownOf(node.Segments.Value(source)))
		}
	}
	return strings.Join(strings.Fields(plain.String()), " ")
}

func unescape(typed []byte) string {
	return string(util.ResolveEntityNames(util.ResolveNumericReferences(util.UnescapePunctuations(typed))))
}

// literal returns a node that shows text as it is.
func literal(text string) ast.Node {
	node := ast.NewString([]byte(text))
	node.SetRaw(true)
	return node
}

// replace puts nodes, or none, in the place of another.
func replace(old ast.Node, nodes ...ast.Node) {
	parent := old.Parent()
	for _, node := range nodes {
		parent.InsertBefore(parent, old, node)
	}
	parent.RemoveChild(parent, old)
}

func children(parent ast.Node) []ast.Node {
	var nodes []ast.Node
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		nodes = append(nodes, node)
	}
	return nodes
}

// fill gives a node a class and children.
func fill(parent ast.Node, class string, nodes ...ast.Node) ast.Node {
	parent.SetAttributeString("class", class)
	for _, node := range nodes {
		parent.AppendChild(parent, node)
	}
	return parent
}
