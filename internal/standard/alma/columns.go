package alma

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// Name is what settings call the format.
const Name = "alma"

// Alma's headings that the compound rules have no use for. Those of a file end in its number.
const (
	CollectionID = "collection_id"
	Policy       = "rep_access_rights"
	Usage        = "rep_usage_type"
	FileName     = "file_name"
	FileLabel    = "file_label"
	Point        = "dcterms:spatial.dcterms:Point"
)

// The headings under which an export keeps what Alma has no column for.
const (
	Visibility   = "visibility"
	FileGroup    = extra.Prefix + "file_group"
	FileLanguage = extra.Prefix + "file_language"
)

// The starts of the policies by which an export states an embargo or a lease. A date follows.
const (
	EmbargoPolicy = "embargo until "
	LeasePolicy   = "lease until "
)

// The headings that a sheet may have, and an export never writes.
const (
	CollectionName = "collection_name"
	FileVisibility = "file_visibility"
	Lease          = "lease_until"
)

// The headings by which a sheet may give each thing, best first.
var (
	Policies  = []string{Policy, "access_rights_policy"}
	Embargoes = []string{"embargo_until", "embargo"}

	// ForeignIDs are the signs of another format.
	ForeignIDs = []string{"id", "objectid", "source_identifier"}
)

// Staff are the columns that are Alma's own, or were left by whatever made the sheet. They are never published.
var Staff = []string{
	MMSID, "collection_external", "bib custom field", "bib_custom", "rep_library", "rep_note", "rep_custom field", "rep_custom",
	"googlesheetsource", "oldalttitle", "dginfo",
}

// A heading may end in one of DCMI's encoding schemes, as dcterms:subject.dcterms:LCSH does.
const (
	schemeMark      = ".dcterms:"
	SchemeNamespace = "http://purl.org/dc/terms/"
)

// Scheme returns the URI of the scheme that a heading gives its values, or "".
// That of a point is told by the meaning of its field.
func Scheme(heading string) string {
	if _, scheme, _ := strings.Cut(heading, schemeMark); scheme != "" && !strings.EqualFold(heading, Point) {
		return SchemeNamespace + scheme
	}
	return ""
}

// Qualified returns the heading for a term's values in a scheme, or "" if that is not one of DCMI's.
func Qualified(term catalog.Term, scheme string) string {
	if name, ok := strings.CutPrefix(scheme, SchemeNamespace); ok {
		return "dcterms:" + string(term) + schemeMark + name
	}
	return ""
}

// Steers reports whether a heading would be read as something other than a field.
func Steers(heading string) bool {
	name, _ := table.CutNumber(heading)
	exact := []string{ID, GroupID, CollectionID, CollectionName, Label, PublicNote, Usage, FileName, Relationship, FileLabel}
	restricting := [][]string{Policies, {FileVisibility}, {Visibility}, Embargoes, {Lease}}
	return spelling.Among(name, append(exact, ForeignIDs...)) || Suppresses(name) ||
		slices.ContainsFunc(restricting, func(names []string) bool { return spelling.Misspells(name, names...) })
}

// Suppresses matches the many headings for suppression, such as "Suppress from discovery".
func Suppresses(heading string) bool {
	key := spelling.Key(heading)
	for _, level := range []string{"bib", "record", "rep", "is"} {
		key = strings.TrimPrefix(key, level)
	}
	return strings.HasPrefix(key, "suppress")
}
