package build

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/output"
)

// A checkpoint is a published run as it stood after its first phase, which is
// the last that documentation pages have no part in.
type checkpoint struct {
	run        run
	checkpoint *output.Checkpoint
}

func localDay() string { return time.Now().Format(time.DateOnly) }

// Rebuild is Build for a caller that knows which files have been added, changed
// or removed since the last build, by their absolute paths. When they are only
// documentation pages, the records are not read again.
func (b *Builder) Rebuild(ctx context.Context, changed []string) (*Result, error) {
	last := b.last
	b.watched = true
	if today, _ := Today(); last == nil || last.run.day != localDay() || last.run.today != today || len(changed) == 0 {
		return b.Build(ctx)
	}
	r := last.run
	r.Findings = slices.Clone(r.Findings)
	content := *r.Content
	fresh, err := folder.Open(content.Folder.Path())
	if err != nil || slices.ContainsFunc(changed, func(path string) bool { return !r.editedPage(fresh, path) }) {
		return b.Build(ctx)
	}
	content.Folder, r.Content = fresh, &content
	update, err := b.site.Begin(ctx, r.salt(), r.today)
	if err != nil {
		return b.Build(ctx) // which reports it
	}
	if !update.Restore(last.checkpoint) {
		update.Discard()
		return b.Build(ctx)
	}
	r.runPhases(r.phases(update)[1:], update)
	r.commit(update, last)
	return r.finish(), ctx.Err()
}

// editedPage reports whether path is a documentation page that was there before
// and still is, and that no record names as one of its files.
func (r *run) editedPage(fresh *folder.Folder, path string) bool {
	relative, err := filepath.Rel(fresh.Path(), path)
	name := filepath.ToSlash(relative)
	if err != nil || !strings.HasPrefix(name, folder.Docs+"/") || catalog.MediaType(name) != "text/markdown" {
		return false
	}
	before, _ := r.Content.Folder.Find(".", name)
	now, _ := fresh.Find(".", name)
	if before.File == nil || now.File == nil || before.File.Path != path || now.File.Path != path {
		return false
	}
	return !r.Report.Cleared(now.File) && !r.Report.Secret(now.File)
}
