// Package pyramid names the files of a static IIIF Image API 3 service, at
// compliance level 0, from an image's size alone.
//
// A level is the image divided by one scale factor and rounded up. Every level
// is cut into tiles. The small levels also exist whole, as previews; the large
// ones do not, since they would add a third to the cost of the full image and
// no viewer needs them.
package pyramid

import (
	"cmp"
	"fmt"
	"image"
	"iter"
	"slices"
)

const (
	// DefaultTileSize is the width and height of a tile that no edge cuts short.
	DefaultTileSize = 512

	maxPreview = 2048   // longest side of a level that exists whole
	maxJPEG    = 65_500 // longest side that JPEG decoders accept

	suffix   = "/0/default.jpg"
	fullPath = "full/max" + suffix
)

// A Pyramid is the set of files for an upright image of this many pixels.
type Pyramid struct {
	Width, Height int
	Tile          int // a power of two up to 2048, or 0 for the default
}

// TileSize returns the width and height of a tile that no edge cuts short.
func (p Pyramid) TileSize() int { return cmp.Or(p.Tile, DefaultTileSize) }

// A Size is the width and height of a level or a file, in pixels.
type Size struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

func (s Size) longest() int { return max(s.Width, s.Height) }

func (s Size) path() string { return fmt.Sprintf("full/%d,%d%s", s.Width, s.Height, suffix) }

// ScaleFactors starts at 1 and doubles until one tile holds the image. With
// large tiles it goes on, so that there is a level light enough for a listing.
func (p Pyramid) ScaleFactors() []int {
	factors := []int{1}
	for scale := 1; p.Level(scale).longest() > min(p.TileSize(), DefaultTileSize); {
		scale *= 2
		factors = append(factors, scale)
	}
	return factors
}

// Level returns the size of the image at a scale factor.
func (p Pyramid) Level(scale int) Size {
	return Size{(p.Width + scale - 1) / scale, (p.Height + scale - 1) / scale}
}

// Sizes returns the "sizes" of info.json: every level, smallest first. It is
// nil when some level does not exist whole, because OpenSeadragon mistakes a
// partial list for the levels and asks for tiles that are not there.
func (p Pyramid) Sizes() []Size {
	if p.Level(1).longest() > maxPreview {
		return nil
	}
	var sizes []Size
	for _, scale := range slices.Backward(p.ScaleFactors()) {
		sizes = append(sizes, p.Level(scale))
	}
	return sizes
}

// Full returns the largest whole image. It has the pyramid's own size unless a
// side is past the 65,500 pixels that a JPEG can hold. Then it is the largest
// level that fits, and info.json must give its longer side as maxWidth.
func (p Pyramid) Full() (path string, size Size) {
	return fullPath, p.Level(p.fullScale())
}

func (p Pyramid) fullScale() int {
	scale := 1
	for p.Level(scale).longest() > maxJPEG {
		scale *= 2
	}
	return scale
}

// Preview returns the smallest whole level whose longer side is at least
// longest, or the full image when there is none.
func (p Pyramid) Preview(longest int) (path string, size Size) {
	for _, scale := range slices.Backward(p.ScaleFactors()) {
		if paths := p.Wholes(scale); len(paths) > 0 && p.Level(scale).longest() >= longest {
			return paths[0], p.Level(scale)
		}
	}
	return p.Full()
}

// Wholes returns the paths, if any, of files that hold all of one level.
func (p Pyramid) Wholes(scale int) []string {
	var paths []string
	if scale == p.fullScale() {
		paths = append(paths, fullPath)
	}
	if level := p.Level(scale); level.longest() <= maxPreview {
		paths = append(paths, level.path())
	}
	return paths
}

// Rows returns the number of rows of tiles in a level.
func (p Pyramid) Rows(scale int) int {
	return (p.Level(scale).Height + p.TileSize() - 1) / p.TileSize()
}

// Tiles yields the path of each tile in one row of a level, with the pixels of
// the level that it holds. A level that fits in one tile yields none: that
// tile is among its Wholes.
func (p Pyramid) Tiles(scale, row int) iter.Seq2[string, image.Rectangle] {
	return func(yield func(string, image.Rectangle) bool) {
		level, side := p.Level(scale), p.TileSize()
		if level.longest() <= side {
			return
		}
		y := row * side
		for x := 0; x < level.Width; x += side {
			tile := image.Rect(x, y, min(x+side, level.Width), min(y+side, level.Height))
			region := image.Rect(x*scale, y*scale, min(tile.Max.X*scale, p.Width), min(tile.Max.Y*scale, p.Height))
			path := fmt.Sprintf("%d,%d,%d,%d/%d,%d%s",
				region.Min.X, region.Min.Y, region.Dx(), region.Dy(), tile.Dx(), tile.Dy(), suffix)
			if !yield(path, tile) {
				return
			}
		}
	}
}

// Thumbnails yields the whole images that Universal Viewer asks for whatever
// info.json offers, except those that would enlarge the image.
func (p Pyramid) Thumbnails() iter.Seq2[string, Size] {
	return func(yield func(string, Size) bool) {
		for _, width := range []int{90, 100} {
			if width > p.Width {
				return
			}
			size := Size{width, max(1, (p.Height*width+p.Width/2)/p.Width)}
			if size.Height > maxJPEG || !yield(fmt.Sprintf("full/%d,%s", width, suffix), size) {
				return
			}
		}
	}
}

// Paths yields each file of the pyramid once, with slashes, relative to the
// folder that holds info.json.
func (p Pyramid) Paths() iter.Seq[string] {
	var paths []string
	for _, scale := range p.ScaleFactors() {
		paths = append(paths, p.Wholes(scale)...)
		for row := range p.Rows(scale) {
			for path := range p.Tiles(scale, row) {
				paths = append(paths, path)
			}
		}
	}
	for path := range p.Thumbnails() {
		paths = append(paths, path)
	}
	return slices.Values(paths)
}
