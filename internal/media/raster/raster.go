// Package raster reads image files of every kind, known by their content, as
// bands of upright, opaque sRGB pixels.
package raster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

// Limits beside limit.Pixels.
const (
	// A file that needs more than freeMemory must itself be large enough to
	// make the claim believable.
	freeMemory   = 512 << 20
	maxExpansion = 500

	maxPages = 10_000 // of a TIFF
)

// A File is an open image whose header has been read.
type File struct {
	Width, Height int // upright

	header
	file *os.File // nil for an image in memory
}

// A header is what can be learnt of a file without decoding it.
type header struct {
	width, height int // as stored
	orientation   planar.Orientation
	morePages     bool
	memory        int64 // bytes held while the picture is in use
	bandMemory    int64 // bytes held by each call of Picture.Read
	decode        func(context.Context) (*Picture, error)
}

// A source is a file's content, with the library that speeds its decoding.
type source struct {
	*io.SectionReader
	file  *os.File
	page  int                // from 0
	turbo *turbojpeg.Library // or nil
}

// stream returns a reader of the content from its start.
func (s source) stream() *io.SectionReader { return io.NewSectionReader(s, 0, s.Size()) }

// prefix returns the first n bytes, or all if there are fewer.
func (s source) prefix(n int64) ([]byte, error) {
	data := bufpool.Get(int(min(n, s.Size())))
	_, err := io.ReadFull(s.stream(), data)
	return data, err
}

// Open reads the header of a page, counted from 0, of the image at path. turbo may be nil.
func Open(ctx context.Context, path string, page int, turbo *turbojpeg.Library) (*File, error) {
	src, err := openSource(path, turbo)
	if err != nil {
		return nil, err
	}
	src.page = page
	f := &File{file: src.file}
	err = guard(func() (err error) {
		f.header, err = readHeader(ctx, src)
		if err != nil {
			return err
		}
		f.Width, f.Height = f.orientation.Size(f.width, f.height)
		return f.checkLimits(src.Size())
	})
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

func openSource(path string, turbo *turbojpeg.Library) (source, error) {
	info, err := os.Stat(path)
	if err != nil {
		return source{}, fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	if !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return source{}, fmt.Errorf("%w: it is not an ordinary file", ErrUnreadable)
	}
	file, err := os.Open(path)
	if err != nil {
		return source{}, fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return source{io.NewSectionReader(markedReader{file}, 0, info.Size()), file, 0, turbo}, nil
}

// MediaType returns that of an image file which starts with magic, or "".
func MediaType(magic []byte) string {
	has := func(offset int, signatures ...string) bool {
		for _, signature := range signatures {
			if offset < len(magic) && bytes.HasPrefix(magic[offset:], []byte(signature)) {
				return true
			}
		}
		return false
	}
	switch {
	case has(0, "\xff\xd8\xff"):
		return "image/jpeg"
	case has(0, "II*\x00", "MM\x00*", "II+\x00", "MM\x00+"):
		return "image/tiff"
	case has(0, "\x89PNG\r\n\x1a\n"):
		return "image/png"
	case has(0, "GIF87a", "GIF89a"):
		return "image/gif"
	case has(0, "RIFF") && has(8, "WEBP"):
		return "image/webp"
	case has(0, "BM"):
		return "image/bmp"
	case has(0, "\x00\x00\x00\x0cjP  \r\n\x87\n") && !has(20, "mjp2"), has(0, "\xff\x4f\xff\x51"):
		return "image/jp2"
	case has(0, "\x00\x00\x00\x0cJXL ", "\xff\x0a"):
		return "image/jxl"
	case has(4, "ftyp") && has(8, "hei", "hev", "mif1", "msf1", "avi"):
		return "image/heic" // or AVIF, which is read the same way
	}
	return ""
}

func readHeader(ctx context.Context, src source) (header, error) {
	magic, err := src.prefix(32)
	if err != nil {
		return header{}, err
	}
	switch MediaType(magic) {
	case "image/jpeg":
		return openJPEG(ctx, src)
	case "image/tiff":
		return openTIFF(ctx, src)
	case "image/png":
		return openPNG(src)
	case "image/gif":
		return openGIF(src)
	case "image/webp":
		return openWebP(ctx, src)
	case "image/bmp":
		return openBMP(src)
	case "image/jp2":
		return openWithVips(ctx, src, "jp2k", "JPEG 2000")
	case "image/jxl":
		return openWithVips(ctx, src, "jxl", "JPEG XL")
	case "image/heic":
		return openWithVips(ctx, src, "heif", "HEIC or AVIF")
	}
	if len(magic) == 0 {
		return header{}, errors.New("the file is empty")
	}
	return header{}, errors.New("its content is not JPEG, PNG, TIFF, GIF, WebP, BMP, JPEG 2000, JPEG XL, HEIC or AVIF")
}

func checkSize(width, height int) error {
	switch {
	case width < 1 || height < 1:
		return fmt.Errorf("%w: it measures %d by %d pixels", ErrDamaged, width, height)
	case max(width, height) > limit.ImageSide || int64(width)*int64(height) > limit.Pixels:
		return fmt.Errorf("%w: it measures %d by %d pixels, and the limit is %d in all and %d on a side",
			ErrTooLarge, width, height, limit.Pixels, limit.ImageSide)
	}
	return nil
}

func (f *File) checkLimits(fileSize int64) error {
	if err := checkSize(f.Width, f.Height); err != nil {
		return err
	}
	whole, band := f.Memory()
	if need, allowed := whole+band, min(max(freeMemory, fileSize*maxExpansion), limit.ImageMemory); need > allowed {
		return fmt.Errorf("%w: its %d by %d pixels would take %d MB to decode, and the limit for a file of %d bytes is %d MB; an upright TIFF is read in far less",
			ErrTooLarge, f.Width, f.Height, need>>20, fileSize, allowed>>20)
	}
	return nil
}

// MorePages reports whether the file is a TIFF with pages after the one that is read.
func (f *File) MorePages() bool { return f.morePages }

// Memory estimates the bytes that the decoded picture holds, and those that
// each band of it takes while it is read.
func (f *File) Memory() (whole, band int64) {
	whole = f.memory
	if !f.orientation.Upright() {
		whole += planar.Bytes(f.width, f.height)
	}
	return whole, f.bandMemory + BandMemory(f.Width, f.Height)
}

// Decode does what must be done for the whole file before bands can be read.
// The picture is of use until it or the file is closed.
func (f *File) Decode(ctx context.Context) (p *Picture, err error) {
	err = guard(func() error {
		p, err = f.decode(ctx)
		if err != nil {
			return err
		}
		if p.Width != f.width || p.Height != f.height {
			p.Close()
			return errors.New("its pixels and its header disagree on its size")
		}
		if !f.orientation.Upright() {
			defer p.Close()
			p, err = p.turned(ctx, f.orientation)
		}
		return err
	})
	return p, err
}

// Close closes the file.
func (f *File) Close() {
	if f.file != nil {
		f.file.Close()
	}
}
