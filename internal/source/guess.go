package source

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

// guessedFile is raised when a record names a file loosely, and only one can be meant. That one is used.
var guessedFile = finding.Notice("guessed-file", "write its exact name to be sure")

// A lack is a file that a record names and that is not there as it is typed.
type lack struct {
	file    *catalog.File
	doc     *Document
	warning finding.Finding
	owner   *catalog.Record // nil if no record has kept the file
	like    []*folder.File  // the files that may be meant
}

// guessFiles gives each record that names a file loosely the one that can be
// meant. It waits for all the sources, so as never to reach a file, or another
// form of one, that any other record has a claim to: that one may be withheld.
func (r *Reading) guessFiles() {
	if len(r.lacks) == 0 {
		return
	}
	owners := map[string][]*catalog.Record{} // by path
	namesakes := map[string]*catalog.Record{}
	var lacks []*lack
	for _, record := range r.records {
		namesakes[looseStem(record.ID)] = record
		for file := range record.Files() {
			if l := r.lacks[file]; l != nil && l.owner == nil && file.Missing() {
				l.owner, lacks = record, append(lacks, l)
			} else if file.Path != "" {
				owners[file.Path] = append(owners[file.Path], record)
			}
		}
	}
	index := looseIndex{}
	for _, l := range lacks {
		l.like = index.like(r.Folders(l.doc), l.file.Name)
		for _, file := range l.like {
			owners[file.Path] = append(owners[file.Path], l.owner)
			if other := namesakes[looseStem(file.Base())]; other != nil && len(other.FileSets) == 0 {
				owners[file.Path] = append(owners[file.Path], other)
			}
		}
	}
	replaced := map[finding.Finding]finding.Finding{}
	for _, l := range lacks {
		contested := slices.ContainsFunc(l.like, func(file *folder.File) bool {
			return slices.ContainsFunc(owners[file.Path], func(other *catalog.Record) bool { return other != l.owner })
		})
		replaced[l.warning] = l.settle(contested)
	}
	for _, l := range lacks {
		for _, file := range l.like {
			file.Claim() // it has been spoken of
		}
	}
	for i, f := range r.found {
		r.found[i] = cmp.Or(replaced[f], f)
	}
}

// settle makes the guess if it is safe, and returns what there is to say.
func (l *lack) settle(contested bool) finding.Finding {
	free := slices.DeleteFunc(slices.Clone(l.like), func(file *folder.File) bool { return !sameSort(l.file.Name, file.Name) })
	if len(free) == 1 {
		l.file.EditTrace().Meant = free[0].Path
	}
	free = slices.DeleteFunc(free, (*folder.File).Claimed)
	if exact := slices.DeleteFunc(slices.Clone(free), func(file *folder.File) bool { return !strings.EqualFold(file.Base(), l.file.Name) }); len(exact) > 0 {
		free = exact
	}
	switch {
	case len(free) == 0:
		return l.warning
	case len(free) > 1 || contested:
		return l.warning.Mend("did you mean %q?", free[0].Name)
	}
	typed, meant := l.file.Name, free[0]
	l.file.Name, l.file.Path, l.file.MediaType, l.file.EditTrace().Guessed = meant.Base(), meant.Path, catalog.MediaType(meant.Name), meant.Name
	return guessedFile.At(l.warning.Place, "the file %q of %q is taken to be %q", typed, l.owner.ID, meant.Name).For(l.owner.ID)
}

// sameSort reports whether a file could be what a name promises: a picture for a
// picture, and for a name with no extension, anything to look at or play.
func sameSort(typed, name string) bool {
	promised, kind := catalog.MediaType(typed), catalog.KindOfName(name)
	if promised == catalog.UnknownType {
		return kind != catalog.KindRecord
	}
	return promised == catalog.MediaType(name) || catalog.KindOfType(promised) == kind && kind != catalog.KindRecord
}

// A looseIndex holds the files of each folder by [looseStem].
type looseIndex map[*folder.Folder]map[string][]*folder.File

// like returns the files of the first folder that has any with a name like the typed one.
func (index looseIndex) like(folders []*folder.Folder, typed string) []*folder.File {
	if plain, err := url.PathUnescape(typed); err == nil {
		typed = plain
	}
	for _, f := range folders {
		if index[f] == nil {
			index[f] = map[string][]*folder.File{}
			files, _ := f.Files() // what stands in the way is reported with the content
			for _, file := range files {
				if stem := looseStem(file.Base()); stem != "" && !folder.Reserved(file.Name) {
					index[f][stem] = append(index[f][stem], file)
				}
			}
		}
		if like := index[f][looseStem(typed)]; like != nil {
			return like
		}
	}
	return nil
}

// looseStem returns the words of a file's name, without any extensions that are known.
func looseStem(name string) string {
	for catalog.MediaType(name) != catalog.UnknownType {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return strings.Join(spelling.Words(name), " ")
}
