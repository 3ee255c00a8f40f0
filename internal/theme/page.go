package theme

import (
	"bytes"
	"fmt"
	"html/template"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/theme/library"
)

// A Page is what a generator says about one page.
type Page struct {
	Path        string // in the site, such as "map/"
	Title       string // without the site's
	Description string // for search engines and previews
	Image       string // absolute URL of a picture for previews
	Data        any    // whatever the page's own template needs
}

// A Frame is the dot of the layout and of a page's "head" and "main".
type Frame struct {
	Page
	*chrome
	URL string // the page's absolute address; "" for the page that is not found
}

// The chrome is all that pages at one depth in one section have in common. It
// is rendered once, since most of a site's pages share a handful.
type chrome struct {
	Site       Site
	Top        string // the link to the top of the site, to put before a path: "", "../" and so on
	Logo       string
	Navigation []Entry

	// What the partials "resources", "header" and "footer" came to.
	Resources, Header, Footer template.HTML

	theme *Theme
}

type chromeKey struct {
	top     string
	current int // in the navigation, or -1
}

// Render writes a page of the kind that a template, such as "work.html", lays
// out. Its errors are findings.
func (t *Theme) Render(w *bytes.Buffer, kind string, page Page) error {
	load, known := t.kinds[kind]
	if !known {
		return badTemplate.At(placeOf(kind, 0), "the theme has no such page")
	}
	k, err := load()
	if err == nil {
		err = t.render(w, k, page)
	}
	if err != nil {
		return t.explain(kind, err)
	}
	return nil
}

func (t *Theme) render(w *bytes.Buffer, k pageKind, page Page) (err error) {
	frame := &Frame{Page: page, URL: t.base.URL(page.Path)}
	key := chromeKey{address.Top(page.Path), t.current(page.Path)}
	if page.Path == address.NotFound {
		frame.URL, key.top = "", t.base.Rooted(address.Home)
	}
	frame.chrome, err = t.chrome(k.set, key)
	if err != nil {
		return err
	}
	return k.execute(w, frame)
}

// Partial renders a template that a file under partials defines, such as
// "card", for use inside a page's data. Its errors are findings.
func (t *Theme) Partial(name string, data any) (template.HTML, error) {
	const anyKind = "404.html"
	k, err := t.kinds[anyKind]()
	var html template.HTML
	if err == nil {
		html, err = execute(k.set, name, data)
	}
	if err != nil {
		return "", t.explain(partials+name+".html", err)
	}
	return html, nil
}

func execute(set *template.Template, name string, data any) (template.HTML, error) {
	var b strings.Builder
	err := set.ExecuteTemplate(&b, name, data)
	return template.HTML(b.String()), err
}

func (t *Theme) chrome(set *template.Template, key chromeKey) (*chrome, error) {
	if made, ok := t.chromes.Load(key); ok {
		return made.(*chrome), nil
	}
	s := &chrome{Site: t.site, Top: key.top, theme: t}
	if t.logo != (address.Target{}) {
		s.Logo = s.target(t.logo)
	}
	for i, d := range t.navigation {
		s.Navigation = append(s.Navigation, Entry{d.label, s.target(d.Target) + d.suffix, i == key.current})
	}
	var rendered [3]template.HTML
	for i, name := range []string{"resources", "header", "footer"} {
		var err error
		rendered[i], err = execute(set, name, s)
		if err != nil {
			return nil, err
		}
	}
	s.Resources, s.Header, s.Footer = rendered[0], rendered[1], rendered[2]
	t.chromes.Store(key, s)
	return s, nil
}

// Link returns the link from the page to a path in the site.
func (s *chrome) Link(path string) string {
	if path == address.Home && s.Top != "" {
		return s.Top
	}
	return s.Top + address.Link(address.Home, path)
}

// Asset returns the link to a style, script or picture of the theme.
func (s *chrome) Asset(name string) (string, error) {
	if _, known := s.theme.files[name]; !known {
		return "", fmt.Errorf("the theme has no file %q", name)
	}
	return s.Link(address.Asset(name)), nil
}

// A Library says how a page loads a browser library.
type Library struct {
	Link      string
	Integrity string // "" unless it is on another host
}

// Library returns a browser library such as "leaflet.js", for the partials
// "script" and "stylesheet".
func (s *chrome) Library(name string) (Library, error) {
	l, known := library.Named(name)
	if !known {
		return Library{}, fmt.Errorf("there is no library %q", name)
	}
	target := l.Target()
	if target.Remote == "" {
		return Library{Link: s.target(target)}, nil
	}
	return Library{target.Remote, l.Integrity}, nil
}

// Words returns the translations that scripts need, or nil if they need none.
func (s *chrome) Words() map[string]map[string]string { return s.theme.forScripts }

func (s *chrome) target(t address.Target) string {
	if t.Remote != "" {
		return t.Remote
	}
	return s.Link(t.Path)
}
