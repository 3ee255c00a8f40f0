package media

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// slowTiles is raised when much was tiled without libjpeg-turbo.
var slowTiles = finding.Notice("slow-tiles", "install libjpeg-turbo")

// manyPixels is about ten seconds of tiling with the standard library.
const manyPixels = 200_000_000

// A Shard is one machine's share of the images. The zero value is all of them.
type Shard struct {
	Index, Count int // Index counts from 1
}

// ParseShard reads a shard written as I/N.
func ParseShard(text string) (Shard, error) {
	i, n, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(i)
	count, countErr := strconv.Atoi(n)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return Shard{}, errors.New("write it as I/N, with I from 1 to N")
	}
	return Shard{index, count}, nil
}

// holds shares images out by their keys, on which all machines agree.
func (s Shard) holds(key digest.Sum) bool {
	return s.Count == 0 || binary.BigEndian.Uint64(key[:])%uint64(s.Count) == uint64(s.Index-1)
}

var errOtherShard = errors.New("another shard makes it")

// factsName is the file, written last, in which a bundle describes itself. It
// lets a build adopt tiles from anywhere without reading their source.
const factsName = "facts.json"

type facts struct {
	Width  int    `json:"width"`
	Height int    `json:"height"`
	Size   int64  `json:"size"`           // of the full image
	SHA256 string `json:"sha256"`         // of the full image
	Text   string `json:"text,omitempty"` // of the PDF whose first page this is
	More   bool   `json:"more,omitempty"` // the source is a TIFF with further pages

	PageEnds []int        `json:"page_ends,omitempty"` // in Text
	TileSize int          `json:"tile_size,omitempty"`
	Source   pyramid.Size `json:"source,omitzero"` // of the picture, if it was reduced
}

func factsOf(h tiles.Header) facts {
	f := facts{Width: h.Width, Height: h.Height, More: h.MorePages}
	if h.TileSize() != pyramid.DefaultTileSize {
		f.TileSize = h.Tile
	}
	if h.Source != h.Level(1) {
		f.Source = h.Source
	}
	return f
}

// sound reports whether facts that were read from a site can be used. Those of
// a PDF lack its pages' ends if an early release wrote them.
func (f facts) sound() bool {
	ends := append([]int{0}, f.PageEnds...)
	return f.Width > 0 && f.Height > 0 && f.TileSize >= 0 && slices.IsSorted(ends) && ends[len(ends)-1] == len(f.Text)
}

func (f facts) pyramid() pyramid.Pyramid {
	return pyramid.Pyramid{Width: f.Width, Height: f.Height, Tile: f.TileSize}
}

// A bundle is the tiles of one picture.
type bundle struct {
	facts
	key string
	dir string // on this machine; "" in a dry run
}

func (b *bundle) picture() *catalog.Picture {
	return &catalog.Picture{Key: b.key, Width: b.Width, Height: b.Height, TileSize: b.TileSize}
}

// A recipe says how a bundle comes from a file.
type recipe struct {
	name  string
	make  func(source, dir string) (facts, error) // returns all but the facts of the full image
	probe func(source string) (facts, error)      // stands in for make in a dry run
}

// bundle returns the tiles that a recipe makes of a file. They are made once,
// however many works show them, and only if the site lacks them.
func (r *run) bundle(file *catalog.File, how recipe) (*bundle, error) {
	content, err := r.fingerprint(file)
	if err != nil {
		return nil, err
	}
	key := digest.Of(how.name, r.Style.String(), content)
	if !r.Shard.holds(key) {
		return nil, errOtherShard
	}
	once, _ := r.bundles.LoadOrStore(key, sync.OnceValues(func() (*bundle, error) {
		b := &bundle{key: key.String()}
		var err error
		b.dir, err = r.store.Bundle(address.Image(b.key), output.Bundle{
			Complete: func(dir string) bool { return r.adopt(b, dir) },
			Fill: func(dir string) error {
				return withPath(file, func(source string) error { return r.fill(b, source, dir, how) })
			},
		})
		if errors.Is(err, output.ErrNotMade) {
			err = withPath(file, func(source string) (err error) {
				b.facts, err = how.probe(source)
				return err
			})
		}
		return b, err
	}))
	return once.(func() (*bundle, error))()
}

// fingerprint tells the content of a file from that of any other. One that is
// published as it is has a checksum already, but a master needs none.
func (r *run) fingerprint(file *catalog.File) (string, error) {
	switch {
	case file.SHA256 != "":
		return file.SHA256, nil
	case file.Data != nil:
		sum, err := digest.Quick(bytes.NewReader(file.Data))
		return sum.String(), err
	}
	return r.store.Fingerprint(file.Path)
}

// adopt reads the facts of the bundle in dir, and reports whether it is whole.
func (r *run) adopt(b *bundle, dir string) bool {
	name := filepath.Join(dir, factsName)
	if known, ok := r.known.Load(b.key); ok {
		b.facts = known.(facts)
		_, err := os.Stat(name)
		return err == nil
	}
	data, err := os.ReadFile(name)
	if err != nil || json.Unmarshal(data, &b.facts) != nil || !b.sound() || r.Verify && !b.verify(dir) {
		return false
	}
	r.known.Store(b.key, b.facts)
	return true
}

// verify reports whether the bundle in dir has all its files, none cut short.
func (b *bundle) verify(dir string) bool {
	for request := range b.pyramid().Paths() {
		data, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(request)))
		if err != nil || !bytes.HasSuffix(data, []byte("\xff\xd9")) {
			return false
		}
	}
	sum, err := output.HashFile(b.full(dir))
	return err == nil && sum == b.SHA256
}

func (r *run) fill(b *bundle, source, dir string, how recipe) error {
	var err error
	b.facts, err = how.make(source, dir)
	if err != nil {
		return err
	}
	r.tiled.Add(int64(b.Width) * int64(b.Height))
	if err := b.describe(dir); err != nil {
		return fmt.Errorf("%w: %w", tiles.ErrWrite, err)
	}
	r.known.Store(b.key, b.facts)
	return nil
}

func (b *bundle) describe(dir string) error {
	info, err := os.Stat(b.full(dir))
	if err != nil {
		return err
	}
	b.Size = info.Size()
	b.SHA256, err = output.HashFile(b.full(dir))
	if err != nil {
		return err
	}
	data, err := json.Marshal(b.facts)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, factsName), data, 0o644)
}

// full returns where the whole image is, for the bundle in dir.
func (b *bundle) full(dir string) string {
	request, _ := b.pyramid().Full()
	return filepath.Join(dir, filepath.FromSlash(request))
}

func (r *run) pictures() []*catalog.Picture {
	var pictures []*catalog.Picture
	for _, once := range r.bundles.Range {
		if b, err := once.(func() (*bundle, error))(); err == nil {
			pictures = append(pictures, b.picture())
		}
	}
	slices.SortFunc(pictures, func(a, b *catalog.Picture) int { return strings.Compare(a.Key, b.Key) })
	return pictures
}

func (r *run) advice() finding.List {
	if r.maker.Fast() || r.tiled.Load() < manyPixels {
		return nil
	}
	return finding.List{slowTiles.At(finding.Place{}, "images were tiled on the slow path").Mend("%s", tiles.Advice())}
}
