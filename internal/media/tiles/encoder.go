package tiles

import (
	"bytes"
	"image/jpeg"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
)

// An encoder makes baseline JPEGs, with no tags, for one worker.
type encoder struct {
	turbo *turbojpeg.Library // or nil
	buf   []byte
}

// encode returns a padded image as a file, which the next call overwrites.
func (e *encoder) encode(m planar.Image) (data []byte, err error) {
	if e.turbo != nil {
		e.buf, err = e.turbo.Encode(e.buf, m, Quality)
	} else {
		out := bytes.NewBuffer(e.buf[:0])
		err = jpeg.Encode(out, m.Standard(), &jpeg.Options{Quality: Quality})
		e.buf = out.Bytes()
	}
	return e.buf, writeError(err)
}
