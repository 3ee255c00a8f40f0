// Package iiifmanifest reads IIIF manifests and collections, of Presentation 2
// and 3. Their pictures and recordings stay on their hosts until they are pulled.
package iiifmanifest

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// Format is IIIF Presentation.
var Format = source.Format{Name: "iiif", Recognises: recognises, Read: read, Dialect: catalog.Dialect{Structured: true}}

func recognises(doc *source.Document) bool { return iiif.Looks(doc.Start) || isWorkList(doc) }

// A document is a manifest, collection or page of annotations, and where it was read.
type document struct {
	*iiif.Resource
	file *source.Document
	id   string // of its record

	continues    bool // it is a further page of a collection, and no record
	begun, added bool // how far the record of a collection has come
}

// A reader joins the documents of one content folder.
type reader struct {
	*source.Reading
	describer
	documents []*document
	byAddress map[string]*document // by the saved name of its id, and by the name of its file
	own       workList
	pages     map[string]bool // the ids of those added, since books may share one
}

func read(reading *source.Reading, files []*source.Document) {
	r := &reader{
		Reading: reading, describer: describer{cmp.Or(reading.Language, "en"), map[string]*catalog.Property{}},
		byAddress: map[string]*document{}, own: workList{map[string]string{}, map[string]int{}}, pages: map[string]bool{},
	}
	r.parse(files)
	r.dropShownImages()
	r.addAbsentParts()
	r.joinPages()
	r.sortDocuments()
	r.name()
	for _, d := range r.documents {
		if d.Type == iiif.Collection && !d.continues && !d.begun {
			r.addCollection(d)
		}
	}
	for _, d := range r.documents {
		if d.Type == iiif.Manifest {
			r.addWork(d)
		}
	}
}

func (r *reader) parse(files []*source.Document) {
	type parsed struct {
		resource *iiif.Resource
		list     []listedWork
		err      error
	}
	all := parallel.Map(files, func(file *source.Document) (p parsed) {
		data, err := file.Read(limit.MetadataBytes)
		switch {
		case err != nil:
			p.err = err
		case file.Base() == iiif.WorkList && !iiif.Looks(data):
			p.list, p.err = parseWorkList(file.Name, data)
		default:
			p.resource, p.err = iiif.Parse(file.Name, data)
		}
		return p
	})
	for i, p := range all {
		switch file := files[i]; {
		case errors.Is(p.err, iiif.ErrOther) && file.Settings.Format == "":
			r.Report(source.EmptyExport.At(file.Place(), "the file speaks of IIIF, but %v", p.err).Mend("move it out of the content"))
		case p.err != nil:
			r.Report(source.WrongFormat.From(file.Place(), p.err))
		case p.resource == nil:
			r.own.add(p.list)
		default:
			r.register(&document{Resource: p.resource, file: file})
		}
	}
}

// register files a document under its id, and under the address that it was
// pulled from, which often differs. Of two with one id the first stands for both.
func (r *reader) register(d *document) {
	first := r.find(d.ID)
	if first == nil || d.ID == "" || first.Type != d.Type || first.Next != d.Next || !sameItems(first, d) {
		first, r.documents = d, append(r.documents, d)
	}
	r.byAddress[folder.Stem(d.file.Name)] = first
	if r.find(d.ID) == nil {
		r.byAddress[source.SavedName(d.ID)] = first
	}
}

func sameItems(a, b *document) bool {
	return slices.EqualFunc(a.Items, b.Items, func(a, b *iiif.Resource) bool { return a.ID == b.ID })
}

func (r *reader) find(link string) *document { return r.byAddress[source.SavedName(link)] }

// dropShownImages passes over the info.json of a picture that some manifest shows.
func (r *reader) dropShownImages() {
	shown := map[string]bool{}
	for _, d := range r.documents {
		for _, canvas := range d.Items {
			for file := range (&catalog.Item{FileSets: canvas.FileSets}).Files() {
				if upstream := file.Trace().Upstream; len(upstream) > 0 && upstream[0] != d.ID {
					shown[upstream[0]] = true
				}
			}
		}
	}
	r.documents = slices.DeleteFunc(r.documents, func(d *document) bool { return shown[d.ID] })
}

// name gives each document the id that it has at home, as far as its address
// tells. Those that would share an address in the site gain a digest of theirs.
func (r *reader) name() {
	type use struct{ kind, slug string }
	uses := map[use]int{}
	for _, d := range r.documents {
		d.id = cmp.Or(cdm.IDOf(d.ID), strings.TrimSuffix(iiif.LastName(d.ID), ".json"), folder.Stem(d.file.Name))
		if d.Site() != "" {
			d.id = r.own.id(d.id)
		}
		if !d.continues {
			uses[use{d.Type, catalog.Slug(d.id)}]++
		}
	}
	seen := map[string]bool{}
	for _, d := range r.documents {
		slug := catalog.Slug(d.id)
		if uses[use{d.Type, slug}] < 2 && (d.Type == iiif.Manifest || uses[use{iiif.Manifest, slug}] == 0) {
			continue
		}
		distinct := d.ID
		if seen[d.ID] { // a server may give many manifests one id
			distinct = d.file.Name
		}
		seen[d.ID], d.id = true, d.id+"-"+digest.Of(distinct).String()[:6]
	}
}

// record starts the record of a document or of one of its canvases.
func (r *reader) record(d *document, id string, resource *iiif.Resource) *catalog.Record {
	record := &catalog.Record{Item: catalog.Item{ID: id, Origin: d.file.Place(), Source: r.PulledSource(d.file)}}
	r.describe(&record.Fields, d, resource.Description)
	r.attach(record, resource)
	r.Add(record)
	return record
}

// registerInside files a resource that has no file of its own, but lies in another's.
func (r *reader) registerInside(outer *document, resource *iiif.Resource) {
	d := &document{Resource: resource, file: outer.file}
	r.documents, r.byAddress[source.SavedName(d.ID)] = append(r.documents, d), d
}
