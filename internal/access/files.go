package access

import (
	"cmp"
	"fmt"
	"iter"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// sharedFile is raised when a public record names a file that is restricted in another. The file is withheld from both, with its other forms, text and thumbnail.
var sharedFile = finding.Warning("shared-restricted-file", "give the public record a file of its own, or set its file_visibility to open")

// judgeFiles decides which files are restricted, once the records are judged.
func (d *door) judgeFiles(full *catalog.Catalog) {
	// A page of a withheld book keeps its files if it is public in another place.
	public := map[*catalog.FileSet]bool{}
	for item := range full.Items() {
		if len(item.FileSets) > 0 && len(d.report.Withheld) > 0 && d.open(item) {
			public[item.FileSets[0]] = true
		}
	}
	for item := range full.Items() {
		if len(item.FileSets) > 0 && (d.open(item) || !public[item.FileSets[0]]) {
			d.judgeOwnFiles(item)
		}
	}
	d.spread(full)
	known := len(d.report.restricted)
	for _, work := range full.Works {
		if d.lacksMember(work) && d.open(&work.Item) {
			d.judgePartial(work)
		}
	}
	if len(d.report.restricted) > known {
		d.spread(full)
	}
}

// judgeOwnFiles goes by what is said of an item and of its files.
func (d *door) judgeOwnFiles(item *catalog.Item) {
	for _, set := range item.FileSets {
		for _, file := range set.Files {
			reason := d.closed[item]
			if reason == "" {
				reason = d.verdict(set.Access, file.Origin, item.ID)
			}
			if reason == "" {
				reason = d.verdict(file.Access, file.Origin, item.ID)
			}
			if reason != "" {
				d.shut[file] = reason
				d.report.restrict(file, item.ID)
			} else if isOpen(file.Access.Visibility) || isOpen(set.Access.Visibility) {
				d.vouched[file] = true
			}
		}
	}
}

// undecided reports whether what is around a file may yet restrict it.
func (d *door) undecided(f *catalog.File) bool { return d.shut[f] == "" && !d.vouched[f] }

// spread sees that no record publishes restricted bytes by naming the same file.
func (d *door) spread(full *catalog.Catalog) {
	if len(d.report.restricted) == 0 {
		return
	}
	for item := range full.Items() {
		for _, set := range item.FileSets {
			for _, file := range set.Files {
				if owner, shared := d.report.restrictedIn(file); shared && d.undecided(file) && d.open(item) {
					d.shutShared(item, set, file, owner)
				}
			}
		}
	}
}

// shutShared withholds a file that another record restricts, and what the item
// has that may be made from it: its other forms, and sets of only text or thumbnails.
func (d *door) shutShared(item *catalog.Item, set *catalog.FileSet, file *catalog.File, owner string) {
	d.shut[file] = fmt.Sprintf("it is restricted in %q", owner)
	if unfit(file) == "" {
		d.found.Add(sharedFile.At(file.Origin, "%q is withheld from %q because it is restricted in %q", file.Name, item.ID, owner).For(item.ID))
	}
	for _, other := range item.FileSets {
		if !file.Primary() || other != set && slices.ContainsFunc(other.Files, (*catalog.File).Primary) {
			continue
		}
		for _, f := range other.Files {
			if d.mayShow(f) {
				d.shut[f] = fmt.Sprintf("it may be made from a file that is restricted in %q", owner)
			}
		}
	}
}

// mayShow reports whether a file is one to withhold for fear of what it shows.
func (d *door) mayShow(f *catalog.File) bool {
	return d.undecided(f) && unfit(f) == "" && !f.Uses.Has(catalog.UseMetadata)
}

// lacksMember reports whether a page or part of a work is unseen, at any depth.
func (d *door) lacksMember(w *catalog.Work) bool {
	return slices.ContainsFunc(w.Members(), d.unseen) || slices.ContainsFunc(w.Parts, d.lacksMember)
}

// unseen reports whether an item is withheld, or every form of one of its
// pictures or recordings is.
func (d *door) unseen(item *catalog.Item) bool {
	return !d.open(item) || len(d.shut) > 0 && slices.ContainsFunc(item.FileSets, func(set *catalog.FileSet) bool {
		return slices.ContainsFunc(set.Files, (*catalog.File).Primary) &&
			!slices.ContainsFunc(set.Files, func(f *catalog.File) bool { return f.Primary() && d.shut[f] == "" })
	})
}

// judgePartial withholds the files of a work that lacks a member. A form of the
// whole, such as its PDF, is restricted for other records too. One that the work
// only borrows from a member is not.
func (d *door) judgePartial(w *catalog.Work) {
	d.partial[w] = true
	for file := range w.Files() {
		if !d.mayShow(file) {
			continue
		}
		d.shut[file] = "it may show a page or part that is withheld"
		if file.Primary() && !slices.ContainsFunc(within(w), func(member *catalog.Item) bool { return hasFile(member, file) }) {
			d.report.restrict(file, w.ID)
		}
	}
}

// hasFile reports whether an item has a file with the bytes of another.
func hasFile(item *catalog.Item, file *catalog.File) bool {
	for own := range item.Files() {
		if own.Path == file.Path && own.URL == file.URL {
			return true
		}
	}
	return false
}

// unfit returns why a file's use keeps it out of any site, or "".
func unfit(f *catalog.File) string {
	switch f.Uses {
	case catalog.UsePreservation:
		return "its only use is preservation"
	case 0:
		return "its use is not known"
	}
	return ""
}

// against returns why a file is withheld, whatever its record's description holds, or "".
func (d *door) against(f *catalog.File) string { return cmp.Or(d.shut[f], unfit(f)) }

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
