// Package media publishes the files of a public catalog and works out what
// there is to see of each work: tiles, pages, web copies, captions and text. A file that
// cannot be read gets a warning and spoils nothing but its own work.
package media

import (
	"context"
	"errors"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/av"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/media/pdf"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
)

var (
	// badMedia is raised when a picture, recording, PDF, caption or OCR file is damaged, too large or not what its name says.
	badMedia = finding.Warning("bad-media", "replace the file with a sound copy")

	// needsTool is raised when a file can be read only with vips, FFmpeg or Tesseract, and that is not installed.
	needsTool = finding.Warning("needs-tool", "install the program, then build again")
)

// A Deriver holds what is costly to start, for one build after another.
type Deriver struct {
	maker *tiles.Maker
	pdfs  *pdf.Reader
	tools map[string]bool // whether each that was asked for has been found
	known sync.Map        // facts of the bundles that this process has made or verified, by key
	texts spillFile       // the text of the PDFs among them
}

// NewDeriver returns a Deriver, which must be closed.
func NewDeriver() *Deriver {
	return &Deriver{maker: tiles.NewMaker(tiles.Options{}), pdfs: pdf.NewReader(), tools: map[string]bool{}}
}

// Close frees what the Deriver has started.
func (d *Deriver) Close() { d.pdfs.Close() }

// Options adjust one derivation.
type Options struct {
	Program  digest.Sum // sums up the running program, whose notes no other can trust
	Language string     // of captions that state none
	Shard    Shard
	Style    tiles.Style
	Media    settings.Media
	Verify   bool                  // read every file of what earlier builds made, and make again what is not whole
	Progress func(done, total int) // called, never concurrently, as items with files are finished; may be nil
}

// Derived is the outcome of a derivation.
type Derived struct {
	Media    map[*catalog.Item]*catalog.Media // of each item that has files or borrows a thumbnail
	Pictures []*catalog.Picture               // those whose tiles are in the store, by key
	Findings finding.List
}

// A run is one derivation.
type run struct {
	*Deriver
	Options
	ctx   context.Context // ended by a failure that is no file's fault
	fail  context.CancelCauseFunc
	store output.Store
	maker *tiles.Maker // in the run's style
	spill *spillFile
	style string       // Style, as keys name it
	tiled atomic.Int64 // pixels of the images that had to be tiled

	bundles                 sync.Map // by key
	checksums, fingerprints sync.Map // by path, since many pages may name one file
}

// Derive puts the catalog's files into the store, and returns what there is to
// see of each item, for [access.Public.WithMedia]. The catalog is not changed.
// The error is for what stops the whole build: an interruption or a failure to write.
func (d *Deriver) Derive(ctx context.Context, public *access.Public, store output.Store, o Options) (Derived, error) {
	r := &run{Deriver: d, Options: o, store: store, maker: d.maker.With(o.Style), spill: new(spillFile), style: o.Style.String()}
	r.ctx, r.fail = context.WithCancelCause(ctx)
	defer r.fail(nil)
	// Text that is yet to be fetched keeps the run in memory.
	defer r.bundles.Clear()
	defer r.checksums.Clear()
	defer r.fingerprints.Clear()

	tasks := r.plan(public)
	var mu sync.Mutex
	done := 0
	found := parallel.Map(tasks, func(t *task) finding.List {
		if r.ctx.Err() == nil {
			t.derive()
		}
		t.folder, t.scans = nil, nil // a repository's are a tenth of the heap
		if o.Progress != nil {
			mu.Lock()
			defer mu.Unlock()
			done++
			o.Progress(done, len(tasks))
		}
		return t.found
	})
	media := make(map[*catalog.Item]*catalog.Media, len(tasks))
	for _, t := range tasks {
		media[t.item] = &t.made
	}
	borrowThumbnails(public, media)
	return Derived{media, r.pictures(), append(slices.Concat(found...), r.advice()...)}, context.Cause(r.ctx)
}

// plan returns a task for each item that has files, and for each page within a
// file. Names are given out here, in order, since a book and its pages share a folder.
func (r *run) plan(public *access.Public) []*task {
	var tasks []*task
	for _, collection := range public.Collections() {
		tasks = r.appendTask(tasks, &collection.Item, newFolder(address.CollectionFile, collection.Slug, 0), false)
	}
	return append(tasks, slices.Concat(parallel.Map(public.Works(), r.planWork)...)...)
}

func (r *run) planWork(work *catalog.Work) []*task {
	if len(work.FileSets)+len(work.Pages) == 0 {
		return nil
	}
	names := newFolder(address.WorkFile, work.Slug, 2*len(work.Pages))
	tasks := r.appendTask(nil, &work.Item, names, false)
	if len(tasks) > 0 && divisible(work) && r.ctx.Err() == nil {
		return append(tasks, tasks[0].divide(work)...)
	}
	for _, page := range work.Pages {
		tasks = r.appendTask(tasks, &page.Item, names, true)
	}
	return tasks
}

func (r *run) appendTask(tasks []*task, item *catalog.Item, names *folder, page bool) []*task {
	if len(item.FileSets) == 0 {
		return tasks
	}
	t := &task{run: r, item: item, made: catalog.Media{FileSets: cloneFileSets(item.FileSets)}, page: page, folder: names}
	names.reserve(item.Slug, t.files())
	return append(tasks, t)
}

func cloneFileSets(sets []*catalog.FileSet) []*catalog.FileSet {
	clones := make([]*catalog.FileSet, len(sets))
	for i, set := range sets {
		clones[i] = new(*set)
		clones[i].Files = make([]*catalog.File, len(set.Files))
		for j, file := range set.Files {
			clones[i].Files[j] = new(*file)
		}
	}
	return clones
}

// A task derives the media of one item.
type task struct {
	*run
	item   *catalog.Item // in the catalog, and never changed
	made   catalog.Media // starts as a copy of its files
	page   bool
	folder *folder
	scans  []tiledScan // of the views that are pictures in the site
	found  finding.List

	leaf    *leaf           // of a page that was made by dividing its book's file
	divided []*catalog.File // the PDFs of a work that has been divided
}

// files yields the task's own copies of the files.
func (t *task) files() iter.Seq[*catalog.File] {
	return (&catalog.Item{FileSets: t.made.FileSets}).Files()
}

// report warns of a file, and says what follows for it.
func (t *task) report(file *catalog.File, outcome string, err error) {
	rule := badMedia
	switch {
	case t.ctx.Err() != nil, errors.Is(err, errOtherShard):
		return
	case errors.Is(err, raster.ErrWrite), errors.Is(err, av.ErrNoSpace), output.WriteFailed.Raised(err):
		t.fail(err)
		return
	case errors.Is(err, raster.ErrNeedsVips), errors.Is(err, av.ErrNeedsFFmpeg), errors.Is(err, ocr.ErrNeedsTesseract):
		rule = needsTool
	}
	t.found.Add(rule.At(file.Origin, "%q of %q %s: %v", file.Name, t.item.ID, outcome, err).For(t.item.ID))
}
