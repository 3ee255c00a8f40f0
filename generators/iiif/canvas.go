package iiif

import (
	"bytes"
	"cmp"
	"strconv"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// standInSide is the width and height of a canvas whose content has none that
// is known. A canvas must have dimensions.
const standInSide = 1000

// canvasName names the canvas of a view within its work. A page's is its slug,
// so that it stays the same when pages are added before it.
func canvasName(work *catalog.Work, item *catalog.Item, view int) string {
	if item == &work.Item {
		return strconv.Itoa(view + 1)
	}
	return address.ViewSlug(item.Slug, view)
}

func (g *generator) canvasID(work *catalog.Work, name string) string {
	return address.Node(g.URL(address.Work(work.Slug)), "canvas", name)
}

// canvases returns one canvas for each view of a work or of one of its pages.
// With nothing to show, there is one that is empty.
func (g *generator) canvases(work *catalog.Work, item *catalog.Item) []*canvas {
	views := item.Views
	if len(views) == 0 {
		views = []*catalog.View{{Kind: catalog.KindRecord}}
	}
	canvases := make([]*canvas, len(views))
	for i, view := range views {
		name := canvasName(work, item, i)
		c := &canvas{description: description{ID: g.canvasID(work, name), Type: "Canvas", Label: g.label(item)}}
		c.Thumbnail = g.thumbnail(view.Picture)
		if view.Picture == nil || view.Picture.Key == "" && i == 0 {
			c.Thumbnail = g.thumbnail(item.Thumbnail)
		}
		g.paint(c, view)
		if len(c.Items[0].Items) == 0 {
			c.Rendering = g.downloads(item)
		}
		g.supplement(c, view)
		if i == 0 {
			transcribe(c, item)
		}
		if view.Text.Lines != nil {
			c.Annotations = append(c.Annotations, &annotationPage{ID: g.URL(address.Lines(work.Slug, name)), Type: "AnnotationPage"})
		}
		canvases[i] = c
	}
	return canvases
}

// paint gives a canvas its dimensions and content. A recording of unknown
// length cannot be painted, since its canvas would need a duration.
func (g *generator) paint(c *canvas, view *catalog.View) {
	var body *resource
	switch file := view.File; {
	case view.Kind == catalog.KindAudio && file.Duration > 0:
		body, c.Duration = g.file(file), file.Duration
		body.Type, body.Label, body.Duration = "Sound", text{}, c.Duration
	case view.Kind == catalog.KindVideo && file.Duration > 0:
		body, c.Duration = g.file(file), file.Duration
		body.Type, body.Label, body.Duration = "Video", text{}, c.Duration
		if file.Width > 0 && file.Height > 0 {
			c.Width, c.Height, body.Width, body.Height = file.Width, file.Height, file.Width, file.Height
		}
	case view.Picture != nil && (view.Kind == catalog.KindImage || view.Kind == catalog.KindPDF):
		body = g.image(view.Picture, address.FullSize)
		body.Service = g.service(view.Picture)
		c.Width, c.Height = view.Picture.Width, view.Picture.Height
	}
	if view.Kind != catalog.KindAudio && (c.Width <= 0 || c.Height <= 0) || body == nil {
		c.Width, c.Height = standInSide, standInSide
	}
	page := &annotationPage{ID: address.Node(c.ID, "painting"), Type: "AnnotationPage", Items: []*annotation{}}
	c.Items = []*annotationPage{page}
	if body != nil {
		page.annotate("painting", body, c.ID)
		if view.Kind != catalog.KindImage {
			c.Rendering = []*resource{g.file(view.File)}
		}
	}
}

// service describes a picture's image service. One on another host is taken to
// be of level 1, which is what thumbnails need.
func (g *generator) service(picture *catalog.Picture) []*service {
	target, ok := address.Service(picture)
	switch {
	case !ok:
		return nil
	case target.Remote == "":
		return []*service{{target.URL(g.Base), imageService3, "level0"}}
	case address.ImageAPI2(target.Remote):
		return []*service{{target.Remote, imageService2, "http://iiif.io/api/image/2/level1.json"}}
	}
	return []*service{{target.Remote, imageService3, "level1"}}
}

// supplement adds captions in the two forms that viewers look for, and OCR.
func (g *generator) supplement(c *canvas, view *catalog.View) {
	page := &annotationPage{ID: address.Node(c.ID, "captions"), Type: "AnnotationPage"}
	for _, track := range view.Tracks {
		body := g.file(track.File)
		tag := language.Make(track.File.Language)
		body.Label = unworded(cmp.Or(display.Self.Name(tag), track.File.Language))
		if c.Duration > 0 {
			c.Rendering = append(c.Rendering, body)
		}
		inLanguage := *body
		inLanguage.Language = track.File.Language
		page.annotate("supplementing", &inLanguage, c.ID)
	}
	if page.Items != nil {
		c.Annotations = append(c.Annotations, page)
	}
	for _, file := range view.Text.Files {
		source := g.file(file)
		if view.Text.Machine {
			source.Label = g.text(g.Theme.T("Machine-read text"))
		}
		c.SeeAlso = append(c.SeeAlso, source)
	}
}

// transcribe adds the full text that a cataloger typed into a field.
func transcribe(c *canvas, item *catalog.Item) {
	page := &annotationPage{ID: address.Node(c.ID, "transcript"), Type: "AnnotationPage"}
	for value := range item.Fields.Values(catalog.Transcript) {
		page.annotate("supplementing", &resource{Type: "TextualBody", Format: "text/plain", Value: value.Text}, c.ID)
	}
	if page.Items != nil {
		c.Annotations = append(c.Annotations, page)
	}
}

func (page *annotationPage) annotate(motivation string, body *resource, target string) {
	id := address.Fragment(page.ID, strconv.Itoa(len(page.Items)+1))
	page.Items = append(page.Items, &annotation{id, "Annotation", motivation, body, target})
}

// putLines publishes the lines of OCR on each of a work's own canvases. They
// are files of their own so that the manifest of a long book stays small.
func (g *generator) putLines(work *catalog.Work) {
	items := []*catalog.Item{&work.Item}
	if work.Kind == catalog.KindBook && len(work.Pages) > 0 {
		items = work.Members()
	}
	key := g.Key(&work.Item)
	for _, item := range items {
		for i, view := range item.Views {
			if view.Text.Lines == nil {
				continue
			}
			name := canvasName(work, item, i)
			path := address.Lines(work.Slug, name)
			g.out.Put(path, key, func(w *bytes.Buffer) error {
				writeLines(jsonw.New(w), g.URL(path), g.canvasID(work, name), view.Text.Lines())
				return w.WriteByte('\n')
			})
		}
	}
}
