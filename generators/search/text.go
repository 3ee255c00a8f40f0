package search

import (
	"strings"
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
	pageMarkup       = 150 // and to a passage: the slug, label and picture of its page
)

// A line is one value, cue or run of text.
type line struct {
	text    string
	label   string  // of its field, if it has one
	seconds float64 // at which it is said, if it is timed
	timed   bool
	rank    rank
}

func (l line) size() int { return len(l.text) + len(l.label) + lineMarkup }

// An excerpt is the part of a line that is in one passage. Passages are laid
// out by size, so a view's text need not be fetched unless a file is to be made of it.
type excerpt struct {
	line
	view     *catalog.Text // stands in for the line's text, unless it is nil
	from, to int           // the bytes of that text which are the line
	at       int           // where among those the excerpt starts
}

func (e excerpt) length() int { return min(e.to-e.from-e.at, passageSize) }

func (e excerpt) size() int { return e.length() + len(e.label) + lineMarkup }

// A passage is excerpts that lie together inside a work.
type passage struct {
	piece    int           // the file that holds it, among the work's
	page     *catalog.Page // nil for what is on no page
	pdf      int           // the page of a PDF that it is on, or 0
	excerpts []excerpt
	size     int
}

func (p *passage) add(e excerpt) { p.excerpts, p.size = append(p.excerpts, e), p.size+e.size() }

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

// A layout fills one passage after another.
type layout struct {
	passage
	filled int // bytes in its piece before it
	visit  func(passage)
}

// layOut visits the passages of a work: the rest of its fields, and what is in
// its files and on its pages. Their excerpts are good only until visit returns.
func layOut(work *catalog.Work, visit func(passage)) {
	t := &layout{visit: visit}
	describe(work, func(line) {}, func(l line) { t.addText(nil, l) })
	t.addViews(nil, work.Views)
	for _, page := range work.Pages {
		eachValue(page.Fields, func(l line) {
			l.rank = min(l.rank, inHeading)
			t.addText(page, l)
		})
		t.addViews(page, page.Views)
	}
	t.endPassage()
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

func (t *layout) addViews(page *catalog.Page, views []*catalog.View) {
	for _, view := range views {
		t.addPlain(page, &view.Text)
		for _, track := range view.Tracks {
			for _, cue := range track.Cues() {
				t.addText(page, line{text: cue.Text, seconds: cue.Start, timed: true, rank: inText})
			}
		}
	}
}

// addPlain adds a view's text, with each page of a PDF in passages of its own.
func (t *layout) addPlain(page *catalog.Page, text *catalog.Text) {
	e := excerpt{line: line{rank: inText}, view: text}
	for i, end := range text.PageEnds {
		e.from, e.to = e.to, end
		t.addStretches(page, i+1, e)
	}
	e.from, e.to = e.to, text.Size
	t.addStretches(page, 0, e)
}

func (t *layout) addText(page *catalog.Page, l line) {
	t.addStretches(page, 0, excerpt{line: l, to: len(l.text)})
}

// addStretches adds as many excerpts as a line needs. A passage that goes on
// with speech starts with the cue before, which a phrase may start in.
func (t *layout) addStretches(page *catalog.Page, pdf int, e excerpt) {
	for ; e.at < e.to-e.from; e.at += passageSize {
		if t.page != page || t.pdf != pdf {
			t.endPassage()
			t.page, t.pdf = page, pdf
		} else if t.size >= passageSize {
			cue := t.excerpts[len(t.excerpts)-1]
			t.endPassage()
			if cue.timed && cue.length() <= overlap {
				t.add(cue)
			}
		}
		t.add(e)
	}
}

func (t *layout) endPassage() {
	if t.size == 0 {
		return
	}
	t.visit(t.passage)
	t.filled += t.size + pageMarkup
	if t.filled >= passagePieceSize {
		t.piece, t.filled = t.piece+1, 0
	}
	t.excerpts, t.size = t.excerpts[:0], 0
}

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
