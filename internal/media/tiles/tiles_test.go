package tiles

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/image/tiff"

	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// answer returns what an image server would answer to a request.
func answer(m *image.RGBA, path string) *image.RGBA {
	parts := strings.Split(path, "/")
	region := m.Rect
	if parts[0] != "full" {
		var x, y, w, h int
		must(fmt.Sscanf(parts[0], "%d,%d,%d,%d", &x, &y, &w, &h))
		region = image.Rect(x, y, x+w, y+h)
	}
	size := region.Size()
	switch n, _ := fmt.Sscanf(parts[1], "%d,%d", &size.X, &size.Y); n {
	case 0:
		return m
	case 1:
		size.Y = max(1, int(math.Round(float64(region.Dy()*size.X)/float64(region.Dx()))))
		return reduce(m, region, size, float64(region.Dx())/float64(size.X), float64(region.Dy())/float64(size.Y))
	}
	scale := 1
	for size.X*scale < region.Dx() || size.Y*scale < region.Dy() {
		scale *= 2
	}
	return reduce(m, region, size, float64(scale), float64(scale))
}

func TestEveryFileAnswersItsRequest(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {95, 3}, {301, 201}, {512, 512}, {1027, 515}, {33, 2563}} {
		t.Run(size.String(), func(t *testing.T) {
			source := scene(size.X, size.Y)
			want := map[string]*image.RGBA{}
			for path := range (pyramid.Pyramid{Width: size.X, Height: size.Y}).Paths() {
				want[path] = answer(source, path)
			}
			eachCodec(t, func(t *testing.T, m *Maker) {
				dir := t.TempDir()
				must(m.Make(t.Context(), Source{Image: source}, dir))
				got := files(dir)
				if diff := cmp.Diff(slices.Sorted(maps.Keys(want)), slices.Sorted(maps.Keys(got))); diff != "" {
					t.Fatal(diff)
				}
				for path, data := range got {
					checkTile(t, path, decoded(data), want[path])
				}
			})
		})
	}
}

// checkTile checks a tile as a whole, and its edges, where a seam would show.
func checkTile(t *testing.T, path string, got, want *image.RGBA) {
	t.Helper()
	if got.Rect != want.Rect {
		t.Fatalf("%s measures %v", path, got.Rect.Size())
	}
	w, h := got.Rect.Dx(), got.Rect.Dy()
	// A thumbnail's reference is coarse, and a sliver has few pixels to average.
	least, most := 37.0, 0.5
	if strings.Contains(path, ",/") || min(w, h) < 16 {
		least, most = 29, 2
	}
	if psnr, shift := compare(got, want, got.Rect); psnr < least || shift > most {
		t.Errorf("%s: %.1f dB, with colours shifted by %.1f", path, psnr, shift)
	}
	for _, edge := range []image.Rectangle{image.Rect(0, 0, w, 1), image.Rect(0, h-1, w, h), image.Rect(0, 0, 1, h), image.Rect(w-1, 0, w, h)} {
		if psnr, _ := compare(got, want, edge); psnr < least-4 {
			t.Errorf("%s: %.1f dB along %v", path, psnr, edge)
		}
	}
}

func TestTooWideForJPEG(t *testing.T) {
	dir := t.TempDir()
	source := redraw(image.NewGray(image.Rect(0, 0, 65_501, 2)), scene(65_501, 2))
	_, size := must(fastMaker(t, Options{}).Make(t.Context(), Source{Image: source}, dir)).Full()
	if got := decoded(files(dir)[full]).Rect.Size(); got != image.Pt(32_751, 1) || got != image.Pt(size.Width, size.Height) {
		t.Errorf("the full image measures %v, and Full says %v", got, size)
	}
}

func TestBytesDoNotDependOnCoresOrCompany(t *testing.T) {
	var sources []string
	picture := scene(75, 2101)
	sources = append(sources, save(t, asJPEG(picture)), save(t, asJPEG(scene(81, 2200))))
	for _, compression := range []tiff.CompressionType{tiff.Uncompressed, tiff.Deflate} { // in one strip
		var out bytes.Buffer
		must(0, tiff.Encode(&out, picture, &tiff.Options{Compression: compression}))
		sources = append(sources, save(t, out.Bytes()))
	}
	var want []map[string][]byte
	for _, source := range sources {
		dir := t.TempDir()
		must(fastMaker(t, Options{Cores: 1}).Make(t.Context(), Source{Path: source}, dir))
		want = append(want, files(dir))
	}
	looksLike(t, want[3][full], picture)
	for _, options := range []Options{{Cores: 5}, {Cores: 5, Memory: 1}} {
		m := fastMaker(t, options)
		var group sync.WaitGroup
		for i := range 2 * len(sources) {
			dir, i := t.TempDir(), i%len(sources)
			group.Go(func() {
				if _, err := m.Make(t.Context(), Source{Path: sources[i]}, dir); err != nil || !maps.EqualFunc(files(dir), want[i], bytes.Equal) {
					t.Errorf("%+v: source %d gave other files; %v", options, i, err)
				}
			})
		}
		group.Wait()
	}
}

func TestMemoryBoundsWorkers(t *testing.T) {
	const mb = 1 << 20
	m := NewMaker(Options{Cores: 64, Memory: 650 * mb})
	for _, tt := range []struct {
		name        string
		height      int
		whole, band int64
		want        plan
	}{
		{"a thumbnail still takes a core's share", 100, 0, mb, plan{1, 10 * mb}},
		{"a scan has a worker for each band", 4000, 40 * mb, 4 * mb, plan{8, 104 * mb}},
		{"a map has as many as fit", 20_000, 0, 16 * mb, plan{12, 384 * mb}},
		{"more than there is", 20_000, 900 * mb, 500 * mb, plan{1, 650 * mb}},
	} {
		if got := m.plan(tt.height, tt.whole, tt.band); got != tt.want {
			t.Errorf("%s: got %v, want %v", tt.name, got, tt.want)
		}
	}
}

func TestEnvironmentChoosesTheCodec(t *testing.T) {
	fastMaker(t, Options{})
	t.Setenv("GEN_JPEG", "go")
	if NewMaker(Options{}).Fast() {
		t.Error("libjpeg-turbo is still in use")
	}
}

func TestStyles(t *testing.T) {
	source := scene(130, 2100)
	for _, tt := range []struct {
		style Style
		size  image.Point
	}{{Style{TileSize: 256}, source.Rect.Max}, {Style{TileSize: 1024}, source.Rect.Max}, {Style{MaxSize: 701}, image.Pt(43, 701)}} {
		dir := t.TempDir()
		made := must(NewMaker(Options{}).With(tt.style).Make(t.Context(), Source{Path: save(t, asJPEG(source))}, dir))
		got := files(dir)
		if diff := cmp.Diff(slices.Sorted(made.Paths()), slices.Sorted(maps.Keys(got))); diff != "" {
			t.Fatal(tt.style, diff)
		}
		want := reduce(source, source.Rect, tt.size, 130/float64(tt.size.X), 2100/float64(tt.size.Y))
		for path, data := range got {
			tile := decoded(data)
			if expected := answer(want, path); tile.Rect != expected.Rect {
				t.Errorf("%v: %s measures %v", tt.style, path, tile.Rect.Max)
			} else if psnr, _ := compare(tile, expected, tile.Rect); psnr < 28 {
				t.Errorf("%v: %s: %.1f dB", tt.style, path, psnr)
			}
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := NewMaker(Options{}).Make(ctx, Source{Path: save(t, asPNG(scene(9, 9)))}, t.TempDir()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkMake(b *testing.B) {
	picture := scene(5760, 3840)
	var master bytes.Buffer
	must(0, tiff.Encode(&master, picture, nil))
	for _, source := range []struct{ name, path string }{{"JPEG", save(b, asJPEG(picture))}, {"TIFF", save(b, master.Bytes())}} {
		for _, m := range []*Maker{NewMaker(Options{}), NewMaker(Options{PureGo: true})} {
			b.Run(source.name+"/turbo="+strconv.FormatBool(m.Fast()), func(b *testing.B) {
				dir := filepath.Join(b.TempDir(), "image")
				for b.Loop() {
					must(0, os.Mkdir(dir, 0o755))
					must(m.Make(b.Context(), Source{Path: source.path}, dir))
					must(0, os.RemoveAll(dir))
				}
			})
		}
	}
}
