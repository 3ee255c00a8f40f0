package tiff

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"errors"
	"image"
	"image/draw"
	"io"
	"math/bits"

	"golang.org/x/image/tiff/lzw"

	"github.com/sammelband/sammelband/internal/media/fax"
	"github.com/sammelband/sammelband/internal/media/jpegfile"
)

// Values of the Compression tag.
const (
	uncompressed = 1
	huffmanFax   = 2
	group3Fax    = 3
	group4Fax    = 4
	lzwCoded     = 5
	jpegCoded    = 7
	deflated     = 8
	packBits     = 32773
	oldDeflated  = 32946
)

// A block reads one strip or tile after another, keeping its buffers.
type block struct {
	samples  io.Reader // rows as stored, decompressed
	coded    bufio.Reader
	inflater io.Reader
}

// open starts reading the block with the given index at one of its rows.
func (b *block) open(m *Image, index, row int) error {
	if index >= len(m.offsets) || m.offsets[index] == 0 {
		return errors.New("the TIFF lacks some of its strips or tiles")
	}
	// Stated lengths are often absent or wrong where they are not needed.
	offset, skip := m.offsets[index], int64(row)*int64(m.blockRowBytes())
	length := m.Size() - offset
	if m.compression == uncompressed {
		offset, length, skip = offset+skip, length-skip, 0
	} else if index < len(m.lengths) && m.lengths[index] > 0 {
		length = m.lengths[index]
	}
	if !m.holds(offset, length) {
		return io.ErrUnexpectedEOF
	}
	var coded io.Reader = io.NewSectionReader(m.file, offset, length)
	if m.reversed && m.compression != jpegCoded {
		coded = reversedBits{coded}
	}
	b.coded.Reset(coded)
	if err := b.decompress(m); err != nil || skip == 0 {
		return err
	}
	_, err := io.CopyN(io.Discard, b.samples, skip)
	return err
}

func (b *block) decompress(m *Image) (err error) {
	switch m.compression {
	case uncompressed:
		b.samples = &b.coded
	case packBits:
		b.samples = &unpacker{r: &b.coded}
	case lzwCoded:
		b.samples = lzw.NewReader(&b.coded, lzw.MSB, 8)
	case deflated, oldDeflated:
		if inflater, ok := b.inflater.(zlib.Resetter); ok {
			err = inflater.Reset(&b.coded, nil)
		} else {
			b.inflater, err = zlib.NewReader(&b.coded)
		}
		b.samples = b.inflater
	case jpegCoded:
		b.samples, err = m.decodeJPEG(&b.coded)
	default:
		b.samples = fax.NewReader(&b.coded, m.faxCoding, m.blockWidth)
	}
	return err
}

// verify checks the checksum of a block that has one and was read to its end.
func (b *block) verify() error {
	if b.inflater != nil {
		if _, err := b.inflater.Read(make([]byte, 1)); errors.Is(err, zlib.ErrChecksum) {
			return err
		}
	}
	return nil
}

func (m *Image) decodeJPEG(r io.Reader) (io.Reader, error) {
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	h, data, err := jpegfile.Complete(m.jpegTables, data, m.photometric == yCbCr)
	if err != nil {
		return nil, err
	}
	if h.Width != m.blockWidth || h.Height > m.blockHeight+16 || h.Components != m.samples {
		return nil, errors.New("a JPEG inside the TIFF has the wrong size")
	}
	decoded, err := jpegfile.Decode(data)
	if err != nil {
		return nil, err
	}
	rgba := image.NewRGBA(decoded.Bounds())
	draw.Draw(rgba, rgba.Rect, decoded, image.Point{}, draw.Src)
	pix := rgba.Pix[:0]
	for i := 0; i < len(rgba.Pix); i += 4 {
		pix = append(pix, rgba.Pix[i:i+m.samples]...)
	}
	return bytes.NewReader(pix), nil
}

// reversedBits turns each byte that it reads back to front.
type reversedBits struct{ r io.Reader }

func (r reversedBits) Read(p []byte) (int, error) {
	n, err := r.r.Read(p)
	for i, b := range p[:n] {
		p[i] = bits.Reverse8(b)
	}
	return n, err
}

// An unpacker decodes PackBits.
type unpacker struct {
	r   *bufio.Reader
	buf [128]byte
	run []byte // decoded and not yet read
}

func (u *unpacker) Read(p []byte) (int, error) {
	for len(u.run) == 0 {
		if err := u.nextRun(); err != nil {
			return 0, err
		}
	}
	n := copy(p, u.run)
	u.run = u.run[n:]
	return n, nil
}

func (u *unpacker) nextRun() error {
	code, err := u.r.ReadByte()
	switch {
	case err != nil || code == 128:
		return err
	case code < 128:
		u.run = u.buf[:code+1]
		_, err = io.ReadFull(u.r, u.run)
		return err
	}
	value, err := u.r.ReadByte()
	u.run = u.buf[:257-int(code)]
	for i := range u.run {
		u.run[i] = value
	}
	return err
}
