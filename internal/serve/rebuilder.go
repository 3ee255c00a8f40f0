package serve

import (
	"context"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve/watch"
	"github.com/sammelband/sammelband/internal/settings"
)

// A Rebuilder keeps a site up to date with its content. It is not safe for concurrent use.
type Rebuilder struct {
	builder *build.Builder
	watcher *watch.Watcher
	changed []string
	built   bool // the builder has made the site, and remembers what it holds
}

// NewRebuilder starts to watch the content, so that a change during the first
// build causes another. The Rebuilder must be closed.
func NewRebuilder(o build.Options, poll bool, fallback func(error)) *Rebuilder {
	return &Rebuilder{
		builder: build.New(o),
		watcher: watch.New(inputs(o.Input), watch.Options{Output: o.Output, Poll: poll, Fallback: fallback}),
	}
}

// Close stops watching, and unlocks the site.
func (r *Rebuilder) Close() {
	r.watcher.Close()
	r.builder.Close()
}

// Wait returns when there is cause to build again. The error is the context's.
func (r *Rebuilder) Wait(ctx context.Context) (err error) {
	r.changed, err = r.watcher.Wait(ctx)
	return err
}

// Build is [build.Builder.Build], but takes what short cuts the last Wait allows.
func (r *Rebuilder) Build(ctx context.Context) (*build.Result, error) {
	if r.built && !output.Exists(r.builder.Output) {
		r.builder.Close()
		r.builder, r.built = build.New(r.builder.Options), false
	}
	r.watcher.Track(inputs(r.builder.Input))
	result, err := r.builder.Rebuild(ctx, r.changed)
	r.built = r.built || result.Published
	return result, err
}

// inputs returns the folders that the content is read from, whether or not they
// exist. A build cannot say, since it may have failed for want of one.
func inputs(content string) []string {
	dirs := []string{build.Dir(content)}
	top, err := folder.Open(dirs[0])
	if err != nil {
		return dirs
	}
	entry := top.Root().Find(settings.FileName)
	if entry.File == nil {
		return dirs
	}
	data, _ := entry.File.Read(limit.YAMLBytes) // the build reports what is wrong with the settings
	if parsed, found := settings.Parse(data); !found.Failed() {
		for _, s := range parsed.Sources {
			if s.Files != "" {
				dirs = append(dirs, s.FilesPath(top.Path()))
			}
		}
	}
	return dirs
}
