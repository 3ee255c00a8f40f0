package build

import (
	"context"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/output"
)

// overMaxSize is raised when a picture under static, which is copied as it is, is larger than images.max_size.
var overMaxSize = finding.Warning("over-max-size", "reduce it, or make it the file of a record")

func (r *run) style() tiles.Style { return tiles.Style(r.Content.Settings.Images) }

// derive publishes static files and media, which completes what generators know.
func (r *run) derive(ctx context.Context, store output.Store) bool {
	missing := r.deriver.CheckTools(ctx, r.Content.Settings.Media)
	r.note(missing...)
	if len(missing) > 0 && !r.checking && !r.KeepGoing {
		return false
	}
	if r.Shard.Count == 0 {
		r.copyStatic(store)
	}
	derived, err := r.deriver.Derive(ctx, r.Public, store, media.Options{
		Program: r.program, Language: r.Content.Settings.Language, Shard: r.Shard, Progress: r.Progress,
		Style: r.style(), Media: r.Content.Settings.Media, Verify: r.Verify,
	})
	r.note(derived.Findings...)
	if err != nil {
		r.fail(err)
		return false
	}
	r.Public, r.Pictures = r.Public.WithMedia(derived.Media), len(derived.Pictures)
	r.known = generators.NewSite(r.Public, derived.Pictures, r.Content.Settings, r.theme)
	return true
}

// copyStatic comes before the generators, so that a file of the owner's takes
// the place of one of theirs.
func (r *run) copyStatic(store output.Store) {
	for _, file := range r.Content.under(folder.Static) {
		if r.Report.Secret(file) {
			r.note(withheldFile.At(file.Place(), "a record restricts this file, so it is not copied").Mend("move it out of static"))
		} else if sum, err := store.Checksum(file.Path); err != nil {
			r.note(folder.Unreadable.From(file.Place(), err))
		} else {
			store.Copy(strings.TrimPrefix(file.Name, folder.Static+"/"), file.Path, sum)
			r.checkSize(file)
		}
	}
}

func (r *run) checkSize(file *folder.File) {
	picture := catalog.File{MediaType: catalog.MediaType(file.Name)}
	if style := r.style(); style.MaxSize > 0 && picture.Kind() == catalog.KindImage && r.deriver.Exceeds(style, file.Path) {
		r.note(overMaxSize.At(file.Place(), "this picture is published as it is, and is larger than %d pixels", style.MaxSize))
	}
}
