package output

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// salted mixes a key with the salt. Both are digests already, so this does as
// well as another would.
func (u *Update) salted(key digest.Sum) digest.Sum {
	if !key.IsZero() {
		for i := range key {
			key[i] ^= u.salt[i]
		}
	}
	return key
}

// Put implements [Sink].
func (u *Update) Put(path string, key digest.Sum, render Render) {
	u.add(path, u.salted(key), func(j *job, s *scratch) error {
		s.buffer.Reset()
		if err := render(&s.buffer); err != nil {
			return err
		}
		return u.stageContent(j, s, s.buffer.Bytes())
	})
}

// Write implements [Sink].
func (u *Update) Write(path string, key digest.Sum, content []byte) {
	if j := u.want(path, u.salted(key), func(j *job, s *scratch) error { return u.stageContent(j, s, content) }); j != nil {
		u.await(j)
	}
}

// Keep implements [Sink].
func (u *Update) Keep(path string, key digest.Sum) bool {
	key = u.salted(key)
	if !u.site.present.find(path).madeUnder(key) {
		return false
	}
	u.want(path, key, nil)
	return true
}

// stageContent stages a job's file, unless the site's is the same.
func (u *Update) stageContent(j *job, s *scratch, content []byte) error {
	j.sum = quickSum(content)
	if j.size == int64(len(content)) {
		if old, err := os.ReadFile(u.site.path(j.path)); err == nil && bytes.Equal(old, content) {
			return nil
		}
	}
	j.size = int64(len(content))
	return u.stage(j, s, func(name string) error { return writeFile(name, content) })
}

// Stream implements [Sink].
func (u *Update) Stream(path string, key digest.Sum, write func(io.Writer) error) {
	u.add(path, u.salted(key), func(j *job, s *scratch) error {
		return u.stage(j, s, func(name string) error {
			file, err := os.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o644)
			if err != nil {
				return err
			}
			err = write(file)
			size, seekErr := file.Seek(0, io.SeekCurrent)
			j.staged = j.size != size || !sameContent(u.site.path(path), io.NewSectionReader(file, 0, size))
			j.size = size
			if err := errors.Join(err, seekErr, file.Close()); err != nil || j.staged {
				return err
			}
			return os.Remove(name)
		})
	})
}

// sameContent reports whether a file can be read, and holds what content does.
func sameContent(name string, content io.Reader) bool {
	file, err := os.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	var ours, theirs [64 << 10]byte
	for {
		n, _ := io.ReadFull(content, ours[:])
		m, err := io.ReadFull(file, theirs[:])
		if !bytes.Equal(ours[:n], theirs[:m]) {
			return false
		} else if err != nil {
			return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		}
	}
}

// stage has write create the job's file in the stage.
func (u *Update) stage(j *job, s *scratch, write func(name string) error) error {
	if !filepath.IsLocal(j.path) {
		return fmt.Errorf("%q cannot be the name of a file in the site", j.path)
	}
	j.staged = true
	name := u.staged(j.path)
	if dir, _ := filepath.Split(name); dir != s.folder {
		// Nearly always the folder above is there, and MkdirAll would look first.
		if err := os.Mkdir(dir, 0o755); err != nil && !errors.Is(err, fs.ErrExist) {
			if err := os.MkdirAll(dir, 0o755); err != nil {
				return err
			}
		}
		s.folder = dir
	}
	return write(name)
}

func (u *Update) staged(path string) string { return u.stageDir + filepath.FromSlash(path) }
