package planar

import "image"

// SetRGB fills a colour image from rows of three bytes a pixel.
func (m Image) SetRGB(pix []byte) {
	width := m.Y.Width
	for y := range m.Cb.Height {
		below := min(2*y+1, m.Y.Height-1)
		upper, lower := pix[2*y*3*width:][:3*width], pix[below*3*width:][:3*width]
		setLuma(m.Y.Row(2*y), upper)
		setLuma(m.Y.Row(below), lower)
		setChroma(m.Cb.Row(y), m.Cr.Row(y), upper, lower)
	}
}

// The factors below are those of JFIF, times 65,536.

func setLuma(dst, rgb []byte) {
	for x := range dst {
		p := rgb[3*x : 3*x+3]
		dst[x] = byte((19595*int32(p[0]) + 38470*int32(p[1]) + 7471*int32(p[2]) + 1<<15) >> 16)
	}
}

func setChroma(cb, cr, upper, lower []byte) {
	const middle = 128<<18 + 1<<17 - 1
	for x := range cb {
		left, right := 6*x, min(6*x+3, len(upper)-3)
		p, q, s, t := upper[left:left+3], upper[right:right+3], lower[left:left+3], lower[right:right+3]
		r := int32(p[0]) + int32(q[0]) + int32(s[0]) + int32(t[0])
		g := int32(p[1]) + int32(q[1]) + int32(s[1]) + int32(t[1])
		b := int32(p[2]) + int32(q[2]) + int32(s[2]) + int32(t[2])
		cb[x] = byte((-11056*r - 21712*g + 32768*b + middle) >> 18)
		cr[x] = byte((32768*r - 27440*g - 5328*b + middle) >> 18)
	}
}

// Takes reports whether FromYCbCr can read src: its ratio must be a common one,
// and its Y plane have room to be padded, as decoders leave it.
func Takes(src *image.YCbCr) bool {
	roomy := src.YStride >= 2*half(src.Rect.Dx()) && len(src.Y) >= 2*half(src.Rect.Dy())*src.YStride
	return roomy && src.Rect.Min == image.Point{} && (src.SubsampleRatio == image.YCbCrSubsampleRatio420 ||
		src.SubsampleRatio == image.YCbCrSubsampleRatio422 || src.SubsampleRatio == image.YCbCrSubsampleRatio444)
}

// FromYCbCr returns as many rows of src as m has, from the even row y. It shares
// the planes of src that are of the right size, and shrinks the others into m's.
func (m Image) FromYCbCr(src *image.YCbCr, y int) Image {
	width, height := m.Y.Width, m.Y.Height
	m.Y = Plane{src.Y[src.YOffset(0, y):], width, height, src.YStride}
	chroma := func(own Plane, samples []byte) Plane {
		samples = samples[src.COffset(0, y):]
		switch src.SubsampleRatio {
		case image.YCbCrSubsampleRatio420:
			return Plane{samples, own.Width, own.Height, src.CStride}
		case image.YCbCrSubsampleRatio422:
			own.halveHeight(Plane{samples, own.Width, height, src.CStride})
		default:
			own.halve(Plane{samples, width, height, src.CStride})
		}
		return own
	}
	m.Cb, m.Cr = chroma(m.Cb, src.Cb), chroma(m.Cr, src.Cr)
	return m
}
