package theme

import (
	"bytes"
	"html/template"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/theme/compiled"
)

var (
	definition = regexp.MustCompile(`\{\{-?\s*define\s+("[^"]+")`)

	plainWords = regexp.MustCompile(`\{\{t[ ]"([^"\\]+)"\}\}`)

	// The template packages give the file and line only in the text of an error.
	errorPlace = regexp.MustCompile(`(?s)^(?:html/)?template: ?([^:]+\.html)(?::(\d+))?(?::\d+)?: (?:executing "[^"]*" at )?(.*)`)
)

// prepare readies each kind of page, and reports the overrides that do not parse.
func (t *Theme) prepare(overrides map[string]string) finding.List {
	var found finding.List
	shared := []string{layoutFile}
	var kinds []string
	for _, name := range slices.Sorted(maps.Keys(t.files)) {
		switch {
		case !isTemplate(name):
			continue
		case strings.HasPrefix(name, partials):
			shared = append(shared, name)
		case name != layoutFile:
			kinds = append(kinds, name)
		}
		if _, own := overrides[name]; own {
			t.own = append(t.own, name)
			if _, err := t.parse(name); err != nil {
				found.Add(t.explain(name, err))
			}
		}
	}
	t.kinds = make(map[string]func() (pageKind, error), len(kinds))
	for _, name := range kinds {
		t.kinds[name] = sync.OnceValues(func() (pageKind, error) { return t.newKind(name, shared) })
	}
	return found
}

// compiledKinds are the kinds of which a site has more pages the more works it has.
var compiledKinds = []string{"work.html", "batch.html", "collection.html", "timeline.html"}

// A pageKind is the template of one kind of page.
type pageKind struct {
	set     *template.Template
	execute func(*bytes.Buffer, any) error
}

func (t *Theme) newKind(name string, shared []string) (pageKind, error) {
	files := slices.Concat(shared, []string{name})
	set, err := t.parse(files...)
	if err != nil {
		return pageKind{}, err
	}
	if !slices.Contains(compiledKinds, name) || slices.ContainsFunc(files, t.isOwn) {
		return pageKind{set, func(w *bytes.Buffer, data any) error { return set.Execute(w, data) }}, nil
	}
	program, err := compiled.Compile(set, t.functions())
	if err != nil {
		return pageKind{}, err
	}
	return pageKind{set, program.Execute}, nil
}

// isOwn reports whether a template is the site's, and not the built-in one.
func (t *Theme) isOwn(name string) bool { return slices.Contains(t.own, name) }

func (t *Theme) functions() template.FuncMap {
	return template.FuncMap{"t": t.T, "tn": t.TN, "number": t.Number}
}

// parse returns the first of the named files, with all that the others define.
func (t *Theme) parse(names ...string) (*template.Template, error) {
	set := template.New("").Option("missingkey=error").Funcs(t.functions())
	for _, name := range names {
		if _, err := set.New(name).Parse(t.source(name)); err != nil {
			return nil, err
		}
	}
	return set.Lookup(names[0]), nil
}

// source returns the text of a template. The theme's own have their plain words
// put in beforehand, since an action costs a microsecond or two on every page.
// They use words only in text and in quoted attributes.
func (t *Theme) source(name string) string {
	if t.isOwn(name) {
		return t.files[name]
	}
	return plainWords.ReplaceAllStringFunc(t.files[name], func(action string) string {
		words := t.T(plainWords.FindStringSubmatch(action)[1])
		return strings.ReplaceAll(template.HTMLEscapeString(words), "{", "&#123;")
	})
}

// Customised reports whether the site has templates of its own.
func (t *Theme) Customised() bool { return len(t.own) > 0 }

// explain turns an error in using the named template into a finding. An error
// that surfaces in one of the theme's own files, as an unclosed tag does, is
// attributed to the site's file that is likeliest to be the cause.
func (t *Theme) explain(name string, err error) finding.Finding {
	place, message := placeOf(name, 0), err.Error()
	match := errorPlace.FindStringSubmatch(message)
	if match != nil {
		line, _ := strconv.Atoi(match[2]) // 0 when there is none
		place, message = placeOf(match[1], line), match[3]
	}
	if context, _, cut := strings.Cut(message, ": {state"); cut {
		message = context + ": a tag, quote or comment is left open"
	}
	if match == nil || t.isOwn(match[1]) {
		return badTemplate.At(place, "%s", message)
	}
	shared := slices.IndexFunc(t.own, func(own string) bool { return own == layoutFile || strings.HasPrefix(own, partials) })
	switch {
	case t.isOwn(name):
		place = placeOf(name, 0)
	case shared >= 0:
		place = placeOf(t.own[shared], 0)
	}
	return badTemplate.At(place, "%s", message)
}

// used reports whether a partial or an asset is called for by another of the files.
func used(name string, files map[string]string) bool {
	var handles []string
	switch {
	case !isTemplate(name):
		handles = []string{path.Base(name)}
	case strings.HasPrefix(name, partials):
		for _, match := range definition.FindAllStringSubmatch(files[name], -1) {
			handles = append(handles, match[1])
		}
	}
	for other, text := range files {
		if other != name && slices.ContainsFunc(handles, func(handle string) bool { return strings.Contains(text, handle) }) {
			return true
		}
	}
	return false
}
