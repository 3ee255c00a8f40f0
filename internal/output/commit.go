package output

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/finding"
)

// Changes says what a commit did.
type Changes struct {
	Files   int // that the site now holds, not counting those in bundles
	Written int // files and bundles that are new or different
	Removed int

	Warnings finding.List // of what was removed
}

// Wait returns once every file has been made, with the first failure if there
// was one. Nothing may be added afterwards.
func (u *Update) Wait() error {
	u.queue.close()
	u.workers.Wait()
	for _, j := range u.jobs {
		u.await(j) // the reader of a draft may be making it
	}
	if err := context.Cause(u.ctx); err != nil && !errors.Is(err, context.Canceled) {
		return u.site.failure(err)
	}
	return u.ctx.Err()
}

// Discard drops whatever has not been committed. An interrupted update keeps
// its finished bundles, which may have taken hours, for the next one.
func (u *Update) Discard() {
	interrupted := errors.Is(context.Cause(u.ctx), context.Canceled)
	u.fail(nil)
	_ = u.Wait() // it can only say that the update was ended
	// What cannot be removed now is tried again by the next update.
	_ = os.RemoveAll(u.site.statePath(stageName))
	if !interrupted {
		_ = os.RemoveAll(u.site.statePath(readyName))
	}
}

// Commit makes the site hold exactly what was added. If it fails, the changes
// are zero unless some of them may have been made.
func (u *Update) Commit() (Changes, error) {
	defer u.Discard()
	if err := u.Wait(); err != nil {
		return Changes{}, err
	}
	changes, unwanted := u.changes(), u.plan()
	changes.Removed, changes.Warnings = len(unwanted), u.site.removalWarnings(unwanted)
	moved := changes.Written+changes.Removed > 0
	changed, err := u.stageState(moved)
	if err != nil {
		changes = Changes{}
	} else {
		err = u.commit(changed, unwanted, moved)
	}
	if err != nil {
		u.site.present = nil
		u.site.loadState() // some of it may be in place
		return changes, u.site.failure(err)
	}
	u.site.state, u.site.indexed, u.site.created, u.site.foreign = u.next, true, nil, nil
	return changes, nil
}

// CommitBundles adds the bundles and files to the site, and leaves the rest of
// it, with its datestamps, as it is.
func (u *Update) CommitBundles() (Changes, error) {
	defer u.Discard()
	if err := u.Wait(); err != nil {
		return Changes{}, err
	}
	changes := u.changes()
	u.site.present, u.site.created = nil, nil
	if err := u.place(nil); err != nil {
		return changes, u.site.failure(err)
	}
	return changes, nil
}

func (u *Update) changes() Changes {
	changes := Changes{Files: u.kept + len(u.jobs)}
	for _, j := range u.jobs {
		if j.staged {
			changes.Written++
		}
	}
	for _, isNew := range u.bundles {
		if isNew {
			changes.Written++
		}
	}
	return changes
}

// plan makes the site's record of what is present say what will be, and
// returns what must be swept. A bundle's files go or stay with it.
func (u *Update) plan() (unwanted []string) {
	s := u.site
	s.present.deleteFunc(func(h held) bool {
		if u.keeps(&h) {
			return false
		}
		if j := u.jobs[h.path]; j != nil && j.entry == h.entry {
			delete(u.jobs, h.path)
			return false
		}
		s.indexed = s.indexed && h.key.IsZero()
		if _, bundle := u.bundles[h.path]; !bundle && u.jobs[h.path] == nil && !isReserved(h.path) && !isBundle(parent(h.path)) {
			unwanted = append(unwanted, h.path)
		}
		return true
	})
	s.indexed = s.indexed && len(u.jobs) == 0
	added := make([]held, 0, len(u.jobs)+len(u.bundles))
	for _, j := range u.jobs {
		added = append(added, held{entry: j.entry})
	}
	u.jobs = nil // which makes room for the index
	for path := range u.bundles {
		added = append(added, held{entry: entry{path: path, size: notFile}})
	}
	sortByPath(added)
	s.present.add(added)
	return unwanted
}

// stageState stages those state files that have changed, and returns their
// names. Moved says whether any file of the site is about to be.
func (u *Update) stageState(moved bool) ([]string, error) {
	s, changed := u.site, map[string]lines{}
	if s.state.stamps == nil || !maps.Equal(s.state.stamps, u.next.stamps) {
		changed[stampsName] = tableLines(u.next.stamps)
	}
	if len(u.next.history) > 0 && !maps.Equal(s.state.history, u.next.history) {
		changed[historyName] = tableLines(u.next.history)
	}
	if s.state.notes == nil || !maps.Equal(s.state.notes, u.next.notes) {
		changed[notesName] = tableLines(u.next.notes)
	}
	if moved || !s.indexed {
		changed[indexName] = indexLines(s.present)
	}
	var writing errgroup.Group
	for name, all := range changed {
		writing.Go(func() error { return s.stageState(name, all) })
	}
	return slices.Collect(maps.Keys(changed)), writing.Wait()
}

// commit is ordered so that it may be killed between any two steps. Datestamps
// are in place before the records that carry them, and the index, which says
// that the files are current, is absent for as long as they are changing.
func (u *Update) commit(changed, unwanted []string, moved bool) error {
	s := u.site
	install := func(name string) error {
		if !slices.Contains(changed, name) {
			return nil
		}
		return os.Rename(s.stagedState(name), s.statePath(name))
	}
	if err := errors.Join(install(stampsName), install(historyName), install(notesName)); err != nil {
		return err
	}
	if len(u.next.history) == 0 {
		if err := removeIfExists(s.statePath(historyName)); err != nil {
			return err
		}
	}
	if moved {
		if err := removeIfExists(s.statePath(indexName)); err != nil {
			return err
		}
		if err := u.place(unwanted); err != nil {
			return err
		}
	}
	if err := install(indexName); err != nil {
		return err
	}
	// Every file has just been made or verified. On a disk that refuses
	// the new time, those that seem newer are merely verified again.
	_ = os.Chtimes(s.statePath(indexName), time.Time{}, time.Now())
	return nil
}

// place sweeps first, so that what has become restricted goes soonest.
func (u *Update) place(unwanted []string) error {
	for _, name := range unwanted {
		if err := u.site.sweep(name); err != nil {
			return err
		}
	}
	for name, isNew := range u.bundles {
		if isNew {
			to := u.site.path(name)
			if err := errors.Join(os.RemoveAll(to), os.MkdirAll(filepath.Dir(to), 0o755), os.Rename(u.ready(name), to)); err != nil {
				return err
			}
		}
	}
	if stage := u.staged(""); exists(stage) {
		return merge(stage, u.site.dir)
	}
	return nil
}

// sweep removes a file or bundle, and the folders that this leaves empty.
func (s *Site) sweep(name string) error {
	if err := os.RemoveAll(s.path(name)); err != nil {
		return err
	}
	for dir := parent(name); dir != ""; dir = parent(dir) {
		if os.Remove(s.path(dir)) != nil {
			break // it holds something else
		}
	}
	return nil
}

// merge moves the content of one folder into another. A folder that is new
// moves whole, so a first build needs only a handful of renames.
func merge(from, to string) error {
	entries, err := os.ReadDir(from)
	if err != nil {
		return err
	}
	for _, e := range entries {
		move := os.Rename
		source, target := filepath.Join(from, e.Name()), filepath.Join(to, e.Name())
		if e.IsDir() && exists(target) {
			move = merge
		}
		if err := move(source, target); err != nil {
			return err
		}
	}
	return nil
}

func removeIfExists(name string) error {
	if err := os.Remove(name); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
