package pages

import (
	"cmp"
	"encoding/json"
	"html/template"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// A thing is a node in the vocabulary of schema.org.
type thing struct {
	Context     string   `json:"@context,omitempty"`
	Type        string   `json:"@type"`
	Name        string   `json:"name"`
	URL         string   `json:"url,omitempty"`
	Identifier  string   `json:"identifier,omitempty"`
	Description string   `json:"description,omitempty"`
	Creator     []string `json:"creator,omitempty"`
	DateCreated string   `json:"dateCreated,omitempty"`
	Keywords    []string `json:"keywords,omitempty"`
	Thumbnail   string   `json:"thumbnailUrl,omitempty"`
	Content     string   `json:"contentUrl,omitempty"`
	License     string   `json:"license,omitempty"`
	Provider    *thing   `json:"provider,omitempty"`
	IsPartOf    []thing  `json:"isPartOf,omitempty"`
	HasPart     []thing  `json:"hasPart,omitempty"`
}

// mediaTypes are the kinds that schema.org gives a contentUrl.
var mediaTypes = map[catalog.Kind]string{
	catalog.KindImage: "ImageObject", catalog.KindAudio: "AudioObject", catalog.KindVideo: "VideoObject",
}

var otherTypes = map[catalog.Kind]string{catalog.KindPDF: "DigitalDocument", catalog.KindBook: "Book"}

func (c *workContext) schema(work *catalog.Work, page theme.Page) template.JS {
	t := c.thing(work)
	t.Context, t.Identifier, t.Description, t.Thumbnail = "https://schema.org", work.ID, page.Description, page.Image
	t.Creator, t.Keywords = texts(&work.Item, catalog.Creator), texts(&work.Item, catalog.Subject)
	t.DateCreated = isoDate(&work.Item)
	if statement, ok := work.Rights(); ok {
		t.License = statement.URI
	}
	if len(work.Views) > 0 && work.Views[0].Kind == work.Kind && mediaTypes[work.Kind] != "" {
		t.Content = address.File(work.Views[0].File).URL(c.Base)
	}
	if provider := c.Settings.Provider; provider.Name != "" {
		t.Provider = &thing{Type: "Organization", Name: provider.Name, URL: provider.URL}
	}
	for _, whole := range work.Parents {
		t.IsPartOf = append(t.IsPartOf, c.thing(whole))
	}
	for _, collection := range work.Collections {
		t.IsPartOf = append(t.IsPartOf, thing{Type: "Collection", Name: collection.Title(), URL: c.URL(address.Collection(collection.Slug))})
	}
	for _, part := range work.Parts {
		t.HasPart = append(t.HasPart, c.thing(part))
	}
	// Marshal cannot fail on strings, and it escapes all that could end a script element.
	data, _ := json.Marshal(&t)
	return template.JS(data)
}

func (c *workContext) thing(work *catalog.Work) thing {
	return thing{
		Type: cmp.Or(mediaTypes[work.Kind], otherTypes[work.Kind], "CreativeWork"),
		Name: work.Title(), URL: c.URL(address.Work(work.Slug)),
	}
}

// isoDate returns the day, month or year that an item's date lies within, or "".
func isoDate(item *catalog.Item) string {
	if span := item.Date(); !span.IsZero() {
		for _, layout := range []string{"2006-01-02", "2006-01", "2006"} {
			if first := span.First.Format(layout); first == span.Last.Format(layout) {
				return first
			}
		}
	}
	return ""
}
