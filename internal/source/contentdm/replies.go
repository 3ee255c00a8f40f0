package contentdm

import (
	"cmp"
	"errors"
	"path"
	"slices"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

// unusedReply is raised when a saved reply of CONTENTdm's API is an error message or a listing, or is about a record that is not there.
var unusedReply = finding.Warning("unused-reply", "fetch the whole collection with gen pull, or move the file out of the content")

// isReply reports whether a file is named as a saved reply of the API. In XML
// those that describe a record or an object are as in an export, and are read so.
func isReply(doc *source.Document) bool {
	return cdm.CallOf(doc.Base()).Function != "" && !isCPD(doc) && doc.Root.Local != "xml"
}

// A reply is one saved answer of the API.
type reply struct {
	cdm.Call
	doc  *source.Document
	root jsontree.Node
	err  error
}

func parseReply(doc *source.Document) *reply {
	r := &reply{Call: cdm.CallOf(doc.Base()), doc: doc}
	if path.Ext(doc.Name) == ".xml" {
		r.Function = "" // no more is read in XML
		return r
	}
	data, err := doc.Read(limit.TextBytes)
	r.err = err
	if err == nil {
		r.root, r.err = cdm.Parse(doc.Name, data)
	}
	return r
}

// openReplies makes an export of the replies about each collection in each folder.
func (n *neighbours) openReplies(r *source.Reading, docs []*source.Document) []*export {
	type key struct {
		dir   *folder.Dir
		alias string
	}
	var exports []*export
	byKey := map[key]*export{}
	for _, saved := range parallel.Map(docs, parseReply) {
		refusal, refused := errors.AsType[cdm.Refusal](saved.err)
		switch k := (key{saved.doc.Dir, saved.Alias}); {
		case refused && saved.Function == cdm.ObjectInfo && refusal == cdm.NotCompound:
		case refused && saved.Function != cdm.ObjectInfo:
			r.Report(unusedReply.At(saved.doc.Place(), "the file holds no record: %v", refusal))
		case saved.Function == cdm.CollectionList:
			n.readTitles(r, saved)
		case saved.Function == cdm.FieldInfo && saved.Alias != "", saved.Number != "":
			if byKey[k] == nil {
				byKey[k] = n.open(r, saved.doc)
				byKey[k].alias, exports = saved.Alias, append(exports, byKey[k])
			}
			byKey[k].replies = append(byKey[k].replies, saved)
		default:
			r.Report(unusedReply.At(saved.doc.Place(), "the reply describes no record; those of %s do, saved as %s",
				cdm.ItemInfo, cdm.Call{Function: cdm.ItemInfo, Alias: "ALIAS", Number: "NUMBER"}.FileName()))
		}
	}
	return exports
}

func (n *neighbours) readTitles(r *source.Reading, saved *reply) {
	collections, err := cdm.Collections(saved.root)
	if err := cmp.Or(saved.err, err); err != nil {
		r.Report(source.WrongFormat.From(saved.doc.Place(), err))
	}
	for _, c := range collections {
		n.titles[c.Alias] = markup.Plain(c.Name)
	}
}

// readReplies reads the fields, then the records, then the objects that hold them.
func (e *export) readReplies() {
	names := newServerNamer(e.doc.Rename)
	var nicknames []string
	byNumber := map[string]*item{}
	for _, function := range []string{cdm.FieldInfo, cdm.ItemInfo, cdm.ObjectInfo} {
		for _, saved := range e.replies {
			if saved.Function != function {
				continue
			}
			err := saved.err
			switch {
			case err != nil:
			case function == cdm.FieldInfo:
				nicknames, err = e.declareFields(saved)
			case function == cdm.ItemInfo:
				byNumber[saved.Number], err = e.readRecord(saved, nicknames, names)
			default:
				err = e.readObject(saved, byNumber[saved.Number])
			}
			if err != nil {
				e.reading.Report(source.WrongFormat.From(saved.doc.Place(), err).Mend("pull it again"))
			}
			if err != nil && function != cdm.ItemInfo {
				e.denial = "a reply that may restrict it could not be read"
			}
			saved.root = jsontree.Node{}
		}
	}
	e.items = inNumberOrder(e.items)
	if nicknames == nil && len(e.items) > 0 {
		e.reading.Report(unconfigured.At(e.doc.Place(), "there is no field configuration, so fields that CONTENTdm hides cannot be told from the rest").
			Mend("add %s, as gen pull does, or name the fields to withhold under fields.hide in site.yaml", cdm.Call{Function: cdm.FieldInfo, Alias: e.alias}.FileName()))
	}
}

// declareFields returns the nicknames in their order. A hidden field goes to no
// harvester either: its owner never saw it leave the server.
func (e *export) declareFields(saved *reply) (nicknames []string, err error) {
	fields, err := cdm.Fields(saved.root)
	for _, f := range fields {
		p := setting{label: markup.Plain(f.Label), mapping: f.Mapping, searched: f.Searched, fullText: f.FullText}.property()
		if f.Hidden {
			p.Exposure = catalog.Hidden
		}
		e.schema.declared[e.doc.Rename(f.Nickname)] = p
		nicknames = append(nicknames, f.Nickname)
	}
	return nicknames, err
}

func (e *export) readRecord(saved *reply, nicknames []string, names namer) (*item, error) {
	if _, err := cdm.Item(saved.root); err != nil {
		return nil, err
	}
	var cells []cell
	others := slices.DeleteFunc(saved.root.Keys(), func(key string) bool { return slices.Contains(nicknames, key) })
	for i, nickname := range slices.Concat(nicknames, others) {
		c := names.cell(nickname, saved.root.Text(nickname))
		if _, declared := e.schema.declared[c.name]; !declared && nicknames != nil && i >= len(nicknames) {
			e.schema.declared[c.name] = catalog.Property{Exposure: catalog.Hidden} // CONTENTdm never shows it
		}
		cells = append(cells, c)
	}
	it := newItem(finding.Place{File: saved.doc.Name, Line: 1}, cells)
	it.alias, e.items = e.alias, append(e.items, it)
	return it, nil
}

// readObject gives an object its pages. One whose own record is not there is
// withheld with them, since that record is what would restrict them.
func (e *export) readObject(saved *reply, object *item) error {
	node, err := cdm.Object(saved.root)
	if err != nil {
		return err
	}
	origin := finding.Place{File: saved.doc.Name, Line: 1}
	if object == nil {
		object = &item{origin: origin, alias: e.alias, number: saved.Number, mode: "o"}
		object.access.Denial, e.items = "its own record is not there", append(e.items, object)
		e.reading.Report(unusedReply.At(origin, "the record of the object %q is not there, so it is withheld with its pages", object.id()).For(object.id()))
	}
	object.objectType = node.Type
	for _, p := range node.AllPages() {
		object.pages = append(object.pages, page{number: p.Number, title: p.Title, file: p.File, origin: origin, item: &item{origin: origin}})
	}
	object.ranges = chapters(node)
	return nil
}

// chapters returns the nodes in a node as ranges whose members are still record numbers.
func chapters(node *cdm.Node) []*catalog.Range {
	var ranges []*catalog.Range
	for _, inner := range node.Nodes {
		r := &catalog.Range{Title: markup.Plain(inner.Title), Ranges: chapters(inner)}
		for _, p := range inner.Pages {
			r.Members = append(r.Members, p.Number)
		}
		if r.Title == "" {
			ranges = append(ranges, r.Ranges...)
		} else if len(r.Members)+len(r.Ranges) > 0 {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// source returns the source of an export. For replies it adds the record of
// their collection, if the site's list gives that a title.
func (e *export) source() *catalog.Source {
	if e.replies == nil {
		return e.reading.Source(e.doc)
	}
	from := *e.reading.PulledSource(e.doc) // which may hold several collections
	from.Server = e.reading.Server(e.doc)
	if title := e.titles[e.alias]; title != "" && e.doc.Settings.Collection == "" && len(e.items) > 0 {
		collection := &catalog.Record{Item: catalog.Item{ID: e.alias, Origin: e.doc.Place(), Source: &from}, Kind: catalog.KindCollection}
		collection.Fields.Replace(catalog.Title, title)
		e.reading.Add(collection)
		delete(e.titles, e.alias)
	}
	return &from
}
