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

// Find returns what a path names, starting from the folder dir. The path is as
// someone typed it: with either kind of slash, and if no name matches exactly,
// in any case. The error is [ErrOutside] or [fs.ErrNotExist].
func (f *Folder) Find(dir, typed string) (Entry, error) {
	name := path.Clean(strings.TrimLeft(strings.ReplaceAll(typed, `\`, "/"), "/"))
	if dir != "." {
		name = path.Join(dir, name)
	}
	if name == ".." || strings.HasPrefix(name, "../") {
		return Entry{}, ErrOutside
	}
	entry := Entry{Dir: f.root}
	for element := range strings.SplitSeq(name, "/") {
		if element == "" || element == "." {
			continue
		}
		if entry.Dir == nil {
			return Entry{}, fs.ErrNotExist
		}
		var ok bool
		entry, ok = entry.Dir.Entry(element)
		if !ok {
			return Entry{}, fs.ErrNotExist
		}
	}
	return entry, nil
}

// Entry returns what the folder holds under a name, or failing that, under the
// name in another case.
func (d *Dir) Entry(name string) (Entry, bool) {
	byName := d.list().byName
	entry, ok := byName[name]
	if !ok {
		entry, ok = byName[fold(name)]
	}
	return entry, ok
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

// Stem returns the last element of a path, without its extension.
func Stem(name string) string {
	base := path.Base(name)
	return strings.TrimSuffix(base, path.Ext(base))
}

// fold makes names equal that differ in case, or in how accents are encoded,
// as they do between a Mac's disk and a spreadsheet.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }
