package output

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
)

// A scanner lists what the folder really holds. The state is believed about a
// file only if the file has not been touched since the state was written, so
// sweeping never depends on state and a changed or lost file is made again.
// The exception is a file that was written over in place, in a folder that vouchFor passes.
type scanner struct {
	site    *Site
	index   listing // each entry is changed only by the worker that lists its folder
	written time.Time

	group  errgroup.Group
	mu     sync.Mutex
	others []held // what the index lacks
}

func (s *Site) scan() error {
	s.present, s.foreign = nil, nil
	index, written := s.loadIndex()
	if s.verify {
		written = time.Time{} // so no file is believed
	}
	whole := false // an index of the first release lists only some files
	for h := range index.all() {
		whole, h.lost = whole || h.key == unkeyed, true
	}
	sc := &scanner{site: s, index: index, written: written}
	sc.group.SetLimit(max(1, runtime.GOMAXPROCS(0)/2)) // the content is being read meanwhile
	sc.group.Go(func() error { return sc.list("") })
	if err := sc.group.Wait(); err != nil {
		return err
	}
	s.indexed = !written.IsZero()
	index.deleteFunc(func(h held) bool {
		s.indexed = s.indexed && !h.lost && !h.key.IsZero()
		return h.lost
	})
	s.foreign = map[string]bool{}
	for _, e := range sc.others {
		if whole && e.size != notFile && !isBundle(parent(e.path)) {
			s.foreign[e.path] = true
		}
	}
	index.add(sc.others)
	s.present = index
	return nil
}

func (sc *scanner) list(dir string) error {
	folders, err := sc.listFiles(dir)
	if err != nil {
		return err
	}
	return sc.descend(folders)
}

// listFiles notes the files in a folder, and returns the folders in it.
func (sc *scanner) listFiles(dir string) (folders []string, err error) {
	opened, err := os.Open(sc.site.path(dir))
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	names, err := readNames(opened, isBundle(dir))
	if err != nil {
		return nil, err
	}
	if isBundle(dir) || dir != "" && len(names) == 0 {
		sc.add(dir, fileStat{size: notFile})
	}
	if sc.vouchFor(dir, opened, names) {
		return nil, nil
	}
	for _, name := range names {
		path := strings.TrimPrefix(dir+"/"+name, "/")
		switch stat, err := statIn(opened, name); {
		case dir == "" && isReserved(name), errors.Is(err, fs.ErrNotExist):
		case err != nil:
			return nil, err
		case stat.folder:
			folders = append(folders, path)
		default:
			sc.add(path, stat)
		}
	}
	return folders, nil
}

// manyFiles are those of a long book's pages.
const manyFiles = 128

// vouchFor takes one look at a work's folder of many files, as is done for a picture's tiles, and
// reports whether that was enough: it has the names in the index, and no file has been put there since.
func (sc *scanner) vouchFor(dir string, opened *os.File, names []string) bool {
	if len(names) < manyFiles || !strings.HasPrefix(dir, address.Works) {
		return false
	}
	info, err := opened.Stat()
	if err != nil || changeTime(info) == 0 || time.Unix(0, changeTime(info)).After(sc.written) {
		return false
	}
	slices.Sort(names)
	known := sc.index[dir]
	if !slices.EqualFunc(known, names, func(h held, name string) bool { return h.path[len(dir)+1:] == name }) {
		return false
	}
	for i := range known {
		known[i].lost = false
	}
	return true
}

// readNames leaves out the folders of a bundle, which are tiles.
func readNames(dir *os.File, bundle bool) (names []string, err error) {
	if !bundle {
		return dir.Readdirnames(0)
	}
	entries, err := dir.ReadDir(0)
	for _, e := range slices.DeleteFunc(entries, fs.DirEntry.IsDir) {
		names = append(names, e.Name())
	}
	return names, err
}

// descend lists folders, sharing them with any worker that is free.
func (sc *scanner) descend(folders []string) error {
	const fewest = 16 // that are worth a goroutine
	for len(folders) > 0 {
		if half := folders[len(folders)/2:]; len(half) >= fewest && sc.group.TryGo(func() error { return sc.descend(half) }) {
			folders = folders[:len(folders)/2]
		}
		if err := sc.list(folders[0]); err != nil {
			return err
		}
		folders = folders[1:]
	}
	return nil
}

// add notes a file, and forgets its key if it has changed since the index was written.
func (sc *scanner) add(path string, stat fileStat) {
	if h := sc.index.find(path); h != nil {
		h.lost = false
		if h.size != stat.size || stat.modified.After(sc.written) {
			h.key, h.size = digest.Sum{}, stat.size
		}
		return
	}
	sc.mu.Lock()
	defer sc.mu.Unlock()
	sc.others = append(sc.others, held{entry: entry{path: path, size: stat.size}})
}

// A fileStat is what a scan needs to know of a file.
type fileStat struct {
	size     int64 // or notFile
	modified time.Time
	folder   bool
}

func lstatIn(dir *os.File, name string) (fileStat, error) {
	info, err := os.Lstat(filepath.Join(dir.Name(), name))
	if err != nil || !info.Mode().IsRegular() {
		return fileStat{size: notFile, folder: err == nil && info.IsDir()}, err
	}
	return fileStat{size: info.Size(), modified: info.ModTime()}, nil
}
