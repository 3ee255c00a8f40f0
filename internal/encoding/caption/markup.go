package caption

import (
	"html"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var (
	// markup matches the tags of WebVTT, the HTML and positioning codes met in
	// SRT, and nothing else: "<inaudible>" and "a < b" are someone's words.
	markup = regexp.MustCompile(`(?i)<(/?(?:v|lang))(?:\.[^\s<>]*)?(?:\s([^<>]*))?>` +
		`|</?(a|b|br|c|div|em|font|i|p|rt|ruby|s|span|strong|sub|sup|u)(?:\.[^\s<>]*)?(?:\s+[\w-]+\s*=[^<>]*)?\s*/?>` +
		`|<\d+:[\d:.]+>|\{\\[^{}]*\}`)
	entity = regexp.MustCompile(`&#?\w+;`)
)

// appendSpeech appends marked-up text as a cue for each voice in it. The given
// cue supplies the times, and the speaker outside any voice tag.
func appendSpeech(cues []Cue, cue Cue, text string) []Cue {
	var said strings.Builder
	speaker := cue.Speaker
	flush := func() {
		if words := plain(said.String()); words != "" {
			name := strings.ReplaceAll(plain(speaker), "\n", " ")
			cues = append(cues, Cue{Start: cue.Start, End: cue.End, Speaker: name, Text: words})
		}
		said.Reset()
	}
	for {
		m := markup.FindStringSubmatchIndex(text)
		if m == nil {
			break
		}
		group := func(n int) string { return text[max(m[2*n], 0):max(m[2*n+1], 0)] }
		said.WriteString(text[:m[0]])
		switch strings.ToLower(group(1) + group(3)) {
		case "v":
			flush()
			speaker = group(2)
		case "/v":
			flush()
			speaker = cue.Speaker
		case "br", "p", "div":
			said.WriteByte('\n')
		}
		text = text[m[1]:]
	}
	said.WriteString(text)
	flush()
	return cues
}

// plain resolves entities and tidies the text.
func plain(text string) string {
	return tidy(entity.ReplaceAllStringFunc(text, html.UnescapeString))
}

// tidy returns text in NFC with no control characters, runs of space or blank lines.
func tidy(text string) string {
	var lines []string
	for line := range strings.Lines(text) {
		words := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' })
		if len(words) > 0 {
			lines = append(lines, strings.Join(words, " "))
		}
	}
	return norm.NFC.String(strings.Join(lines, "\n"))
}
