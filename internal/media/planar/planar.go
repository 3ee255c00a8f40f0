// Package planar holds pixels as a JPEG does, so that they pass from decoder
// to encoder with no change of colour space: a plane of brightness and, unless
// the picture is grey, two planes of colour at half the width and height.
package planar

import (
	"image"

	"github.com/sammelband/sammelband/internal/media/bufpool"
)

// A Plane is a rectangle of 8-bit samples. Row y starts at Pix[y*Stride].
type Plane struct {
	Pix                   []byte
	Width, Height, Stride int
}

// Row returns the samples of one row.
func (p Plane) Row(y int) []byte { return p.Pix[y*p.Stride:][:p.Width] }

// Copy fills p from src, which is at least as large.
func (p Plane) Copy(src Plane) {
	for y := range p.Height {
		copy(p.Row(y), src.Row(y))
	}
}

// Crop returns a part of p that shares its samples.
func (p Plane) Crop(r image.Rectangle) Plane {
	return Plane{p.Pix[r.Min.Y*p.Stride+r.Min.X:], r.Dx(), r.Dy(), p.Stride}
}

// An Image is a picture in full-range YCbCr 4:2:0. Its Y plane has room to be
// padded to an even width and height.
type Image struct {
	Y, Cb, Cr Plane // Cb and Cr are zero in a grey image
}

// New returns an image whose samples are yet to be set.
func New(width, height int, grey bool) Image {
	w, h := half(width), half(height)
	luma, chroma := 4*w*h, w*h
	if grey {
		return Image{Y: Plane{bufpool.Get(luma), width, height, 2 * w}}
	}
	pix := bufpool.Get(luma + 2*chroma)
	return Image{
		Y:  Plane{pix[:luma], width, height, 2 * w},
		Cb: Plane{pix[luma : luma+chroma], w, h, w},
		Cr: Plane{pix[luma+chroma:], w, h, w},
	}
}

// Free gives up the memory of an image that New returned.
func (m Image) Free() { bufpool.Put(m.Y.Pix) }

// Bytes returns the memory that a colour image of this size takes.
func Bytes(width, height int) int64 { return 6 * int64(half(width)) * int64(half(height)) }

func half(n int) int { return (n + 1) / 2 }

// Grey reports whether m has only a Y plane.
func (m Image) Grey() bool { return m.Cb.Pix == nil }

// Crop returns a part of m that shares its samples. r starts on an even column
// and row, and ends on one or at the edge of m.
func (m Image) Crop(r image.Rectangle) Image {
	part := Image{Y: m.Y.Crop(r)}
	if !m.Grey() {
		r = image.Rect(r.Min.X/2, r.Min.Y/2, half(r.Max.X), half(r.Max.Y))
		part.Cb, part.Cr = m.Cb.Crop(r), m.Cr.Crop(r)
	}
	return part
}

// Band returns up to n rows of m from the even row y, sharing their samples.
func (m Image) Band(y, n int) Image {
	return m.Crop(image.Rect(0, y, m.Y.Width, min(y+n, m.Y.Height)))
}

// Copy fills m from src, which is at least as large.
func (m Image) Copy(src Image) { m.each(src, Plane.Copy) }

// each calls f with every plane of m and the same plane of src.
func (m Image) each(src Image, f func(dst, src Plane)) {
	f(m.Y, src.Y)
	if !m.Grey() {
		f(m.Cb, src.Cb)
		f(m.Cr, src.Cr)
	}
}

// Pad repeats the last column and row of an odd-sized Y plane into its spare
// room, where libjpeg-turbo reads them.
func (m Image) Pad() {
	p := m.Y
	if p.Width%2 == 1 {
		for y := range p.Height {
			end := y*p.Stride + p.Width
			p.Pix[end] = p.Pix[end-1]
		}
		p.Width++
	}
	if p.Height%2 == 1 {
		copy(p.Row(p.Height), p.Row(p.Height-1))
	}
}

// Standard returns m as a standard library image that shares its samples.
func (m Image) Standard() image.Image {
	bounds := image.Rect(0, 0, m.Y.Width, m.Y.Height)
	if m.Grey() {
		return &image.Gray{Pix: m.Y.Pix, Stride: m.Y.Stride, Rect: bounds}
	}
	return &image.YCbCr{
		Y: m.Y.Pix, Cb: m.Cb.Pix, Cr: m.Cr.Pix, YStride: m.Y.Stride, CStride: m.Cb.Stride,
		SubsampleRatio: image.YCbCrSubsampleRatio420, Rect: bounds,
	}
}
