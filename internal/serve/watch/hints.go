package watch

import (
	"errors"
	"io/fs"
	"iter"
	"sync"

	"github.com/fsnotify/fsnotify"
)

// hints gathers the system's events while the watcher is busy or a build runs.
type hints struct {
	wake chan struct{} // holds a token if there may be something to take

	mu    sync.Mutex
	paths map[string]fsnotify.Op
	lost  bool // some events never arrived
}

// subscribe asks for the events of some folders, until the result is closed.
func (h *hints) subscribe(folders iter.Seq[string]) (*fsnotify.Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	go h.gather(events)
	for dir := range folders {
		if err := events.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
			return nil, errors.Join(err, events.Close())
		}
	}
	return events, nil
}

func (h *hints) gather(events *fsnotify.Watcher) {
	for {
		select {
		case event, open := <-events.Events:
			if !open {
				return
			}
			h.note(func() { h.paths[event.Name] |= event.Op })
		case _, open := <-events.Errors:
			if !open {
				return
			}
			h.lose()
		}
	}
}

// lose notes that anything may have changed unseen.
func (h *hints) lose() { h.note(func() { h.lost = true }) }

func (h *hints) note(change func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	change()
	select {
	case h.wake <- struct{}{}:
	default:
	}
}

func (h *hints) take() (paths map[string]fsnotify.Op, lost bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	paths, lost = h.paths, h.lost
	h.paths, h.lost = map[string]fsnotify.Op{}, false
	return paths, lost
}
