package imageapi

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"
	"maps"
	"math"
)

// quality is above that of the tiles, since they have lost detail once already.
const quality = 90

func (s *service) render(ctx context.Context, w io.Writer, q request) error {
	scale := s.level(q)
	level := s.Level(scale)
	columns := shares(q.region.Min.X, q.region.Dx(), scale, q.size.X, level.Width)
	rows := shares(q.region.Min.Y, q.region.Dy(), scale, q.size.Y, level.Height)
	source := &band{service: s, scale: scale, left: columns[0].first, right: columns[len(columns)-1].end()}

	size := q.size
	if q.turns%2 == 1 {
		size.X, size.Y = size.Y, size.X
	}
	picture := image.NewRGBA(image.Rectangle{Max: size})
	sums := make([][3]float32, q.size.X)
	for y, row := range rows {
		clear(sums)
		for i, weight := range row.weights {
			pixels, err := source.row(ctx, row.first+i)
			if err != nil {
				return err
			}
			accumulate(sums, pixels, columns, source.left, weight)
		}
		for x, sum := range sums {
			at := q.place(x, y)
			picture.SetRGBA(at.X, at.Y, color.RGBA{uint8(sum[0] + 0.5), uint8(sum[1] + 0.5), uint8(sum[2] + 0.5), 255})
		}
	}
	if q.format == "png" {
		return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, q.tone(picture))
	}
	return jpeg.Encode(w, q.tone(picture), &jpeg.Options{Quality: quality})
}

// level returns the scale factor of the smallest level with enough detail. A
// sliver of a huge image would need all of it, and makes do with less.
func (s *service) level(q request) int {
	factors := s.ScaleFactors()
	scale := 1
	for _, next := range factors[1:] {
		enough := q.region.Dx() >= q.size.X*next && q.region.Dy() >= q.size.Y*next
		if enough || (q.region.Dx()/scale)*(q.region.Dy()/scale) > 4*maxArea {
			scale = next
		}
	}
	return scale
}

// A share says which pixels of a level one pixel of the result covers, along
// one axis, and how much of it each makes up.
type share struct {
	first   int
	weights []float32
}

func (s share) end() int { return s.first + len(s.weights) }

// shares divides a stretch of the image among count pixels. The stretch is in
// pixels of the full image, and limit is the length of the level.
func shares(start, length, scale, count, limit int) []share {
	list := make([]share, count)
	step := float64(length) / float64(scale) / float64(count)
	for i := range list {
		from := float64(start)/float64(scale) + float64(i)*step
		list[i].first = min(int(from), limit-1)
		end := min(max(int(math.Ceil(from+step-1e-6)), list[i].first+1), limit)
		for p := float64(list[i].first); p < float64(end); p++ {
			list[i].weights = append(list[i].weights, float32((min(p+1, from+step)-max(p, from))/step))
		}
	}
	return list
}

// accumulate adds one row of a level, which starts at left, to a row of the result.
func accumulate(sums [][3]float32, pixels []byte, columns []share, left int, rowWeight float32) {
	for x, column := range columns {
		for i, weight := range column.weights {
			pixel := pixels[4*(column.first+i-left):]
			for c := range 3 {
				sums[x][c] += float32(pixel[c]) * weight * rowWeight
			}
		}
	}
}

// place returns where a pixel of the scaled region goes once it is mirrored and rotated.
func (q request) place(x, y int) image.Point {
	size := q.size
	if q.mirror {
		x = size.X - 1 - x
	}
	for range q.turns {
		x, y = size.Y-1-y, x
		size.X, size.Y = size.Y, size.X
	}
	return image.Pt(x, y)
}

func (q request) tone(picture *image.RGBA) image.Image {
	if q.quality != "gray" && q.quality != "bitonal" {
		return picture
	}
	gray := image.NewGray(picture.Rect)
	draw.Draw(gray, gray.Rect, picture, image.Point{}, draw.Src)
	if q.quality == "bitonal" {
		for i, value := range gray.Pix {
			gray.Pix[i] = value / 128 * 255
		}
	}
	return gray
}

// A band is the part of one row of tiles that a request needs. Only one is in
// memory at a time, however large the image.
type band struct {
	*service
	scale       int
	left, right int
	pixels      *image.RGBA
}

// row returns the pixels of a row of the level, from left to right.
func (b *band) row(ctx context.Context, y int) ([]byte, error) {
	if b.pixels == nil || y < b.pixels.Rect.Min.Y || y >= b.pixels.Rect.Max.Y {
		if err := b.load(ctx, y/b.TileSize()); err != nil {
			return nil, err
		}
	}
	return b.pixels.Pix[b.pixels.PixOffset(b.left, y):], nil
}

func (b *band) load(ctx context.Context, row int) error {
	b.pixels = image.NewRGBA(image.Rect(b.left, row*b.TileSize(), b.right, (row+1)*b.TileSize()))
	tiles := maps.Collect(b.Tiles(b.scale, row))
	if len(tiles) == 0 { // a level that fits in one tile exists only whole
		level := b.Level(b.scale)
		tiles[b.Wholes(b.scale)[0]] = image.Rect(0, 0, level.Width, level.Height)
	}
	for path, place := range tiles {
		if err := ctx.Err(); err != nil {
			return err
		}
		if place.Overlaps(b.pixels.Rect) {
			if err := b.draw(path, place); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *band) draw(path string, place image.Rectangle) error {
	file, err := b.files.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	tile, err := jpeg.Decode(file)
	if err == nil {
		draw.Draw(b.pixels, place, tile, image.Point{}, draw.Src)
	}
	return err
}
