package pages

import (
	"cmp"
	"encoding/json"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// A thing is a node in the vocabulary of schema.org.
type thing struct {
	Context     string    `json:"@context,omitempty"`
	Type        string    `json:"@type"`
	Name        string    `json:"name"`
	URL         string    `json:"url,omitempty"`
	Identifier  string    `json:"identifier,omitempty"`
	Description string    `json:"description,omitempty"`
	Creator     []mention `json:"creator,omitempty"`
	DateCreated string    `json:"dateCreated,omitempty"`
	Keywords    []string  `json:"keywords,omitempty"`
	Thumbnail   string    `json:"thumbnailUrl,omitempty"`
	Content     string    `json:"contentUrl,omitempty"`
	Embed       string    `json:"embedUrl,omitempty"`
	Uploaded    string    `json:"uploadDate,omitempty"`
	Duration    string    `json:"duration,omitempty"`
	License     string    `json:"license,omitempty"`
	Provider    *mention  `json:"provider,omitempty"`
	IsPartOf    []mention `json:"isPartOf,omitempty"`
	HasPart     []mention `json:"hasPart,omitempty"`
}

// A mention is a node that a thing refers to.
type mention struct {
	Type   string `json:"@type"`
	Name   string `json:"name"`
	URL    string `json:"url,omitempty"`
	SameAs string `json:"sameAs,omitempty"`
}

// mediaTypes are the kinds that schema.org gives a contentUrl.
var mediaTypes = map[catalog.Kind]string{
	catalog.KindImage: "ImageObject", catalog.KindAudio: "AudioObject", catalog.KindVideo: "VideoObject",
}

var otherTypes = map[catalog.Kind]string{catalog.KindPDF: "DigitalDocument", catalog.KindBook: "Book"}

func (c *workContext) schema(work *catalog.Work, page theme.Page) template.JS {
	self := c.reference(work)
	t := thing{Context: "https://schema.org", Type: cmp.Or(mediaTypes[work.Kind], self.Type), Name: self.Name, URL: self.URL}
	t.Identifier, t.Description, t.Thumbnail = work.ID, page.Description, page.Image
	t.Keywords, t.DateCreated = texts(&work.Item, catalog.Subject), isoDate(&work.Item)
	for creator := range work.Fields.Values(catalog.Creator) {
		t.Creator = append(t.Creator, mention{Type: agentType(creator.Text), Name: creator.Text, SameAs: creator.URI})
	}
	if statement, ok := work.Rights(); ok {
		t.License = statement.URI
	}
	if len(work.Views) > 0 && work.Views[0].Kind == work.Kind && mediaTypes[work.Kind] != "" {
		t.Content = address.File(work.Views[0].File).URL(c.Base)
		if seconds := work.Views[0].File.Duration; seconds > 0 {
			t.Duration = "PT" + strconv.Itoa(int(math.Ceil(seconds))) + "S"
		}
	}
	if c.uploaded != "" {
		t.Type, t.Uploaded, t.Description = "VideoObject", c.uploaded+"T00:00:00Z", cmp.Or(t.Description, t.Name)
		t.Embed = address.Player(film(work).URL)
	}
	if provider := c.Settings.Provider; provider.Name != "" {
		t.Provider = &mention{Type: "Organization", Name: provider.Name, URL: provider.URL}
	}
	for _, whole := range work.Parents {
		t.IsPartOf = append(t.IsPartOf, c.reference(whole))
	}
	for _, collection := range work.Collections {
		t.IsPartOf = append(t.IsPartOf, mention{Type: "Collection", Name: collection.Title(), URL: c.URL(address.Collection(collection.Slug))})
	}
	for _, part := range work.Parts {
		t.HasPart = append(t.HasPart, c.reference(part))
	}
	// Marshal cannot fail on strings, and it escapes all that could end a script element.
	data, _ := json.Marshal(&t)
	return template.JS(data)
}

// reference never names a type of media, since search engines would fault it for all that it leaves out.
func (c *workContext) reference(work *catalog.Work) mention {
	return mention{Type: cmp.Or(otherTypes[work.Kind], "CreativeWork"), Name: work.Title(), URL: c.URL(address.Work(work.Slug))}
}

// film returns the file of a work that is a video which its page can play, or nil.
func film(work *catalog.Work) *catalog.File {
	if len(work.FileSets) == 0 || work.Kind != catalog.KindVideo && work.Kind != catalog.KindRecord {
		return nil
	}
	view := viewsOf(&work.Item)[0]
	if view.Kind == catalog.KindVideo || view.File != nil && address.Player(view.File.URL) != "" {
		return view.File
	}
	return nil
}

// uploadDate returns the day since which the site has had a work's video, or "" if it is none.
func (g *generator) uploadDate(work *catalog.Work) string {
	file := film(work)
	if file == nil {
		return ""
	}
	return g.out.Datestamp(address.Node(address.Work(work.Slug), "video"), digest.Of(file.SHA256, file.URL))
}

// corporateWords mark the name of a body. No source but MODS says which names are.
var corporateWords = func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(`
		academy administration agency archive archives army associates association authority bank board bros brothers bureau
		center centre club co college commission committee company congress corp corporation corps council county department dept
		division federation foundation gallery government group guild hospital inc institute institution laboratory league
		libraries library llc ltd ministry museum navy office orchestra press program project publishers publishing railroad railway
		school service services society sons states studio studios survey trust union university
		archivo asociación biblioteca compañía museo sociedad universidad bibliothèque compagnie musée société université
		archiv bibliothek gesellschaft gmbh universität verein verlag`) {
		words[word] = true
	}
	return words
}()

// agentType takes a name for a person's unless a word of it says otherwise.
func agentType(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	// In "Press, Ada" the word is a surname.
	if surname, _, inverted := strings.Cut(name, ","); inverted && len(words) > 0 && !strings.Contains(surname, " ") {
		words = words[1:]
	}
	if strings.Contains(name, " & ") || slices.ContainsFunc(words, func(word string) bool { return corporateWords[word] }) {
		return "Organization"
	}
	return "Person"
}

// isoDate returns the day, month or year that an item's date lies within, or "".
func isoDate(item *catalog.Item) string {
	span := item.Date()
	switch first, last := span.First, span.Last; {
	case span.IsZero() || first.Year() != last.Year():
		return ""
	case first.Month() != last.Month():
		return first.Format("2006")
	case first.Day() != last.Day():
		return first.Format("2006-01")
	}
	return span.First.Format(time.DateOnly)
}
