// Package mods turns a MODS record, or the Dublin Core that stands in for one,
// into fields.
//
// No text is passed over unseen. What is marked private, and what this package
// does not know, becomes a hidden field: it reaches exports and no site, and
// keeps the source file from being offered as a download.
package mods

import (
	"cmp"
	"slices"
	"sync"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A Description is what one record says.
type Description struct {
	Fields   catalog.Fields
	Chapters []*catalog.Range
	PID      string // the Fedora PID among its identifiers, if there is one
}

// A Reader reads records that share their properties. It is safe for concurrent use.
type Reader struct {
	// Marks reports whether an attribute marks an element as not for the public.
	Marks func(attribute, value string) bool

	properties sync.Map // by slot
}

// A slot says where values go. It is the key of a property.
type slot struct {
	name, label string
	term        catalog.Term
	path        string // in the MODS that a site writes, where the term would lead elsewhere
	hidden      bool
	unread      bool // it is hidden for no other reason

	// Settings may call the property by these too.

	within    string // the top-level element that it comes from
	qualifier string // the element's type
	usual     string // the label that a displayLabel stands in for
}

// as returns the slot under the label or type that an element gives itself.
func (s slot) as(n *xmltree.Node) slot {
	s.qualifier = n.Attr("type")
	s.label = cmp.Or(catalog.Label(s.qualifier), s.label)
	return s.labelled(n)
}

// labelled is as for elements whose type says nothing to a reader.
func (s slot) labelled(n *xmltree.Node) slot {
	if label := displayLabel(n); label != "" {
		s.usual, s.label = s.label, label
	}
	return s
}

func (r *Reader) property(s slot) *catalog.Property {
	if known, ok := r.properties.Load(s); ok {
		return known.(*catalog.Property)
	}
	p := &catalog.Property{Name: s.name, Label: s.label, Term: s.term, MODS: s.path, Unread: s.unread}
	p.Aliases = slices.DeleteFunc([]string{s.within, s.qualifier, s.usual, string(s.term)}, func(alias string) bool { return alias == "" })
	if s.hidden {
		p.Exposure = catalog.Hidden
	}
	known, _ := r.properties.LoadOrStore(s, p)
	return known.(*catalog.Property)
}

// A record is one mods element being read.
type record struct {
	Description
	reader *Reader
	read   map[*xmltree.Node]bool // the elements whose own text is accounted for
	added  map[entry]bool
}

type entry struct {
	*catalog.Property
	catalog.Value
}

func (r *Reader) newRecord() *record {
	return &record{reader: r, read: map[*xmltree.Node]bool{}, added: map[entry]bool{}}
}

// Read returns the description in a mods element. Its fields are in one order,
// whatever the order of the elements.
func (r *Reader) Read(root *xmltree.Node) Description {
	rec := r.newRecord()
	if !rec.private(root) {
		rec.titles(root)
		rec.names(root)
		rec.dates(root)
		rec.plain(root, summaries)
		rec.subjects(root)
		rec.plain(root, particulars)
		rec.languages(root)
		rec.notes(root)
		rec.parts(root)
		rec.related(root)
		rec.identifiers(root)
		rec.plain(root, holdings)
		rec.conditions(root)
		rec.chapters(root)
		rec.passOver(root, housekeeping...)
	}
	rec.hideRest(root, root)
	rec.Fields = slices.Clip(rec.Fields)
	return rec.Description
}

// ReadDC returns the description in an oai_dc element.
func (r *Reader) ReadDC(root *xmltree.Node) Description {
	rec := r.newRecord()
	for _, n := range root.Children {
		if term := catalog.TermNamed(n.Name.Local); term.DCMI() && !rec.private(n) {
			rec.add(slot{name: n.Name.Local, label: catalog.Label(n.Name.Local), term: term}, rec.value(n))
		}
	}
	rec.hideRest(root, root)
	return rec.Description
}

// add adds a value, unless it is empty or the field has it already.
func (r *record) add(s slot, value catalog.Value) {
	if value.Text == "" && value.URI == "" {
		return
	}
	if e := (entry{r.reader.property(s), value}); !r.added[e] {
		r.added[e] = true
		r.Fields.Add(e.Property, value)
	}
}
