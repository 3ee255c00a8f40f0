package access

import (
	"cmp"
	"iter"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// sharedFile is raised when a public record names a file that is restricted in another. The file is withheld from both, with its other forms, text and thumbnail.
var sharedFile = finding.Warning("shared-restricted-file", "give the public record a file of its own, or set its file_visibility to open")

// judgeFiles decides which files are restricted, once the records are judged.
func (j *Judge) judgeFiles() {
	// A page of a withheld book keeps its files if it is public in another place.
	public := map[*catalog.FileSet]bool{}
	if len(j.report.Withheld) > 0 {
		for _, r := range j.records {
			if len(r.FileSets) > 0 && j.open(r.Item) {
				public[r.FileSets[0]] = true
			}
		}
	}
	for _, r := range j.records {
		if len(r.FileSets) > 0 && (j.open(r.Item) || !public[r.FileSets[0]]) {
			j.judgeOwnFiles(r.Item)
		}
	}
	j.spread()
	for _, work := range j.full.Works {
		if j.lacksMember(work) && j.openWork(work) {
			j.judgePartial(work)
		}
	}
	j.spread() // what those works have lost
}

// judgeOwnFiles goes by what is said of an item and of its files.
func (j *Judge) judgeOwnFiles(item *catalog.Item) {
	for _, set := range item.FileSets {
		for _, file := range set.Files {
			own, shared := j.fileEvidence(item, file, file.Access), j.fileEvidence(item, file, set.Access)
			v := own.and(shared)
			if v.Visibility == "" {
				v.Visibility = shared.Visibility
			}
			v = v.and(j.Item(item))
			if file.Trace().Guessed != "" && !v.Closed() {
				v = v.and(j.doubtGuess(item, file))
			}
			keep(j.files, file, v)
			if v.Closed() {
				j.report.restrict(file, item.ID)
			}
		}
	}
}

func (j *Judge) fileEvidence(item *catalog.Item, file *catalog.File, a *catalog.Access) Verdict {
	if a == nil {
		return Verdict{}
	}
	v, rule := j.evidence(*a)
	if v.Doubt && j.open(item) {
		j.warnOfFile(rule, item, file, v)
	}
	return v
}

func (j *Judge) warnOfFile(rule finding.Rule, item *catalog.Item, f *catalog.File, v Verdict) {
	j.found.Add(rule.At(f.Origin, "%q of %q is withheld because %s", f.Name, item.ID, v.Reason).For(item.ID))
}

// undecided reports whether what is around a file may yet restrict it.
func (j *Judge) undecided(f *catalog.File) bool {
	return !j.files[f].Closed() && j.files[f].Visibility != Open
}

// spread sees that no record publishes restricted bytes by naming the same file.
func (j *Judge) spread() {
	if len(j.report.restricted) == 0 {
		return
	}
	for item := range j.full.Items() {
		for _, set := range item.FileSets {
			for _, file := range set.Files {
				if owner := j.report.restrictedIn(file); owner != "" && j.undecided(file) && j.open(item) {
					j.closeShared(item, set, file, owner)
				}
			}
		}
	}
}

// closeShared withholds a file that another record restricts, and what the item
// has that may be made from it: its other forms, and sets of only text or thumbnails.
func (j *Judge) closeShared(item *catalog.Item, set *catalog.FileSet, file *catalog.File, owner string) {
	j.files[file] = closed("it is restricted in %q", owner)
	if unfit(file) == "" {
		j.found.Add(sharedFile.At(file.Origin, "%q is withheld from %q because it is restricted in %q", file.Name, item.ID, owner).For(item.ID))
	}
	for _, other := range item.FileSets {
		if !file.Primary() || other != set && slices.ContainsFunc(other.Files, (*catalog.File).Primary) {
			continue
		}
		for _, f := range filter(other.Files, j.mayShow) {
			j.files[f] = closed("it may be made from a file that is restricted in %q", owner)
		}
	}
}

// mayShow reports whether a file is one to withhold for fear of what it shows.
func (j *Judge) mayShow(f *catalog.File) bool {
	return j.undecided(f) && unfit(f) == "" && !f.Uses.Has(catalog.UseMetadata)
}

// lacksMember reports whether a page or part of a work is unseen, at any depth.
func (j *Judge) lacksMember(w *catalog.Work) bool {
	return slices.ContainsFunc(w.Members(), j.unseen) || slices.ContainsFunc(w.Parts, j.lacksMember)
}

// unseen reports whether an item is withheld, or every form of one of its
// pictures or recordings is.
func (j *Judge) unseen(item *catalog.Item) bool {
	return !j.open(item) || len(j.files) > 0 && slices.ContainsFunc(item.FileSets, func(set *catalog.FileSet) bool {
		return slices.ContainsFunc(set.Files, (*catalog.File).Primary) &&
			!slices.ContainsFunc(set.Files, func(f *catalog.File) bool { return f.Primary() && !j.files[f].Closed() })
	})
}

// judgePartial withholds the files of a work that lacks a member. A form of the
// whole, such as its PDF, is restricted for other records too. One that the work
// only borrows from a member is not.
func (j *Judge) judgePartial(w *catalog.Work) {
	j.partial[w] = true
	borrowed := map[[2]string]bool{}
	for _, member := range within(w) {
		for f := range member.Files() {
			borrowed[[2]string{f.Path, f.URL}] = true
		}
	}
	for _, f := range filter(slices.Collect(w.Files()), j.mayShow) {
		j.files[f] = closed("it may show a page or part that is withheld")
		if f.Primary() && !borrowed[[2]string{f.Path, f.URL}] {
			j.report.restrict(f, w.ID)
		}
	}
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
func (j *Judge) against(f *catalog.File) string { return cmp.Or(j.files[f].Reason, unfit(f)) }

// places yields where a file's bytes are. Two files with a place in common
// are the same file.
func places(f *catalog.File) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, list := range [][]string{{f.Path, f.URL, f.Service}, f.Trace().Upstream} {
			for _, place := range list {
				if place != "" && !yield(place) {
					return
				}
			}
		}
	}
}

// doubtfulFile is raised when the one file that a record can mean is in a folder for masters, or one named as private. It is withheld.
var doubtfulFile = finding.Warning("doubtful-file", "to publish it, give its whole path in the file column")

// doubtGuess returns the verdict on a file that its record does not name exactly.
func (j *Judge) doubtGuess(item *catalog.Item, f *catalog.File) Verdict {
	for _, name := range folders(f.Trace().Guessed) {
		if words := plainly(name); f.Primary() && (privateName.MatchString(words) || mastersName.MatchString(words)) {
			v := doubted("it is not named exactly, and is in a folder called %q", name)
			j.warnOfFile(doubtfulFile, item, f, v)
			return v
		}
	}
	return Verdict{}
}
