package mods

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/date"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

var dateElements = []element{
	{"dateCreated", "Date created", catalog.Created},
	{"dateIssued", "Date issued", catalog.Issued},
	{"dateOther", "Date", catalog.Date},
	{"copyrightDate", "Copyright date", "dateCopyrighted"},
	{"dateCaptured", "Date captured", ""},
	{"dateValid", "Date valid", "valid"},
	{"dateModified", "Date modified", "modified"},
	{"displayDate", "Date as written", ""},
}

// A when is one date or range.
type when struct {
	text    string
	encoded bool          // written for machines
	edtf    string        // the text as it was, if it is in that format
	from    *xmltree.Node // its first element
	span    date.Span     // zero if it is not understood
}

func (r *record) dates(root *xmltree.Node) {
	for _, e := range dateElements {
		path := "originInfo/" + e.path
		var typed, encoded []when
		for _, w := range r.joinPoints(r.public(root, path)) {
			w.span, _ = date.Parse(w.text)
			switch {
			case strings.Contains(spelling.Key(w.from.Attr("type")+displayLabel(w.from)), "embargo"):
				// It is no date of the work, and under this name one to come withholds it.
				r.add(slot{name: "embargo"}.as(w.from), catalog.Value{Text: w.text})
			case w.encoded:
				encoded = append(encoded, w)
			default:
				typed = append(typed, w)
			}
		}
		s := slot{name: e.path, label: e.label, term: e.term, path: path, within: "date"}
		for _, w := range typed {
			if w.span.IsZero() && len(encoded) > 0 {
				// The encoded date is then the one to sort by.
				r.add(slot{name: e.path, label: "Date as written", within: "date", usual: e.label, qualifier: w.from.Attr("type")}, catalog.Value{Text: w.text})
			} else {
				r.add(s.as(w.from), catalog.Value{Text: w.text, EDTF: w.edtfAmong(encoded)})
			}
		}
		for i, w := range encoded {
			if !slices.ContainsFunc(typed, w.overlaps) && !slices.ContainsFunc(encoded[:i], w.repeats) {
				r.add(s.as(w.from), catalog.Value{Text: w.text, EDTF: cmp.Or(w.edtf, w.edtfAmong(encoded))})
			}
		}
	}
}

// edtfAmong returns the first of some dates that gives this one as EDTF, or "".
func (w when) edtfAmong(encoded []when) string {
	for _, other := range encoded {
		if other.edtf != "" && (w.encoded && w.repeats(other) || !w.encoded && w.overlaps(other)) {
			return other.edtf
		}
	}
	return ""
}

// repeats reports whether a date is another in a second encoding.
func (w when) repeats(other when) bool {
	return !w.span.IsZero() && w.span == other.span && w.from.Attr("type") == other.from.Attr("type")
}

func (w when) overlaps(other when) bool {
	return !w.span.IsZero() && !other.span.IsZero() && !w.span.Last.Before(other.span.First) && !other.span.Last.Before(w.span.First)
}

// joinPoints returns the dates of elements, with each start and the end that
// follows it as one range. Forms mark a single date as a start, so one with no
// end is not taken for an open range.
func (r *record) joinPoints(nodes []*xmltree.Node) []when {
	var dates []when
	start := -1
	for _, n := range nodes {
		text, point := r.text(n), n.Attr("point")
		switch {
		case text == "":
		case point == "end" && start >= 0:
			if text == "9999" {
				dates[start].extend("..", "..")
			} else if text != r.text(dates[start].from) {
				dates[start].extend(qualify(text, n), text)
			}
			start = -1
		default:
			if point == "start" {
				start = len(dates)
			}
			w := when{text: qualify(text, n), encoded: cmp.Or(point, n.Attr("encoding")) != "", from: n}
			if n.Attr("encoding") == "edtf" {
				w.edtf = text
			}
			dates = append(dates, w)
		}
	}
	return dates
}

// extend makes a date the start of a range.
func (w *when) extend(end, edtf string) {
	w.text += "/" + end
	if w.edtf != "" {
		w.edtf += "/" + edtf
	}
}

// qualify writes into a date of digits alone the doubt that an attribute gives it.
func qualify(text string, n *xmltree.Node) string {
	if strings.Trim(text, "0123456789-") != "" {
		return text
	}
	switch n.Attr("qualifier") {
	case "approximate":
		return "ca. " + text
	case "questionable":
		return text + "?"
	}
	return text
}
