package media

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
	"github.com/sammelband/sammelband/internal/output"
)

// slowTiles is raised when much was tiled without libjpeg-turbo.
var slowTiles = finding.Notice("slow-tiles", "install libjpeg-turbo")

// manyPixels is about ten seconds of tiling with the standard library.
const manyPixels = 200_000_000

// A recipe says how a bundle comes from a file.
type recipe struct {
	name   string // with all that the result depends on, but for the file and the style of tiles
	single string // the name of the one file that it makes; "" if it makes tiles
	always bool   // a shard makes it if it comes to need it, whatever the key

	make  func(source, dir string) (facts, error) // returns all but the facts of the main file
	probe func(source string) (facts, error)      // stands in for make in a dry run
}

// A bundle is a folder of the site that is costly to make, and is named by a
// digest of what it is made from: a picture's tiles, its text, or a web copy.
type bundle struct {
	facts
	key     string
	single  string           // as in its recipe
	dir     string           // on this machine; "" in a dry run
	picture *catalog.Picture // nil unless it holds tiles

	making sync.Once
	err    error
}

func (b *bundle) tiled() bool { return b.single == "" }

func (b *bundle) address() string {
	if b.tiled() {
		return address.Image(b.key)
	}
	return address.Derived + b.key
}

// main returns where the whole image or the single file is, for the bundle in dir.
func (b *bundle) main(dir string) string {
	request, _ := b.pyramid().Full()
	return dir + string(filepath.Separator) + filepath.FromSlash(cmp.Or(b.single, request))
}

// bundle returns what a recipe makes of a file. It is made once, however many
// works need it, and only if the site lacks it.
func (r *run) bundle(file *catalog.File, how recipe) (*bundle, error) {
	content, err := r.fingerprint(file)
	if err != nil {
		return nil, err
	}
	key := digest.Of(how.name, cmp.Or(how.single, r.style), content)
	if !how.always && !r.Shard.holds(key) {
		return nil, errOtherShard
	}
	known, ok := r.bundles.Load(key)
	if !ok {
		known, _ = r.bundles.LoadOrStore(key, &bundle{key: key.String(), single: how.single})
	}
	b := known.(*bundle)
	b.making.Do(func() { b.err = r.obtain(b, file, how) })
	return b, b.err
}

func (r *run) obtain(b *bundle, file *catalog.File, how recipe) (err error) {
	b.dir, err = r.store.Bundle(b.address(), output.Bundle{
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
	if err == nil && b.tiled() {
		b.picture = &catalog.Picture{Key: b.key, Width: b.Width, Height: b.Height, TileSize: b.TileSize}
	}
	return err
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
	return lookOnce(&r.fingerprints, file.Path, r.store.Fingerprint)
}

// adopt reads the facts of the bundle in dir, and reports whether it is whole.
func (r *run) adopt(b *bundle, dir string) bool {
	name := filepath.Join(dir, factsName)
	if known, ok := r.known.Load(b.key); ok {
		b.facts = known.(facts)
		_, err := os.Stat(name)
		return err == nil
	}
	b.facts = facts{}
	data, err := os.ReadFile(name)
	if err != nil || json.Unmarshal(data, &b.facts) != nil || !b.usable(b.tiled()) || r.Verify && !b.verify(dir) {
		return false
	}
	r.remember(b)
	return true
}

// remember keeps the facts of a bundle for later builds, with its text out of memory.
func (r *run) remember(b *bundle) {
	b.text, b.Text = r.texts.put([]byte(b.Text)), ""
	r.known.Store(b.key, b.facts)
}

// verify reports whether the bundle in dir has all its files, none cut short.
func (b *bundle) verify(dir string) bool {
	matches := func(name, want string) bool {
		sum, err := output.HashFile(name)
		return err == nil && sum == want
	}
	if b.tiled() {
		for request := range b.pyramid().Paths() {
			data, err := os.ReadFile(filepath.Join(dir, filepath.FromSlash(request)))
			if err != nil || !bytes.HasSuffix(data, []byte("\xff\xd9")) {
				return false
			}
		}
	}
	return matches(b.main(dir), b.SHA256) && (b.ALTO == "" || matches(filepath.Join(dir, textName), b.ALTO))
}

func (r *run) fill(b *bundle, source, dir string, how recipe) error {
	var err error
	b.facts, err = how.make(source, dir)
	if err != nil {
		return err
	}
	if b.tiled() {
		r.tiled.Add(int64(b.Width) * int64(b.Height))
	}
	if err := b.describe(dir); err != nil {
		return raster.WriteError(err)
	}
	r.remember(b)
	return nil
}

func (b *bundle) describe(dir string) error {
	info, err := os.Stat(b.main(dir))
	if err != nil {
		return err
	}
	b.Size = info.Size()
	b.SHA256, err = output.HashFile(b.main(dir))
	if err != nil {
		return err
	}
	data, err := json.Marshal(b.facts)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, factsName), data, 0o644)
}

// put writes a file of a bundle. A failure is no fault of the source.
func put(dir, name string, data []byte) error {
	return raster.WriteError(os.WriteFile(filepath.Join(dir, name), data, 0o644))
}

func (r *run) pictures() []*catalog.Picture {
	var pictures []*catalog.Picture
	for _, b := range r.bundles.Range {
		if picture := b.(*bundle).picture; picture != nil {
			pictures = append(pictures, picture)
		}
	}
	slices.SortFunc(pictures, func(a, b *catalog.Picture) int { return strings.Compare(a.Key, b.Key) })
	return pictures
}

func (r *run) advice() finding.List {
	if r.maker.Fast() || r.tiled.Load() < manyPixels {
		return nil
	}
	return finding.List{slowTiles.At(finding.Place{}, "images were tiled on the slow path").Mend("%s", turbojpeg.Install())}
}
