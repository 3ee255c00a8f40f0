package alma

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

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
	Kind       = "gen_kind"
	Visibility = "visibility"
	FileUse    = "gen_file_use"
	FileGroup  = "gen_file_group"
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

// Steers reports whether a heading would be read as something other than a field.
func Steers(heading string) bool {
	name, _ := table.CutNumber(heading)
	exact := []string{ID, GroupID, Kind, CollectionID, CollectionName, Label, PublicNote, Usage, FileName, Relationship, FileLabel, FileUse, FileGroup}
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
