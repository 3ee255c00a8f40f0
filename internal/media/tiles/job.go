package tiles

import (
	"context"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// A job is the making of one pyramid. Its workers take the picture's bands from
// the top down; what they write does not depend on which of them is first.
type job struct {
	maker   *Maker
	picture *raster.Picture
	pyramid pyramid.Pyramid
	dir     folder

	base  *level // at scale 1
	small *level // the one that thumbnails are made from, or nil

	mu      sync.Mutex
	nextRow int   // the first that no worker has taken
	failed  error // of a picture that is read in order
}

func newJob(m *Maker, picture *raster.Picture, dir folder) *job {
	j := &job{maker: m, picture: picture, dir: dir, pyramid: m.style.Pyramid(picture.Width, picture.Height)}
	widest := 0
	for _, size := range j.pyramid.Thumbnails() {
		widest = max(widest, size.Width)
	}
	link := &j.base
	for _, scale := range j.pyramid.ScaleFactors() {
		l := &level{scale: scale, size: j.pyramid.Level(scale), tile: j.pyramid.TileSize(), filling: map[int]*band{}}
		*link, link = l, &l.next
		// With twice the pixels to draw on, a thumbnail comes out sharp.
		if widest > 0 && (scale == 1 || l.size.Width >= 2*widest) {
			j.small = l
		}
	}
	if j.small != nil {
		j.small.kept = planar.New(j.small.size.Width, j.small.size.Height, picture.Grey)
	}
	return j
}

func (j *job) run(ctx context.Context, workers int) error {
	for l := j.base; l != nil; l = l.next {
		if err := j.startWhole(l); err != nil {
			return err
		}
		if l.whole != nil {
			defer l.whole.abandon()
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() error { return j.work(ctx) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return j.writeThumbnails()
}

// startWhole begins the files, if any, that hold all of a level. The source
// itself serves where it can, which is quicker and loses nothing.
func (j *job) startWhole(l *level) (err error) {
	paths := j.pyramid.Wholes(l.scale)
	if l.scale == 1 && j.picture.JPEG != nil {
		return j.dir.write(j.picture.JPEG, paths...)
	}
	if len(paths) > 0 {
		l.whole, err = newWhole(j.dir, paths, j.pyramid.Rows(l.scale), l.size.Height)
	}
	return err
}

// work makes bands until none is left. It gives up its core after each, so
// that images in progress take turns.
func (j *job) work(ctx context.Context) error {
	buf := j.base.newBand(0, j.picture.Grey)
	defer buf.Free()
	for more := true; more; {
		err := j.maker.onCore(ctx, func() error {
			row, pixels, err := j.read(buf)
			more = row < j.pyramid.Rows(1)
			if !more || err != nil {
				return err
			}
			return j.write(j.base, row, pixels)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// read takes the next row and, unless it is past the last, reads it, with buf for room.
func (j *job) read(buf planar.Image) (row int, pixels planar.Image, err error) {
	j.mu.Lock()
	row, err = j.nextRow, j.failed
	j.nextRow++
	if j.picture.InOrder {
		defer func() {
			j.failed = err
			j.mu.Unlock()
		}()
	} else {
		j.mu.Unlock()
	}
	y := row * j.base.tile
	if y >= j.picture.Height || err != nil {
		return row, pixels, err
	}
	pixels, err = j.picture.Read(buf.Band(0, j.picture.Height-y), y)
	return row, pixels, err
}

// write writes a band of a level, and each smaller band that it completes.
func (j *job) write(l *level, row int, pixels planar.Image) error {
	if err := j.writeBand(l, row, pixels); err != nil || l.next == nil {
		return err
	}
	smaller, complete := l.next.receive(row, pixels)
	if !complete {
		return nil
	}
	defer smaller.Free()
	return j.write(l.next, row/2, smaller)
}

func (j *job) writeBand(l *level, row int, pixels planar.Image) error {
	pixels.Pad()
	for path, tile := range j.pyramid.Tiles(l.scale, row) {
		tile.Min.Y, tile.Max.Y = 0, tile.Dy()
		if err := j.writeImage(path, pixels.Crop(tile)); err != nil {
			return err
		}
	}
	if l == j.small {
		l.kept.Band(row*l.tile, l.tile).Copy(pixels)
	}
	if l.whole == nil {
		return nil
	}
	return l.whole.add(j.maker, row, pixels)
}

func (j *job) writeThumbnails() error {
	for path, size := range j.pyramid.Thumbnails() {
		thumbnail := planar.New(size.Width, size.Height, j.picture.Grey)
		thumbnail.Shrink(j.small.kept)
		thumbnail.Pad()
		if err := j.writeImage(path, thumbnail); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) writeImage(path string, m planar.Image) error {
	data, err := j.maker.encode(m)
	if err != nil {
		return err
	}
	defer bufpool.Put(data)
	return j.dir.write(data, path)
}
