package output

import (
	"maps"
	"slices"
)

// A Checkpoint is what an update had been given at one moment. Once that update
// is committed, the next can start from there instead of from nothing.
type Checkpoint struct {
	files, bundles []string
	state          state
}

// Checkpoint returns what has been added so far.
func (u *Update) Checkpoint() *Checkpoint {
	files := u.Paths()
	u.mu.Lock()
	defer u.mu.Unlock()
	return &Checkpoint{files, slices.Collect(maps.Keys(u.bundles)), u.next.clone()}
}

// Restore keeps all that was added before a checkpoint of the last committed
// update. It must come first. If the site has lost any of it, nothing is kept
// and the result is false.
func (u *Update) Restore(c *Checkpoint) bool {
	present := u.site.present
	lost := func(path string) bool { return present.find(path) == nil }
	if u.scanned || slices.ContainsFunc(c.files, lost) || slices.ContainsFunc(c.bundles, lost) {
		return false
	}
	for _, path := range c.files {
		u.keep(present.find(path))
	}
	for _, path := range c.bundles {
		u.bundles[path] = false
	}
	u.next = c.state.clone()
	return true
}

func (s state) clone() state {
	return state{maps.Clone(s.stamps), maps.Clone(s.history), maps.Clone(s.notes)}
}
