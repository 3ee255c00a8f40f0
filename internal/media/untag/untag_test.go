package untag

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	stdgif "image/gif"
	stdjpeg "image/jpeg"
	stdpng "image/png"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/media/jpegfile"
	"github.com/sammelband/sammelband/internal/media/tiff"
)

// exif turns a picture a quarter, and has a secret after that.
const exif = "II*\x00\x08\x00\x00\x00\x01\x00\x12\x01\x03\x00\x01\x00\x00\x00\x06\x00\x00\x00\x00\x00\x00\x00SECRET"

func encoded(tb testing.TB, encode func(io.Writer, image.Image) error) []byte {
	picture := image.NewPaletted(image.Rect(0, 0, 9, 5), color.Palette{color.Black, color.White})
	picture.Pix[7] = 1
	var file bytes.Buffer
	if err := encode(&file, picture); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func segment(marker byte, body string) []byte {
	return append(binary.BigEndian.AppendUint16([]byte{0xff, marker}, uint16(len(body)+2)), body...)
}

func chunk(body string) []byte {
	out := append(binary.BigEndian.AppendUint32(nil, uint32(len(body)-4)), body...)
	return binary.BigEndian.AppendUint32(out, crc32.ChecksumIEEE([]byte(body)))
}

func riff(chunks string) []byte {
	return append(binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(len(chunks)+4)), "WEBP"+chunks...)
}

// tagged returns a picture with tags in each format that the standard library writes.
func tagged(tb testing.TB) map[string][]byte {
	j := encoded(tb, func(w io.Writer, m image.Image) error { return stdjpeg.Encode(w, m, nil) })
	p := encoded(tb, stdpng.Encode)
	g := encoded(tb, func(w io.Writer, m image.Image) error { return stdgif.Encode(w, m, nil) })
	return map[string][]byte{
		".jpg": slices.Concat(j[:2], segment(0xe1, "Exif\x00\x00"+exif), segment(0xe2, "ICC_PROFILE\x00\x01\x01colours"), segment(0xfe, "SECRET"), j[2:], []byte("SECRET")),
		".png": slices.Concat(p[:33], chunk("eXIf"+exif), chunk("tEXtSECRET"), p[33:], []byte("SECRET")),
		".gif": slices.Concat(g[:len(g)-1], []byte("\x21\xfe\x06SECRET\x00;SECRET")),
	}
}

func TestTagsGoAndPixelsStay(t *testing.T) {
	for want, data := range tagged(t) {
		clean, extension, err := Picture(data)
		if err != nil || extension != want || bytes.Contains(clean, []byte("SECRET")) {
			t.Fatalf("%s: got %q, %q, %v", want, clean, extension, err)
		}
		before, _, _ := image.Decode(bytes.NewReader(data))
		if after, _, err := image.Decode(bytes.NewReader(clean)); err != nil || !reflect.DeepEqual(before, after) {
			t.Errorf("%s: the pixels differ: %v", want, err)
		}
		if _, _, err := Picture(data[:30]); !errors.Is(err, errDamaged) {
			t.Errorf("%s cut short: %v", want, err)
		}
	}
}

func TestOrientationAndProfileStay(t *testing.T) {
	clean, _, _ := Picture(tagged(t)[".jpg"])
	header, err := jpegfile.ReadHeader(clean)
	if err != nil || tiff.Orientation(header.Exif) != 6 || string(header.Profile) != "colours" {
		t.Errorf("got %+v, %v", header, err)
	}
}

func TestWebP(t *testing.T) {
	const pixels = "VP8L\x03\x00\x00\x00abc\x00"
	header := func(flags string) string { return "VP8X\x0a\x00\x00\x00" + flags + strings.Repeat("\x00", 9) }
	got, _, err := Picture(riff(header("\x1c") + pixels + "EXIF\x06\x00\x00\x00SECRETXMP \x06\x00\x00\x00SECRET"))
	if want := riff(header("\x10") + pixels); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func FuzzPicture(f *testing.F) {
	for _, data := range tagged(f) {
		f.Add(data)
	}
	f.Add(riff("VP8X\x01\x00\x00\x00\x0c\x00EXIF\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		clean, _, err := Picture(data)
		if err != nil {
			return
		}
		if again, _, err := Picture(clean); err == nil && !bytes.Equal(again, clean) {
			t.Errorf("a second pass changes %q to %q", clean, again)
		}
	})
}
