package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

// A Finished is a site as a build left it, locked so that no other changes it.
type Finished struct {
	Base  address.Base
	Files []File // all that belongs on a host, with the state that should outlive this machine

	site *Site
}

// A File is one file of a finished site.
type File struct {
	Path   string // in the site
	Source string // on this machine
	Size   int64
	Stamp  digest.Sum // changes whenever the file may have
}

// OpenFinished refuses a folder in which no build has finished, or which has
// lost files since. The site must be closed.
func OpenFinished(dir string) (*Finished, error) {
	s := &Site{dir: dir}
	if !Exists(dir) {
		return nil, s.unfinished("gen has built nothing there")
	}
	if err := s.claim(); err != nil {
		return nil, plain(err)
	}
	f := &Finished{site: s}
	if err := f.load(); err != nil {
		s.Close()
		return nil, plain(err)
	}
	return f, nil
}

// Close unlocks the site.
func (f *Finished) Close() { f.site.Close() }

func (s *Site) unfinished(why string) error {
	return fmt.Errorf("%s is not a finished site: %s; run gen build, or name the site with -o", s.dir, why)
}

// plain words a finding for a caller that reports only errors.
func plain(err error) error {
	if f, ok := errors.AsType[finding.Finding](err); ok {
		return errors.New(f.Advice())
	}
	return err
}

func (f *Finished) load() error {
	s, missing := f.site, map[string]bool{}
	err := s.readState(indexName, func(_ digest.Sum, value string) {
		_, name, _ := strings.Cut(value, " ")
		missing[name] = true
	})
	if newerState.Raised(err) {
		return err
	}
	base, ok := address.BaseOf(os.DirFS(s.dir))
	if err != nil || !ok {
		return s.unfinished("no whole build has ended there")
	}
	f.Base = base
	if err := f.list(); err != nil {
		return err
	}
	for _, file := range f.Files {
		delete(missing, file.Path)
	}
	for name := range missing {
		if !exists(s.path(name)) {
			return s.unfinished(fmt.Sprintf("it has lost %q", name))
		}
	}
	return nil
}

func (f *Finished) list() error {
	dir, err := filepath.Abs(f.site.dir)
	if err != nil {
		return err
	}
	add := func(name string) (err error) {
		file := File{Path: name, Source: filepath.Join(dir, filepath.FromSlash(name))}
		file.Stamp, file.Size, err = Stamp("published", file.Source)
		if err == nil {
			f.Files = append(f.Files, file)
		}
		return err
	}
	for _, name := range lasting {
		if err := add(path.Join(folder.SiteMark, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case isReserved(name) && e.IsDir():
			return fs.SkipDir
		case isReserved(name), e.IsDir(), e.Name() == ".DS_Store":
			return nil
		case !e.Type().IsRegular():
			return f.site.unfinished(fmt.Sprintf("%q is not a file that gen made", name))
		}
		return add(name)
	})
}

// RestoreState gives the site in dir, which may be new, the state of a published
// copy, and reports whether that has any. The function returns a file of the
// copy, or [fs.ErrNotExist]. The site is unfinished until it is next built.
func RestoreState(dir string, fetch func(path string) ([]byte, error)) (bool, error) {
	s, tables := &Site{dir: dir}, map[string]map[digest.Sum]string{}
	if err := s.claim(); err != nil {
		return false, plain(err)
	}
	defer s.Close()
	for _, name := range lasting {
		data, err := fetch(path.Join(folder.SiteMark, name))
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return false, err
		}
		tables[name] = map[digest.Sum]string{}
		if err := s.parseState(name, string(data), func(key digest.Sum, value string) { tables[name][key] = value }); err != nil {
			return false, fmt.Errorf("the published %s is damaged, or is of a later gen; nothing was restored", name)
		}
	}
	if tables[stampsName] == nil {
		return false, nil
	}
	s.created = nil
	if err := errors.Join(s.prepare(false), removeIfExists(s.statePath(indexName))); err != nil {
		return false, err
	}
	for _, name := range lasting {
		if err := s.stageState(name, tableLines(tables[name])); err != nil {
			return false, err
		}
		if err := os.Rename(s.stagedState(name), s.statePath(name)); err != nil {
			return false, err
		}
	}
	return true, os.Remove(s.statePath(stageName))
}
