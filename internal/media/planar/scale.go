package planar

import "encoding/binary"

// Halve fills m from src, of which it has half the width and height, rounded up.
func (m Image) Halve(src Image) { m.each(src, Plane.halve) }

// halve sets each sample to the mean of four.
func (p Plane) halve(src Plane) {
	for y := range p.Height {
		halveRow(p.Row(y), src.Row(2*y), src.Row(min(2*y+1, src.Height-1)))
	}
}

func halveRow(dst, upper, lower []byte) {
	x := 0
	for ; 2*x+16 <= len(upper); x += 8 {
		a, b := (*[16]byte)(upper[2*x:2*x+16]), (*[16]byte)(lower[2*x:2*x+16])
		left := means(binary.LittleEndian.Uint64(a[:]), binary.LittleEndian.Uint64(b[:]))
		right := means(binary.LittleEndian.Uint64(a[8:]), binary.LittleEndian.Uint64(b[8:]))
		binary.LittleEndian.PutUint64(dst[x:x+8], uint64(left)|uint64(right)<<32)
	}
	for ; x < len(dst); x++ {
		left, right := 2*x, min(2*x+1, len(upper)-1)
		dst[x] = byte((int(upper[left]) + int(upper[right]) + int(lower[left]) + int(lower[right]) + 1 + x&1) / 4)
	}
}

// means returns the four means of eight samples and the eight below them. It
// sums them at once, in the 16-bit lanes of a word.
func means(upper, lower uint64) uint32 {
	const (
		lanes = 0x00ff00ff00ff00ff
		// Ties round down and up by turns; always up would tint the small levels.
		bias = 0x0002000100020001
	)
	m := (upper&lanes + upper>>8&lanes + lower&lanes + lower>>8&lanes + bias) >> 2 & lanes
	m = (m | m>>8) & 0x0000ffff0000ffff
	return uint32(m | m>>16)
}

// halveHeight sets each sample to the mean of two, one above the other.
func (p Plane) halveHeight(src Plane) {
	const (
		high = 0xfefefefefefefefe
		odd  = 0x0100010001000100 // the columns whose ties round up
	)
	for y := range p.Height {
		dst, upper, lower := p.Row(y), src.Row(2*y), src.Row(min(2*y+1, src.Height-1))
		for len(dst) >= 8 && len(upper) >= 8 && len(lower) >= 8 {
			a, b := binary.LittleEndian.Uint64(upper), binary.LittleEndian.Uint64(lower)
			binary.LittleEndian.PutUint64(dst, a&b+(a^b)&high>>1+(a^b)&odd)
			dst, upper, lower = dst[8:], upper[8:], lower[8:]
		}
		for x := range dst {
			dst[x] = byte((int(upper[x]) + int(lower[x]) + x&1) / 2)
		}
	}
}

// Shrink fills m from a src of any size that is no smaller.
func (m Image) Shrink(src Image) { m.Shrinker(src.Y.Width, src.Y.Height).Add(src) }

// A Shrinker fills an image from the bands of a larger one. Each sample is the
// mean of the area that it covers.
type Shrinker struct{ y, cb, cr planeShrinker }

// Shrinker returns one that fills m from an image of the given size.
func (m Image) Shrinker(width, height int) *Shrinker {
	start := func(dst Plane, width, height int) planeShrinker {
		return planeShrinker{dst: dst, height: height, columns: make([]int, width)}
	}
	return &Shrinker{start(m.Y, width, height), start(m.Cb, half(width), half(height)), start(m.Cr, half(width), half(height))}
}

// Add takes the next band from the top.
func (s *Shrinker) Add(band Image) {
	s.y.add(band.Y)
	s.cb.add(band.Cb)
	s.cr.add(band.Cr)
}

type planeShrinker struct {
	dst     Plane
	height  int   // of the source
	next    int   // row of the source
	columns []int // the weighted sums for the row of dst that is being filled
}

func (s *planeShrinker) add(band Plane) {
	for i := range band.Height {
		y := s.next * s.dst.Height / s.height
		weight := overlap(y, s.height, s.next, s.dst.Height)
		for x, sample := range band.Row(i) {
			s.columns[x] += weight * int(sample)
		}
		s.next++
		if s.next*s.dst.Height >= (y+1)*s.height {
			s.finish(s.dst.Row(y))
			// The rest of this row of the source lies in the next of dst.
			for x, sample := range band.Row(i) {
				s.columns[x] = (s.dst.Height - weight) * int(sample)
			}
		}
	}
}

func (s *planeShrinker) finish(row []byte) {
	width := len(s.columns)
	area, sx := width*s.height, 0
	for x := range row {
		sum := area / 2
		for ; (sx+1)*len(row) < (x+1)*width; sx++ {
			sum += overlap(x, width, sx, len(row)) * s.columns[sx]
		}
		row[x] = byte((sum + overlap(x, width, sx, len(row))*s.columns[sx]) / area)
	}
}

// overlap returns the length shared by the ith span of length m and the jth
// span of length n.
func overlap(i, m, j, n int) int { return min((i+1)*m, (j+1)*n) - max(i*m, j*n) }
