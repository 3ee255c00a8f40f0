// Package caption reads timed text, as WebVTT, SRT or the cues of an Islandora
// oral history, and writes it as clean WebVTT.
//
// It has its own parser because files that people have edited mix the habits
// of WebVTT and SRT, and must lose no words for it.
package caption

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A Cue is what one speaker says over a span of time.
type Cue struct {
	Start, End time.Duration
	Speaker    string // may be empty
	Text       string // plain and never empty; lines are parted by \n
}

// ErrNotTimed is returned for text that is not in a caption format. A WebVTT or
// cues file with no cues gets another error, since its notes are no transcript.
var ErrNotTimed = errors.New("the text has no timed cues")

var errNoCues = errors.New("the caption file holds no cues with text")

// Parse returns the cues of a caption file, in order of their start.
func Parse(data []byte) (cues []Cue, err error) {
	if len(data) > limit.TextBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB for captions", limit.TextBytes>>20)
	}
	switch xmltree.Root(data).Local {
	case "cues":
		cues, err = parseOralHistory(data)
	case "tt":
		err = errors.New("the captions are TTML, which is not read; save them as WebVTT or SRT")
	default:
		text, _ := charset.Decode(data)
		cues, err = parseLines(text)
	}
	if err != nil {
		return nil, err
	}
	if len(cues) == 0 {
		return nil, errNoCues
	}
	slices.SortStableFunc(cues, func(a, b Cue) int { return cmp.Compare(a.Start, b.Start) })
	return cues, nil
}

// clock matches seconds, with or without minutes and hours before them, and a fraction.
var clock = regexp.MustCompile(`^(?:(?:(\d{1,4}):)?(\d{1,4}):)?(\d{1,7})(?:[.,](\d+)|:(\d{3}))?$`)

// parseTime reads a time, to the nearest millisecond.
func parseTime(text string) (time.Duration, error) {
	m := clock.FindStringSubmatch(text)
	if m == nil {
		return 0, fmt.Errorf("%.40q is not a time such as 00:01:02.500", text)
	}
	var total time.Duration
	tenthsOfMillisecond := (m[4] + m[5] + "0000")[:4]
	units := [...]time.Duration{time.Hour, time.Minute, time.Second, time.Millisecond / 10}
	for i, digits := range [...]string{m[1], m[2], m[3], tenthsOfMillisecond} {
		n, _ := strconv.Atoi("0" + digits) // the pattern admits only a few digits
		total += time.Duration(n) * units[i]
	}
	total = total.Round(time.Millisecond)
	if total >= 10_000*time.Hour {
		return 0, fmt.Errorf("%.40q is later than any recording lasts", text)
	}
	return total, nil
}

// parseSpan reads the start and end of a cue.
func parseSpan(start, end string) (cue Cue, err error) {
	cue.Start, err = parseTime(start)
	if err != nil {
		return Cue{}, err
	}
	cue.End, err = parseTime(end)
	if err != nil {
		return Cue{}, err
	}
	if cue.End < cue.Start {
		return Cue{}, fmt.Errorf("the cue ends at %s, before it starts at %s", end, start)
	}
	return cue, nil
}

// among reports whether word is one of a list of words parted by spaces.
func among(word, list string) bool {
	return slices.Contains(strings.Fields(list), word)
}
