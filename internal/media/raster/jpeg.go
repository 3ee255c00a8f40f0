package raster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/jpegfile"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/tiff"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

func openJPEG(ctx context.Context, src source) (header, error) {
	h, err := readJPEGHeader(src)
	if err != nil {
		return header{}, err
	}
	if !h.Common {
		return openWithVips(ctx, src, "jpeg", "an arithmetic-coded, lossless or 12-bit JPEG")
	}
	return header{
		width: h.Width, height: h.Height,
		orientation: planar.Orientation(tiff.Orientation(h.Exif)),
		memory:      2*src.Size() + jpegMemory(h),
		decode: func(ctx context.Context) (*Picture, error) {
			p, err := decodeJPEG(src, h)
			if errors.Is(err, errors.ErrUnsupported) {
				return vipsSource{src, "jpeg", "a JPEG with this subsampling"}.decode(ctx)
			}
			return p, err
		},
	}, nil
}

// readJPEGHeader reads no more of the file than its tags take up.
func readJPEGHeader(src source) (jpegfile.Header, error) {
	const maxHeader = 64 << 20
	for n := int64(16 << 10); ; n *= 4 {
		data, err := src.prefix(n)
		if err != nil {
			return jpegfile.Header{}, err
		}
		h, err := jpegfile.ReadHeader(data)
		if !errors.Is(err, io.ErrUnexpectedEOF) || n >= min(src.Size(), maxHeader) {
			return h, err
		}
	}
}

// jpegMemory does not depend on the decoder, so that all machines refuse the
// same files.
func jpegMemory(h jpegfile.Header) int64 {
	samples := int64(h.Width) * int64(h.Height) * int64(h.Components)
	if ratio, ok := h.YCbCr(); ok && ratio == image.YCbCrSubsampleRatio420 {
		samples /= 2
	}
	if h.Progressive {
		return 4 * samples
	}
	return samples
}

func decodeJPEG(src source, h jpegfile.Header) (*Picture, error) {
	file, err := src.prefix(src.Size())
	if err != nil {
		return nil, err
	}
	// The decoders write where the header says, so it must be that of these very bytes.
	if now, err := jpegfile.ReadHeader(file); err != nil || !now.SameFrame(h) {
		return nil, errors.New("the file changed while it was read")
	}
	ended := bytes.HasSuffix(file, []byte("\xff\xd9"))
	data, err := h.Strip(file)
	bufpool.Put(file)
	if err != nil {
		return nil, err
	}
	convert := srgb.For(h.Profile, h.Components)
	var m image.Image
	if src.turbo != nil {
		m, err = decodeFast(src.turbo, data, h, convert == nil)
	}
	// libjpeg-turbo stops at harmless flaws too. Go's decoder stops only at
	// those that spoil the picture, so it has the last word.
	if src.turbo == nil || err != nil {
		m, err = jpegfile.Decode(data)
	}
	if err != nil {
		if !ended && !errors.Is(err, errors.ErrUnsupported) {
			err = fmt.Errorf("the file seems to be cut short (%w)", err)
		}
		return nil, err
	}
	p := fromImage(m, convert, src.turbo)
	p.release = func() {
		turbojpeg.Free(m)
		bufpool.Put(data)
	}
	if _, ycbcr := h.YCbCr(); convert == nil && (ycbcr || p.Grey) {
		p.JPEG = data
	}
	return p, nil
}

func decodeFast(turbo *turbojpeg.Library, data []byte, h jpegfile.Header, isSRGB bool) (image.Image, error) {
	ratio, ok := h.YCbCr()
	if !ok || !isSRGB {
		return turbo.Decode(data, h.Width, h.Height, h.Components)
	}
	var m *image.YCbCr
	var err error
	h.Padded(data, func(width, height int) { m, err = turbo.DecodeYCbCr(data, width, height, ratio) })
	m.Rect = image.Rect(0, 0, h.Width, h.Height)
	return m, err
}
