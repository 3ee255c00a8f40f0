package iiif

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// A document is the whole of one file.
type document interface {
	write(*jsonw.Writer)
}

func (t text) languageOf(value catalog.Value) string {
	if value.Language == "" {
		return t.language
	}
	return cmp.Or(languageKey(value.Language), t.language)
}

// languageKey returns a tag as the key of a language map, or "" if it is no tag.
// IIIF's schema allows only letters and hyphens there, so es-419 becomes es.
func languageKey(tag string) string {
	if !strings.ContainsFunc(tag, func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') }) {
		return tag
	}
	parsed, err := language.Parse(tag)
	if err != nil {
		return ""
	}
	base, _, _ := parsed.Raw()
	return base.String()
}

// write writes the text as a member, unless it is absent.
func (t text) write(w *jsonw.Writer, name string) {
	if t.absent() {
		return
	}
	w.Key(name).Open('{')
	if len(t.values) == 0 {
		w.Key(t.language).Open('[').String(t.single).Close(']')
	}
	written := make([]string, 0, 4)
	for i, first := range t.values {
		if key := t.languageOf(first); !slices.Contains(written, key) {
			written = append(written, key)
			t.writeLanguage(w, key, t.values[i:])
		}
	}
	w.Close('}')
}

func (t text) writeLanguage(w *jsonw.Writer, key string, values []catalog.Value) {
	w.Key(key).Open('[')
	for _, value := range values {
		if t.html {
			value.Text = inert(value.Text)
		}
		if t.languageOf(value) == key {
			w.String(value.Text)
		}
	}
	w.Close(']')
}

func writeString(s string, w *jsonw.Writer) { w.String(s) }

func (p pair) write(w *jsonw.Writer) {
	p.Label.write(w.Open('{'), "label")
	p.Value.write(w, "value")
	w.Close('}')
}

// write writes the lines as a member, unless there are none.
func (m *metadata) write(w *jsonw.Writer) {
	opened := false
	write := func(p pair) {
		if !opened {
			w.Key("metadata").Open('[')
		}
		opened = true
		p.write(w)
	}
	for _, fields := range [...]catalog.Fields{m.own, m.carried} {
		for row := range fields.Rows() {
			write(pair{text{language: m.language, single: row.Label}, text{language: m.language, values: row.Values, html: true}})
		}
	}
	for _, p := range m.added {
		write(p)
	}
	if opened {
		w.Close(']')
	}
}

func (r *resource) write(w *jsonw.Writer) {
	w.Open('{').Text("id", r.ID).Text("type", r.Type)
	r.Label.write(w, "label")
	w.Text("format", r.Format).Text("profile", r.Profile).Text("language", r.Language).Text("value", r.Value)
	w.Number("width", float64(r.Width)).Number("height", float64(r.Height)).Number("duration", r.Duration)
	jsonw.List(w, "service", r.Service, (*service).write)
	jsonw.List(w, "thumbnail", r.Thumbnail, (*resource).write)
	jsonw.List(w, "homepage", r.Homepage, (*resource).write)
	jsonw.List(w, "logo", r.Logo, (*resource).write)
	w.Close('}')
}

func (s *service) write(w *jsonw.Writer) {
	id, kind := "id", "type"
	if s.Type == imageService2 { // a service is written as its own version has it
		id, kind = "@id", "@type"
	}
	w.Open('{').Text(id, s.ID).Text(kind, s.Type).Text("profile", s.Profile).Close('}')
}

// open starts the object that the description is a part of.
func (d *description) open(w *jsonw.Writer) {
	w.Open('{')
	if len(d.Context) == 1 {
		w.Text("@context", d.Context[0])
	} else {
		jsonw.List(w, "@context", d.Context, writeString)
	}
	w.Text("id", d.ID).Text("type", d.Type)
	d.Label.write(w, "label")
	d.Summary.write(w, "summary")
	d.Metadata.write(w)
	w.Text("rights", d.Rights)
	if d.RequiredStatement != nil {
		d.RequiredStatement.write(w.Key("requiredStatement"))
	}
	w.Text("navDate", d.NavDate)
	if d.NavPlace != nil {
		writePlaces(w.Key("navPlace"), address.Fragment(d.ID, "places"), d.NavPlace)
	}
	jsonw.List(w, "behavior", d.Behavior, writeString)
	jsonw.List(w, "provider", d.Provider, (*resource).write)
	jsonw.List(w, "homepage", d.Homepage, (*resource).write)
	jsonw.List(w, "thumbnail", d.Thumbnail, (*resource).write)
	jsonw.List(w, "partOf", d.PartOf, (*resource).write)
	jsonw.List(w, "seeAlso", d.SeeAlso, (*resource).write)
	jsonw.List(w, "rendering", d.Rendering, (*resource).write)
}

func writePlaces(w *jsonw.Writer, id string, places []place) {
	w.Open('{').Text("id", id).Text("type", "FeatureCollection").Key("features").Open('[')
	for i, p := range places {
		w.Open('{').Text("id", id+"-"+strconv.Itoa(i+1)).Text("type", "Feature")
		p.Label.write(w.Key("properties").Open('{'), "label")
		w.Close('}').Key("geometry").Open('{').Text("type", "Point")
		w.Key("coordinates").Open('[').Float(p.Lon).Float(p.Lat).Close(']')
		w.Close('}').Close('}')
	}
	w.Close(']').Close('}')
}

func (c *collection) write(w *jsonw.Writer) {
	c.open(w)
	jsonw.List(w, "items", c.Items, (*resource).write)
	w.Close('}')
}

func (m *manifest) write(w *jsonw.Writer) {
	m.open(w)
	w.Text("viewingDirection", m.Direction)
	jsonw.List(w, "items", m.Items, (*canvas).write)
	jsonw.List(w, "structures", m.Structures, (*rangeEntry).write)
	w.Close('}')
}

func (c *canvas) write(w *jsonw.Writer) {
	c.open(w)
	w.Number("width", float64(c.Width)).Number("height", float64(c.Height)).Number("duration", c.Duration)
	jsonw.List(w, "items", c.Items, (*annotationPage).write)
	jsonw.List(w, "annotations", c.Annotations, (*annotationPage).write)
	w.Close('}')
}

func (page *annotationPage) write(w *jsonw.Writer) {
	w.Open('{').Text("id", page.ID).Text("type", page.Type)
	jsonw.List(w, "items", page.Items, (*annotation).write)
	w.Close('}')
}

func (a *annotation) write(w *jsonw.Writer) {
	w.Open('{').Text("id", a.ID).Text("type", a.Type).Text("motivation", a.Motivation)
	a.Body.write(w.Key("body"))
	w.Text("target", a.Target).Close('}')
}

// writeLines writes a page of annotations that put lines of text on a canvas.
// There are so many that they are not described first.
func writeLines(w *jsonw.Writer, id, canvas string, lines []catalog.Line) {
	w.Open('{').Text("@context", presentationContext).Text("id", id).Text("type", "AnnotationPage").Key("items").Open('[')
	id, canvas = address.Fragment(id, ""), address.Fragment(canvas, "xywh=")
	for i, line := range lines {
		w.Open('{').Key("id").Numbered(id, i+1).Text("type", "Annotation").Text("motivation", "supplementing")
		w.Key("body").Open('{').Text("type", "TextualBody").Text("format", "text/plain").Text("value", line.Text).Close('}')
		w.Key("target").Numbered(canvas, line.X, line.Y, line.W, line.H).Close('}')
	}
	w.Close(']').Close('}')
}

func (r *rangeEntry) write(w *jsonw.Writer) {
	w.Open('{').Text("id", r.ID).Text("type", r.Type)
	r.Label.write(w, "label")
	jsonw.List(w, "behavior", r.Behavior, writeString)
	w.Text("viewingDirection", r.Direction)
	jsonw.List(w, "items", r.Items, (*rangeEntry).write)
	w.Close('}')
}
