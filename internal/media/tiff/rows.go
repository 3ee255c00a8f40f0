package tiff

import (
	"encoding/binary"
	"io"
)

// Rows reads an image from some row downwards. Several may read one Image at once.
type Rows struct {
	m      *Image
	y      int     // the next row
	blocks []block // those that row y crosses: left to right, plane after plane
	opened bool    // blocks have been opened at least once
	packed []byte  // one row of a block, as stored
	bytes  []byte  // the same, a byte for each sample
}

// Rows returns a reader whose first row is y.
func (m *Image) Rows(y int) *Rows {
	return &Rows{
		m: m, y: y,
		blocks: make([]block, m.planes*m.blocksAcross()),
		packed: make([]byte, m.blockRowBytes()),
		bytes:  make([]byte, m.blockWidth*m.blockSamples()),
	}
}

// Read fills pix with as many whole rows as it holds.
func (r *Rows) Read(pix []byte) error {
	read := r.readRow
	if r.m.verbatim() {
		read = r.readStrip
	}
	for size := r.m.Width * r.m.channels(); len(pix) >= size; {
		y := r.y
		if err := read(pix); err != nil {
			return err
		}
		pix = pix[(r.y-y)*size:]
	}
	return nil
}

// verbatim reports whether the file's strips hold rows just as they are read.
func (m *Image) verbatim() bool {
	return m.compression == uncompressed && m.bits == 8 && !m.reversed && m.blockWidth == m.Width &&
		m.blockSamples() == m.channels() && m.photometric != whiteIsZero
}

// readStrip reads as many rows as one strip has left and pix holds, at once.
func (r *Rows) readStrip(pix []byte) error {
	m, b := r.m, &r.blocks[0]
	size, within := m.blockRowBytes(), r.y%m.blockHeight
	if err := b.open(m, r.y/m.blockHeight, within); err != nil {
		return err
	}
	rows := min(len(pix)/size, m.blockHeight-within)
	r.y += rows
	_, err := io.ReadFull(b.samples, pix[:rows*size])
	return err
}

// readRow reads one row into the start of pix.
func (r *Rows) readRow(pix []byte) error {
	m := r.m
	row := pix[:m.Width*m.channels()]
	across, within := m.blocksAcross(), r.y%m.blockHeight
	for i := range r.blocks {
		b, plane, column := &r.blocks[i], i/across, i%across
		if !r.opened || within == 0 {
			if err := b.open(m, (plane*m.blocksDown()+r.y/m.blockHeight)*across+column, within); err != nil {
				return err
			}
		}
		left, right := column*m.blockWidth, min((column+1)*m.blockWidth, m.Width)
		if err := r.readPart(b, row[left*m.channels():right*m.channels()], plane); err != nil {
			return err
		}
		if within == m.blockHeight-1 || r.y == m.Height-1 {
			if err := b.verify(); err != nil {
				return err
			}
		}
	}
	if m.photometric == whiteIsZero {
		for i, step := 0, m.channels(); i < len(row); i += step {
			row[i] = ^row[i]
		}
	}
	r.y++
	r.opened = true
	return nil
}

// readPart reads the next row of one block into its part of the image's row.
func (r *Rows) readPart(b *block, part []byte, plane int) error {
	m := r.m
	channels, stored := m.channels(), m.blockSamples()
	packed := r.packed
	inPlace := m.bits == 8 && stored == channels && len(part) == len(packed)
	if inPlace {
		packed = part
	}
	if _, err := io.ReadFull(b.samples, packed); err != nil {
		return err
	}
	if m.predicted {
		m.addDifferences(packed)
	}
	if inPlace {
		return nil
	}
	samples := m.unpack(r.bytes, packed)
	switch {
	case m.palette != nil:
		for x := range len(part) / 3 {
			*(*[3]byte)(part[3*x:]) = m.palette[samples[x]]
		}
	case stored == channels:
		copy(part, samples)
	default:
		for c := range min(stored, channels) {
			for x := range len(part) / channels {
				part[x*channels+plane+c] = samples[x*stored+c]
			}
		}
	}
	return nil
}

// addDifferences undoes the horizontal predictor.
func (m *Image) addDifferences(row []byte) {
	step := m.blockSamples() * m.bits / 8
	if m.bits == 8 {
		for i := step; i < len(row); i++ {
			row[i] += row[i-step]
		}
		return
	}
	high, low := m.byteOffsets()
	for i := step; i < len(row); i += 2 {
		sum := uint(row[i+low]) + uint(row[i-step+low])
		row[i+low] = byte(sum)
		row[i+high] += row[i-step+high] + byte(sum>>8)
	}
}

// byteOffsets returns where the two bytes of a 16-bit sample lie.
func (m *Image) byteOffsets() (high, low int) {
	if m.order == binary.BigEndian {
		return 0, 1
	}
	return 1, 0
}

// unpack returns a row's samples scaled to a byte each, using buf if need be.
func (m *Image) unpack(buf, packed []byte) []byte {
	switch m.bits {
	case 8:
		return packed
	case 16:
		high, _ := m.byteOffsets()
		for i := range buf {
			buf[i] = packed[2*i+high]
		}
	case 1:
		for i := range buf {
			buf[i] = -(packed[i>>3] >> (7 - i&7) & 1)
		}
	default:
		var window uint32
		held, top := 0, uint32(1)<<m.bits-1
		for i := range buf {
			for ; held < m.bits; held += 8 {
				window, packed = window<<8|uint32(packed[0]), packed[1:]
			}
			held -= m.bits
			buf[i] = byte(window >> held & top * 255 / top)
		}
	}
	return buf
}
