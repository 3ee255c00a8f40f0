package islandora

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/mods"
)

// wrongDatastream is raised when a MODS, DC, RELS-EXT or FOXML file of an Islandora object holds something else, such as a login page.
var wrongDatastream = finding.Error("wrong-datastream", "export it again")

// A stream is one datastream. With no file, data or URL, it is only a pointer
// into a repository.
type stream struct {
	id        string // in capitals
	version   string // such as "MODS.3", where that is known
	origin    finding.Place
	doc       *source.Document // nil unless the format recognised its file
	file      *folder.File
	data      []byte
	url       string
	mediaType string // as FOXML states it
	listed    bool   // by FOXML
	inactive  bool
	spare     bool // another stream is the current form of this datastream

	// What parsing finds.

	parsed    bool
	found     finding.List
	subjects  []*relations      // of RDF
	described *mods.Description // of MODS or DC
	records   []*stream         // of a modsCollection that holds several
	commented bool              // it holds something outside its record
	foxml     *foxml
}

func newStream(file *folder.File, name string) *stream {
	s := &stream{file: file, origin: file.Place()}
	s.id, s.version = datastreamID(name)
	return s
}

func (s *stream) present() bool { return s.file != nil || s.data != nil }

// pid returns the PID of the one object that a document tells of, or "".
func (s *stream) pid() string {
	switch {
	case s == nil:
	case s.foxml != nil:
		return s.foxml.pid
	case len(s.subjects) == 1:
		return s.subjects[0].pid
	}
	return ""
}

func (s *stream) broken() bool { return s.found.Failed() }

// open returns a document's stream, parsed if it might name a PID.
func (e *export) open(doc *source.Document) *stream {
	_, named := cutCore(doc.Base())
	s := &stream{id: byRoot(doc), origin: doc.Place(), doc: doc, file: doc.File}
	if s.id == "" || named == dsRelsInt && s.id == dsRelsExt {
		s.id = cmp.Or(named, dsRelsExt)
	}
	if s.id != dsDC {
		e.parse(s)
	}
	return s
}

// parse reads a stream that describes or relates, unless that has been done.
func (e *export) parse(s *stream) {
	if s.parsed || !s.present() {
		return
	}
	s.parsed = true
	switch s.id {
	case dsRelsExt, dsRelsInt:
		s.parseRDF()
	case dsFOXML:
		if root := s.root("digitalObject"); root != nil {
			e.parseFOXML(s, root)
		}
	case dsMODS:
		if root := s.root("mods", "modsCollection"); root != nil {
			e.parseMODS(s, root)
		}
	case dsDC:
		if root := s.root("dc"); root != nil {
			s.described = new(e.reader.ReadDC(root))
		}
	}
}

func (s *stream) bytes() ([]byte, bool) {
	if s.file == nil {
		return s.data, true
	}
	data, err := s.file.Read(limit.MetadataBytes)
	if err != nil {
		s.found.Add(folder.Unreadable.From(s.origin, err))
	}
	return data, err == nil
}

// root returns the stream's root element if it has one of the names.
func (s *stream) root(names ...string) *xmltree.Node {
	if data, ok := s.bytes(); ok {
		return s.rootOf(data, names...)
	}
	return nil
}

func (s *stream) rootOf(data []byte, names ...string) *xmltree.Node {
	root, found := xmltree.Read(s.origin.File, data)
	for _, f := range found {
		if s.file == nil {
			f.Place = s.origin // lines inside base64 are not the file's
		}
		s.found.Add(f)
	}
	if root != nil && !slices.Contains(names, root.Name.Local) {
		s.found.Add(wrongDatastream.At(s.origin, "the %s has the root element <%s> and not <%s>", s.id, root.Name.Local, names[0]))
		return nil
	}
	s.commented = bytes.Contains(data, []byte("<!--")) || bytes.Contains(data, []byte("<\x00!\x00-\x00-"))
	return root
}

func (s *stream) parseRDF() {
	data, ok := s.bytes()
	if !ok {
		return
	}
	var triples []rdf.Triple
	if xmltree.Root(data[:min(len(data), 16<<10)]).Local != "" {
		triples = rdf.FromXML(s.rootOf(data, "RDF", "Description"))
	} else {
		var err error
		if triples, err = rdf.ReadTurtle(s.origin.File, data); err != nil {
			s.found.Add(wrongDatastream.From(s.origin, err))
		}
	}
	s.subjects = readRelations(triples)
	if len(s.subjects) == 0 && s.id == dsRelsExt && !s.broken() && s.file != nil {
		s.found.Add(wrongDatastream.At(s.origin, "the file says nothing of any Fedora object"))
	}
}

func (e *export) parseMODS(s *stream, root *xmltree.Node) {
	records := []*xmltree.Node{root}
	if root.Name.Local == "modsCollection" {
		records = root.Path("mods")
		s.commented = s.commented || len(records) < len(root.Children)
	}
	switch len(records) {
	case 0:
		s.found.Add(wrongDatastream.At(s.origin, "the modsCollection holds no record"))
	case 1:
		s.described = new(e.reader.Read(records[0]))
	default:
		for _, record := range records {
			s.records = append(s.records, &stream{
				id: dsMODS, origin: finding.Place{File: s.origin.File, Line: record.Line}, doc: s.doc,
				data: record.Bytes(), mediaType: "application/xml", parsed: true, described: new(e.reader.Read(record)),
			})
		}
	}
}
