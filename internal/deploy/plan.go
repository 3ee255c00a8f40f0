package deploy

import (
	"context"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/output"
)

// A Plan is what it takes to make a bucket hold a site.
type Plan struct {
	Remove []string // paths that the site no longer holds, sorted
	Send   []*File  // in the order that they go
	Kept   int      // files that the bucket holds already

	// These are paths of keys that gen did not put there, sorted.

	Others []string // left alone
	Taken  []string // replaced by files of the site, if the plan is applied

	bucket     *Bucket
	ledger     *ledger
	entries    map[string]entry // the ledger's, once it claims all that is to be sent
	unfinished []string         // paths whose parts a killed deploy may have left
}

// NewPlan compares a site with a bucket, and changes neither.
func NewPlan(ctx context.Context, site *output.Finished, bucket *Bucket) (*Plan, error) {
	// This comes first, so that a wrong key or bucket is told of at once.
	ledger, err := loadLedger(ctx, bucket)
	if err != nil {
		return nil, err
	}
	p := &Plan{bucket: bucket, ledger: ledger}
	files := make([]*File, len(site.Files))
	for i, f := range site.Files {
		files[i] = &File{File: f}
	}
	var listed map[string]string
	group, running := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		listed, err = bucket.list(running)
		return err
	})
	group.Go(func() error { return p.hash(running, files) })
	if err := group.Wait(); err != nil {
		return nil, err
	}
	p.compare(files, listed)
	return p, nil
}

// hash reads only the files that have been touched since they were last sent.
func (p *Plan) hash(ctx context.Context, files []*File) error {
	var touched []*File
	for _, f := range files {
		if e := p.ledger.entries[f.Path]; e.stamp == short(f.Stamp) {
			f.md5 = e.md5
		} else {
			touched = append(touched, f)
		}
	}
	return inParallel(ctx, runtime.GOMAXPROCS(0), touched, func(_ context.Context, f *File) error { return f.hash() })
}

// compare is given the ETag of each key in the bucket, by path.
func (p *Plan) compare(files []*File, listed map[string]string) {
	p.entries = make(map[string]entry, len(files))
	for _, f := range files {
		p.compareFile(f, listed)
	}
	byRound := rounds(p.Send)
	p.Send = slices.Concat(byRound[:]...)
	for path, e := range p.ledger.entries {
		if e.etag == "" {
			p.unfinished = append(p.unfinished, path)
		}
		if _, wanted := p.entries[path]; !wanted {
			p.Remove, p.entries[path] = append(p.Remove, path), e
		}
	}
	for path := range listed {
		if _, ours := p.entries[path]; !ours && path != ledgerPath {
			p.Others = append(p.Others, path)
		}
	}
	slices.Sort(p.Remove)
	slices.Sort(p.Others)
	slices.Sort(p.Taken)
}

func (p *Plan) compareFile(f *File, listed map[string]string) {
	etag, present := listed[f.Path]
	old, ours := p.ledger.entries[f.Path]
	old.stamp = short(f.Stamp)
	if etag != "" && old == f.entry(etag) {
		p.entries[f.Path] = old
		p.Kept++
		return
	}
	f.Replaces, p.Send = present, append(p.Send, f)
	if present && !ours {
		p.Taken = append(p.Taken, f.Path)
	}
	// With the ETag known beforehand, a later deploy can tell whether this one got so
	// far, unless only the headers are to change.
	expected := f.expectedETag()
	if expected == etag {
		expected = ""
	}
	p.entries[f.Path] = f.entry(expected)
}

// Bytes returns the size of all that is to be sent.
func (p *Plan) Bytes() (total int64) {
	for _, f := range p.Send {
		total += f.Size
	}
	return total
}
