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

// Shrink fills m from a src of any size that is no smaller. Each sample is the
// mean of the area that it covers.
func (m Image) Shrink(src Image) { m.each(src, Plane.shrink) }

func (p Plane) shrink(src Plane) {
	columns := make([]int, src.Width)
	area := src.Width * src.Height
	for y := range p.Height {
		clear(columns)
		for sy := y * src.Height / p.Height; sy*p.Height < (y+1)*src.Height; sy++ {
			weight := overlap(y, src.Height, sy, p.Height)
			for sx, sample := range src.Row(sy) {
				columns[sx] += weight * int(sample)
			}
		}
		row := p.Row(y)
		for x := range row {
			sum := area / 2
			for sx := x * src.Width / p.Width; sx*p.Width < (x+1)*src.Width; sx++ {
				sum += overlap(x, src.Width, sx, p.Width) * columns[sx]
			}
			row[x] = byte(sum / area)
		}
	}
}

// overlap returns the length shared by the ith span of length m and the jth
// span of length n.
func overlap(i, m, j, n int) int { return min((i+1)*m, (j+1)*n) - max(i*m, j*n) }
