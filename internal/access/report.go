package access

import (
	"cmp"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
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
	Value  What = "value" // some or all of one record's field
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

	Published Inventory

	restricted map[string]string // by place, the record in which a file is restricted
	concealed  map[string]bool   // the paths of the files that some record does not publish
	published  []string          // and of those that some record does
	sources    map[string]bool   // by name, whether all that was read from a file is published
	elsewhere  map[string]bool   // in lower case, the names of restricted files that are missing or on another host
	inline     [][]byte          // the withheld files that are held inside a source

	sort      sync.Once // of published, which most builds never search
	measure   sync.Once
	originals originals // set by measure
}

func newReport() *Report {
	return &Report{restricted: map[string]string{}, concealed: map[string]bool{}, sources: map[string]bool{}, elsewhere: map[string]bool{}}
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
		case Value:
			found.Add(withheld.At(w.Place, "text in the field %q of %q is withheld because %s", w.Name, w.Record, w.Reason).For(w.Record).In(w.Name))
		}
	}
	return found.Sorted()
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

// restrict notes that a record restricts a file's bytes, wherever they are named.
func (r *Report) restrict(f *catalog.File, record string) {
	for place := range places(f) {
		r.restricted[place] = cmp.Or(r.restricted[place], record)
	}
	if meant := f.Trace().Meant; f.Missing() && meant != "" {
		r.restricted[meant] = cmp.Or(r.restricted[meant], record)
	}
	if f.Path == "" && f.Data == nil && f.MediaType != "text/html" {
		r.elsewhere[strings.ToLower(f.Name)] = true
	}
	r.conceal(f)
}

// restrictedIn returns a record in which a file's bytes are restricted, or "".
func (r *Report) restrictedIn(f *catalog.File) (record string) {
	for place := range places(f) {
		record = cmp.Or(record, r.restricted[place])
	}
	return record
}

// conceal notes that a file is withheld, unless another record publishes it.
func (r *Report) conceal(f *catalog.File) {
	if f.Data != nil {
		r.inline = append(r.inline, f.Data)
	} else {
		r.concealed[f.Path] = true
	}
}

// file notes that a public item's file is published, unless there is a reason against it.
func (r *Report) file(f *catalog.File, item *catalog.Item, against string) {
	if against == "" {
		r.published = append(r.published, f.Path)
		return
	}
	r.conceal(f)
	r.sources[item.Origin.File] = false // it names the file
	r.add(Withheld{What: File, Record: item.ID, Name: f.Name, Place: f.Origin, Reason: against})
}
