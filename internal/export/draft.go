package export

import (
	"cmp"
	"context"
	"crypto"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

// A Draft is an export that is still being written. It is kept in a hidden
// folder, and takes its place only when it is whole. After a file fails it takes
// no more, and [Write] returns that error, so a format need not check each one.
type Draft struct {
	Hashes []crypto.Hash // the checksums to take of each file

	ctx     context.Context
	dir     string
	written []Written
	copies  map[string]*catalog.File // by the path of each copy
	hidden  []string                 // the names of the files that are not read back
	err     error
}

// Written is one file of a draft.
type Written struct {
	Name string // slash-separated, from the top of the export
	Size int64
	Sums map[crypto.Hash]string // in hexadecimal
}

// Write exports a selection into a folder that is new or empty, and lies
// neither in a site nor in one of the content's folders. It reads the export back
// to find what it lacks. After an error, all is as it was.
func Write(ctx context.Context, s *Selection, format Format, dir string, content []string, load Loader) (found finding.List, err error) {
	dir, absent, err := destination(dir, content)
	if err != nil {
		return nil, err
	}
	defer func() {
		for i := 0; err != nil && i < len(absent); i++ {
			os.Remove(absent[i]) // which fails if another has put something there
		}
	}()
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return nil, err
	}
	d := &Draft{ctx: ctx, copies: map[string]*catalog.File{}}
	d.dir, err = os.MkdirTemp(dir, ".unfinished-export-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(d.dir)
	found, err = format(s, d)
	if err := cmp.Or(err, d.err); err != nil {
		return nil, err
	}
	found = slices.Concat(found, s.losses(d, load), s.notices())
	if err := cmp.Or(ctx.Err(), d.unhide()); err != nil {
		return nil, err
	}
	return found, d.moveTo(dir)
}

// destination returns where a folder is, without links, and the folders that
// have to be made for it, deepest first.
func destination(typed string, content []string) (dir string, absent []string, err error) {
	dir, err = resolve(typed)
	if err != nil {
		return "", nil, err
	}
	for _, input := range content {
		if folder.Within(input, dir) {
			return "", nil, fmt.Errorf("%s is inside the content, which is never written to; choose a folder outside it", typed)
		}
	}
	for above, below := dir, ""; above != below; above, below = filepath.Dir(above), above {
		if _, err := os.Lstat(filepath.Join(above, folder.SiteMark)); err == nil {
			return "", nil, fmt.Errorf("%s is inside a site (%s), and an export holds restricted material; choose a folder outside it", typed, above)
		}
		if _, err := os.Lstat(above); err != nil {
			absent = append(absent, above)
		}
	}
	entries, err := os.ReadDir(dir)
	switch {
	case len(entries) > 0:
		return "", nil, fmt.Errorf("%s already holds %s, and an export overwrites nothing; choose a new or empty folder", typed, entries[0].Name())
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return "", nil, err
	}
	return dir, absent, nil
}

// resolve is [folder.Resolve] for a path whose last folders may not exist yet.
func resolve(name string) (string, error) {
	resolved, err := folder.Resolve(name)
	if !errors.Is(err, fs.ErrNotExist) {
		return resolved, err
	}
	name = filepath.Clean(name)
	if _, err := os.Lstat(name); err == nil || filepath.Dir(name) == name {
		return "", fmt.Errorf("%s leads nowhere", name)
	}
	parent, err := resolve(filepath.Dir(name))
	return filepath.Join(parent, filepath.Base(name)), err
}

func (d *Draft) moveTo(dir string) error {
	entries, err := os.ReadDir(d.dir)
	if err != nil {
		return err
	}
	if present, err := os.ReadDir(dir); err != nil || len(present) > 1 {
		return errors.Join(fmt.Errorf("%s was changed while the export was being written", dir), err)
	}
	for i, entry := range entries {
		if err := os.Rename(filepath.Join(d.dir, entry.Name()), filepath.Join(dir, entry.Name())); err != nil {
			for _, moved := range entries[:i] {
				os.RemoveAll(filepath.Join(dir, moved.Name()))
			}
			return err
		}
	}
	return nil
}

// Written returns the files so far, in the order that they were written.
func (d *Draft) Written() []Written { return d.written }

// Put writes a new file of the export, named with slashes.
func (d *Draft) Put(name string, write func(io.Writer) error) {
	if d.err == nil {
		d.err = d.put(name, d.path(name), write)
	}
}

// PutDuplicate is Put for a file that says what another does. It has a hidden
// name until the draft has been read back, so that only the other is parsed.
func (d *Draft) PutDuplicate(name string, write func(io.Writer) error) {
	if d.err == nil {
		d.hidden, d.err = append(d.hidden, name), d.put(name, d.hiddenPath(name), write)
	}
}

func (d *Draft) unhide() error {
	for _, name := range d.hidden {
		if err := os.Rename(d.hiddenPath(name), d.path(name)); err != nil {
			return err
		}
	}
	return nil
}

func (d *Draft) path(name string) string { return filepath.Join(d.dir, filepath.FromSlash(name)) }

func (d *Draft) hiddenPath(name string) string {
	dir, base := filepath.Split(d.path(name))
	return dir + "." + base
}

func (d *Draft) put(name, path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	size := &counter{ctx: d.ctx}
	writers, hashes := []io.Writer{size, file}, map[crypto.Hash]hash.Hash{}
	for _, algorithm := range d.Hashes {
		hashes[algorithm] = algorithm.New()
		writers = append(writers, hashes[algorithm])
	}
	err = write(io.MultiWriter(writers...))
	written := Written{Name: name, Size: size.bytes, Sums: map[crypto.Hash]string{}}
	for algorithm, h := range hashes {
		written.Sums[algorithm] = hex.EncodeToString(h.Sum(nil))
	}
	d.written = append(d.written, written)
	return errors.Join(err, file.Close())
}

// PutBytes is Put for a file that is in memory.
func (d *Draft) PutBytes(name string, data []byte) {
	d.Put(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// copy writes a file that is not on another host, and notes in it its size and any checksum.
func (d *Draft) copy(name string, file *catalog.File) {
	if file.Path == "" {
		d.PutBytes(name, file.Data)
	} else {
		d.Put(name, func(w io.Writer) error { return copyFrom(file.Path, w) })
	}
	if d.err == nil {
		copied := d.written[len(d.written)-1]
		file.Size, file.SHA256 = copied.Size, copied.Sums[crypto.SHA256]
		d.copies[d.path(name)] = file
	}
}

func copyFrom(path string, w io.Writer) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}

// A counter measures what is written, and lets a long copy be interrupted.
type counter struct {
	ctx   context.Context
	bytes int64
}

func (c *counter) Write(p []byte) (int, error) {
	c.bytes += int64(len(p))
	return len(p), c.ctx.Err()
}
