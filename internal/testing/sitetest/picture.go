package sitetest

import (
	"image"
	"image/color"
	"image/png"
	"strings"
)

// PNG returns a picture for a test's content. Different seeds give different files.
func PNG(width, height, seed int) string {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.SetNRGBA(x, y, color.NRGBA{uint8(x + seed), uint8(y + seed>>8), uint8(seed >> 16), 255})
		}
	}
	var file strings.Builder
	if err := png.Encode(&file, picture); err != nil {
		panic(err) // only a size below 1 can fail
	}
	return file.String()
}
