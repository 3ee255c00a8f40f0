// Package contentdm reads CONTENTdm's exports: standard and custom XML,
// tab-delimited text however it has been saved again, a collection's folder from
// the server, and the saved replies of its API.
//
// Each form is first read into items. The items are then put into their
// compound objects, and last become records with fields and files.
package contentdm

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// Format is CONTENTdm's, in all its forms.
var Format = source.Format{
	Name: "contentdm", Recognises: recognises, Read: read,
	Dialect: catalog.Dialect{Aliased: true, Pool: unmapped, Housekeeping: housekeeping},
}

func recognises(doc *source.Document) bool {
	if isReply(doc) {
		return true
	}
	if doc.Table != nil {
		return isFlatExport(doc.Table) || isFieldList(doc.Table)
	}
	return isCPD(doc) || isDescAll(doc) || isXMLExport(doc)
}

// An export is one file of items, or the replies about one collection, while it is being read.
type export struct {
	reading *source.Reading
	doc     *source.Document
	replies []*reply    // the first of which is doc; nil for one file
	home    *folder.Dir // its files are in or under this folder
	server  *folder.Dir // home, if that is a collection's folder from the server, and else nil
	alias   string      // of the items that do not give their own
	denial  string      // why all of them are closed, if they are
	schema  schema
	items   []*item
	gaps    []int // the places among the items where records could not be read
	byID    map[string]*item
	*neighbours
}

// neighbours is what the exports of one content folder know of one another.
// Every collection has a 1.jpg, so each must keep off the files of the rest.
type neighbours struct {
	aliases map[string]bool
	homes   map[*folder.Dir]bool
	used    map[*folder.File]bool // the .cpd files and field lists that an export has taken
	titles  map[string]string     // of collections, by alias, from a site's list of them
}

func read(r *source.Reading, docs []*source.Document) {
	shared := &neighbours{aliases: map[string]bool{}, homes: map[*folder.Dir]bool{}, used: map[*folder.File]bool{}, titles: map[string]string{}}
	var exports []*export
	var companions, replies []*source.Document
	for _, doc := range docs {
		switch {
		case isReply(doc):
			replies = append(replies, doc)
		case isCPD(doc), doc.Table != nil && isFieldList(doc.Table):
			companions = append(companions, doc)
		case !isWorkingCopy(doc):
			exports = append(exports, shared.open(r, doc))
		}
	}
	exports = append(exports, shared.openReplies(r, replies)...)
	for _, e := range exports {
		e.readItems()
		e.settle()
	}
	for _, e := range exports {
		e.configure(companions)
		e.add()
	}
	for _, doc := range companions {
		if !shared.used[doc.File] {
			shared.readAlone(r, doc, len(exports) == 0)
		}
	}
}

func (n *neighbours) open(r *source.Reading, doc *source.Document) *export {
	s := schema{declared: map[string]catalog.Property{}, properties: map[cell]*catalog.Property{}, formerNames: doc.FormerNames}
	return &export{reading: r, doc: doc, home: doc.Dir, schema: s, byID: map[string]*item{}, neighbours: n}
}

func (e *export) readItems() {
	switch {
	case e.replies != nil:
		e.readReplies()
	case e.doc.Table != nil:
		e.readTable()
	case isDescAll(e.doc), e.doc.Root.Local == "title":
		e.readDescAll()
	case e.doc.Root.Local != "":
		e.readXML()
	default:
		e.reading.Report(source.WrongFormat.At(e.doc.Place(), "the file is neither XML nor a table, so it is no CONTENTdm export"))
	}
}

// settle gives the export its alias, and each item its id.
func (e *export) settle() {
	if i := slices.IndexFunc(e.items, func(it *item) bool { return it.alias != "" }); i >= 0 {
		e.alias = e.items[i].alias
	}
	e.alias = cmp.Or(e.alias, e.doc.Settings.Collection, folder.Stem(e.doc.Name))
	e.homes[e.home] = true
	e.numberItems()
	for _, it := range e.items {
		it.alias = cmp.Or(it.alias, e.alias)
		e.aliases[spelling.Key(it.alias)] = true
		if e.byID[it.id()] == nil {
			e.byID[it.id()] = it
		}
	}
}

// add turns the items into records.
func (e *export) add() {
	from := e.source()
	from.Collection = cmp.Or(e.doc.Settings.Collection, e.alias)
	e.schema.survey(e.items)
	e.structure()
	e.addSuppText()
	files := &finder{export: e, site: e.findSite()}
	files.joinPDFs()
	for _, it := range e.items {
		record := &catalog.Record{
			Item: catalog.Item{
				ID: it.id(), Origin: it.origin, Source: from,
				Fields: e.schema.fields(it), Access: it.access, FormerIDs: it.formerIDs,
			},
			Kind:   e.kind(it),
			Ranges: it.ranges,
		}
		record.Access.Denial = cmp.Or(record.Access.Denial, e.denial)
		for _, p := range it.pages {
			record.Members = append(record.Members, it.sibling(p.number))
		}
		if it.parent != "" {
			record.Parents = []catalog.Parent{{ID: it.sibling(it.parent)}}
		}
		if it.alias != e.alias && !it.held && e.doc.Settings.Collection == "" {
			record.Collections = []string{it.alias}
		}
		files.attach(record, it)
		e.reading.Add(record)
	}
	files.report()
	e.reportFields()
}
