package output

import (
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

// scanWorkers is how many folders are listed at once. The work is waiting on the
// disk as much as computing, so it does not follow the number of cores.
const scanWorkers = 4

// A scanner lists what the folder really holds. The state is believed about a
// file only if the file has not been touched since the state was written, so
// sweeping never depends on state and a changed or lost file is made again.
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
	whole := false // an index of the first release lists only some files
	for h := range index.all() {
		whole, h.lost = whole || h.key == unkeyed, true
	}
	sc := &scanner{site: s, index: index, written: written}
	sc.group.SetLimit(scanWorkers)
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

// listFiles notes the files in a folder, and returns the folders in it. Those
// in a bundle are tiles, and are not looked at.
func (sc *scanner) listFiles(dir string) (folders []string, err error) {
	opened, err := os.Open(sc.site.path(dir))
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	entries, err := opened.ReadDir(0)
	if err != nil {
		return nil, err
	}
	bundle := isBundle(dir)
	if bundle || dir != "" && len(entries) == 0 {
		sc.add(dir, notFile, time.Time{})
	}
	for _, e := range entries {
		switch name := strings.TrimPrefix(dir+"/"+e.Name(), "/"); {
		case dir == "" && isReserved(name), e.IsDir() && bundle:
		case e.IsDir():
			folders = append(folders, name)
		case e.Type().IsRegular():
			size, modified, err := statIn(opened, e)
			if err != nil {
				return nil, err
			}
			sc.add(name, size, modified)
		default:
			sc.add(name, notFile, time.Time{})
		}
	}
	return folders, nil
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
	if h := sc.index.find(name); h != nil {
		h.lost = false
		if h.size != size || modified.After(sc.written) {
			h.entry = entry{path: h.path, size: size}
		}
		return
	}
	sc.mu.Lock()
	defer sc.mu.Unlock()
	sc.others = append(sc.others, held{entry: entry{path: name, size: size}})
}

func statEntry(e fs.DirEntry) (size int64, modified time.Time, err error) {
	info, err := e.Info()
	if err != nil {
		return 0, time.Time{}, err
	}
	return info.Size(), info.ModTime(), nil
}
