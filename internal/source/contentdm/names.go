package contentdm

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
)

// nicknames gives the usual meanings of CONTENTdm's nicknames, which are the
// first six letters of a field's name.
var nicknames = map[string]string{
	"altern": "Alternative title", "audien": "Audience", "captio": "Caption", "citati": "Citation",
	"collec": "Collection", "condit": "Condition", "contri": "Contributor", "copyri": "Copyright",
	"covera": "Coverage", "creato": "Creator", "descri": "Description", "dimens": "Dimensions",
	"filena": "File name", "fullte": "Full text", "identi": "Identifier", "inscri": "Inscription",
	"keywor": "Keywords", "langua": "Language", "latitu": "Latitude", "locati": "Location",
	"longit": "Longitude", "photog": "Photographer", "physic": "Physical description", "proven": "Provenance",
	"publis": "Publisher", "relati": "Relation", "reposi": "Repository", "resour": "Resource type",
	"subjec": "Subject", "transc": "Transcript",
}

// nicknameLabel also knows the subject fields after the first, whose nicknames
// differ in their last letter. Other such fields often mean something else:
// creata may be "Creator's number".
func nicknameLabel(name string) string {
	if len(name) == 6 && strings.HasPrefix(name, "subje") {
		return nicknames["subjec"]
	}
	return nicknames[name]
}

func nicknameTerm(name string) catalog.Term { return catalog.TermNamed(nicknameLabel(name)) }

// capitals are the abbreviations that headings hold, and that element names put in lower case.
var capitals = strings.Fields("aat cdm dcmi edtf id imt lcsh lctgm oclc rbms tgm tgn uri url")

func labelOf(name string) string {
	switch label := nicknameLabel(name); {
	case label != "":
		return label
	case name == unmapped:
		return "Other information"
	case name == pageText:
		return "Page text"
	case strings.Contains(name, " "):
		return catalog.Label(name)
	}
	words := strings.Fields(catalog.NewProperty(name).Label)
	for i, word := range words {
		if slices.Contains(capitals, strings.ToLower(word)) {
			words[i] = strings.ToUpper(word)
		}
	}
	return strings.Join(words, " ")
}

// headings are names that CONTENTdm's templates and its users give to fields.
var headings = catalog.ByWord(map[catalog.Term]string{
	catalog.Transcript:  "pagetext ocr ocrtext transcripts fulltextsearch",
	catalog.Rights:      "restrictions usage usagestatement usagerights useandreproduction",
	catalog.Alternative: "titlealternative",
	catalog.Created:     "datecreation",
	catalog.Abstract:    "descriptionabstract",
	catalog.Extent:      "formatextent",
	catalog.Medium:      "formatmedium",
	catalog.IsPartOf:    "relationispartof digitalcollection",
	catalog.Format:      "imttype mediatype",
})

// termOf returns what a field's name suggests. Catalogers qualify the common
// names, as in "Subject (LCSH)" and "Geographic subject".
func termOf(name string) catalog.Term {
	for _, term := range []catalog.Term{headings[spelling.Key(name)], catalog.TermNamed(name), nicknameTerm(name)} {
		if term != "" {
			return term
		}
	}
	words := strings.FieldsFunc(strings.ToLower(catalog.Label(name)), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(some ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(some, word) })
	}
	about := has("subject", "subjects", "coverage", "depicted")
	switch {
	case has("note", "notes", "staff", "internal", "private"):
		return ""
	case about && has("geographic", "geographical", "spatial", "location", "place"):
		return catalog.Spatial
	case about && has("chronological", "temporal"):
		return catalog.Temporal
	case has("subject", "subjects"):
		return catalog.Subject
	case has("rights"):
		return catalog.Rights
	case has("genre"), has("type") && has("aat", "dcmi", "item"):
		return catalog.Type
	}
	return ""
}
