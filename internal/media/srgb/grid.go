package srgb

import "github.com/kovidgoyal/imaging/prism/meta/icc"

// A grid holds the sRGB values of evenly spaced colours. It serves the
// profiles of scanners and presses, which are tables themselves.
type grid struct {
	samples int      // in a pixel
	cells   int      // along each axis, which has one point more
	strides [4]int   // from a point to the next, on each axis
	points  []uint64 // red, green and blue, in fields of fieldBits
}

// A field holds a value from 0 to 255, times weights that add up to 255, so
// that one multiplication weighs all three channels.
const fieldBits = 16

func fromGrid(profile *icc.Profile, samples int) Converter {
	evaluate := toSRGB(profile, samples)
	if evaluate == nil {
		return nil
	}
	g := grid{samples: samples, cells: 32}
	if samples == 4 {
		g.cells = 16
	}
	size := 1
	for axis := range samples {
		g.strides[axis] = size
		size *= g.cells + 1
	}
	g.points = make([]uint64, size)
	for i := range g.points {
		var colour [4]float64
		for axis := range samples {
			colour[axis] = float64(i/g.strides[axis]%(g.cells+1)) / float64(g.cells)
		}
		rgb := evaluate(colour)
		for c, v := range rgb[:3] {
			g.points[i] |= uint64(scale(v, 255)) << (c * fieldBits)
		}
	}
	return g.convert
}

// convert interpolates within a simplex: from the low corner of a pixel's cell
// it steps along each axis in turn, starting with the one on which the pixel
// lies farthest in.
func (g *grid) convert(dst, src []byte) {
	const strideBits = 24
	for i := range len(src) / g.samples {
		var steps [4]int // how far in, above the axis's stride
		at := 0
		for axis, v := range src[i*g.samples:][:g.samples] {
			position := int(v) * g.cells
			cell := min(position/255, g.cells-1)
			at += cell * g.strides[axis]
			steps[axis] = (position-cell*255)<<strideBits | g.strides[axis]
		}
		sum, left := uint64(0), 255
		for _, step := range descending(steps) {
			depth := step >> strideBits
			sum += g.points[at] * uint64(left-depth)
			at, left = at+step&(1<<strideBits-1), depth
		}
		sum += g.points[at] * uint64(left)
		for c := range 3 {
			dst[3*i+c] = byte((uint16(sum>>(c*fieldBits)) + 127) / 255)
		}
	}
}

// descending sorts without branches, which pixels would defeat.
func descending(v [4]int) [4]int {
	a, b, c, d := max(v[0], v[1]), min(v[0], v[1]), max(v[2], v[3]), min(v[2], v[3])
	a, c = max(a, c), min(a, c)
	b, d = max(b, d), min(b, d)
	return [4]int{a, max(b, c), min(b, c), d}
}
