package caption

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

var (
	// timing matches a line that is meant to give a cue's times, well or badly.
	// Word processors turn the arrow's hyphens into a dash.
	timing = regexp.MustCompile(`^(-?\d+:\d[^\s>]*?)\s*(?:-{2,}|[-–—])>\s*(\S*)`)
	// aside matches the first line of a WebVTT block that is not for the audience.
	aside = regexp.MustCompile(`^(?:NOTE\b|STYLE$|REGION$|WEBVTT\b)`)

	lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")
)

// parseLines reads WebVTT and SRT. A cue runs from its times to the next cue's,
// so that a blank line too many or too few costs nothing.
func parseLines(text string) ([]Cue, error) {
	text = strings.TrimRight(text, "\x00\x1a")
	if strings.ContainsRune(text, 0) {
		return nil, errors.New("the file is not text")
	}
	text = lineEnds.Replace(text)
	webVTT := strings.HasPrefix(strings.TrimSpace(text), "WEBVTT")

	var (
		cues   []Cue
		open   *Cue     // the cue being read
		body   []string // the lines since its times
		number int
		block  string // the first line since a blank one
	)
	for line := range strings.SplitSeq(text, "\n") {
		number++
		line = strings.TrimSpace(line)
		if line == "" || block == "" {
			block = line
		}
		m := timing.FindStringSubmatch(line)
		if m == nil || open == nil && !webVTT && !strings.Contains(m[2], ":") {
			if open != nil {
				body = append(body, line)
			}
			continue
		}
		// This is a cue taken out on purpose or one that lacks a blank line: either guess could do harm.
		if webVTT && strings.HasPrefix(block, "NOTE") && aside.MatchString(block) {
			return nil, fmt.Errorf("line %d: a NOTE holds the times of a cue; delete them, or put a blank line before them", number)
		}
		next, err := parseSpan(m[1], m[2])
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
		if open != nil {
			cues = appendSpeech(cues, *open, spoken(withoutLabel(body, webVTT)))
		}
		open, body = &next, body[:0]
	}
	switch {
	case open != nil:
		return appendSpeech(cues, *open, spoken(body)), nil
	case webVTT:
		return nil, errNoCues
	}
	return nil, ErrNotTimed
}

// withoutLabel takes the next cue's number or name off the end of a cue's lines.
func withoutLabel(body []string, webVTT bool) []string {
	last := len(body) - 1
	for last >= 0 && body[last] == "" {
		last--
	}
	if last < 1 {
		return body
	}
	numeric := strings.Trim(body[last], "0123456789") == ""
	apart := body[last-1] == ""      // from this cue's text
	adjoining := last == len(body)-1 // the next cue's times
	if numeric && (apart || adjoining) || webVTT && apart && adjoining {
		return body[:last]
	}
	return body
}

// spoken joins a cue's lines, up to any note that follows them. A note is left
// out even where the WEBVTT line is missing.
func spoken(body []string) string {
	for i := 1; i < len(body); i++ {
		if body[i-1] == "" && aside.MatchString(body[i]) {
			body = body[:i]
		}
	}
	return strings.Join(body, "\n")
}
