package watch

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"time"

	"github.com/sammelband/sammelband/internal/folder"
)

// A stamp is what can be known of a file or folder without reading it.
type stamp struct {
	exists bool
	// unsure is set while a disk that counts in whole seconds could hide a
	// second change. Its clearing is itself a change, so none is missed.
	unsure   bool
	mode     fs.FileMode
	size     int64
	modified int64
	inode    uint64
}

// stampOf describes a link by its target, but never as a folder to be entered.
func stampOf(name string) stamp {
	info, err := os.Lstat(name)
	if err != nil {
		return stamp{}
	}
	s := stamp{exists: true, mode: info.Mode()}
	if s.mode&fs.ModeSymlink != 0 {
		if target, err := os.Stat(name); err == nil {
			info = target
		}
	}
	s.inode = inode(info)
	if !info.IsDir() {
		modified := info.ModTime()
		s.size, s.modified = info.Size(), modified.UnixNano()
		s.unsure = modified.Nanosecond() == 0 && time.Since(modified).Abs() < 2*time.Second
	}
	return s
}

// A scan is the state of all that is watched, by resolved path.
type scan struct {
	stamps   map[string]stamp
	folders  map[string]string // the name of each from the top of its root
	output   string
	complete bool // every root is there
}

func newScan(roots []string, output string) *scan {
	s := &scan{stamps: map[string]stamp{}, folders: map[string]string{}, complete: true}
	s.output, _ = folder.Resolve(output) // one that is absent need not be avoided
	for _, root := range roots {
		if resolved, err := folder.Resolve(root); err != nil {
			s.complete = false
		} else if !s.stamps[resolved].exists {
			s.add(resolved, ".")
		}
	}
	return s
}

func (s *scan) add(osPath, name string) {
	found := stampOf(osPath)
	if !found.exists || osPath == s.output {
		return
	}
	if found.mode.IsDir() {
		entries, _ := os.ReadDir(osPath) // the build reports a folder that cannot be read
		if slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == folder.SiteMark }) {
			return
		}
		s.folders[osPath] = name
		for _, e := range entries {
			if !folder.Overlooked(name, e.Name()) {
				s.add(filepath.Join(osPath, e.Name()), path.Join(name, e.Name()))
			}
		}
	}
	s.stamps[osPath] = found
}

// ignores reports whether a path is one that a scan leaves out.
func (s *scan) ignores(osPath string) bool {
	dir, watched := s.folders[filepath.Dir(osPath)]
	return osPath == s.output || watched && !s.stamps[osPath].exists && folder.Overlooked(dir, filepath.Base(osPath))
}
