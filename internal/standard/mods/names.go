package mods

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// relators names the MARC relator codes that digital collections mostly use.
var relators = map[string]string{
	"act": "Actor", "adp": "Adapter", "ann": "Annotator", "arc": "Architect", "arr": "Arranger", "art": "Artist",
	"asn": "Associated name", "att": "Attributed name", "aut": "Author", "aui": "Author of introduction",
	"bnd": "Binder", "bsl": "Bookseller", "chr": "Choreographer", "cli": "Client", "cll": "Calligrapher",
	"cmm": "Commentator", "cmp": "Composer", "cnd": "Conductor", "cng": "Cinematographer", "col": "Collector",
	"com": "Compiler", "cph": "Copyright holder", "cre": "Creator", "crp": "Correspondent", "ctb": "Contributor",
	"ctg": "Cartographer", "cur": "Curator", "dgg": "Degree granting institution", "dgs": "Degree supervisor",
	"dis": "Dissertant", "dnr": "Donor", "dpc": "Depicted", "dpt": "Depositor", "drm": "Draftsman", "drt": "Director",
	"dsr": "Designer", "dst": "Distributor", "dte": "Dedicatee", "edt": "Editor", "egr": "Engraver", "eng": "Engineer",
	"etr": "Etcher", "fmk": "Filmmaker", "fmo": "Former owner", "fnd": "Funder", "hnr": "Honoree", "hst": "Host",
	"ill": "Illustrator", "inv": "Inventor", "isb": "Issuing body", "itr": "Instrumentalist", "ive": "Interviewee",
	"ivr": "Interviewer", "lbt": "Librettist", "ltg": "Lithographer", "lyr": "Lyricist", "mfr": "Manufacturer",
	"mus": "Musician", "nrt": "Narrator", "org": "Originator", "oth": "Other", "own": "Owner", "pbl": "Publisher",
	"pht": "Photographer", "prf": "Performer", "prm": "Printmaker", "pro": "Producer", "prt": "Printer",
	"rcd": "Recordist", "rcp": "Addressee", "res": "Researcher", "rev": "Reviewer", "rps": "Repository",
	"rpt": "Reporter", "scl": "Sculptor", "scr": "Scribe", "sgn": "Signer", "sng": "Singer", "spk": "Speaker",
	"spn": "Sponsor", "srv": "Surveyor", "ths": "Thesis advisor", "trc": "Transcriber", "trl": "Translator",
	"vdg": "Videographer", "wit": "Witness",
}

// Relator returns the role that a MARC relator code stands for, or "".
func Relator(code string) string { return relators[strings.ToLower(code)] }

var relatorCodes = func() map[string]string {
	codes := map[string]string{}
	for code, role := range relators {
		codes[spelling.Key(role)] = code
	}
	return codes
}()

// RelatorCode returns the MARC relator code of a role, or "".
func RelatorCode(role string) string { return relatorCodes[spelling.Key(role)] }

// makers are the roles of creators, besides those that a sheet's headings know.
var makers = []string{
	"architect", "attributedname", "compiler", "correspondent", "designer", "dissertant", "draftsman", "engraver", "etcher",
	"filmmaker", "inventor", "lithographer", "lyricist", "originator", "printmaker", "sculptor", "speaker", "surveyor",
}

// TermOfRole returns the term under which those who have a role are harvested.
func TermOfRole(role string) catalog.Term {
	switch named := catalog.TermNamed(role); {
	case named == catalog.Creator, named == catalog.Publisher, named == catalog.RightsHolder:
		return named
	case slices.Contains(makers, spelling.Key(role)):
		return catalog.Creator
	}
	return catalog.Contributor
}

// names gives each role a field of its own, so that settings can hide donors
// and keep photographers.
func (r *record) names(root *xmltree.Node) {
	for _, n := range append(r.public(root, "name"), r.public(root, "originInfo/agent")...) {
		value, roles := r.name(n), r.roles(n)
		if len(roles) == 0 {
			roles = []string{displayLabel(n)}
		}
		for _, role := range roles {
			term := TermOfRole(role)
			if term == catalog.Contributor && (role == "" || n.Attr("usage") == "primary") {
				term = catalog.Creator
			}
			value.Role = role
			r.add(slot{name: string(term), label: cmp.Or(role, "Creator"), term: term, within: "name"}, value)
		}
		if value.Text != "" {
			for _, affiliation := range r.public(n, "affiliation") {
				r.add(slot{name: "affiliation", label: "Affiliation"}, r.value(affiliation))
			}
		}
	}
}

// name returns a name as a heading: "Family, Given, Title, Dates".
func (r *record) name(n *xmltree.Node) catalog.Value {
	parts := map[string][]string{}
	for _, part := range r.public(n, "namePart") {
		kind := part.Attr("type")
		if !slices.Contains([]string{"family", "given", "termsOfAddress", "date"}, kind) {
			kind = ""
		}
		parts[kind] = append(parts[kind], strings.TrimRight(r.text(part), ", "))
	}
	separator := ", "
	if n.Attr("type") == "corporate" {
		separator = ". "
	}
	text := strings.ReplaceAll(join(separator, parts[""]...), ".. ", ". ")
	if split := join(", ", join(" ", parts["family"]...), join(" ", parts["given"]...)); len(parts["family"]) > 0 && split != "" {
		text = split
	} else {
		text = join(", ", text, split)
	}
	for _, addition := range slices.Concat(parts["termsOfAddress"], parts["date"]) {
		if start, _, _ := strings.Cut(addition, "-"); text != "" && !strings.Contains(text, cmp.Or(start, addition)) {
			text += ", " + addition
		}
	}
	value := valueOf(n, cmp.Or(text, join(", ", r.texts(n, "displayForm")...), r.text(n)))
	for _, id := range r.texts(n, "nameIdentifier") {
		if value.URI == "" && strings.HasPrefix(id, "http") {
			value.URI = id
		}
	}
	return value
}

// roles returns a name's roles in words. A role may be given as a word, as a
// code, as a URI, or as all three.
func (r *record) roles(name *xmltree.Node) []string {
	var roles []string
	for _, role := range r.public(name, "role") {
		var worded, coded []string
		for _, term := range r.inner(role, "roleTerm") {
			text := strings.TrimRight(r.text(term), ".,")
			known := Relator(path.Base(cmp.Or(text, term.Attr("valueURI"))))
			if known != "" || term.Attr("type") == "code" && text != "" {
				coded = append(coded, cmp.Or(known, text))
				continue
			}
			for _, word := range catalog.SplitList(text) {
				worded = append(worded, catalog.Label(word))
			}
		}
		if len(worded) == 0 {
			worded = coded
		}
		roles = append(roles, worded...)
	}
	return roles
}
