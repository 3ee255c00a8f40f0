package raster

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/draw"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

const bandHeight = pyramid.DefaultTileSize

// BandMemory returns the bytes in one band of a picture: a row of tiles of the default size.
func BandMemory(width, height int) int64 { return planar.Bytes(width, min(height, bandHeight)) }

// A Picture is a decoded image, or one that is decoded as it is read.
type Picture struct {
	Width, Height int
	Grey          bool
	InOrder       bool   // bands must be read one at a time from the top; else any at once
	JPEG          []byte // the picture as a file fit to publish, if its source was one

	read    func(buf planar.Image, y int) (planar.Image, error)
	release func() // or nil
}

// Read returns as many rows as buf has, from the even row y. They are in buf,
// which is as wide as the picture, unless the picture holds them as they are.
func (p *Picture) Read(buf planar.Image, y int) (band planar.Image, err error) {
	err = guard(func() error {
		band, err = p.read(buf, y)
		return err
	})
	return band, err
}

// Close gives up the memory or the temporary file behind the picture.
func (p *Picture) Close() {
	if p.release != nil {
		p.release()
	}
}

// Whole reads all of p, reduced to a size that is no larger than its own.
func (p *Picture) Whole(ctx context.Context, width, height int) (planar.Image, error) {
	whole, buf := planar.New(width, height, p.Grey), planar.New(p.Width, min(bandHeight, p.Height), p.Grey)
	defer buf.Free()
	shrinker := whole.Shrinker(p.Width, p.Height)
	for y := 0; y < p.Height; y += bandHeight {
		band, err := p.Read(buf.Band(0, p.Height-y), y)
		switch err := cmp.Or(err, ctx.Err()); {
		case err != nil:
			return planar.Image{}, err
		case width == p.Width && height == p.Height:
			whole.Band(y, bandHeight).Copy(band)
		default:
			shrinker.Add(band)
		}
	}
	return whole, nil
}

// Reduced returns p at a smaller size, as a picture that does not depend on p.
func (p *Picture) Reduced(ctx context.Context, width, height int) (*Picture, error) {
	whole, err := p.Whole(ctx, width, height)
	if err != nil {
		return nil, err
	}
	return &Picture{Width: width, Height: height, Grey: p.Grey, release: whole.Free, read: func(buf planar.Image, y int) (planar.Image, error) {
		return whole.Band(y, buf.Y.Height), nil
	}}, nil
}

// turned reads all of p, since any band of the result may need any row of it.
func (p *Picture) turned(ctx context.Context, o planar.Orientation) (*Picture, error) {
	stored, err := p.Whole(ctx, p.Width, p.Height)
	if err != nil {
		return nil, err
	}
	upright := &Picture{Grey: p.Grey, release: stored.Free, read: func(buf planar.Image, y int) (planar.Image, error) {
		buf.Turn(stored, o, y)
		return buf, nil
	}}
	upright.Width, upright.Height = o.Size(p.Width, p.Height)
	return upright, nil
}

// FromImage opens an sRGB image in memory. turbo may be nil.
func FromImage(m image.Image, turbo *turbojpeg.Library) (*File, error) {
	width, height := m.Bounds().Dx(), m.Bounds().Dy()
	decode := func(context.Context) (*Picture, error) { return fromImage(m, srgb.For(nil, colours(m)), turbo), nil }
	return &File{Width: width, Height: height, header: header{width: width, height: height, decode: decode}}, checkSize(width, height)
}

// colours returns the samples that a pixel of m has, alpha apart.
func colours(m image.Image) int {
	if _, ok := m.(*image.CMYK); ok {
		return 4
	}
	if model := m.ColorModel(); model == color.GrayModel || model == color.Gray16Model {
		return 1
	}
	return 3
}

func fromImage(m image.Image, convert srgb.Converter, turbo *turbojpeg.Library) *Picture {
	paint := painter{colours: colours(m), convert: convert, turbo: turbo}
	paint.alpha, paint.premultiplied = paint.colours == 3, true
	p := &Picture{Width: m.Bounds().Dx(), Height: m.Bounds().Dy(), Grey: paint.colours == 1}
	if planes, ok := m.(*image.YCbCr); ok && convert == nil && planar.Takes(planes) {
		p.read = func(buf planar.Image, y int) (planar.Image, error) { return buf.FromYCbCr(planes, y), nil }
		return p
	}
	p.read = func(buf planar.Image, y int) (planar.Image, error) {
		top := m.Bounds().Min.Add(image.Pt(0, y))
		return buf, paint.fill(buf, func(pix []byte) error {
			top.Y += copyRows(pix, m, top, paint.channels())
			return nil
		})
	}
	return p
}

// copyRows fills pix with the rows of m from top on, as grey, CMYK or
// premultiplied RGBA, and returns how many they were.
func copyRows(pix []byte, m image.Image, top image.Point, channels int) int {
	stride := channels * m.Bounds().Dx()
	rows := image.Rectangle{top, top.Add(image.Pt(m.Bounds().Dx(), len(pix)/stride))}
	from := func(src []byte, srcStride int) {
		planar.Plane{Pix: pix, Width: stride, Height: rows.Dy(), Stride: stride}.Copy(planar.Plane{Pix: src, Width: stride, Stride: srcStride})
	}
	switch m := m.(type) {
	case *image.Gray:
		from(m.Pix[m.PixOffset(top.X, top.Y):], m.Stride)
	case *image.CMYK:
		from(m.Pix[m.PixOffset(top.X, top.Y):], m.Stride)
	default:
		var dst draw.Image = &image.RGBA{Pix: pix, Stride: stride, Rect: rows}
		if channels == 1 {
			dst = &image.Gray{Pix: pix, Stride: stride, Rect: rows}
		}
		draw.Draw(dst, rows, m, top, draw.Src)
	}
	return rows.Dy()
}
