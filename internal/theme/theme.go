// Package theme renders pages from templates, any of which a site may replace.
//
// # Adding a kind of page
//
// Files under templates/ are found by name; there is no list to edit.
//
//   - NAME.html is a kind of page. It defines "main", the content of the main
//     element, and may define "head" for its styles and scripts.
//   - partials/NAME.html defines templates that every page can call.
//   - Any other file, such as NAME.css or NAME.js, is published under assets/.
//
// For example, templates/map.html:
//
//	{{define "head"}}
//	<link rel="stylesheet" href="{{.Asset "map.css"}}">
//	<script type="module" src="{{.Asset "map.js"}}"></script>
//	{{end}}
//	{{define "main"}}
//	<div class="wrap">
//	<header class="heading"><h1>{{.Title}}</h1></header>
//	<ul class="cards">{{range .Data.Cards}}{{template "card" .}}{{end}}</ul>
//	</div>
//	{{end}}
//
// is rendered, inside the function given to a sink, by
//
//	site.Theme.Render(w, "map.html", theme.Page{Path: address.Map, Title: site.Theme.T("Map"), Data: data})
//
// A template's dot is a [Frame]. The colours, type and shared classes are
// listed at the top of templates/base.css.
//
// # Words
//
// Interface words are written in English where they are used, as literals, and
// are translated through words.yaml:
//
//	{{t "Page {n} of {total}" "n" 2 "total" 9}}   {{tn "{n} work" "{n} works" 3}}    in templates
//	theme.T("Page {n}", "n", 2)                   theme.TN("{n} work", "{n} works", 3)  in Go
//	t("Page {n}", { n: 2 })                       tn("{n} work", "{n} works", 3)     from ./words.js
//
// "go test ./internal/theme -update" gathers them into words.yaml. Each file under
// words/ must then be given their translations.
package theme

import (
	"iter"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/templates"
)

var (
	// badTemplate is raised when a template cannot be read or fails while a page is made from it.
	badTemplate = finding.Error("bad-template", "correct it, or remove it to use the default")

	// unknownTemplate is raised when a file under templates replaces no file of the theme, and no other uses it.
	unknownTemplate = finding.Warning("unknown-template", "name it after the file that it replaces, or move it to static")
)

// The files that the engine itself knows by name.
const (
	layoutFile   = "layout.html"
	wordsFile    = "words.yaml"
	translations = "words/"
	baseStyle    = "base.css"
	partials     = "partials/"
)

// A Theme is the templates, assets and words of one site. It is safe for
// concurrent use.
type Theme struct {
	*words
	files      map[string]string
	own        []string                            // the templates among files that are the site's
	replaced   []string                            // all the files that are
	kinds      map[string]func() (pageKind, error) // each is parsed when it is first needed
	site       Site
	base       address.Base
	logo       address.Target
	navigation []destination
	palette    string
	chromes    sync.Map // of *chrome, by chromeKey
	digest     digest.Sum
}

// Load returns the theme for a site that has the given sections, such as
// [address.Map], with files replaced by name. It is nil if it cannot be used.
func Load(s *settings.Settings, sections []string, overrides map[string]string) (*Theme, finding.List) {
	files, err := templates.Files()
	if err != nil {
		return nil, finding.List{badTemplate.From(finding.Place{}, err)}
	}
	t := &Theme{files: files, base: address.NewBase(s.BaseURL), palette: palette(s.Theme)}
	known := t.override(overrides)
	var found finding.List
	t.words, found = readWords(files, overrides[wordsFile], s.Language)
	if found.Failed() {
		return nil, found
	}
	found = slices.Concat(found, known, t.describe(s, sections), t.prepare(overrides))
	if found.Failed() {
		return nil, found
	}
	b := new(digest.Builder).Int(len(sections)).Text(sections...)
	for _, name := range slices.Sorted(maps.Keys(overrides)) {
		b.Text(name, overrides[name])
	}
	t.digest = b.Sum()
	return t, found
}

// Digest sums up what pages take from the theme beyond the program and the settings.
func (t *Theme) Digest() digest.Sum { return t.digest }

// Replaces reports whether the site has its own file of a name.
func (t *Theme) Replaces(name string) bool { return slices.Contains(t.replaced, name) }

// override lays a site's own files over the defaults. One with a new name is
// kept only if it is a partial or asset that another of the site's files uses.
func (t *Theme) override(overrides map[string]string) finding.List {
	var found finding.List
	defaults := slices.Sorted(maps.Keys(t.files))
	for _, name := range slices.Sorted(maps.Keys(overrides)) {
		if isTemplate(name) && len(overrides[name]) > limit.TemplateBytes {
			found.Add(limit.Exceeded.At(placeOf(name, 0), "the file is larger than the %d KB allowed for a template", limit.TemplateBytes>>10))
			continue
		}
		if _, known := t.files[name]; known || used(name, overrides) {
			if name != wordsFile {
				t.files[name], t.replaced = overrides[name], append(t.replaced, name)
			}
			continue
		}
		found.Add(unknownTemplate.At(placeOf(name, 0), "the theme has no file %q", name).Suggest(meantBy(name, defaults)))
	}
	return found
}

// meantBy returns the file that a name is a slip for, perhaps in another folder.
func meantBy(name string, known []string) string {
	if i := slices.IndexFunc(known, func(k string) bool { return path.Base(k) == path.Base(name) }); i >= 0 {
		return known[i]
	}
	return spelling.Nearest(name, known)
}

// Assets yields the path in the site and the content of each style, script and picture.
func (t *Theme) Assets() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, name := range slices.Sorted(maps.Keys(t.files)) {
			content := t.files[name]
			if name == baseStyle {
				content += t.palette
			}
			if name != wordsFile && !strings.HasPrefix(name, translations) && !isTemplate(name) && !yield(address.Asset(name), content) {
				return
			}
		}
	}
}

func isTemplate(name string) bool { return path.Ext(name) == ".html" }

func placeOf(name string, line int) finding.Place {
	return finding.Place{File: folder.Templates + "/" + name, Line: line}
}
