// Package watch says which files of the content have changed. The system's
// events only tell it where to look: what it reports comes from the disk.
package watch

import (
	"context"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// The least time between scans of everything. Large content is scanned less often.
const (
	pollInterval   = 250 * time.Millisecond
	safetyInterval = 5 * time.Second // when events seem to work
)

// Options adjust a Watcher.
type Options struct {
	Output   string      // the site's folder, which is never watched
	Poll     bool        // do without events
	Fallback func(error) // told why, if events fail and polling takes over
}

// A Watcher watches some folders. It is not safe for concurrent use.
type Watcher struct {
	options Options
	roots   []string
	queue   eventQueue
	events  *fsnotify.Watcher // nil when polling

	// Tests replace these.
	now       func() time.Time
	subscribe func(*scan) (*fsnotify.Watcher, error)

	scan    *scan
	due     time.Time // of the next scan
	pending batch
	day     string // of the last report
}

// New starts to watch some folders, which need not exist yet. The Watcher must be closed.
func New(roots []string, o Options) *Watcher {
	w := &Watcher{options: o, roots: roots, now: time.Now, pending: batch{}}
	w.queue.wake, w.queue.paths = make(chan struct{}, 1), map[string]fsnotify.Op{}
	w.subscribe = w.queue.subscribe
	w.day, w.scan = w.today(), newScan(w.roots, o.Output)
	w.listen()
	return w
}

// Close gives back what the system spends on events.
func (w *Watcher) Close() {
	if w.events != nil {
		_ = w.events.Close() // nothing was being written
		w.events = nil
	}
}

// Track changes the folders that are watched. The files of a new one count as
// added, since they may have changed after the caller read them.
func (w *Watcher) Track(roots []string) {
	if !slices.Equal(roots, w.roots) {
		w.roots = roots
		w.queue.markUnseen()
	}
}

// Wait returns the resolved paths that have been added, changed or removed since
// it last returned, once they stop changing. It also returns, with no path, when the
// date changes, since embargoes end and leases lapse. The error is the context's.
func (w *Watcher) Wait(ctx context.Context) ([]string, error) {
	for ctx.Err() == nil {
		if w.check(!time.Now().Before(w.due)) {
			w.debounce(ctx)
		}
		changed, today := w.pending.paths(), w.today()
		clear(w.pending)
		if len(changed) > 0 || today != w.day {
			w.day = today
			return changed, ctx.Err()
		}
		select {
		case <-ctx.Done():
		case <-w.queue.wake:
		case <-time.After(time.Until(w.due)):
		}
	}
	return nil, ctx.Err()
}

// today holds both the day of embargoes, which is local, and that of datestamps.
func (w *Watcher) today() string {
	now := w.now()
	return now.Format(time.DateOnly) + now.UTC().Format(time.DateOnly)
}

func (w *Watcher) debounce(ctx context.Context) {
	start := time.Now()
	for last := start; time.Since(last) < w.pending.quietPeriod() && time.Since(start) < maxDelay; {
		pause := shortQuiet
		if w.events == nil {
			pause = w.pending.quietPeriod() // each check is a scan
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		if w.check(w.events == nil) {
			last = time.Now()
		}
	}
}

// check follows up the events, and reports whether anything has changed. An event
// about a file costs one stat; a folder that has changed, a scan.
func (w *Watcher) check(everywhere bool) (changed bool) {
	events := w.queue.take()
	moved := events.overflow
	for path, op := range events.paths {
		if w.scan.ignores(path) {
			continue
		}
		before, after := w.scan.stamps[path], stampOf(path)
		if before.mode.IsDir() || after.mode.IsDir() {
			// Some systems report a write to a folder for each change in it, which
			// has an event of its own, and indexers touch attributes all the time.
			everywhere = everywhere || before != after || op.Has(fsnotify.Create)
			moved = moved || op.Has(fsnotify.Remove|fsnotify.Rename)
			continue
		}
		w.scan.stamps[path] = after
		if !after.exists {
			delete(w.scan.stamps, path)
		}
		changed = w.pending.note(path, before, after, op.Has(fsnotify.Write|fsnotify.Create)) || changed
	}
	if everywhere || moved || events.unseen {
		changed = w.rescan(moved) || changed
	}
	return changed
}

func (w *Watcher) rescan(moved bool) (changed bool) {
	start, old := time.Now(), w.scan
	w.scan = newScan(w.roots, w.options.Output)
	for path, after := range w.scan.stamps {
		if w.pending.note(path, old.stamps[path], after, false) {
			changed, moved = true, moved || after.mode.IsDir()
		}
	}
	for path, before := range old.stamps {
		if !w.scan.stamps[path].exists {
			changed = w.pending.note(path, before, stamp{}, false) || changed
		}
	}
	interval := max(safetyInterval, 100*time.Since(start))
	if w.events == nil || !w.scan.complete {
		interval = max(pollInterval, 5*time.Since(start))
	}
	w.due = time.Now().Add(interval)
	if moved {
		w.listen()
	}
	return changed
}

// listen starts afresh, since the events of a folder that has moved may come
// under its old name or not at all.
func (w *Watcher) listen() {
	w.Close()
	if w.options.Poll {
		return
	}
	var err error
	w.events, err = w.subscribe(w.scan)
	if err != nil {
		w.options.Poll = true
		w.options.Fallback(explain(err))
	}
	w.queue.markUnseen() // whatever happened since the scan
}
