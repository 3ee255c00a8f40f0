package search

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/valyala/fastjson"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/theme"
)

// putPassages adds the text inside a work, and returns its share of the index.
// Browsers cut snippets from these files, and segments are made from them, so
// they are all that is kept of a work's text, and they go when it does.
func (g *generator) putPassages(work *catalog.Work) *share {
	s := &share{Work: work}
	key := g.ContentKey(work)
	describe(work, func(l line) { s.recordSize += l.size() }, func(l line) {
		key = new(digest.Builder).Add(key).Text(l.label, l.text).Int(int(l.rank)).Sum()
	})
	if key.IsZero() {
		return s
	}
	s.textKey = new(digest.Builder).Add(key).Text(work.Slug).Sum()
	layOut(work, func(p passage) {
		if p.piece == len(s.pieces) {
			s.pieces = append(s.pieces, 0)
		}
		s.pieces[p.piece]++
		s.passages, s.textSize = s.passages+1, s.textSize+p.size
	})
	// They are laid out again, since all the passages of a repository would not fit in memory.
	text := sync.OnceValue(func() *workText { return textOf(work) })
	for n := range s.pieces {
		g.out.Put(address.SearchPassages(work.Slug, n), s.textKey, func(buffer *bytes.Buffer) error {
			w, t := jsonw.New(buffer).Open('['), text()
			for _, p := range t.pieces[n] {
				t.write(w, p)
			}
			w.Close(']')
			return nil
		})
	}
	return s
}

// A workText is the passages of a work, while its files are being made.
type workText struct {
	pieces map[int][]passage
	plain  map[*catalog.Text]func() string // each is fetched once
}

func textOf(work *catalog.Work) *workText {
	t := &workText{map[int][]passage{}, map[*catalog.Text]func() string{}}
	layOut(work, func(p passage) {
		p.excerpts = slices.Clone(p.excerpts)
		t.pieces[p.piece] = append(t.pieces[p.piece], p)
		for _, e := range p.excerpts {
			if e.view != nil && t.plain[e.view] == nil {
				t.plain[e.view] = sync.OnceValue(e.view.Plain)
			}
		}
	})
	return t
}

func (t *workText) fetch(e excerpt) string {
	whole := e.text
	if e.view != nil {
		whole = t.plain[e.view]() // which is empty if its file has gone since it was measured
	}
	return stretch(whole[min(e.from, len(whole)):min(e.to, len(whole))], e.at)
}

func (t *workText) write(w *jsonw.Writer, p passage) {
	w.Open('{').Number("pdf", float64(p.pdf))
	if p.page != nil {
		w.Text("page", p.page.Slug).Number("number", float64(p.page.Number))
		w.Text("title", theme.Shorten(p.page.Fields.First(catalog.Title), longestLabel))
		if image := theme.NewImage(address.Search, p.page.Thumbnail, address.ThumbnailSize); image != nil {
			w.Text("image", image.Link)
		}
	}
	jsonw.List(w, "lines", p.excerpts, func(e excerpt, w *jsonw.Writer) {
		if e.timed {
			w.Open('[').Float(e.seconds)
		} else {
			w.Open('[').String(e.label)
		}
		w.String(strings.ReplaceAll(t.fetch(e), "\n", " ")).Int(int64(e.rank)).Close(']')
	})
	w.Close('}')
}

// readPassages visits the lines of each passage of some works, as they were written.
func (g *generator) readPassages(works []*share, visit func([]line)) error {
	var parser fastjson.Parser // encoding/json takes about four times as long
	var err error
	for passages := range parallel.Ahead(works, func(work *share) (passages [][]line) {
		for n := 0; n < len(work.pieces) && err == nil; n++ {
			passages, err = g.appendPiece(passages, &parser, work, n)
		}
		return passages
	}) {
		for _, lines := range passages {
			visit(lines)
		}
	}
	return err
}

func (g *generator) appendPiece(passages [][]line, parser *fastjson.Parser, work *share, n int) ([][]line, error) {
	path := address.SearchPassages(work.Slug, n)
	data, err := g.out.Read(path)
	if err != nil {
		return nil, err
	}
	piece, err := parser.ParseBytes(data)
	if err != nil || len(piece.GetArray()) != work.pieces[n] {
		return nil, fmt.Errorf("%s is not as gen wrote it", path)
	}
	for _, p := range piece.GetArray() {
		var lines []line
		for _, l := range p.GetArray("lines") {
			timed := l.Exists("0") && l.Get("0").Type() == fastjson.TypeNumber
			lines = append(lines, line{text: string(l.GetStringBytes("1")), timed: timed, rank: rank(l.GetInt("2"))})
		}
		passages = append(passages, lines)
	}
	return passages, nil
}

// packPassageCounts packs how many passages each work has, which for most may be
// none. A count is doubled, and an odd number stands for a run of half as many zeros.
func packPassageCounts(shares []*share) string {
	var packed []byte
	zeros := 0
	for _, s := range shares {
		if s.passages == 0 {
			zeros++
			continue
		}
		if zeros > 0 {
			packed, zeros = pack(packed, 2*zeros+1), 0
		}
		packed = pack(packed, 2*s.passages)
	}
	return string(packed)
}
