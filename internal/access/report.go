package access

import (
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

// withheld is raised when gen check --withheld lists a record, file or field that is kept out of the site.
var withheld = finding.Notice("withheld", "")

// What says which sort of thing was withheld.
type What string

// The sorts of thing that can be withheld.
const (
	Record What = "record"
	File   What = "file"
	Field  What = "field"
)

// Withheld is one thing that is kept out of the site.
type Withheld struct {
	What   What
	Record string // its id, or that of the record that it belongs to; "" for a field
	Name   string // of the file or field
	Place  finding.Place
	Reason string
}

// A Report tells staff what was withheld. It must never reach a generator.
type Report struct {
	// Withheld leaves out the files of records that are withheld themselves.
	Withheld []Withheld

	restricted map[string]string // by identity, the record in which a file is restricted
	files      map[string]bool   // by identity, whether a file is published
	sources    map[string]bool   // by name, whether all that was read from a file is published
}

func newReport() *Report {
	return &Report{restricted: map[string]string{}, files: map[string]bool{}, sources: map[string]bool{}}
}

// Count returns how many things of one sort were withheld.
func (r *Report) Count(what What) int {
	n := 0
	for _, w := range r.Withheld {
		if w.What == what {
			n++
		}
	}
	return n
}

// Findings returns a notice for each thing that was withheld.
func (r *Report) Findings() finding.List {
	var found finding.List
	for _, w := range r.Withheld {
		switch w.What {
		case Record:
			found.Add(withheld.At(w.Place, "the record %q is withheld because %s", w.Record, w.Reason).For(w.Record))
		case File:
			found.Add(withheld.At(w.Place, "the file %q of %q is withheld because %s", w.Name, w.Record, w.Reason).For(w.Record))
		case Field:
			found.Add(withheld.At(w.Place, "the field %q is withheld because %s", w.Name, w.Reason).In(w.Name))
		}
	}
	return found.Sorted()
}

// Secret reports whether a file of the content is withheld, or is a source of
// anything that is.
func (r *Report) Secret(file *folder.File) bool {
	if published, known := r.files[file.Path]; known {
		return !published
	}
	whole, known := r.sources[file.Name]
	return known && !whole
}

// Cleared reports whether a file of the content is known to hold nothing but
// what is published: it is a public file, or the source of public records only.
func (r *Report) Cleared(file *folder.File) bool {
	return (r.files[file.Path] || r.sources[file.Name]) && !r.Secret(file)
}

func (r *Report) add(w Withheld) {
	r.Withheld = append(r.Withheld, w)
	r.sources[w.Place.File] = false
}

// read notes that a public item came from its source whole, or did not.
func (r *Report) read(item *catalog.Item, whole bool) {
	if sofar, known := r.sources[item.Origin.File]; sofar || !known {
		r.sources[item.Origin.File] = whole
	}
}

func (r *Report) restrict(f *catalog.File, record string) {
	if id := identity(f); id != "" && r.restricted[id] == "" {
		r.restricted[id], r.files[id] = record, false
	}
}

func (r *Report) publish(f *catalog.File) { r.files[identity(f)] = true }

func (r *Report) withhold(f *catalog.File, item *catalog.Item, reason string) {
	if id := identity(f); !r.files[id] {
		r.files[id] = false
	}
	r.sources[item.Origin.File] = false // it names the file
	r.add(Withheld{What: File, Record: item.ID, Name: f.Name, Place: f.Origin, Reason: reason})
}
