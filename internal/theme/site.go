package theme

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// Site is what every page may say about the site.
type Site struct {
	Title, Description    string
	Language              string // BCP 47
	Direction             string // "ltr" or "rtl"
	Provider, ProviderURL string
	Searchable            bool // it has works, and so a search page
}

// An Entry is a link in the navigation.
type Entry struct {
	Label, Link string
	Current     bool // the page is at or under it
}

// A destination is an entry of the navigation before it is seen from a page.
type destination struct {
	address.Target
	suffix string // a query or fragment
	label  string
}

// describe takes from the settings what pages say about the site.
func (t *Theme) describe(s *settings.Settings, sections []string) finding.List {
	t.site = Site{
		Title: s.Title, Description: s.Description,
		Language: s.Language, Direction: Direction(s.Language),
		Provider: s.Provider.Name, ProviderURL: s.Provider.URL,
		Searchable: slices.Contains(sections, address.Search),
	}
	t.logo = address.Typed(cmp.Or(s.Theme.Logo, s.Provider.Logo))
	links := s.Theme.Navigation
	if links == nil {
		for _, section := range sections {
			links = append(links, settings.Link{Link: section})
		}
	}
	labels := map[string]string{
		address.Collections: t.T("Collections"), address.Search: t.T("Browse"),
		address.Map: t.T("Map"), address.Timeline: t.T("Timeline"),
		address.Dictionaries: t.T("Dictionaries"), address.Docs: t.T("Documentation"),
	}
	var found finding.List
	for _, link := range links {
		d := destinationOf(link.Link)
		own, isSection := labels[d.Path]
		d.label = cmp.Or(link.Label, own)
		switch {
		case d.label == "":
			found.Add(settings.Invalid.At(link.Place, "the link to %q has no label", link.Link).Mend("give it one"))
		case !isSection || slices.Contains(sections, d.Path):
			t.navigation = append(t.navigation, d)
		}
	}
	return found
}

func destinationOf(link string) destination {
	d := destination{Target: address.Typed(link)}
	if i := strings.IndexAny(d.Path, "?#"); i >= 0 {
		d.Path, d.suffix = d.Path[:i], d.Path[i:]
	}
	if d.Path != address.Home && path.Ext(d.Path) == "" && !strings.HasSuffix(d.Path, "/") {
		d.Path += "/"
	}
	return d
}

// current returns the entry of the navigation that most closely holds a page, or -1.
func (t *Theme) current(page string) int {
	closest := -1
	for i, d := range t.navigation {
		holds := d.Path == page || d.Path != address.Home && strings.HasPrefix(page, d.Path)
		if holds && d.Remote == "" && d.suffix == "" && (closest < 0 || len(d.Path) > len(t.navigation[closest].Path)) {
			closest = i
		}
	}
	return closest
}

// Direction returns the way that a language is usually written: "ltr" or "rtl".
func Direction(tag string) string {
	switch script, _ := language.Make(tag).Script(); script.String() {
	case "Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm", "Rohg", "Mand", "Samr":
		return "rtl"
	}
	return "ltr"
}
