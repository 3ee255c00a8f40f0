package tiles

import (
	"context"
	"image"

	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A Source is a picture in a file, or one in memory.
type Source struct {
	Path  string
	Page  int         // of a TIFF, from 0
	Image image.Image // in sRGB, in place of a path
}

// A Header is what can be known of a source without decoding it.
type Header struct {
	pyramid.Pyramid
	Source    pyramid.Size // upright, before any reduction
	MorePages bool         // it is a TIFF with pages after this one
}

// Inspect reads the header of a source.
func (m *Maker) Inspect(ctx context.Context, source Source) (Header, error) {
	f, h, err := m.open(ctx, source)
	if err == nil {
		f.Close()
	}
	return h, err
}

func (m *Maker) open(ctx context.Context, source Source) (f *raster.File, h Header, err error) {
	if source.Image != nil {
		f, err = raster.FromImage(source.Image, m.turbo)
	} else {
		f, err = raster.Open(ctx, source.Path, source.Page, m.turbo)
	}
	if err != nil {
		return nil, h, err
	}
	return f, Header{m.style.Pyramid(f.Width, f.Height), pyramid.Size{Width: f.Width, Height: f.Height}, f.MorePages()}, nil
}
