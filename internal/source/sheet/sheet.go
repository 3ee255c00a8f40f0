// Package sheet reads the plain sheet: a table with a row for each record. It
// also reads CollectionBuilder's, whose columns are other names for the same.
package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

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
var Format = source.Format{Name: "sheet", Recognises: recognises, Read: read}

func recognises(doc *source.Document) bool {
	t := doc.Table
	if t == nil || len(t.Header) < 2 && !strings.EqualFold(catalog.MediaType(doc.Name), "text/csv") {
		return false
	}
	return t.Column(headings[colID]...) >= 0 ||
		t.Column("title", "dc:title") >= 0 && t.Column(append([]string{"identifier", "dc:identifier"}, headings[colFile]...)...) >= 0
}

func read(r *source.Reading, docs []*source.Document) {
	var sheets []*sheet
	shared := covers{}
	for _, doc := range r.Tables(docs) {
		s := &sheet{
			reading: r, doc: doc, source: r.Source(doc), steering: r.Steer(doc),
			ids: map[string]bool{}, invented: map[string]int{}, covers: shared,
		}
		s.findColumns()
		for _, row := range doc.Table.Rows {
			s.ids[s.cell(row, colID)] = true
		}
		sheets = append(sheets, s)
	}
	if slices.ContainsFunc(sheets, func(s *sheet) bool { return len(s.control[colFileVisibility]) > 0 }) {
		for _, s := range sheets {
			s.noteCovers()
		}
	}
	for _, s := range sheets {
		fields := parallel.Map(s.doc.Table.Rows, func(row table.Row) catalog.Fields { return s.fields.Fields(row, source.Column.Split) })
		for i, row := range s.doc.Table.Rows {
			s.readRow(row, fields[i])
		}
	}
}

// A sheet is one table being read.
type sheet struct {
	reading  *source.Reading
	doc      *source.Document
	source   *catalog.Source
	steering *source.Steering
	control  [controlColumns]source.Cells
	fields   source.Columns

	ids      map[string]bool
	invented map[string]int // the last number that was put after each stem to make an id
	covers   covers
}

func (s *sheet) readRow(row table.Row, fields catalog.Fields) {
	record := &catalog.Record{Item: catalog.Item{
		ID:     s.cell(row, colID),
		Origin: s.doc.At(row.Line),
		Source: s.source,
		Fields: fields,
		Access: s.access(row),
	}}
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
	pages := s.readFiles(record, row)
	s.reading.Add(record)
	s.reading.Add(pages...)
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

func (s *sheet) readKind(record *catalog.Record, row table.Row) {
	typed := s.cell(row, colKind)
	kind, known := kinds[spelling.Key(typed)]
	record.Kind, record.Unbound = kind, spelling.Key(typed) == "multiple"
	if !known {
		f := unknownKind.At(record.Origin, "the kind %q of %q is not known", typed, record.ID).For(record.ID)
		if meant := spelling.Nearest(typed, []string{"image", "audio", "video", "book", "page", "compound", "compound_object", "multiple", "collection", "record"}); meant != "" {
			f = f.Mend("did you mean %q?", meant)
		}
		s.reading.Report(f)
	}
	// CollectionBuilder repeats these two templates as the format, which they are not.
	record.Fields = slices.DeleteFunc(record.Fields, func(f catalog.Field) bool {
		return f.Term == catalog.Format && len(f.Values) == 1 && (f.Values[0].Text == "compound_object" || f.Values[0].Text == "multiple")
	})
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
