package output

import (
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/digest"
)

// An entry is one file or bundle of a site.
type entry struct {
	key  digest.Sum // under which it was made; zero if that is not known
	size int64      // notFile for a bundle, a link or an empty folder
}

const notFile = -1

// surveyors is how many folders are listed at once. The work is waiting on the
// disk as much as computing, so it does not follow the number of cores.
const surveyors = 4

// A survey lists what the folder really holds. The state is believed about a
// file only if the file has not been touched since the state was written, so
// sweeping never depends on state and a changed or lost file is made again.
type survey struct {
	site    *Site
	index   map[string]entry
	written time.Time

	group   errgroup.Group
	mu      sync.Mutex
	present map[string]entry
}

func (s *Site) survey() error {
	index, written := s.loadIndex()
	v := &survey{site: s, index: index, written: written, present: make(map[string]entry, len(index))}
	v.group.SetLimit(surveyors)
	v.group.Go(func() error { return v.list("") })
	if err := v.group.Wait(); err != nil {
		s.present = nil
		return err
	}
	if s.present, s.indexed = v.present, len(index); index == nil {
		s.indexed = -1
	}
	return nil
}

func (v *survey) list(dir string) error {
	entries, err := os.ReadDir(v.site.path(dir))
	if err != nil {
		return err
	}
	bundle := isBundle(dir)
	if bundle || dir != "" && len(entries) == 0 {
		v.add(dir, entry{size: notFile})
	}
	for _, e := range entries {
		name := strings.TrimPrefix(dir+"/"+e.Name(), "/")
		switch {
		case dir == "" && spared(name), bundle && e.IsDir():
		case e.IsDir():
			err = v.descend(name)
		default:
			err = v.file(name, e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (v *survey) descend(dir string) error {
	if v.group.TryGo(func() error { return v.list(dir) }) {
		return nil
	}
	return v.list(dir)
}

func (v *survey) file(name string, e fs.DirEntry) error {
	info, err := e.Info()
	switch known := v.index[name]; {
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		v.add(name, entry{size: notFile})
	case known.size == info.Size() && !info.ModTime().After(v.written):
		v.add(name, known)
	default:
		v.add(name, entry{size: info.Size()})
	}
	return nil
}

func (v *survey) add(name string, e entry) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.present[name] = e
}
