package planar

// An Orientation says how stored pixels must be turned to stand upright, by
// the numbers of TIFF and Exif. Any number outside 2 to 8 means upright.
type Orientation int

// Upright reports whether the pixels are right as they are stored.
func (o Orientation) Upright() bool { return o < 2 || o > 8 }

// Size returns the upright size of a picture stored at the given one.
func (o Orientation) Size(width, height int) (int, int) {
	if o.sideways() {
		return height, width
	}
	return width, height
}

func (o Orientation) sideways() bool { return o >= 5 && o <= 8 }

// Turn fills m with the rows, from the even row y, that stored has once it
// stands upright.
func (m Image) Turn(stored Image, o Orientation, y int) {
	m.Y.turn(stored.Y, o, y)
	if !m.Grey() {
		m.Cb.turn(stored.Cb, o, y/2)
		m.Cr.turn(stored.Cr, o, y/2)
	}
}

func (p Plane) turn(src Plane, o Orientation, top int) {
	origin, across, down := 0, 1, src.Stride
	if o == 2 || o == 3 || o == 7 || o == 8 {
		origin, across = src.Width-1, -1
	}
	if o == 3 || o == 4 || o == 6 || o == 7 {
		origin, down = origin+(src.Height-1)*src.Stride, -src.Stride
	}
	if o.sideways() {
		across, down = down, across
	}
	// A few columns at a time, so that a sideways walk stays in the cache.
	const columns = 64
	for left := 0; left < p.Width; left += columns {
		for y := range p.Height {
			row := p.Row(y)[left:min(left+columns, p.Width)]
			i := origin + (top+y)*down + left*across
			for x := range row {
				row[x] = src.Pix[i]
				i += across
			}
		}
	}
}
