package docs

import (
	"errors"
	"fmt"
	"image"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A Crop shows a region of a picture. A static host cannot cut one out, so it is
// laid together from the tiles that cover it.
type Crop struct {
	Service, Whole string  // links to the picture's image service, if it has one, and to all of it
	Region         string  // x, y, width and height as fractions of the picture's
	Ratio          float64 // of width to height; 0 if the picture's size is not known, and it is shown whole
	Tiles          []Tile
}

// A Tile is a piece of a picture, placed in percent of the crop.
type Tile struct {
	Link                     string
	Left, Top, Width, Height float64
}

// A region is a part of a picture, in fractions of its width and height.
type region struct{ x, y, w, h float64 }

var wholePicture = region{0, 0, 1, 1}

// parseRegion reads a region as the IIIF Image API writes it, in pixels or in
// percent, and clips it to the picture. Its error is a predicate.
func parseRegion(typed string, picture *catalog.Picture) (region, error) {
	width, height := float64(picture.Width), float64(picture.Height)
	list, inPercent := strings.CutPrefix(typed, "pct:")
	if inPercent {
		width, height = 100, 100
	}
	var n []float64
	for _, field := range strings.FieldsFunc(list, func(r rune) bool { return r == ',' || r == ' ' }) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || value < 0 || math.IsNaN(value) {
			return region{}, fmt.Errorf("holds %q, which is no measure", field)
		}
		n = append(n, value)
	}
	switch {
	case len(n) != 4:
		return region{}, errors.New("is not four numbers")
	case width == 0 || height == 0:
		return region{}, errors.New("is in pixels, but the size of the picture is not stated")
	}
	r := region{x: n[0] / width, y: n[1] / height}
	r.w, r.h = min(n[2]/width, 1-r.x), min(n[3]/height, 1-r.y)
	if r.w*float64(max(picture.Width, 1e4)) < 1 || r.h*float64(max(picture.Height, 1e4)) < 1 {
		return region{}, errors.New("holds none of the picture")
	}
	return r, nil
}

func newCrop(from string, picture *catalog.Picture, r region) *Crop {
	whole, _ := address.Picture(picture, address.FullSize)
	c := &Crop{Whole: whole.Link(from), Region: fmt.Sprintf("%.5f,%.5f,%.5f,%.5f", r.x, r.y, r.w, r.h)}
	if service, ok := address.Service(picture); ok {
		c.Service = service.Link(from)
	}
	width, height := float64(picture.Width), float64(picture.Height)
	if width == 0 || height == 0 {
		c.Tiles = []Tile{{Link: c.Whole}}
		return c
	}
	c.Ratio = round(r.w * width / (r.h * height))
	place := func(target address.Target, at region) {
		c.Tiles = append(c.Tiles, Tile{
			target.Link(from),
			round(100 * (at.x - r.x) / r.w), round(100 * (at.y - r.y) / r.h), round(100 * at.w / r.w), round(100 * at.h / r.h),
		})
	}
	// The most that the picture can be reduced while the region stays sharp.
	reduction := max(1, max(r.w*width, r.h*height)/address.PreviewSize)
	if picture.Key != "" {
		for request, at := range tilesUnder(picture.Pyramid(), reduction, r) {
			place(address.Target{Path: address.ImageFile(picture.Key, request)}, at)
		}
	}
	if c.Tiles == nil {
		target, _ := address.Picture(picture, int(max(width, height)/reduction))
		place(target, wholePicture)
	}
	return c
}

// tilesUnder yields the tiles that a region touches, with the region of each, in
// the smallest level that is reduced by no more than so much.
func tilesUnder(p pyramid.Pyramid, reduction float64, r region) iter.Seq2[string, region] {
	scale := 1
	for _, factor := range p.ScaleFactors() {
		if float64(factor) <= reduction {
			scale = factor
		}
	}
	level := p.Level(scale)
	w, h := float64(level.Width), float64(level.Height)
	wanted := image.Rect(int(r.x*w), int(r.y*h), int(math.Ceil((r.x+r.w)*w)), int(math.Ceil((r.y+r.h)*h)))
	return func(yield func(string, region) bool) {
		for row := range p.Rows(scale) {
			for request, tile := range p.Tiles(scale, row) {
				at := region{float64(tile.Min.X) / w, float64(tile.Min.Y) / h, float64(tile.Dx()) / w, float64(tile.Dy()) / h}
				if tile.Overlaps(wanted) && !yield(request, at) {
					return
				}
			}
		}
	}
}

func round(n float64) float64 { return math.Round(n*1e3) / 1e3 }
