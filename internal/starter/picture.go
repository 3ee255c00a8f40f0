package starter

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
)

// Large enough to be cut into several tiles.
const width, height = 1200, 800

// A view is a range of hills under the sun, at one time of day.
type view struct {
	sky, land color.RGBA
	sun       image.Point
}

func views() map[string]view {
	return map[string]view{
		"dawn": {color.RGBA{247, 205, 170, 255}, color.RGBA{52, 78, 92, 255}, image.Pt(260, 350)},
		"noon": {color.RGBA{168, 212, 236, 255}, color.RGBA{48, 98, 58, 255}, image.Pt(620, 140)},
		"dusk": {color.RGBA{206, 122, 112, 255}, color.RGBA{38, 34, 66, 255}, image.Pt(950, 370)},
	}
}

func (v view) png() ([]byte, error) {
	const sky, sun, ridges, radius = 0, 1, 4, 70
	palette := color.Palette{sky: v.sky, sun: color.RGBA{255, 244, 214, 255}}
	for ridge := range ridges {
		mix := func(far, near uint8) uint8 { return uint8(int(far) + (int(near)-int(far))*(ridge+1)/ridges) }
		palette = append(palette, color.RGBA{mix(v.sky.R, v.land.R), mix(v.sky.G, v.land.G), mix(v.sky.B, v.land.B), 255})
	}
	picture := image.NewPaletted(image.Rect(0, 0, width, height), palette)
	for x := range width {
		for y := v.sun.Y - radius; y <= v.sun.Y+radius; y++ {
			if math.Hypot(float64(x-v.sun.X), float64(y-v.sun.Y)) < radius {
				picture.SetColorIndex(x, y, sun)
			}
		}
		for ridge := range ridges {
			for y := crest(ridge, x); y < height; y++ {
				picture.SetColorIndex(x, y, uint8(sun+1+ridge))
			}
		}
	}
	var file bytes.Buffer
	err := png.Encode(&file, picture)
	return file.Bytes(), err
}

// crest returns how far from the top a ridge starts. The first is the farthest away.
func crest(ridge, x int) int {
	r, along := float64(ridge), float64(x)
	return int(400 + 95*r + 45*math.Sin(along/(130+40*r)+2*r) + 12*math.Sin(along/47+r))
}
