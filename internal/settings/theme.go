package settings

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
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

func (t *Theme) check(c *checker) {
	for _, colour := range [][2]string{{"theme.accent", t.Accent}, {"theme.header", t.Header}} {
		// Without quotes YAML takes a colour for a comment, and the key is left empty.
		if key, value := colour[0], colour[1]; (value != "" || c.place(key).Line > 0) && !hexColour.MatchString(value) {
			c.refuse(key, value, `a colour in quotes, such as "#24505a"`)
		}
	}
	if !slices.Contains([]string{"", "auto", "light", "dark"}, t.Scheme) {
		c.refuse("theme.scheme", t.Scheme, "auto, light or dark")
	}
	c.expect("theme.logo", t.Logo, isTarget, targetForm)
	for i := range t.Navigation {
		entry := &t.Navigation[i]
		entry.Place = c.place(fmt.Sprintf("theme.navigation[%d]", i))
		if !isTarget(entry.Link) {
			c.found.Add(Invalid.At(entry.Place, "a link in theme.navigation cannot be %q", entry.Link).Mend("give " + targetForm))
		}
	}
}

// isTarget reports whether text is a web address or a path that stays in the site.
func isTarget(text string) bool {
	return isWebAddress(text) || text != "" && !hasScheme.MatchString(text) && !slices.Contains(strings.Split(text, "/"), "..")
}
