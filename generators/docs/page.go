package docs

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/theme"
)

var (
	// badFrontMatter is raised when the front matter of a documentation page has a key or value that gen cannot use. The page is published without it.
	badFrontMatter = finding.Warning("bad-front-matter", "use title, description, order or draft")

	// draftPage is raised when a documentation page is marked as a draft, and so is not published.
	draftPage = finding.Notice("docs-draft", "remove the mark to publish it")
)

// A page is one page of the documentation.
type page struct {
	name        string // of its file; "" if it is generated
	path        string
	title       string
	description string
	order       float64 // +Inf unless it is stated
	draft       bool

	source   []byte // without front matter
	lines    []int  // where each line of source starts
	skipped  int    // lines of front matter
	document ast.Node
	opening  string // the text of its first paragraph
	anchor   string // the id of its title
	headings []Heading
	anchors  map[string]int // each id in the page, with how often it has been asked for again

	parent   *page
	children []*page
	position int // among its parent's children
	found    finding.List
}

// A Heading is an entry in a page's own contents.
type Heading struct {
	Level        int
	Text, Anchor string
}

func newPage(title string) *page {
	// The layout has elements with these ids.
	return &page{title: title, order: math.Inf(1), document: ast.NewDocument(), anchors: map[string]int{"main": 0, "words": 0}}
}

func parse(source Source) *page {
	p := newPage("")
	p.name = source.Name
	p.source = []byte(p.readFrontMatter(unixLines(source.Text)))
	p.lines = []int{0}
	for i, c := range p.source {
		if c == '\n' {
			p.lines = append(p.lines, i+1)
		}
	}
	document, offset, err := parseMarkdown(p.source)
	if err != nil {
		p.found.Add(limit.Exceeded.From(p.place(offset), err))
		return p
	}
	p.document = document
	p.takeTitle()
	p.anchorHeadings()
	if paragraph, ok := firstShown(p.document).(*ast.Paragraph); ok {
		p.opening = plainText(paragraph, p.source)
	}
	return p
}

func unixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// place returns where in the page's file an offset into its source lies.
func (p *page) place(offset int) finding.Place {
	line, _ := slices.BinarySearch(p.lines, offset+1)
	return finding.Place{File: p.name, Line: p.skipped + max(line, 1)}
}

// placeOf returns where a node starts, or else the nearest that holds it.
func (p *page) placeOf(node ast.Node) finding.Place {
	for node.Pos() < 0 && node.Parent() != nil {
		node = node.Parent()
	}
	return p.place(node.Pos())
}

// readFrontMatter returns the text that follows the front matter.
func (p *page) readFrontMatter(text string) string {
	matter, body, ok := cutFrontMatter(text)
	if !ok {
		return text
	}
	p.skipped = strings.Count(text[:len(text)-len(body)], "\n")
	for _, o := range readOptions(matter, finding.Place{File: p.name, Line: 2}) {
		switch o.key {
		case "title":
			p.title = o.value
		case "description":
			p.description = o.value
		case "order":
			if order, err := strconv.ParseFloat(o.value, 64); err == nil && !math.IsNaN(order) {
				p.order = order
			} else {
				p.found.Add(badFrontMatter.At(o.place, "the order %q is not a number", o.value).Mend("write it as in \"order: 2\""))
			}
		case "draft", "published":
			// A mark that cannot be read keeps the page back.
			if on, ok := o.truth(); !ok || on == (o.key == "draft") {
				p.draft = true
				p.found.Add(draftPage.At(o.place, "the page is a draft, and is not published"))
			}
		default:
			p.found.Add(o.unknown(badFrontMatter, "title", "description", "order", "draft"))
		}
	}
	return body
}

// cutFrontMatter tells front matter from a page that opens with a rule by its
// first line, which must set a key.
func cutFrontMatter(text string) (matter, body string, ok bool) {
	fence, rest, _ := strings.Cut(text, "\n")
	if strings.TrimSpace(fence) != "---" {
		return "", "", false
	}
	end := 0
	for line := range strings.Lines(rest) {
		if mark := strings.TrimRight(line, " \t\n"); mark == "---" || mark == "..." {
			options := readOptions(rest[:end], finding.Place{})
			return rest[:end], rest[end+len(line):], len(options) == 0 || options[0].key != ""
		}
		end += len(line)
	}
	return "", "", false
}

// firstShown returns the first block that is not a comment or a link's definition.
func firstShown(document ast.Node) ast.Node {
	node := document.FirstChild()
	for node != nil && (node.Kind() == ast.KindHTMLBlock || node.Kind() == ast.KindLinkReferenceDefinition) {
		node = node.NextSibling()
	}
	return node
}

// takeTitle makes an opening first-level heading the page's own.
func (p *page) takeTitle() {
	if heading, ok := firstShown(p.document).(*ast.Heading); ok && heading.Level == 1 {
		text := plainText(heading, p.source)
		p.title, p.anchor = cmp.Or(p.title, text), p.newAnchor(text)
		p.document.RemoveChild(p.document, heading)
	}
}

// anchorHeadings gives each heading an id, and keeps them all below the title.
func (p *page) anchorHeadings() {
	headings := collect[*ast.Heading](p.document)
	demote := slices.ContainsFunc(headings, func(h *ast.Heading) bool { return h.Level == 1 })
	for _, heading := range headings {
		if demote {
			heading.Level = min(heading.Level+1, 6)
		}
		text := plainText(heading, p.source)
		anchor := p.newAnchor(text)
		heading.SetAttributeString("id", anchor)
		p.headings = append(p.headings, Heading{heading.Level, text, anchor})
	}
}

// newAnchor returns the id that GitHub would give a heading, so that links work in both places.
func (p *page) newAnchor(text string) string {
	stem := cmp.Or(strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-', r == '_', unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
			return unicode.ToLower(r)
		}
		return -1
	}, text), "section")
	anchor := stem
	for p.hasAnchor(anchor) {
		p.anchors[stem]++
		anchor = stem + "-" + strconv.Itoa(p.anchors[stem])
	}
	p.anchors[anchor] = 0
	return anchor
}

func (p *page) hasAnchor(anchor string) bool {
	_, has := p.anchors[anchor]
	return has
}

// sections returns the headings to list beside the page.
func (p *page) sections() []Heading {
	sections := slices.DeleteFunc(slices.Clone(p.headings), func(h Heading) bool { return h.Level > 3 || h.Text == "" })
	if len(sections) < 2 {
		return nil
	}
	return sections
}

func (p *page) summary() string {
	const longest = 200
	return cmp.Or(p.description, theme.Shorten(p.opening, longest))
}
