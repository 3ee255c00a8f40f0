package build

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/theme"
)

// loadTheme reads the templates, and reports whether they can be used.
func (r *run) loadTheme() bool {
	overrides := map[string]string{}
	for _, file := range r.Content.under(folder.Templates) {
		if r.Report.Secret(file) {
			r.note(withheldFile.At(file.Place(), "a record restricts this file, so it is not used").Mend("move it out of templates"))
		} else if data, err := file.Read(limit.TextBytes); err != nil {
			r.note(folder.Unreadable.From(file.Place(), err))
		} else {
			overrides[strings.TrimPrefix(file.Name, folder.Templates+"/")] = strings.TrimPrefix(string(data), "\ufeff")
		}
	}
	var found finding.List
	r.theme, found = theme.Load(r.Content.Settings, r.sections(), overrides)
	r.note(found...)
	return r.theme != nil
}

// sections returns the parts of the site that have something to show.
func (r *run) sections() []string {
	works := r.Public.Works()
	var sections []string
	add := func(section string, has bool) {
		if has {
			sections = append(sections, section)
		}
	}
	add(address.Collections, len(r.Public.Collections()) > 0)
	add(address.Search, len(works) > 0)
	add(address.Map, slices.ContainsFunc(works, func(w *catalog.Work) bool { return len(w.Points()) > 0 }))
	add(address.Timeline, slices.ContainsFunc(works, func(w *catalog.Work) bool { return !w.Date().IsZero() }))
	add(address.Dictionaries, r.Content.Dictionaries() > 0)
	add(address.Docs, r.Content.HasDocs())
	return sections
}
