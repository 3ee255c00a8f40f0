package media

import (
	"errors"
	"strconv"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/media/pdf"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/output"
)

var (
	// multiPageTIFF is raised when a TIFF holds several pages and cannot be a book: it is itself a page or a thumbnail, or its work has a recording or a picture on another host. Only the first page is shown.
	multiPageTIFF = finding.Warning("multi-page-tiff", "make it a work of its own, or split it into a file for each page")

	// unmeasured is raised when media on another host have no stated size or duration, which IIIF viewers need.
	unmeasured = finding.Notice("unmeasured", "fill in the width, height and duration columns, or copy the files with gen pull --files")
)

// A scan is one of the pictures in a file.
type scan struct {
	page  int // from 0
	inPDF bool
}

// name tells the scan from the others in its file, in a key.
func (s scan) name() string {
	switch {
	case s.inPDF:
		return "pdf page " + strconv.Itoa(s.page+1)
	case s.page > 0:
		return "image " + strconv.Itoa(s.page+1)
	}
	return "image"
}

// A tiledScan is a scan that a view shows.
type tiledScan struct {
	scan
	*bundle
	view   *catalog.View
	source string // the name of its file before that was published
}

// image publishes a picture as tiles, and as a JPEG to download. The file
// itself never goes out, so neither do its camera and GPS tags.
func (t *task) image(file *catalog.File) *catalog.View {
	view := &catalog.View{Kind: catalog.KindImage, File: file}
	if !local(file) {
		t.checkMeasured(file, file.Width > 0 && file.Height > 0 || !file.Primary())
		view.Picture = &catalog.Picture{URL: file.URL, Service: file.Service, Width: file.Width, Height: file.Height}
		return view
	}
	var s scan
	if t.leaf != nil && file.Primary() {
		s.page, s.inPDF = t.leaf.index, t.leaf.inPDF
	}
	b, err := t.bundle(file, t.tiling(s))
	if err != nil {
		t.report(file, "is not shown", err)
		return nil
	}
	if b.More && t.leaf == nil {
		t.found.Add(multiPageTIFF.At(file.Origin, "only the first page of %q of %q is shown", file.Name, t.item.ID).For(t.item.ID))
	}
	view.Picture, t.scans = b.picture, append(t.scans, tiledScan{s, b, view, file.Name})
	_, size := b.pyramid().Full()
	file.Width, file.Height, file.MediaType = size.Width, size.Height, "image/jpeg"
	t.copy(file, ".jpg", b.main(b.dir), output.Checksum{SHA256: b.SHA256, Size: b.Size})
	return view
}

func (r *run) tiling(s scan) recipe {
	return recipe{
		name: s.name(),
		make: func(path, dir string) (f facts, err error) {
			err = r.withScan(s, path, func(source tiles.Source, page pdf.Page) (err error) {
				f, err = r.tile(source, dir)
				if err != nil || len(page.Lines) == 0 {
					return err
				}
				alto := ocr.WriteALTO(page.Size.X, page.Size.Y, page.Lines)
				f.ALTO = checksumOf(alto).SHA256
				return put(dir, textName, alto)
			})
			return f, err
		},
		probe: func(path string) (facts, error) {
			if s.inPDF {
				return r.guess(1654, 2339), nil // A4
			}
			header, err := r.maker.Inspect(r.ctx, tiles.Source{Path: path, Page: s.page})
			return factsOf(header), err
		},
	}
}

// withScan calls use with a scan whose file is at path, and with its page if that is a PDF.
func (r *run) withScan(s scan, path string, use func(tiles.Source, pdf.Page) error) error {
	if !s.inPDF {
		return use(tiles.Source{Path: path, Page: s.page}, pdf.Page{})
	}
	page, err := r.pdfs.Page(r.ctx, path, s.page, false)
	if err == nil && page.JPEG != nil {
		err = withPath(&catalog.File{Data: page.JPEG}, func(jpeg string) error { return use(tiles.Source{Path: jpeg}, page) })
		if !errors.Is(err, raster.ErrDamaged) && !errors.Is(err, raster.ErrNeedsVips) {
			return err
		}
		page, err = r.pdfs.Page(r.ctx, path, s.page, true) // which is more forgiving
	}
	if err != nil {
		return err
	}
	return use(tiles.Source{Image: page.Image}, page)
}

func (r *run) tile(source tiles.Source, dir string) (facts, error) {
	header, err := r.maker.Make(r.ctx, source, dir)
	return factsOf(header), err
}

// guess returns the facts of a picture of some size, for a dry run.
func (r *run) guess(width, height int) facts {
	return factsOf(tiles.Header{Pyramid: r.Style.Pyramid(width, height)})
}

func (t *task) checkMeasured(file *catalog.File, measured bool) {
	if !measured {
		t.found.Add(unmeasured.At(file.Origin, "%q of %q is on another host, and its size or duration is not stated", file.Name, t.item.ID).For(t.item.ID))
	}
}
