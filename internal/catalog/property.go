package catalog

import (
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/spelling"
)

// Exposure says how far a field's values travel.
type Exposure uint8

// The exposures, from most to least.
const (
	Shown       Exposure = iota
	HarvestOnly          // in OAI, MODS and PCDM, and in no page, manifest, index or download
	Hidden               // nowhere in the site
)

// A Property is a column or element that many records of a source share.
type Property struct {
	Name       string   // as the source has it
	Label      string   // as readers see it
	Aliases    []string // other names that settings may know it by
	Term       Term     // "" when it has no equivalent in Dublin Core
	Exposure   Exposure
	Unsearched bool
	Unseen     bool // its workbook keeps it out of sight
	Unread     bool // it is hidden only because its reader does not know it

	// Where the default that follows from Term is not wanted:

	Simple    Term   // the element of simple Dublin Core
	MODS      string // the path in MODS, such as "genre" or "subject/temporal"
	Predicate string // the RDF predicate, as a URI
}

// NewProperty returns the property that a heading or element name suggests.
func NewProperty(name string) *Property {
	local := localName(name)
	term := TermNamed(local)
	if term != "" && local == strings.ToUpper(local) {
		local = strings.ToLower(local) // a known heading in capitals is no acronym
	}
	return &Property{Name: name, Label: Label(local), Term: term}
}

// Element returns the element of simple Dublin Core that holds the property,
// or "" if none does.
func (p *Property) Element() Term {
	if p.Simple != "" {
		return p.Simple
	}
	return p.Term.Element()
}

// Named reports whether settings mean this property by name, which may be its
// name or its label in any case and spacing.
func (p *Property) Named(name string) bool {
	key := spelling.Key(name)
	is := func(other string) bool { return key != "" && key == spelling.Key(other) }
	return is(p.Name) || is(p.Label) || is(localName(p.Name)) || slices.ContainsFunc(p.Aliases, is)
}

// SplitList parts text at ";" and "|", and drops what is blank. A semicolon
// inside a URL is a part of it.
func SplitList(text string) []string {
	var list []string
	for start, i := 0, 0; i <= len(text); i++ {
		if i < len(text) && text[i] != '|' && (text[i] != ';' || insideURL(text[start:i], text[i+1:])) {
			continue
		}
		if entry := strings.TrimSpace(text[start:i]); entry != "" {
			list = append(list, entry)
		}
		start = i + 1
	}
	return list
}

// insideURL reports whether the texts on each side of a mark are one URL.
func insideURL(before, after string) bool {
	const longest = 2048
	word := before[strings.LastIndexAny(before, " \n")+1:]
	next, _, _ := strings.Cut(after[:min(len(after), longest)], " ")
	if len(word) > longest || !strings.Contains(word, "://") || next == "" || strings.HasPrefix(next, "http") {
		return false
	}
	return strings.Contains(word, "?") || strings.ContainsAny(next, "=/")
}

// localName removes a Dublin Core prefix, and the encoding scheme that Alma
// puts after a term: "dcterms:type.dcterms:DCMIType" is "type".
func localName(name string) string {
	for _, prefix := range []string{"dcterms:", "dcterms.", "dct:", "dc:", "dc."} {
		if len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
			local, _, _ := strings.Cut(name[len(prefix):], ".dcterms:")
			return local
		}
	}
	return name
}

// runTogether labels the common headings whose words cannot be told apart.
var runTogether = map[string]string{
	"rightsstatement": "Rights statement", "rightsuri": "Rights URI",
	"url": "URL", "doi": "DOI", "isbn": "ISBN", "issn": "ISSN", "ark": "ARK", "lcsh": "LCSH", "edtf": "EDTF",
}

// Label turns "date_created" and "dateCreated" into "Date created". A name
// with spaces was written for people, and only gains a capital.
func Label(name string) string {
	if label, ok := runTogether[spelling.Key(name)]; ok {
		return label
	}
	runes := []rune(name)
	forPeople := strings.Contains(name, " ")
	var label strings.Builder
	for i, r := range runes {
		switch {
		case i == 0:
			label.WriteRune(unicode.ToUpper(r))
		case forPeople:
			label.WriteRune(r)
		case r == '_', r == '-':
			label.WriteByte(' ')
		case unicode.IsUpper(r) && unicode.IsLower(runes[i-1]):
			label.WriteByte(' ')
			if i+1 < len(runes) && unicode.IsLower(runes[i+1]) {
				r = unicode.ToLower(r)
			}
			label.WriteRune(r)
		default:
			label.WriteRune(r)
		}
	}
	return label.String()
}

// HiddenPrefix starts the name under which an export writes a hidden field,
// so that the field is hidden again when the export is read.
const HiddenPrefix = "hidden_"
