package tiles

import (
	"sync"

	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A level is one scale of a pyramid in the making.
type level struct {
	scale int
	size  pyramid.Size
	tile  int          // its width and height
	next  *level       // half the size, or nil
	whole *whole       // or nil
	kept  planar.Image // all the pixels, for the level that thumbnails come from

	mu      sync.Mutex
	filling map[int]*band // by row
}

// A band is a row of tiles that is being filled from the level before.
type band struct {
	pixels planar.Image
	filled int // rows of pixels
}

func (l *level) newBand(row int, grey bool) planar.Image {
	return planar.New(l.size.Width, min(l.tile, l.size.Height-row*l.tile), grey)
}

// receive halves a band of the level before, where it is the given row, into
// the upper or lower half of one of l's. It hands that band to the caller that
// completes it.
func (l *level) receive(row int, larger planar.Image) (pixels planar.Image, complete bool) {
	halfHeight := l.tile / 2
	l.mu.Lock()
	b := l.filling[row/2]
	if b == nil {
		b = &band{pixels: l.newBand(row/2, larger.Grey())}
		l.filling[row/2] = b
	}
	l.mu.Unlock()

	half := b.pixels.Band(row%2*halfHeight, halfHeight)
	half.Halve(larger)

	l.mu.Lock()
	defer l.mu.Unlock()
	b.filled += half.Y.Height
	if b.filled < b.pixels.Y.Height {
		return planar.Image{}, false
	}
	delete(l.filling, row/2)
	return b.pixels, true
}
