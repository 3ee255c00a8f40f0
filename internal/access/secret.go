package access

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/folder"
)

// Secret reports whether a file of the content is withheld, is a source of
// anything that is, or is a copy of either. A restricted file that is not to hand
// is known by its name alone. Secret is safe for concurrent use.
func (r *Report) Secret(file *folder.File) bool {
	switch whole, read := r.sources[file.Name]; {
	case r.publishes(file.Path):
		return false
	case r.concealed[file.Path]:
		return true
	case read:
		return !whole
	case r.elsewhere[strings.ToLower(file.Base())]:
		return true
	}
	r.measure.Do(func() { r.originals = r.measureOriginals(file.Dir.Top) })
	return r.originals.holds(file.Path)
}

// Cleared reports whether a file of the content is known to hold nothing but
// what is published: it is a public file, or the source of public records only.
func (r *Report) Cleared(file *folder.File) bool {
	return (r.publishes(file.Path) || r.sources[file.Name]) && !r.Secret(file)
}

func (r *Report) publishes(path string) bool {
	r.sort.Do(func() { slices.Sort(r.published) })
	_, found := slices.BinarySearch(r.published, path)
	return found
}

// An original is a secret file, or secret bytes that are held inside a source.
type original struct {
	path string
	data []byte
}

// originals are by size.
type originals map[int64][]original

func (all originals) add(path string) {
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		all[info.Size()] = append(all[info.Size()], original{path: path})
	}
}

// holds reports whether a file is one of the originals, or a copy of one.
func (all originals) holds(path string) bool {
	if len(all) == 0 {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.Size() > 0 && slices.ContainsFunc(all[info.Size()], func(o original) bool { return o.copiedAt(path) })
}

// measureOriginals returns all that is secret.
func (r *Report) measureOriginals(content string) originals {
	all := originals{}
	for path := range r.concealed {
		if !r.publishes(path) {
			all.add(path)
		}
	}
	for name, whole := range r.sources {
		if !whole {
			all.add(filepath.Join(content, filepath.FromSlash(name)))
		}
	}
	for _, data := range r.inline {
		all[int64(len(data))] = append(all[int64(len(data))], original{data: data})
	}
	return all
}

// copiedAt reports whether a file of the original's size has its bytes too. It
// stops at the first difference, since a library's scans are often all one size.
func (o original) copiedAt(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false // and so it cannot be published either
	}
	defer file.Close()
	var own io.Reader = bytes.NewReader(o.data)
	if o.path != "" {
		opened, err := os.Open(o.path)
		if err != nil {
			return true // in doubt
		}
		defer opened.Close()
		own = opened
	}
	var a, b [16 << 10]byte
	for {
		n, err := io.ReadFull(file, a[:])
		m, _ := io.ReadFull(own, b[:]) // a short read shows as a difference
		if same := bytes.Equal(a[:n], b[:m]); !same || err != nil {
			return same
		}
	}
}
