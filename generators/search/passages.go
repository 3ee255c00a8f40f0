package search

import (
	"bytes"
	"fmt"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/theme"
	"github.com/valyala/fastjson"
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
	t := textOf(work)
	s.passages, s.textKey = len(t), new(digest.Builder).Add(key).Text(work.Slug).Sum()
	for _, p := range t {
		s.textSize += p.size
	}
	// They are laid out again, since all the passages of a repository would not fit in memory.
	pieces := sync.OnceValue(func() [][]passage { return textOf(work).pieces() })
	for n, piece := range t.pieces() {
		s.pieces = append(s.pieces, len(piece))
		g.out.Put(address.SearchPassages(work.Slug, n), s.textKey, func(buffer *bytes.Buffer) error {
			w := jsonw.New(buffer).Open('[')
			if all := pieces(); n < len(all) { // or else fetching captions has failed, and ended the build
				for _, p := range all[n] {
					p.write(w)
				}
			}
			w.Close(']')
			return nil
		})
	}
	return s
}

func (p passage) write(w *jsonw.Writer) {
	w.Open('{').Number("pdf", float64(p.pdf))
	if p.page != nil {
		w.Text("page", p.page.Slug).Number("number", float64(p.page.Number))
		w.Text("title", theme.Shorten(p.page.Fields.First(catalog.Title), longestLabel))
		if image := theme.NewImage(address.Search, p.page.Thumbnail, address.ThumbnailSize); image != nil {
			w.Text("image", image.Link)
		}
	}
	jsonw.List(w, "lines", p.lines, func(l line, w *jsonw.Writer) {
		if l.timed {
			w.Open('[').Float(l.seconds)
		} else {
			w.Open('[').String(l.label)
		}
		w.String(strings.ReplaceAll(l.fetch(), "\n", " ")).Int(int64(l.rank)).Close(']')
	})
	w.Close('}')
}

// readPassages visits the lines of each passage of some works, as they were written.
func (g *generator) readPassages(works []*share, visit func([]line)) error {
	var parser fastjson.Parser // encoding/json takes ten times as long, which is a sixth of an edit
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
