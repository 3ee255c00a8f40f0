package search

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// Sizes of text, in bytes. A hit costs a browser one record and one piece of passages.
const (
	recordSize       = 3000
	passageSize      = 3000
	passagePieceSize = 7000
	overlap          = 120 // of two stretches of one text, so that no shorter phrase is cut in both
	lineMarkup       = 8   // what JSON adds to a line
)

// A line is one value, cue or run of text.
type line struct {
	text    string
	label   string  // of its field, if it has one
	seconds float64 // at which it is said, if it is timed
	timed   bool
	rank    rank

	// A passage is laid out from the sizes of its lines, so that their text
	// need not be fetched unless a file is to be made of it.
	fetch  func() string // stands in for text, in a passage
	length int           // about that of what fetch returns
}

func (l line) size() int { return len(l.text) + l.length + len(l.label) + lineMarkup }

// A passage is lines that lie together inside a work.
type passage struct {
	page  *catalog.Page // nil for what is on no page
	pdf   int           // the page of a PDF that it is on, or 0
	lines []line
	size  int
}

// A text is all that a work can be found by beyond its record.
type text []passage

// describe visits a work's own fields: those that fit in its record, and the rest.
func describe(work *catalog.Work, record, rest func(line)) {
	room := recordSize
	visit := func(l line) {
		if l.size() <= room {
			room -= l.size()
			record(l)
		} else {
			rest(l)
		}
	}
	if work.Fields.First(catalog.Title, catalog.Alternative) == "" {
		visit(line{text: work.Title(), rank: inTitle})
	}
	eachValue(work.Fields, visit)
}

// textOf returns the rest of a work's fields, and what is in its files and on its pages.
func textOf(work *catalog.Work) (t text) {
	describe(work, func(line) {}, func(l line) { t.addText(nil, l) })
	t.addViews(nil, work.Views)
	for _, page := range work.Pages {
		eachValue(page.Fields, func(l line) {
			l.rank = min(l.rank, inHeading)
			t.addText(page, l)
		})
		t.addViews(page, page.Views)
	}
	return t
}

// eachValue visits what is searched of some fields.
func eachValue(fields catalog.Fields, visit func(line)) {
	for _, field := range fields {
		l := line{label: field.Label, rank: inText}
		switch field.Term {
		case catalog.Coordinates, catalog.Latitude, catalog.Longitude:
			continue
		case catalog.Title, catalog.Alternative:
			l.rank = inTitle
		case catalog.Creator, catalog.Contributor, catalog.Subject, catalog.Spatial:
			l.rank = inHeading
		}
		for _, value := range field.Values {
			l.text = value.Text
			if !field.Unsearched && !isRightsURI(field, value) {
				visit(l)
			}
		}
	}
}

// isRightsURI reports whether a value is one that readers see as a badge.
func isRightsURI(field catalog.Field, value catalog.Value) bool {
	return field.Element() == catalog.Rights && address.OnlyRemote(value.Text)
}

func (t *text) addViews(page *catalog.Page, views []*catalog.View) {
	for _, view := range views {
		if view.Text.Size > 0 {
			t.addPlain(page, view.Text)
		}
		for _, track := range view.Tracks {
			for _, cue := range track.Cues() {
				t.addText(page, line{text: cue.Text, seconds: cue.Start, timed: true, rank: inText})
			}
		}
	}
}

// addPlain adds a view's text, with each page of a PDF in passages of its own.
func (t *text) addPlain(page *catalog.Page, text catalog.Text) {
	plain, start := sync.OnceValue(text.Plain), 0
	add := func(pdf, from, to int) {
		t.addStretches(page, pdf, line{rank: inText}, to-from, func() string {
			whole := plain() // which is empty if its file has gone since it was measured
			return whole[min(from, len(whole)):min(to, len(whole))]
		})
	}
	for i, end := range text.PageEnds {
		add(i+1, start, end)
		start = end
	}
	add(0, start, text.Size)
}

// addText adds a line of any length to the passages.
func (t *text) addText(page *catalog.Page, l line) {
	whole := l.text
	l.text = ""
	t.addStretches(page, 0, l, len(whole), func() string { return whole })
}

// addStretches adds a line like l for each stretch of a text of the given size.
func (t *text) addStretches(page *catalog.Page, pdf int, l line, size int, whole func() string) {
	for at := 0; at < size; at += passageSize {
		l.length, l.fetch = min(size-at, passageSize), func() string { return stretch(whole(), at) }
		t.roomAt(page, pdf).add(l)
	}
}

// roomAt returns the passage for the next line at a place. One that goes on with
// speech starts with the cue before, which a phrase may start in.
func (t *text) roomAt(page *catalog.Page, pdf int) *passage {
	next := passage{page: page, pdf: pdf}
	if len(*t) > 0 {
		last := &(*t)[len(*t)-1]
		if last.page == page && last.pdf == pdf {
			if last.size < passageSize {
				return last
			}
			if cue := last.lines[len(last.lines)-1]; cue.timed && cue.length <= overlap {
				next.add(cue)
			}
		}
	}
	*t = append(*t, next)
	return &(*t)[len(*t)-1]
}

func (p *passage) add(l line) { p.lines, p.size = append(p.lines, l), p.size+l.size() }

// stretch returns about passageSize bytes of a text, from a little before a multiple of that.
func stretch(text string, at int) string {
	return text[cut(text, at-overlap):cut(text, at+passageSize)]
}

// cut returns a place at or before the one given that is between words, or where
// there are no spaces, between characters.
func cut(text string, at int) int {
	if at <= 0 || at >= len(text) {
		return min(max(at, 0), len(text))
	}
	from := at - passageSize/2
	if space := strings.LastIndexAny(text[from:at], " \n"); space >= 0 {
		return from + space
	}
	for least := at - utf8.UTFMax; at > least && !utf8.RuneStart(text[at]); {
		at--
	}
	return at
}

// pieces groups the passages into the files that hold them.
func (t text) pieces() [][]passage {
	const pageMarkup = 150 // its slug, label and picture
	var pieces [][]passage
	start, size := 0, 0
	for i, p := range t {
		size += p.size + pageMarkup
		if size >= passagePieceSize || i == len(t)-1 {
			pieces, start, size = append(pieces, t[start:i+1]), i+1, 0
		}
	}
	return pieces
}
