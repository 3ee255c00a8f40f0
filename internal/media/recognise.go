package media

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/media/ocr"
	"github.com/sammelband/sammelband/internal/media/pdf"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/raster"
	"github.com/sammelband/sammelband/internal/media/tiles"
)

// textName is the ALTO in a bundle.
const textName = "text.xml"

// readScans gives each picture that was supplied with no text that of its PDF,
// or failing that what Tesseract reads in it.
func (t *task) readScans() {
	if t.store.IsDryRun() {
		return
	}
	for _, s := range t.scans {
		switch view := s.view; {
		case view.Text.Size > 0 || !slices.Contains(t.made.Views, view):
		case s.ALTO != "":
			t.addMadeText(view, s.bundle, "~text")
		case len(t.Media.OCR) > 0 && !t.transcribed():
			source := &catalog.File{Name: s.source, Path: view.File.Path, Data: view.File.Data, Origin: view.File.Origin}
			b, err := t.bundle(source, t.recognition(s.scan))
			if err != nil {
				t.report(source, "has no text", err)
				continue
			}
			t.addMadeText(view, b, "~ocr")
			view.Text.Machine = view.Text.Size > 0
		}
	}
}

// transcribed reports whether the item was supplied with text that is on no view.
func (t *task) transcribed() bool {
	for file := range t.files() {
		if file.Uses.Has(textUses) && !file.Missing() && (!local(file) || !textual(file)) {
			return true
		}
	}
	return t.leaf != nil && t.leaf.transcribed || t.item.Fields.First(catalog.Transcript) != ""
}

const textUses = catalog.UseExtractedText | catalog.UseTranscript

// addMadeText publishes the ALTO in a bundle as if it had come with a view's picture.
func (t *task) addMadeText(view *catalog.View, b *bundle, suffix string) {
	stem := t.folder.stems[view.File] + suffix
	file := &catalog.File{Name: stem + ".xml", Path: filepath.Join(b.dir, textName), Uses: catalog.UseExtractedText, Origin: view.File.Origin}
	for _, set := range t.made.FileSets {
		if slices.Contains(set.Files, view.File) {
			set.Files = append(set.Files, file)
		}
	}
	t.addText(file, view, b.key+b.SHA256)
}

// recognition reads the source and not the tiles, so that no change of style
// calls for hours of reading again.
func (r *run) recognition(s scan) recipe {
	return recipe{
		name:   "ocr " + strings.Join(r.Media.OCR, "+") + " " + s.name(),
		single: textName,
		always: true, // only the shard that has tiled a picture comes to it
		make: func(path, dir string) (facts, error) {
			return facts{}, r.withScan(s, path, func(source tiles.Source, _ pdf.Page) error {
				alto, err := r.recognise(source)
				if err != nil {
					return err
				}
				return put(dir, textName, alto)
			})
		},
	}
}

func (r *run) recognise(source tiles.Source) ([]byte, error) {
	grey, err := os.CreateTemp("", "gen-scan-")
	if err != nil {
		return nil, raster.WriteError(err)
	}
	defer os.Remove(grey.Name())
	err = r.maker.With(tiles.Style{MaxSize: ocr.MaxSide}).Pixels(r.ctx, source, func(pixels planar.Image) error {
		return raster.WriteError(ocr.WriteScan(grey, pixels.Y))
	})
	if err := errors.Join(err, raster.WriteError(grey.Close())); err != nil {
		return nil, err
	}
	return ocr.Recognise(r.ctx, grey.Name(), r.Media.OCR)
}
