// Package markup turns the HTML that catalogers leave in a field into plain text.
package markup

import (
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
)

var (
	entity = regexp.MustCompile(`&(#[0-9]+|#[xX][0-9a-fA-F]+|[a-zA-Z][a-zA-Z0-9]*);`)
	anchor = regexp.MustCompile(`(?is)<a\s[^<>]*?href\s*=\s*["']?([^"'\s<>]+)[^<>]*>([^<]*(?:</?[^aA<>/][^<>]*>[^<]*)*)</a\s*>`)

	// tag matches only HTML's own names, with only its kind of attribute,
	// since transcripts hold such things as <illegible> and <a word is lost>.
	tag = regexp.MustCompile(`(?i)</?(a|b|i|u|p|br|hr|em|strong|span|div|font|sup|sub|ul|ol|li|h[1-6]|blockquote|center|cite|small|big|img|table|tbody|tr|td|th)(\s+[\w-]+\s*=[^<>]*)?\s*/?>`)

	wrapped    = regexp.MustCompile(`([^\s])[ \t]*\n[ \t]+`)
	blankLines = regexp.MustCompile(`\n{3,}`)
)

// Plain returns a field's value as text: without markup, however often that was
// escaped, and with line breaks only where the cataloger put them.
func Plain(text string) string {
	// Once by the cataloger, once by the repository, and once by whatever saved it next.
	for range 3 {
		if strings.Contains(text, "&") {
			text = entity.ReplaceAllStringFunc(text, unescape)
		}
	}
	if strings.Contains(text, "\n") {
		text = wrapped.ReplaceAllString(text, "$1 ")
	}
	if strings.Contains(text, "<") {
		text = anchor.ReplaceAllStringFunc(text, func(a string) string {
			m := anchor.FindStringSubmatch(a)
			return Link(tag.ReplaceAllString(m[2], ""), m[1])
		})
		text = tag.ReplaceAllStringFunc(text, func(t string) string {
			if name := tag.FindStringSubmatch(t)[1]; IsBreak(name) {
				return "\n"
			} else if strings.EqualFold(name, "td") {
				return " "
			}
			return ""
		})
	}
	return tidy(text)
}

// unescape leaves alone what only begins as an entity does, such as "&notes;".
func unescape(entity string) string {
	if text := html.UnescapeString(entity); len(text) == 1 || !strings.HasSuffix(text, ";") {
		return text
	}
	return entity
}

// IsBreak reports whether an element of HTML starts a new line.
func IsBreak(element string) bool {
	return slices.Contains([]string{"br", "p", "hr", "div", "li", "tr", "blockquote", "h1", "h2", "h3", "h4", "h5", "h6"}, strings.ToLower(element))
}

// Link gives a link's words with its address, where that leads anywhere outside its repository.
func Link(words, href string) string {
	words, href = strings.TrimSpace(words), strings.TrimSpace(href)
	target, isMail := strings.CutPrefix(href, "mailto:")
	switch {
	case !isMail && !address.Remote(href), strings.Contains(words, target):
		return words
	case words == "":
		return target
	}
	return words + " (" + target + ")"
}

func tidy(text string) string {
	if !strings.ContainsAny(text, "\n\t") && !strings.Contains(text, "  ") {
		return strings.TrimSpace(text)
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.Join(strings.Fields(line), " ")
	}
	return blankLines.ReplaceAllString(strings.TrimSpace(strings.Join(lines, "\n")), "\n\n")
}

// bracketed matches whatever looks like a tag.
var bracketed = regexp.MustCompile(`</?[a-zA-Z][^<>]*>`)

// Holds reports whether a text is HTML of which [Plain] drops only the formatting.
// One with a picture, an unknown tag or a tag left open is taken to be about HTML.
func Holds(text string) bool {
	if !strings.Contains(text, "<") {
		return strings.Contains(text, "&") && slices.ContainsFunc(entity.FindAllString(text, -1), func(e string) bool { return unescape(e) != e })
	}
	open := 0
	for _, t := range bracketed.FindAllString(text, -1) {
		switch m := tag.FindStringSubmatch(t); {
		case m == nil || strings.EqualFold(m[1], "img"):
			return false
		case IsBreak(m[1]):
		case t[1] == '/':
			open--
		default:
			open++
		}
	}
	return open == 0 && tag.MatchString(text)
}
