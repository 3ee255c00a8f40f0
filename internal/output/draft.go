package output

import (
	"io/fs"
	"maps"
	"os"
	"slices"
)

// A Draft is the files that an update is changing, which can be read before it
// is committed. It is safe for concurrent use.
type Draft struct {
	update *Update
	jobs   map[string]*job
}

// Draft returns those of the files added so far whose keys have changed. It is
// nil if there are none, or if they may link to a bundle that is not in place.
func (u *Update) Draft() *Draft {
	u.mu.Lock()
	defer u.mu.Unlock()
	d := &Draft{u, map[string]*job{}}
	for _, j := range u.jobs {
		if j.key != unkeyed {
			d.jobs[j.path] = j
		}
	}
	if len(d.jobs) == 0 || slices.Contains(slices.Collect(maps.Values(u.bundles)), true) {
		return nil
	}
	return d
}

// Paths returns the files of the draft, in order.
func (d *Draft) Paths() []string { return slices.Sorted(maps.Keys(d.jobs)) }

// Has reports whether the draft, which may be nil, has a file.
func (d *Draft) Has(path string) bool { return d != nil && d.jobs[path] != nil }

// Open makes a file that the draft has, if that has not been done. It fails once
// the file has moved into the site, or the update has ended.
func (d *Draft) Open(path string) (fs.File, error) {
	name, err := d.update.whereIs(path, d.jobs[path])
	if err != nil {
		return nil, err
	}
	return os.Open(name)
}
