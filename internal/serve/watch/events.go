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

// An eventQueue gathers the system's events while the watcher is busy or a build runs.
type eventQueue struct {
	wake chan struct{} // holds a token if there may be something to take

	mu sync.Mutex
	eventSet
}

// An eventSet is the events since the queue was last emptied.
type eventSet struct {
	paths    map[string]fsnotify.Op
	unseen   bool // anything may have changed
	overflow bool // events were dropped, perhaps those of a folder that lost its watch
}

// subscribe asks for the events of the folders in a scan, until the result is closed.
func (q *eventQueue) subscribe(s *scan) (*fsnotify.Watcher, error) {
	if err := checkFileCount(runtime.GOOS, len(s.stamps)); err != nil {
		return nil, err
	}
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	go q.gather(events)
	for dir := range s.folders {
		if err := events.Add(dir); err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
			return nil, errors.Join(err, events.Close())
		}
	}
	return events, nil
}

// checkFileCount refuses large content where kqueue would hold every file of it open.
func checkFileCount(system string, files int) error {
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

func (q *eventQueue) gather(events *fsnotify.Watcher) {
	for {
		select {
		case event, open := <-events.Events:
			if !open {
				return
			}
			q.note(func() { q.paths[event.Name] |= event.Op })
		case err, open := <-events.Errors:
			if !open {
				return
			}
			q.note(func() { q.unseen, q.overflow = true, q.overflow || errors.Is(err, fsnotify.ErrEventOverflow) })
		}
	}
}

// markUnseen notes that anything may have changed unseen.
func (q *eventQueue) markUnseen() { q.note(func() { q.unseen = true }) }

func (q *eventQueue) note(change func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	change()
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

func (q *eventQueue) take() eventSet {
	q.mu.Lock()
	defer q.mu.Unlock()
	taken := q.eventSet
	q.eventSet = eventSet{paths: map[string]fsnotify.Op{}}
	return taken
}
