package pages

import (
	"cmp"
	"fmt"
	"net/url"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// About is the description of a work or part.
type About struct {
	Title     string
	Language  string // of the title, if it is stated
	Kind      string // as in data/works.json
	Label     string // the kind in words, or how much it holds
	Creator   string
	Date      string // as typed
	Summary   Value
	Fields    Fields
	Rights    *Rights
	Downloads []Download
}

// Rights is a standard rights statement or licence.
type Rights struct {
	Name, URI string
	Use       string // one line on what a reader may do
	Badge     string // link to its picture
}

// A Download is a file that a reader can fetch.
type Download struct {
	Label, Link string
	Name        string // to save it under; "" for a file on another host
	Facts       string // such as "JPEG · 3000 × 2000 · 1.2 MB"
}

func (c *workContext) about(work *catalog.Work) About {
	const longestByline = 160
	a := About{
		Title: work.Title(), Language: theme.TitleLanguage(&work.Item),
		Kind: string(work.Kind), Label: c.Theme.Extent(work),
		Creator: theme.Shorten(creators(&work.Item), longestByline), Date: work.DateText(),
		Rights: c.rights(&work.Item), Downloads: c.downloads(&work.Item),
	}
	a.Fields, a.Summary = c.fields(&work.Item)
	return a
}

func (c *workContext) rights(item *catalog.Item) *Rights {
	s, ok := item.Rights()
	if !ok {
		return nil
	}
	return &Rights{Name: c.Theme.T(s.Name), URI: s.URI, Use: c.Theme.T(s.Use), Badge: address.Link(c.path, address.Badge(s.Key()))}
}

func (c *workContext) downloads(item *catalog.Item) []Download {
	var list []Download
	for _, set := range item.FileSets {
		for _, file := range set.Files {
			target := address.File(file)
			d := Download{Label: c.fileLabel(file), Link: target.Link(c.path), Facts: fileFacts(file, target)}
			if target.Remote == "" {
				d.Name = file.Name
			}
			if name := cmp.Or(file.Label, set.Label); file.Primary() && name != "" && name != item.Title() {
				d.Label = name
			}
			list = append(list, d)
		}
	}
	return list
}

func (c *workContext) fileLabel(file *catalog.File) string {
	label := file.Name
	switch {
	case file.Primary() && file.Kind() != catalog.KindRecord:
		label = c.Theme.Kind(file.Kind())
	case file.MediaType == "text/vtt":
		label = c.Theme.T("Captions")
	case file.Uses.Has(catalog.UseTranscript):
		label = c.Theme.T("Transcript")
	case file.Uses.Has(catalog.UseExtractedText):
		label = c.Theme.T("Text")
	case file.Uses.Has(catalog.UseThumbnail):
		label = c.Theme.T("Thumbnail")
	case file.Uses.Has(catalog.UseMetadata):
		label = c.Theme.T("Source record")
	case file.Address == "":
		label = c.Theme.T("On another site")
	}
	if file.Language != "" {
		label += " (" + languageName(file.Language) + ")"
	}
	return label
}

func fileFacts(file *catalog.File, target address.Target) string {
	var facts []string
	if extension := catalog.Extension(file.MediaType); extension != "" && file.MediaType != catalog.UnknownType {
		facts = append(facts, strings.ToUpper(extension[1:]))
	}
	switch {
	case file.Duration > 0:
		facts = append(facts, clock(file.Duration))
	case file.Width > 0 && file.Kind() == catalog.KindImage:
		facts = append(facts, fmt.Sprintf("%d\u00a0×\u00a0%d", file.Width, file.Height))
	}
	if target.Remote != "" {
		facts = append(facts, host(target.Remote))
	} else if file.Size > 0 {
		facts = append(facts, size(file.Size))
	}
	return strings.Join(facts, " · ")
}

// size writes a number of bytes in decimal units, as file managers do.
func size(bytes int64) string {
	switch n := float64(bytes); {
	case n < 999_500:
		return fmt.Sprintf("%.0f\u00a0KB", max(n/1e3, 1))
	case n < 999_950_000:
		return fmt.Sprintf("%.1f\u00a0MB", n/1e6)
	default:
		return fmt.Sprintf("%.1f\u00a0GB", n/1e9)
	}
}

// clock writes seconds as players do: 0:07, 12:30, 1:02:30.
func clock(seconds float64) string {
	s := int(seconds)
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

func host(remote string) string {
	parsed, err := url.Parse(remote)
	if err != nil {
		return remote
	}
	return strings.TrimPrefix(parsed.Hostname(), "www.")
}

// languageName returns what a language's own speakers call it.
func languageName(tag string) string {
	return catalog.Label(cmp.Or(display.Self.Name(language.Make(tag)), tag))
}
