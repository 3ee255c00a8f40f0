package crosswalk

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

const (
	dcNamespace        = "http://purl.org/dc/elements/1.1/"
	simpleNamespace    = "http://www.openarchives.org/OAI/2.0/oai_dc/"
	simpleSchema       = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
	qualifiedNamespace = "http://worldcat.org/xmlschemas/qdc-1.0/"
	qualifiedSchema    = "http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd"
)

// dcmiTypes gives the DCMI type of a work whose fields state none.
var dcmiTypes = map[catalog.Kind]string{
	catalog.KindImage: "StillImage", catalog.KindAudio: "Sound", catalog.KindVideo: "MovingImage",
	catalog.KindPDF: "Text", catalog.KindBook: "Text",
}

// WriteSimple writes a record as oai_dc, which has only the fifteen elements.
func WriteSimple(w *xmlw.Writer, r *Record) {
	w.Open("oai_dc:dc", "xmlns:oai_dc", simpleNamespace, "xmlns:dc", dcNamespace,
		"xmlns:xsi", xsiNamespace, "xsi:schemaLocation", simpleNamespace+" "+simpleSchema)
	r.dublinCore(false, leaves(w))
	w.Close()
}

// WriteQualified writes a record as oai_qdc, which has DCMI's refinements too.
func WriteQualified(w *xmlw.Writer, r *Record) {
	w.Open("oai_qdc:qualifieddc", "xmlns:oai_qdc", qualifiedNamespace, "xmlns:dc", dcNamespace,
		"xmlns:dcterms", "http://purl.org/dc/terms/",
		"xmlns:xsi", xsiNamespace, "xsi:schemaLocation", qualifiedNamespace+" "+qualifiedSchema)
	r.Qualified(leaves(w))
	w.Close()
}

func leaves(w *xmlw.Writer) func(catalog.Term, catalog.Value) {
	return func(term catalog.Term, value catalog.Value) {
		w.Leaf(elements[term], value.Text, "xml:lang", language(value))
	}
}

// Qualified calls say with each statement of the record's oai_qdc, in order.
func (r *Record) Qualified(say func(catalog.Term, catalog.Value)) { r.dublinCore(true, say) }

func (r *Record) dublinCore(qualified bool, say func(catalog.Term, catalog.Value)) {
	add := func(term catalog.Term, text string) {
		if !qualified {
			term = term.Element()
		}
		if text != "" {
			say(term, catalog.Value{Text: text})
		}
	}
	typed := false
	for _, field := range r.Fields {
		term := termOf(field.Property, qualified)
		if term == "" {
			continue
		}
		typed = typed || term == catalog.Type
		for _, value := range field.Values {
			say(term, catalog.Value{Text: dublinCoreText(field.Property, value), Language: value.Language})
			if term == catalog.Spatial && value.URI != value.Text {
				add(term, value.URI)
			}
		}
	}
	if !typed {
		add(catalog.Type, dcmiTypes[r.Kind])
	}
	if qualified {
		r.forHubs(add)
	}
	for _, collection := range r.Collections {
		add(catalog.IsPartOf, collection.Title)
	}
	for _, parent := range r.Parents {
		add(catalog.IsPartOf, parent.URL)
	}
	for _, part := range r.Parts {
		add(catalog.HasPart, part.URL)
	}
	add("hasFormat", r.Thumbnail)
	// Aggregators take the last identifier that is a URL as the link to follow.
	add(catalog.Identifier, r.ID)
	add(catalog.Identifier, r.Page)
}

func termOf(p *catalog.Property, qualified bool) catalog.Term {
	switch {
	case !qualified:
		return p.Element()
	case p.Term.DCMI():
		return p.Term
	}
	return p.Simple
}

// forHubs adds what DPLA's hubs look for and the fields do not yet say. The
// format's schema has no room for EDM, so the provider is the last provenance.
func (r *Record) forHubs(add func(catalog.Term, string)) {
	item := &catalog.Item{Fields: r.Fields}
	for _, point := range item.Points() {
		add(catalog.Spatial, pointText(point))
	}
	if statement, ok := item.Rights(); ok && !r.linksRights(statement.URI) {
		add(catalog.Rights, statement.URI)
	}
	add(catalog.Provenance, r.Institution())
}

// linksRights reports whether a field gives a statement's URI as a dc:rights.
func (r *Record) linksRights(uri string) bool {
	return slices.ContainsFunc(r.Fields, func(f catalog.Field) bool {
		return termOf(f.Property, true) == catalog.Rights &&
			slices.ContainsFunc(f.Values, func(v catalog.Value) bool { return dublinCoreText(f.Property, v) == uri })
	})
}

// elements names the XML element of each term.
var elements = func() map[catalog.Term]string {
	names := map[catalog.Term]string{}
	for _, term := range catalog.Terms() {
		names[term] = "dcterms:" + string(term)
		if term.Element() == term {
			names[term] = "dc:" + string(term)
		}
	}
	return names
}()

// dublinCoreText gives rights by their canonical URI, which is what aggregators match.
func dublinCoreText(p *catalog.Property, value catalog.Value) string {
	if p.Element() == catalog.Rights {
		return cmp.Or(address.LinkedRights(value).URI, value.Text)
	}
	return value.Text
}
