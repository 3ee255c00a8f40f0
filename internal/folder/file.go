package folder

import (
	"bytes"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/finding"
)

// headBytes is enough to tell a format by, even after a long comment.
const headBytes = 16 << 10

// A File is a regular file in the tree.
type File struct {
	Name string // slash-separated, from the top
	Path string // on this machine, with links resolved
	Dir  *Dir

	claimed atomic.Bool
}

// Base returns the file's name without its folders.
func (f *File) Base() string { return path.Base(f.Name) }

// HasExt reports whether the file has one of some extensions, which are in lower case.
func (f *File) HasExt(extensions ...string) bool {
	return slices.Contains(extensions, strings.ToLower(path.Ext(f.Name)))
}

// Place returns the file as the place of a finding.
func (f *File) Place() finding.Place { return finding.Place{File: f.Name} }

// Claim notes that something has made use of the file, so that it need not be
// reported as left out.
func (f *File) Claim() { f.claimed.Store(true) }

// Claimed reports whether Claim was called.
func (f *File) Claimed() bool { return f.claimed.Load() }

// Head returns the start of the file. Its errors are findings.
func (f *File) Head() ([]byte, error) { return f.read(headBytes, false) }

// Read returns the whole file, which may hold at most the given number of
// bytes. Its errors are findings.
func (f *File) Read(most int64) ([]byte, error) { return f.read(most, true) }

func (f *File) read(most int64, whole bool) ([]byte, error) {
	unreadable := func(err error) error {
		return Unreadable.At(f.Place(), "the file cannot be read: %v", cause(err))
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(err)
	}
	n := min(info.Size(), most)
	if whole && n < info.Size() {
		return nil, limit.Exceeded.At(f.Place(), "the file is larger than the limit of %d MB", most>>20)
	}
	if n > limit.TextBytes && endsInZeros(file, n) {
		return nil, Unreadable.At(f.Place(), "the file ends in nothing but zero bytes, as one does whose copying was cut short").Mend("copy or export it again")
	}
	data := make([]byte, n)
	if _, err := io.ReadFull(file, data); err != nil {
		return nil, unreadable(err)
	}
	return data, nil
}

// endsInZeros tells a large file that was never filled in, at less cost than reading it.
func endsInZeros(file io.ReaderAt, size int64) bool {
	tail := make([]byte, headBytes)
	_, err := file.ReadAt(tail, size-headBytes)
	return err == nil && bytes.Count(tail, []byte{0}) == len(tail)
}
