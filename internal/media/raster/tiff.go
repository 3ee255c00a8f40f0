package raster

import (
	"context"
	"errors"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/tiff"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

func openTIFF(ctx context.Context, src source) (header, error) {
	m, err := tiff.Open(src.SectionReader)
	if errors.Is(err, errors.ErrUnsupported) {
		return openWithVips(ctx, src, "tiff", err.Error())
	}
	if err != nil {
		return header{}, err
	}
	return header{
		width: m.Width, height: m.Height,
		orientation: planar.Orientation(m.Orientation),
		morePages:   m.MorePages,
		bandMemory:  m.Memory(),
		decode:      func(context.Context) (*Picture, error) { return fromTIFF(m, src.turbo), nil },
	}, nil
}

// fromTIFF returns a picture that decodes each band when it is asked for.
func fromTIFF(m *tiff.Image, turbo *turbojpeg.Library) *Picture {
	paint := painter{m.Colours, m.Alpha, m.Premultiplied, srgb.For(m.Profile, m.Colours), turbo}
	p := &Picture{Width: m.Width, Height: m.Height, Grey: m.Colours == 1, InOrder: m.Skip() >= bandHeight}
	rows := m.Rows
	if p.InOrder {
		shared := m.Rows(0)
		rows = func(int) *tiff.Rows { return shared }
	}
	p.read = func(buf planar.Image, y int) (planar.Image, error) { return buf, paint.fill(buf, rows(y).Read) }
	return p
}
