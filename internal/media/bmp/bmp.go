// Package bmp decodes Windows bitmaps. Unlike golang.org/x/image/bmp it reads
// the run-length, 16-bit and OS/2 kinds that old scanning programs wrote.
package bmp

import (
	"bufio"
	"encoding/binary"
	"errors"
	"image"
	"image/color"
	"io"
	"math/bits"
)

// Ways to store the pixels.
const (
	plain = 0
	rle8  = 1
	rle4  = 2
	masks = 3
)

type header struct {
	image.Config
	depth   int // bits in a pixel
	storage uint32
	topDown bool
	masks   [4]uint32 // red, green, blue, alpha
}

// readHeader reads up to the first byte of the pixels.
func readHeader(r io.Reader) (h header, err error) {
	const fileHeader, os2Header, windowsHeader, maxOffset = 14, 12, 40, 1 << 20
	le := binary.LittleEndian
	start := make([]byte, fileHeader)
	if _, err := io.ReadFull(r, start); err != nil {
		return h, err
	}
	offset := le.Uint32(start[10:])
	if offset < fileHeader+os2Header || offset > maxOffset {
		return h, errors.New("the BMP's header is malformed")
	}
	info := make([]byte, offset-fileHeader)
	if _, err := io.ReadFull(r, info); err != nil {
		return h, err
	}
	size, entry := int64(le.Uint32(info)), 4
	switch {
	case size == os2Header:
		h.Width, h.Height, h.depth, entry = int(le.Uint16(info[4:])), int(le.Uint16(info[6:])), int(le.Uint16(info[10:])), 3
	case size >= windowsHeader && size <= int64(len(info)):
		h.Width, h.Height = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:])))
		h.depth, h.storage = int(le.Uint16(info[14:])), le.Uint32(info[16:])
		h.topDown, h.Height = h.Height < 0, max(h.Height, -h.Height)
	default:
		return h, errors.New("the BMP's header is malformed")
	}
	h.ColorModel = color.NRGBAModel
	switch {
	case h.depth > 0 && 8%h.depth == 0 && h.storage == plain, h.depth == 8 && h.storage == rle8, h.depth == 4 && h.storage == rle4:
		h.ColorModel = readPalette(info[size:], entry)
	case h.depth == 16 && h.storage == plain:
		h.masks = [4]uint32{0x7c00, 0x03e0, 0x001f}
	case (h.depth == 24 || h.depth == 32) && h.storage == plain:
		h.masks = [4]uint32{0xff0000, 0xff00, 0xff}
	case (h.depth == 16 || h.depth == 32) && h.storage == masks:
		// Only a longer header has a mask for alpha.
		_, err = binary.Decode(info[windowsHeader:], le, h.masks[:3+min(max(size-52, 0)/4, 1)])
	default:
		err = errors.New("the BMP is of an unknown kind")
	}
	return h, err
}

// readPalette returns a colour for every index: black where the file has none.
func readPalette(entries []byte, size int) color.Palette {
	palette := make(color.Palette, 256)
	for i := range palette {
		palette[i] = color.Black
		if at := i * size; at+3 <= len(entries) {
			palette[i] = color.RGBA{entries[at+2], entries[at+1], entries[at], 255}
		}
	}
	return palette
}

// DecodeConfig returns a bitmap's size and colour model.
func DecodeConfig(r io.Reader) (image.Config, error) {
	h, err := readHeader(r)
	return h.Config, err
}

// Decode decodes a bitmap. The caller has checked that its size is reasonable.
func Decode(r io.Reader) (image.Image, error) {
	h, err := readHeader(r)
	if err != nil {
		return nil, err
	}
	bounds := image.Rect(0, 0, h.Width, h.Height)
	palette, ok := h.ColorModel.(color.Palette)
	if !ok {
		m := image.NewNRGBA(bounds)
		if err := h.readRows(r, m.Pix, h.unmask); err != nil {
			return nil, err
		}
		opaqueIfBlank(m)
		return m, nil
	}
	m := image.NewPaletted(bounds, palette)
	if h.storage == plain {
		return m, h.readRows(r, m.Pix, h.unpack)
	}
	return m, h.readRuns(bufio.NewReader(r), m.Pix)
}

// opaqueIfBlank makes a wholly transparent picture opaque, as browsers do:
// some programs declare alpha and never set it.
func opaqueIfBlank(m *image.NRGBA) {
	for i := 3; i < len(m.Pix); i += 4 {
		if m.Pix[i] != 0 {
			return
		}
	}
	for i := 3; i < len(m.Pix); i += 4 {
		m.Pix[i] = 255
	}
}

// row returns the part of pix for the nth row in the file.
func (h header) row(pix []byte, n int) []byte {
	if !h.topDown {
		n = h.Height - 1 - n
	}
	stride := len(pix) / h.Height
	return pix[n*stride:][:stride]
}

func (h header) readRows(r io.Reader, pix []byte, convert func(dst, stored []byte)) error {
	stored := make([]byte, (h.Width*h.depth+31)/32*4)
	for n := range h.Height {
		if _, err := io.ReadFull(r, stored); err != nil {
			return err
		}
		convert(h.row(pix, n), stored)
	}
	return nil
}

// unpack gives each palette index a byte.
func (h header) unpack(dst, stored []byte) {
	for x := range dst {
		dst[x] = stored[x*h.depth/8] << (x * h.depth % 8) >> (8 - h.depth)
	}
}

func (h header) unmask(dst, stored []byte) {
	size := h.depth / 8
	for x := range h.Width {
		var word [4]byte
		copy(word[:], stored[x*size:][:size])
		pixel := binary.LittleEndian.Uint32(word[:])
		for c, mask := range h.masks {
			dst[4*x+c] = 255
			if mask != 0 {
				shift := bits.TrailingZeros32(mask)
				dst[4*x+c] = byte(uint64(pixel&mask>>shift) * 255 / uint64(mask>>shift))
			}
		}
	}
}

// readRuns decodes run-length coding. Runs may spill into a row's padding.
func (h header) readRuns(r io.Reader, pix []byte) error {
	const endOfRow, endOfBitmap, move = 0, 1, 2
	var code [2]byte
	var stored [256]byte
	for x, n := 0, 0; n < h.Height; {
		_, err := io.ReadFull(r, code[:])
		count := int(code[0])
		switch {
		case err != nil:
		case count > 0:
			for i := range count {
				stored[i] = code[1]
			}
		case code[1] == endOfRow:
			x, n = 0, n+1
		case code[1] == endOfBitmap:
			return nil
		case code[1] == move:
			_, err = io.ReadFull(r, code[:])
			x, n = x+int(code[0]), n+int(code[1])
		default:
			count = int(code[1])
			_, err = io.ReadFull(r, stored[:(count*h.depth+15)/16*2])
		}
		if err != nil {
			return err
		}
		if count > 0 && x < h.Width {
			h.unpack(h.row(pix, n)[x:min(x+count, h.Width)], stored[:])
			x += count
		}
	}
	return nil
}
