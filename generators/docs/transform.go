package docs

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	table "github.com/yuin/goldmark/extension/ast"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/theme"
)

// rawHTML is raised when a documentation page holds HTML, which is shown as text and never used.
var rawHTML = finding.Warning("raw-html", "write it in Markdown, or put it between backticks")

// A transformer readies one page for rendering. It changes that page alone.
type transformer struct {
	*generator
	page *page
	key  digest.Builder // all that the page takes from beyond its own file

	included int        // bytes so far
	steps    []ast.Node // of all its tours
}

func (tr *transformer) warn(f finding.Finding) { tr.page.found.Add(f) }

func (tr *transformer) transform() {
	for _, node := range collect[ast.Node](tr.page.document) {
		switch node := node.(type) {
		case *ast.Heading:
			tr.heading(node)
		case *ast.Blockquote:
			tr.callout(node)
		case *table.Table:
			frame := &box{}
			frame.SetAttributeString("tabindex", "0") // to be scrolled by keyboard
			replace(node, frame)
			fill(frame, "docs-table", node)
		case *ast.FencedCodeBlock:
			tr.fenced(node)
		case *ast.CodeBlock:
			replace(node, tr.listing(listing{text: string(node.Lines().Value(tr.page.source))}))
		case *ast.HTMLBlock:
			tr.blockHTML(node)
		case *ast.RawHTML:
			tr.inlineHTML(node)
		case *ast.Link:
			tr.link(node)
		case *ast.AutoLink:
			tr.autoLink(node)
		case *ast.Image:
			tr.image(node)
		}
	}
	tr.gatherTours()
}

func (tr *transformer) heading(heading *ast.Heading) {
	id, _ := heading.AttributeString("id")
	link := ast.NewLink()
	link.Destination, link.Title = []byte("#"+id.(string)), []byte(tr.Theme.T("Link to this section"))
	heading.AppendChild(heading, fill(link, "anchor"))
}

var calloutMark = regexp.MustCompile(`^\[!([A-Za-z]+)\][ \t]*`)

func calloutTitles(t *theme.Theme) map[string]string {
	return map[string]string{
		"note": t.T("Note"), "tip": t.T("Tip"), "important": t.T("Important"), "warning": t.T("Warning"), "caution": t.T("Caution"),
	}
}

// callout turns a quotation that opens with a mark such as [!NOTE] into a box.
func (tr *transformer) callout(quote *ast.Blockquote) {
	first, ok := quote.FirstChild().(*ast.Paragraph)
	if !ok || first.Lines().Len() == 0 {
		return
	}
	line := first.Lines().At(0)
	mark := calloutMark.FindSubmatch(line.Value(tr.page.source))
	if mark == nil {
		return
	}
	kind := strings.ToLower(string(mark[1]))
	title := calloutTitles(tr.Theme)[kind]
	if title == "" {
		tr.warn(badOption.At(tr.page.place(line.Start), "%q is no kind of note", mark[1]).Mend("use NOTE, TIP, IMPORTANT, WARNING or CAUTION"))
		return
	}
	trimStart(first, line.Start+len(mark[0]))
	if !first.HasChildren() {
		replace(first)
	}
	frame := fill(&box{}, "callout callout-"+kind, fill(ast.NewParagraph(), "callout-title", literal(title)))
	frame.SetAttributeString("role", "note")
	for _, block := range children(quote) {
		frame.AppendChild(frame, block)
	}
	replace(quote, frame)
}

// trimStart takes out a paragraph's text before an offset into the source.
func trimStart(paragraph ast.Node, offset int) {
	for {
		text, ok := paragraph.FirstChild().(*ast.Text)
		if !ok {
			return
		}
		if text.Segment.Stop > offset {
			text.Segment.Start = max(text.Segment.Start, offset)
			return
		}
		replace(text)
	}
}

var (
	comment   = regexp.MustCompile(`(?s)<!--.*?(?:-->|$)`)
	lineBreak = regexp.MustCompile(`(?i)^<br\s*/?>$`)
)

// shownOf returns what is left of raw HTML without its comments.
func shownOf(raw []byte) string {
	if shown := strings.TrimSpace(comment.ReplaceAllString(string(raw), "")); !lineBreak.MatchString(shown) {
		return shown
	}
	return " "
}

func (tr *transformer) blockHTML(block *ast.HTMLBlock) {
	raw := block.Lines().Value(tr.page.source)
	if block.HasClosure() {
		raw = append(raw, block.ClosureLine.Value(tr.page.source)...)
	}
	shown := strings.TrimSpace(shownOf(raw))
	if shown == "" {
		replace(block)
		return
	}
	tr.warnOfHTML(block, shown)
	replace(block, tr.listing(listing{text: shown}))
}

func (tr *transformer) inlineHTML(tag *ast.RawHTML) {
	raw := tag.Segments.Value(tr.page.source)
	if lineBreak.Match(raw) { // a table's cell has no other way to break a line
		end := ast.NewText()
		end.SetHardLineBreak(true)
		replace(tag, end)
		return
	}
	shown := shownOf(raw)
	if shown != "" && !strings.HasPrefix(shown, "</") {
		tr.warnOfHTML(tag, shown)
	}
	replace(tag, literal(shown))
}

func (tr *transformer) warnOfHTML(node ast.Node, shown string) {
	const quoted = 40
	tr.warn(rawHTML.At(tr.page.placeOf(node), "the HTML %q is shown as text", theme.Shorten(shown, quoted)))
}
