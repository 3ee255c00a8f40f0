package bulkraxsheet

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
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

var (
	idHeadings    = []string{ID, "bulkrax_identifier"}
	modelHeadings = []string{Model, "has_model", "work_type"}
)

// staff are the columns that are Hyrax's own.
var staff = []string{
	"depositor", "on_behalf_of", "proxy_depositor", "owner", "date_uploaded", "date_modified", "create_date", "modified_date",
	"admin_set", "admin_set_id", "access_control_id", "collection_type", "collection_type_gid", "representative_id", "thumbnail_id", "thumbnail_file",
	"rendering_ids", "embargo_id", "lease_id", "read_groups", "read_users", "edit_groups", "edit_users",
	"import_url", "relative_path", "state", "admin_note", "head", "tail", "label", "is_child",
}

// A sheet is one table and its columns.
type sheet struct {
	reading  *source.Reading
	doc      *source.Document
	source   *catalog.Source
	steering *source.Steering

	id, hyraxID, model, workType             source.Cells
	parents, children, collections, sequence source.Cells
	file, remote, thumbnail                  source.Cells
	uses, language, group, mediaType         source.Cells

	visibility, fileVisibility, removed      source.Cells
	embargoDate, duringEmbargo, afterEmbargo source.Cells
	leaseDate, duringLease, afterLease       source.Cells

	fields source.Columns
	titled bool // a column holds titles
}

func newSheet(r *source.Reading, doc *source.Document) *sheet {
	c := r.SteerNumbered(doc)
	s := &sheet{
		reading: r, doc: doc, steering: c,

		id: c.Take(idHeadings...), hyraxID: c.Take("id"), model: c.Take(modelHeadings...), workType: c.Take(WorkType),
		parents: c.Take(Parents, "parent", "parents_column", "parent_id"), children: c.Take(Children, "child", "children_column"),
		collections: c.Take("collection", "collections", "member_of_collection_ids"), sequence: c.Take("sequence", "order"),
		file: c.Take(File, "files"), remote: c.Take(RemoteFiles, "remote_file"), thumbnail: c.Take("thumbnail_url"),
		uses: c.Take(Uses), language: c.Take(FileLanguage), group: c.Take(FileGroup), mediaType: c.Take(MediaType),

		visibility: c.Restricting(Visibility), fileVisibility: c.Restricting("file_visibility"),
		removed:       c.Restricting("suppressed", "delete"),
		embargoDate:   c.Restricting(EmbargoDate, "embargo_until", "embargo_date"),
		duringEmbargo: c.Restricting(DuringEmbargo), afterEmbargo: c.Restricting(AfterEmbargo),
		leaseDate:   c.Restricting(LeaseDate, "lease_until"),
		duringLease: c.Restricting(DuringLease), afterLease: c.Restricting(AfterLease),
	}
	s.fields = c.Columns(staff...)
	s.titled = slices.ContainsFunc(s.fields, func(c source.Column) bool { return c.Term == catalog.Title })
	return s
}

// Steers reports whether the reader takes a heading for something other than a
// field, or for the sign of another format.
func Steers(heading string) bool {
	probe := &source.Document{File: &folder.File{}, Table: &table.Table{Header: []string{heading}}}
	return probe.Table.Column("objectid") >= 0 || len(newSheet(&source.Reading{}, probe).fields) == 0
}

func (s *sheet) readFields(row table.Row) catalog.Fields {
	return s.fields.Fields(row, func(column source.Column, cell string) []string {
		if column.Numbered {
			return []string{cell}
		}
		return Split(column.Term, cell)
	})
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

// readAccess takes the strictest of all that a row says. The words embargo and
// lease stand for their dates, and withhold for good if there is none.
func (s *sheet) readAccess(row table.Row) catalog.Access {
	a := catalog.Access{Embargo: s.embargoDate.Said(row), Lease: s.leaseDate.Said(row), Denial: s.steering.Shifted(row)}
	said := slices.DeleteFunc(s.visibility.All(row), func(word string) bool {
		return strings.EqualFold(word, "embargo") && a.Embargo != "" || strings.EqualFold(word, "lease") && a.Lease != ""
	})
	undated := a.Embargo == "" && a.Lease == "" && len(said) == 0
	if a.Embargo != "" || undated {
		said = append(said, s.afterEmbargo.All(row)...)
	}
	if a.Lease != "" || undated {
		said = append(said, s.duringLease.All(row)...)
	}
	if undated {
		said = slices.Concat(said, s.duringEmbargo.All(row), s.afterLease.All(row))
	}
	if len(said) > 0 {
		a.Visibility = said[max(slices.IndexFunc(said, source.Closes), 0)]
	}
	if s.removed.Ticked(row) {
		a.Denial = "it is suppressed, or marked for deletion"
	}
	return a
}
