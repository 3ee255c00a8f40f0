package serve

import (
	"context"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve/watch"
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
		watcher: watch.New(build.Dir(o.Input), watch.Options{Output: o.Output, Poll: poll, Fallback: fallback}),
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
	result, err := k.builder.Rebuild(ctx, k.changed)
	k.built = k.built || result.Published
	if result.Content != nil {
		k.watcher.Track(k.inputs(result.Content))
	}
	return result, err
}

// inputs are [build.Content.Inputs] as the user named them, so that a folder
// which is absent or a link is still followed.
func (k *Keeper) inputs(content *build.Content) []string {
	inputs := []string{build.Dir(k.builder.Input)}
	for _, s := range content.Settings.Sources {
		if s.Files != "" {
			inputs = append(inputs, source.FilesPath(content.Folder.Path(), s))
		}
	}
	return inputs
}
