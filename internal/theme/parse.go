package theme

import (
	"html/template"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	definition = regexp.MustCompile(`\{\{-?\s*define\s+("[^"]+")`)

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
			if _, err := t.parse(name); err != nil {
				found.Add(explain(name, err))
			}
		}
	}
	t.kinds = make(map[string]func() (*template.Template, error), len(kinds))
	for _, name := range kinds {
		t.kinds[name] = sync.OnceValues(func() (*template.Template, error) {
			return t.parse(slices.Concat(shared, []string{name})...)
		})
	}
	return found
}

// parse returns the first of the named files, with all that the others define.
func (t *Theme) parse(names ...string) (*template.Template, error) {
	set := template.New("").Option("missingkey=error").Funcs(template.FuncMap{"t": t.T, "tn": t.TN, "number": t.Number})
	for _, name := range names {
		if _, err := set.New(name).Parse(t.files[name]); err != nil {
			return nil, err
		}
	}
	return set.Lookup(names[0]), nil
}

// explain turns an error of the template packages into a finding at the line
// that it names, or else at the file given.
func explain(name string, err error) finding.Finding {
	match := errorPlace.FindStringSubmatch(err.Error())
	if match == nil {
		return badTemplate.From(placeOf(name, 0), err)
	}
	line, _ := strconv.Atoi(match[2]) // 0 when there is none
	return badTemplate.At(placeOf(match[1], line), "%s", match[3])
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
