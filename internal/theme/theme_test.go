package theme

import (
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
)

// render returns the page that is not found, as if it were at a path, and all that was wrong.
func render(yaml string, overrides map[string]string, path string) (*Theme, string, finding.List) {
	s, found := settings.Parse([]byte(yaml))
	if found.Failed() {
		return nil, "", found
	}
	s.Complete("Archive")
	theme, found := Load(s, []string{address.Search, address.Map}, overrides)
	if theme == nil {
		return nil, "", found
	}
	var page bytes.Buffer
	if err := theme.Render(&page, "404.html", Page{Path: path, Title: "<Lost>"}); err != nil {
		found.Add(finding.Rule{}.From(finding.Place{}, err))
	}
	return theme, page.String(), found
}

func TestPages(t *testing.T) {
	const navigation = `theme:
  navigation:
    - {label: About, link: /about#staff}
    - {link: map}
    - {link: timeline/}
    - {label: Library, link: "https://example.org/a b"}`
	for _, c := range []struct {
		name, yaml, path string
		overrides        map[string]string
		has, lacks       []string
	}{
		{
			name: "defaults", path: "map/",
			has:   []string{`<html lang="en" dir="ltr">`, `&lt;Lost&gt; · Archive`, `href="../assets/base.css"`, `<a href="../map/" aria-current="true">Map`, `action="../search/"`},
			lacks: []string{"Timeline", `id="words"`},
		},
		{
			name: "not found at any depth", yaml: "base_url: https://example.org/my archive", path: address.NotFound,
			has: []string{`href="/my%20archive/assets/base.css"`, `href="/my%20archive/"`}, lacks: []string{"canonical"},
		},
		{name: "right to left", yaml: "language: fa", has: []string{`<html lang="fa" dir="rtl">`}},
		{name: "provider's logo", yaml: "provider: {logo: /a.svg}", path: "a/b/", has: []string{`<img src="../../a.svg"`}},
		{name: "theme's logo", yaml: "provider: {logo: a.svg}\ntheme: {logo: b.svg}", has: []string{`src="b.svg"`}, lacks: []string{"a.svg"}},
		{
			name: "navigation", yaml: navigation, path: "a/",
			has:   []string{`href="../about/#staff">About`, `href="../map/">Map`, `href="https://example.org/a%20b">Library`},
			lacks: []string{"Timeline", "Browse"},
		},
		{
			name: "own partial and asset",
			overrides: map[string]string{
				"partials/footer.html": `{{define "footer"}}{{template "seal" .}}{{end}}`,
				"partials/seal.html":   `{{define "seal"}}<img src="{{.Asset "seal.png"}}">{{end}}`,
				"seal.png":             "",
			},
			has: []string{`<img src="assets/seal.png">`}, lacks: []string{"colophon"},
		},
		{
			name: "words", overrides: map[string]string{wordsFile: "Map: <Carte>\nZoom in: </script>"},
			has: []string{`>&lt;Carte&gt;</a>`, `id="words">{"Zoom in":{"other":"\u003c/script\u003e"}}<`},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, page, found := render(c.yaml, c.overrides, c.path)
			if len(found) > 0 {
				t.Fatal(found)
			}
			for _, text := range c.has {
				if !strings.Contains(page, text) {
					t.Errorf("no %s in\n%s", text, page)
				}
			}
			for _, text := range c.lacks {
				if strings.Contains(page, text) {
					t.Errorf("%s in\n%s", text, page)
				}
			}
		})
	}
}

func TestFindings(t *testing.T) {
	for _, c := range []struct{ file, text, place, says string }{
		{"work.html", "\n\n{{if}}", "templates/work.html:3: error bad-template", "missing value for if"},
		{"404.html", "{{define \"main\"}}\n{{nonsense}}{{end}}", "templates/404.html:2: error bad-template", `"nonsense" not defined`},
		{"404.html", "{{define \"main\"}}\n\n{{.Titel}}{{end}}", "templates/404.html:3: error bad-template", "Titel"},
		{"404.html", "{{define \"main\"}}\n{{template \"nothing\"}}{{end}}", "templates/404.html:2: error bad-template", "nothing"},
		{"404.html", "{{define \"main\"}}\n{{.Title \"oops\"}}{{end}}", "templates/404.html:2: error bad-template", "Title has arguments"},
		{"404.html", "{{define \"main\"}}<a href=\"{{end}}", "templates/404.html: error bad-template", "left open"},
		{"partials/header.html", "{{define \"header\"}}\n{{.Asset \"x.css\"}}{{end}}", "templates/partials/header.html:2: error bad-template", `no file "x.css"`},
		{"wrok.html", "", "templates/wrok.html: warning unknown-template", `did you mean "work.html"?`},
		{"footer.html", "", "templates/footer.html: warning unknown-template", `did you mean "partials/footer.html"?`},
		{wordsFile, "Map: a\nTimelin: b", "templates/words.yaml:2: warning unknown-words", `did you mean "Timeline"?`},
		{wordsFile, "\nMap: [a]", "templates/words.yaml:2: error bad-words", `"Map"`},
		{wordsFile, "Map: {some: a, other: b}", "templates/words.yaml:1: error bad-words", `"Map"`},
		{"site.yaml", "theme:\n  accent: #123456\n", "site.yaml:2: error bad-setting", "in quotes"},
		{"site.yaml", "theme:\n  header: red;}", "site.yaml:2: error bad-setting", "theme.header"},
		{"site.yaml", "theme:\n  scheme: sepia", "site.yaml:2: error bad-setting", "auto, light or dark"},
		{"site.yaml", "theme:\n  logo: ../a.png", "site.yaml:2: error bad-setting", "theme.logo"},
		{"site.yaml", "theme:\n  navigation:\n    - {label: a, link: 'javascript:b'}", "site.yaml:3: error bad-setting", "javascript:b"},
		{"site.yaml", "theme:\n  navigation:\n    - link: about/", "site.yaml:3: error bad-setting", "no label"},
	} {
		yaml, overrides := "", map[string]string{c.file: c.text}
		if c.file == settings.FileName {
			yaml, overrides = c.text, nil
		}
		_, _, found := render(yaml, overrides, address.Home)
		if len(found) != 1 || !strings.HasPrefix(found[0].String(), c.place) || !strings.Contains(found[0].Advice(), c.says) {
			t.Errorf("%q gives %v, want %s … %s", c.text, found, c.place, c.says)
		}
	}
}

func TestAssets(t *testing.T) {
	theme, _, _ := render(`theme: {accent: "#036", header: "ffeecc", scheme: dark}`, map[string]string{"custom.css": "p{}"}, address.Home)
	assets := maps.Collect(theme.Assets())
	for _, text := range []string{"only dark;", "--accent: light-dark(#003366, ", "--header: #ffeecc;", "--header-ink: #000000;", lightWell.String(), darkWell.String()} {
		if !strings.Contains(assets["assets/base.css"], text) {
			t.Errorf("base.css lacks %s", text)
		}
	}
	if got := assets["assets/custom.css"]; got != "p{}" {
		t.Errorf("custom.css is %q", got)
	}
	for path := range assets {
		if isTemplate(path) || strings.HasSuffix(path, ".go") || strings.HasSuffix(path, wordsFile) {
			t.Errorf("%s is published", path)
		}
	}
	if plain, _, _ := render("", nil, address.Home); plain.Digest() == theme.Digest() {
		t.Error("an override leaves the digest as it was")
	}
}

func TestEveryAccentCanBeRead(t *testing.T) {
	if got := fmt.Sprintf("%.2f", parseColour("#767676").contrast(white)); got != "4.54" {
		t.Fatalf("the contrast of #767676 on white is %s, want 4.54", got)
	}
	for n := range 1 << 12 {
		accent := parseColour(fmt.Sprintf("%03x", n))
		if accent.against(lightWell, black).contrast(lightWell) < readable || accent.against(darkWell, white).contrast(darkWell) < readable {
			t.Errorf("%s cannot be read", accent)
		}
	}
}

func TestShorten(t *testing.T) {
	for text, want := range map[string]string{
		"ten letters":       "ten letters",
		"the ferry, at ten": "the ferry…",
		"渡し船渡し船渡し船渡し船":      "渡し船渡し船渡し船渡し…",
	} {
		if got := Shorten(text, 11); got != want {
			t.Errorf("Shorten(%q) = %q, want %q", text, got, want)
		}
	}
}
