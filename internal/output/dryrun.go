package output

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"sync"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
)

// A DryRun is a Store that writes nothing. It makes a file only when that
// file is read, so it can tell what a site would hold at little cost.
type DryRun struct {
	today string
	mu    sync.Mutex
	files map[string]Render
	sizes map[string]int64 // of those that are copied or written, and so not made again
}

// NewDryRun returns an empty DryRun whose datestamps are all today.
func NewDryRun(today string) *DryRun {
	return &DryRun{today: today, files: map[string]Render{}, sizes: map[string]int64{}}
}

// Put implements [Sink].
func (r *DryRun) Put(path string, _ digest.Sum, render Render) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.files[path] == nil {
		r.files[path] = render
	}
}

// Stream implements [Sink].
func (r *DryRun) Stream(path string, key digest.Sum, write func(io.Writer) error) {
	r.Put(path, key, func(w *bytes.Buffer) error { return write(w) })
}

// Write implements [Sink], and keeps only the size.
func (r *DryRun) Write(path string, _ digest.Sum, content []byte) {
	r.putSized(path, int64(len(content)), func(*bytes.Buffer) error { return ErrNotMade })
}

func (r *DryRun) putSized(path string, size int64, render Render) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.files[path] == nil {
		r.files[path], r.sizes[path] = render, size
	}
}

// Keep implements [Sink]. A dry run holds nothing.
func (r *DryRun) Keep(string, digest.Sum) bool { return false }

func (r *DryRun) render(path string) Render {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.files[path]
}

// Has implements [Sink].
func (r *DryRun) Has(path string) bool { return r.render(path) != nil }

// Read implements [Sink].
func (r *DryRun) Read(path string) ([]byte, error) {
	render := r.render(path)
	if render == nil {
		return nil, fmt.Errorf("%s: %w", path, fs.ErrNotExist)
	}
	var content bytes.Buffer
	err := render(&content)
	return content.Bytes(), err
}

// Open implements [Sink].
func (r *DryRun) Open(path string) (io.ReadSeekCloser, error) {
	data, err := r.Read(path)
	return inMemory{bytes.NewReader(data)}, err
}

type inMemory struct{ *bytes.Reader }

func (inMemory) Close() error { return nil }

// Paths implements [Sink].
func (r *DryRun) Paths() []string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Collect(maps.Keys(r.files))
}

// Datestamp implements [Sink].
func (r *DryRun) Datestamp(string, digest.Sum) string { return r.today }

// FileDatestamps implements [Sink].
func (r *DryRun) FileDatestamps(_ string, paths ...string) []string {
	return slices.Repeat([]string{r.today}, len(paths))
}

// Past implements [Sink]. A dry run has none.
func (r *DryRun) Past() Past { return Past{Today: r.today, Site: embed.FS{}} }

// Remember implements [Sink].
func (r *DryRun) Remember(_, _ string) {}

// Sizes returns that of each file, by path, for which it makes those whose size is
// not known. Call it once everything has been added.
func (r *DryRun) Sizes() (map[string]int64, error) {
	paths := slices.DeleteFunc(r.Paths(), func(path string) bool {
		_, known := r.sizes[path]
		return known
	})
	sizes := maps.Clone(r.sizes)
	errs := parallel.Map(paths, func(path string) error {
		data, err := r.Read(path)
		r.mu.Lock()
		defer r.mu.Unlock()
		sizes[path] = int64(len(data))
		return err
	})
	return sizes, cmp.Or(errs...)
}

// Checksum implements [Store]. To spare reading every master, the sum is that
// of the file's path, which tells files apart just as well within one run.
func (r *DryRun) Checksum(source string) (Checksum, error) {
	info, err := os.Stat(source)
	if err != nil {
		return Checksum{}, err
	}
	sum := sha256.Sum256([]byte(source))
	return Checksum{hex.EncodeToString(sum[:]), info.Size()}, nil
}

// Fingerprint implements [Store], as Checksum does.
func (r *DryRun) Fingerprint(source string) (string, error) {
	sum, err := r.Checksum(source)
	return sum.SHA256, err
}

// IsDryRun implements [Store].
func (r *DryRun) IsDryRun() bool { return true }

// Abort implements [Store]. A dry run has no site to protect.
func (r *DryRun) Abort(error) {}

// Copy implements [Store].
func (r *DryRun) Copy(path, source string, sum Checksum) {
	r.putSized(path, sum.Size, func(w *bytes.Buffer) error {
		data, err := os.ReadFile(source)
		w.Write(data)
		return err
	})
}

// Bundle implements [Store], by returning [ErrNotMade].
func (r *DryRun) Bundle(string, Bundle) (string, error) { return "", ErrNotMade }

// Recall implements [Store].
func (r *DryRun) Recall(_ digest.Sum, compute func() (string, error)) (string, error) {
	return compute()
}
