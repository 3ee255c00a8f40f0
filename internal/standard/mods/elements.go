package mods

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// An element is one whose text is a value as it stands.
type element struct {
	path, label string
	term        catalog.Term
}

var (
	summaries = []element{
		{"abstract", "Abstract", catalog.Abstract},
		{"tableOfContents", "Contents", catalog.TableOfContents},
	}
	particulars = []element{
		{"typeOfResource", "Type", catalog.Type},
		{"genre", "Genre", catalog.Type},
		{"originInfo/publisher", "Publisher", catalog.Publisher},
		{"originInfo/place/placeTerm", "Place of origin", ""},
		{"originInfo/edition", "Edition", ""},
		{"originInfo/frequency", "Frequency", ""},
		{"physicalDescription/form", "Form", catalog.Format},
		{"physicalDescription/extent", "Extent", catalog.Extent},
		{"physicalDescription/note", "Physical description", ""},
		{"physicalDescription/internetMediaType", "Media type", catalog.Format},
		{"physicalDescription/digitalOrigin", "Digital origin", ""},
		{"targetAudience", "Audience", "audience"},
		{"extension/degree/name", "Degree", ""},
		{"extension/degree/level", "Degree level", ""},
		{"extension/degree/discipline", "Discipline", ""},
		{"extension/degree/grantor", "Degree grantor", ""},
	}
	shelving = []element{
		{"location/physicalLocation", "Physical location", ""},
		{"location/holdingSimple/copyInformation/subLocation", "Sublocation", ""},
		{"location/shelfLocator", "Shelf locator", ""},
		{"location/holdingSimple/copyInformation/shelfLocator", "Shelf locator", ""},
		{"location/holdingSimple/copyInformation/enumerationAndChronology", "Holdings", ""},
	}
	holdings = slices.Concat([]element{{"classification", "Classification", ""}}, shelving, []element{
		{"location/url", "URL", ""},
		{"recordInfo/recordContentSource", "Provider", catalog.Provider},
	})
)

// housekeeping lists what tells of the record or its processing, and of no person.
var housekeeping = []string{
	"recordInfo/recordIdentifier", "recordInfo/recordCreationDate", "recordInfo/recordChangeDate",
	"recordInfo/recordOrigin", "recordInfo/descriptionStandard", "recordInfo/languageOfCataloging/*",
	"originInfo/issuance", "physicalDescription/reformattingQuality", "language/scriptTerm", "subject/geographicCode",
}

func (r *record) plain(root *xmltree.Node, elements []element) {
	for _, e := range elements {
		for _, n := range r.public(root, e.path) {
			value := r.value(n)
			if n.Name.Local == "placeTerm" && n.Attr("type") == "code" {
				continue
			}
			if unit := n.Attr("unit"); value.Text != "" && !strings.Contains(value.Text, unit) {
				value.Text += " " + unit
			}
			home := strings.Replace(e.path, "holdingSimple/copyInformation/", "", 1)
			within, _, _ := strings.Cut(e.path, "/")
			s := slot{name: path.Base(e.path), label: e.label, term: e.term, path: home, within: within}
			if s.name == "note" {
				r.add(s.as(n), value)
			} else {
				r.add(s.labelled(n), value)
			}
		}
	}
}

// titles takes the first title with no type as the work's own, or failing that
// the first of any type. A primary title comes before both.
func (r *record) titles(root *xmltree.Node) {
	var main, other []*xmltree.Node
	for _, info := range r.public(root, "titleInfo") {
		switch {
		case r.title(info) == "":
		case info.Attr("usage") == "primary":
			main = append([]*xmltree.Node{info}, main...)
		case info.Attr("type") == "":
			main = append(main, info)
		default:
			other = append(other, info)
		}
	}
	if len(main) == 0 && len(other) > 0 {
		main, other = other[:1], other[1:]
	}
	for _, info := range main {
		r.add(slot{name: "title", label: "Title", term: catalog.Title}, r.titleValue(info))
	}
	for _, info := range other {
		s := slot{name: "alternative", label: catalog.Label(info.Attr("type")) + " title", term: catalog.Alternative, within: "titleInfo"}
		r.add(s.labelled(info), r.titleValue(info))
	}
}

func (r *record) titleValue(info *xmltree.Node) catalog.Value {
	value := valueOf(info, r.title(info))
	value.Language = cmp.Or(value.Language, valueOf(info.Child("title"), "").Language)
	return value
}

// title puts the pieces of a titleInfo together as a catalog prints them.
func (r *record) title(info *xmltree.Node) string {
	title := join(" ", r.texts(info, "title")...)
	if len(info.Children) == 0 {
		title = r.text(info)
	}
	if article := join(" ", r.texts(info, "nonSort")...); strings.TrimRight(article, "'’-") != article {
		title = article + title
	} else if title != "" {
		title = join(" ", article, title)
	}
	for _, subtitle := range r.texts(info, "subTitle") {
		title = join(": ", strings.TrimRight(title, " :"), subtitle)
	}
	part := join(", ", append(r.texts(info, "partNumber"), r.texts(info, "partName")...)...)
	if part != "" {
		title = join(". ", strings.TrimRight(title, " ."), part)
	}
	return title
}

// languages gives each language once, by name, though it may be there as a code too.
func (r *record) languages(root *xmltree.Node) {
	s := slot{name: "language", label: "Language", term: catalog.Language}
	for _, group := range r.public(root, "language") {
		var named, coded []catalog.Value
		for _, term := range r.inner(group, "languageTerm") {
			if value := r.value(term); term.Attr("type") == "code" || languageCode.MatchString(value.Text) {
				value.Text = languageName(value.Text)
				coded = append(coded, value)
			} else if value.Text != "" {
				named = append(named, value)
			}
		}
		if len(named) == 0 {
			named = coded
		}
		for _, value := range named {
			r.add(s, value)
		}
	}
}

var languageCode = regexp.MustCompile(`^[a-z]{2,3}$`)

func languageName(code string) string {
	tag, err := language.Parse(code)
	if err != nil {
		return code
	}
	return cmp.Or(display.English.Languages().Name(tag), code)
}

var noteTerms = map[string]catalog.Term{
	"ownership": catalog.Provenance, "provenance": catalog.Provenance, "acquisition": catalog.Provenance,
	"preferredcitation": catalog.Citation, "citation": catalog.Citation,
}

func (r *record) notes(root *xmltree.Node) {
	for _, n := range r.public(root, "note") {
		s := slot{name: "note", label: "Note", path: "note"}.as(n)
		s.term = cmp.Or(noteTerms[spelling.Key(s.qualifier)], noteTerms[spelling.Key(s.label)], catalog.Description)
		r.add(s, r.value(n))
	}
}

func (r *record) parts(root *xmltree.Node) {
	for _, part := range r.public(root, "part") {
		r.add(slot{name: "part", label: "Part"}, catalog.Value{Text: r.part(part)})
	}
}

// part says where in a whole something is, as in "volume 3, pages 10-12, 1903".
func (r *record) part(part *xmltree.Node) string {
	var pieces []string
	for _, detail := range r.public(part, "detail") {
		caption := cmp.Or(join(" ", r.texts(detail, "caption")...), detail.Attr("type"))
		if which := join(" ", append(r.texts(detail, "number"), r.texts(detail, "title")...)...); which != "" {
			pieces = append(pieces, join(" ", caption, which))
		}
	}
	for _, extent := range r.public(part, "extent") {
		span := join("-", append(r.texts(extent, "start"), r.texts(extent, "end")...)...)
		span = cmp.Or(span, join(" ", r.texts(extent, "list")...), join(" ", r.texts(extent, "total")...))
		if span != "" {
			pieces = append(pieces, join(" ", extent.Attr("unit"), span))
		}
	}
	return join(", ", append(append(pieces, r.texts(part, "text")...), r.texts(part, "date")...)...)
}

var relations = map[string]slot{
	"host":           {label: "Part of", term: catalog.IsPartOf},
	"series":         {label: "Series", term: catalog.IsPartOf},
	"constituent":    {label: "Includes", term: catalog.HasPart},
	"original":       {label: "Original", term: catalog.SourceTerm},
	"otherFormat":    {label: "Other format", term: "hasFormat"},
	"otherVersion":   {label: "Other version", term: "hasVersion"},
	"preceding":      {label: "Preceded by", term: "replaces"},
	"succeeding":     {label: "Succeeded by", term: "isReplacedBy"},
	"references":     {label: "References", term: "references"},
	"isReferencedBy": {label: "Referenced by", term: "isReferencedBy"},
}

// related gives each related item as one value: its title, and a link if it has one.
func (r *record) related(root *xmltree.Node) {
	for _, item := range r.public(root, "relatedItem") {
		s := cmp.Or(relations[item.Attr("type")], slot{label: "Related item", term: catalog.Relation})
		s.name, s.qualifier = "relatedItem", item.Attr("type")
		value := valueOf(item, "")
		for _, info := range r.public(item, "titleInfo") {
			if value.Text == "" {
				value.Text = r.title(info)
			}
		}
		if links := r.public(item, "location/url"); value.URI == "" && len(links) > 0 {
			value.URI = r.text(links[0])
		}
		if value.Text == "" {
			value.Text = join(", ", r.texts(item, "identifier")...)
		}
		r.add(s.labelled(item), value)
		r.parts(item)
		if item.Attr("type") == "host" { // where the whole is kept, so is its part
			r.plain(item, shelving)
		}
	}
}

func (r *record) identifiers(root *xmltree.Node) {
	for _, n := range r.public(root, "identifier") {
		if n.Attr("invalid") == "yes" {
			continue
		}
		s := slot{name: "identifier", label: "Identifier", term: catalog.Identifier, qualifier: n.Attr("type")}
		value := r.value(n)
		switch key := spelling.Key(s.qualifier); key {
		case "":
		case "pid", "doi", "isbn", "issn", "ark", "uri", "url", "uuid", "oclc", "lccn":
			s.label = strings.ToUpper(key)
		default:
			s.label = catalog.Label(s.qualifier) + " identifier"
		}
		if s.label == "PID" && r.PID == "" && strings.Contains(value.Text, ":") {
			r.PID = strings.TrimPrefix(value.Text, "info:fedora/")
		}
		r.add(s.labelled(n), value)
	}
}

func (r *record) conditions(root *xmltree.Node) {
	for _, n := range r.public(root, "accessCondition") {
		s := slot{name: "accessCondition", label: "Rights", term: catalog.Rights, qualifier: n.Attr("type")}
		switch key := spelling.Key(s.qualifier); {
		case key == "", key == "useandreproduction":
			s.qualifier = "use and reproduction"
		case strings.Contains(key, "onaccess"):
			s.label, s.term = "Access", catalog.AccessRights
		default:
			s.label = catalog.Label(s.qualifier)
		}
		r.add(s.labelled(n), r.value(n))
	}
}
