package serve

import (
	"context"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve/watch"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
)

// A Keeper keeps a site up to date with its content. It is not safe for concurrent use.
type Keeper struct {
	builder *build.Builder
	watcher *watch.Watcher
	changed []string
	built   bool // the builder has made the site, and remembers what it holds
}

// NewKeeper starts to watch the content, so that a change during the first
// build causes another. The Keeper must be closed.
func NewKeeper(o build.Options, poll bool, fallback func(error)) *Keeper {
	return &Keeper{
		builder: build.New(o),
		watcher: watch.New(inputs(o.Input), watch.Options{Output: o.Output, Poll: poll, Fallback: fallback}),
	}
}

// Close stops watching, and unlocks the site.
func (k *Keeper) Close() {
	k.watcher.Close()
	k.builder.Close()
}

// Wait returns when there is cause to build again. The error is the context's.
func (k *Keeper) Wait(ctx context.Context) (err error) {
	k.changed, err = k.watcher.Wait(ctx)
	return err
}

// Build is [build.Builder.Build], but takes what short cuts the last Wait allows.
func (k *Keeper) Build(ctx context.Context) (*build.Result, error) {
	if k.built && !output.Exists(k.builder.Output) {
		k.builder.Close()
		k.builder, k.built = build.New(k.builder.Options), false
	}
	k.watcher.Track(inputs(k.builder.Input))
	result, err := k.builder.Rebuild(ctx, k.changed)
	k.built = k.built || result.Published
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
	entry, _ := top.Root().Entry(settings.FileName)
	if entry.File == nil {
		return dirs
	}
	data, _ := entry.File.Read(limit.YAMLBytes) // the build reports what is wrong with the settings
	if said, found := settings.Parse(data); !found.Failed() {
		for _, s := range said.Sources {
			if s.Files != "" {
				dirs = append(dirs, source.FilesPath(top.Path(), s))
			}
		}
	}
	return dirs
}
