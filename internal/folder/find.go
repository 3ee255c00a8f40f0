package folder

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ErrOutside is the error for a path that leads out of the folder.
var ErrOutside = errors.New("it leads outside the content folder")

// Find is [Dir.Find] from the folder with a name, and says why it finds nothing:
// the error is [ErrOutside] or [fs.ErrNotExist].
func (f *Folder) Find(dir, typed string) (Entry, error) {
	name := clean(typed)
	if dir != "." {
		name = path.Join(dir, name)
	}
	if name == ".." || strings.HasPrefix(name, "../") {
		return Entry{}, ErrOutside
	}
	entry := f.root.Find(name)
	if entry == (Entry{}) {
		return entry, fs.ErrNotExist
	}
	return entry, nil
}

// Find returns what a path from the folder names, or an empty entry. The path is as
// someone typed it: with either kind of slash, and if no name matches exactly, in any case.
// A nil folder holds nothing.
func (d *Dir) Find(typed string) Entry {
	entry := Entry{Dir: d}
	for element := range strings.SplitSeq(clean(typed), "/") {
		switch dir := entry.Dir; {
		case dir == nil:
			return Entry{}
		case element == "..":
			entry = Entry{Dir: dir.Parent}
		case element != ".":
			entry = dir.list().byName[element]
			if entry == (Entry{}) {
				entry = dir.list().byName[fold(element)]
			}
		}
	}
	return entry
}

func clean(typed string) string {
	return path.Clean(strings.TrimLeft(strings.ReplaceAll(typed, `\`, "/"), "/"))
}

// Above returns the file with a name in the folder, or in the nearest one above it that has one, or nil.
func (d *Dir) Above(name string) *File {
	for ; d != nil; d = d.Parent {
		if file := d.Find(name).File; file != nil {
			return file
		}
	}
	return nil
}

// WithStem returns the files anywhere in the tree whose name, in any case and
// without its extension, is stem.
func (f *Folder) WithStem(stem string) []*File { return f.stem()[fold(stem)] }

func (f *Folder) indexStems() map[string][]*File {
	files, _ := f.Files()
	index := make(map[string][]*File, len(files))
	for _, file := range files {
		key := fold(Stem(file.Name))
		index[key] = append(index[key], file)
	}
	return index
}

// Base returns the last element of a path that has either kind of slash.
func Base(typed string) string { return typed[strings.LastIndexAny(typed, `/\`)+1:] }

// Stem returns the last element of a path, without its extension.
func Stem(name string) string {
	base := path.Base(name)
	return strings.TrimSuffix(base, path.Ext(base))
}

// fold makes names equal that differ in case, or in how accents are encoded,
// as they do between a Mac's disk and a spreadsheet.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }
