package bmp

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image/color"
	"strings"
	"testing"
)

// bitmap returns a file three pixels wide with a Windows header. extra holds its palette or masks.
func bitmap(height int32, depth uint16, storage uint32, extra, pixels string) []byte {
	data := []byte("BM")
	for _, field := range []any{
		[2]uint32{}, uint32(54 + len(extra)), uint32(40), int32(3), height, uint16(1), depth, storage, [5]uint32{},
	} {
		data, _ = binary.Append(data, binary.LittleEndian, field)
	}
	return append(data, extra+pixels...)
}

const redGreenBlue = "\x00\x00\xff\x00" + "\x00\xff\x00\x00" + "\xff\x00\x00\x00"

var kinds = []struct {
	name string
	file []byte
	want string // the pixels from the top left, as initials
}{
	{"1-bit", bitmap(2, 1, plain, redGreenBlue[:8], "\xa0\x00\x00\x00\x60\x00\x00\x00"), "rgggrg"},
	{"top down", bitmap(-2, 1, plain, redGreenBlue[:8], "\xa0\x00\x00\x00\x60\x00\x00\x00"), "grgrgg"},
	{"4-bit", bitmap(1, 4, plain, redGreenBlue, "\x21\x00\x00\x00"), "bgr"},
	{"8-bit runs", bitmap(2, 8, rle8, redGreenBlue, "\x04\x02\x00\x00"+"\x00\x03\x01\x00\x02\x00\x00\x01"), "grbbbb"},
	{"4-bit runs with a move", bitmap(2, 4, rle4, redGreenBlue, "\x00\x02\x01\x01\x02\x12\x00\x01"), "rgbrrr"},
	{"16-bit", bitmap(1, 16, plain, "", "\x00\x7c\xe0\x03\x1f\x00\x00\x00"), "rgb"},
	{"16-bit with masks", bitmap(1, 16, masks, "\x00\xf8\x00\x00\xe0\x07\x00\x00\x1f\x00\x00\x00", "\x00\xf8\xe0\x07\x1f\x00\x00\x00"), "rgb"},
	{"24-bit", bitmap(1, 24, plain, "", "\x00\x00\xff\x00\xff\x00\xff\x00\x00\x00\x00\x00"), "rgb"},
	{"32-bit, whose spare byte is not alpha", bitmap(1, 32, plain, "", redGreenBlue), "rgb"},
	{"32-bit with alpha never set", bytes.Replace(bitmap(1, 32, masks,
		"\x00\x00\xff\x00\x00\xff\x00\x00\xff\x00\x00\x00\x00\x00\x00\xff", redGreenBlue), []byte{40}, []byte{56}, 1), "rgb"},
	{"OS/2", []byte("BM\x00\x00\x00\x00\x00\x00\x00\x00\x20\x00\x00\x00\x0c\x00\x00\x00\x03\x00\x01\x00\x01\x00\x01\x00" +
		"\xff\x00\x00\x00\xff\x00" + "\x40\x00\x00\x00"), "bgb"},
}

func TestDecode(t *testing.T) {
	initials := strings.NewReplacer("{255 0 0 255}", "r", "{0 255 0 255}", "g", "{0 0 255 255}", "b")
	for _, tt := range kinds {
		t.Run(tt.name, func(t *testing.T) {
			m, err := Decode(bytes.NewReader(tt.file))
			if err != nil {
				t.Fatal(err)
			}
			var pixels strings.Builder
			for i := range 3 * m.Bounds().Dy() {
				fmt.Fprint(&pixels, color.NRGBAModel.Convert(m.At(i%3, i/3)))
			}
			if got := initials.Replace(pixels.String()); got != tt.want {
				t.Errorf("got %s, want %s", got, tt.want)
			}
			if _, err := Decode(bytes.NewReader(tt.file[:len(tt.file)-1])); err == nil {
				t.Error("decoded a file that is cut short")
			}
		})
	}
}

func FuzzDecode(f *testing.F) {
	for _, tt := range kinds {
		f.Add(tt.file)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		config, err := DecodeConfig(bytes.NewReader(data))
		if err != nil || min(config.Width, config.Height) < 1 || max(config.Width, config.Height) > 300 {
			return
		}
		if m, err := Decode(bytes.NewReader(data)); err == nil && m.Bounds().Dx() != config.Width {
			t.Errorf("decoded %v from a header of %v", m.Bounds(), config)
		}
	})
}
