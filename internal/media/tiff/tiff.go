// Package tiff reads a page of a TIFF or BigTIFF a row at a time, so
// that a master of any size is read in little memory.
package tiff

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sammelband/sammelband/internal/media/fax"
)

// Values of the Photometric tag.
const (
	whiteIsZero = 0
	blackIsZero = 1
	rgb         = 2
	paletted    = 3
	separated   = 5
	yCbCr       = 6
)

// An Image is an open TIFF. Its rows come as 8-bit samples, pixel by pixel:
// grey, RGB or CMYK, and then alpha if there is any.
type Image struct {
	Width, Height int    // as stored
	Orientation   int    // the tag's value
	Colours       int    // samples in a pixel, alpha apart: 1, 3 or 4
	Alpha         bool   // a sample of opacity follows the colours
	Premultiplied bool   // the colours are already scaled by their opacity
	Profile       []byte // an ICC profile, or nil
	MorePages     bool   // the file has pages after this one

	file
	directory                int // its index
	photometric, compression int
	bits, samples            int  // as stored, in a sample and in a pixel
	planes                   int  // 1, or the samples used when each is stored apart
	predicted                bool // samples are differences from the pixel to the left
	reversed                 bool // the bits of each byte run from the lowest
	faxCoding                fax.Coding
	palette                  [][3]byte
	jpegTables               []byte

	// A block is a strip or a tile.
	blockWidth, blockHeight int
	offsets, lengths        []int64
}

// Open reads the tags of a page, counted from 0. The error is an
// [UnsupportedError] for a sound one of a kind that this package does not decode.
func Open(r *io.SectionReader, page int) (*Image, error) {
	f, pages, err := findPages(r, page+2)
	if err != nil {
		return nil, err
	}
	if page >= len(pages) {
		return nil, io.ErrUnexpectedEOF
	}
	d, err := f.directory(pages[page].offset)
	if err != nil {
		return nil, err
	}
	m := &Image{
		file:        d.file,
		MorePages:   len(pages) > page+1,
		directory:   pages[page].index,
		Width:       d.first(tagImageWidth, 0),
		Height:      d.first(tagImageLength, 0),
		Orientation: d.first(tagOrientation, 1),
		compression: d.first(tagCompression, uncompressed),
		bits:        d.first(tagBitsPerSample, 1),
		samples:     d.first(tagSamplesPerPixel, 1),
		reversed:    d.first(tagFillOrder, 1) == 2,
	}
	m.Profile, _ = d.value(tagICCProfile)
	m.jpegTables, _ = d.value(tagJPEGTables)
	for _, read := range []func(*directory) error{m.readColours, m.readCoding, m.readBlocks} {
		err := read(d)
		if d.err != nil {
			return nil, d.err
		}
		if err != nil {
			return nil, err
		}
	}
	return m, nil
}

// An UnsupportedError wraps errors.ErrUnsupported.
type UnsupportedError struct {
	Directory int // the page's place among them all, by which other programs know it
	feature   string
}

func (e UnsupportedError) Error() string { return "a TIFF with " + e.feature }
func (UnsupportedError) Unwrap() error   { return errors.ErrUnsupported }

func (m *Image) unsupported(format string, args ...any) error {
	return UnsupportedError{m.directory, fmt.Sprintf(format, args...)}
}

func (m *Image) readColours(d *directory) error {
	const maxSamples = 64
	usual := whiteIsZero
	switch {
	case m.samples >= 3:
		usual = rgb
	case m.bits > 1:
		usual = blackIsZero
	}
	stored := 1
	m.photometric = d.first(tagPhotometric, usual)
	switch {
	case m.photometric == whiteIsZero || m.photometric == blackIsZero:
		m.Colours = 1
	case m.photometric == paletted && m.bits <= 8 && m.samples == 1:
		m.Colours = 3
		return m.readPalette(d)
	case m.photometric == rgb || m.photometric == yCbCr && m.compression == jpegCoded:
		m.Colours, stored = 3, 3
	case m.photometric == separated && d.first(tagInkSet, 1) == 1:
		m.Colours, stored = 4, 4
	default:
		return m.unsupported("colour space %d", m.photometric)
	}
	if m.samples < stored || m.samples > maxSamples {
		return fmt.Errorf("the TIFF has %d samples a pixel", m.samples)
	}
	const associated, unassociated = 1, 2
	extra := d.first(tagExtraSamples, unassociated)
	if m.samples > stored {
		m.Alpha, m.Premultiplied = extra == associated || extra == unassociated, extra == associated
	}
	return nil
}

// readPalette spreads the colours over the range that indexes are scaled to.
func (m *Image) readPalette(d *directory) error {
	values, n := d.numbers(tagColorMap), 1<<m.bits
	if m.bits == 0 || len(values) < 3*n {
		return errors.New("the TIFF's palette is incomplete")
	}
	shift := 8
	if slices.Max(values) < 256 {
		shift = 0 // old programs wrote 8-bit palettes
	}
	m.palette = make([][3]byte, 256)
	for i := range n {
		m.palette[i*255/(n-1)] = [3]byte{byte(values[i] >> shift), byte(values[n+i] >> shift), byte(values[2*n+i] >> shift)}
	}
	return nil
}

func (m *Image) readCoding(d *directory) error {
	mixed := slices.ContainsFunc(d.numbers(tagBitsPerSample), func(bits int64) bool { return bits != int64(m.bits) })
	if format := d.first(tagSampleFormat, 1); mixed || m.bits < 1 || m.bits > 16 || format == 2 || format == 3 {
		return m.unsupported("%d-bit samples in format %d", m.bits, format)
	}
	m.planes = 1
	if d.first(tagPlanar, 1) == 2 && m.samples > 1 {
		m.planes = m.channels()
	}
	known := false
	switch m.compression {
	case uncompressed, packBits:
		known = true
	case lzwCoded, deflated, oldDeflated:
		predictor := d.first(tagPredictor, 1)
		m.predicted = predictor == 2
		known = predictor <= 1 || m.predicted && m.bits%8 == 0
	case huffmanFax, group3Fax, group4Fax:
		known = m.bits == 1 && m.samples == 1
		m.faxCoding = faxCoding(m.compression, d.first(tagT4Options, 0))
	case jpegCoded:
		known = m.bits == 8 && m.planes == 1 && m.samples == m.Colours && m.Colours != 4
	}
	if !known {
		return m.unsupported("this kind of compression (%d)", m.compression)
	}
	return nil
}

func faxCoding(compression, options int) fax.Coding {
	switch {
	case compression == huffmanFax:
		return fax.Huffman
	case compression == group4Fax:
		return fax.Group4
	case options&1 == 0:
		return fax.Group3
	}
	return fax.Group3In2D
}

func (m *Image) readBlocks(d *directory) error {
	const maxTileSide = 1 << 20
	m.blockWidth, m.blockHeight = m.Width, min(d.first(tagRowsPerStrip, 0), m.Height)
	if m.blockHeight == 0 {
		m.blockHeight = m.Height
	}
	if width := d.first(tagTileWidth, 0); width > 0 {
		m.blockWidth, m.blockHeight = min(width, maxTileSide), min(d.first(tagTileLength, 0), maxTileSide)
	}
	if m.Width == 0 || m.Height == 0 || m.blockHeight == 0 {
		return errors.New("the TIFF does not state its size")
	}
	m.offsets, m.lengths = d.numbers(tagTileOffsets), d.numbers(tagTileByteCounts)
	if len(m.offsets) == 0 {
		m.offsets, m.lengths = d.numbers(tagStripOffsets), d.numbers(tagStripByteCounts)
	}
	return nil
}

// channels returns the samples in a pixel of the rows that are read.
func (m *Image) channels() int {
	if m.Alpha {
		return m.Colours + 1
	}
	return m.Colours
}

func (m *Image) blocksAcross() int { return (m.Width + m.blockWidth - 1) / m.blockWidth }
func (m *Image) blocksDown() int   { return (m.Height + m.blockHeight - 1) / m.blockHeight }

// blockSamples returns the samples that one block holds for each pixel.
func (m *Image) blockSamples() int {
	if m.planes > 1 {
		return 1
	}
	return m.samples
}

func (m *Image) blockRowBytes() int { return (m.blockWidth*m.blockSamples()*m.bits + 7) / 8 }

// Skip returns the most rows that must be decoded in vain to start reading at
// an arbitrary row.
func (m *Image) Skip() int {
	if m.compression == uncompressed {
		return 0
	}
	return m.blockHeight - 1
}

// Memory estimates the bytes that one Rows holds.
func (m *Image) Memory() int64 {
	const decompressor = 64 << 10
	block := float64(decompressor + 2*m.blockWidth*m.blockSamples()*2)
	if m.compression == jpegCoded {
		block += 4 * float64(m.blockWidth) * float64(m.blockHeight)
	}
	return int64(min(block*float64(m.blocksAcross()*m.planes), 1<<60))
}
