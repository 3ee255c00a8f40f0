package crosswalk

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

const (
	modsNamespace = "http://www.loc.gov/mods/v3"
	modsSchema    = "http://www.loc.gov/standards/mods/v3/mods-3-8.xsd"

	modsNote = "note"
	modsName = "name/namePart"
)

// modsPaths are the places in MODS that a field can go to, each with whether
// its element may carry a valueURI.
var modsPaths = map[string]bool{
	"abstract": false, "accessCondition": false, "classification": true, "genre": true, "identifier": false,
	"language/languageTerm": true, "location/physicalLocation": true, "location/shelfLocator": false,
	modsName: false, modsNote: false,
	"originInfo/copyrightDate": false, "originInfo/dateCaptured": false, "originInfo/dateCreated": false,
	"originInfo/dateIssued": false, "originInfo/dateModified": false, "originInfo/dateOther": false,
	"originInfo/edition": false, "originInfo/place/placeTerm": true, "originInfo/publisher": false,
	"physicalDescription/extent": false, "physicalDescription/form": true,
	"physicalDescription/internetMediaType": false, "physicalDescription/note": false,
	"recordInfo/recordContentSource": true, "relatedItem/titleInfo/title": false,
	"subject/cartographics/scale": false, "subject/genre": true, "subject/geographic": true,
	"subject/name/namePart": false, "subject/occupation": true, "subject/temporal": true,
	"subject/titleInfo/title": false, "subject/topic": true,
	"tableOfContents": false, "targetAudience": true, "titleInfo/title": false, "typeOfResource": false,
}

// MODSPaths returns the values that a property's MODS path may have.
func MODSPaths() []string { return slices.Sorted(maps.Keys(modsPaths)) }

// defaultPaths gives the path of a term, or else of the element that it refines.
var defaultPaths = map[catalog.Term]string{
	catalog.Title: "titleInfo/title", catalog.Creator: modsName, catalog.Contributor: modsName,
	catalog.Subject: "subject/topic", catalog.Coverage: "subject/geographic", catalog.Temporal: "subject/temporal",
	catalog.Description: "abstract", catalog.TableOfContents: "tableOfContents",
	catalog.Date: "originInfo/dateCreated", catalog.Issued: "originInfo/dateIssued",
	"dateCopyrighted": "originInfo/copyrightDate", "modified": "originInfo/dateModified",
	"available": "originInfo/dateOther", "valid": "originInfo/dateOther",
	"dateAccepted": "originInfo/dateOther", "dateSubmitted": "originInfo/dateOther",
	catalog.Publisher: "originInfo/publisher", catalog.Type: "genre",
	catalog.Format: "physicalDescription/form", catalog.Extent: "physicalDescription/extent",
	catalog.Identifier: "identifier", catalog.Citation: modsNote, catalog.Language: "language/languageTerm",
	catalog.Rights: "accessCondition", catalog.Relation: "relatedItem/titleInfo/title",
	catalog.SourceTerm: "relatedItem/titleInfo/title", catalog.Provider: "recordInfo/recordContentSource",
	"audience": "targetAudience",
}

var resourceTypes = map[catalog.Kind]string{
	catalog.KindImage: "still image", catalog.KindAudio: "sound recording", catalog.KindVideo: "moving image",
	catalog.KindPDF: "text", catalog.KindBook: "text", catalog.KindCompound: "mixed material",
}

// modsPath returns where a property goes, or "" for those written as coordinates
// and for full text. What has no better place is a labelled note.
func modsPath(p *catalog.Property) string {
	if p.MODS != "" {
		if _, known := modsPaths[p.MODS]; known {
			return p.MODS
		}
	}
	switch p.Term {
	case catalog.Coordinates, catalog.Latitude, catalog.Longitude, catalog.Transcript:
		return ""
	}
	if path, ok := defaultPaths[p.Term]; ok {
		return path
	}
	return cmp.Or(defaultPaths[p.Element()], modsNote)
}

// WriteMODS writes a record as MODS 3.8.
func WriteMODS(w *xmlw.Writer, r *Record) {
	w.Open("mods", "xmlns", modsNamespace, "xmlns:xlink", "http://www.w3.org/1999/xlink",
		"xmlns:xsi", xsiNamespace, "xsi:schemaLocation", modsNamespace+" "+modsSchema, "version", "3.8")
	typed := false
	for _, field := range r.Fields {
		if path := modsPath(field.Property); path != "" {
			typed = typed || path == "typeOfResource"
			for _, value := range field.Values {
				writeMODSValue(w, path, field.Property, value)
			}
		}
	}
	if !typed && resourceTypes[r.Kind] != "" {
		w.Leaf("typeOfResource", resourceTypes[r.Kind])
	}
	for _, point := range (&catalog.Item{Fields: r.Fields}).Points() {
		writePath(w, "subject/cartographics/coordinates", pointText(point), nil)
	}
	writeRelated(w, r.Collections, "type", "host", "displayLabel", "Collection")
	writeRelated(w, r.Parents, "type", "host")
	writeRelated(w, r.Parts, "type", "constituent")
	w.Open("location")
	w.Leaf("url", r.Page, "usage", "primary", "access", "object in context")
	if r.Thumbnail != "" {
		w.Leaf("url", r.Thumbnail, "access", "preview")
	}
	w.Leaf("url", r.Manifest, "note", "iiif-manifest")
	w.Close()
	w.Open("recordInfo")
	if r.Provider != "" {
		w.Leaf("recordContentSource", r.Provider)
	}
	w.Leaf("recordIdentifier", r.ID)
	w.Close()
	w.Close()
}

func writeMODSValue(w *xmlw.Writer, path string, p *catalog.Property, value catalog.Value) {
	uri, _ := address.Clean(value.URI)
	lang := language(value)
	switch path {
	case modsName:
		w.Open("name", "valueURI", uri)
		w.Leaf("namePart", value.Text, "xml:lang", lang)
		writePath(w, "role/roleTerm", cmp.Or(value.Role, string(p.Element()), p.Label), nil, "type", "text")
		w.Close()
	case "titleInfo/title":
		var outer []string
		if p.Term != catalog.Title {
			outer = []string{"type", "alternative"}
		}
		writePath(w, path, value.Text, outer, "xml:lang", lang)
	case "accessCondition":
		text := value.Text
		if statement, ok := value.Rights(); ok {
			uri = statement.URI
			if address.OnlyRemote(text) {
				text = statement.Name
			}
		}
		w.Leaf(path, text, "type", "use and reproduction", "xlink:href", uri, "xml:lang", lang)
	case "relatedItem/titleInfo/title":
		writePath(w, path, value.Text, []string{"type", relationTypes[p.Term], "xlink:href", uri}, "xml:lang", lang)
	case modsNote:
		w.Leaf(path, value.Text, "displayLabel", p.Label, "xml:lang", lang)
	default:
		if uri != "" && !modsPaths[path] {
			uri = ""
		}
		writePath(w, path, value.Text, nil, "valueURI", uri, "xml:lang", lang)
	}
}

var relationTypes = map[catalog.Term]string{
	catalog.IsPartOf: "host", catalog.HasPart: "constituent", catalog.SourceTerm: "original",
	"hasFormat": "otherFormat", "isFormatOf": "otherFormat", "hasVersion": "otherVersion", "isVersionOf": "otherVersion",
	"references": "references", "isReferencedBy": "isReferencedBy", "replaces": "preceding", "isReplacedBy": "succeeding",
}

// writePath writes text inside the elements of a path, with attributes for the
// outermost of them and for the innermost.
func writePath(w *xmlw.Writer, path, text string, outer []string, inner ...string) {
	name, rest, nested := strings.Cut(path, "/")
	if !nested {
		w.Leaf(name, text, inner...)
		return
	}
	w.Open(name, outer...)
	writePath(w, rest, text, nil, inner...)
	w.Close()
}

func writeRelated(w *xmlw.Writer, list []Related, attributes ...string) {
	for _, other := range list {
		w.Open("relatedItem", attributes...)
		writePath(w, "titleInfo/title", other.Title, nil)
		writePath(w, "location/url", other.URL, nil)
		w.Close()
	}
}
