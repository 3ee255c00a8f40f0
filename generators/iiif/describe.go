package iiif

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

// text returns a label in the site's language.
func (p *presenter) text(label string) text { return text{p.Settings.Language: {label}} }

// english returns a label of the program's own.
func english(label string) text { return text{"en": {label}} }

// values returns the texts of values by language, each passed through clean.
func (p *presenter) values(values []catalog.Value, clean func(string) string) text {
	t := make(text, 1)
	for _, value := range values {
		language := value.Language
		if language == "" || strings.ContainsAny(language, "0123456789_ ") { // the schema has no room for es-419
			language = p.Settings.Language
		}
		t[language] = append(t[language], clean(value.Text))
	}
	return t
}

// verbatim is for labels, which viewers never take for HTML.
func verbatim(s string) string { return s }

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
func (p *presenter) label(item *catalog.Item) text {
	label := p.values(slices.Collect(item.Fields.Values(catalog.Title)), verbatim)
	if len(label) == 0 {
		return p.text(item.Title())
	}
	for language, titles := range label {
		label[language] = titles[:1]
	}
	return label
}

// describe returns what is said of an item wherever it appears.
func (p *presenter) describe(item *catalog.Item) description {
	d := description{Label: p.label(item), Thumbnail: p.thumbnail(item.Thumbnail)}
	for _, term := range []catalog.Term{catalog.Description, catalog.Abstract} {
		for summary := range item.Fields.Values(term) {
			d.Summary = p.values([]catalog.Value{summary}, inert)
			break
		}
	}
	rows := item.Fields.Rows()
	d.Metadata = make([]pair, len(rows))
	for i, row := range rows {
		d.Metadata[i] = pair{p.text(row.Label), p.values(row.Values, inert)}
	}
	if statement, ok := item.Rights(); ok {
		d.Rights = statement.URI
	}
	d.RequiredStatement = p.requiredStatement(item)
	if when := item.Date(); !when.IsZero() && when.First.Year() > 0 && when.First.Year() < 10_000 {
		d.NavDate = when.First.Format(time.RFC3339)
	}
	return d
}

// requiredStatement says what a reader may do, and whom to credit.
func (p *presenter) requiredStatement(item *catalog.Item) *pair {
	var lines []string
	if statement, ok := item.Rights(); ok {
		badge := p.URL(address.Badge(statement.Key()))
		lines = append(lines, `<span><a href="`+escape(statement.URI)+`"><img src="`+escape(badge)+`" alt="`+escape(statement.Short)+`"/></a><br/>`+
			`<b>`+escape(statement.Name)+`</b><br/>`+escape(statement.Use)+`</span>`)
	} else if prose := item.Fields.First(catalog.Rights, catalog.License); prose != "" {
		lines = append(lines, inert(prose))
	}
	label := "Rights"
	if lines == nil {
		label = "Provided by"
	}
	if provider := cmp.Or(item.Fields.First(catalog.Provider), p.Settings.Provider.Name); provider != "" {
		lines = append(lines, inert(provider))
	}
	if lines == nil {
		return nil
	}
	return &pair{english(label), text{p.Settings.Language: lines}}
}

// locate gives a top-level description its places and the contexts that it needs.
func (p *presenter) locate(d *description, items ...*catalog.Item) {
	d.Context = presentationContext
	id := address.Fragment(d.ID, "places")
	var features []place
	for _, item := range items {
		for _, point := range item.Points() {
			f := place{ID: id + "-" + strconv.Itoa(len(features)+1), Type: "Feature"}
			f.Properties.Label = p.label(item)
			f.Geometry.Type, f.Geometry.Coordinates = "Point", [2]float64{point.Lon, point.Lat}
			features = append(features, f)
		}
	}
	if features != nil {
		d.NavPlace = &places{id, "FeatureCollection", features}
		d.Context = []string{navPlaceContext, presentationContext}
	}
}

func (p *presenter) describeProvider() []*resource {
	settings := p.Settings.Provider
	name := p.text(cmp.Or(settings.Name, p.Settings.Title))
	home, ok := address.Clean(settings.URL)
	if !ok {
		home = p.URL(address.Home)
	}
	agent := &resource{ID: home, Type: "Agent", Label: name, Homepage: []*resource{{ID: home, Type: "Text", Label: name, Format: "text/html"}}}
	if logo := address.Typed(settings.Logo); logo.Remote != "" || p.out.Has(logo.Path) {
		agent.Logo = []*resource{{ID: logo.URL(p.Base), Type: "Image", Format: imageFormat(settings.Logo)}}
	}
	return []*resource{agent}
}

func (p *presenter) homepage(page string, label text) []*resource {
	return []*resource{{ID: p.URL(page), Type: "Text", Label: label, Format: "text/html"}}
}

func (p *presenter) dataset(path, label, format, profile string) *resource {
	return &resource{ID: p.URL(path), Type: "Dataset", Label: english(label), Format: format, Profile: profile}
}

func (p *presenter) thumbnail(picture *catalog.Picture) []*resource {
	if picture == nil {
		return nil
	}
	return []*resource{p.image(picture, address.ThumbnailSize)}
}

func (p *presenter) image(picture *catalog.Picture, longest int) *resource {
	target, size := address.Picture(picture, longest)
	url := target.URL(p.Base)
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
func (p *presenter) file(file *catalog.File) *resource {
	kind := "Dataset"
	switch {
	case file.Kind() == catalog.KindImage:
		kind = "Image"
	case file.Kind() == catalog.KindAudio:
		kind = "Sound"
	case file.Kind() == catalog.KindVideo:
		kind = "Video"
	case file.Kind() == catalog.KindPDF, strings.HasPrefix(file.MediaType, "text/"):
		kind = "Text"
	}
	return &resource{
		ID: address.File(file).URL(p.Base), Type: kind, Format: file.MediaType, Profile: file.Profile,
		Label: text{"none": {cmp.Or(file.Label, file.Name)}},
	}
}

// downloads lists an item's files, apart from those that only serve its page.
func (p *presenter) downloads(item *catalog.Item) []*resource {
	var list []*resource
	for file := range item.Files() {
		if file.Primary() || file.Uses.Has(catalog.UseTranscript) {
			list = append(list, p.file(file))
		}
	}
	return list
}
