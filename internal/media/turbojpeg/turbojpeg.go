// Package turbojpeg calls libjpeg-turbo, where it is installed, without cgo.
// It keeps to the functions that versions 2 and 3 of the library share.
package turbojpeg

import (
	"errors"
	"fmt"
	"image"
	"runtime"

	"github.com/ebitengine/purego"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
)

// Constants of turbojpeg.h.
const (
	pixelRGB  = 0
	pixelGrey = 6
	pixelRGBA = 7
	pixelCMYK = 11

	sampling420  = 2
	samplingGrey = 3

	flagNoRealloc     = 1 << 10
	flagAccurateDCT   = 1 << 12
	flagStopOnWarning = 1 << 13
)

// maxSide is JPEG's limit, which the library applies even where it makes no JPEG.
const maxSide = 65_500

type handle uintptr

// A Library is the loaded library. It is safe for concurrent use, since each
// call has a handle of its own.
type Library struct {
	initCompress   func() handle
	initDecompress func() handle
	destroy        func(handle) int32
	errorText      func(handle) string
	bufSize        func(width, height, sampling int32) ulong

	compressPlanes   func(h handle, planes *[3]*byte, width int32, strides *[3]int32, height, sampling int32, jpeg **byte, size *ulong, quality, flags int32) int32
	encodePlanes     func(h handle, pix *byte, width, pitch, height, format int32, planes *[3]*byte, strides *[3]int32, sampling, flags int32) int32
	decompress       func(h handle, jpeg *byte, size ulong, pix *byte, width, pitch, height, format, flags int32) int32
	decompressPlanes func(h handle, jpeg *byte, size ulong, planes *[3]*byte, width int32, strides *[3]int32, height, flags int32) int32
}

// Load returns the library, or nil when no usable version is installed.
func Load() *Library {
	for _, name := range names() {
		if symbol, err := open(name); err == nil {
			if lib := bind(symbol); lib != nil {
				return lib
			}
		}
	}
	return nil
}

func bind(symbol func(name string) (uintptr, error)) *Library {
	lib := new(Library)
	for name, function := range map[string]any{
		"tjInitCompress":          &lib.initCompress,
		"tjInitDecompress":        &lib.initDecompress,
		"tjDestroy":               &lib.destroy,
		"tjGetErrorStr2":          &lib.errorText,
		"tjBufSize":               &lib.bufSize,
		"tjCompressFromYUVPlanes": &lib.compressPlanes,
		"tjEncodeYUVPlanes":       &lib.encodePlanes,
		"tjDecompress2":           &lib.decompress,
		"tjDecompressToYUVPlanes": &lib.decompressPlanes,
	} {
		address, err := symbol(name)
		if err != nil {
			return nil
		}
		purego.RegisterFunc(function, address)
	}
	return lib
}

// call runs f with a new handle and turns its status into an error.
func (l *Library) call(newHandle func() handle, f func(handle, *runtime.Pinner) int32) error {
	// The library keeps the text of an error with the thread that met it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	h := newHandle()
	if h == 0 {
		return errors.New("libjpeg-turbo: out of memory")
	}
	defer l.destroy(h)
	var pinner runtime.Pinner
	defer pinner.Unpin()
	if f(h, &pinner) != 0 {
		return fmt.Errorf("libjpeg-turbo: %s", l.errorText(h))
	}
	return nil
}

// pin returns the planes of m as the two arrays that the library takes.
func pin(pinner *runtime.Pinner, m planar.Image) (*[3]*byte, *[3]int32) {
	var starts [3]*byte
	var strides [3]int32
	for i, plane := range []planar.Plane{m.Y, m.Cb, m.Cr} {
		if plane.Pix != nil {
			starts[i], strides[i] = &plane.Pix[0], int32(plane.Stride)
			pinner.Pin(starts[i])
		}
	}
	return &starts, &strides
}

// Encode returns a padded image as a baseline JPEG with the standard Huffman
// tables. The caller may return the result to [bufpool].
func (l *Library) Encode(m planar.Image, quality int) ([]byte, error) {
	width, height, sampling := int32(m.Y.Width), int32(m.Y.Height), int32(sampling420)
	if m.Grey() {
		sampling = samplingGrey
	}
	// The library trusts the buffer to be of this size, whatever it is told.
	size := l.bufSize(width, height, sampling)
	if size == ^ulong(0) {
		return nil, fmt.Errorf("libjpeg-turbo: cannot encode %d by %d pixels", width, height)
	}
	buf := bufpool.Get(int(size))
	err := l.call(l.initCompress, func(h handle, pinner *runtime.Pinner) int32 {
		planes, strides := pin(pinner, m)
		out := &buf[0]
		pinner.Pin(out)
		return l.compressPlanes(h, planes, width, strides, height, sampling, &out, &size, int32(quality), flagNoRealloc|flagAccurateDCT)
	})
	if err != nil {
		return nil, err
	}
	return buf[:size], nil
}

// SetRGB does what dst.SetRGB does, several times as fast.
func (l *Library) SetRGB(dst planar.Image, pix []byte) error {
	if max(dst.Y.Width, dst.Y.Height) > maxSide {
		dst.SetRGB(pix)
		return nil
	}
	pix = pix[:3*dst.Y.Width*dst.Y.Height]
	return l.call(l.initCompress, func(h handle, pinner *runtime.Pinner) int32 {
		planes, strides := pin(pinner, dst)
		return l.encodePlanes(h, &pix[0], int32(dst.Y.Width), 0, int32(dst.Y.Height), pixelRGB, planes, strides, sampling420, 0)
	})
}

// Decoding stops at the first sign of damage, where the library would
// otherwise carry on in grey.
const decodeFlags = flagAccurateDCT | flagStopOnWarning

// DecodeYCbCr decodes a YCbCr JPEG without converting its colours. The size
// and ratio, which is 4:4:4, 4:2:2 or 4:2:0, must be the file's own.
func (l *Library) DecodeYCbCr(jpeg []byte, width, height int, ratio image.YCbCrSubsampleRatio) (*image.YCbCr, error) {
	m := newYCbCr(width, height, ratio)
	return m, l.call(l.initDecompress, func(h handle, pinner *runtime.Pinner) int32 {
		planes, strides := pin(pinner, planar.Image{
			Y:  planar.Plane{Pix: m.Y, Stride: m.YStride},
			Cb: planar.Plane{Pix: m.Cb, Stride: m.CStride},
			Cr: planar.Plane{Pix: m.Cr, Stride: m.CStride},
		})
		return l.decompressPlanes(h, &jpeg[0], ulong(len(jpeg)), planes, int32(width), strides, int32(height), decodeFlags)
	})
}

func newYCbCr(width, height int, ratio image.YCbCrSubsampleRatio) *image.YCbCr {
	// Room for whole blocks holds the library's padding, whatever the ratio.
	stride, rows := (width+15)&^15, (height+15)&^15
	luma, chroma, chromaStride := stride*rows, stride*rows, stride
	switch ratio {
	case image.YCbCrSubsampleRatio422:
		chroma, chromaStride = luma/2, stride/2
	case image.YCbCrSubsampleRatio420:
		chroma, chromaStride = luma/4, stride/2
	}
	pix := bufpool.Get(luma + 2*chroma)
	return &image.YCbCr{
		Y: pix[:luma], Cb: pix[luma : luma+chroma], Cr: pix[luma+chroma:],
		YStride: stride, CStride: chromaStride, SubsampleRatio: ratio, Rect: image.Rect(0, 0, width, height),
	}
}

// Free gives up the memory of an image that a Library decoded.
func Free(m image.Image) {
	switch m := m.(type) {
	case *image.YCbCr:
		bufpool.Put(m.Y)
	case *image.Gray:
		bufpool.Put(m.Pix)
	case *image.RGBA:
		bufpool.Put(m.Pix)
	case *image.CMYK:
		bufpool.Put(m.Pix)
	}
}

// Decode decodes a JPEG of the given size to grey, RGBA or CMYK, according to
// its number of components.
func (l *Library) Decode(jpeg []byte, width, height, components int) (image.Image, error) {
	depth, format := 4, int32(pixelRGBA)
	switch components {
	case 1:
		depth, format = 1, pixelGrey
	case 4:
		format = pixelCMYK
	}
	pix, stride, bounds := bufpool.Get(depth*width*height), depth*width, image.Rect(0, 0, width, height)
	err := l.call(l.initDecompress, func(h handle, _ *runtime.Pinner) int32 {
		return l.decompress(h, &jpeg[0], ulong(len(jpeg)), &pix[0], int32(width), 0, int32(height), format, decodeFlags)
	})
	switch format {
	case pixelGrey:
		return &image.Gray{Pix: pix, Stride: stride, Rect: bounds}, err
	case pixelRGBA:
		return &image.RGBA{Pix: pix, Stride: stride, Rect: bounds}, err
	}
	for i, v := range pix {
		pix[i] = ^v // in a JPEG, 0 is full ink
	}
	return &image.CMYK{Pix: pix, Stride: stride, Rect: bounds}, err
}
