package output

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

// ChangedSource is raised when a file of the content changes or vanishes while it is being published.
var ChangedSource = finding.Error("changed-source", "build again once the content is complete")

// Stamp returns a key for what is noted on some topic about a file on this
// machine. The key changes whenever the file may have.
func Stamp(topic, source string) (key digest.Sum, size int64, err error) {
	info, err := os.Stat(source)
	if err != nil {
		return key, 0, err
	}
	return digest.Of(topic, source, strconv.FormatInt(info.Size(), 10),
		strconv.FormatInt(info.ModTime().UnixNano(), 10), strconv.FormatInt(changeTime(info), 10)), info.Size(), nil
}

// Checksum implements [Store].
func (u *Update) Checksum(source string) (Checksum, error) {
	key, size, err := Stamp("checksum", source)
	if err != nil {
		return Checksum{}, err
	}
	sum, err := u.Recall(key, func() (string, error) { return HashFile(source) })
	return Checksum{sum, size}, err
}

// Fingerprint implements [Store].
func (u *Update) Fingerprint(source string) (string, error) {
	key, _, err := Stamp("fingerprint", source)
	if err != nil {
		return "", err
	}
	return u.Recall(key, func() (string, error) {
		file, err := os.Open(source)
		if err != nil {
			return "", err
		}
		defer file.Close()
		sum, err := digest.Quick(file)
		return sum.String(), err
	})
}

// HashFile returns the SHA-256 of a file, in hexadecimal.
func HashFile(name string) (string, error) {
	file, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// Recall implements [Store].
func (u *Update) Recall(key digest.Sum, compute func() (string, error)) (string, error) {
	u.mu.Lock()
	note, known := u.next.notes[key] // many records may name one file
	u.mu.Unlock()
	if !known {
		note, known = u.site.state.notes[key]
	}
	if !known {
		var err error
		note, err = compute()
		if err != nil {
			return "", err
		}
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	u.next.notes[key] = note
	return note, nil
}

// IsDryRun implements [Store].
func (u *Update) IsDryRun() bool { return false }

// Abort implements [Store].
func (u *Update) Abort(err error) { u.fail(err) }

// Copy implements [Store].
func (u *Update) Copy(path, source string, sum Checksum) {
	u.add(path, digest.Of(sum.SHA256), func(j *job, s *scratch) error {
		if j.size == sum.Size {
			if old, err := HashFile(u.site.path(path)); err == nil && old == sum.SHA256 {
				return nil
			}
		}
		j.size = sum.Size
		return u.stage(j, s, func(name string) error {
			// A file of a bundle never changes, so it can be shared. A file
			// of the content must not be: editing it would edit the site.
			if folder.Within(u.site.dir, source) && os.Link(source, name) == nil {
				return nil
			}
			return copyFile(name, source, sum.Size)
		})
	})
}

func copyFile(name, source string, size int64) error {
	from, err := os.Open(source)
	if err != nil {
		return ChangedSource.At(finding.Place{}, "%v", err)
	}
	defer from.Close()
	to, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	n, err := io.Copy(to, from)
	if err == nil && n != size {
		err = ChangedSource.At(finding.Place{}, "%s changed while it was being copied", source)
	}
	return errors.Join(err, to.Close())
}

// Bundle implements [Store].
func (u *Update) Bundle(path string, b Bundle) (string, error) {
	if !isBundle(path) {
		return "", fmt.Errorf("%q cannot be the name of a bundle", path)
	}
	dir := u.site.path(path)
	isNew := u.site.present.find(path) == nil || !b.Complete(dir)
	if isNew {
		dir = u.ready(path)
		if !b.Complete(dir) {
			if err := u.fill(dir, b); err != nil {
				return "", err
			}
		}
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	u.bundles[path] = isNew
	return dir, nil
}

func (u *Update) ready(path string) string { return u.site.statePath(readyName + "/" + path) }

// fill makes a bundle in the stage and then moves it to dir, so that a bundle
// in the ready folder is always whole.
func (u *Update) fill(dir string, b Bundle) error {
	unfinished := u.site.statePath(stageName + "/" + filepath.Base(dir))
	if err := errors.Join(os.RemoveAll(dir), os.MkdirAll(filepath.Dir(dir), 0o755), os.Mkdir(unfinished, 0o755)); err != nil {
		return u.site.failure(err)
	}
	if err := b.Fill(unfinished); err != nil {
		return err
	}
	if err := os.Rename(unfinished, dir); err != nil {
		return u.site.failure(err)
	}
	return nil
}
