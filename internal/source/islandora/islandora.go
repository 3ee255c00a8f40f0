// Package islandora reads exports of Islandora 7 in any of their layouts.
//
// Whatever the layout, an export comes down to objects with datastreams. The
// documents are parsed first, since only they tell which PIDs there are. Every
// file is then given to its object, and each object is made into a record.
package islandora

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// Format is Islandora 7. It claims every file of an object, so it comes before
// the formats that might take an attachment for an export.
var Format = source.Format{Name: "islandora", Recognises: recognises, Read: read, Dialect: catalog.Dialect{Structured: true}}

func recognises(doc *source.Document) bool {
	switch {
	case doc.Root.Local == "RDF", doc.Root.Local == "" && doc.HasExt(".ttl", ".nt", ".n3", ".turtle"):
		return tellsOfPIDs(charset.Head(doc.Start)) || namedAsCore(doc.File)
	case byRoot(doc) != "":
		return true
	case doc.Root.Local == "", strings.EqualFold(doc.Root.Local, "html"):
		// A download that failed must close its object and not be passed over.
		return doc.HasExt(".xml", ".rdf", "") && namedAsCore(doc.File)
	}
	return false
}

// byRoot returns the datastream that a document's root element makes it, or "".
func byRoot(doc *source.Document) string {
	switch root := doc.Root; {
	case root.Local == "mods", root.Local == "modsCollection":
		return dsMODS
	case root.Local == "dc" && (strings.Contains(root.Space, "oai_dc") || namedAsCore(doc.File)):
		return dsDC
	case root.Local == "RDF":
		return dsRelsExt
	case root.Local == "digitalObject" && (root.Space == "" || strings.Contains(root.Space, "foxml")):
		return dsFOXML
	case root.Local == "islandora_compound_object":
		return dsStructure
	case (root.Local == "Policy" || root.Local == "PolicySet") && (root.Space == "" || strings.Contains(root.Space, "xacml")):
		return dsPolicy
	}
	return ""
}

// namedAsCore reports whether a file's name leaves no doubt that it describes,
// relates or restricts an object. One named washington_dc.xml does not.
func namedAsCore(file *folder.File) bool {
	owner, id := cutCore(file.Base())
	return id != "" && id != dsStructure && (owner == "" || id == dsFOXML || strings.HasSuffix(folder.Stem(file.Name), id))
}

var pidURI = regexp.MustCompile(`info:fedora/([A-Za-z0-9.-]+)(:|%3A)`)

// tellsOfPIDs tells Fedora 3's RDF from that of later repositories, which
// borrow a few of its predicates.
func tellsOfPIDs(text string) bool {
	if strings.Contains(text, "islandora.ca/ontology/relsext") {
		return true
	}
	return !strings.Contains(text, "pcdm.org") &&
		slices.ContainsFunc(pidURI.FindAllStringSubmatch(text, -1), func(m []string) bool { return m[1] != "fedora-system" })
}

// An export is all the Islandora objects in the content.
type export struct {
	*source.Reading
	reader        mods.Reader
	label, issued *catalog.Property // for what only FOXML or the relations say

	streams map[*folder.File]*stream // of the documents
	folders map[*folder.Dir]*object  // those that are one object each
	given   map[*folder.File]bool    // to an object
	objects []*object
	byID    map[string]*object
	pids    map[string]string       // every PID that is stated or referred to, by its file name
	names   map[string]*object      // by the file name that their datastreams start with
	holders map[string]catalog.Kind // what the PIDs that others point up to are taken for

	relationsLost bool // a file that may relate or restrict any object cannot be read
}

func read(r *source.Reading, docs []*source.Document) {
	e := &export{
		reader:  mods.Reader{Marks: r.Judge.Marks},
		Reading: r, label: catalog.NewProperty("title"), issued: catalog.NewProperty("dateIssued"),
		streams: map[*folder.File]*stream{}, folders: map[*folder.Dir]*object{}, given: map[*folder.File]bool{},
		byID: map[string]*object{}, pids: map[string]string{}, names: map[string]*object{}, holders: map[string]catalog.Kind{},
	}
	streams := parallel.Map(docs, e.open)
	for _, s := range streams {
		e.streams[s.file] = s
		e.notePIDs(s)
	}
	e.gather(streams)
	for _, o := range e.objects {
		e.settle(o)
	}
	slices.SortStableFunc(e.objects, func(a, b *object) int {
		return cmp.Or(natural.Compare(a.origin.File, b.origin.File), cmp.Compare(a.origin.Line, b.origin.Line))
	})
	objects := slices.DeleteFunc(e.objects, (*object).isMachinery)
	for i, record := range parallel.Map(objects, e.record) {
		record.Source = r.TreeSource(objects[i].doc)
		r.Add(record)
		r.Report(objects[i].found...)
	}
}
