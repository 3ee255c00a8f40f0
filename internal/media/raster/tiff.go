package raster

import (
	"context"
	"errors"
	"fmt"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/tiff"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

func openTIFF(ctx context.Context, src source) (header, error) {
	m, err := tiff.Open(src.SectionReader, src.page)
	if unsupported, ok := errors.AsType[tiff.UnsupportedError](err); ok {
		src.page = unsupported.Directory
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

// Pages returns how many pages the image at path has. Only a TIFF has several.
func Pages(path string) (int, error) {
	src, err := openSource(path, nil)
	if err != nil {
		return 0, err
	}
	defer src.file.Close()
	magic, err := src.prefix(32)
	if err != nil || MediaType(magic) != "image/tiff" {
		return 1, err
	}
	pages, err := tiff.Count(src.SectionReader, maxPages+1)
	if pages > maxPages {
		return 0, fmt.Errorf("%w: it has more pages than the limit of %d", ErrTooLarge, maxPages)
	}
	return pages, err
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
