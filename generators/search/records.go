package search

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

const (
	// pieceSize, in bytes, lets every hit on a page of results lie in a piece of its own.
	pieceSize = 7600

	// parentsNamed is how many of the compounds that hold it a part's hit names.
	parentsNamed = 3

	longestLabel = 80
)

// A layout is how much text the works have, which settles the numbers of the entries.
type layout struct {
	passages      []int // of each work
	worksPerPiece int
}

func layOut(works []*catalog.Work) layout {
	const cardSize, imageSize = 120, 80
	lay := layout{passages: make([]int, len(works)), worksPerPiece: 2}
	var t text
	total := 0
	for i, work := range works {
		t.read(work)
		lay.passages[i] = len(t.passages)
		total += t.record.size + cardSize
		if work.Thumbnail != nil {
			total += imageSize
		}
	}
	// A power of two seldom changes, so an edit leaves the other pieces as they are.
	for 2*lay.worksPerPiece*total <= pieceSize*len(works) {
		lay.worksPerPiece *= 2
	}
	return lay
}

// firstPassage returns the entry at which the passages of the nth work start.
func (lay layout) firstPassage(n int) int {
	entry := len(lay.passages)
	for _, count := range lay.passages[:n] {
		entry += count
	}
	return entry
}

func (lay layout) entries() int { return lay.firstPassage(len(lay.passages)) }

// putRecords adds what a hit shows of each work.
func putRecords(site *generators.Site, out output.Sink, lay layout) {
	for piece, works := range slices.Collect(slices.Chunk(site.Works(), lay.worksPerPiece)) {
		out.Put(address.SearchWorks(piece), site.KeyOf(works), func(buffer *bytes.Buffer) error {
			w := jsonw.New(buffer).Open('[')
			var t text
			for _, work := range works {
				t.read(work)
				writeRecord(w, site.Theme, work, &t)
			}
			w.Close(']')
			return nil
		})
	}
}

func writeRecord(w *jsonw.Writer, th *theme.Theme, work *catalog.Work, t *text) {
	card := th.Card(address.Search, work)
	card.WriteMembers(w.Open('{').Text("slug", work.Slug))
	jsonw.List(w, "parents", work.Parents[:min(len(work.Parents), parentsNamed)], func(parent *catalog.Work, w *jsonw.Writer) {
		w.Open('{').Text("link", address.Link(address.Search, address.Work(parent.Slug)))
		w.Text("title", theme.Shorten(parent.Title(), longestLabel)).Close('}')
	})
	jsonw.List(w, "lines", t.record.lines, func(l line, w *jsonw.Writer) {
		if l.text != card.Title {
			l.write(w)
		}
	})
	var counts []byte
	for _, piece := range t.pieces() {
		counts = pack(counts, len(piece))
	}
	w.Text("pieces", string(counts)).Close('}')
}

// putPassages adds the text inside each work, from which snippets are cut.
func putPassages(site *generators.Site, out output.Sink, lay layout) {
	for i, work := range site.Works() {
		if lay.passages[i] == 0 {
			continue
		}
		var t text
		t.read(work)
		for n, piece := range t.pieces() {
			putPiece(out, address.SearchPassages(work.Slug, n), site.Key(&work.Item), piece)
		}
	}
}

func putPiece(out output.Sink, path string, key digest.Sum, passages []passage) {
	out.Put(path, key, func(buffer *bytes.Buffer) error {
		w := jsonw.New(buffer).Open('[')
		for _, p := range passages {
			w.Open('{').Number("pdf", float64(p.pdf))
			if p.page != nil {
				w.Text("page", p.page.Slug).Number("number", float64(p.page.Number))
				w.Text("title", theme.Shorten(p.page.Fields.First(catalog.Title), longestLabel))
				if image := theme.NewImage(address.Search, p.page.Thumbnail, address.ThumbnailSize); image != nil {
					w.Text("image", image.Link)
				}
			}
			jsonw.List(w, "lines", p.lines, line.write)
			w.Close('}')
		}
		w.Close(']')
		return nil
	})
}
