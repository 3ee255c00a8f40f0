package bulkraximport

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
	"github.com/sammelband/sammelband/internal/standard/extra"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

const (
	title            = "title"
	alternativeTitle = "alternative_title"
	license          = "license"
)

// The columns before the fields, which are always there, and those after them.
var (
	first = []string{bulkrax.ID, bulkrax.Model, title, bulkrax.Parents, bulkrax.Children, bulkrax.File, bulkrax.Uses, bulkrax.Visibility}
	last  = []string{
		bulkrax.RemoteFiles, bulkrax.FileLanguage, bulkrax.EmbargoDate, bulkrax.DuringEmbargo, bulkrax.AfterEmbargo,
		bulkrax.LeaseDate, bulkrax.DuringLease, bulkrax.AfterLease, bulkrax.WorkType, bulkrax.FileGroup, bulkrax.MediaType,
		extra.Kind, extra.FileUse,
	}
)

// hyraxNames gives the properties that Hyrax does not call by the words of their terms.
var hyraxNames = map[catalog.Term]string{
	catalog.Title: title, catalog.Alternative: alternativeTitle, catalog.Date: "date_created", catalog.Created: "date_created",
	catalog.Issued: "date_issued", catalog.Type: "resource_type", catalog.AccessRights: "access_right",
}

var layout = export.Layout{
	Format: bulkrax.Name, Staff: bulkrax.Staff, Steers: bulkrax.Steers,
	Reads: func(heading string) (*catalog.Property, string) { return catalog.NewProperty(heading), "" },
}

// heading gives each role and each kind of identifier a column, as repositories
// that keep them do.
func (w *writer) heading(p *catalog.Property, value catalog.Value, native bool) string {
	role := extra.RoleOf(p, value)
	switch {
	case p.Term == catalog.Rights, p.Term == catalog.License:
		return rightsHeading(value)
	case p.Term == catalog.Title:
		return title
	case native:
		return strings.ToLower(p.Name)
	case mods.RelatorCode(role) != "":
		return w.sheet.HeadingOf(role)
	case p.Term == catalog.Identifier && catalog.TermNamed(p.Label) == catalog.Identifier && spelling.Key(p.Label) != "identifiers":
		return w.sheet.HeadingOf(p.Label)
	}
	return hyraxNames[p.Term]
}

// rightsHeading keeps prose out of rights_statement and license, which take only URIs.
func rightsHeading(value catalog.Value) string {
	switch uri := address.LinkedRights(value).URI; {
	case uri == "":
		return "rights_notes"
	case strings.Contains(uri, "creativecommons.org"):
		return license
	}
	return "rights_statement"
}

// column numbers the columns of a field that has several values, or one that a
// reader would take for several. Each numbered column holds exactly one.
func (w *writer) column(heading string, n, of int) string {
	if n == 1 && (slices.Contains(first, heading) || slices.Contains(last, heading) || of == 1 && !w.splits(heading)) {
		return heading
	}
	return heading + "_" + strconv.Itoa(n)
}

func (w *writer) splits(heading string) bool {
	term := catalog.TermNamed(heading)
	for _, row := range w.rows {
		if values := row[heading]; len(values) > 0 && !slices.Equal(bulkrax.Split(term, values[0]), values) {
			return true
		}
	}
	return false
}

const (
	useNamespace    = "http://pcdm.org/use#"
	formatNamespace = "http://pcdm.org/file-format-types#"
)

// describeFile says what a file is, given its name in the export or "".
func describeFile(row export.Row, file *catalog.File, name string) {
	row.Add(title, cmp.Or(file.Label, file.Name, name))
	row.Add(bulkrax.FileLanguage, file.Language)
	for _, use := range file.Uses.Names() {
		list(row, bulkrax.Uses, useNamespace+use)
	}
	switch {
	case len(row[bulkrax.Uses]) > 0:
	case file.Uses.Has(catalog.UseMetadata):
		row.Add(bulkrax.Uses, formatNamespace+"Markup")
		row.Add(extra.FileUse, extra.Metadata)
	default:
		row.Add(bulkrax.Uses, formatNamespace+"Unknown")
	}
	if name == "" || catalog.MediaType(name) != file.MediaType {
		row.Add(bulkrax.MediaType, file.MediaType)
	}
}
