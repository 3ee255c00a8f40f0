package jpegfile

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"

	anyratio "github.com/kovidgoyal/imaging/jpeg"
)

// Decode decodes a stripped file in Go: with the standard library, or with its
// fork for the rare subsampling ratios that the standard library refuses.
func Decode(data []byte) (image.Image, error) {
	m, err := jpeg.Decode(bytes.NewReader(data))
	if _, rare := errors.AsType[jpeg.UnsupportedError](err); rare {
		return anyratio.Decode(bytes.NewReader(data))
	}
	return m, err
}
