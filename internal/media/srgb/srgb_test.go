package srgb

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"testing"
)

func pack(fields ...any) (data []byte) {
	for _, field := range fields {
		if text, ok := field.(string); ok {
			field = []byte(text)
		}
		data, _ = binary.Append(data, binary.BigEndian, field)
	}
	return data
}

func fixed(values ...float64) (numbers []int32) {
	for _, v := range values {
		numbers = append(numbers, int32(math.Round(v*65536)))
	}
	return numbers
}

// profile returns a version 2 profile. kind is its class and its two colour spaces.
func profile(kind string, tags map[string][]byte) []byte {
	table, body := pack(uint32(len(tags))), []byte{}
	for _, name := range slices.Sorted(maps.Keys(tags)) {
		table = pack(table, name, uint32(132+12*len(tags)+len(body)), uint32(len(tags[name])))
		body = append(body, tags[name]...)
	}
	return pack(uint32(128+len(table)+len(body)), "none\x02\x10\x00\x00", kind, [12]byte{}, "acsp", [28]byte{},
		fixed(0.9642, 1, 0.8249), [48]byte{}, table, body)
}

func gamma(g float64) []byte { return pack("curv", uint32(0), uint32(1), uint16(g*256+0.5), uint16(0)) }

func primaries(curve []byte, xyz ...float64) []byte {
	tags := map[string][]byte{}
	for i, name := range []string{"r", "g", "b"} {
		tags[name+"TRC"], tags[name+"XYZ"] = curve, pack("XYZ ", uint32(0), fixed(xyz[3*i:3*i+3]...))
	}
	return profile("mntrRGB XYZ ", tags)
}

// press returns a CMYK profile in which only black ink shows, lowering
// lightness in proportion.
func press() []byte {
	ramp := []uint16{0, 0xffff}
	corners := slices.Repeat([]uint16{0xff00, 0x8000, 0x8000, 0, 0x8000, 0x8000}, 8)
	table := pack("mft2", uint32(0), [4]byte{4, 3, 2}, fixed(1, 0, 0, 0, 1, 0, 0, 0, 1), [2]uint16{2, 2},
		slices.Repeat(ramp, 4), corners, slices.Repeat(ramp, 3))
	return profile("prtrCMYKLab ", map[string][]byte{"A2B0": table})
}

var (
	adobeRGB = primaries(gamma(2.2), 0.60974, 0.31111, 0.01947, 0.20528, 0.62567, 0.06087, 0.14919, 0.06322, 0.74457)
	proPhoto = primaries(gamma(1.8), 0.79767, 0.28804, 0, 0.13519, 0.71188, 0, 0.03134, 0.00009, 0.82491)
	standard = primaries(pack("para", uint32(0), [2]uint16{3}, fixed(2.4, 1/1.055, 0.055/1.055, 1/12.92, 0.04045)),
		0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.71410)
	greyGamma = profile("mntrGRAYXYZ ", map[string][]byte{"kTRC": gamma(1.8)})
)

func TestConvert(t *testing.T) {
	for _, tt := range []struct {
		name      string
		profile   []byte
		samples   int
		src, want []byte
	}{
		// The sources are sRGB's primaries and middle grey, as those spaces number them.
		{"Adobe RGB", adobeRGB, 3, []byte{219, 0, 0, 0, 0, 250, 127, 127, 127, 255, 255, 255}, []byte{255, 0, 0, 0, 0, 255, 128, 128, 128, 255, 255, 255}},
		{"out of gamut", adobeRGB, 3, []byte{0, 255, 0}, []byte{0, 255, 0}},
		{"ProPhoto", proPhoto, 3, []byte{179, 70, 26, 109, 109, 109}, []byte{255, 0, 0, 128, 128, 128}},
		{"grey", greyGamma, 1, []byte{0, 109, 255}, []byte{0, 128, 255}},
		{"a grey profile on RGB pixels", greyGamma, 3, []byte{109, 109, 109}, []byte{128, 128, 128}},
		{"a press", press(), 4, []byte{200, 7, 90, 0, 30, 255, 140, 128, 255, 255, 255, 255}, []byte{255, 255, 255, 118, 118, 118, 0, 0, 0}},
		{"inks with no profile", nil, 4, []byte{255, 0, 51, 0, 0, 0, 0, 55}, []byte{0, 255, 204, 200, 200, 200}},
	} {
		convert := For(tt.profile, tt.samples)
		if convert == nil {
			t.Fatalf("%s: no converter", tt.name)
		}
		got := slices.Clone(tt.src)
		convert(got, got)
		near := func(a, b byte) bool { return max(a, b)-min(a, b) <= 1 }
		got = got[:len(tt.want)]
		if !slices.EqualFunc(got, tt.want, near) {
			t.Errorf("%s: got %v, want %v", tt.name, got, tt.want)
		}
	}
}

func TestNothingToConvert(t *testing.T) {
	for name, data := range map[string][]byte{
		"no profile":         nil,
		"sRGB":               standard,
		"for other pixels":   press(),
		"cut short":          adobeRGB[:200],
		"billions of tags":   pack(adobeRGB[:128], uint32(1<<31), adobeRGB[132:]),
		"billions of points": bytes.Replace(adobeRGB, gamma(2.2), pack("curv", uint32(0), uint32(1<<31), uint32(0)), 1),
	} {
		if For(data, 3) != nil {
			t.Errorf("%s: got a converter", name)
		}
	}
}

func TestACurveCannotClaimMoreThanItsProfileHolds(t *testing.T) {
	for _, reserved := range []string{"\x00\x00\x00\x00", "junk"} {
		profile := bytes.Clone(greyGamma)
		copy(profile[bytes.Index(profile, []byte("curv"))+4:], reserved+"\x7f\xff\xff\xff")
		if plausible(profile) {
			t.Errorf("a curve with %q and two billion points is believed", reserved)
		}
	}
}

func FuzzFor(f *testing.F) {
	f.Add(adobeRGB, false)
	f.Add(standard, false)
	f.Add(greyGamma, false)
	f.Add(press(), true)
	f.Fuzz(func(t *testing.T, data []byte, inks bool) {
		samples := 3
		if inks {
			samples = 4
		}
		pix := bytes.Repeat([]byte{0, 255, 128}, samples)
		if convert := For(data, samples); convert != nil {
			convert(pix, pix)
		} else if inks {
			t.Error("CMYK must always be converted")
		}
	})
}
