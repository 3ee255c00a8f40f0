package pull

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	_ "image/png" // some services answer every request with it
	"io"
	"os"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// reducedImage is raised when an image service gives neither a whole picture at full size nor its tiles. The largest that it gives is kept.
var reducedImage = finding.Warning("reduced-image", "ask its holder for the full picture")

const (
	stitchedQuality = 95    // high, since the tiles have been compressed once already
	stitchedSide    = 65500 // the most that a JPEG holds
)

// fetchImage stages the largest form of the picture that an info.json describes.
func (p *puller) fetchImage(link string, known note, at finding.Place) (download, error) {
	data, given, err := p.get(link, known.Validators)
	if err != nil {
		return download{}, err
	}
	info, err := iiif.ParseInfo(link, data)
	if err != nil {
		return download{}, err
	}
	now := note{Validators: given, Pixels: fmt.Sprintf("%dx%d", info.Size.X, info.Size.Y)}
	if now.Pixels == known.Pixels {
		return download{}, web.ErrUnchanged
	}
	got, err := p.largest(info, at)
	got.note = now
	return got, err
}

// largest measures what it is given, since a server may cap the size without saying so.
func (p *puller) largest(info *iiif.Info, at finding.Place) (download, error) {
	var whole download
	var size image.Point
	var wholeErr error
	if !info.Capped {
		whole, size, wholeErr = p.whole(info)
		if size.X >= info.Size.X && size.Y >= info.Size.Y {
			return whole, nil
		}
	}
	stitched, err := p.stitch(info)
	if err == nil || mayPass(err) {
		_ = os.Remove(whole.staged) // there may be none
		return stitched, err
	}
	if info.Capped {
		whole, _, wholeErr = p.whole(info)
	}
	if whole.staged == "" {
		return whole, cmp.Or(wholeErr, err)
	}
	p.report(reducedImage.At(at, "%s gives less than its %d by %d pixels: %v", info.Service, info.Size.X, info.Size.Y, err))
	return whole, nil
}

// whole stages the largest whole picture that a service gives, if it gives any.
// Its error is only for a failure that may pass.
func (p *puller) whole(info *iiif.Info) (download, image.Point, error) {
	var passing error
	for _, link := range info.Whole() {
		got, err := p.download(&catalog.File{MediaType: "image/jpeg"}, link, web.Validators{})
		if size := measure(got.staged); size != (image.Point{}) {
			return got, size, nil
		}
		if mayPass(err) {
			passing = err
		}
	}
	return download{}, image.Point{}, passing
}

func measure(path string) image.Point {
	file, err := os.Open(path)
	if err != nil {
		return image.Point{}
	}
	defer file.Close()
	config, _, _ := image.DecodeConfig(file) // what is no picture has no size
	return image.Pt(config.Width, config.Height)
}

// stitch stages a picture that is put together from its tiles.
func (p *puller) stitch(info *iiif.Info) (download, error) {
	const pixelBytes, leastTile = 4, 32
	switch size := info.Size; {
	case max(size.X, size.Y) > stitchedSide, int64(size.X)*int64(size.Y) > limit.ImageMemory/pixelBytes:
		return download{}, errors.New("it is too large to put together from tiles")
	case min(info.Tile.X, info.Tile.Y) < leastTile:
		return download{}, errors.New("its tiles are too small to ask for")
	}
	p.stitching.Lock()
	defer p.stitching.Unlock()
	picture := image.NewRGBA(image.Rectangle{Max: info.Size})
	tiles, failed := errgroup.WithContext(p.ctx)
	tiles.SetLimit(web.PerHost)
	for region, link := range info.Tiles() {
		if failed.Err() != nil {
			break
		}
		tiles.Go(func() error { return p.drawTile(picture, region, link) })
	}
	if err := errors.Join(tiles.Wait(), p.ctx.Err()); err != nil {
		return download{}, err
	}
	staged, err := p.store.stage(func(w io.Writer) error { return jpeg.Encode(w, picture, &jpeg.Options{Quality: stitchedQuality}) })
	return download{staged: staged, extension: ".jpg"}, err
}

func (p *puller) drawTile(picture *image.RGBA, region image.Rectangle, link string) error {
	data, _, err := p.get(link, web.Validators{})
	if err != nil {
		return err
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || image.Pt(config.Width, config.Height) != region.Size() {
		return fmt.Errorf("the reply to %s is not that tile", link)
	}
	tile, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return fmt.Errorf("the tile %s is damaged: %w", link, err)
	}
	draw.Draw(picture, region, tile, tile.Bounds().Min, draw.Src)
	return nil
}
