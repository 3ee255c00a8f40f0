package tiles

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/bmp"

	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var kinds = []error{raster.ErrDamaged, raster.ErrNeedsVips, raster.ErrTooLarge, raster.ErrUnreadable, raster.ErrWrite}

// isOnly checks that an error is of one kind and no other.
func isOnly(t *testing.T, err, want error) {
	t.Helper()
	for _, kind := range kinds {
		if errors.Is(err, kind) != errors.Is(want, kind) {
			t.Fatalf("got %v, want %v", err, want)
		}
	}
}

func refuses(t *testing.T, m *Maker, source []byte, want error) error {
	t.Helper()
	_, err := m.Make(t.Context(), Source{Path: save(t, source)}, t.TempDir())
	isOnly(t, err, want)
	return err
}

func smallFiles() map[string][]byte {
	picture := scene(24, 80)
	return map[string][]byte{
		"JPEG": asJPEG(picture), "PNG": asPNG(picture), "TIFF": asTIFF(picture), "GIF": asGIF(picture), "BMP": encoded(picture, bmp.Encode),
	}
}

func TestCutShort(t *testing.T) {
	eachCodec(t, func(t *testing.T, m *Maker) {
		sources := smallFiles()
		sources["JPEG with restarts"] = tile(t, m, sources["PNG"])[full]
		for name, source := range sources {
			t.Run(name, func(t *testing.T) {
				for n := 0; n < len(source)-8; n += len(source) / 23 {
					_ = refuses(t, m, source[:n], raster.ErrDamaged)
				}
			})
		}
		// An end marker does not make half a picture whole.
		half := sources["JPEG"][:len(sources["JPEG"])-200]
		_ = refuses(t, m, append(half, 0xff, 0xd9), raster.ErrDamaged)
		_ = refuses(t, m, []byte("<html>404 Not Found</html>"), raster.ErrDamaged)
	})
}

func TestTooLargeIsRefusedFromTheHeader(t *testing.T) {
	claimPNG := func(width, height uint32) []byte {
		file := asPNG(scene(1, 1))
		binary.BigEndian.PutUint32(file[16:], width)
		binary.BigEndian.PutUint32(file[20:], height)
		binary.BigEndian.PutUint32(file[29:], crc32.ChecksumIEEE(file[12:29]))
		return file
	}
	claimJPEG := asJPEG(scene(1, 1))
	copy(claimJPEG[bytes.Index(claimJPEG, []byte("\xff\xc0"))+5:], "\x90\x00\x90\x00")
	m := NewMaker(Options{})
	for name, source := range map[string][]byte{
		"past the limit":          claimPNG(50_000, 50_000),
		"a side past the limit":   claimPNG(1, 2_000_000),
		"a PNG of a few bytes":    claimPNG(30_000, 30_000),
		"a JPEG of a few hundred": claimJPEG,
	} {
		t.Run(name, func(t *testing.T) {
			_, err := m.Inspect(t.Context(), Source{Path: save(t, source)})
			isOnly(t, err, raster.ErrTooLarge)
			_ = refuses(t, m, source, raster.ErrTooLarge)
		})
	}
	_, err := m.Make(t.Context(), Source{Image: image.White}, t.TempDir())
	isOnly(t, err, raster.ErrTooLarge)
}

func TestUnreadable(t *testing.T) {
	for _, path := range []string{filepath.Join(t.TempDir(), "gone.jpg"), t.TempDir()} {
		_, err := NewMaker(Options{}).Make(t.Context(), Source{Path: path}, t.TempDir())
		isOnly(t, err, raster.ErrUnreadable)
	}
}

func TestFullDiskIsNoFaultOfTheSource(t *testing.T) {
	const device = "/dev/full"
	if _, err := os.Stat(device); err != nil {
		testenv.Lacks(t, "needs %s", device)
	}
	source := save(t, asPNG(scene(100, 600)))
	for _, path := range []string{full, "0,512,100,88/100,88/0/default.jpg", "full/90,/0/default.jpg"} {
		dir := t.TempDir()
		must(0, os.MkdirAll(filepath.Dir(filepath.Join(dir, path)), 0o755))
		must(0, os.Symlink(device, filepath.Join(dir, path)))
		_, err := NewMaker(Options{}).Make(t.Context(), Source{Path: source}, dir)
		isOnly(t, err, raster.ErrWrite)
	}
}

func FuzzMake(f *testing.F) {
	for _, source := range smallFiles() {
		f.Add(source)
	}
	f.Add(withExif(asJPEG(scene(17, 9)), 6, ""))
	f.Setenv("PATH", "") // vips is not ours to fuzz
	m := NewMaker(Options{})
	f.Fuzz(func(t *testing.T, source []byte) {
		path, dir := save(t, source), t.TempDir()
		p, err := m.Inspect(t.Context(), Source{Path: path})
		if err == nil && max(p.Width, p.Height) > 1000 {
			return
		}
		_, err = m.Make(t.Context(), Source{Path: path}, dir)
		if err != nil {
			if !errors.Is(err, raster.ErrDamaged) && !errors.Is(err, raster.ErrTooLarge) && !errors.Is(err, raster.ErrNeedsVips) {
				t.Errorf("got %v, which does not blame the source", err)
			}
			return
		}
		made := files(dir)
		for path := range p.Paths() {
			if len(made[path]) == 0 {
				t.Errorf("%v lacks %s", p, path)
			}
		}
	})
}
