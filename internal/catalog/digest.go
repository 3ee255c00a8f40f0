package catalog

import "github.com/sammelband/sammelband/internal/base/digest"

// Digest sums up all that can be published about the item itself. Where it was
// read from is left out, so that moving a row changes nothing.
func (it *Item) Digest(b *digest.Builder) {
	b.Text(it.ID, it.Slug).Int(len(it.FileSets), len(it.Views))
	if len(it.FormerIDs)+len(it.OldURLs) > 0 {
		b.Int(len(it.FormerIDs), len(it.OldURLs)).Text(it.FormerIDs...).Text(it.OldURLs...)
	}
	// Harvested holds Fields too, each with its exposure.
	it.Harvested.digest(b)
	for _, set := range it.FileSets {
		b.Text(set.Label).Int(len(set.Files))
		for _, file := range set.Files {
			file.digest(b)
		}
	}
	for _, view := range it.Views {
		view.digest(b)
	}
	it.Thumbnail.digest(b)
}

// Digest sums up the work and its pages, and of the works and collections that
// it is linked with, only which they are. It returns a sum of the views and pages
// alone, which is zero if there are none.
func (w *Work) Digest(b *digest.Builder) (content digest.Sum) {
	w.Item.Digest(b)
	b.Text(string(w.Kind)).Bool(w.Unbound).Bool(w.Inherits)
	if w.Direction != "" {
		b.Text(w.Direction)
	}
	b.Int(len(w.Collections), len(w.Parents), len(w.Parts), len(w.Pages))
	for _, collection := range w.Collections {
		b.Text(collection.ID)
	}
	for _, parent := range w.Parents {
		b.Text(parent.ID)
	}
	for _, part := range w.Parts {
		b.Text(part.ID)
	}
	digestRanges(b, w.Ranges)
	if len(w.Views)+len(w.Pages) > 0 {
		content = w.contentSum()
	}
	b.Add(content)
	return content
}

func (w *Work) contentSum() digest.Sum {
	b := new(digest.Builder).Int(len(w.Views))
	for _, view := range w.Views {
		view.digest(b)
	}
	for _, page := range w.Pages {
		page.Digest(b)
	}
	return b.Sum()
}

func (fs Fields) digest(b *digest.Builder) {
	b.Int(len(fs))
	for _, f := range fs {
		b.Text(f.Name, f.Label, string(f.Term), string(f.Simple), f.MODS, f.Predicate)
		b.Bool(f.Unsearched).Int(int(f.Exposure), len(f.Values))
		for _, v := range f.Values {
			b.Text(v.Text, v.Language, v.URI, v.Role)
		}
	}
}

func (f *File) digest(b *digest.Builder) {
	b.Bool(f != nil)
	if f != nil {
		b.Text(f.Name, f.Label, f.URL, f.Service, f.MediaType, f.Language, f.Address, f.SHA256)
		b.Int(int(f.Uses), f.Width, f.Height, int(f.Size)).Float(f.Duration)
	}
}

func (p *Picture) digest(b *digest.Builder) {
	b.Bool(p != nil)
	if p != nil {
		b.Text(p.Key, p.URL, p.Service).Int(p.Width, p.Height)
		if p.TileSize != 0 {
			b.Text("tile size").Int(p.TileSize)
		}
	}
}

// digest lets the checksums of a view's files stand for the cues and lines
// that were read from them.
func (v *View) digest(b *digest.Builder) {
	b.Text(string(v.Kind)).Int(len(v.Tracks), len(v.Text.Files), v.Text.Size)
	v.File.digest(b)
	v.Picture.digest(b)
	if v.Text.Machine {
		b.Text("machine-read")
	}
	if len(v.Text.PageEnds) > 0 {
		b.Text("page ends").Int(len(v.Text.PageEnds)).Int(v.Text.PageEnds...)
	}
	for _, track := range v.Tracks {
		track.File.digest(b)
	}
	for _, file := range v.Text.Files {
		file.digest(b)
	}
}

func digestRanges(b *digest.Builder, ranges []*Range) {
	b.Int(len(ranges))
	for _, r := range ranges {
		b.Text(r.Title).Int(len(r.Members)).Text(r.Members...).Bool(r.Timed).Float(r.Start).Float(r.End)
		digestRanges(b, r.Ranges)
	}
}
