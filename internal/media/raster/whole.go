package raster

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"context"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"io"

	"golang.org/x/image/riff"
	"golang.org/x/image/webp"

	"github.com/sammelband/sammelband/internal/media/bmp"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/srgb"
	"github.com/sammelband/sammelband/internal/media/tiff"
)

// maxTagBytes bounds a profile or an Exif block.
const maxTagBytes = 16 << 20

// tags are what a file says about how its pixels are to be shown.
type tags struct{ profile, exif []byte }

// openWhole opens a file of a format whose decoder works on all of it at once.
func openWhole(src source, t tags, configure func(io.Reader) (image.Config, error), decode func(io.Reader) (image.Image, error)) (header, error) {
	config, err := configure(bufio.NewReader(src.stream()))
	if err != nil {
		return header{}, err
	}
	return header{
		width: config.Width, height: config.Height,
		orientation: planar.Orientation(tiff.Orientation(t.exif)),
		memory:      int64(config.Width) * int64(config.Height) * pixelBytes(config.ColorModel),
		decode: func(context.Context) (*Picture, error) {
			m, err := decode(bufio.NewReaderSize(src.stream(), 64<<10))
			if err != nil {
				return nil, err
			}
			return fromImage(m, srgb.For(t.profile, colours(m)), src.turbo), nil
		},
	}, nil
}

func pixelBytes(model color.Model) int64 {
	if _, ok := model.(color.Palette); ok {
		return 1
	}
	switch model {
	case color.GrayModel:
		return 1
	case color.Gray16Model:
		return 2
	case color.RGBA64Model, color.NRGBA64Model:
		return 8
	}
	return 4
}

func openBMP(src source) (header, error) {
	return openWhole(src, tags{}, bmp.DecodeConfig, bmp.Decode)
}

// openGIF opens the first frame, which may cover only part of the picture.
func openGIF(src source) (header, error) {
	var screen image.Rectangle
	configure := func(r io.Reader) (image.Config, error) {
		config, err := gif.DecodeConfig(r)
		screen, config.ColorModel = image.Rect(0, 0, config.Width, config.Height), color.RGBAModel
		return config, err
	}
	return openWhole(src, tags{}, configure, func(r io.Reader) (image.Image, error) {
		frame, err := gif.Decode(r)
		if err != nil || frame.Bounds() == screen {
			return frame, err
		}
		m := image.NewRGBA(screen)
		draw.Draw(m, frame.Bounds(), frame, frame.Bounds().Min, draw.Src)
		return m, nil
	})
}

func openPNG(src source) (header, error) {
	return openWhole(src, pngTags(src), png.DecodeConfig, png.Decode)
}

// pngTags reads the chunks before the pixels. It leaves it to the decoder to
// report a damaged file.
func pngTags(src source) (t tags) {
	const signature, frame, maxChunks = 8, 12, 1000
	var head [8]byte
	for offset, n := int64(signature), 0; n < maxChunks; n++ {
		if _, err := src.ReadAt(head[:], offset); err != nil {
			break
		}
		size := int64(binary.BigEndian.Uint32(head[:]))
		chunk := io.NewSectionReader(src, offset+int64(len(head)), size)
		switch string(head[4:]) {
		case "IDAT":
			return t
		case "eXIf":
			t.exif = readTag(chunk)
		case "iCCP":
			if t.profile != nil {
				break
			}
			t.profile = []byte{}
			_, deflated, _ := bytes.Cut(readTag(chunk), []byte{0, 0}) // after the name and the method
			if r, err := zlib.NewReader(bytes.NewReader(deflated)); err == nil {
				t.profile = readTag(r)
			}
		}
		offset += size + frame
	}
	return t
}

// readTag returns what can be read of a tag. Its user ignores a damaged one.
func readTag(r io.Reader) []byte {
	data, _ := io.ReadAll(io.LimitReader(r, maxTagBytes))
	return data
}

func openWebP(ctx context.Context, src source) (header, error) {
	var t tags
	_, chunks, err := riff.NewReader(bufio.NewReader(src.stream()))
	for err == nil {
		var name riff.FourCC
		var chunk io.Reader
		name, _, chunk, err = chunks.Next()
		switch string(name[:]) {
		case "ANIM":
			return openWithVips(ctx, src, "webp", "an animated WebP")
		case "ICCP":
			t.profile = readTag(chunk)
		case "EXIF":
			t.exif = readTag(chunk)
		}
	}
	if !errors.Is(err, io.EOF) {
		return header{}, err
	}
	return openWhole(src, t, webp.DecodeConfig, decodeWebP)
}

// decodeWebP mends the decoder's result for lossy files, whose samples have
// video's narrow range although image.YCbCr means the full one.
func decodeWebP(r io.Reader) (image.Image, error) {
	m, err := webp.Decode(r)
	planes, _ := m.(*image.YCbCr)
	if withAlpha, ok := m.(*image.NYCbCrA); ok {
		planes = &withAlpha.YCbCr
	}
	if planes != nil {
		stretch(planes.Y, 16, 0, 219)
		stretch(planes.Cb, 128, 128, 224)
		stretch(planes.Cr, 128, 128, 224)
	}
	return m, err
}

// stretch moves the sample value from to the value to, and widens span to 255.
func stretch(samples []byte, from, to, span float64) {
	var table [256]byte
	for v := range table {
		table[v] = byte(min(max((float64(v)-from)*255/span+to+0.5, 0), 255))
	}
	for i, v := range samples {
		samples[i] = table[v]
	}
}
