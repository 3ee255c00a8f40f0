// Package sheet reads the plain sheet: a table with a row for each record. It
// also reads those of CollectionBuilder, Wax, Islandora Workbench and Omeka, as profiles of it.
package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// unknownKind is raised when a row's kind is none that gen knows. It is inferred instead.
var unknownKind = finding.Warning("unknown-kind", "use image, audio, video, pdf, book, page, compound, collection or record")

// Format is the plain sheet. It takes any table with ids, so it comes after
// the formats that are tables of a particular shape.
var Format = source.Format{Name: "sheet", Recognises: recognises, Accepts: accepts, Read: read}

func recognises(doc *source.Document) bool {
	t := doc.Table
	if t == nil || len(t.Header) < 2 && !strings.EqualFold(catalog.MediaType(doc.Name), "text/csv") {
		return false
	}
	foreign := profileOf(t) != plain
	t = translated(t)
	return t.Column(headings[colID]...) >= 0 || foreign && t.Column(titles...) >= 0 ||
		t.Column(titles...) >= 0 && t.Column(append([]string{"identifier", "dc:identifier"}, headings[colFile]...)...) >= 0
}

// accepts takes any table with titles.
func accepts(doc *source.Document) bool {
	return doc.Table != nil && translated(doc.Table).Column(titles...) >= 0
}

func read(r *source.Reading, docs []*source.Document) {
	var sheets []*sheet
	shared := covers{}
	for _, doc := range r.Tables(docs) {
		sheets = append(sheets, open(r, doc, shared))
	}
	if slices.ContainsFunc(sheets, func(s *sheet) bool { return len(s.control[colFileVisibility]) > 0 }) {
		for _, s := range sheets {
			s.noteCovers()
		}
	}
	records := make([][]*catalog.Record, len(sheets))
	for i, s := range sheets {
		records[i] = parallel.Map(s.doc.Table.Rows, s.describe)
		for j, row := range s.doc.Table.Rows {
			s.readRow(records[i][j], row)
		}
	}
	// Files are looked for by id last, so that none is taken which a row names.
	for i, s := range sheets {
		byID := s.namesNoFiles()
		for j, row := range s.doc.Table.Rows {
			s.finish(records[i][j], row, byID)
		}
	}
}

func open(r *source.Reading, doc *source.Document, shared covers) *sheet {
	s := &sheet{
		reading: r, doc: doc, source: r.Source(doc), profile: profileOf(doc.Table), typed: slices.Clone(doc.Table.Header),
		ids: make(map[string]bool, len(doc.Table.Rows)), invented: map[string]int{}, covers: shared, pages: map[*catalog.Record][]*catalog.Record{},
	}
	s.named, s.derived = sync.OnceValue(s.newIndex), sync.OnceValue(s.findDerivatives)
	copy(doc.Table.Header, translated(doc.Table).Header) // in place, since the evidence shares it
	if s.profile.skips != nil {
		doc.Table.Rows = slices.DeleteFunc(doc.Table.Rows, s.profile.skips)
	}
	s.steering = r.Steer(doc)
	s.findColumns()
	if doc.Settings.Project.Files != "" {
		s.dropNameless()
	}
	for _, row := range doc.Table.Rows {
		s.ids[s.cell(row, colID)] = true
	}
	return s
}

// namelessRow is raised when a row of a project's sheet has neither an id nor a parent. The project's own site passes over it, and so does gen.
var namelessRow = finding.Notice("nameless-row", "give it an id to publish it")

func (s *sheet) dropNameless() {
	s.doc.Table.Rows = slices.DeleteFunc(s.doc.Table.Rows, func(row table.Row) bool {
		nameless := len(s.control[colID]) > 0 && s.cell(row, colID) == "" && s.cell(row, colParent) == ""
		if nameless {
			s.reading.Report(namelessRow.At(s.doc.At(row.Line), "the row has no id, so it is not read"))
		}
		return nameless
	})
}

// A sheet is one table being read.
type sheet struct {
	reading   *source.Reading
	doc       *source.Document
	source    *catalog.Source
	steering  *source.Steering
	control   [controlColumns]source.Cells
	locations source.Cells // those of the file columns that are object_location
	fields    source.Columns

	ids      map[string]bool
	invented map[string]int // the last number that was put after each stem to make an id
	covers   covers
	pages    map[*catalog.Record][]*catalog.Record // that a row's folder of scans makes

	profile *profile
	typed   []string                         // the headings before the profile renamed them
	readOwn func(*catalog.Record, table.Row) // reads the profile's own columns; may be nil

	// Files by what they are named after, once they are asked for.

	named   func() index
	derived func() map[string][]*folder.File
}

// describe starts the record of a row. It is safe for concurrent use.
func (s *sheet) describe(row table.Row) *catalog.Record {
	return &catalog.Record{Item: catalog.Item{ID: s.cell(row, colID), Origin: s.doc.At(row.Line), Source: s.source, Fields: s.fields.Fields(row)}}
}

func (s *sheet) readRow(record *catalog.Record, row table.Row) {
	record.Access = s.access(row)
	record.Parents = s.parents(row)
	record.Collections = s.names(row, colCollection)
	record.FormerIDs = s.names(row, colFormerID)
	for _, cell := range s.control[colOldURL].All(row) {
		record.OldURLs = append(record.OldURLs, source.SplitURLs(cell)...)
	}
	if record.ID == "" {
		s.inventID(record, row)
	}
	if slices.Contains([]string{"total", "totals", "subtotal", "grand total"}, strings.ToLower(strings.TrimSuffix(record.ID, ":"))) {
		s.reading.Report(source.DoubtfulRow.At(record.Origin, "the row %q seems to hold totals, and is published as a record", record.ID).For(record.ID))
	}
	s.readKind(record, row)
	s.readDirection(record, s.cell(row, colDirection))
	if pages := s.readFiles(record, row); pages != nil {
		s.pages[record] = pages
	}
	if s.readOwn != nil {
		s.readOwn(record, row)
	}
}

// finish adds a record with its pages, once all its files are known.
func (s *sheet) finish(record *catalog.Record, row table.Row, byID bool) {
	pages := s.pages[record]
	// Wax has a picture for an item whatever other files its row names.
	lacking := byID && !hasPrimary(record) || s.profile == wax && pages == nil && (!hasPrimary(record) || record.FileSets[0].Files[0].Missing())
	if lacking && s.cell(row, colID) != "" && record.Kind != catalog.KindCollection {
		pages = s.readByID(record)
	}
	if s.profile == wax && pages == nil && !hasPrimary(record) {
		pages = s.readDerivatives(record)
	}
	if pages == nil {
		s.readSmall(record, s.cell(row, colSmall))
	}
	if hasPrimary(record) && record.Kind == "" && address.Player(record.FileSets[0].Files[0].URL) != "" {
		record.Kind = catalog.KindVideo
	}
	for _, typed := range s.paths(row, colThumbnail) {
		s.readThumbnail(record, typed, pages != nil)
	}
	s.restrictFiles(record, pages, s.fileVisibility(row))
	s.reading.Add(record)
	s.reading.Add(pages...)
}

func hasPrimary(record *catalog.Record) bool {
	return len(record.FileSets) > 0 && record.FileSets[0].Files[0].Primary()
}

// names returns the ids that a row lists in a column. An id may itself hold a separator.
// A program that takes a column with gaps for decimals writes the id 7 there as 7.0.
func (s *sheet) names(row table.Row, c column) []string {
	var names []string
	for _, cell := range s.control[c].All(row) {
		if s.ids[cell] {
			names = append(names, cell)
		} else if whole := strings.TrimSuffix(cell, ".0"); whole != "" && s.ids[whole] {
			names = append(names, whole)
		} else {
			names = append(names, catalog.SplitList(cell)...)
		}
	}
	return names
}

// parents pairs each parent with its position; a lone position serves for all.
func (s *sheet) parents(row table.Row) []catalog.Parent {
	ids := s.names(row, colParent)
	if len(ids) == 0 {
		return nil
	}
	var orders []string
	for _, index := range s.control[colOrder] {
		if cell := row.Cell(index); cell != "" {
			orders = append(orders, strings.Split(strings.ReplaceAll(cell, "|", ";"), ";")...)
		}
	}
	parents := make([]catalog.Parent, len(ids))
	for i, id := range ids {
		parents[i].ID = id
		if len(orders) == 1 {
			parents[i].Order = orders[0]
		} else if i < len(orders) {
			parents[i].Order = orders[i]
		}
	}
	return parents
}

// inventID names a row after the steadiest thing that it has, but never after
// a field, a file or a parent that might be withheld when the row is not.
// CollectionBuilder lets children go without ids, so they are not warned of.
func (s *sheet) inventID(record *catalog.Record, row table.Row) {
	identifier := s.fields.FirstShown(record.Fields, catalog.Identifier)
	stem := cmp.Or(identifier, s.fields.FirstShown(record.Fields, catalog.Title), "row-"+strconv.Itoa(row.Line))
	if file := s.cell(row, colFile); identifier == "" && file != "" && !s.closes(s.fileVisibility(row)) {
		stem = folder.Stem(strings.ReplaceAll(file, `\`, "/"))
	}
	id := stem
	if len(record.Parents) == 1 && (record.Access.Visibility == "" || s.closes(record.Access.Visibility)) {
		stem = record.Parents[0].ID
		id = stem + "-1"
	}
	for s.ids[id] || s.ids[catalog.Slug(id)] {
		s.invented[stem] = max(s.invented[stem], 1) + 1
		id = stem + "-" + strconv.Itoa(s.invented[stem])
	}
	record.ID, s.ids[id], s.ids[catalog.Slug(id)] = id, true, true
	if len(record.Parents) == 0 && (id != identifier || len(s.control[colID]) > 0) {
		s.reading.Report(source.MissingID.At(record.Origin, "the row has no id, and is given %q", id).For(id))
	}
}

// kinds maps the keys of kinds, and of CollectionBuilder's templates, to kinds.
var kinds = map[string]catalog.Kind{
	"image": catalog.KindImage, "panorama": catalog.KindImage, "audio": catalog.KindAudio, "sound": catalog.KindAudio,
	"video": catalog.KindVideo, "pdf": catalog.KindPDF, "book": catalog.KindBook, "multiple": catalog.KindBook,
	"page": catalog.KindPage, "compound": catalog.KindCompound, "compoundobject": catalog.KindCompound,
	"collection": catalog.KindCollection, "record": catalog.KindRecord, "item": "", "": "",
}

// templates are those of CollectionBuilder that it also takes as a format, which they are not.
var templates = []string{"compound_object", "multiple", "record"}

func (s *sheet) readKind(record *catalog.Record, row table.Row) {
	typed := s.cell(row, colKind)
	if format := record.Fields.First(catalog.Format); typed == "" && slices.Contains(templates, format) {
		typed = format
	}
	record.Fields = slices.DeleteFunc(record.Fields, func(f catalog.Field) bool {
		return f.Term == catalog.Format && len(f.Values) == 1 && slices.Contains(templates, f.Values[0].Text)
	})
	kind, known := kinds[spelling.Key(typed)]
	record.Kind, record.Unbound = kind, spelling.Key(typed) == "multiple"
	if !known {
		f := unknownKind.At(record.Origin, "the kind %q of %q is not known", typed, record.ID).For(record.ID)
		if meant := spelling.Nearest(typed, []string{"image", "audio", "video", "book", "page", "compound", "compound_object", "multiple", "collection", "record"}); meant != "" {
			f = f.Mend("did you mean %q?", meant)
		} else if s.doc.Table.Column("kind") < 0 {
			return // CollectionBuilder's users make templates of their own
		}
		s.reading.Report(f)
	}
}

// badDirection is raised when viewing_direction holds none of IIIF's four directions. It is passed over.
var badDirection = finding.Warning("bad-direction", "write left-to-right, right-to-left, top-to-bottom or bottom-to-top")

var directions = map[string]string{"ltr": "left-to-right", "rtl": "right-to-left", "ttb": "top-to-bottom", "btt": "bottom-to-top"}

func (s *sheet) readDirection(record *catalog.Record, typed string) {
	if typed == "" {
		return
	}
	for short, direction := range directions {
		if spelling.Among(typed, []string{short, direction}) {
			record.Direction = direction
			return
		}
	}
	s.reading.Report(badDirection.At(record.Origin, "the viewing direction %q of %q is not known", typed, record.ID).For(record.ID))
}
