package dictionary

import (
	"html/template"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// Prose is the paragraphs of some text in a dictionary.
type Prose []Paragraph

// A Paragraph is text that may hold links, breaks and emphasis.
type Paragraph struct {
	Text string        // without markup
	HTML template.HTML // balanced, and with links to other sites only
}

// Texts returns the paragraphs without their markup. It is never nil.
func (p Prose) Texts() []string {
	texts := make([]string, len(p))
	for i, paragraph := range p {
		texts[i] = paragraph.Text
	}
	return texts
}

// policy keeps no relative link, since what it pointed to is not in the site.
var policy = sync.OnceValue(func() *bluemonday.Policy {
	p := bluemonday.NewPolicy().AllowURLSchemes("http", "https", "mailto")
	return p.AllowElements("br", "b", "strong", "i", "em", "code", "sub", "sup").AllowAttrs("href").OnElements("a")
})

var (
	// opening matches a "<", and the name after it if that is one of HTML's.
	// Anything else in angle brackets is a placeholder, as in "<surname>, <forename>".
	opening = regexp.MustCompile(`(?i)<(!--|/?(a|b|big|blockquote|br|button|code|div|em|embed|font|h[1-6]|hr|i|iframe|img|input|li|` +
		`meta|object|ol|p|script|small|span|strong|style|sub|sup|svg|table|tbody|td|th|tr|u|ul)[\s/>])?`)
	blockEnd = regexp.MustCompile(`(?i)</(p|li|div|tr|h[1-6])>`)
	breaks   = regexp.MustCompile(`^(\s|<br/>)+|(\s|<br/>)+$`)
	bareURL  = regexp.MustCompile(`https?://[^\s<>"“”]*[^\s<>"“”.,;:!?'’)\]]`)
)

// NewProse cleans paragraphs that may hold HTML, and drops those with no text.
// An address that is written out becomes a link.
func NewProse(paragraphs ...string) Prose {
	var prose Prose
	for _, markup := range paragraphs {
		var w proseWriter
		w.write(sanitize(strings.Join(strings.Fields(markup), " ")))
		if text := tidy(w.text.String()); text != "" {
			prose = append(prose, Paragraph{text, template.HTML(breaks.ReplaceAllString(w.html.String(), ""))})
		}
	}
	return prose
}

func sanitize(markup string) string {
	markup = strings.ReplaceAll(markup, "<a/>", "</a>") // a common slip
	markup = opening.ReplaceAllStringFunc(blockEnd.ReplaceAllString(markup, "$0<br>"), func(match string) string {
		if match == "<" {
			return "&lt;"
		}
		return match
	})
	return policy().Sanitize(markup)
}

func tidy(text string) string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, "\n")
}

// A proseWriter turns sanitized markup into text and balanced HTML.
type proseWriter struct {
	text, html strings.Builder
	pending    []html.Token // elements that have been opened and hold no text yet
	open       []atom.Atom
}

func (w *proseWriter) write(markup string) {
	for tokens := html.NewTokenizer(strings.NewReader(markup)); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); {
		case token.Type == html.TextToken:
			w.writeText(token.Data)
		case token.DataAtom == atom.Br:
			w.text.WriteByte('\n')
			w.html.WriteString("<br/>")
		case token.Type == html.StartTagToken:
			w.close(token.DataAtom) // nothing here nests in itself
			w.pending = append(w.pending, token)
		case token.Type == html.EndTagToken:
			w.close(token.DataAtom)
		}
	}
	for len(w.open) > 0 {
		w.close(w.open[0])
	}
}

// close ends an element and those inside it.
func (w *proseWriter) close(element atom.Atom) {
	w.pending = slices.DeleteFunc(w.pending, func(t html.Token) bool { return t.DataAtom == element })
	for slices.Contains(w.open, element) {
		last := len(w.open) - 1
		w.html.WriteString(html.Token{Type: html.EndTagToken, Data: w.open[last].String()}.String())
		w.open = w.open[:last]
	}
}

func (w *proseWriter) writeText(text string) {
	w.text.WriteString(text)
	if strings.TrimSpace(text) != "" {
		for _, token := range w.pending {
			w.html.WriteString(token.String())
			w.open = append(w.open, token.DataAtom)
		}
		w.pending = nil
	}
	done := 0
	if !slices.Contains(w.open, atom.A) {
		for _, span := range bareURL.FindAllStringIndex(text, -1) {
			url := text[span[0]:span[1]]
			link := html.Token{Type: html.StartTagToken, Data: "a", Attr: []html.Attribute{{Key: "href", Val: url}}}
			w.html.WriteString(html.EscapeString(text[done:span[0]]) + link.String() + html.EscapeString(url) + "</a>")
			done = span[1]
		}
	}
	w.html.WriteString(html.EscapeString(text[done:]))
}
