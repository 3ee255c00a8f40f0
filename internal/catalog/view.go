package catalog

import (
	"iter"
	"strings"

	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A View is one thing to look at or play: a canvas in a manifest, and what
// the viewer on a work's page shows at one time.
type View struct {
	// Kind is KindImage, KindAudio, KindVideo or KindPDF; or KindRecord for
	// text whose picture or recording is elsewhere, absent or withheld.
	Kind    Kind
	File    *File    // nil for KindRecord
	Picture *Picture // the image, a PDF's first page, or a still for a player; may be nil
	Tracks  []Track  // one for each language
	Text    Text
}

// A Picture is an image that a browser can show.
type Picture struct {
	Key           string // names its tiles in the site; "" when it is on another host
	URL           string // of the whole image on another host
	Service       string // of an IIIF image service on another host
	Width, Height int    // 0 when it is on another host and they are not stated
	TileSize      int    // 0 for the default
}

// Pyramid names the files of a picture that is in the site.
func (p *Picture) Pyramid() pyramid.Pyramid {
	return pyramid.Pyramid{Width: p.Width, Height: p.Height, Tile: p.TileSize}
}

// A Track is the captions of a recording in one language.
type Track struct {
	File *File // WebVTT
	// Cues fetches them at each use, as [Text] does. There are none when the file is on another host.
	Cues func() []Cue
}

// A Cue is what is said during a stretch of a recording.
type Cue struct {
	Start, End    float64 // seconds
	Speaker, Text string
}

// Text is what is written on a page or said in a recording, without times. An
// archive's text may be more than memory holds, so it is fetched at each use:
// ask for it only while a file is being made.
type Text struct {
	Size  int           // bytes in Plain
	Lines func() []Line // where OCR found each line; nil if it placed none
	Files []*File       // what it was read from

	Machine  bool  // gen had it recognised, and no one has checked it
	PageEnds []int // in the text of a PDF, the byte of Plain at which each page ends

	plain func() string
}

// Plain returns the text. Lines end with \n, and a blank line parts paragraphs.
func (t Text) Plain() string {
	if t.plain == nil {
		return ""
	}
	return t.plain()
}

// Pages yields the text of each page of a PDF that has any, with its number
// from 1. Text that is on no such page comes last, with the number 0.
func (t Text) Pages() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		plain, start := t.Plain(), 0
		for i, end := range t.PageEnds {
			if page := strings.TrimSpace(plain[start:end]); page != "" && !yield(i+1, page) {
				return
			}
			start = end
		}
		if rest := strings.TrimSpace(plain[start:]); rest != "" {
			yield(0, rest)
		}
	}
}

// Append adds paragraphs of so many bytes, which fetch supplies.
func (t *Text) Append(size int, fetch func() string) {
	const gap = "\n\n"
	switch before := t.plain; {
	case size == 0:
	case before == nil:
		t.Size, t.plain = size, fetch
	default:
		t.Size, t.plain = t.Size+len(gap)+size, func() string { return before() + gap + fetch() }
	}
}

// A Line is a line of text and its place on the picture, in pixels.
type Line struct {
	Text       string
	X, Y, W, H int
}
