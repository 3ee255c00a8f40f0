// Package almasheet reads an Alma Digital sheet, before or after the compound rules
// have been applied to it.
package almasheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

// comment is raised when a row of an Alma sheet starts with # and has an id. It is a comment, and is not read.
var comment = finding.Notice("alma-comment", "remove the # to publish it")

// Format is the Alma Digital sheet.
var Format = source.Format{Name: alma.Name, Recognises: recognises, Read: read}

// recognises leaves a sheet with ids of another format to that format, since
// one that was made from an Alma sheet often keeps some of its columns.
func recognises(doc *source.Document) bool {
	t := doc.Table
	if t == nil || t.Column(alma.ForeignIDs...) >= 0 {
		return false
	}
	return t.Column(alma.Relationship, alma.ID) >= 0 ||
		t.Column(alma.Title) >= 0 && t.Column(alma.MMSID, alma.GroupID, alma.Label, "file_name_1") >= 0 ||
		t.Column(alma.MMSID, alma.GroupID) >= 0 && t.Column(alma.Label, "file_name_1") >= 0
}

func read(r *source.Reading, docs []*source.Document) {
	for _, doc := range r.Tables(docs) {
		s := &sheet{reading: r, doc: doc, source: r.Source(doc), columns: findColumns(r, doc), records: map[string]*record{}}
		s.gather()
		s.group()
		s.identify()
		s.findDerivatives()
		for _, row := range s.rows {
			s.readRow(row)
		}
		s.link()
	}
}

// A sheet is one table being read.
type sheet struct {
	reading *source.Reading
	doc     *source.Document
	source  *catalog.Source
	columns *columns
	rows    []*row // without comments
	records map[string]*record
	derived map[string]bool // by id, whether a record has a derivative representation
}

// A row describes a record, or adds files to the record of an earlier row.
type row struct {
	table.Row
	index  int // among the table's rows
	id     string
	group  string
	marked bool // it is called a parent or a child
	holds  bool // it is a parent
	parent *row // the row that it is a child of
	near   *row // the parent that it was probably meant to be a child of
}

// A record gathers the rows that share an id.
type record struct {
	catalog.Record
	files map[[2]string]bool          // by name and policy
	sets  map[string]*catalog.FileSet // by the name of their group
}

func (s *sheet) gather() {
	for i, r := range s.doc.Table.Rows {
		id := s.columns.id.First(r)
		if mms := s.columns.mms.First(r); id == "" && mms != alma.TooFew {
			id = mms
		}
		if !alma.IsComment(r) {
			s.rows = append(s.rows, &row{Row: r, index: i, id: id, group: s.columns.group.First(r)})
		} else if id != "" {
			s.reading.Report(comment.At(s.doc.At(r.Line), "the row of %q starts with #, so it is not read", id))
		}
	}
}

// identify names the rows that have no id, parents before their children.
func (s *sheet) identify() {
	taken := map[string]bool{}
	for _, r := range s.rows {
		taken[catalog.Slug(r.id)] = true
	}
	counts := map[string]int{}
	unique := func(stem string, numbered bool) string {
		id := stem
		for ; numbered || taken[catalog.Slug(id)]; numbered = false {
			counts[stem]++
			id = stem + "-" + strconv.Itoa(counts[stem])
		}
		taken[catalog.Slug(id)] = true
		return id
	}
	for _, r := range s.rows {
		if r.id == "" && r.parent == nil {
			r.id = unique(s.stem(r), false)
			if r.id != r.group {
				s.reading.Report(source.MissingID.At(s.doc.At(r.Line), "the row has no %s, and is given %q", alma.ID, r.id).For(r.id))
			}
		}
	}
	for _, r := range s.rows {
		switch {
		case r.id != "":
		case r.parent.holds:
			r.id = unique(r.parent.id, true)
		default:
			r.id = r.parent.id
		}
	}
}

// stem returns the steadiest thing that a row has to be named after. The name
// of a file that may be withheld is not one.
func (s *sheet) stem(r *row) string {
	fields := s.fields(r)
	var file string
	if name := s.columns.names.First(r.Row); name != "" && s.columns.usage.First(r.Row) == "" && s.columns.fileVisibility.First(r.Row) == "" {
		file = folder.Stem(strings.ReplaceAll(name, `\`, "/"))
	}
	shown := s.columns.fields.FirstShown
	return cmp.Or(r.group, shown(fields, catalog.Identifier), file, shown(fields, catalog.Title), "row-"+strconv.Itoa(r.Line))
}

func (s *sheet) readRow(r *row) {
	whole, files := s.access(r)
	rec := s.records[r.id]
	if rec == nil {
		rec = &record{files: map[[2]string]bool{}, sets: map[string]*catalog.FileSet{}}
		rec.Item = catalog.Item{ID: r.id, Origin: s.doc.At(r.Line), Source: s.source, Fields: s.fields(r), Access: whole}
		rec.SetKind(s.columns.kind.First(r.Row))
		s.reading.Report(s.columns.extra.RestoreRecord(&rec.Record, r.Row)...)
		s.records[r.id] = rec
		s.reading.Add(&rec.Record)
		s.readFiles(rec, r, files)
	} else {
		s.addRow(rec, r, whole, files)
	}
	for _, collection := range s.collections(r) {
		if !slices.Contains(rec.Collections, collection) {
			rec.Collections = append(rec.Collections, collection)
		}
	}
}

// addRow reads a further row of a record. Its policy is that of its own files,
// and what it says of them is as restricted as they are.
func (s *sheet) addRow(rec *record, r *row, whole, files catalog.Access) {
	switch {
	case !s.reading.Judge.Closes(whole) || alike(whole, rec.Access) && s.reading.Judge.Closes(rec.Access):
		mergeFields(&rec.Fields, s.fields(r))
	case s.reading.Judge.Closes(catalog.Access{Suppressed: whole.Suppressed}) || s.columns.names.First(r.Row) == "":
		whole.Add(rec.Access)
		rec.Access = whole
	default:
		files = whole
	}
	s.readFiles(rec, r, files)
}

// collections prefers the collection that settings name, since Alma's id for one is a long number.
func (s *sheet) collections(r *row) []string {
	if s.doc.Settings.Collection != "" {
		return nil
	}
	if ids := s.columns.collection.All(r.Row); len(ids) > 0 {
		return ids
	}
	return s.columns.collectionName.All(r.Row)
}
