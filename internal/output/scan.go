package output

import (
	"io/fs"
	"os"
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

// scanWorkers is how many folders are listed at once. The work is waiting on the
// disk as much as computing, so it does not follow the number of cores.
const scanWorkers = 4

// A scanner lists what the folder really holds. The state is believed about a
// file only if the file has not been touched since the state was written, so
// sweeping never depends on state and a changed or lost file is made again.
type scanner struct {
	site    *Site
	index   map[string]entry
	written time.Time

	group   errgroup.Group
	mu      sync.Mutex
	present map[string]entry
	foreign map[string]bool
	indexed int // how many of those the index is right about
}

func (s *Site) scan() error {
	index, written := s.loadIndex()
	sc := &scanner{site: s, index: index, written: written, present: make(map[string]entry, len(index)), foreign: map[string]bool{}}
	sc.group.SetLimit(scanWorkers)
	sc.group.Go(func() error { return sc.list("") })
	if err := sc.group.Wait(); err != nil {
		s.present = nil
		return err
	}
	s.present, s.indexed = sc.present, index != nil && sc.indexed == len(index)
	s.foreign = nil
	for _, e := range index {
		if e.key == unkeyed { // or else it is an index of the first release, which lists only some files
			s.foreign = sc.foreign
			break
		}
	}
	return nil
}

func (sc *scanner) list(dir string) error {
	entries, err := os.ReadDir(sc.site.path(dir))
	if err != nil {
		return err
	}
	bundle := isBundle(dir)
	if bundle || dir != "" && len(entries) == 0 {
		sc.add(dir, entry{size: notFile})
	}
	var folders []string
	for _, e := range entries {
		switch name := strings.TrimPrefix(dir+"/"+e.Name(), "/"); {
		case dir == "" && isReserved(name), bundle && e.IsDir():
		case e.IsDir():
			folders = append(folders, name)
		case e.Type().IsRegular():
			info, err := e.Info()
			if err != nil {
				return err
			}
			sc.add(name, sc.fileEntry(name, info))
		default:
			sc.add(name, entry{size: notFile})
		}
	}
	return sc.descend(folders)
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

// fileEntry returns the index's entry for a file, unless the file has changed since.
func (sc *scanner) fileEntry(name string, info fs.FileInfo) entry {
	if e := sc.index[name]; e.size == info.Size() && !info.ModTime().After(sc.written) {
		return e
	}
	return entry{size: info.Size()}
}

func (sc *scanner) add(name string, e entry) {
	sc.mu.Lock()
	defer sc.mu.Unlock()
	sc.present[name] = e
	if !e.key.IsZero() {
		sc.indexed++
	} else if _, ours := sc.index[name]; !ours && e.size != notFile && !isBundle(parent(name)) {
		sc.foreign[name] = true
	}
}
