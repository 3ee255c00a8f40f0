package iiif

import (
	"cmp"
	"html"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/rights"
)

// text returns a label in the site's language.
func (g *generator) text(label string) text {
	return text{language: g.language, single: label}
}

// english returns a label of the program's own.
func english(label string) text { return text{language: "en", single: label} }

// unworded returns a label that is in no language, such as a file's name.
func unworded(label string) text { return text{language: "none", single: label} }

// prose returns users' text for one of the places where viewers allow HTML.
func (g *generator) prose(values ...catalog.Value) text {
	return text{language: g.language, values: values, html: true}
}

// inert keeps text from being taken for HTML in the places where viewers allow it.
func inert(s string) string {
	if !strings.Contains(s, "<") {
		return s
	}
	return "<span>" + escape(s) + "</span>"
}

// escape makes text fit for HTML that must also be well-formed XML.
func escape(s string) string {
	return html.EscapeString(strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, s))
}

// label returns an item's first title in each language.
func (g *generator) label(item *catalog.Item) text {
	label := text{language: g.language, single: item.Title()}
	for title := range item.Fields.Values(catalog.Title) {
		if !slices.ContainsFunc(label.values, func(v catalog.Value) bool { return label.languageOf(v) == label.languageOf(title) }) {
			label.values = append(label.values, title)
		}
	}
	return label
}

// describe returns what is said of an item wherever it appears.
func (g *generator) describe(item *catalog.Item) description {
	d := description{Label: g.label(item), Thumbnail: g.thumbnail(item.Thumbnail)}
	for _, term := range []catalog.Term{catalog.Description, catalog.Abstract} {
		for summary := range item.Fields.Values(term) {
			d.Summary = g.prose(summary)
			break
		}
	}
	d.Metadata = metadata{language: g.language, own: item.Fields}
	statement, _ := item.Rights()
	d.Rights, d.RequiredStatement = statement.URI, g.requiredStatement(item, statement)
	if when := item.Date(); !when.IsZero() && when.First.Year() > 0 && when.First.Year() < 10_000 {
		d.NavDate = when.First.Format(time.RFC3339)
	}
	return d
}

// requiredStatement says what a reader may do, and whom to credit.
func (g *generator) requiredStatement(item *catalog.Item, statement rights.Statement) *pair {
	var lines []catalog.Value
	label := "Rights"
	if statement.URI != "" {
		lines = append(lines, catalog.Value{Text: g.badge(statement)})
	} else if prose := item.Fields.First(catalog.Rights, catalog.License); prose != "" {
		lines = append(lines, catalog.Value{Text: inert(prose)})
	} else {
		label = "Provided by"
	}
	if provider := cmp.Or(item.Fields.First(catalog.Provider), g.Settings.Provider.Name); provider != "" {
		lines = append(lines, catalog.Value{Text: inert(provider)})
	}
	if lines == nil {
		return nil
	}
	return &pair{english(label), text{language: g.language, values: lines}}
}

// badge returns a statement as HTML. A site uses few, each many times.
func (g *generator) badge(s rights.Statement) string {
	markup, ok := g.badges.Load(s.URI)
	if !ok {
		image := `<img src="` + escape(g.URL(address.Badge(s.Key()))) + `" alt="` + escape(s.Short) + `"/>`
		markup = `<span><a href="` + escape(s.URI) + `">` + image + `</a><br/><b>` + escape(s.Name) + `</b><br/>` + escape(s.Use) + `</span>`
		g.badges.Store(s.URI, markup)
	}
	return markup.(string)
}

// locate gives a top-level description its places and the contexts that it needs.
func (g *generator) locate(d *description, items ...*catalog.Item) {
	d.Context, d.NavPlace = []string{presentationContext}, g.places(items...)
	if d.NavPlace != nil {
		d.Context = []string{navPlaceContext, presentationContext}
	}
}

func (g *generator) places(items ...*catalog.Item) []place {
	var places []place
	for _, item := range items {
		for _, point := range item.Points() {
			places = append(places, place{g.label(item), point})
		}
	}
	return places
}

func (g *generator) describeProvider() []*resource {
	settings := g.Settings.Provider
	name := g.text(cmp.Or(settings.Name, g.Settings.Title))
	home, ok := address.Clean(settings.URL)
	if !ok {
		home = g.URL(address.Home)
	}
	agent := &resource{ID: home, Type: "Agent", Label: name, Homepage: []*resource{{ID: home, Type: "Text", Label: name, Format: "text/html"}}}
	if settings.Logo != "" {
		agent.Logo = []*resource{{ID: address.Typed(settings.Logo).URL(g.Base), Type: "Image", Format: imageFormat(settings.Logo)}}
	}
	return []*resource{agent}
}

func (g *generator) homepage(page string, label text) []*resource {
	return []*resource{{ID: g.URL(page), Type: "Text", Label: label, Format: "text/html"}}
}

func (g *generator) dataset(path, label, format, profile string) *resource {
	return &resource{ID: g.URL(path), Type: "Dataset", Label: english(label), Format: format, Profile: profile}
}

func (g *generator) thumbnail(picture *catalog.Picture) []*resource {
	if picture == nil {
		return nil
	}
	return []*resource{g.image(picture, address.ThumbnailSize)}
}

func (g *generator) image(picture *catalog.Picture, longest int) *resource {
	target, size := address.Picture(picture, longest)
	url := target.URL(g.Base)
	image := &resource{ID: url, Type: "Image", Format: imageFormat(url)}
	if size.Width > 0 && size.Height > 0 {
		image.Width, image.Height = size.Width, size.Height
	}
	return image
}

func imageFormat(url string) string {
	if format := catalog.MediaType(url); strings.HasPrefix(format, "image/") {
		return format
	}
	return ""
}

// file refers to a published file.
func (g *generator) file(file *catalog.File) *resource {
	return &resource{
		ID: address.File(file).URL(g.Base), Type: contentType(file), Format: file.MediaType, Profile: ocrProfiles[file.MediaType],
		Label: unworded(cmp.Or(file.Label, file.Name)),
	}
}

// readable says of a media type whether its files are for people to read, where
// its family would mislead.
var readable = map[string]bool{
	"application/epub+zip": true, "application/msword": true, "application/rtf": true,
	"application/vnd.oasis.opendocument.text":                                 true,
	"application/vnd.openxmlformats-officedocument.wordprocessingml.document": true,

	"text/csv": false, "text/tab-separated-values": false, "text/turtle": false, "text/vnd.hocr+html": false, "text/xml": false,
}

// contentType returns a file's class: Text is for people, Dataset for programs.
func contentType(file *catalog.File) string {
	isText, listed := readable[file.MediaType]
	switch kind := file.Kind(); {
	case kind == catalog.KindImage:
		return "Image"
	case kind == catalog.KindAudio:
		return "Sound"
	case kind == catalog.KindVideo:
		return "Video"
	case kind == catalog.KindPDF, isText, !listed && strings.HasPrefix(file.MediaType, "text/"):
		return "Text"
	}
	return "Dataset"
}

// downloads lists an item's files, apart from those that only serve its page.
func (g *generator) downloads(item *catalog.Item) []*resource {
	var list []*resource
	for file := range item.Files() {
		if file.Primary() || file.Uses.Has(catalog.UseTranscript) {
			list = append(list, g.file(file))
		}
	}
	return list
}

// ocrProfiles are the URIs by which viewers know the formats of OCR, by media type.
var ocrProfiles = map[string]string{
	"text/vnd.hocr+html":   "http://kba.cloud/hocr-spec/1.2/",
	"application/xml+alto": "http://www.loc.gov/standards/alto/",
}
