package source

import (
	"errors"
	"io/fs"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// MissingFile is raised when a record names a file that is not there. The record is published without it.
	MissingFile = finding.Warning("missing-file", "add the file, correct its name, or name its folder under files in site.yaml")

	// outsidePath is raised when a record names a file outside the content folder. It is not read.
	outsidePath = finding.Warning("outside-path", "move the file into the content, or name its folder under files in site.yaml")
)

var errSeveral = errors.New("several folders hold a file of that name")

// NewFile claims a file of the content for a record. It is safe for concurrent use.
func NewFile(file *folder.File, uses catalog.Use, origin finding.Place) *catalog.File {
	file.Claim()
	return &catalog.File{Name: file.Base(), Path: file.Path, Uses: uses, MediaType: catalog.MediaType(file.Name), Origin: origin}
}

// File returns the file that a record of doc names by a path or URL. If it is
// not there, the file is missing and the findings say so.
func (r *Reading) File(doc *Document, typed string, uses catalog.Use, owner *catalog.Item) (*catalog.File, finding.List) {
	if remote, ok := address.Clean(typed); ok {
		name := remoteName(remote)
		file := &catalog.File{Name: name, URL: remote, Uses: uses, MediaType: catalog.MediaType(name), Origin: owner.Origin}
		if address.ViewingPage(remote) {
			file.MediaType = "text/html"
		}
		return file, nil
	}
	entry, err := r.Find(doc, typed)
	if entry.File != nil {
		return NewFile(entry.File, uses, owner.Origin), nil
	}
	f := MissingFile.At(owner.Origin, "the file %q of %q is not there", typed, owner.ID)
	switch {
	case errors.Is(err, folder.ErrOutside):
		f = outsidePath.At(owner.Origin, "the file %q of %q is outside the content folder", typed, owner.ID)
	case errors.Is(err, errSeveral):
		f = MissingFile.At(owner.Origin, "%v as %q, which %q names", err, typed, owner.ID).Mend("give its folder too")
	case entry.Dir != nil:
		f = MissingFile.At(owner.Origin, "%q, which %q names as a file, is a folder", typed, owner.ID).Mend("name a file in it")
	}
	name := path.Base(strings.ReplaceAll(typed, `\`, "/"))
	file := &catalog.File{Name: name, Uses: uses, MediaType: catalog.MediaType(name), Origin: owner.Origin}
	if entry.Dir == nil && !errors.Is(err, errSeveral) {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.lacks[file] = &lack{file: file, doc: doc, warning: f.For(owner.ID)}
	}
	return file, finding.List{f.For(owner.ID)}
}

func remoteName(remote string) string {
	u, _ := url.Parse(remote) // it has been cleaned
	if name := path.Base(u.Path); name != "." && name != "/" {
		return name
	}
	return u.Hostname()
}

// Folders returns where the files of a document's records may be: in the
// folder that settings name for them, if they name one, and in the content.
func (r *Reading) Folders(doc *Document) []*folder.Folder {
	if files := r.outside[doc.Settings.Files]; files != nil {
		return []*folder.Folder{files, r.Folder}
	}
	return []*folder.Folder{r.Folder}
}

// Find returns the file or folder that a record of doc names. A path starts
// from the document's folder or from the top of one of its [Reading.Folders]. A
// bare name may also be anywhere under them, if only one file has it.
func (r *Reading) Find(doc *Document, typed string) (folder.Entry, error) {
	failure := fs.ErrNotExist
	for _, f := range r.Folders(doc) {
		starts, name := []string{"."}, typed
		if filepath.IsAbs(typed) && folder.Within(f.Path(), typed) {
			relative, _ := filepath.Rel(f.Path(), typed) // it is within
			name = filepath.ToSlash(relative)
		} else if f == r.Folder {
			starts = []string{doc.Dir.Name, "."}
			if home := doc.Settings.Project.Files; home != "" {
				starts = []string{home, "."}
			}
		}
		for i, start := range starts {
			entry, err := f.Find(start, name)
			if err == nil && entry.Name() != "." {
				return entry, nil
			}
			if i == 0 && errors.Is(err, folder.ErrOutside) {
				failure = err
			}
		}
	}
	if strings.ContainsAny(typed, `/\`) {
		return folder.Entry{}, failure
	}
	return r.findAnywhere(doc, typed)
}

func (r *Reading) findAnywhere(doc *Document, name string) (folder.Entry, error) {
	for _, f := range r.Folders(doc) {
		matches := slices.DeleteFunc(slices.Clone(f.WithStem(folder.Stem(name))), func(file *folder.File) bool {
			return !strings.EqualFold(path.Ext(file.Name), path.Ext(name))
		})
		if len(matches) == 1 {
			return folder.Entry{File: matches[0]}, nil
		} else if len(matches) > 1 {
			return folder.Entry{}, errSeveral
		}
	}
	return folder.Entry{}, fs.ErrNotExist
}
