package media

import (
	"encoding/json"
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/av"
	"github.com/sammelband/sammelband/internal/media/tiles"
)

// unplayable is raised when browsers cannot play a recording. It is offered as a download.
var unplayable = finding.Warning("unplayable", "set media.transcode to true in site.yaml, or add an access copy in MP4 (H.264 and AAC) or MP3")

// recording publishes sound or video, and returns a view if browsers play it.
// Shown says whether its file set has a view already.
func (t *task) recording(file *catalog.File, shown bool) *catalog.View {
	if !local(file) {
		t.checkMeasured(file, file.Duration > 0)
		return &catalog.View{Kind: file.Kind(), File: file}
	}
	info, err := t.measure(file)
	if err != nil {
		t.report(file, "can only be downloaded", err)
		t.download(file)
		return nil
	}
	needed := !shown && (file.Uses.Has(accessCopy) || !t.hasOtherForm(file))
	if !info.Playable && t.Media.Transcode && needed {
		err := t.convert(file, info)
		if err == nil {
			return &catalog.View{Kind: file.Kind(), File: file}
		}
		t.report(file, "can only be downloaded", err)
	}
	extension := safeExtension(file)
	if catalog.MediaType(file.Name) != info.MediaType && catalog.Extension(info.MediaType) != "" {
		extension = catalog.Extension(info.MediaType) // hosts choose the media type by it
	}
	file.MediaType, file.Width, file.Height, file.Duration = info.MediaType, info.Width, info.Height, info.Duration
	if !t.publish(file, extension) {
		return nil
	}
	if !info.Playable {
		if !t.Media.Transcode && len(t.made.Views) == 0 && !t.hasOtherForm(file) {
			t.found.Add(unplayable.At(file.Origin, "browsers cannot play %q of %q", file.Name, t.item.ID).For(t.item.ID))
		}
		return nil
	}
	if info.Video {
		return &catalog.View{Kind: catalog.KindVideo, File: file}
	}
	return &catalog.View{Kind: catalog.KindAudio, File: file}
}

// convert puts a web copy in the place of a master. The copy is linked where it
// was made, since a host would count a second name for it as a second film.
func (t *task) convert(file *catalog.File, master av.Info) error {
	sum, err := t.checksum(file)
	if err != nil {
		return err
	}
	web := av.WebCopy(master, t.Style.MaxSize)
	extension := catalog.Extension(web.MediaType)
	name := "copy" + extension
	b, err := t.bundle(&catalog.File{Path: file.Path, Data: file.Data, SHA256: sum.SHA256}, recipe{
		name:   fmt.Sprintf("web copy %dx%d", web.Width, web.Height),
		single: name,
		make: func(source, dir string) (facts, error) {
			if err := av.Convert(t.ctx, source, filepath.Join(dir, name), web); err != nil {
				return facts{}, err
			}
			made, err := av.Probe(t.ctx, filepath.Join(dir, name))
			return facts{Duration: made.Duration}, err
		},
		probe: func(string) (facts, error) { return facts{Duration: web.Duration}, nil },
	})
	if err != nil {
		return err
	}
	file.Name, file.Address, file.Uses = t.folder.stems[file]+extension, path.Join(b.address(), name), catalog.UseService
	file.MediaType, file.Width, file.Height, file.Duration = web.MediaType, web.Width, web.Height, b.Duration
	file.Size, file.SHA256 = b.Size, b.SHA256
	if b.dir != "" {
		file.Path, file.Data = b.main(b.dir), nil // for its poster
	}
	return nil
}

const accessCopy = catalog.UseIntermediate | catalog.UseService

// hasOtherForm reports whether the item came with an access copy besides file:
// one that is marked so, or an MP4 or MP3 of the same name.
func (t *task) hasOtherForm(file *catalog.File) bool {
	for other := range t.files() {
		if other == file || other.Kind() != file.Kind() || other.Missing() || converted(other) {
			continue
		}
		forWeb := other.MediaType == "video/mp4" || other.MediaType == "audio/mpeg"
		namesake := other.MediaType != file.MediaType && t.wanted(other) == t.wanted(file)
		if other.Uses.Has(accessCopy) || forWeb && namesake {
			return true
		}
	}
	return false
}

// wanted returns the stem that a file would have if no other shared it.
func (t *task) wanted(file *catalog.File) string {
	stem, _, _ := strings.Cut(t.folder.stems[file], "~")
	return stem
}

func converted(file *catalog.File) bool { return strings.HasPrefix(file.Address, address.Derived) }

func (t *task) measure(file *catalog.File) (info av.Info, err error) {
	sum, err := t.checksum(file)
	if err != nil {
		return info, err
	}
	note, err := t.store.Recall(digest.Of("measures", t.Program.String(), sum.SHA256), func() (string, error) {
		if err := withPath(file, func(source string) (err error) {
			info, err = av.Probe(t.ctx, source)
			return err
		}); err != nil {
			return "", err
		}
		data, err := json.Marshal(info)
		return string(data), err
	})
	if err != nil {
		return info, err
	}
	return info, json.Unmarshal([]byte(note), &info)
}

// poster returns a frame of a video. Without FFmpeg there is none, which a
// player does not need and so is not worth a warning.
func (t *task) poster(view *catalog.View) *catalog.Picture {
	file := view.File
	if view.Kind != catalog.KindVideo || !local(file) {
		return nil
	}
	b, err := t.bundle(file, recipe{
		name:   "poster",
		always: converted(file), // no other shard has the copy
		make: func(source, dir string) (facts, error) {
			frame, err := av.Poster(t.ctx, source, av.Info{Video: true, Width: file.Width, Height: file.Height, Duration: file.Duration})
			if err != nil {
				return facts{}, err
			}
			return t.tile(tiles.Source{Image: frame}, dir)
		},
		probe: func(string) (facts, error) {
			return t.guess(file.Width, file.Height), nil
		},
	})
	if err != nil {
		if !errors.Is(err, av.ErrNeedsFFmpeg) {
			t.report(file, "has no poster", err)
		}
		return nil
	}
	return b.picture
}
