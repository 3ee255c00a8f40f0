package pcdmgraph

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// prefixes names the namespaces that the reader acts on, without their schemes,
// which files give as either http or https.
var prefixes = map[string]string{
	"pcdm.org/models#":                                "pcdm",
	"pcdm.org/works#":                                 "pcdm",
	"projecthydra.org/works/models#":                  "pcdm",
	"pcdm.org/use#":                                   "use",
	"pcdm.org/file-format-types#":                     "format",
	"www.openarchives.org/ore/terms/":                 "ore",
	"www.openarchives.org/ore/terms#":                 "ore",
	"www.iana.org/assignments/relation/":              "iana",
	"www.iana.org/assignments/link-relations/":        "iana",
	"purl.org/dc/terms/":                              "dc",
	"purl.org/dc/elements/1.1/":                       "dc",
	"id.loc.gov/vocabulary/identifiers/":              "identifiers",
	"id.loc.gov/vocabulary/relators/":                 "relators",
	"id.loc.gov/ontologies/bibframe/":                 "bibframe",
	"www.ebu.ch/metadata/ontologies/ebucore/ebucore#": "ebucore",
	"www.europeana.eu/schemas/edm/":                   "edm",
	"www.loc.gov/premis/rdf/v1#":                      "premis",
	"www.w3.org/1999/02/22-rdf-syntax-ns#":            "rdf",
	"www.w3.org/2002/07/owl#":                         "owl",
	"www.w3.org/2000/01/rdf-schema#":                  "rdfs",
	"www.w3.org/2003/01/geo/wgs84_pos#":               "wgs84",
	"www.w3.org/2004/02/skos/core#":                   "skos",
	"www.w3.org/ns/auth/acl#":                         "acl",
	"www.w3.org/ns/ldp#":                              "ldp",
	"projecthydra.org/ns/auth/acl#":                   "hydra",
	"scholarsphere.psu.edu/ns#":                       "sufia",
	"fedora.info/definitions/v4/repository#":          "fedora",
	"fedora.info/definitions/1/0/access/ObjState#":    "fedora",
	"info:fedora/fedora-system:def/model#":            "fedora",
	"xmlns.com/foaf/0.1/":                             "foaf",
	"purl.org/ontology/bibo/":                         "bibo",
	"schema.org/":                                     "schema",
}

// own starts the terms of what an export says for gen alone.
const own = "gen:"

// term shortens an IRI to a prefix and a name in lower case, as in
// "pcdm:hasmember". The prefix is empty for a namespace that is not known.
func term(iri string) string {
	cut := strings.LastIndexAny(iri, "/#") + 1
	namespace := strings.TrimPrefix(strings.TrimPrefix(iri[:cut], "http://"), "https://")
	if name := iri[cut:]; strings.HasPrefix(name, extra.Prefix) && strings.HasSuffix(namespace, "/"+address.Context+"#") {
		return own + name
	}
	return prefixes[namespace] + ":" + strings.ToLower(iri[cut:])
}

// isStructural reports whether a predicate links resources, or is a
// repository's own, and so describes nothing.
func isStructural(term string) bool {
	prefix, _, _ := strings.Cut(term, ":")
	return slices.Contains([]string{"pcdm", "ore", "iana", "acl", "hydra", "ldp", "fedora", "gen"}, prefix)
}

// A class says what a resource is. Of several, the greatest holds: every work
// and file set is an object too.
type class int

const (
	unknown class = iota
	object
	work
	contents // a range
	collection
	fileSet
	file
)

// classes gives PCDM's classes by their terms, with their right spellings.
var classes = map[string]struct {
	name  string
	class class
}{
	"pcdm:object":            {"Object", object},
	"pcdm:work":              {"Work", work},
	"pcdm:genericwork":       {"GenericWork", work},
	"pcdm:range":             {"Range", contents},
	"pcdm:toprange":          {"TopRange", contents},
	"pcdm:collection":        {"Collection", collection},
	"pcdm:administrativeset": {"AdministrativeSet", collection},
	"pcdm:fileset":           {"FileSet", fileSet},
	"pcdm:file":              {"File", file},
}

// kinds gives the classes that say what kind of work something is or makes.
var kinds = map[string]catalog.Kind{
	"schema:book": catalog.KindBook, "bibo:book": catalog.KindBook,
	"schema:imageobject": catalog.KindImage, "format:image": catalog.KindImage, "format:rasterimage": catalog.KindImage,
	"schema:audioobject": catalog.KindAudio, "format:audio": catalog.KindAudio,
	"schema:videoobject": catalog.KindVideo, "format:video": catalog.KindVideo,
	"schema:digitaldocument": catalog.KindPDF,
}

// classify notes a type of a node. A use or a format is only ever a file's.
func (g *graph) classify(n *node, s statement) {
	t := term(s.text)
	if !slices.Contains(n.types, t) {
		n.types = append(n.types, t)
	}
	if strings.HasPrefix(t, "use:") {
		n.class, g.givesUses[s.doc] = file, true
	} else if strings.HasPrefix(t, "format:") {
		n.class = file
	}
	known, ok := classes[t]
	n.class = max(n.class, known.class)
	if slip := (misspelling{s.doc, s.text}); ok && localName(s.text) != known.name && !g.spellings[slip] {
		g.spellings[slip] = true
		g.reading.Report(wrongCase.At(s.origin(), "the class %s is taken to mean %s", localName(s.text), known.name))
	}
}

// statedKind returns the kind that the node's types give, or "".
func (n *node) statedKind() catalog.Kind {
	for _, t := range n.types {
		if kind := kinds[t]; kind != "" {
			return kind
		}
	}
	return ""
}

func (n *node) isRecord() bool { return n.class == object || n.class == work || n.class == collection }
