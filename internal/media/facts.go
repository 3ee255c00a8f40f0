package media

import (
	"slices"

	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// factsName is the file, written last, in which a bundle describes itself. It
// lets a build adopt the bundle from anywhere, at one look and without reading its source.
const factsName = "facts.json"

type facts struct {
	Width  int    `json:"width,omitempty"`
	Height int    `json:"height,omitempty"`
	Size   int64  `json:"size"`           // of the main file
	SHA256 string `json:"sha256"`         // of the main file
	Text   string `json:"text,omitempty"` // of the PDF whose first page this is; see text
	More   bool   `json:"more,omitempty"` // the source is a TIFF with further pages

	PageEnds []int        `json:"page_ends,omitempty"` // in Text
	TileSize int          `json:"tile_size,omitempty"`
	Source   pyramid.Size `json:"source,omitzero"`    // of the picture, if it was reduced
	ALTO     string       `json:"alto,omitempty"`     // SHA-256 of the text of a PDF's page, if it has any
	Duration float64      `json:"duration,omitempty"` // of a web copy

	text extent // where Text has gone, once the facts are remembered
}

func factsOf(h tiles.Header) facts {
	f := facts{Width: h.Width, Height: h.Height, More: h.MorePages}
	if h.TileSize() != pyramid.DefaultTileSize {
		f.TileSize = h.Tile
	}
	if h.Source != h.Level(1) {
		f.Source = h.Source
	}
	return f
}

// usable reports whether facts that were read from a site fit together. Those
// of a PDF lack its pages' ends if an early release wrote them.
func (f facts) usable(tiled bool) bool {
	ends := append([]int{0}, f.PageEnds...)
	return (!tiled || f.Width > 0 && f.Height > 0 && f.TileSize >= 0) && slices.IsSorted(ends) && ends[len(ends)-1] == len(f.Text)
}

func (f facts) pyramid() pyramid.Pyramid {
	return pyramid.Pyramid{Width: f.Width, Height: f.Height, Tile: f.TileSize}
}
