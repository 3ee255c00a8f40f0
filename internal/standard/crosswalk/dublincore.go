package crosswalk

import (
	"cmp"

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
	writeDublinCore(w, r, func(p *catalog.Property) catalog.Term { return p.Element() })
	w.Close()
}

// WriteQualified writes a record as oai_qdc, which has DCMI's refinements too.
func WriteQualified(w *xmlw.Writer, r *Record) {
	w.Open("oai_qdc:qualifieddc", "xmlns:oai_qdc", qualifiedNamespace, "xmlns:dc", dcNamespace,
		"xmlns:dcterms", "http://purl.org/dc/terms/",
		"xmlns:xsi", xsiNamespace, "xsi:schemaLocation", qualifiedNamespace+" "+qualifiedSchema)
	writeDublinCore(w, r, func(p *catalog.Property) catalog.Term {
		if p.Term.DCMI() {
			return p.Term
		}
		return p.Simple
	})
	w.Close()
}

// The properties of the links that every record gains.
var (
	isPartOf  = &catalog.Property{Term: catalog.IsPartOf}
	hasPart   = &catalog.Property{Term: catalog.HasPart}
	hasFormat = &catalog.Property{Term: "hasFormat"}
)

func writeDublinCore(w *xmlw.Writer, r *Record, termOf func(*catalog.Property) catalog.Term) {
	typed := false
	for _, field := range r.Fields {
		term := termOf(field.Property)
		if term == "" {
			continue
		}
		typed = typed || term == catalog.Type
		name := elements[term]
		for _, value := range field.Values {
			w.Leaf(name, dublinCoreText(field.Property, value), "xml:lang", language(value))
		}
	}
	if !typed && dcmiTypes[r.Kind] != "" {
		w.Leaf("dc:type", dcmiTypes[r.Kind])
	}
	for _, collection := range r.Collections {
		w.Leaf(elements[termOf(isPartOf)], collection.Title)
	}
	for _, parent := range r.Parents {
		w.Leaf(elements[termOf(isPartOf)], parent.URL)
	}
	for _, part := range r.Parts {
		w.Leaf(elements[termOf(hasPart)], part.URL)
	}
	if r.Thumbnail != "" {
		w.Leaf(elements[termOf(hasFormat)], r.Thumbnail)
	}
	// Aggregators take the last identifier that is a URL as the link to follow.
	w.Leaf("dc:identifier", r.ID)
	w.Leaf("dc:identifier", r.Page)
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
