package source

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// An attachment is a file that was read as a source, and that records also name
// as one of their files.
type attachment struct {
	owner   *catalog.Source // of such a record; nil if they all come from the file itself
	offered []*catalog.File // as readers would download it
}

// dropAttachments takes back what was read from a file that turns out to belong
// to a record of another source. A list of donors that is attached to a
// restricted work must not be published because it happens to have an id column.
// Each such file is told what it holds, as evidence for its own verdict.
func (r *Reading) dropAttachments() {
	attached := r.attachments()
	r.records = slices.DeleteFunc(r.records, func(record *catalog.Record) bool {
		a := attached[record.Origin.File]
		dropped := a.owner != nil && a.owner != record.Source
		for _, file := range a.offered {
			switch {
			case record.Origin.Line == 0: // the file is the work, and not a list of works
			case dropped:
				trace := file.EditTrace()
				trace.Holds = append(trace.Holds, &record.Item)
			default:
				file.EditTrace().ReadAs = record.Origin.File
			}
		}
		return dropped
	})
	r.found = slices.DeleteFunc(r.found, func(f finding.Finding) bool {
		owner := attached[f.File].owner
		return owner != nil && owner.Path != "." && !strings.HasPrefix(f.File, owner.Path+"/")
	})
}

// attachments returns the attachments by name.
func (r *Reading) attachments() map[string]attachment {
	read := map[string]bool{}
	for _, record := range r.records {
		read[record.Origin.File] = true
	}
	for _, f := range r.found {
		read[f.File] = true
	}
	names := map[string][]string{} // by path, which a link shares with its target
	for name := range read {
		if file := r.Folder.Root().Find(name).File; file != nil {
			names[file.Path] = append(names[file.Path], name)
		}
	}
	attached := map[string]attachment{}
	for _, record := range r.records {
		for file := range record.Files() {
			for _, name := range names[file.Path] {
				a := attached[name]
				if name != record.Origin.File {
					a.owner = record.Source
				}
				if !file.Uses.Has(catalog.UseMetadata) {
					a.offered = append(a.offered, file)
				}
				attached[name] = a
			}
		}
	}
	return attached
}
