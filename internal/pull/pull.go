// Package pull copies a collection out of the system that holds it. It saves a
// server's replies as they came, for the readers to read, and copies of the
// files that records name, for builds to use.
//
// Nothing is put in place until it is whole, so a pull may be killed at any
// moment. What has been saved is all the state that the next one needs.
package pull

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	// notFetched is raised when gen pull cannot get a record or a file. What an earlier pull saved of it is kept.
	notFetched = finding.Error("not-fetched", "pull again to try once more; if it stays so, ask whoever runs the server")

	// partialListing is raised when a server lists fewer records than it counts, or none, or its list breaks off. Nothing is removed.
	partialListing = finding.Error("partial-listing", "pull again later")

	// nothingToPull is raised when gen pull --files finds no file that is on another host.
	nothingToPull = finding.Warning("nothing-to-pull", "for a CONTENTdm export, name its site under server in site.yaml")
)

// Options adjust a pull.
type Options struct {
	Dir      string // to pull an address into; "" for a folder in Content that is named after it
	Content  string
	Set      string // the one OAI-PMH set or CONTENTdm collection to pull
	NoFiles  bool
	Web      web.Options
	Progress func(done, total int) // called, never concurrently, with a total that may grow; may be nil
}

// A Result says what came and what failed.
type Result struct {
	Dir      string
	Findings finding.List // with an error for each thing that failed

	Records, Files int // that are new or have changed
	Bytes          int64
	Unchanged      int // records and files
	Removed        int // records
}

// CheckAddress returns why an address cannot be pulled, or nil.
func CheckAddress(typed string) error {
	link, ok := address.Clean(typed)
	if !ok {
		return errors.New("give a web address that starts with https:// or http://")
	}
	if u, _ := url.Parse(link); u.User != nil { // it has been cleaned
		return errors.New("only what is public is pulled, so leave out the name and password")
	}
	return nil
}

// Address pulls the collection at an address that [CheckAddress] accepts. The
// error is for what ends the whole pull; the result is nil if it had not begun.
func Address(ctx context.Context, typed string, o Options) (*Result, error) {
	link, _ := address.Clean(typed)
	o.Web.Named = append(slices.Clone(o.Web.Named), link)
	p := newPuller(ctx, o)
	defer p.close()
	from, err := p.identify(link)
	if err != nil {
		return nil, err
	}
	if o.Dir == "" {
		o.Dir = filepath.Join(o.Content, from.folderName())
	}
	if err := p.begin(o.Dir, from.Receipt); err != nil {
		return nil, err
	}
	from.pull()
	p.wait()
	if p.ctx.Err() == nil {
		p.receipt.Started = time.Time{}
		p.saveReceipt()
	}
	return p.finish()
}

// ErrContent is the error of [Files] when the content has errors, which the result gives.
var ErrContent = errors.New("nothing is pulled until the content can be read")

// Files copies the files that the records of some content name on other hosts.
func Files(ctx context.Context, o Options) (*Result, error) {
	content, found := build.Load(o.Content)
	if content == nil || found.Failed() {
		found = slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Severity != finding.SeverityError })
		return &Result{Dir: build.Dir(o.Content), Findings: found}, ErrContent
	}
	for _, s := range content.Settings.Sources {
		o.Web.Named = append(slices.Clip(o.Web.Named), s.Server)
	}
	p := newPuller(ctx, o)
	defer p.close()
	if err := p.open(build.Dir(o.Content)); err != nil {
		return nil, err
	}
	var sets []*catalog.FileSet
	for item := range content.Catalog.Items() {
		sets = append(sets, item.FileSets...)
	}
	if p.copySets(sets, "") == 0 {
		p.report(nothingToPull.At(finding.Place{}, "no record names a file on another host"))
	}
	return p.finish()
}

// A puller is one pull under way.
type puller struct {
	Options
	ctx     context.Context
	stop    context.CancelCauseFunc
	client  *web.Client
	store   *store
	receipt source.Receipt
	workers errgroup.Group

	stitching sync.Mutex // held for one picture at a time, which takes much memory

	mu          sync.Mutex
	result      Result
	seen        map[digest.Sum]bool // the replies and copies that this pull has visited
	partial     bool                // some listing is not whole
	done, total int
}

func newPuller(ctx context.Context, o Options) *puller {
	p := &puller{Options: o, client: web.New(o.Web), seen: map[digest.Sum]bool{}}
	p.ctx, p.stop = context.WithCancelCause(ctx)
	p.workers.SetLimit(web.PerHost - 1)
	return p
}

func (p *puller) open(dir string) (err error) {
	p.result.Dir = dir
	p.store, err = openStore(dir)
	return err
}

func (p *puller) close() {
	p.stop(nil)
	p.client.Close()
	if p.store != nil {
		p.store.close()
	}
}

func (p *puller) finish() (*Result, error) {
	p.wait()
	p.result.Findings = p.result.Findings.Sorted()
	return &p.result, context.Cause(p.ctx)
}

// runEach does a job for each item, on a free worker or else at once. Nothing
// queues, so memory does not grow with the collection, and a job may start others.
func runEach[T any](p *puller, items []T, job func(T)) {
	p.mu.Lock()
	p.total += len(items)
	p.mu.Unlock()
	for _, item := range items {
		run := func() error {
			if p.ctx.Err() == nil {
				job(item)
			}
			p.advance()
			return nil
		}
		if !p.workers.TryGo(run) {
			_ = run() // it has no error but for errgroup's sake
		}
	}
}

func (p *puller) advance() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if p.Progress != nil {
		p.Progress(p.done, p.total)
	}
}

func (p *puller) wait() { _ = p.workers.Wait() } // jobs report their own failures

// visit marks something as seen by this pull, and reports whether that is new.
func (p *puller) visit(key string) (first bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	sum := digest.Of(key)
	first = !p.seen[sum]
	p.seen[sum] = true
	return first
}

// update changes the result.
func (p *puller) update(change func(*Result)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	change(&p.result)
}

func (p *puller) report(f finding.Finding) {
	if p.ctx.Err() == nil {
		p.update(func(r *Result) { r.Findings.Add(f) })
	}
}

const allowHost = "if you trust it, add --allow-host %s"

// fail reports what could not be had. A failure to save it ends the pull.
func (p *puller) fail(at finding.Place, link string, err error) {
	if errors.Is(err, errSave) {
		p.stop(err)
	}
	f := notFetched.At(at, "%s: %v", link, err)
	if private, ok := errors.AsType[web.PrivateError](err); ok {
		f = f.Mend(allowHost, private.Host)
	}
	p.report(f)
}

// stopOn ends the pull if the folder could not be changed.
func (p *puller) stopOn(err error) {
	if err != nil {
		p.stop(err)
	}
}

// keepAll reports a listing that is not whole. What it lacks may still be there.
func (p *puller) keepAll(format string, args ...any) {
	p.report(partialListing.At(finding.Place{}, "%s, so nothing is removed", fmt.Sprintf(format, args...)))
	p.mu.Lock()
	defer p.mu.Unlock()
	p.partial = true
}
