// Package bulkraxsheet reads the CSV that Bulkrax imports into Hyrax and exports from
// it. All the sheets of a content folder are read as one, since a migration
// often has its works in one and their file sets in another.
package bulkraxsheet

import (
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
)

// Format is the Bulkrax sheet.
var Format = source.Format{Name: bulkrax.Name, Recognises: recognises, Read: read}

// recognises goes by the columns, since every repository names its own work
// types. A plain sheet's "model" may be a camera's and its "Source identifier"
// a shelf mark, so beside an id the headings must be spelt as Bulkrax spells them,
// and the models as classes are.
func recognises(doc *source.Document) bool {
	t := doc.Table
	if t == nil || t.Column("objectid") >= 0 {
		return false
	}
	identified, model := t.Column(bulkrax.IDs...) >= 0, t.Column(bulkrax.Models...)
	if identified && t.Column(bulkrax.HyraxID) < 0 {
		return t.Column("kind", "display_template") < 0 || t.Column(bulkrax.Model) >= 0
	}
	if model < 0 {
		return false
	}
	own := slices.Concat(bulkrax.IDs, hyraxOwn, []string{bulkrax.RemoteFiles, bulkrax.DuringEmbargo, bulkrax.AfterEmbargo, bulkrax.DuringLease, bulkrax.AfterLease, "title_1", "parents_1", "children_1"})
	classes := !slices.ContainsFunc(t.Rows, func(row table.Row) bool { return strings.Contains(row.Cell(model), " ") })
	if classes && slices.Contains(bulkrax.Models, t.Header[model]) && slices.ContainsFunc(t.Header, func(heading string) bool { return slices.Contains(own, heading) }) {
		return true
	}
	models := []string{"genericwork", "fileset"}
	if identified {
		models = append(models, "work", "collection", "attachment", "image", "book", "audio", "video", "pdf", "compoundobject", "etd")
	}
	return slices.ContainsFunc(t.Rows, func(row table.Row) bool { return slices.Contains(models, modelKey(row.Cell(model))) })
}

// hyraxOwn are headings that no other sheet has.
var hyraxOwn = []string{"admin_set_id", "access_control_id", "representative_id", "date_uploaded"}

// A class says what a row stands for.
type class int

const (
	work class = iota
	collection
	attachment // stands between a work and a file set, and says what the file is for
	fileSet
)

// An entry is one row.
type entry struct {
	*sheet
	row    table.Row
	id     string
	class  class
	access catalog.Access
	record *catalog.Record // nil for an attachment or file set

	held    bool     // an attachment or file set that something holds
	holding []*entry // its attachments and file sets
}

func (e *entry) origin() finding.Place { return e.doc.At(e.row.Line) }

func (e *entry) isFile() bool { return e.class == attachment || e.class == fileSet }

// A batch is all the rows of all the sheets.
type batch struct {
	reading *source.Reading
	entries []*entry
	byID    map[string]*entry // also by Hyrax's own id, which its exports link by
	holds   map[[2]*entry]bool
}

func read(r *source.Reading, docs []*source.Document) {
	b := &batch{reading: r, byID: map[string]*entry{}, holds: map[[2]*entry]bool{}}
	var sheets []*sheet
	borrowed := map[string]int{}
	for _, doc := range r.Tables(docs) {
		s := newSheet(r, doc)
		sheets = append(sheets, s)
		for _, row := range doc.Table.Rows {
			borrowed[s.borrowedID(row)]++
		}
	}
	for _, s := range sheets {
		for _, row := range s.doc.Table.Rows {
			id := s.id.First(row)
			if id == "" || id == s.borrowedID(row) && borrowed[id] > 1 {
				id = s.hyraxID.First(row)
			}
			b.entries = append(b.entries, s.entry(row, id))
		}
	}
	b.index()
	for _, e := range b.entries {
		b.linkChildren(e)
	}
	for _, e := range b.entries {
		b.linkParents(e)
	}
	for _, e := range b.entries {
		if e.record != nil {
			r.Add(e.record)
			r.Add(e.readFiles()...)
		}
	}
	b.reportUnattached()
}

// borrowedID returns the identifier of an exported row if that is only its first
// source, which Bulkrax writes where it has no mapping, and which rows may share.
func (s *sheet) borrowedID(row table.Row) string {
	id := s.id.First(row)
	if s.hyraxID.First(row) == "" || !strings.HasPrefix(s.sources.First(row), id) {
		return ""
	}
	return id
}

func (s *sheet) entry(row table.Row, id string) *entry {
	e := &entry{sheet: s, row: row, id: id, access: s.readAccess(row)}
	model := modelKey(s.model.First(row))
	switch {
	case model == "fileset":
		e.class = fileSet
	case model == "attachment":
		e.class = attachment
	case strings.HasSuffix(model, "collection"):
		e.class = collection
	}
	if e.id == "" {
		e.id = s.source.Collection + "-" + strconv.Itoa(row.Line)
		if !e.isFile() {
			s.reading.Report(source.MissingID.At(e.origin(), "the row has no %s, and is given %q", bulkrax.ID, e.id).For(e.id))
		}
	}
	if !e.isFile() {
		e.record = e.newRecord()
		e.readKind(model)
		e.record.OldURLs = e.hyraxPaths()
		s.reading.Report(s.extra.RestoreRecord(e.record, row)...)
		if model == "" && len(s.model) > 0 && s.titled && e.record.Fields.First(catalog.Title) == "" {
			s.reading.Report(source.DoubtfulRow.At(e.origin(), "%q has no model and no title, and is read as a work", e.id).
				Mend("remove the row if it is no record, or give it a title").For(e.id))
		}
	}
	return e
}

func (e *entry) newRecord() *catalog.Record {
	return &catalog.Record{Item: catalog.Item{
		ID: e.id, Origin: e.origin(), Source: e.source, Class: e.model.First(e.row), Fields: e.readFields(e.row), Access: e.access,
	}}
}

// readKind leaves the kind of a model that it does not know to be inferred,
// since every repository names its own.
func (e *entry) readKind(model string) {
	if e.class == collection {
		e.record.Kind = catalog.KindCollection
		return
	}
	for _, key := range []string{modelKey(e.workType.First(e.row)), model} {
		if e.record.SetKind(strings.TrimSuffix(strings.TrimSuffix(key, "work"), "object")) {
			return
		}
	}
}

// hyraxPaths returns where Hyrax showed a record that it exported.
func (e *entry) hyraxPaths() []string {
	id, model := url.PathEscape(e.hyraxID.First(e.row)), e.model.First(e.row)
	switch {
	case id == "" || model == "":
		return nil
	case e.class == collection:
		return []string{"/collections/" + id}
	}
	// Rails routes a class by its words in the plural, and Hyku leaves "Resource" out.
	class := strings.TrimSuffix(model[strings.LastIndexByte(model, ':')+1:], "Resource")
	route := strings.ToLower(strings.ReplaceAll(catalog.Label(class), " ", "_"))
	return []string{"/concern/" + url.PathEscape(plural(route)) + "/" + id}
}

func plural(word string) string {
	switch {
	case strings.HasSuffix(word, "sis"):
		return strings.TrimSuffix(word, "is") + "es"
	case strings.HasSuffix(word, "s"), strings.HasSuffix(word, "media"):
		return word
	case strings.HasSuffix(word, "ch"), strings.HasSuffix(word, "sh"), strings.HasSuffix(word, "x"):
		return word + "es"
	case len(word) > 1 && strings.HasSuffix(word, "y") && !strings.ContainsAny(word[len(word)-2:], "aeiou"):
		return strings.TrimSuffix(word, "y") + "ies"
	}
	return word + "s"
}

// modelKey reduces "Hyrax::FileSet", "BookResource" or a URI to the name that matters.
func modelKey(typed string) string {
	return strings.TrimSuffix(spelling.Key(typed[strings.LastIndexAny(typed, ":/#")+1:]), "resource")
}

// index notes each row by its ids. A file set that shares one is made a record
// too, so that linking reports the two and withholds what either holds.
func (b *batch) index() {
	for _, e := range b.entries {
		first := b.byID[e.id]
		if first == nil {
			b.byID[e.id] = e
			continue
		}
		for _, twin := range []*entry{first, e} {
			if twin.record == nil {
				twin.record, twin.class = twin.newRecord(), work
			}
		}
	}
	for _, e := range b.entries {
		if id := e.hyraxID.First(e.row); id != "" && b.byID[id] == nil {
			b.byID[id] = e
		}
	}
}
