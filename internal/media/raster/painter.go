package raster

import (
	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

// A painter turns rows of 8-bit samples, pixel by pixel, into sRGB planes.
type painter struct {
	colours       int  // 1, 3 or 4: grey, RGB or CMYK
	alpha         bool // a sample of opacity follows the colours
	premultiplied bool
	convert       srgb.Converter     // or nil
	turbo         *turbojpeg.Library // or nil
}

func (p painter) channels() int {
	if p.alpha {
		return p.colours + 1
	}
	return p.colours
}

// fill fills dst with the rows that successive calls of next supply. It asks
// for few enough at a time to work on them in the processor's cache.
func (p painter) fill(dst planar.Image, next func(pix []byte) error) error {
	const cache = 512 << 10
	stride := dst.Y.Width * p.channels()
	rows := max(2, min(cache/stride, dst.Y.Height+1)&^1)
	buf := bufpool.Get(rows * stride)
	defer bufpool.Put(buf)
	for y := 0; y < dst.Y.Height; y += rows {
		part := dst.Band(y, rows)
		pix := buf[:part.Y.Height*stride]
		if err := next(pix); err != nil {
			return err
		}
		if err := p.paint(part, pix); err != nil {
			return err
		}
	}
	return nil
}

func (p painter) paint(dst planar.Image, pix []byte) error {
	if p.alpha {
		pix = p.flatten(pix)
	}
	if p.convert != nil {
		p.convert(pix, pix)
	}
	switch {
	case dst.Grey():
		dst.Y.Copy(planar.Plane{Pix: pix, Width: dst.Y.Width, Stride: dst.Y.Width})
	case p.turbo != nil:
		return p.turbo.SetRGB(dst, pix)
	default:
		dst.SetRGB(pix)
	}
	return nil
}

// flatten lays pixels on white, in place, and returns them without their alpha.
func (p painter) flatten(pix []byte) []byte {
	n, paper := p.colours, uint(255)
	if n == 4 {
		paper = 0 // no ink
	}
	out := 0
	for in := 0; in < len(pix); in, out = in+n+1, out+n {
		alpha := uint(pix[in+n])
		if n == 3 && alpha == 255 { // nearly every pixel
			pix[out], pix[out+1], pix[out+2] = pix[in], pix[in+1], pix[in+2]
			continue
		}
		weight := alpha
		if p.premultiplied {
			weight = 255
		}
		for c := range n {
			pix[out+c] = byte(min((uint(pix[in+c])*weight+paper*(255-alpha)+127)/255, 255))
		}
	}
	return pix[:out]
}
