// Package pcdmgraph reads the Portland Common Data Model, as Turtle, JSON-LD or
// RDF/XML. All the files of a content folder make one graph, so a work, its
// proxies and its access rules may each be in a file of their own.
package pcdmgraph

import (
	"bytes"
	"errors"
	"path"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
)

// noObjects is raised when RDF files describe no PCDM collection, work or object.
var noObjects = finding.Warning("no-pcdm-objects", "give each work the type pcdmworks:Work or pcdm:Object, or move the files out of the content")

// Format is PCDM in any of its syntaxes.
var Format = source.Format{Name: "pcdm", Recognises: recognises, Read: read, Dialect: catalog.Dialect{Structured: true}}

var (
	// vocabulary matches PCDM's names, and those of the proxies, access rules and containers that go with it.
	vocabulary = regexp.MustCompile(`pcdm\.org/|"pcdm(works)?:|openarchives\.org/ore/terms|w3\.org/ns/auth/acl|projecthydra\.org/|fedora\.info/definitions/v4/`)

	accessWords = regexp.MustCompile(`(?i)auth/acl|conditionsOfAccess|accessRights|visibility|embargo|lease_?(until|expiration)|objState`)
)

func recognises(doc *source.Document) bool {
	start := charset.Head(doc.Start)
	switch strings.ToLower(path.Ext(doc.Name)) {
	case ".ttl", ".turtle", ".nt", ".n3", ".acl", ".jsonld", ".rdf":
		return vocabulary.MatchString(start) || accessWords.MatchString(start)
	case ".json": // an IIIF manifest may link to PCDM
		return vocabulary.MatchString(start) && !strings.Contains(start, "iiif.io/api/presentation/")
	}
	return strings.Contains(start, "pcdm.org/") && (doc.Root.Local == "RDF" || turtleStart.MatchString(start))
}

var turtleStart = regexp.MustCompile(`^(\s*#.*\n)*\s*(@prefix|@base|PREFIX|BASE)\s`)

func read(r *source.Reading, docs []*source.Document) {
	g := newGraph(r)
	sound := true
	for i, p := range parallel.Map(docs, parse) {
		g.bagged[docs[i]] = source.ClaimBag(docs[i].Dir)
		if p.err != nil {
			r.Report(folder.Unreadable.From(docs[i].Place(), p.err))
			sound, g.rulesLost = false, g.rulesLost || p.mayRestrict
		}
		g.add(docs[i], p.triples)
	}
	g.mendNames()
	g.link()
	if records := g.records(); len(records) > 0 {
		r.Add(records...)
	} else if sound && len(g.described) > 0 {
		r.Report(noObjects.At(g.described[0].origin(), "the graph describes no PCDM collection, work or object"))
	}
}

// parsed is the outcome of reading one file.
type parsed struct {
	triples     []rdf.Triple
	err         error
	mayRestrict bool // it could not be read, and may say who can see something
}

func parse(doc *source.Document) (p parsed) {
	data, err := doc.Read(limit.MetadataBytes)
	if err != nil {
		return parsed{err: err, mayRestrict: true}
	}
	switch {
	case doc.Root.Local == "RDF":
		p.triples, p.err = rdf.ReadXML(doc.Name, data)
	case isJSON(doc.Name, data):
		p.triples, p.err = rdf.ReadJSONLD(doc.Name, data, func(url string) ([]byte, error) { return context(doc, url) })
	default:
		p.triples, p.err = rdf.ReadTurtle(doc.Name, data)
	}
	if p.err != nil {
		text, _ := charset.Decode(data)
		p.mayRestrict = accessWords.MatchString(text)
	}
	return p
}

func isJSON(name string, data []byte) bool {
	return strings.HasPrefix(strings.ToLower(path.Ext(name)), ".json") ||
		strings.HasPrefix(strings.TrimSpace(charset.Head(data[:min(len(data), 256)])), "{")
}

// context returns a context that JSON-LD names: the file of that name in the
// document's folder or one above it, or else the one that our own sites publish.
func context(doc *source.Document, url string) ([]byte, error) {
	name := path.Base(url)
	if file := doc.Dir.Above(name); file != nil {
		file.Claim()
		return file.Read(limit.TextBytes)
	}
	if name != address.Context {
		return nil, errors.New("no file of that name is beside this one, and contexts are not fetched")
	}
	var own bytes.Buffer
	pcdm.WriteContext(&own)
	return own.Bytes(), nil
}
