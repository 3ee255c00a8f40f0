package mods

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// chapters reads the parts of a recording from PBCore, under a heading for each
// type of part.
func (r *record) chapters(root *xmltree.Node) {
	groups := map[string]*catalog.Range{}
	for _, document := range append(r.public(root, "extension"), r.public(root, "extension/pbcoreDescriptionDocument")...) {
		r.passOver(document, "pbcoreIdentifier", "pbcoreTitle", "pbcoreDescription")
		for _, part := range r.public(document, "pbcorePart") {
			start, timed := Seconds(part.Attr("startTime"))
			if !timed {
				continue
			}
			r.passOver(part, "pbcoreIdentifier")
			title := cmp.Or(join(" ", r.texts(part, "pbcoreTitle")...), join(" ", r.texts(part, "pbcoreDescription")...), part.Attr("startTime"))
			chapter := &catalog.Range{Title: title, Timed: true, Start: start}
			if end, ok := Seconds(part.Attr("endTime")); ok && end > start {
				chapter.End = end
			}
			heading := catalog.Label(cmp.Or(part.Attr("partTypeAnnotation"), part.Attr("partType"), "Chapters"))
			if groups[heading] == nil {
				groups[heading] = &catalog.Range{Title: heading}
				r.Chapters = append(r.Chapters, groups[heading])
			}
			groups[heading].Ranges = append(groups[heading].Ranges, chapter)
		}
	}
}

// Seconds reads a time written as seconds, as PT1M2.5S or as 1:02:03.5. A fourth
// part counts frames, and is ignored.
func Seconds(text string) (float64, bool) {
	if span, ok := strings.CutPrefix(text, "PT"); ok {
		d, err := time.ParseDuration(strings.ToLower(span))
		return max(d.Seconds(), 0), err == nil
	}
	total := 0.0
	parts := strings.Split(strings.ReplaceAll(text, ";", ":"), ":")
	for _, part := range parts[:min(len(parts), 3)] {
		number, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(number) || number < 0 || number > math.MaxInt32 {
			return 0, false
		}
		total = total*60 + number
	}
	return total, true
}
