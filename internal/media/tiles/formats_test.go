package tiles

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/color/palette"
	"image/gif"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func asTIFF(m image.Image) []byte {
	return encoded(m, func(w io.Writer, m image.Image) error { return tiff.Encode(w, m, nil) })
}

func asGIF(m image.Image) []byte {
	return encoded(m, func(w io.Writer, m image.Image) error { return gif.Encode(w, m, nil) })
}

// viaVips has vips work on a file named "in", and returns the "out.*" that results.
func viaVips(t *testing.T, source []byte, command string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "vips"), strings.Fields(command)...)
	cmd.Dir = testenv.Tree(t, map[string]string{"in": string(source)})
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("vips %s: %v: %s", command, err, out)
	}
	return must(os.ReadFile(must(filepath.Glob(filepath.Join(cmd.Dir, "out.*")))[0]))
}

func TestFormats(t *testing.T) {
	colour := scene(97, 61)
	r := colour.Rect
	grey := redraw(image.NewGray(r), colour)
	greys := image.NewPaletted(r, nil)
	for v := range 256 {
		greys.Palette = append(greys.Palette, color.Gray{byte(v)})
	}
	greys.Pix = grey.Pix
	veil, veiled := image.NewUniform(color.NRGBA{200, 0, 100, 51}), redraw(image.NewRGBA(r), image.NewUniform(color.RGBA{244, 204, 224, 255}))
	white := redraw(image.NewRGBA(r), image.White)
	var corner bytes.Buffer
	must(0, gif.EncodeAll(&corner, &gif.GIF{
		Image:  []*image.Paletted{redraw(image.NewPaletted(image.Rect(8, 8, 16, 16), palette.WebSafe), image.White)},
		Delay:  []int{0},
		Config: image.Config{Width: r.Dx(), Height: r.Dy()},
	}))
	for _, tt := range []struct {
		name string
		file []byte
		want image.Image
	}{
		{"grey JPEG", asJPEG(grey), grey},
		{"PNG", asPNG(colour), colour},
		{"16-bit PNG", asPNG(redraw(image.NewRGBA64(r), colour)), colour},
		{"16-bit grey PNG", asPNG(redraw(image.NewGray16(r), grey)), grey},
		{"translucent PNG", asPNG(redraw(image.NewNRGBA(r), veil)), veiled},
		{"translucent TIFF", asTIFF(redraw(image.NewNRGBA(r), veil)), veiled},
		{"premultiplied TIFF", asTIFF(redraw(image.NewRGBA(r), veil)), veiled},
		{"16-bit TIFF", asTIFF(redraw(image.NewRGBA64(r), colour)), colour},
		{"palette TIFF", asTIFF(greys), grey},
		{"GIF", asGIF(greys), grey},
		{"transparent GIF", asGIF(image.NewPaletted(r, color.Palette{color.Transparent, color.Black})), white},
		{"GIF with a small first frame", corner.Bytes(), white},
		{"BMP", encoded(colour, bmp.Encode), colour},
	} {
		t.Run(tt.name, func(t *testing.T) {
			eachCodec(t, func(t *testing.T, m *Maker) { looksLike(t, tile(t, m, tt.file)[full], tt.want) })
		})
	}
}

// Another program's files check the decoders against more than their own encoders.
func TestFormatsThatVipsWrites(t *testing.T) {
	picture := scene(71, 531)
	const firstTile = "0,0,71,512/71,512/0/default.jpg"
	for _, command := range []string{
		"copy in out.jpg[Q=95,interlace,subsample-mode=on]",
		"copy in out.jpg[Q=95,subsample-mode=off]",
		"copy in out.webp[Q=95]",
		"copy in out.tif[compression=lzw,tile,tile-width=32,tile-height=48,bigtiff]",
		"copy in out.tif[compression=packbits,tile-height=80]",
		"copy in out.tif[compression=jpeg,Q=85,tile,pyramid]",
		"copy in out.tif[compression=jpeg,Q=95]",
		"icc_transform in out.jpg[Q=95] p3 --input-profile=srgb",
		"icc_transform in out.png p3 --input-profile=srgb",
		"icc_transform in out.webp[lossless] p3 --input-profile=srgb",
		"icc_transform in out.tif[compression=deflate] p3 --input-profile=srgb --depth=16",
	} {
		t.Run(command, func(t *testing.T) {
			source := viaVips(t, asPNG(picture), command)
			t.Setenv("PATH", "")
			eachCodec(t, func(t *testing.T, m *Maker) {
				made := tile(t, m, source)
				looksLike(t, made[full], picture)
				looksLike(t, made[firstTile], picture.SubImage(image.Rect(0, 0, 71, 512)))
			})
		})
	}
}

func TestCMYK(t *testing.T) {
	for _, name := range []string{"out.jpg[Q=95]", "out.tif"} {
		t.Run(name, func(t *testing.T) {
			source := viaVips(t, asPNG(scene(40, 30)), "icc_transform in "+name+" cmyk --input-profile=srgb")
			want := viaVips(t, source, "icc_transform in out.png srgb --embedded --black-point-compensation")
			eachCodec(t, func(t *testing.T, m *Maker) {
				looksLike(t, tile(t, m, source)[full], must(png.Decode(bytes.NewReader(want))))
			})
		})
	}
}

func TestGroup4WithEveryRunLength(t *testing.T) {
	// A white row between the others keeps each from being coded by its neighbour.
	const longest = 2700
	var lengths []int
	for n := range longest {
		if n <= 64 || n%64 == 0 {
			lengths = append(lengths, n)
		}
	}
	picture := redraw(image.NewGray(image.Rect(0, 0, 2*longest+9, 2*len(lengths))), image.White)
	for i, n := range lengths {
		clear(picture.Pix[2*i*picture.Stride+n:][:n+1])
	}
	m := fastMaker(t, Options{})
	got := tile(t, m, viaVips(t, asPNG(picture), "copy in out.tif[compression=ccittfax4,bitdepth=1]"))
	if !bytes.Equal(got[full], tile(t, m, asPNG(picture))[full]) {
		t.Error("the TIFF and the PNG that it was made from give different images")
	}
}

func TestFormatsThatNeedVips(t *testing.T) {
	picture := scene(71, 53)
	for _, command := range []string{"copy in out.jp2[lossless]", "colourspace in out.tif lab"} {
		t.Run(command, func(t *testing.T) {
			source, scratch, m := viaVips(t, asPNG(picture), command), t.TempDir(), NewMaker(Options{})
			t.Setenv("TMPDIR", scratch)
			looksLike(t, tile(t, m, source)[full], picture)
			_ = refuses(t, m, source[:len(source)/2], raster.ErrDamaged)
			if left := must(os.ReadDir(scratch)); len(left) > 0 {
				t.Errorf("left behind %v", left)
			}
			t.Setenv("PATH", "")
			if err := refuses(t, m, source, raster.ErrNeedsVips); !strings.Contains(err.Error(), "install") {
				t.Errorf("%q does not say what to do", err)
			}
		})
	}
}

func TestLabWithAlphaIsRefusedAndNotShownBlank(t *testing.T) {
	veiled := redraw(image.NewNRGBA(image.Rect(0, 0, 9, 9)), image.NewUniform(color.NRGBA{200, 0, 100, 51}))
	source := viaVips(t, asPNG(veiled), "colourspace in out.tif lab")
	if err := refuses(t, NewMaker(Options{}), source, raster.ErrDamaged); !strings.Contains(err.Error(), "save it as RGB") {
		t.Errorf("%q does not say what to do", err)
	}
}

// withExif returns a JPEG with an orientation and a private note in its Exif segment.
func withExif(file []byte, orientation byte, note string) []byte {
	exif := "Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01" + "\x01\x12\x00\x03\x00\x00\x00\x01\x00" + string(orientation) + "\x00\x00" + "\x00\x00\x00\x00" + note
	return slices.Concat(file[:2], binary.BigEndian.AppendUint16([]byte("\xff\xe1"), uint16(len(exif)+2)), []byte(exif), file[2:])
}

func TestOrientation(t *testing.T) {
	upright := scene(40, 531)
	// Orientation 6 is a picture stored with its top to the left.
	stored := image.NewRGBA(image.Rect(0, 0, 531, 40))
	for y := range 531 {
		for x := range 40 {
			stored.Set(y, 39-x, upright.At(x, y))
		}
	}
	eachCodec(t, func(t *testing.T, m *Maker) {
		looksLike(t, tile(t, m, withExif(asJPEG(stored), 6, ""))[full], upright)
	})
}

func TestNoTagIsPublished(t *testing.T) {
	const note = "taken at the donor's home"
	plain := asJPEG(scene(520, 20))
	eachCodec(t, func(t *testing.T, m *Maker) {
		for _, orientation := range []byte{1, 3} {
			// The long note pushes the size out of the first bytes that are read.
			made := tile(t, m, append(withExif(plain, orientation, strings.Repeat(note, 1000)), note...))
			for path, data := range made {
				if bytes.Contains(data, []byte(note)) || bytes.Contains(data, []byte("Exif")) {
					t.Errorf("%s holds a tag", path)
				}
			}
			if own := bytes.HasSuffix(made[full], plain[2:]); own != (orientation == 1) {
				t.Errorf("orientation %d: the source is its own full image: %t", orientation, own)
			}
		}
	})
}

func TestHarmlessFlawsInJPEG(t *testing.T) {
	picture := scene(40, 30)
	sound := asJPEG(picture)
	body := sound[:len(sound)-2]
	eachCodec(t, func(t *testing.T, m *Maker) {
		looksLike(t, tile(t, m, body)[full], picture)
		looksLike(t, tile(t, m, slices.Concat(body, make([]byte, 99), sound[len(body):]))[full], picture)
	})
}

func TestMakeFromPartOfAnImage(t *testing.T) {
	dir, part := t.TempDir(), scene(90, 70).SubImage(image.Rect(13, 21, 80, 60))
	must(NewMaker(Options{}).Make(t.Context(), Source{Image: part}, dir))
	looksLike(t, files(dir)[full], part)
}

func TestInspectNoticesMorePages(t *testing.T) {
	for options, want := range map[string]bool{"page-height=200": true, "tile,pyramid": false} {
		source := viaVips(t, asPNG(scene(20, 400)), "copy in out.tif["+options+"]")
		if h, err := NewMaker(Options{}).Inspect(t.Context(), Source{Path: save(t, source)}); err != nil || h.MorePages != want {
			t.Errorf("%s: got %+v, %v", options, h, err)
		}
	}
}
