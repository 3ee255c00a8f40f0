package project

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/markup"
)

var frontMatter = regexp.MustCompile(`(?s)^---[ \t]*\n(.*?\n)??---[ \t]*(?:\n|$)`)

// page returns the front matter and the text of one of Jekyll's pages.
func (p *Project) page(names ...string) (matter config, text string) {
	file := p.file(names...)
	if file == nil {
		return nil, ""
	}
	data, _ := file.Read(limit.TextBytes) // what cannot be read has no text
	text, _ = charset.Decode(data)
	text = strings.ReplaceAll(text, "\r\n", "\n")
	if m := frontMatter.FindStringSubmatch(text); m != nil {
		_ = decode(file.Name, []byte(m[1]), &matter) // the text is good without it
		text = text[len(m[0]):]
	}
	return matter, text
}

var (
	// unshown matches comments, controls, and the blocks of Liquid that print nothing where they stand.
	unshown    = regexp.MustCompile(`(?is)<!--.*?-->|<script\b.*?</script>|<style\b.*?</style>|<button\b.*?</button>|\{%-?\s*comment\b.*?endcomment\s*-?%\}|\{%-?\s*capture\b.*?endcapture\s*-?%\}`)
	siteValue  = regexp.MustCompile(`\{\{-?\s*site\.([\w-]+)\s*-?\}\}`)
	liquid     = regexp.MustCompile(`(?s)\{%.*?%\}|\{\{.*?\}\}|\{:[^{}\n]*\}`)
	link       = regexp.MustCompile(`(!?)\[([^\[\]]*)\]\(((?:[^()]|\([^()]*\))*)\)`)
	blankLines = regexp.MustCompile(`\n\s*\n(\s*\n)+`)
)

// readAbout returns the owner's About page as plain Markdown. Links into the old
// site are left as their words, since its pages are not ours.
func (p *Project) readAbout(c config) string {
	matter, text := p.page("pages/about.md", "about.md", "_pages/about.md")
	if matter["published"] == false {
		return ""
	}
	text = link.ReplaceAllStringFunc(fromHTML(unshown.ReplaceAllString(text, "")), func(whole string) string {
		switch m := link.FindStringSubmatch(whole); {
		case address.Remote(m[3]) && !liquid.MatchString(m[3]), strings.HasPrefix(m[3], "mailto:"):
			return whole
		case m[1] == "":
			return m[2]
		}
		return ""
	})
	text = siteValue.ReplaceAllStringFunc(text, func(tag string) string { return c.text(siteValue.FindStringSubmatch(tag)[1]) })
	text = liquid.ReplaceAllString(text, "")
	text = strings.TrimSpace(blankLines.ReplaceAllString(text, "\n\n"))
	if text == "" || strings.HasPrefix(text, "# ") {
		return text
	}
	return "# " + strings.Join(strings.Fields(cmp.Or(matter.text("title"), "About")), " ") + "\n\n" + text + "\n"
}

var (
	anchor   = regexp.MustCompile(`(?is)<a\s[^>]*?href\s*=\s*(?:"([^"]*)"|'([^']*)')[^>]*>(.*?)</a\s*>`)
	emphasis = regexp.MustCompile(`(?is)<(b|strong|i|em)(?:\s[^>]*)?>(\s*)([^<]*?)(\s*)</(?:b|strong|i|em)>`)
	heading  = regexp.MustCompile(`(?is)<h([1-6])\b[^>]*>\s*(.*?)</h[1-6]>`)
	element  = regexp.MustCompile(`(?s)</?([a-zA-Z][a-zA-Z0-9]*)(\s[^<>]*|/)?>`)
	indented = regexp.MustCompile(`(?m)^[ \t]+([^-*+\d \t])`)
)

// fromHTML turns the HTML in a page into Markdown as far as that has a form for
// it, and keeps the words of the rest.
func fromHTML(text string) string {
	if !element.MatchString(text) {
		return text
	}
	oneLine := func(inner string) string {
		return strings.Join(strings.Fields(element.ReplaceAllString(inner, " ")), " ")
	}
	replace := func(pattern *regexp.Regexp, with func(m []string) string) {
		text = pattern.ReplaceAllStringFunc(text, func(match string) string { return with(pattern.FindStringSubmatch(match)) })
	}
	replace(emphasis, func(m []string) string {
		mark := "*"
		if strings.ContainsAny(m[1][:1], "bBsS") {
			mark = "**"
		}
		if m[3] == "" {
			mark = ""
		}
		return m[2] + mark + m[3] + mark + m[4]
	})
	replace(anchor, func(m []string) string { return "[" + oneLine(m[3]) + "](" + m[1] + m[2] + ")" })
	replace(heading, func(m []string) string {
		return "\n\n" + strings.Repeat("#", max(int(m[1][0]-'0'), 2)) + " " + oneLine(m[2]) + "\n\n"
	})
	replace(element, func(m []string) string {
		switch {
		case strings.EqualFold(m[1], "li") && m[0][1] != '/':
			return "\n- "
		case markup.IsBreak(m[1]):
			return "\n\n"
		}
		return ""
	})
	return indented.ReplaceAllString(text, "$1") // or it would be code
}
