package mods

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// private reports whether an element is marked as not for the public.
func (r *record) private(n *xmltree.Node) bool {
	return slices.ContainsFunc(n.Attrs, func(attr xml.Attr) bool { return r.reader.Marks(attr.Name.Local, attr.Value) })
}

// public returns the elements at a path such as "subject/topic" that are
// neither private nor inside one that is. It is the only way to an element.
func (r *record) public(n *xmltree.Node, path string) []*xmltree.Node {
	name, rest, nested := strings.Cut(path, "/")
	var reached []*xmltree.Node
	for _, child := range n.Children {
		switch {
		case name != "*" && child.Name.Local != name, r.private(child):
		case nested:
			reached = append(reached, r.public(child, rest)...)
		default:
			reached = append(reached, child)
		}
	}
	return reached
}

// inner returns the elements that hold a wrapper's text, or the wrapper itself
// where a form has left them out, as in <role>author</role>.
func (r *record) inner(wrapper *xmltree.Node, name string) []*xmltree.Node {
	if len(wrapper.Children) == 0 {
		return []*xmltree.Node{wrapper}
	}
	return r.public(wrapper, name)
}

// inline lists the HTML that editors leave in prose.
var inline = []string{"p", "br", "i", "b", "u", "em", "strong", "span", "a", "sub", "sup"}

// lineBreak matches a blank line, or the tag that catalogers type for want of one.
var lineBreak = regexp.MustCompile(`(?i)\n[ \t]*\n|<br\s*/?>`)

// endTag tells HTML that a form has escaped from text that only has angle brackets.
var endTag = regexp.MustCompile(`(?i)</(` + strings.Join(inline, "|") + `)>`)

// text returns an element's text with its paragraphs and without its indentation.
func (r *record) text(n *xmltree.Node) string {
	raw := r.gather(n)
	if strings.Contains(raw, "</") && endTag.MatchString(raw) {
		raw = markup.Plain(lineBreak.ReplaceAllString(raw, "<p></p>"))
	}
	paragraphs := []string{raw}
	if strings.ContainsAny(raw, "\n<") {
		paragraphs = lineBreak.Split(raw, -1)
	}
	for i, paragraph := range paragraphs {
		paragraphs[i] = strings.Join(strings.Fields(paragraph), " ")
	}
	return strings.Clone(norm.NFC.String(join("\n\n", paragraphs...))) // a copy lets the document go
}

func (r *record) gather(n *xmltree.Node) string {
	r.read[n] = true
	var raw strings.Builder
	for run, child := range n.Content() {
		raw.WriteString(run)
		if child != nil && slices.Contains(inline, child.Name.Local) && !r.private(child) {
			raw.WriteString(r.gather(child))
			if child.Name.Local == "p" || child.Name.Local == "br" {
				raw.WriteString("\n\n")
			}
		}
	}
	return raw.String()
}

// texts returns the texts at a path, without the empty ones.
func (r *record) texts(n *xmltree.Node, path string) []string {
	var texts []string
	for _, reached := range r.public(n, path) {
		if text := r.text(reached); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

func (r *record) value(n *xmltree.Node) catalog.Value { return valueOf(n, r.text(n)) }

// valueOf returns text with the language and URI that an element gives it.
func valueOf(n *xmltree.Node, text string) catalog.Value {
	value := catalog.Value{Text: text, URI: cmp.Or(n.Attr("valueURI"), n.Attr("href"))}
	if code := n.Attr("lang"); code != "" {
		if tag, err := language.Parse(code); err == nil && tag != language.Und {
			value.Language = tag.String()
		}
	}
	return value
}

func displayLabel(n *xmltree.Node) string {
	return catalog.Label(strings.TrimRight(n.Attr("displayLabel"), ": "))
}

// join joins the parts that are not empty.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}

// passOver accounts for elements that are harmless and not worth showing.
func (r *record) passOver(n *xmltree.Node, paths ...string) {
	for _, path := range paths {
		for _, reached := range r.public(n, path) {
			r.read[reached] = true
		}
	}
}

// hideRest puts all text under n that has not been read into hidden fields.
func (r *record) hideRest(root, n *xmltree.Node) {
	marked, text := r.private(n), ""
	switch {
	case marked && n != root:
		text = cmp.Or(strings.Join(words(n), " "), n.Attr("href"), n.Attr("valueURI"))
	case !r.read[n]:
		text = cmp.Or(n.OwnText(), strayAttributes(root, n))
	}
	if text != "" {
		r.add(slot{name: n.Name.Local, label: catalog.Label(n.Name.Local), hidden: true, unread: !marked}.as(n), catalog.Value{Text: text})
	}
	if !marked || n == root {
		for _, child := range n.Children {
			r.hideRest(root, child)
		}
	}
}

// strayAttributes returns the attribute values of an empty element of another
// vocabulary, which may keep all that it says in them.
func strayAttributes(root, n *xmltree.Node) string {
	if len(n.Children) > 0 || n.Name.Space == root.Name.Space {
		return ""
	}
	var values []string
	for _, attr := range n.Attrs {
		values = append(values, n.Attr(attr.Name.Local))
	}
	return join(" ", values...)
}

func words(n *xmltree.Node) []string {
	var all []string
	for run, child := range n.Content() {
		all = append(all, strings.Fields(strings.Clone(run))...)
		if child != nil {
			all = append(all, words(child)...)
		}
	}
	return all
}
