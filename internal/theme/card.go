package theme

import (
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
)

// A Card stands for a work or collection in a listing. The partial "card" draws
// it, as an item of a list of the class "cards".
type Card struct {
	Link, Title string
	Language    string // of the title, if it is stated
	Date        string // as typed
	Kind        string // as in data/works.json, or "collection"
	Label       string // the kind in words, or how much it holds: "Video", "4 parts"
	Summary     string
	Image       *Image // nil when there is no picture
}

// WriteMembers adds the card to an open JSON object, for cards.js to draw.
func (c Card) WriteMembers(w *jsonw.Writer) {
	w.Text("link", c.Link).Text("title", c.Title).Text("language", c.Language)
	w.Text("date", c.Date).Text("kind", c.Kind).Text("label", c.Label)
	if c.Image != nil {
		w.Text("image", c.Image.Link)
	}
}

// An Image is a picture as a page links it.
type Image struct {
	Link          string
	Width, Height int // 0 when they are not known
}

// cardSize is the longer side that keeps a card's picture sharp on most screens.
const cardSize = 400

// NewImage returns a picture, or nil, as the page at a path links it, in a
// form whose longer side reaches the given size.
func NewImage(from string, picture *catalog.Picture, longest int) *Image {
	if picture == nil {
		return nil
	}
	target, size := address.Picture(picture, longest)
	return &Image{target.Link(from), size.Width, size.Height}
}

// NewCard returns the card that links an item's page from the page at a path.
func NewCard(from, page string, item *catalog.Item) Card {
	const longestTitle = 160
	return Card{
		Link:     address.Link(from, page),
		Title:    Shorten(item.Title(), longestTitle),
		Language: TitleLanguage(item),
		Date:     Shorten(item.DateText(), longestTitle/4),
		Image:    NewImage(from, item.Thumbnail, cardSize),
	}
}

// Card returns a work's card for the page at a path.
func (t *Theme) Card(from string, work *catalog.Work) Card {
	card := NewCard(from, address.Work(work.Slug), &work.Item)
	card.Kind, card.Label = string(work.Kind), t.Extent(work)
	return card
}

// Extent says how many parts or pages a work has, or else what kind it is.
func (t *Theme) Extent(work *catalog.Work) string {
	switch {
	case len(work.Parts) > 0:
		return t.TN("{n} part", "{n} parts", len(work.Parts))
	case len(work.Pages) > 0:
		return t.TN("{n} page", "{n} pages", len(work.Pages))
	}
	return t.Kind(work.Kind)
}

// Kind returns the reader's word for a kind of work.
func (t *Theme) Kind(kind catalog.Kind) string {
	switch kind {
	case catalog.KindImage:
		return t.T("Image")
	case catalog.KindAudio:
		return t.T("Sound")
	case catalog.KindVideo:
		return t.T("Video")
	case catalog.KindPDF:
		return t.T("PDF")
	case catalog.KindBook:
		return t.T("Book")
	case catalog.KindCompound:
		return t.T("Compound")
	}
	return t.T("Record")
}

// TitleLanguage returns the language of an item's title, if it is stated.
func TitleLanguage(item *catalog.Item) string {
	for value := range item.Fields.Values(catalog.Title) {
		return value.Language
	}
	return ""
}

// Shorten cuts text to about the given number of characters, between words if it can.
func Shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	count := 0
	for i := range text {
		count++
		if count > most {
			if space := strings.LastIndexFunc(text[:i], unicode.IsSpace); space > i/2 {
				i = space
			}
			return strings.TrimRight(text[:i], " \n,;:.") + "…"
		}
	}
	return text
}
