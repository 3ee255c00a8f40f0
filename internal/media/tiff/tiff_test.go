package tiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"slices"
	"testing"
)

type tags map[uint16][]uint32

// build returns a big-endian TIFF, two pixels square and 8-bit grey unless the
// tags say otherwise. Its directory comes last.
func build(given tags, blocks ...string) []byte {
	be := binary.BigEndian
	all := tags{tagImageWidth: {2}, tagImageLength: {2}, tagBitsPerSample: {8}, tagPhotometric: {blackIsZero}}
	maps.Copy(all, given)
	data := []byte("MM\x00*....")
	for _, block := range blocks {
		all[tagStripOffsets] = append(all[tagStripOffsets], uint32(len(data)))
		all[tagStripByteCounts] = append(all[tagStripByteCounts], uint32(len(block)))
		data = append(data, block...)
	}
	directory := be.AppendUint16(nil, uint16(len(all)))
	for _, tag := range slices.Sorted(maps.Keys(all)) {
		const long = 4
		field := all[tag][0]
		if len(all[tag]) > 1 {
			field = uint32(len(data))
			data, _ = binary.Append(data, be, all[tag])
		}
		directory, _ = binary.Append(directory, be, []uint32{uint32(tag)<<16 | long, uint32(len(all[tag])), field})
	}
	be.PutUint32(data[4:], uint32(len(data)))
	return slices.Concat(data, directory, make([]byte, 4))
}

func TestTheLevelsOfAPyramidAreNotPages(t *testing.T) {
	for side, want := range map[uint32]bool{2: true, 1: false} {
		first, second := build(nil, "abcd"), build(tags{tagImageWidth: {side}, tagImageLength: {side}}, "abcd")
		binary.BigEndian.PutUint32(first[len(first)-4:], uint32(len(first))+binary.BigEndian.Uint32(second[4:]))
		if m, err := open(slices.Concat(first, second)); err != nil || m.MorePages != want {
			t.Errorf("a second image of side %d: got %+v, %v", side, m, err)
		}
	}
}

func deflate(data string) string {
	var out bytes.Buffer
	w := zlib.NewWriter(&out)
	_, _ = io.WriteString(w, data)
	w.Close()
	return out.String()
}

func open(data []byte) (*Image, error) {
	return Open(io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), 0)
}

// read returns the rows of a file from row y on.
func read(data []byte, y int) (string, error) {
	m, err := open(data)
	if err != nil {
		return "", err
	}
	pix := make([]byte, m.Width*(m.Height-y)*m.channels())
	err = m.Rows(y).Read(pix)
	return string(pix), err
}

var kinds = []struct {
	name string
	file []byte
	want string
}{
	{"one strip", build(nil, "abcd"), "abcd"},
	{"a strip a row", build(tags{tagRowsPerStrip: {1}}, "ab", "cd"), "abcd"},
	{"tiles past the edge", build(tags{tagImageWidth: {3}, tagTileWidth: {2}, tagTileLength: {3}}, "abde..", "c.f..."), "abcdef"},
	{"planes", build(tags{tagPhotometric: {rgb}, tagSamplesPerPixel: {3}, tagPlanar: {2}}, "adgj", "behk", "cfil"), "abcdefghijkl"},
	{"alpha", build(tags{tagSamplesPerPixel: {2}, tagExtraSamples: {2}}, "aAbBcCdD"), "aAbBcCdD"},
	{"an extra sample that is not alpha", build(tags{tagSamplesPerPixel: {2}, tagExtraSamples: {0}}, "aAbBcCdD"), "abcd"},
	{"1-bit, white is zero", build(tags{tagBitsPerSample: {1}, tagPhotometric: {whiteIsZero}}, "\x80\x40"), "\x00\xff\xff\x00"},
	{"1-bit, lowest bit first", build(tags{tagBitsPerSample: {1}, tagFillOrder: {2}}, "\x01\x02"), "\xff\x00\x00\xff"},
	{"4-bit", build(tags{tagBitsPerSample: {4}}, "\x01\xef"), "\x00\x11\xee\xff"},
	{"12-bit", build(tags{tagBitsPerSample: {12}}, "\xff\xf0\x00\x00\x03\x33"), "\xff\x00\x00\x33"},
	{"16-bit", build(tags{tagBitsPerSample: {16}}, "a.b.c.d."), "abcd"},
	{"palette", build(tags{
		tagBitsPerSample: {1}, tagPhotometric: {paletted},
		tagColorMap: {'r' << 8, 'R' << 8, 'g' << 8, 'G' << 8, 'b' << 8, 'B' << 8},
	}, "\x40\x80"), "rgbRGBRGBrgb"},
	{"PackBits", build(tags{tagCompression: {packBits}}, "\x80\xfea\x00b"), "aaab"},
	{"deflate with differences", build(tags{tagCompression: {deflated}, tagPredictor: {2}}, deflate("a\x01c\x01")), "abcd"},
	{"16-bit differences that carry", build(tags{tagCompression: {deflated}, tagPredictor: {2}, tagBitsPerSample: {16}},
		deflate("a\xff\x00\x01c\x00\x01\x00")), "abcd"},
	{"Group 4", build(tags{tagCompression: {group4Fax}, tagBitsPerSample: {1}, tagPhotometric: {whiteIsZero}}, "\x5e"), "\xff\x00\xff\x00"},
}

func TestRows(t *testing.T) {
	for _, tt := range kinds {
		for y := range 2 {
			if got, err := read(tt.file, y); err != nil || got != tt.want[y*len(tt.want)/2:] {
				t.Errorf("%s from row %d: got %q, %v; want the end of %q", tt.name, y, got, err, tt.want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	sound := deflate("abcd")
	for _, tt := range []struct {
		name        string
		file        []byte
		unsupported bool
	}{
		{"Lab", build(tags{tagPhotometric: {8}}, "abcd"), true},
		{"floating point", build(tags{tagSampleFormat: {3}, tagBitsPerSample: {16}}, "abcd"), true},
		{"Zstandard", build(tags{tagCompression: {50000}}, "abcd"), true},
		{"no width", build(tags{tagImageWidth: {0}}, "abcd"), false},
		{"a missing strip", build(tags{tagRowsPerStrip: {1}}, "ab"), false},
		{"a strip past the end", build(tags{tagImageLength: {5000}}, "abcd"), false},
		{"a short strip", build(tags{tagCompression: {deflated}}, deflate("abc")), false},
		{"a wrong checksum", build(tags{tagCompression: {deflated}}, sound[:len(sound)-1]+"?"), false},
	} {
		if _, err := read(tt.file, 0); err == nil || errors.Is(err, errors.ErrUnsupported) != tt.unsupported {
			t.Errorf("%s: got %v", tt.name, err)
		}
	}
}

// chain returns a file whose directories describe images 1, 2, 3... wide, of
// the given subfile types. The last leads back to the first.
func chain(types ...uint32) []byte {
	data := []byte("MM\x00*\x00\x00\x00\x08")
	for i, subfile := range types {
		const short, size = 3, 2 + 3*12 + 4
		data, _ = binary.Append(append(data, 0, 3), binary.BigEndian, []uint32{
			tagNewSubfileType<<16 | short, 1, subfile << 16,
			tagImageWidth<<16 | short, 1, uint32(i+1) << 16,
			tagImageLength<<16 | short, 1, 1 << 16,
			uint32(8 + (i+1)%len(types)*size),
		})
	}
	return data
}

func TestFirstPage(t *testing.T) {
	const page, thumbnail = 0, 1
	for _, tt := range []struct {
		types []uint32
		width int
		more  bool
	}{
		{[]uint32{page}, 1, false},
		{[]uint32{page, thumbnail, thumbnail}, 1, false},
		{[]uint32{thumbnail, page}, 2, false},
		{[]uint32{thumbnail, thumbnail}, 1, false},
		{[]uint32{page, thumbnail, page}, 1, true},
	} {
		if m, err := open(chain(tt.types...)); err != nil || m.Width != tt.width || m.MorePages != tt.more {
			t.Errorf("%v: got %+v, %v", tt.types, m, err)
		}
	}
}

func TestOrientation(t *testing.T) {
	exif := build(tags{tagOrientation: {6}})
	for want, blocks := range map[int][][]byte{
		6: {exif, append([]byte("Exif\x00\x00"), exif...)},
		1: {nil, exif[:20], build(nil)},
	} {
		for _, block := range blocks {
			if got := Orientation(block); got != want {
				t.Errorf("%q: got %d, want %d", block, got, want)
			}
		}
	}
}

func FuzzRows(f *testing.F) {
	for _, tt := range kinds {
		f.Add(tt.file)
	}
	f.Add(chain(1, 0, 0))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := open(data)
		if err != nil || m.Width*m.Height > 1<<16 || m.Memory() > 16<<20 {
			return
		}
		all, err := read(data, 0)
		if err != nil {
			return
		}
		if last, err := read(data, m.Height-1); err != nil || last != all[len(all)-len(last):] {
			t.Errorf("the last row differs when it is read alone; %v", err)
		}
	})
}
