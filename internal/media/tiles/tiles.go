// Package tiles writes the files of an image's pyramid.
//
// A picture passes through in bands one tile high, as the YCbCr planes that
// JPEG is made of. Each band is cut into tiles and then halved into a band of
// the next level, so no level is ever in memory whole.
package tiles

import (
	"context"
	"image"
	"os"
	"runtime"

	"golang.org/x/sync/semaphore"

	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/turbojpeg"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// Settings names all that decides how tiles look, for an image's key. Its
// revision goes up whenever the same source would give other files.
const Settings = "tile=512 quality=80 revision=1"

// Quality is that of every JPEG made, on libjpeg's scale.
const Quality = 80

// Every error of a Maker is one of these, or its context's. The caller knows
// which source it gave, so the messages do not always name it.
var (
	ErrDamaged    = raster.ErrDamaged    // cut short, corrupt or not an image
	ErrNeedsVips  = raster.ErrNeedsVips  // the message says what to install
	ErrTooLarge   = raster.ErrTooLarge   // refused from its header; the message gives the limit
	ErrUnreadable = raster.ErrUnreadable // the source cannot be opened or read
	ErrWrite      = raster.ErrWrite      // no fault of the source: a full disk, say
)

// Options adjust a Maker. The zero value suits a build.
type Options struct {
	PureGo bool  // leave libjpeg-turbo unused, as GEN_JPEG=go in the environment also does
	Cores  int   // to keep busy; all by default
	Memory int64 // bytes for the images in progress; one that needs more is made alone
}

// A Maker makes pyramids. It is safe for concurrent use, and shares out cores
// and memory among its callers.
type Maker struct {
	options Options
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

// Fast reports whether libjpeg-turbo is in use.
func (m *Maker) Fast() bool { return m.turbo != nil }

// Advice says what to install on this system to make a Maker Fast.
func Advice() string { return turbojpeg.Install() }

// A Header is what an image file says about itself.
type Header struct {
	pyramid.Pyramid
	MorePages bool // it is a TIFF of several pages, and only the first is tiled
}

// Inspect reads the header of the image at path.
func (m *Maker) Inspect(ctx context.Context, path string) (Header, error) {
	f, err := raster.Open(ctx, path, m.turbo)
	if err != nil {
		return Header{}, err
	}
	defer f.Close()
	return Header{pyramid.Pyramid{Width: f.Width, Height: f.Height}, f.MorePages()}, nil
}

// Make writes every file of the pyramid of the image at path into the empty
// folder dir. After an error, dir holds some of them.
func (m *Maker) Make(ctx context.Context, path, dir string) (pyramid.Pyramid, error) {
	f, err := raster.Open(ctx, path, m.turbo)
	if err != nil {
		return pyramid.Pyramid{}, err
	}
	defer f.Close()
	whole, band := f.Memory()
	return m.make(ctx, dir, m.plan(f.Height, whole, band), f.Decode)
}

// MakeFrom is Make for an sRGB picture in memory.
func (m *Maker) MakeFrom(ctx context.Context, img image.Image, dir string) (pyramid.Pyramid, error) {
	picture, err := raster.FromImage(img, m.turbo)
	if err != nil {
		return pyramid.Pyramid{}, err
	}
	plan := m.plan(picture.Height, 0, raster.BandMemory(picture.Width, picture.Height))
	return m.make(ctx, dir, plan, func(context.Context) (*raster.Picture, error) { return picture, nil })
}

// A plan is the share of the machine that one image gets.
type plan struct {
	workers int
	memory  int64
}

// plan gives an image as many workers as there are cores, bands and memory for.
func (m *Maker) plan(height int, whole, band int64) plan {
	const maxBandMemory = 384 << 20 // for all the workers of one image
	// Beside its own band a worker fills smaller ones, and holds encoded rows.
	perWorker := 2 * band
	affordable := int(min(m.options.Memory, maxBandMemory) / perWorker)
	workers := max(1, min(m.options.Cores, pyramid.Pyramid{Height: height}.Rows(1), affordable))
	// More images at once than cores would gain nothing, and touch more memory.
	least := m.options.Memory / int64(m.options.Cores+1)
	return plan{workers, min(max(whole+int64(workers)*perWorker, least), m.options.Memory)}
}

func (m *Maker) make(ctx context.Context, dir string, plan plan, decode func(context.Context) (*raster.Picture, error)) (pyramid.Pyramid, error) {
	if err := m.memory.Acquire(ctx, plan.memory); err != nil {
		return pyramid.Pyramid{}, err
	}
	defer m.memory.Release(plan.memory)
	var picture *raster.Picture
	err := m.onCore(ctx, func() (err error) {
		picture, err = decode(ctx)
		return err
	})
	if err != nil {
		return pyramid.Pyramid{}, err
	}
	defer picture.Close()
	j := newJob(m, picture, folder(dir))
	if err := j.run(ctx, plan.workers); err != nil {
		return pyramid.Pyramid{}, err
	}
	return j.pyramid, nil
}

// onCore does some work once a core is free.
func (m *Maker) onCore(ctx context.Context, work func() error) error {
	if err := m.cores.Acquire(ctx, 1); err != nil {
		return err
	}
	defer m.cores.Release(1)
	return work()
}
