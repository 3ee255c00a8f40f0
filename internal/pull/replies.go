package pull

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/source"
)

// replyBytes is the limit on one reply.
const replyBytes = 256 << 20

// begin claims a folder for one origin, since a pull removes what its server does not list.
func (p *puller) begin(dir string, from source.Receipt) error {
	if err := p.open(dir); err != nil {
		return err
	}
	data, err := os.ReadFile(p.store.path(source.ReceiptFile))
	_, noReplies := os.Stat(p.store.path(source.RepliesFolder))
	switch {
	case errors.Is(err, fs.ErrNotExist) && noReplies != nil:
		p.receipt = from
	case err != nil || json.Unmarshal(data, &p.receipt) != nil:
		return fmt.Errorf("%s does not say what it was pulled from; name a new folder with -o", dir)
	case source.SavedName(p.receipt.Address) != source.SavedName(from.Address) || p.receipt.Set != from.Set:
		return fmt.Errorf("%s holds what was pulled from %s; name another folder with -o", dir, describe(p.receipt))
	}
	p.receipt.Address, p.receipt.Server = from.Address, from.Server
	if p.receipt.Started.IsZero() {
		p.receipt.Started = time.Now()
	}
	p.saveReceipt()
	return nil
}

func describe(r source.Receipt) string {
	if r.Set == "" {
		return r.Address
	}
	return r.Set + " at " + r.Address
}

func (p *puller) saveReceipt() {
	p.stopOn(p.store.writeJSON(p.store.path(source.ReceiptFile), p.receipt))
}

// resumed reports whether something was saved by this pull, before it was interrupted.
func (p *puller) resumed(saved time.Time) bool {
	return !p.receipt.Started.IsZero() && saved.After(p.receipt.Started)
}

// get returns the whole of a reply.
func (p *puller) get(link string, unless web.Validators) (data []byte, given web.Validators, err error) {
	err = p.client.Get(p.ctx, web.Request{URL: link, Unless: unless, Most: replyBytes}, func(reply *web.Reply) (err error) {
		given = reply.Validators
		data, err = io.ReadAll(reply.Body)
		return err
	})
	return data, given, err
}

// A request is for a reply that is kept from one pull to the next.
type request[T any] struct {
	link, path string
	parse      func([]byte) (T, error) // what it refuses is never saved; it must refuse nil

	// These may be nil.
	current   func(held T, saved time.Time) bool // spares asking
	records   func(T) int                        // how many it holds
	replacing func(held, next T)                 // is called before a changed reply is saved
}

// fetch brings a saved reply up to date and returns it. If that fails it returns
// the error, with the reply that an earlier pull saved if ok.
func (r request[T]) fetch(p *puller) (reply T, ok bool, err error) {
	p.visit(r.path)
	held, saved := readSaved(r.path)
	reply, err = r.parse(held)
	ok = err == nil
	var unless web.Validators
	if ok {
		if r.current != nil && r.current(reply, saved) {
			r.countUnchanged(p, reply)
			return reply, true, nil
		}
		unless = readNote(r.path).Validators
	}
	data, given, err := p.get(r.link, unless)
	if errors.Is(err, web.ErrUnchanged) || ok && err == nil && bytes.Equal(data, held) {
		r.countUnchanged(p, reply)
		if err == nil {
			p.stopOn(p.store.writeNote(r.path, note{Validators: given}))
		}
		return reply, true, saveError(os.Chtimes(r.path, time.Time{}, time.Now()))
	}
	if err != nil {
		return reply, ok, err
	}
	next, err := r.parse(data)
	if err != nil {
		return reply, ok, replyError(err)
	}
	if ok && r.replacing != nil {
		r.replacing(reply, next)
	}
	if err := p.store.write(r.path, data); err != nil {
		return reply, false, err
	}
	p.update(func(result *Result) {
		result.Records += r.count(next)
		result.Bytes += int64(len(data))
	})
	return next, true, p.store.writeNote(r.path, note{Validators: given})
}

// fetchOrReport is fetch for callers that have no more to say of a failure.
func (r request[T]) fetchOrReport(p *puller) (T, bool) {
	reply, ok, err := r.fetch(p)
	if err != nil {
		p.fail(finding.Place{}, r.link, err)
	}
	return reply, ok
}

func (r request[T]) count(reply T) int {
	if r.records == nil {
		return 0
	}
	return r.records(reply)
}

func (r request[T]) countUnchanged(p *puller, reply T) {
	p.update(func(result *Result) { result.Unchanged += r.count(reply) })
}

// readSaved returns a saved reply and when it was last known to be current, or nil.
func readSaved(path string) ([]byte, time.Time) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, time.Time{}
	}
	data, _ := os.ReadFile(path) // what cannot be read is fetched again
	return data, info.ModTime()
}

// replyError words a parser's finding for a reply that is in no file.
func replyError(err error) error {
	if f, ok := errors.AsType[finding.Finding](err); ok {
		return fmt.Errorf("the reply is an error page, or damaged (%s)", f.Message)
	}
	return err
}

// unlisted returns the saved replies that this pull has not visited. It returns
// none unless the server has listed all that it has.
func (p *puller) unlisted() []string {
	p.wait()
	if p.partial || p.ctx.Err() != nil {
		return nil
	}
	var paths []string
	// A folder that cannot be read holds nothing that a build could publish.
	_ = filepath.WalkDir(p.store.path(source.RepliesFolder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !folder.Ignored(entry.Name()) && !p.seen[digest.Of(path)] {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

// withdraw removes a saved reply, unless this pull has visited it. It holds the
// lock meanwhile, so that no job can take the reply for current as it goes.
func (p *puller) withdraw(path string, isRecord bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if _, err := os.Stat(path); err != nil || p.seen[digest.Of(path)] {
		return
	}
	if isRecord {
		p.result.Removed++
	}
	p.stopOn(remove(path))
}
