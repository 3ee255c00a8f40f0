package tiles

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// eachCodec runs a test with the standard library and with libjpeg-turbo.
func eachCodec(t *testing.T, test func(t *testing.T, m *Maker)) {
	t.Run("Go", func(t *testing.T) { test(t, NewMaker(Options{PureGo: true})) })
	t.Run("turbo", func(t *testing.T) { test(t, fastMaker(t, Options{})) })
}

func fastMaker(tb testing.TB, o Options) *Maker {
	tb.Helper()
	m := NewMaker(o)
	if !m.Fast() {
		testenv.Lacks(tb, "needs libjpeg-turbo")
	}
	return m
}

// scene returns a picture that is like no shifted, turned or mirrored copy of
// itself: ripples of brightness over slopes of colour.
func scene(width, height int) *image.RGBA {
	m := image.NewRGBA(image.Rect(0, 0, width, height))
	zigzag := func(n, period int) int { return max(n%period, period-n%period) - period/2 }
	for y := range height {
		row := m.Pix[y*m.Stride:]
		for x := range width {
			ripple := 3*zigzag(x, 22) + 2*zigzag(y, 34)
			copy(row[4*x:], []byte{byte(150 - zigzag(x, 500)/2 + ripple), byte(20 + zigzag(y, 300) + ripple), byte(10 + zigzag(x+y, 700)/3 + ripple), 255})
		}
	}
	return m
}

// redraw draws src over dst, which is as large, and returns dst.
func redraw[T draw.Image](dst T, src image.Image) T {
	draw.Draw(dst, dst.Bounds(), src, src.Bounds().Min, draw.Src)
	return dst
}

func toRGBA(m image.Image) *image.RGBA {
	return redraw(image.NewRGBA(image.Rectangle{Max: m.Bounds().Size()}), m)
}

// reduce is the reference for a tile: each pixel is the mean of the RGB pixels
// of the region that it covers, scale by scale of them.
func reduce(m *image.RGBA, region image.Rectangle, size image.Point, scaleX, scaleY float64) *image.RGBA {
	out := image.NewRGBA(image.Rectangle{Max: size})
	edge := func(n int, scale float64) int { return int(math.Round(float64(n) * scale)) }
	for y := range size.Y {
		for x := range size.X {
			area := image.Rect(edge(x, scaleX), edge(y, scaleY), edge(x+1, scaleX), edge(y+1, scaleY)).Add(region.Min).Intersect(region)
			var sum [3]int
			for sy := area.Min.Y; sy < area.Max.Y; sy++ {
				for row := m.Pix[m.PixOffset(area.Min.X, sy):][:4*area.Dx()]; len(row) > 0; row = row[4:] {
					sum[0], sum[1], sum[2] = sum[0]+int(row[0]), sum[1]+int(row[1]), sum[2]+int(row[2])
				}
			}
			n := area.Dx() * area.Dy()
			out.SetRGBA(x, y, color.RGBA{byte((sum[0] + n/2) / n), byte((sum[1] + n/2) / n), byte((sum[2] + n/2) / n), 255})
		}
	}
	return out
}

// compare returns the peak signal-to-noise ratio in decibels within r, and the
// most that the mean of a channel has shifted.
func compare(got, want *image.RGBA, r image.Rectangle) (psnr, shift float64) {
	var sums [3]int
	squares := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		a, b := got.Pix[got.PixOffset(r.Min.X, y):][:4*r.Dx()], want.Pix[want.PixOffset(r.Min.X, y):]
		for i, v := range a {
			if i%4 < 3 {
				d := int(v) - int(b[i])
				sums[i%4] += d
				squares += d * d
			}
		}
	}
	pixels := float64(r.Dx() * r.Dy())
	for _, sum := range sums {
		shift = max(shift, math.Abs(float64(sum))/pixels)
	}
	return 10 * math.Log10(255*255*3*pixels/float64(squares)), shift
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func encoded(m image.Image, encode func(io.Writer, image.Image) error) []byte {
	var out bytes.Buffer
	must(0, encode(&out, m))
	return out.Bytes()
}

func asPNG(m image.Image) []byte {
	return encoded(m, (&png.Encoder{CompressionLevel: png.NoCompression}).Encode)
}

func asJPEG(m image.Image) []byte {
	return encoded(m, func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, &jpeg.Options{Quality: 95}) })
}

// save writes a source under a name that says nothing of its format, and that
// vips would take for options.
func save(tb testing.TB, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "--scan[page=2]")
	testenv.Write(tb, path, string(data))
	return path
}

// files returns the content of all files in dir, by their paths with slashes.
func files(dir string) map[string][]byte {
	all := map[string][]byte{}
	must(0, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			all[path], err = fs.ReadFile(os.DirFS(dir), path)
		}
		return err
	}))
	return all
}

func decoded(data []byte) *image.RGBA { return toRGBA(must(jpeg.Decode(bytes.NewReader(data)))) }

const full = "full/max/0/default.jpg"

// tile probes and tiles a source, and returns the files made.
func tile(t *testing.T, m *Maker, source []byte) map[string][]byte {
	t.Helper()
	path, dir := save(t, source), t.TempDir()
	made, err := m.Make(t.Context(), Source{Path: path}, dir)
	if err != nil {
		t.Fatal(err)
	}
	if probed, err := m.Inspect(t.Context(), Source{Path: path}); err != nil || probed != made {
		t.Errorf("probed %v, %v; made %v", probed, err, made)
	}
	return files(dir)
}

// looksLike checks a JPEG against the picture that it should show.
func looksLike(t *testing.T, file []byte, want image.Image) {
	t.Helper()
	got := decoded(file)
	if got.Rect.Size() != want.Bounds().Size() {
		t.Fatalf("measures %v, want %v", got.Rect.Size(), want.Bounds().Size())
	}
	if psnr, shift := compare(got, toRGBA(want), got.Rect); psnr < 34 || shift > 1.5 {
		t.Errorf("%.1f dB, with colours shifted by %.1f", psnr, shift)
	}
}
