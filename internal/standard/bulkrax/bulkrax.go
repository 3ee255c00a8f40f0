// Package bulkrax holds the columns of Bulkrax's CSV, which its reader and its export share.
package bulkrax

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

// The headings of Bulkrax, and of the repositories that extend it, which an export writes.
const (
	ID            = "source_identifier"
	Model         = "model"
	WorkType      = "has_work_type"
	Parents       = "parents"
	Children      = "children"
	File          = "file"
	RemoteFiles   = "remote_files"
	Uses          = "rdf_type"
	FileLanguage  = "file_language"
	Visibility    = "visibility"
	EmbargoDate   = "embargo_release_date"
	DuringEmbargo = "visibility_during_embargo"
	AfterEmbargo  = "visibility_after_embargo"
	LeaseDate     = "lease_expiration_date"
	DuringLease   = "visibility_during_lease"
	AfterLease    = "visibility_after_lease"
)

// The headings under which an export keeps what Bulkrax has no column for.
const (
	FileGroup = "gen_file_group"
	MediaType = "gen_media_type"
)

// Name is what settings call the format.
const Name = "bulkrax"

// FilesFolder is the folder beside a sheet in which Bulkrax looks for files.
const FilesFolder = "files"

// The headings by which a sheet may give each thing, best first.
var (
	IDs         = []string{ID, "bulkrax_identifier"}
	Models      = []string{Model, "has_model", "work_type"}
	ParentLists = []string{Parents, "parent", "parents_column", "parent_id"}
	ChildLists  = []string{Children, "child", "children_column"}
	Collections = []string{"collection", "collections", "member_of_collection_ids"}
	Sequences   = []string{"sequence", "order"}
	Files       = []string{File, "files"}
	Remotes     = []string{RemoteFiles, "remote_file"}
	Removals    = []string{"suppressed", "delete"}
	Embargoes   = []string{EmbargoDate, "embargo_until", "embargo_date"}
	Leases      = []string{LeaseDate, "lease_until"}
)

// The headings that a sheet may have, and an export never writes.
const (
	HyraxID        = "id"
	Thumbnail      = "thumbnail_url"
	FileVisibility = "file_visibility"
)

// Steers reports whether a heading would be read as something other than a
// field, or as the sign of another format.
func Steers(heading string) bool {
	name, _ := table.CutNumber(heading)
	exact := slices.Concat(IDs, Models, ParentLists, ChildLists, Collections, Sequences, Files, Remotes,
		[]string{HyraxID, WorkType, Thumbnail, Uses, FileLanguage, FileGroup, MediaType, "objectid"})
	restricting := [][]string{{Visibility}, {FileVisibility}, Removals, Embargoes, {DuringEmbargo}, {AfterEmbargo}, Leases, {DuringLease}, {AfterLease}}
	return spelling.Among(name, exact) || slices.ContainsFunc(restricting, func(names []string) bool { return spelling.Misspells(name, names...) })
}

// Split returns the values in a cell whose heading has no number. Titles and
// prose are left whole, and a field of the repository's own is parted only at " | ".
func Split(term catalog.Term, cell string) []string {
	switch {
	case term.Repeatable():
		return catalog.SplitList(cell)
	case term == catalog.Title, term == catalog.TableOfContents, term == catalog.Transcript:
		return []string{cell}
	}
	return strings.Split(cell, " | ")
}

// Staff are the columns that are Hyrax's own, and are never published.
var Staff = []string{
	"depositor", "on_behalf_of", "proxy_depositor", "owner", "date_uploaded", "date_modified", "create_date", "modified_date",
	"admin_set", "admin_set_id", "access_control_id", "collection_type", "collection_type_gid", "representative_id", "thumbnail_id", "thumbnail_file",
	"rendering_ids", "embargo_id", "lease_id", "read_groups", "read_users", "edit_groups", "edit_users",
	"import_url", "relative_path", "state", "admin_note", "head", "tail", "label", "is_child",
}
