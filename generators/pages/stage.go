package pages

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// A Stage is all that there is to look at, play or read of one work.
type Stage struct {
	Leaves   []Leaf
	Contents []Entry
	Bound    bool // its pages face one another
	Bare     bool // it has nothing to look at or play, and is only read

	Direction string // one of IIIF's viewing directions; "" if it has one leaf
	LaterText bool   // there is text in later batches
}

// A Leaf is one stop on a stage: a page, a picture, a recording or a document.
type Leaf struct {
	Kind  string // "image", "audio", "video", "pdf", "link" or "record"
	Slug  string // as the fragment's "page" names it; "" for a work's only leaf
	Place string // the fragment that opens it
	Label string // "" for a work's only leaf
	Alt   string

	Image   *theme.Image // the picture, a first page or a still
	Service string       // link to the picture's IIIF image service
	Link    string       // to the file
	Host    string       // that holds the file, if the site does not
	Player  string       // the URL of that host's player, if it has one

	Thumbnail string // link to a small picture; "" for a work's only leaf
	Batch     string // link to the leaf in a later batch of a long book's pages

	Tracks   []Track
	Text     string
	Boxes    string    // "x,y,w,h" in the full picture for each line of Text that is not blank, parted by spaces
	Machine  bool      // Text was recognised by a machine, and nobody has checked it
	PDFPages []PDFPage // the start of Text, if that is from a PDF
	Rest     []string  // the paragraphs of Text that are on none of those

	// Of a page:

	Summary   Value
	Fields    Fields
	Rights    *Rights
	Downloads []Download
}

// A PDFPage is the text of one page of a PDF.
type PDFPage struct {
	Number     int
	Link       string // opens the PDF there
	Paragraphs []string
}

// A Track is the captions of a recording in one language.
type Track struct {
	Link, Language, Label string
	Default               bool
	Cues                  []Cue
}

// A Cue is a line of a transcript.
type Cue struct {
	Place         string // the fragment that opens the recording there
	Clock         string // such as "1:05"
	Speaker, Text string
}

// ID returns the id of the element that a fragment leads to when scripts are off.
func (l Leaf) ID() string {
	if l.Slug == "" {
		return ""
	}
	return l.Place[1:]
}

// Paragraphs returns the leaf's text, parted at its blank lines.
func (l Leaf) Paragraphs() []string { return strings.Split(l.Text, "\n\n") }

// stage returns that of a work, which is shown as the given part or by itself.
func (c *workContext) stage(work *catalog.Work, shared Fields, part string) *Stage {
	s := &Stage{Bound: work.Kind == catalog.KindBook && !work.Unbound}
	batched := c.batched(work)
	for i, page := range work.Pages {
		if batched && i >= batchSize {
			s.Leaves = append(s.Leaves, c.laterLeaves(work, i, shared, part)...)
			s.LaterText = s.LaterText || hasText(page)
		} else {
			s.Leaves = append(s.Leaves, c.pageLeaves(page, work, shared, part)...)
		}
	}
	own := c.ownLeaves(work, part)
	if slices.ContainsFunc(s.Leaves, Leaf.visible) {
		// A PDF of the whole book would only repeat its pages.
		s.Leaves = append(s.Leaves, slices.DeleteFunc(own, func(l Leaf) bool { return l.Kind == string(catalog.KindPDF) })...)
	} else {
		s.Leaves = append(own, s.Leaves...)
	}
	if len(s.Leaves) == 0 {
		return nil
	}
	s.Bare = !slices.ContainsFunc(s.Leaves, Leaf.visible)
	if len(s.Leaves) > 1 {
		s.Direction = cmp.Or(generators.Direction(work), "left-to-right")
	}
	if len(work.Parts) == 0 {
		s.Contents = contents(work, part)
	}
	if s.Contents == nil && len(s.Leaves) > 1 && !batched {
		for _, leaf := range s.Leaves {
			s.Contents = append(s.Contents, Entry{Label: leaf.Label, Place: leaf.Place})
		}
	}
	return s
}

func (l Leaf) visible() bool { return l.Kind != string(catalog.KindRecord) }

func (c *workContext) ownLeaves(work *catalog.Work, part string) []Leaf {
	views := work.Views
	if len(work.Parts)+len(work.Pages) == 0 {
		views = viewsOf(&work.Item)
	} else if len(views) == 0 && work.Fields.First(catalog.Transcript) != "" {
		views = []*catalog.View{{Kind: catalog.KindRecord}}
	}
	if len(views) == 1 && len(work.Pages) == 0 {
		leaf := c.leaf(&work.Item, views[0], part, "")
		leaf.addTranscript(&work.Item)
		if !leaf.visible() && leaf.Text == "" && leaf.Tracks == nil {
			return nil
		}
		return []Leaf{leaf}
	}
	leaves := make([]Leaf, len(views))
	for i, view := range views {
		leaves[i] = c.leaf(&work.Item, view, part, address.ViewSlug(work.Slug, i))
		leaves[i].Label = c.Theme.T("Text")
		if file := view.File; file != nil {
			leaves[i].Label = cmp.Or(file.Label, file.Name, c.Theme.Kind(view.Kind))
		}
	}
	if len(leaves) > 0 {
		leaves[0].addTranscript(&work.Item)
	}
	return leaves
}

// pageLeaves leaves out the fields that a page only repeats from those of its book.
func (c *workContext) pageLeaves(page *catalog.Page, book *catalog.Work, shared Fields, part string) []Leaf {
	label := page.Fields.First(catalog.Title)
	if label == "" {
		label = c.Theme.T("Page {number}", "number", page.Number)
	}
	var leaves []Leaf
	for i, view := range viewsOf(&page.Item) {
		leaf := c.leaf(&page.Item, view, part, address.ViewSlug(page.Slug, i))
		leaf.Label, leaf.Alt = label, cmp.Or(page.Fields.First(catalog.AltText), label)
		leaves = append(leaves, leaf)
	}
	first := &leaves[0]
	first.addTranscript(&page.Item)
	first.Fields, first.Summary = c.fields(&page.Item)
	first.Fields = slices.DeleteFunc(first.Fields, func(f Field) bool {
		return slices.ContainsFunc(shared, func(s Field) bool { return s.Label == f.Label && slices.Equal(s.Values, f.Values) })
	})
	first.Downloads = c.downloads(&page.Item)
	whole, _ := book.Rights()
	if own := c.rights(&page.Item); own != nil && own.URI != whole.URI {
		first.Rights = own
	}
	return leaves
}

// viewsOf returns at least one view. An item with nothing to show is stood in
// for by its page on another host, or else by its thumbnail.
func viewsOf(item *catalog.Item) []*catalog.View {
	if len(item.Views) > 1 || len(item.Views) == 1 && item.Views[0].Kind != catalog.KindRecord {
		return item.Views
	}
	standIn := catalog.View{Kind: catalog.KindRecord}
	if len(item.Views) == 1 {
		standIn = *item.Views[0]
	}
	standIn.Picture = item.Thumbnail
	for file := range item.Files() {
		if file.Primary() && file.URL != "" {
			standIn.File = file
			break
		}
	}
	return []*catalog.View{&standIn}
}

func (c *workContext) leaf(item *catalog.Item, view *catalog.View, part, slug string) Leaf {
	l := Leaf{
		Kind: string(view.Kind), Slug: slug, Place: address.Place(part, slug),
		Alt:   cmp.Or(item.Fields.First(catalog.AltText), item.Title()),
		Image: theme.NewImage(c.path, view.Picture, address.PreviewSize),
		Text:  view.Text.Plain(), Machine: view.Text.Machine,
	}
	if slug != "" && view.Picture != nil {
		l.Thumbnail = theme.NewImage(c.path, view.Picture, address.ThumbnailSize/2).Link
	}
	if view.Text.Lines != nil {
		l.Boxes = boxes(l.Text, view.Text.Lines())
	}
	if view.File != nil {
		target := address.File(view.File)
		l.Link = target.Link(c.path)
		if target.Remote != "" {
			l.Host, l.Player = host(target.Remote), address.Player(target.Remote)
		}
	}
	if view.Text.PageEnds != nil {
		l.addPDFPages(view.Text)
	}
	if l.Player != "" && c.image(view.Picture, address.PreviewSize) == nil {
		l.Image, l.Thumbnail = nil, ""
	}
	switch {
	case view.Kind != catalog.KindRecord:
		c.shows = true
	case view.File != nil:
		l.Kind = "link"
	case view.Picture != nil:
		l.Kind, l.Link = string(catalog.KindImage), l.Image.Link
	}
	if l.Kind == string(catalog.KindImage) && view.Picture != nil {
		c.zooms = true
		if service, ok := address.Service(view.Picture); ok {
			l.Service = service.Link(c.path)
		}
	}
	l.Tracks = c.tracks(view, l.Place)
	return l
}

// image leaves out a still that YouTube or Vimeo holds, since nothing is asked
// of them until the reader chooses to play.
func (c *workContext) image(picture *catalog.Picture, longest int) *theme.Image {
	if picture != nil && picture.URL != "" && address.OnVideoHost(picture.URL) {
		return nil
	}
	return theme.NewImage(c.path, picture, longest)
}

func (l *Leaf) addPDFPages(text catalog.Text) {
	for number, page := range text.Pages() {
		if paragraphs := strings.Split(page, "\n\n"); number == 0 {
			l.Rest = paragraphs
		} else {
			l.PDFPages = append(l.PDFPages, PDFPage{number, address.PDFPage(l.Link, number), paragraphs})
		}
	}
}

// addTranscript adds the fields that hold an item's full text.
func (l *Leaf) addTranscript(item *catalog.Item) {
	for value := range item.Fields.Values(catalog.Transcript) {
		if !strings.Contains(l.Text, value.Text) {
			l.Text = strings.TrimSpace(l.Text + "\n\n" + value.Text)
			if l.PDFPages != nil {
				l.Rest = append(l.Rest, value.Text)
			}
		}
	}
}

// boxes returns where each line of a text is, or "" if the lines that OCR
// placed are not those of the text.
func boxes(text string, lines []catalog.Line) string {
	b := make([]byte, 0, len(lines)*len("1000,1000,1000,100 "))
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if len(lines) == 0 {
			return ""
		}
		for _, n := range [...]int{lines[0].X, lines[0].Y, lines[0].W, lines[0].H} {
			b = append(strconv.AppendInt(b, int64(n), 10), ',')
		}
		b[len(b)-1], lines = ' ', lines[1:]
	}
	if len(lines) > 0 {
		return ""
	}
	return strings.TrimSpace(string(b))
}

// tracks leaves out captions on another host, which browsers refuse to load.
// They are still among the downloads.
func (c *workContext) tracks(view *catalog.View, place string) []Track {
	var tracks []Track
	for _, track := range view.Tracks {
		if track.File.Address == "" {
			continue
		}
		tag := cmp.Or(track.File.Language, c.Settings.Language)
		t := Track{Link: address.Link(c.path, track.File.Address), Language: tag, Label: languageName(tag)}
		for _, cue := range track.Cues() {
			t.Cues = append(t.Cues, Cue{address.Moment(place, cue.Start), clock(cue.Start), cue.Speaker, cue.Text})
		}
		tracks = append(tracks, t)
	}
	if len(tracks) > 0 {
		spoken, _, _ := strings.Cut(c.Settings.Language, "-")
		i := slices.IndexFunc(tracks, func(t Track) bool { return strings.HasPrefix(t.Language+"-", spoken+"-") })
		tracks[max(i, 0)].Default = true
	}
	return tracks
}
