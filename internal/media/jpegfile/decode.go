package jpegfile

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"

	anyratio "github.com/kovidgoyal/imaging/jpeg"
)

// Decode decodes a stripped file in Go: with the standard library, or with its
// fork for the rare subsampling ratios that the standard library refuses. The
// error is errors.ErrUnsupported for those that both refuse.
func Decode(data []byte) (image.Image, error) {
	m, err := jpeg.Decode(bytes.NewReader(data))
	if _, rare := errors.AsType[jpeg.UnsupportedError](err); rare {
		m, err = anyratio.Decode(bytes.NewReader(data))
	}
	if _, rarer := errors.AsType[anyratio.UnsupportedError](err); rarer {
		return nil, errors.ErrUnsupported
	}
	return m, err
}
