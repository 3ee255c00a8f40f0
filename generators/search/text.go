package search

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// Sizes of text, in bytes. A hit costs a browser one record and one passage.
const (
	recordSize  = 3000
	passageSize = 3000
	lineMarkup  = 8 // what JSON adds to a line
)

// A line is one value, cue or run of text.
type line struct {
	text  string
	label string // of its field, if it has one
	cue   *catalog.Cue
	rank  rank

	// A passage is laid out from the sizes of its lines, so that their text
	// need not be fetched unless a file is to be made of it.
	fetch  func() string // stands in for text, if not nil
	length int           // about that of what fetch returns
}

func (l line) content() string {
	if l.fetch != nil {
		return l.fetch()
	}
	return l.text
}

func (l line) size() int { return len(l.text) + l.length + len(l.label) + lineMarkup }

// write gives the line as a pair: its label or its time, and its text.
func (l line) write(w *jsonw.Writer) {
	w.Open('[')
	if l.cue != nil {
		w.Float(l.cue.Start)
	} else {
		w.String(l.label)
	}
	w.String(l.content()).Close(']')
}

// A passage is lines that lie together inside a work.
type passage struct {
	page  *catalog.Page // nil for what is on no page
	pdf   int           // the page of a PDF that it is on, or 0
	lines []line
	size  int
}

// A text is all that a work can be found by.
type text struct {
	record   passage // its own fields, as far as they fit
	passages []passage
}

// read replaces the text with that of a work, and reuses its memory.
func (t *text) read(work *catalog.Work) {
	t.record, t.passages = passage{lines: t.record.lines[:0]}, t.passages[:0]
	if work.Fields.First(catalog.Title, catalog.Alternative) == "" {
		t.record.add(line{text: work.Title(), rank: inTitle})
	}
	eachValue(work.Fields, func(l line) {
		if l.size() <= recordSize-t.record.size {
			t.record.add(l)
		} else {
			t.addText(nil, l)
		}
	})
	t.addViews(nil, work.Views)
	for _, page := range work.Pages {
		eachValue(page.Fields, func(l line) {
			l.rank = min(l.rank, inHeading)
			t.addText(page, l)
		})
		t.addViews(page, page.Views)
	}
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
			cues := track.Cues()
			for i := range cues {
				cue := &cues[i]
				t.addText(page, line{text: cue.Text, cue: cue, rank: inText})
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
		last := len(t.passages) - 1
		if last < 0 || t.passages[last].page != page || t.passages[last].pdf != pdf || t.passages[last].size >= passageSize {
			t.passages, last = append(t.passages, passage{page: page, pdf: pdf}), last+1
		}
		t.passages[last].add(l)
	}
}

func (p *passage) add(l line) { p.lines, p.size = append(p.lines, l), p.size+l.size() }

// stretch returns about passageSize bytes of a text, from about a multiple of that.
func stretch(text string, at int) string {
	_, start := cut(text, at)
	end, _ := cut(text, at+passageSize)
	return text[start:end]
}

// cut parts a text between words, at or before a place. Where there are no spaces
// both halves keep the character at the cut, so that no pair of characters is lost.
func cut(text string, at int) (end, start int) {
	if at == 0 || at >= len(text) {
		return min(at, len(text)), min(at, len(text))
	}
	from := at - passageSize/2
	if space := strings.LastIndexAny(text[from:at], " \n"); space >= 0 {
		return from + space, from + space + 1
	}
	end = at
	for end > at-utf8.UTFMax && !utf8.RuneStart(text[end]) {
		end--
	}
	_, size := utf8.DecodeLastRuneInString(text[:end])
	return end, end - size
}

// pieces groups the passages into the files that hold them.
func (t *text) pieces() [][]passage {
	const pageMarkup = 150 // its slug, label and picture
	var pieces [][]passage
	start, size := 0, 0
	for i, p := range t.passages {
		size += p.size + pageMarkup
		if size >= passageSize || i == len(t.passages)-1 {
			pieces, start, size = append(pieces, t.passages[start:i+1]), i+1, 0
		}
	}
	return pieces
}
