package tiles

import (
	"bytes"
	"image/jpeg"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
)

// encode returns a padded image as a baseline JPEG with no tags. The caller may
// return it to [bufpool].
func (m *Maker) encode(pixels planar.Image) ([]byte, error) {
	if m.turbo != nil {
		data, err := m.turbo.Encode(pixels, m.style.quality())
		return data, writeError(err)
	}
	out := bytes.NewBuffer(bufpool.Get(pixels.Y.Width * pixels.Y.Height)[:0])
	err := jpeg.Encode(out, pixels.Standard(), &jpeg.Options{Quality: m.style.quality()})
	return out.Bytes(), writeError(err)
}
