package almaingest

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

var (
	// notFlat is raised when an Alma export holds a structure that Alma's groups cannot. Gen reads the sheet back whole.
	notFlat = finding.Warning("alma-not-flat", "check these records after the import")

	// policies is raised when an Alma export restricts something. A policy in Alma guards files, and not their description.
	policies = finding.Notice("alma-policies",
		"see that rep_access_rights names your own policies, and suppress the records that must not be found; a child is no record, and has only its policy")

	// bareCollections is raised when an Alma export names collections. The sheet has no rows for them.
	bareCollections = finding.Notice("alma-collections", "make the collections in Alma, and put their ids in collection_id")

	// childFields is raised when the parts or pages in an Alma export have descriptions of their own. In Alma they are representations of their parent.
	childFields = finding.Notice("alma-child-description", "to make a part a record of its own, clear its compoundrelationship and group_id")

	// overLimit is raised when an Alma export has more than 1,000 files, or a file of more than 1 GB, which the Digital Uploader is reported to refuse.
	overLimit = finding.Warning("alma-limit", "export a collection or a work at a time, or divide the sheet between its groups")
)

// The limits of one ingest, as Grinnell College reports them.
const (
	mostFiles = 1000
	mostBytes = 1_000_000_000 // in a file
)

func (w *writer) report(item *catalog.Item, format string, args ...any) {
	w.found.Add(notFlat.At(item.Origin, format, args...).For(item.ID))
}

func (w *writer) notices() finding.List {
	var found finding.List
	if w.restricts {
		found.Add(policies.At(finding.Place{}, "restrictions are written as the names of access policies, which in Alma guard files and not descriptions"))
	}
	if n := len(w.Collections); n > 0 {
		found.Add(bareCollections.At(finding.Place{}, "the sheet has the id of %s, and no title, description or nesting", report.Count(n, "collection")))
	}
	var labels []string
	for _, child := range w.children {
		for _, field := range child.Fields {
			if label := strconv.Quote(field.Label); field.Term != catalog.Title && field.Term != catalog.Type && !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	if labels != nil {
		found.Add(childFields.At(finding.Place{}, "Alma makes a child a representation, with its title as the label and its type as the note; "+
			"the sheet has the children's %s, which Alma will not keep as theirs", strings.Join(labels, ", ")))
	}
	return found
}

// checkLimits goes by the sizes that files were given as they were copied.
func checkLimits(s *export.Selection) finding.List {
	var found finding.List
	if n := s.Tally().Files; n >= mostFiles { // the sheet is one more
		found.Add(overLimit.At(finding.Place{}, "the export has %s and its sheet, and an ingest takes %d", report.Count(n, "file"), mostFiles))
	}
	for item := range s.Items() {
		for file := range item.Files() {
			if file.Size > mostBytes {
				f := overLimit.At(file.Origin, "%q of %q is larger than the 1 GB that an ingest takes", file.Name, item.ID)
				found.Add(f.Mend("make a smaller copy, or put it in Alma's storage without the Digital Uploader").For(item.ID))
			}
		}
	}
	return found
}
