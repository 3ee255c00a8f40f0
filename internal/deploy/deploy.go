// Package deploy puts a built site in an S3-compatible bucket.
//
// A deploy compares three things: the site's files, a listing of the bucket,
// and a ledger in the bucket of the keys that gen has put there. A key enters
// the ledger before it is sent and leaves it after it is removed, so any
// machine can finish a deploy that was killed, and no other key is touched.
package deploy

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/output"
)

const (
	// senders is how many files are in flight. Most are small, so the time
	// goes on waiting for answers.
	senders = 32

	// saveInterval bounds what a kill costs where an ETag cannot be known beforehand.
	saveInterval = time.Minute
)

// Apply makes the bucket hold the site. It calls progress, never concurrently,
// as each file is sent.
func (p *Plan) Apply(ctx context.Context, progress func(done, total int)) error {
	if err := p.bucket.remove(ctx, p.Remove); err != nil {
		return err
	}
	for _, path := range p.unfinished {
		p.bucket.abandon(ctx, path)
	}
	if len(p.Send) > 0 {
		if err := p.sendAll(ctx, progress); err != nil {
			return err
		}
	}
	// Only now, so that a deploy that ends early leaves the next to say what to purge.
	for _, path := range p.Remove {
		delete(p.entries, path)
	}
	return p.ledger.save(ctx, p.entries)
}

func (p *Plan) sendAll(ctx context.Context, progress func(done, total int)) error {
	if err := p.ledger.save(ctx, p.entries); err != nil {
		return err
	}
	var mu sync.Mutex
	done, saved := 0, time.Now()
	record := func(ctx context.Context, f *File, etag string) error {
		mu.Lock()
		defer mu.Unlock()
		p.entries[f.Path] = f.entry(etag)
		done++
		progress(done, len(p.Send))
		if etag == f.expectedETag() || time.Since(saved) < saveInterval {
			return nil
		}
		saved = time.Now()
		return p.ledger.save(ctx, p.entries)
	}
	for _, files := range rounds(p.Send) {
		err := inParallel(ctx, senders, files, func(ctx context.Context, f *File) error {
			etag, err := p.bucket.send(ctx, f)
			if err != nil {
				return err
			}
			return record(ctx, f, etag)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// inParallel calls do for each file, so many at once, until the first failure.
func inParallel(ctx context.Context, limit int, files []*File, do func(context.Context, *File) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(limit)
	for _, f := range files {
		if running.Err() != nil {
			break
		}
		group.Go(func() error { return do(running, f) })
	}
	return errors.Join(group.Wait(), ctx.Err())
}

// Restore gives the site in dir the datestamps and history that the bucket
// holds, and reports whether it holds any.
func Restore(ctx context.Context, bucket *Bucket, dir string) (bool, error) {
	return output.RestoreState(dir, func(path string) ([]byte, error) {
		data, _, err := bucket.get(ctx, path)
		return data, err
	})
}
