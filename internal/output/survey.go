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
	vouched int // how many of those the index is right about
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
	s.present, s.indexed = v.present, index != nil && v.vouched == len(index)
	return nil
}

func (v *survey) list(dir string) error {
	listings, err := listFolder(v.site.path(dir))
	if err != nil {
		return err
	}
	bundle := isBundle(dir)
	if bundle || dir != "" && len(listings) == 0 {
		v.add(dir, listing{kind: fs.ModeDir})
	}
	var folders []string
	for _, l := range listings {
		switch name := strings.TrimPrefix(dir+"/"+l.name, "/"); {
		case dir == "" && spared(name), bundle && l.kind.IsDir():
		case l.kind.IsDir():
			folders = append(folders, name)
		default:
			v.add(name, l)
		}
	}
	return v.descend(folders)
}

// descend lists folders, sharing them with any surveyor that is free.
func (v *survey) descend(folders []string) error {
	const fewest = 16 // that are worth a goroutine
	for len(folders) > 0 {
		if half := folders[len(folders)/2:]; len(half) >= fewest && v.group.TryGo(func() error { return v.descend(half) }) {
			folders = folders[:len(folders)/2]
		}
		if err := v.list(folders[0]); err != nil {
			return err
		}
		folders = folders[1:]
	}
	return nil
}

func (v *survey) add(name string, l listing) {
	e := v.index[name]
	if !l.kind.IsRegular() {
		e = entry{size: notFile}
	} else if e.size != l.size || l.modified.After(v.written) {
		e = entry{size: l.size}
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.present[name] = e; !e.key.IsZero() {
		v.vouched++
	}
}

// A listing is one entry of a folder.
type listing struct {
	name     string
	kind     fs.FileMode // a directory, regular or neither
	size     int64       // these two are known of a regular file
	modified time.Time
}

func listPortably(dir string) ([]listing, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	list := make([]listing, len(entries))
	for i, e := range entries {
		if list[i] = (listing{name: e.Name(), kind: e.Type()}); e.Type().IsRegular() {
			info, err := e.Info()
			if err != nil {
				return nil, err
			}
			list[i].size, list[i].modified = info.Size(), info.ModTime()
		} else if !e.IsDir() {
			list[i].kind = fs.ModeIrregular
		}
	}
	return list, nil
}
