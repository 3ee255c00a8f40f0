// Package tiles writes the files of an image's pyramid.
//
// A picture passes through in bands one tile high, as the YCbCr planes that
// JPEG is made of. Each band is cut into tiles and then halved into a band of
// the next level, so no level is ever in memory whole.
package tiles

import (
	"bytes"
	"context"
	"image/jpeg"
	"os"
	"runtime"

	"golang.org/x/sync/semaphore"

	"github.com/sammelband/sammelband/internal/media/bufpool"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// Options adjust a Maker. The zero value suits a build.
type Options struct {
	PureGo bool  // leave libjpeg-turbo unused, as GEN_JPEG=go in the environment also does
	Cores  int   // to keep busy; all by default
	Memory int64 // bytes for the images in progress; one that needs more is made alone
}

// A Maker makes pyramids. It is safe for concurrent use, and shares out cores
// and memory among its callers. Its errors are those of package raster.
type Maker struct {
	options Options
	style   Style
	turbo   *turbojpeg.Library // or nil
	cores   *semaphore.Weighted
	memory  *semaphore.Weighted // taken before cores, and for a whole image at once
}

// NewMaker returns a Maker that uses libjpeg-turbo if it is installed.
func NewMaker(o Options) *Maker {
	if o.Cores <= 0 {
		o.Cores = runtime.GOMAXPROCS(0)
	}
	if o.Memory <= 0 {
		o.Memory = max(384, 96*int64(o.Cores)) << 20
	}
	m := &Maker{options: o, cores: semaphore.NewWeighted(int64(o.Cores)), memory: semaphore.NewWeighted(o.Memory)}
	if !o.PureGo && os.Getenv("GEN_JPEG") != "go" {
		m.turbo = turbojpeg.Load()
	}
	return m
}

// With returns a Maker for another style, which shares the cores and memory of m.
func (m *Maker) With(style Style) *Maker {
	styled := *m
	styled.style = style
	return &styled
}

// Fast reports whether libjpeg-turbo is in use.
func (m *Maker) Fast() bool { return m.turbo != nil }

// Make writes every file of the pyramid of a source into the empty folder dir.
// After an error, dir holds some of them.
func (m *Maker) Make(ctx context.Context, source Source, dir string) (Header, error) {
	return m.use(ctx, source, func(picture *raster.Picture, workers int) error {
		return newJob(m, picture, folder(dir)).run(ctx, workers)
	})
}

// Pixels calls use with all of a source, which it may not keep.
func (m *Maker) Pixels(ctx context.Context, source Source, use func(planar.Image) error) error {
	_, err := m.use(ctx, source, func(picture *raster.Picture, _ int) error {
		whole, err := picture.Whole(ctx, picture.Width, picture.Height)
		if err != nil {
			return err
		}
		defer whole.Free()
		return use(whole)
	})
	return err
}

// JPEG returns a source as one file.
func (m *Maker) JPEG(ctx context.Context, source Source) (data []byte, err error) {
	err = m.Pixels(ctx, source, func(pixels planar.Image) (err error) {
		pixels.Pad()
		data, err = m.encode(pixels)
		return err
	})
	return data, err
}

// encode returns a padded image as a baseline JPEG with no tags. The caller may
// return it to [bufpool].
func (m *Maker) encode(pixels planar.Image) ([]byte, error) {
	if m.turbo != nil {
		data, err := m.turbo.Encode(pixels, m.style.quality())
		return data, raster.WriteError(err)
	}
	out := bytes.NewBuffer(bufpool.Get(pixels.Y.Width * pixels.Y.Height)[:0])
	err := jpeg.Encode(out, pixels.Standard(), &jpeg.Options{Quality: m.style.quality()})
	return out.Bytes(), raster.WriteError(err)
}

// A plan is the share of the machine that one image gets.
type plan struct {
	workers int
	memory  int64
}

// plan gives an image as many workers as there are cores, bands and memory for.
func (m *Maker) plan(height int, whole, band int64) plan {
	const maxBandMemory = 384 << 20 // for all the workers of one image
	levels := pyramid.Pyramid{Height: height, Tile: m.style.TileSize}
	// Beside its own band a worker fills smaller ones, and holds encoded rows.
	perWorker := 2 * band * int64(max(1, levels.TileSize()/pyramid.DefaultTileSize))
	affordable := int(min(m.options.Memory, maxBandMemory) / perWorker)
	workers := max(1, min(m.options.Cores, levels.Rows(1), affordable))
	// More images at once than cores would gain nothing, and touch more memory.
	least := m.options.Memory / int64(m.options.Cores+1)
	return plan{workers, min(max(whole+int64(workers)*perWorker, least), m.options.Memory)}
}

// use decodes a source once there is memory for it, and calls work with the
// picture, reduced as the style demands.
func (m *Maker) use(ctx context.Context, source Source, work func(p *raster.Picture, workers int) error) (Header, error) {
	f, h, err := m.open(ctx, source)
	if err != nil {
		return h, err
	}
	defer f.Close()
	reduce := h.Level(1) != h.Source
	whole, band := f.Memory()
	if reduce {
		whole += planar.Bytes(h.Width, h.Height)
	}
	plan := m.plan(h.Height, whole, band)
	if err := m.memory.Acquire(ctx, plan.memory); err != nil {
		return h, err
	}
	defer m.memory.Release(plan.memory)
	var picture *raster.Picture
	err = m.onCore(ctx, func() (err error) {
		picture, err = f.Decode(ctx)
		if err == nil && reduce {
			defer picture.Close()
			picture, err = picture.Reduced(ctx, h.Width, h.Height)
		}
		return err
	})
	if err != nil {
		return h, err
	}
	defer picture.Close()
	return h, work(picture, plan.workers)
}

// onCore does some work once a core is free.
func (m *Maker) onCore(ctx context.Context, work func() error) error {
	if err := m.cores.Acquire(ctx, 1); err != nil {
		return err
	}
	defer m.cores.Release(1)
	return work()
}
