package output

import "sync"

// batchSize is enough for the files that describe one work, and few enough that
// a folder of thousands is still shared among the workers.
const batchSize = 8

// mostWaiting bounds the memory of what jobs hold until they are run.
const mostWaiting = 50_000

// A batch is jobs for one folder. The files of a folder are made from the same
// record, which is read from memory only once if they are made together.
type batch struct {
	folder string
	jobs   []*job
}

// A queue holds the jobs that no worker has taken. The newest batch is taken
// first, which leaves the others time to fill.
type queue struct {
	mu      sync.Mutex
	changed sync.Cond
	room    sync.Cond
	waiting int // jobs
	batches []*batch
	filling map[string]*batch // those that have room, by folder
	closed  bool
}

func newQueue() *queue {
	q := &queue{filling: map[string]*batch{}}
	q.changed.L, q.room.L = &q.mu, &q.mu
	return q
}

// add waits while the queue is full.
func (q *queue) add(j *job) {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.waiting >= mostWaiting {
		q.room.Wait()
	}
	q.waiting++
	folder := parent(j.path)
	b := q.filling[folder]
	if b == nil {
		b = &batch{folder, make([]*job, 0, batchSize)}
		q.filling[folder], q.batches = b, append(q.batches, b)
		q.changed.Signal()
	}
	b.jobs = append(b.jobs, j)
	if len(b.jobs) == batchSize {
		delete(q.filling, folder)
	}
}

// take waits for a batch. It returns nil once the queue is closed and empty.
func (q *queue) take() []*job {
	q.mu.Lock()
	defer q.mu.Unlock()
	for len(q.batches) == 0 {
		if q.closed {
			return nil
		}
		q.changed.Wait()
	}
	b := q.batches[len(q.batches)-1]
	q.batches = q.batches[:len(q.batches)-1]
	if q.filling[b.folder] == b {
		delete(q.filling, b.folder)
	}
	q.waiting -= len(b.jobs)
	if q.waiting < mostWaiting/2 {
		q.room.Broadcast()
	}
	return b.jobs
}

func (q *queue) close() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.closed = true
	q.changed.Broadcast()
}
