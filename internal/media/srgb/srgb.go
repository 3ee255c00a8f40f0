// Package srgb converts rows of pixels from the colours of an ICC profile to
// sRGB, which is how browsers show an image that has no profile.
//
// Evaluating a profile takes too long to do for every pixel, so it is sampled
// into tables once for each image.
package srgb

import (
	"bytes"
	"math"

	"github.com/kovidgoyal/imaging/prism/meta/icc"
)

// A Converter writes the sRGB values of the pixels in src to dst: a byte each
// for grey, otherwise three. dst may start where src does.
type Converter func(dst, src []byte)

// For returns the converter for pixels of 1 (grey), 3 (RGB) or 4 (CMYK)
// samples, or nil when they are sRGB already. Like a browser, it ignores a
// profile that is damaged or made for other pixels.
func For(profile []byte, samples int) Converter {
	convert := fromProfile(profile, samples)
	switch {
	case samples == 4 && convert == nil:
		return plainInks
	case samples == 4 || convert != nil && !changesLittle(convert, samples):
		return convert
	}
	return nil
}

func fromProfile(data []byte, samples int) (convert Converter) {
	defer func() {
		if recover() != nil { // the library trusts the offsets within a tag
			convert = nil
		}
	}()
	if !plausible(data) {
		return nil
	}
	profile, err := icc.DecodeProfile(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	tabulated := profile.TagTable.Has(icc.AToB0TagSignature) || profile.TagTable.Has(icc.AToB1TagSignature)
	switch space := profile.Header.DataColorSpace; {
	case space == icc.ColorSpaceGray && samples != 4: // grey with alpha may be decoded as RGB
		return fromCurve(profile)
	case space == icc.ColorSpaceRGB && samples == 3 && !tabulated:
		return fromMatrix(profile)
	case space == icc.ColorSpaceRGB && samples == 3, space == icc.ColorSpaceCMYK && samples == 4:
		return fromGrid(profile, samples)
	}
	return nil
}

// toSRGB returns a function from a profile's colours to sRGB, all from 0 to 1.
// White stays white and the darkest ink becomes black.
func toSRGB(profile *icc.Profile, samples int) func(colour [4]float64) [4]float64 {
	const blackPoint, clamp, mapGamut, optimize = true, true, false, true
	pipeline, err := profile.CreateTransformerToSRGB(icc.RelativeColorimetricRenderingIntent, blackPoint, samples, clamp, mapGamut, optimize)
	if err != nil {
		return nil
	}
	return func(colour [4]float64) (rgb [4]float64) {
		pipeline.TransformGeneral(rgb[:], colour[:])
		return rgb
	}
}

func fromCurve(profile *icc.Profile) Converter {
	evaluate := toSRGB(profile, 1)
	if evaluate == nil {
		return nil
	}
	var curve [256]byte
	for v := range curve {
		curve[v] = byte(scale(evaluate([4]float64{float64(v) / 255})[1], 255))
	}
	return func(dst, src []byte) {
		for i, v := range src {
			dst[i] = curve[v]
		}
	}
}

// scale returns the nearest whole number to v times top, from 0 to top.
func scale(v float64, top int) int {
	if math.IsNaN(v) {
		return 0
	}
	return int(min(max(v, 0), 1)*float64(top) + 0.5)
}

// changesLittle reports whether a profile is one of the many variants of sRGB.
func changesLittle(convert Converter, samples int) bool {
	const tolerance = 2
	var probes []byte
	for v := 0; v < 256; v += 5 {
		// The colours stay off the edge of the gamut, where the least
		// difference between variants moves a dark channel by several steps.
		low, high := byte(v/2), byte(v)
		probes = append(probes, high, high, high)
		if samples == 3 {
			probes = append(probes, high, low, low, low, high, low, low, low, high)
		}
	}
	converted := make([]byte, len(probes))
	convert(converted, probes)
	for i, v := range probes {
		if max(v, converted[i])-min(v, converted[i]) > tolerance {
			return false
		}
	}
	return true
}

// plainInks converts CMYK that has no profile as browsers do.
func plainInks(dst, src []byte) {
	for i := range len(src) / 4 {
		p := [4]byte(src[4*i:])
		paper := uint(^p[3])
		*(*[3]byte)(dst[3*i:]) = [3]byte{byte(uint(^p[0]) * paper / 255), byte(uint(^p[1]) * paper / 255), byte(uint(^p[2]) * paper / 255)}
	}
}
