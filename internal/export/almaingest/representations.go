package almaingest

import (
	"cmp"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

const (
	master     = "Master"
	derivative = "Derivative"
)

// A representation is those files of a record that have one policy and usage.
type representation struct {
	policy, usage string
	label         string
	files         []file
	row           export.Row // the latest that holds it
}

type file struct {
	*catalog.File
	name  string // its path from the sheet, or its URL
	group string // the number of its file set, if that has other files
}

// represent copies an item's files and sorts them into representations. The
// first has the item's own policy, whether or not a file does.
func (w *writer) represent(item *catalog.Item) []*representation {
	all := []*representation{{policy: policy(item.Access)}}
	w.restricts = w.restricts || limited(item.Access)
	for i, set := range item.FileSets {
		for _, f := range set.Files {
			name, url := w.folder.Add(item, f)
			entry := file{File: f, name: cmp.Or(url, path.Join(filesFolder, name))}
			if len(set.Files) > 1 {
				entry.group = strconv.Itoa(i + 1)
			}
			w.restricts = w.restricts || limited(f.Access.Stated())
			r := &representation{policy: policy(f.Access.Stated())}
			if f.Uses == catalog.UsePreservation {
				r.usage = master
			}
			if at := slices.IndexFunc(all, func(o *representation) bool { return o.policy == r.policy && o.usage == r.usage }); at >= 0 {
				r = all[at]
			} else {
				all = append(all, r)
			}
			r.files = append(r.files, entry)
			if w.sheet.Native(item) {
				r.label = cmp.Or(r.label, set.Label)
			}
		}
	}
	markDerivatives(all)
	return all
}

// markDerivatives names the access copies beside a master, since Alma takes whatever has no usage for one.
func markDerivatives(all []*representation) {
	if !slices.ContainsFunc(all, func(r *representation) bool { return r.usage == master }) {
		return
	}
	for _, r := range all {
		if r.usage == "" && slices.ContainsFunc(r.files, func(f file) bool { return f.Primary() }) {
			r.usage = derivative
		}
	}
}

func (w *writer) fill(row export.Row, r *representation) {
	r.row, w.mostFiles = row, max(w.mostFiles, len(r.files))
	row.Add(alma.Label, r.label)
	row.Add(alma.Policy, r.policy)
	row.Add(alma.Usage, r.usage)
	for i, f := range r.files {
		row.Add(numbered(alma.FileName, i), f.name)
		row.Add(numbered(alma.FileLabel, i), f.Label)
		row.Add(numbered(alma.FileGroup, i), f.group)
		row.Add(numbered(alma.FileLanguage, i), f.Language)
		switch {
		case f.Uses == catalog.UseMetadata:
			row.Add(numbered(extra.FileUse, i), extra.Metadata)
		case f.Uses != catalog.UseOfName(f.name):
			row.Add(numbered(extra.FileUse, i), cmp.Or(strings.Join(f.Uses.Names(), " "), "none"))
		}
	}
}

// limited reports whether anything restricts a record or file, now or later.
func limited(a catalog.Access) bool { return export.Terms(a) != access.Terms{Visibility: access.Open} }

// policy names the access policy of a record or file: the source's own, or else
// the one that its terms call for. It is "" if there is none.
func policy(a catalog.Access) string {
	var names []string
	terms := export.Terms(a)
	switch {
	case a.Policy != "":
		names = append(names, a.Policy)
	case terms.Visibility != access.Open:
		names = append(names, terms.Visibility)
	}
	if terms.Embargo != "" {
		names = append(names, alma.EmbargoPolicy+terms.Embargo)
	}
	if terms.Lease != "" {
		names = append(names, alma.LeasePolicy+terms.Lease)
	}
	return strings.Join(names, "; ")
}
