package export

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

var (
	// hiddenFields is raised when an export holds fields that a site hides.
	hiddenFields = finding.Notice("exported-hidden-fields", "keep them out of public view wherever the export goes")

	// restrictedRecords is raised when an export holds records or files that a site withholds.
	restrictedRecords = finding.Notice("exported-restricted", "do not put the export on a web server")

	// remoteFiles is raised when an export lists files that are on other hosts. An export fetches nothing.
	remoteFiles = finding.Notice("exported-remote-files", "to have them in the export, run gen pull --files first")

	// noMasters is raised when --preservation-only leaves an export with no master.
	noMasters = finding.Warning("no-preservation-files", "name masters in preservation_file, or leave out --preservation-only")
)

// A Tally counts what a selection holds.
type Tally struct {
	Pages, Files, Remote               int // Files leaves out those on other hosts
	Masters                            int // wherever they are
	RestrictedRecords, RestrictedFiles int
}

// Tally counts what the selection holds.
func (s *Selection) Tally() Tally {
	var t Tally
	for _, work := range s.Works {
		t.Pages += len(work.Pages)
	}
	for item := range s.Items() {
		if Terms(item.Access).Closed() {
			t.RestrictedRecords++
		}
		for file := range item.Files() {
			if remote(file) {
				t.Remote++
			} else {
				t.Files++
			}
			if file.Uses.Has(catalog.UsePreservation) {
				t.Masters++
			}
			if Terms(file.Access.Stated()).Closed() {
				t.RestrictedFiles++
			}
		}
	}
	return t
}

// notices tells staff what they would not expect of the export.
func (s *Selection) notices() finding.List {
	var found finding.List
	t := s.Tally()
	if names := s.hiddenNames(); len(names) > 0 {
		found.Add(hiddenFields.At(finding.Place{}, "the export holds fields that the site hides: %s", strings.Join(names, ", ")))
	}
	if t.RestrictedRecords+t.RestrictedFiles > 0 {
		found.Add(restrictedRecords.At(finding.Place{}, "the export holds %s",
			report.Counts(report.Some(t.RestrictedRecords, "restricted record"), report.Some(t.RestrictedFiles, "restricted file"))))
	}
	if t.Remote > 0 {
		found.Add(remoteFiles.At(finding.Place{}, "the export has only the URL of %s on other hosts", report.Count(t.Remote, "file")))
	}
	if s.PreservationOnly && t.Masters == 0 {
		found.Add(noMasters.At(finding.Place{}, "no file is marked for preservation, so the export holds descriptions alone"))
	}
	return found
}

func (s *Selection) hiddenNames() []string {
	var names []string
	seen := map[*catalog.Property]bool{}
	for item := range s.Items() {
		for _, field := range item.Fields {
			if !seen[field.Property] && Hidden(field.Property) {
				names = append(names, strconv.Quote(field.Name))
			}
			seen[field.Property] = true
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}
