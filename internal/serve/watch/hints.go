package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"sync"
	"syscall"

	"github.com/fsnotify/fsnotify"
)

// mostOpenFiles leaves a build its share of those that a process may hold.
const mostOpenFiles = 5000

// hints gathers the system's events while the watcher is busy or a build runs.
type hints struct {
	wake chan struct{} // holds a token if there may be something to take

	mu sync.Mutex
	news
}

// news is what has been heard since it was last taken.
type news struct {
	paths    map[string]fsnotify.Op
	unseen   bool // anything may have changed
	overflow bool // events were dropped, perhaps those of a folder that lost its watch
}

// subscribe asks for the events of the folders in a scan, until the result is closed.
func (h *hints) subscribe(s *scan) (*fsnotify.Watcher, error) {
	if err := affordable(runtime.GOOS, len(s.stamps)); err != nil {
		return nil, err
	}
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	go h.gather(events)
	for dir := range s.folders {
		if err := events.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
			return nil, errors.Join(err, events.Close())
		}
	}
	return events, nil
}

// affordable refuses large content where kqueue would hold every file of it open.
func affordable(system string, files int) error {
	if files > mostOpenFiles && slices.Contains([]string{"darwin", "dragonfly", "freebsd", "netbsd", "openbsd"}, system) {
		return fmt.Errorf("it would have to hold %d files open", files)
	}
	return nil
}

// explain rewords the error by which Linux says that it has no more watches to give.
func explain(err error) error {
	if errors.Is(err, syscall.ENOSPC) {
		return errors.New("there are more folders than fs.inotify.max_user_watches allows")
	}
	return err
}

func (h *hints) gather(events *fsnotify.Watcher) {
	for {
		select {
		case event, open := <-events.Events:
			if !open {
				return
			}
			h.note(func() { h.paths[event.Name] |= event.Op })
		case err, open := <-events.Errors:
			if !open {
				return
			}
			h.note(func() { h.unseen, h.overflow = true, h.overflow || errors.Is(err, fsnotify.ErrEventOverflow) })
		}
	}
}

// lose notes that anything may have changed unseen.
func (h *hints) lose() { h.note(func() { h.unseen = true }) }

func (h *hints) note(change func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	change()
	select {
	case h.wake <- struct{}{}:
	default:
	}
}

func (h *hints) take() news {
	h.mu.Lock()
	defer h.mu.Unlock()
	taken := h.news
	h.news = news{paths: map[string]fsnotify.Op{}}
	return taken
}
