package watch

import (
	"slices"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
)

// How long things must stay unchanged before they are reported.
const (
	shortQuiet = 20 * time.Millisecond  // after what looks like a finished save
	longQuiet  = 300 * time.Millisecond // after what looks like half of one
	maxDelay   = 10 * time.Second       // a file that never stops growing must not hold up the rest
)

// A batch is the changes since the last report, by path.
type batch map[string]*change

type change struct {
	before, after stamp
	written       bool          // the system says so, whatever the stamps do
	growing       time.Duration // how long it has been seen to grow, by its own times
}

// note records a step in the life of a path, and reports whether it was one.
func (b batch) note(path string, before, after stamp, written bool) bool {
	if before == after && (!written || !after.exists) {
		return false
	}
	c, again := b[path]
	if !again {
		c = &change{before: before}
		b[path] = c
	}
	if again && before.size > 0 && after.size > before.size {
		c.growing += time.Duration(after.modified - before.modified).Abs()
	}
	c.after, c.written = after, c.written || written
	return true
}

// real is false for a file that came and went, as an editor's temporary one does.
func (c *change) real() bool { return c.before != c.after || c.written && c.after.exists }

func (b batch) paths() []string {
	var paths []string
	for path, c := range b {
		if c.real() {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// quietPeriod returns how long to wait for more. Programs that save a file often
// remove or empty it first, and media are copied in slowly. Any large file grows
// as it is saved, and the longer that has taken, the longer a pause may be.
func (b batch) quietPeriod() time.Duration {
	const patience = 10
	quiet := shortQuiet
	for path, c := range b {
		if !c.real() {
			continue
		}
		file := catalog.File{MediaType: catalog.MediaType(path)}
		if c.after.size == 0 || c.after.unsure || file.Kind() != catalog.KindRecord {
			return longQuiet
		}
		quiet = max(quiet, patience*min(c.growing, longQuiet/patience))
	}
	return quiet
}
