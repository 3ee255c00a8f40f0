package jpegfile

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"slices"

	anyratio "github.com/kovidgoyal/imaging/jpeg"
)

// Padded has a stripped [Header.YCbCr] file state, while use runs, the size that its units of
// blocks really cover. libjpeg-turbo then decodes straight into the planes that
// it is given, and not by way of a copy. Only a file of one scan can be padded,
// since a scan of one component is not made of whole units.
func (h Header) Padded(data []byte, use func(width, height int)) {
	const maxSide = 65_500
	across, down := 8*int(h.sampling[0]>>4), 8*int(h.sampling[0]&15)
	width, height := (h.Width+across-1)/across*across, (h.Height+down-1)/down*down
	segments, _, err := head(data)
	if err != nil || h.Progressive || max(width, height) > maxSide || !bytes.HasPrefix(segments[len(segments)-1].data, []byte{byte(h.Components)}) {
		use(h.Width, h.Height)
		return
	}
	frame := segments[slices.IndexFunc(segments, segment.isFrame)]
	frame.setSize(width, height)
	defer frame.setSize(h.Width, h.Height)
	use(width, height)
}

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
