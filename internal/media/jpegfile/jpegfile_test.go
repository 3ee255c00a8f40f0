package jpegfile

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"io"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func encode(tb testing.TB, m image.Image) []byte {
	tb.Helper()
	var out bytes.Buffer
	if err := jpeg.Encode(&out, m, nil); err != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func pattern(width, height int) (*image.RGBA, *image.Gray) {
	colour, grey := image.NewRGBA(image.Rect(0, 0, width, height)), image.NewGray(image.Rect(0, 0, width, height))
	for i := range colour.Pix {
		colour.Pix[i], grey.Pix[i/4] = byte(i*i>>9), byte(i*i>>11)
	}
	return colour, grey
}

// tagged returns a file with segments after its first marker.
func tagged(file []byte, segments ...segment) []byte {
	out := slices.Clone(file[:2])
	for _, s := range segments {
		out = s.appendTo(out)
	}
	return append(out, file[2:]...)
}

func TestReadHeader(t *testing.T) {
	m, _ := pattern(33, 17)
	file := tagged(encode(t, m),
		segment{app1, []byte("Exif\x00\x00tags")},
		segment{app2, []byte("ICC_PROFILE\x00\x02\x02file")},
		segment{app2, []byte("ICC_PROFILE\x00\x01\x02pro")})
	h, err := ReadHeader(file)
	want := Header{
		Width: 33, Height: 17, Components: 3, Common: true, Exif: []byte("tags"), Profile: []byte("profile"),
		sampling: []byte{0x22, 0x11, 0x11}, transformed: true,
	}
	if diff := cmp.Diff(want, h, cmp.AllowUnexported(h)); err != nil || diff != "" {
		t.Error(err, diff)
	}
	if _, err := ReadHeader(file[:100]); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("part of a header gave %v", err)
	}
	h, _ = ReadHeader(tagged(file, adobe(0)))
	if _, ok := h.YCbCr(); ok {
		t.Error("a file that Adobe's segment calls RGB was taken for YCbCr")
	}
}

func TestStripLeavesOnlyThePicture(t *testing.T) {
	m, _ := pattern(33, 17)
	plain := encode(t, m)
	const comment, app13 = 0xfe, 0xed
	secret := []byte("donor's address")
	body := plain[:len(plain)-2]
	for name, file := range map[string][]byte{
		"tags": tagged(plain, segment{app1, secret}, segment{app13, secret}, segment{comment, secret},
			segment{app0, slices.Concat([]byte("JFIF\x00"), secret)}, segment{app1, slices.Concat([]byte("Exif\x00\x00"), plain)}),
		"a comment after the scan": append(segment{comment, secret}.appendTo(slices.Clone(body)), 0xff, eoi),
		"a second picture":         slices.Concat(plain, secret, plain),
		"bytes between segments":   slices.Concat(plain[:2], secret, plain[2:]),
		"no end marker":            body,
	} {
		h, err := ReadHeader(file)
		if err != nil {
			t.Fatal(name, err)
		}
		if got, err := h.Strip(file); err != nil || !bytes.Equal(got, tagged(plain, h.colourSegment())) {
			t.Errorf("%s: got %d bytes of %d, %v", name, len(got), len(file), err)
		}
	}
}

func TestStripRefusesEndlessScans(t *testing.T) {
	m, _ := pattern(8, 8)
	plain := encode(t, m)
	scan := plain[bytes.Index(plain, []byte{0xff, sos}) : len(plain)-2]
	file := slices.Concat(plain[:len(plain)-2], bytes.Repeat(scan, maxScans), []byte{0xff, eoi})
	h, _ := ReadHeader(file)
	if _, err := h.Strip(file); err == nil {
		t.Error("no error")
	}
}

func TestJoinedStripesDecodeAsOnePicture(t *testing.T) {
	const width, height = 41, 10*StripeHeight + 3 // enough for restart markers to wrap
	colour, grey := pattern(width, height)
	for _, m := range []interface {
		image.Image
		SubImage(image.Rectangle) image.Image
	}{colour, grey} {
		var file []byte
		var err error
		joiner := Joiner{Height: height}
		for y := 0; y < height; y += StripeHeight {
			file, err = joiner.Append(file, encode(t, m.SubImage(image.Rect(0, y, width, y+StripeHeight))))
			if err != nil {
				t.Fatal(err)
			}
		}
		got, err := Decode(file)
		want, _ := Decode(encode(t, m))
		if err != nil || !cmp.Equal(got, want) {
			t.Errorf("%T: the pixels differ; %v", m, err)
		}
	}
}

func TestJoinerRefusesUnlikeStripes(t *testing.T) {
	colour, grey := pattern(8, StripeHeight)
	joiner := Joiner{Height: 2 * StripeHeight}
	_, first := joiner.Append(nil, encode(t, colour))
	if _, second := joiner.Append(nil, encode(t, grey)); first != nil || second == nil {
		t.Errorf("got %v and %v, want only the second to fail", first, second)
	}
}

func FuzzStrip(f *testing.F) {
	colour, grey := pattern(9, 9)
	f.Add(tagged(encode(f, colour), adobe(1), segment{app2, []byte("ICC_PROFILE\x00\x01\x01x")}))
	f.Add(encode(f, grey))
	f.Fuzz(func(t *testing.T, data []byte) {
		h, err := ReadHeader(data)
		if err != nil {
			return
		}
		stripped, err := h.Strip(data)
		if err != nil {
			return
		}
		if after, err := ReadHeader(stripped); err != nil || !after.SameFrame(h) || after.Exif != nil || after.Profile != nil {
			t.Errorf("%+v became %+v, %v", h, after, err)
		}
	})
}

func TestPaddedStatesWholeUnitsForAWhile(t *testing.T) {
	var file bytes.Buffer
	if err := jpeg.Encode(&file, image.NewRGBA(image.Rect(0, 0, 33, 16)), nil); err != nil {
		t.Fatal(err)
	}
	data := bytes.Clone(file.Bytes())
	h, err := ReadHeader(data)
	if err != nil {
		t.Fatal(err)
	}
	h.Padded(data, func(width, height int) {
		if m, err := Decode(data); err != nil || width != 48 || height != 16 || m.Bounds() != image.Rect(0, 0, 48, 16) {
			t.Errorf("padded to %d by %d: %v", width, height, err)
		}
	})
	if !bytes.Equal(data, file.Bytes()) {
		t.Error("the file is left changed")
	}
}
