package oaipmh

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
	"github.com/sammelband/sammelband/internal/standard/deletion"
)

// An index is what the static repositories hold, without the metadata itself.
// It never changes once it is made.
type index struct {
	site  fs.FS
	files []file

	name, adminEmail string
	scheme           span      // the oai-identifier description; it has no file when there are no records
	records          []*record // in the order of their identifiers
	byID             map[string]*record
	sets             map[string]*set
	deletions        bool // the site tells of them
}

type record struct {
	identifier string
	datestamp  string
	sets       []string
	metadata   []span // in the order of crosswalk.Formats

	deleted bool
	left    map[string]string // the day that it left each set
}

// in returns the record as a harvester of a set, or of "", sees it, or nil.
func (r *record) in(spec string) *record {
	if spec == "" || !r.deleted && slices.Contains(r.sets, spec) {
		return r
	}
	if day, left := r.left[spec]; left {
		return &record{identifier: r.identifier, datestamp: day, sets: []string{spec}, deleted: true}
	}
	return nil
}

// has reports whether the record can be given in a format. A deleted one can in any.
func (r *record) has(format int) bool {
	return format >= 0 && (r.deleted || r.metadata[format].file != nil)
}

type set struct {
	name   string
	within []string // the sets of the collections that hold its own
}

func (x *index) describes(files []file) bool { return slices.EqualFunc(x.files, files, file.is) }

func newIndex(site fs.FS, files []file) (*index, error) {
	x := &index{site: site, files: files, adminEmail: "postmaster@localhost.localdomain", byID: map[string]*record{}, sets: map[string]*set{}}
	for i := range files {
		read := x.readRecords
		switch {
		case files[i].name == address.Deletions:
			read = x.readDeletions
		case path.Base(files[i].name) == address.SiteCollection:
			read = x.readCollection
		case files[i].set() != "":
			read = x.readMembers
		}
		if err := read(&files[i]); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(x.records, func(a, b *record) int { return strings.Compare(a.identifier, b.identifier) })
	for _, r := range x.records {
		slices.Sort(r.sets)
	}
	return x, nil
}

func (x *index) set(spec string) *set {
	if x.sets[spec] == nil {
		x.sets[spec] = &set{name: spec}
	}
	return x.sets[spec]
}

func (x *index) readJSON(f *file, value any) error {
	data, err := fs.ReadFile(x.site, f.name)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, value)
}

func (x *index) readCollection(f *file) error {
	var collection struct {
		Label map[string][]string
		Items []struct{ ID, Type string }
	}
	if err := x.readJSON(f, &collection); err != nil {
		return err
	}
	var name string
	if languages := slices.Sorted(maps.Keys(collection.Label)); len(languages) > 0 {
		name = strings.Join(collection.Label[languages[0]], " ")
	}
	if f.set() == "" {
		x.name = name
		return nil
	}
	x.set(f.set()).name = name
	for _, item := range collection.Items {
		inner := path.Base(path.Dir(item.ID))
		if item.Type == "Collection" && strings.HasSuffix(item.ID, "/"+address.CollectionIIIF(inner)) {
			x.set(inner).within = append(x.set(inner).within, f.set())
		}
	}
	return nil
}

func (x *index) readRecords(f *file) error {
	formats := crosswalk.Formats()
	format, r := -1, &record{}
	return f.scan(x.site, func(t tag) bool {
		switch {
		case t.name == "oai:adminEmail":
			x.adminEmail = t.text()
		case t.name == "oai:description" && x.scheme.file == nil: // it is the first of them
			x.scheme.start = t.end
		case t.name == "/oai:description" && x.scheme.file == nil:
			x.scheme.file, x.scheme.end = f, t.start
		case t.name == "ListRecords":
			format = slices.IndexFunc(formats, func(c crosswalk.Format) bool { return bytes.Contains(t.rest, []byte(`"`+c.Prefix+`"`)) })
		case format < 0:
		case t.name == "oai:identifier":
			r = x.byID[t.text()]
			if r == nil {
				r = &record{identifier: t.text(), metadata: make([]span, len(formats))}
				x.byID[r.identifier], x.records = r, append(x.records, r)
			}
		case r.metadata == nil:
		case t.name == "oai:datestamp":
			r.datestamp = t.text()
		case t.name == "oai:metadata":
			r.metadata[format].start = t.end
		case t.name == "/oai:metadata":
			r.metadata[format].file, r.metadata[format].end = f, t.start
		}
		return true
	})
}

// readMembers needs only the first of a collection's lists of records.
func (x *index) readMembers(f *file) error {
	lists := 0
	return f.scan(x.site, func(t tag) bool {
		if t.name == "ListRecords" {
			lists++
		} else if t.name == "oai:identifier" && x.byID[t.text()] != nil {
			x.join(x.byID[t.text()], f.set())
		}
		return lists < 2
	})
}

func (x *index) join(r *record, spec string) {
	if !slices.Contains(r.sets, spec) {
		r.sets = append(r.sets, spec)
		for _, outer := range x.set(spec).within {
			x.join(r, outer)
		}
	}
}

func (x *index) readDeletions(f *file) error {
	var notices []deletion.Notice
	if err := x.readJSON(f, &notices); err != nil {
		return err
	}
	x.deletions = true
	for _, n := range notices {
		if r := x.byID[n.Identifier]; r != nil {
			r.left = n.Left
		} else if n.Deleted != "" {
			r = &record{identifier: n.Identifier, datestamp: n.Deleted, sets: slices.Collect(maps.Keys(n.Left)), deleted: true, left: n.Left}
			x.byID[r.identifier], x.records = r, append(x.records, r)
		}
	}
	return nil
}
