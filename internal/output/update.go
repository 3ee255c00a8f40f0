package output

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/digest"
)

// An Update is the next state of a site, in the making. It is a [Store].
// End it with Commit or Discard.
type Update struct {
	site     *Site
	salt     digest.Sum
	today    string
	stageDir string // ends with a separator
	scanned  bool   // the folder was looked at afresh for this update

	ctx     context.Context // ended by the first failure
	fail    context.CancelCauseFunc
	queue   *queue
	workers sync.WaitGroup

	mu      sync.Mutex
	wanted  map[string]*job
	kept    int             // how many of those the site holds in some form
	stale   []*job          // those that have to be made, or compared
	bundles map[string]bool // true for those that wait in the ready folder
	next    state
}

// A job is one file that the site is to hold.
type job struct {
	entry
	path    string
	produce func(*job, *scratch) error // nil once it has run, or if the site holds the file already
	running sync.Mutex
	sum     uint64 // of its content, if that was rendered
	stale   bool   // it is not known to be as the last build left it
	staged  bool   // it differs from the site's, and its new form is in the stage
}

// Begin starts an update. The salt sums up what every rendered file depends
// on, and today is the datestamp of records that have changed.
func (s *Site) Begin(ctx context.Context, salt digest.Sum, today string) (*Update, error) {
	// A site that was emptied under a running watch is not as it is remembered.
	scanned := s.present == nil || !exists(s.statePath(indexName))
	if err := s.prepare(scanned); err != nil {
		return nil, s.failure(err)
	}
	u := &Update{
		site: s, salt: salt, today: today, scanned: scanned,
		stageDir: s.statePath(stageName+"/site") + string(os.PathSeparator),
		queue:    newQueue(),
		wanted:   make(map[string]*job, len(s.present)),
		bundles:  map[string]bool{},
		next:     state{stamps: make(map[digest.Sum]string, len(s.state.stamps)), notes: map[digest.Sum]string{}, history: map[digest.Sum]string{}},
	}
	u.ctx, u.fail = context.WithCancelCause(ctx)
	for range runtime.GOMAXPROCS(0) {
		u.workers.Go(u.work)
	}
	return u, nil
}

func (s *Site) prepare(scan bool) error {
	if err := os.RemoveAll(s.statePath(stageName)); err != nil {
		return err
	}
	if err := os.MkdirAll(s.statePath(stageName), 0o755); err != nil {
		return err
	}
	if scan {
		return s.scan()
	}
	return nil
}

// A scratch holds what a worker reuses between jobs.
type scratch struct {
	buffer bytes.Buffer
	folder string // one in the stage that is known to exist
}

func (u *Update) work() {
	var s scratch
	for jobs := u.queue.take(); jobs != nil; jobs = u.queue.take() {
		for _, j := range jobs {
			// Open may be making the file, and a large one is not worth waiting for.
			if j.running.TryLock() {
				u.run(j, &s)
				j.running.Unlock()
			}
		}
	}
}

// run makes a job's file unless that has been done. The job must be locked.
func (u *Update) run(j *job, s *scratch) {
	if j.produce != nil && u.ctx.Err() == nil {
		if err := j.produce(j, s); err != nil {
			u.fail(err)
		}
	}
	j.produce = nil // lets go of what it holds
}

// await returns once a job is done, by this goroutine or by another.
func (u *Update) await(j *job) {
	j.running.Lock()
	defer j.running.Unlock()
	if j.produce != nil {
		s := scratches.Get().(*scratch)
		s.folder = "" // it may be of another update
		u.run(j, s)
		scratches.Put(s)
	}
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// unkeyed stands in the index for the zero key, so that it lists all that gen wrote.
var unkeyed = digest.Of("unkeyed")

// add wants a file, and has a worker make it unless the site holds it under its key.
func (u *Update) add(path string, key digest.Sum, produce func(*job, *scratch) error) {
	if j := u.want(path, key, produce); j != nil {
		u.queue.add(j)
	}
}

// want notes that the site is to hold a file, and returns its job if that is new and has to run.
func (u *Update) want(path string, key digest.Sum, produce func(*job, *scratch) error) *job {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.wanted[path] != nil {
		return nil
	}
	e, present := u.site.present[path]
	j := &job{path: path, entry: e}
	u.wanted[path] = j
	if present {
		u.kept++
	}
	if u.bundles[parent(path)] {
		j.entry = entry{size: notFile} // it goes with the bundle that is being replaced
	}
	j.stale = key.IsZero() || j.key != key
	if !j.stale {
		return nil
	}
	j.key, j.produce, u.stale = cmp.Or(key, unkeyed), produce, append(u.stale, j)
	return j
}

func (u *Update) job(path string) *job {
	u.mu.Lock()
	defer u.mu.Unlock()
	return u.wanted[path]
}

// Has implements [Sink].
func (u *Update) Has(path string) bool { return u.job(path) != nil }

// Paths implements [Sink].
func (u *Update) Paths() []string {
	u.mu.Lock()
	defer u.mu.Unlock()
	return slices.AppendSeq(make([]string, 0, len(u.wanted)), maps.Keys(u.wanted))
}

// Read implements [Sink].
func (u *Update) Read(path string) ([]byte, error) {
	name, err := u.locate(path)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(name)
}

// Open implements [Sink].
func (u *Update) Open(path string) (io.ReadSeekCloser, error) {
	name, err := u.locate(path)
	if err != nil {
		return nil, err
	}
	return os.Open(name)
}

// locate waits for a file to be made, and returns where it is on this machine for now.
func (u *Update) locate(path string) (string, error) {
	j := u.job(path)
	if j == nil {
		return "", fmt.Errorf("%s: %w", path, fs.ErrNotExist)
	}
	u.await(j)
	switch {
	case u.ctx.Err() != nil:
		return "", context.Cause(u.ctx)
	case j.staged:
		return u.staged(path), nil
	}
	return u.site.path(path), nil
}

// parent returns the folder of a path, or "" at the top of the site.
func parent(path string) string { return path[:max(strings.LastIndexByte(path, '/'), 0)] }
