package media

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/caption"
	"github.com/sammelband/sammelband/internal/media/ocr"
)

// textual reports whether a file may be read as captions or OCR. A transcript
// can as well be a PDF or a word processor's file.
func textual(file *catalog.File) bool {
	t := file.MediaType
	return strings.HasPrefix(t, "text/") || strings.HasSuffix(t, "xml") || t == "application/x-subrip" || t == catalog.UnknownType
}

// transcript publishes timed text as WebVTT, and other text as it is.
func (t *task) transcript(file *catalog.File, view *catalog.View) {
	file.Language = cmp.Or(file.Language, caption.Language(file.Name))
	if !local(file) {
		if file.MediaType == "text/vtt" {
			t.addTrack(file, nil, view)
		}
		return
	}
	if !textual(file) {
		t.download(file)
		return
	}
	data, err := read(file)
	var cues []caption.Cue
	if err == nil {
		cues, err = caption.Parse(data)
	}
	var vtt bytes.Buffer
	if err == nil {
		err = caption.WriteVTT(&vtt, cues)
	}
	switch {
	case errors.Is(err, caption.ErrNotTimed):
		t.addText(file, view, "")
	case err != nil:
		t.report(file, "is not published", err)
	default:
		file.MediaType = "text/vtt"
		t.write(file, ".vtt", vtt.Bytes())
		t.addTrack(file, cues, view)
	}
}

// addTrack gives captions to their recording. Where that cannot be played
// here, they are still its text.
func (t *task) addTrack(file *catalog.File, cues []caption.Cue, view *catalog.View) {
	file.Language = cmp.Or(file.Language, t.Language)
	if view == nil {
		view = t.firstView(catalog.KindAudio, catalog.KindVideo)
	}
	if view.Kind != catalog.KindAudio && view.Kind != catalog.KindVideo {
		var lines []string
		for _, cue := range cues {
			lines = append(lines, cue.Text)
		}
		view.Text.Files = append(view.Text.Files, file)
		t.appendText(view, t.spill, t.spill.put([]byte(strings.Join(lines, "\n"))))
		return
	}
	view.Tracks = append(view.Tracks, t.track(file, cues))
}

// track returns one whose cues are out of memory.
func (r *run) track(file *catalog.File, cues []caption.Cue) catalog.Track {
	var timed []catalog.Cue
	for _, cue := range cues {
		timed = append(timed, catalog.Cue{Start: cue.Start.Seconds(), End: cue.End.Seconds(), Speaker: cue.Speaker, Text: cue.Text})
	}
	data, _ := json.Marshal(timed) // strings and finite numbers cannot fail
	at := r.spill.put(data)
	return catalog.Track{File: file, Cues: func() (cues []catalog.Cue) {
		if err := json.Unmarshal([]byte(r.fetch(r.spill, at)), &cues); err != nil {
			r.store.Abort(err)
		}
		return cues
	}}
}

func (t *task) extractedText(file *catalog.File, view *catalog.View) {
	if local(file) && (textual(file) || file.Unopened) {
		t.addText(file, view, "")
	} else {
		t.download(file)
	}
}

// addText publishes OCR or a transcript without times. A file in a bundle
// moves, so its content is known by the id that is given.
func (t *task) addText(file *catalog.File, view *catalog.View, id string) {
	source := &textSource{run: t.run, path: file.Path, data: file.Data, id: id}
	if view == nil && len(t.made.Views) > 0 {
		view = t.firstView(catalog.KindImage)
	}
	if view != nil && view.Kind == catalog.KindImage {
		source.width, source.height = view.Picture.Width, view.Picture.Height
	}
	for _, s := range t.scans {
		if s.view == view {
			source.scan = s.Source
		}
	}
	buffer := borrowBuffer()
	defer buffers.Put(buffer)
	published, err := source.inspect(buffer)
	if err == nil && file.Unopened && source.format == ocr.Plain && source.length > 0 {
		err = errors.New("the file is neither ALTO nor hOCR, unlike those that are numbered with it")
	}
	if err != nil {
		t.report(file, "is not published", err)
		return
	}
	if source.length == 0 {
		return // a blank page
	}
	file.MediaType = source.format.MediaType()
	wanted := t.place(file, source.extension, source.sum)
	if key := digest.Of(source.sum.SHA256); wanted && published != nil {
		t.store.Write(file.Address, key, published)
	} else if wanted {
		t.store.Put(file.Address, key, source.render)
	}
	if view == nil {
		view = t.firstView()
	}
	// A page's plain OCR and its hOCR say the same, so the one that knows where
	// its lines are stands for both. A second file of one format says more.
	further := slices.ContainsFunc(view.Text.Files, func(f *catalog.File) bool { return f.MediaType == file.MediaType && f.SHA256 != file.SHA256 })
	view.Text.Files = append(view.Text.Files, file)
	if file.Uses.Has(catalog.UseExtractedText) && !further {
		if view.Text.Lines != nil || !source.lined && view.Text.Size > 0 {
			return
		}
		view.Text = catalog.Text{Files: view.Text.Files}
		if source.placed {
			view.Text.Lines = source.lines
		}
	}
	view.Text.Append(source.length, source.plain)
}

// appendText adds text that has been spilled.
func (r *run) appendText(view *catalog.View, from *spillFile, at extent) {
	view.Text.Append(int(at.size), func() string { return r.fetch(from, at) })
}
