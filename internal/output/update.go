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

	ctx       context.Context // ended by the first failure
	fail      context.CancelCauseFunc
	queue     *queue
	workers   sync.WaitGroup
	scratches *sync.Pool // for those that await a job

	mu      sync.Mutex
	kept    int             // how many files the site holds under their keys
	jobs    map[string]*job // the others, which have to be made, or compared
	bundles map[string]bool // true for those that wait in the ready folder
	next    state
}

// A job is one file that is to be made.
type job struct {
	entry
	produce func(*job, *scratch) error // nil once it has run
	running sync.Mutex
	sum     uint64 // of its content, if that was rendered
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
	s.updates++
	u := &Update{
		site: s, salt: salt, today: today, scanned: scanned,
		stageDir:  s.statePath(stageName+"/site") + string(os.PathSeparator),
		queue:     newQueue(),
		scratches: &sync.Pool{New: func() any { return new(scratch) }},
		jobs:      map[string]*job{},
		bundles:   map[string]bool{},
		next:      state{stamps: make(map[digest.Sum]string, len(s.state.stamps)), notes: make(map[digest.Sum]string, len(s.state.notes)), history: map[digest.Sum]string{}},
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
		s := u.scratches.Get().(*scratch)
		u.run(j, s)
		u.scratches.Put(s)
	}
}

// unkeyed stands in the index for the zero key, so that it lists all that gen wrote.
var unkeyed = digest.Of("unkeyed")

// add wants a file, and has a worker make it unless the site holds it under its key.
func (u *Update) add(path string, key digest.Sum, produce func(*job, *scratch) error) {
	if j := u.want(path, key, produce); j != nil {
		u.queue.add(j)
	}
}

// want notes that the site is to hold a file, and returns its job if it needs a new one.
func (u *Update) want(path string, key digest.Sum, produce func(*job, *scratch) error) *job {
	h := u.site.present.find(path)
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.keeps(h) || u.jobs[path] != nil {
		return nil
	}
	size := int64(notFile)
	if h != nil && !u.bundles[parent(path)] { // or else it goes with the bundle that is being replaced
		if h.madeUnder(key) {
			u.keep(h)
			return nil
		}
		size = h.size
	}
	j := &job{entry: entry{path, cmp.Or(key, unkeyed), size}, produce: produce}
	u.jobs[path] = j
	return j
}

func (u *Update) keep(h *held) { h.keptBy, u.kept = u.site.updates, u.kept+1 }

func (u *Update) keeps(h *held) bool { return h != nil && h.keptBy == u.site.updates }

// job returns the job of a file, if it has one, and whether the file has been added.
func (u *Update) job(path string) (j *job, added bool) {
	u.mu.Lock()
	defer u.mu.Unlock()
	j = u.jobs[path]
	return j, j != nil || u.keeps(u.site.present.find(path))
}

// Has implements [Sink].
func (u *Update) Has(path string) bool {
	_, added := u.job(path)
	return added
}

// Paths implements [Sink].
func (u *Update) Paths() []string {
	u.mu.Lock()
	defer u.mu.Unlock()
	paths := slices.AppendSeq(make([]string, 0, u.kept+len(u.jobs)), maps.Keys(u.jobs))
	for h := range u.site.present.all() {
		if u.keeps(h) {
			paths = append(paths, h.path)
		}
	}
	return paths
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

// locate is whereIs for any file that has been added.
func (u *Update) locate(path string) (string, error) {
	j, added := u.job(path)
	if !added {
		return "", fmt.Errorf("%s: %w", path, fs.ErrNotExist)
	}
	return u.whereIs(path, j)
}

// whereIs waits for a file's job, if it has one, and returns where the file is on this machine for now.
func (u *Update) whereIs(path string, j *job) (string, error) {
	if j != nil {
		u.await(j)
	}
	switch {
	case u.ctx.Err() != nil:
		return "", context.Cause(u.ctx)
	case j != nil && j.staged:
		return u.staged(path), nil
	}
	return u.site.path(path), nil
}
