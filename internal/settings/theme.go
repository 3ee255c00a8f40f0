package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/yamldoc"
)

var (
	hexColour = regexp.MustCompile(`^#?([0-9a-fA-F]{3}){1,2}$`)
	hasScheme = regexp.MustCompile(`^[^/?#]*:`)
)

// Theme adjusts the look of the pages.
type Theme struct {
	Accent     string `yaml:"accent"` // of links and controls, in hexadecimal
	Header     string `yaml:"header"` // behind the site's name and navigation
	Scheme     string `yaml:"scheme"` // "light" or "dark"; otherwise the reader's own
	Logo       string `yaml:"logo"`   // over the provider's
	Navigation []Link `yaml:"navigation"`
}

// A Link is an entry of the navigation.
type Link struct {
	Label string `yaml:"label"` // a section of the site has its own
	Link  string `yaml:"link"`  // a URL, or a path in the site

	Place finding.Place `yaml:"-"`
}

func (t *Theme) check(doc *yamldoc.Document) finding.List {
	var found finding.List
	for _, colour := range [][2]string{{"accent", t.Accent}, {"header", t.Header}} {
		// Without quotes YAML takes a colour for a comment, and the key is left empty.
		key, value := "theme."+colour[0], colour[1]
		if place := doc.Find("$." + key); (value != "" || place.Line > 0) && !hexColour.MatchString(value) {
			found.Add(Invalid.At(place, "%s cannot be %q", key, value).Mend(`give a colour in quotes, such as "#24505a"`))
		}
	}
	if !slices.Contains([]string{"", "auto", "light", "dark"}, t.Scheme) {
		found.Add(Invalid.At(doc.Find("$.theme.scheme"), "theme.scheme cannot be %q", t.Scheme).Mend("give auto, light or dark"))
	}
	const mend = "give a path in the site, or an address that starts with https://"
	if t.Logo != "" && !isTarget(t.Logo) {
		found.Add(Invalid.At(doc.Find("$.theme.logo"), "theme.logo cannot be %q", t.Logo).Mend(mend))
	}
	for i := range t.Navigation {
		entry := &t.Navigation[i]
		entry.Place = doc.Find(fmt.Sprintf("$.theme.navigation[%d]", i))
		if !isTarget(entry.Link) {
			found.Add(Invalid.At(entry.Place, "a link in theme.navigation cannot be %q", entry.Link).Mend(mend))
		}
	}
	return found
}

// isTarget reports whether text is a web address or a path that stays in the site.
func isTarget(text string) bool {
	return isWebAddress(text) || text != "" && !hasScheme.MatchString(text) && !slices.Contains(strings.Split(text, "/"), "..")
}
