// Package folder is the one way to the user's content. It lists the files
// there, finds the ones that records name, and lets no path or link lead out.
package folder

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/finding"
)

// The folders of the content that hold no records.
const (
	Docs      = "docs"
	Static    = "static"
	Templates = "templates"
)

// SiteMark is the entry by which a folder is known as a site that gen made.
// Such a folder is never content.
const SiteMark = ".gen"

var (
	// Unreadable is raised when a file or folder of the content cannot be read.
	Unreadable = finding.Error("unreadable-file", "check that it exists and that you may read it")

	// outside is raised when a symbolic link leads out of the content folder or nowhere.
	outside = finding.Warning("outside-symlink", "put the file itself in the content, or name its folder under files in site.yaml")
)

// A Folder is a tree of files as it stood when each part was first looked at.
// It is safe for concurrent use.
type Folder struct {
	root *Dir
	walk func() ([]*File, finding.List)
	stem func() map[string][]*File // by folded name without extension
}

// Open returns the folder at a path on this machine. Nothing is listed yet.
func Open(dir string) (*Folder, error) {
	resolved, err := Resolve(dir)
	if err != nil {
		return nil, err
	}
	f := &Folder{}
	f.root = &Dir{Name: ".", Path: resolved, Top: resolved}
	f.root.list = sync.OnceValue(f.root.read)
	f.walk = sync.OnceValues(func() (files []*File, found finding.List) {
		f.root.collect(&files, &found)
		return files, found
	})
	f.stem = sync.OnceValue(f.indexStems)
	return f, nil
}

// Resolve returns the absolute path of an existing file, without links.
func Resolve(name string) (string, error) {
	absolute, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(absolute)
}

// Within reports whether the resolved path name is dir or lies under it.
func Within(dir, name string) bool {
	relative, err := filepath.Rel(dir, name)
	return err == nil && filepath.IsLocal(relative)
}

// Path returns where the folder is on this machine.
func (f *Folder) Path() string { return f.root.Path }

// Root returns the top of the tree.
func (f *Folder) Root() *Dir { return f.root }

// Files returns every file in natural order, folder by folder, and what stood
// in the way. Linked folders are not entered: their files are found where they are.
func (f *Folder) Files() ([]*File, finding.List) { return f.walk() }

// A Dir is one folder in the tree.
type Dir struct {
	Name string // slash-separated, from the top; "." for the top itself
	Path string // on this machine, with links resolved
	Top  string // the Path of the top of the tree

	Parent *Dir // nil for the top

	list func() *listing
}

type listing struct {
	files  []*File
	dirs   []*Dir
	byName map[string]Entry // by exact name, and by folded name where that is free
	found  finding.List
}

// An Entry is a file or a folder.
type Entry struct {
	File *File
	Dir  *Dir
}

// Name returns the name of the file or folder, from the top.
func (e Entry) Name() string {
	if e.File != nil {
		return e.File.Name
	}
	return e.Dir.Name
}

// Files returns the files directly in the folder, in natural order.
func (d *Dir) Files() []*File { return d.list().files }

// Dirs returns the folders directly in the folder, in natural order. Links are not
// among them, since one may lead round in a circle.
func (d *Dir) Dirs() []*Dir { return d.list().dirs }

// Walk returns the files in and under the folder, as [Folder.Files] does.
func (d *Dir) Walk() []*File {
	var files []*File
	d.collect(&files, new(finding.List))
	return files
}

func (d *Dir) collect(files *[]*File, found *finding.List) {
	list := d.list()
	*files = append(*files, list.files...)
	found.Add(list.found...)
	parallel.Map(list.dirs, (*Dir).Files) // lists them side by side
	for _, dir := range list.dirs {
		dir.collect(files, found)
	}
}

func (d *Dir) read() *listing {
	entries, err := readDir(d.Path)
	list := &listing{byName: make(map[string]Entry, len(entries))}
	if err != nil {
		list.found.Add(Unreadable.At(finding.Place{File: d.Name}, "the folder cannot be read: %v", cause(err)))
	}
	if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == SiteMark }) {
		return list
	}
	for _, e := range entries {
		if Overlooked(d.Name, e.Name()) {
			continue
		}
		if err := d.enter(list, e); err != nil {
			list.found.Add(outside.At(finding.Place{File: path.Join(d.Name, e.Name())}, "the link is not followed: %v", err))
		}
	}
	return list
}

// readDir is [os.ReadDir] in natural order.
func readDir(name string) ([]fs.DirEntry, error) {
	dir, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	entries, err := dir.ReadDir(-1)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return natural.Compare(a.Name(), b.Name()) })
	return entries, err
}

func (d *Dir) enter(list *listing, e fs.DirEntry) error {
	// Join would clean what is clean already, for each of very many files.
	const separator = string(filepath.Separator)
	name, osPath, mode := strings.TrimPrefix(d.Name+"/"+e.Name(), "./"), strings.TrimSuffix(d.Path, separator)+separator+e.Name(), e.Type()
	linked := mode&fs.ModeSymlink != 0
	if linked {
		var err error
		if osPath, mode, err = d.follow(osPath); err != nil {
			return err
		}
	}
	var entry Entry
	switch {
	case mode.IsDir():
		entry.Dir = &Dir{Name: name, Path: osPath, Top: d.Top, Parent: d}
		entry.Dir.list = sync.OnceValue(entry.Dir.read)
		if !linked {
			list.dirs = append(list.dirs, entry.Dir)
		}
	case mode.IsRegular():
		entry.File = &File{Name: name, Path: osPath, Dir: d}
		list.files = append(list.files, entry.File)
	default:
		return nil // reading a pipe or a device might never end
	}
	list.byName[e.Name()] = entry
	if folded := fold(e.Name()); folded != e.Name() && list.byName[folded] == (Entry{}) {
		list.byName[folded] = entry
	}
	return nil
}

func (d *Dir) follow(link string) (string, fs.FileMode, error) {
	target, err := filepath.EvalSymlinks(link)
	if err != nil {
		return "", 0, errors.New("it leads nowhere")
	}
	if !Within(d.Top, target) {
		return "", 0, ErrOutside
	}
	info, err := os.Stat(target)
	if err != nil {
		return "", 0, cause(err)
	}
	return target, info.Mode(), nil
}

// cause strips the path from a file system error: findings give their own.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Reserved reports whether a file is under one of the folders that hold no records.
func Reserved(name string) bool {
	top, _, nested := strings.Cut(name, "/")
	return nested && (top == Docs || top == Static || top == Templates)
}
