package access

import (
	"fmt"
	"iter"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// sharedFile is raised when a public record names a file that is restricted in another. The file is withheld from both.
var sharedFile = finding.Warning("shared-restricted-file", "give the public record a file of its own, or set its file_visibility to open")

// copyFileSets returns the public files of a public item. It is whole if
// nothing of its description is withheld, and partial if some of its members are.
func (d *door) copyFileSets(item *catalog.Item, whole, partial bool) []*catalog.FileSet {
	var sets []*catalog.FileSet
	for _, set := range item.FileSets {
		var files []*catalog.File
		for _, f := range set.Files {
			if reason := d.against(item, f, whole, partial); reason != "" {
				d.report.withhold(f, item, reason)
			} else if !f.Missing() {
				d.report.publish(f)
				files = append(files, &catalog.File{
					Name: f.Name, Label: f.Label, Path: f.Path, Data: f.Data, URL: f.URL, Service: f.Service,
					Uses: f.Uses, MediaType: f.MediaType, Language: f.Language, Origin: f.Origin,
					Width: f.Width, Height: f.Height, Duration: f.Duration,
				})
			}
		}
		if len(files) == len(set.Files) && len(files) > 0 {
			sets = append(sets, &catalog.FileSet{Label: set.Label, Files: files})
		} else if len(files) > 0 {
			// The label may be the name of a file that is withheld.
			sets = append(sets, &catalog.FileSet{Files: files})
		}
	}
	return sets
}

// against returns why a file of a public item is withheld, or "".
func (d *door) against(item *catalog.Item, f *catalog.File, whole, partial bool) string {
	owner, shared := d.report.restrictedIn(f)
	switch {
	case d.shut[f] != "":
		return d.shut[f]
	case f.Uses == catalog.UsePreservation:
		return "its only use is preservation"
	case f.Uses == 0:
		return "its use is not known"
	case f.Uses.Has(catalog.UseMetadata) && (!whole || d.fields.unmatched):
		return "it may hold a field or a record that is withheld"
	case d.vouched[f]:
		return ""
	case shared:
		d.found.Add(sharedFile.At(f.Origin, "%q is withheld from %q because it is restricted in %q", f.Name, item.ID, owner).For(item.ID))
		return d.restriction(f)
	case partial && !f.Uses.Has(catalog.UseMetadata):
		return "it may show a page or part that is withheld"
	}
	return ""
}

// restriction returns why a file is closed, in its own record or in another, or "".
func (d *door) restriction(f *catalog.File) string {
	if owner, shared := d.report.restrictedIn(f); d.shut[f] == "" && shared && !d.vouched[f] {
		return fmt.Sprintf("it is restricted in %q", owner)
	}
	return d.shut[f]
}

// places returns where a file's bytes are. Two files with a place in common
// are the same file.
func places(f *catalog.File) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, place := range [...]string{f.Path, f.URL, f.Service} {
			if place != "" && !yield(place) {
				return
			}
		}
	}
}
