package search

import (
	"bytes"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/theme"
)

const (
	// recordPieceSize, in bytes, lets every hit on a page of results lie in a piece of its own.
	recordPieceSize = 7600

	// parentsNamed is how many of the compounds that hold it a part's hit names.
	parentsNamed = 3

	longestLabel = 80
)

// worksPerPiece returns a power of two, which seldom changes, so that an edit
// leaves the other pieces as they are.
func worksPerPiece(shares []*share) int {
	const cardSize, imageSize = 120, 80
	total, works := 0, 2
	for _, s := range shares {
		total += s.recordSize + cardSize
		if s.Thumbnail != nil {
			total += imageSize
		}
	}
	for 2*works*total <= recordPieceSize*len(shares) {
		works *= 2
	}
	return works
}

// putRecords adds what a hit shows of each work in a segment.
func (g *generator) putRecords(segment string, run []*share, perPiece int) {
	for n, piece := range slices.Collect(slices.Chunk(run, perPiece)) {
		g.out.Put(address.SearchWorks(segment, n), g.keyOf(piece), func(buffer *bytes.Buffer) error {
			w := jsonw.New(buffer).Open('[')
			for _, work := range piece {
				g.writeRecord(w, work)
			}
			w.Close(']')
			return nil
		})
	}
}

func (g *generator) writeRecord(w *jsonw.Writer, work *share) {
	card := g.Theme.Card(address.Search, work.Work)
	card.WriteMembers(w.Open('{').Text("slug", work.Slug))
	jsonw.List(w, "parents", work.Parents[:min(len(work.Parents), parentsNamed)], func(parent *catalog.Work, w *jsonw.Writer) {
		w.Open('{').Text("link", address.Link(address.Search, address.Work(parent.Slug)))
		w.Text("title", theme.Shorten(parent.Title(), longestLabel)).Close('}')
	})
	w.Key("lines").Open('[')
	describe(work.Work, func(l line) {
		if l.text != card.Title {
			w.Strings(l.label, l.text)
		}
	}, func(line) {})
	w.Close(']')
	var counts []byte
	for _, count := range work.pieces {
		counts = pack(counts, count)
	}
	w.Text("pieces", string(counts)).Close('}')
}
