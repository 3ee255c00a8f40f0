package tiles

import (
	"cmp"
	"fmt"

	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// DefaultQuality is that of the JPEGs made, on libjpeg's scale.
const DefaultQuality = 80

// A Style is all that decides how tiles look. Zero stands for each default.
type Style struct {
	TileSize int
	Quality  int
	MaxSize  int // of the longer side; a larger picture is reduced
}

// String names the style, for an image's key. Its revision goes up whenever the
// same source would give other files.
func (s Style) String() string {
	name := fmt.Sprintf("tile=%d quality=%d revision=1", cmp.Or(s.TileSize, pyramid.DefaultTileSize), s.quality())
	if s.MaxSize > 0 {
		name += fmt.Sprintf(" max=%d", s.MaxSize)
	}
	return name
}

func (s Style) quality() int { return cmp.Or(s.Quality, DefaultQuality) }

// Pyramid returns that of a picture of the given size.
func (s Style) Pyramid(width, height int) pyramid.Pyramid {
	if longer := max(width, height); s.MaxSize > 0 && longer > s.MaxSize {
		reduce := func(side int) int { return max(1, (side*s.MaxSize+longer/2)/longer) }
		width, height = reduce(width), reduce(height)
	}
	return pyramid.Pyramid{Width: width, Height: height, Tile: s.TileSize}
}
