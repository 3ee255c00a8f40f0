package media

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
)

func (t *task) derive() {
	shown := make([]*catalog.View, len(t.made.FileSets))
	for i, set := range t.made.FileSets {
		shown[i] = t.primary(set)
		if shown[i] != nil {
			t.made.Views = append(t.made.Views, shown[i])
		}
	}
	t.thumbnail()
	// OCR comes first, since it may replace a view's text where a transcript adds to it.
	for _, transcripts := range []bool{false, true} {
		for i, set := range t.made.FileSets {
			for _, file := range set.Files {
				if file.Uses.Has(catalog.UseTranscript) == transcripts {
					t.companion(file, shown[i])
				}
			}
		}
	}
	t.readScans()
	t.dropUnpublished()
}

// primary publishes the forms of the work itself in a file set, and returns a
// view of the best. Of several forms of a picture only that one is published,
// since each would come out as the same JPEG.
func (t *task) primary(set *catalog.FileSet) *catalog.View {
	var best *catalog.View
	files := append(make([]*catalog.File, 0, 8), set.Files...)
	slices.SortStableFunc(files, byPreference)
	for _, file := range files {
		if !file.Primary() {
			continue
		}
		var view *catalog.View
		switch kind := file.Kind(); {
		case kind == catalog.KindImage && best != nil && best.Kind == kind:
		case kind == catalog.KindImage:
			view = t.image(file)
		case kind == catalog.KindAudio, kind == catalog.KindVideo:
			view = t.recording(file, best != nil)
		case kind == catalog.KindPDF:
			view = t.document(file)
		case !file.Uses.Has(textUses):
			t.download(file)
		}
		best = cmp.Or(best, view)
	}
	return best
}

// byPreference puts files here before files elsewhere, and then orders by use.
// The intermediate is the one made for showing. An original picture is larger
// than its service copy, but an original recording is too large to stream.
func byPreference(a, b *catalog.File) int {
	rank := func(f *catalog.File) int {
		switch {
		case !local(f):
			return 3
		case f.Uses.Has(catalog.UseIntermediate):
			return 0
		case f.Uses.Has(catalog.UseOriginal) == (f.Kind() == catalog.KindImage):
			return 1
		}
		return 2
	}
	return cmp.Compare(rank(a), rank(b))
}

func local(f *catalog.File) bool { return f.Path != "" || f.Data != nil }

// companion publishes a file that is not a form of the work itself. The view
// is that of its own file set, if that has one.
func (t *task) companion(file *catalog.File, view *catalog.View) {
	switch {
	case file.Address != "":
	case file.Uses.Has(catalog.UseTranscript):
		t.transcript(file, view)
	case file.Uses.Has(catalog.UseExtractedText):
		t.extractedText(file, view)
	case file.Uses.Has(catalog.UseMetadata):
		t.download(file)
	}
}

// firstView returns the item's first view of one of the kinds, or else its
// first view. An item with none gets one for its text.
func (t *task) firstView(kinds ...catalog.Kind) *catalog.View {
	if len(t.made.Views) == 0 {
		t.made.Views = []*catalog.View{{Kind: catalog.KindRecord}}
	}
	i := slices.IndexFunc(t.made.Views, func(v *catalog.View) bool { return slices.Contains(kinds, v.Kind) })
	return t.made.Views[max(i, 0)]
}

// thumbnail pictures the item by the file meant for that, unless its own
// picture is the better. A page's own picture always is.
func (t *task) thumbnail() {
	var own, chosen *catalog.Picture
	for _, view := range t.made.Views {
		own = cmp.Or(own, view.Picture)
	}
	for file := range t.files() {
		if chosen != nil || !file.Uses.Has(catalog.UseThumbnail) || file.Primary() || file.MediaType == "text/html" || t.page && sharp(own) {
			continue
		}
		if view := t.image(file); view != nil {
			chosen = view.Picture
		}
	}
	t.made.Thumbnail = better(chosen, own)
	for _, view := range t.made.Views {
		if view.Picture == nil && (view.Kind == catalog.KindAudio || view.Kind == catalog.KindVideo) {
			view.Picture = chosen
			if !sharp(chosen) {
				view.Picture = better(chosen, t.poster(view))
			}
			t.made.Thumbnail = better(t.made.Thumbnail, view.Picture)
		}
	}
}

// sharp reports whether a picture is in the site and large enough for a listing.
func sharp(p *catalog.Picture) bool {
	return p != nil && p.Key != "" && max(p.Width, p.Height) >= address.ThumbnailSize
}

// better returns the chosen picture, unless the fallback is sharp and it is not.
func better(chosen, fallback *catalog.Picture) *catalog.Picture {
	if chosen == nil || !sharp(chosen) && sharp(fallback) {
		return fallback
	}
	return chosen
}

// borrowThumbnails pictures books, then compounds, then collections by the
// first thing in them that has a picture.
func borrowThumbnails(public *access.Public, media map[*catalog.Item]*catalog.Media) {
	borrow := func(item *catalog.Item, members []*catalog.Item) {
		for _, member := range members {
			if m := media[member]; m != nil && m.Thumbnail != nil {
				own := cmp.Or(media[item], new(catalog.Media))
				own.Thumbnail, media[item] = better(own.Thumbnail, m.Thumbnail), own
				return
			}
		}
	}
	for _, kind := range []catalog.Kind{catalog.KindBook, catalog.KindCompound} {
		for _, work := range public.Works() {
			if m := media[&work.Item]; m != nil && m.Pages != nil {
				borrow(&work.Item, (&catalog.Work{Pages: m.Pages}).Members())
			} else if work.Kind == kind {
				borrow(&work.Item, work.Members())
			}
		}
	}
	done := map[*catalog.Collection]bool{}
	var visit func(c *catalog.Collection)
	visit = func(c *catalog.Collection) {
		if done[c] {
			return
		}
		done[c] = true
		var members []*catalog.Item
		for _, work := range c.Works {
			members = append(members, &work.Item)
		}
		for _, inner := range c.Collections {
			visit(inner)
			members = append(members, &inner.Item)
		}
		borrow(&c.Item, members)
	}
	for _, collection := range public.Collections() {
		visit(collection)
	}
}

// dropUnpublished leaves the item with only what a reader can fetch, and with
// no word of where the sources are.
func (t *task) dropUnpublished() {
	t.made.FileSets = slices.DeleteFunc(t.made.FileSets, func(set *catalog.FileSet) bool {
		set.Files = slices.DeleteFunc(set.Files, func(file *catalog.File) bool {
			file.Path, file.Data = "", nil
			return file.Missing()
		})
		return len(set.Files) == 0
	})
}
