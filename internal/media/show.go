package media

import (
	"encoding/json"
	"errors"
	"image"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/av"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/output"
)

var (
	// unplayable is raised when browsers cannot play a recording. It is offered as a download.
	unplayable = finding.Warning("unplayable", "add an access copy in MP4 (H.264 and AAC) or MP3")

	// multiPageTIFF is raised when a TIFF holds several pages. Only the first is shown.
	multiPageTIFF = finding.Warning("multi-page-tiff", "split it into a folder of scans, which makes a book")

	// unmeasured is raised when media on another host have no stated size or duration, which IIIF viewers need.
	unmeasured = finding.Notice("unmeasured", "fill in the width, height and duration columns")
)

// image publishes a picture as tiles, and as a full-size JPEG to download. The
// file itself never goes out, so neither do its camera and GPS tags.
func (t *task) image(file *catalog.File) *catalog.View {
	view := &catalog.View{Kind: catalog.KindImage, File: file}
	if !local(file) {
		t.checkMeasured(file, file.Width > 0 && file.Height > 0 || !file.Primary())
		view.Picture = &catalog.Picture{URL: file.URL, Service: file.Service, Width: file.Width, Height: file.Height}
		return view
	}
	b, err := t.bundle(file, recipe{name: "image", make: t.makeImage, probe: t.probeImage})
	if err != nil {
		t.report(file, "is not shown", err)
		return nil
	}
	if b.More {
		t.found.Add(multiPageTIFF.At(file.Origin, "only the first page of %q of %q is shown", file.Name, t.item.ID).For(t.item.ID))
	}
	_, size := b.pyramid().Full()
	file.Width, file.Height, file.MediaType = size.Width, size.Height, "image/jpeg"
	t.copy(file, ".jpg", b.full(b.dir), output.Checksum{SHA256: b.SHA256, Size: b.Size})
	view.Picture, t.scans[view] = b.picture(), b.facts
	return view
}

func (r *run) probeImage(source string) (facts, error) {
	header, err := r.maker.Inspect(r.ctx, tiles.Source{Path: source})
	return factsOf(header), err
}

func (r *run) makeImage(source, dir string) (facts, error) {
	header, err := r.maker.Make(r.ctx, tiles.Source{Path: source}, dir)
	return factsOf(header), err
}

func (r *run) makeFrom(picture image.Image, dir string) (facts, error) {
	header, err := r.maker.Make(r.ctx, tiles.Source{Image: picture}, dir)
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

// recording publishes sound or video, and returns a view if browsers play it.
func (t *task) recording(file *catalog.File) *catalog.View {
	if !local(file) {
		t.checkMeasured(file, file.Duration > 0)
		return &catalog.View{Kind: file.Kind(), File: file}
	}
	info, err := t.measure(file)
	if err != nil {
		t.report(file, "can only be downloaded", err)
		t.download(file)
		return nil
	}
	extension := safeExtension(file)
	if catalog.MediaType(file.Name) != info.MediaType && catalog.Extension(info.MediaType) != "" {
		extension = catalog.Extension(info.MediaType) // hosts choose the media type by it
	}
	file.MediaType, file.Width, file.Height, file.Duration = info.MediaType, info.Width, info.Height, info.Duration
	if !t.publish(file, extension) {
		return nil
	}
	if !info.Playable {
		if len(t.item.Views) == 0 && !t.hasOtherForm(file) {
			t.found.Add(unplayable.At(file.Origin, "browsers cannot play %q of %q", file.Name, t.item.ID).For(t.item.ID))
		}
		return nil
	}
	if info.Video {
		return &catalog.View{Kind: catalog.KindVideo, File: file}
	}
	return &catalog.View{Kind: catalog.KindAudio, File: file}
}

// hasOtherForm reports whether the item has an access copy besides file.
func (t *task) hasOtherForm(file *catalog.File) bool {
	for other := range t.item.Files() {
		if other != file && other.Kind() == file.Kind() && other.Uses.Has(catalog.UseIntermediate|catalog.UseService) {
			return true
		}
	}
	return false
}

func (t *task) measure(file *catalog.File) (info av.Info, err error) {
	sum, err := t.checksum(file)
	if err != nil {
		return info, err
	}
	note, err := t.store.Recall(digest.Of("measures", t.Program.String(), sum.SHA256), func() (string, error) {
		if err := withPath(file, func(source string) (err error) {
			info, err = av.Probe(t.ctx, source)
			return err
		}); err != nil {
			return "", err
		}
		data, err := json.Marshal(info)
		return string(data), err
	})
	if err != nil {
		return info, err
	}
	return info, json.Unmarshal([]byte(note), &info)
}

// poster returns a frame of a video. Without FFmpeg there is none, which a
// player does not need and so is not worth a warning.
func (t *task) poster(view *catalog.View) *catalog.Picture {
	file := view.File
	if view.Kind != catalog.KindVideo || !local(file) {
		return nil
	}
	b, err := t.bundle(file, recipe{
		name: "poster",
		make: func(source, dir string) (facts, error) {
			frame, err := av.Poster(t.ctx, source, av.Info{Video: true, Width: file.Width, Height: file.Height, Duration: file.Duration})
			if err != nil {
				return facts{}, err
			}
			return t.makeFrom(frame, dir)
		},
		probe: func(string) (facts, error) {
			return t.guess(file.Width, file.Height), nil
		},
	})
	if err != nil {
		if !errors.Is(err, av.ErrNeedsFFmpeg) {
			t.report(file, "has no poster", err)
		}
		return nil
	}
	return b.picture()
}

// document publishes a PDF, with a picture of its first page and its text.
func (t *task) document(file *catalog.File) *catalog.View {
	view := &catalog.View{Kind: catalog.KindPDF, File: file}
	if !local(file) {
		return view
	}
	if !t.publish(file, ".pdf") {
		return nil
	}
	b, err := t.bundle(file, recipe{name: "pdf", make: t.readPDF, probe: t.probePDF})
	if err != nil {
		t.report(file, "can only be downloaded", err)
		return nil
	}
	view.Picture = b.picture()
	appendText(view, b.Text)
	view.Text.PageEnds = b.PageEnds
	return view
}

func (t *task) readPDF(source, dir string) (facts, error) {
	doc, err := t.pdfs.Read(t.ctx, source)
	if err != nil {
		return facts{}, err
	}
	f, err := t.makeFrom(doc.FirstPage, dir)
	var text strings.Builder
	for _, page := range doc.Pages {
		if page != "" && text.Len() > 0 {
			text.WriteString("\n\n")
		}
		text.WriteString(strings.ToValidUTF8(page, "\uFFFD"))
		f.PageEnds = append(f.PageEnds, text.Len())
	}
	f.Text = text.String()
	return f, err
}

// probePDF spares a check the seconds that the PDF engine takes to start. It
// looks only for the signature, and takes the page to be A4.
func (r *run) probePDF(source string) (facts, error) {
	if !strings.Contains(string(head(&catalog.File{Path: source})), "%PDF-") {
		return facts{}, errors.New("it is not a PDF")
	}
	return r.guess(1414, 2000), nil
}
