package output

import (
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// An entry is one file or bundle of a site.
type entry struct {
	key  digest.Sum // under which it was made; zero if that is not known
	size int64      // notFile for a bundle, a link or an empty folder
}

const notFile = -1

// A held entry is one that is in the folder.
type held struct {
	entry
	seen   bool  // by the scan
	keptBy int32 // the number of the last update that wanted it as it is
}

// scanWorkers is how many folders are listed at once. The work is waiting on the
// disk as much as computing, so it does not follow the number of cores.
const scanWorkers = 4

// A scanner lists what the folder really holds. The state is believed about a
// file only if the file has not been touched since the state was written, so
// sweeping never depends on state and a changed or lost file is made again.
type scanner struct {
	site    *Site
	index   map[string]*held // each is changed only by the worker that lists its folder
	written time.Time

	group  errgroup.Group
	mu     sync.Mutex
	others map[string]int64 // the sizes of what the index lacks
}

func (s *Site) scan() error {
	s.present, s.foreign = nil, nil
	index, written := s.loadIndex()
	s.indexed = index != nil
	for _, h := range index {
		if h.key == unkeyed { // or else it is an index of the first release, which lists only some files
			s.foreign = map[string]bool{}
			break
		}
	}
	sc := &scanner{site: s, index: index, written: written, others: map[string]int64{}}
	sc.group.SetLimit(scanWorkers)
	sc.group.Go(func() error { return sc.list("") })
	if err := sc.group.Wait(); err != nil {
		return err
	}
	maps.DeleteFunc(index, func(_ string, h *held) bool {
		s.indexed = s.indexed && h.seen && !h.key.IsZero()
		return !h.seen
	})
	s.present = index
	if index == nil {
		s.present = map[string]*held{}
	}
	for name, size := range sc.others {
		s.present[name] = &held{entry: entry{size: size}}
		if s.foreign != nil && size != notFile && !isBundle(parent(name)) {
			s.foreign[name] = true
		}
	}
	return nil
}

func (sc *scanner) list(dir string) error {
	bundle := isBundle(dir)
	entries, err := readDir(sc.site.path(dir), bundle)
	if err != nil {
		return err
	}
	if bundle || dir != "" && len(entries) == 0 {
		sc.add(dir, notFile, time.Time{})
	}
	var folders []string
	for _, e := range entries {
		switch name := strings.TrimPrefix(dir+"/"+e.Name(), "/"); {
		case dir == "" && isReserved(name):
		case e.IsDir():
			folders = append(folders, name)
		case e.Mode().IsRegular():
			sc.add(name, e.Size(), e.ModTime())
		default:
			sc.add(name, notFile, time.Time{})
		}
	}
	return sc.descend(folders)
}

// readDir describes what a folder holds. The folders in a bundle are tiles, and are not looked at.
func readDir(name string, bundle bool) (infos []fs.FileInfo, err error) {
	dir, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	if !bundle {
		return dir.Readdir(0) // which spares the system walking the whole path of each
	}
	entries, err := dir.ReadDir(0)
	for _, e := range slices.DeleteFunc(entries, fs.DirEntry.IsDir) {
		info, err := e.Info()
		if err != nil {
			return nil, err
		}
		infos = append(infos, info)
	}
	return infos, err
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
func (sc *scanner) add(name string, size int64, modified time.Time) {
	if h := sc.index[name]; h != nil {
		h.seen = true
		if h.size != size || modified.After(sc.written) {
			h.entry = entry{size: size}
		}
		return
	}
	sc.mu.Lock()
	defer sc.mu.Unlock()
	sc.others[name] = size
}
