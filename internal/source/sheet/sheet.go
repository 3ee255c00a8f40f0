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
	entries := make([][]*entry, len(sheets))
	for i, s := range sheets {
		entries[i] = s.readRows()
	}
	// Files are looked for by id last, so that none is taken which a row names.
	for i, s := range sheets {
		byID := s.namesNoFiles()
		for _, e := range entries[i] {
			e.finish(byID)
		}
	}
}

func open(r *source.Reading, doc *source.Document, shared covers) *sheet {
	s := &sheet{
		reading: r, doc: doc, source: r.Source(doc), profile: profileOf(doc.Table), typed: slices.Clone(doc.Table.Header),
		ids: make(map[string]bool, len(doc.Table.Rows)), invented: map[string]int{}, covers: shared,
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

	profile *profile
	typed   []string     // the headings before the profile renamed them
	readOwn func(*entry) // reads the profile's own columns; may be nil

	// Files by what they are named after, once they are asked for.

	named   func() index
	derived func() map[string][]*folder.File
}

// An entry is a row of a sheet, and the record that it is being read into.
type entry struct {
	*sheet
	catalog.Record
	row   table.Row
	pages []*catalog.Record // that its folder of scans makes
	found finding.List
}

func (e *entry) cell(c column) string { return e.control[c].First(e.row) }

// warn notes a finding about the record.
func (e *entry) warn(f finding.Finding) { e.found.Add(f.For(e.ID)) }

// readRows reads the rows side by side, but for what one may share with another.
func (s *sheet) readRows() []*entry {
	entries := parallel.Map(s.doc.Table.Rows, func(row table.Row) *entry {
		e := &entry{sheet: s, row: row}
		e.Item = catalog.Item{ID: e.cell(colID), Origin: s.doc.At(row.Line), Source: s.source, Fields: s.fields.Fields(row)}
		return e
	})
	for _, e := range entries {
		e.identify()
	}
	parallel.Map(entries, func(e *entry) *entry {
		e.readKind()
		e.readDirection()
		e.readFiles()
		return e
	})
	for _, e := range entries {
		e.readTranscript()
		if s.readOwn != nil {
			s.readOwn(e)
		}
	}
	return entries
}

// identify gives the record its id, its other names and its holders.
func (e *entry) identify() {
	e.Access, e.Parents = e.access(), e.parents()
	e.Collections, e.FormerIDs = e.names(e.row, colCollection), e.names(e.row, colFormerID)
	for _, cell := range e.control[colOldURL].All(e.row) {
		e.OldURLs = append(e.OldURLs, source.SplitURLs(cell)...)
	}
	if e.ID == "" {
		e.inventID()
	}
	if slices.Contains([]string{"total", "totals", "subtotal", "grand total"}, strings.ToLower(strings.TrimSuffix(e.ID, ":"))) {
		e.warn(source.DoubtfulRow.At(e.Origin, "the row %q seems to hold totals, and is published as a record", e.ID))
	}
}

// finish adds the record with its pages, once all its files are known.
func (e *entry) finish(byID bool) {
	// Wax has a picture for an item whatever other files its row names.
	lacking := byID && e.primary() == nil || e.profile == wax && e.pages == nil && (e.primary() == nil || e.primary().Missing())
	if lacking && e.cell(colID) != "" && e.Kind != catalog.KindCollection {
		e.readByID()
	}
	if e.profile == wax && e.pages == nil && e.primary() == nil {
		e.readDerivatives()
	}
	if e.pages == nil {
		e.readSmall()
	}
	if e.primary() != nil && e.Kind == "" && address.Player(e.primary().URL) != "" {
		e.Kind = catalog.KindVideo
	}
	for _, typed := range e.paths(colThumbnail) {
		e.readThumbnail(typed)
	}
	e.restrictFiles()
	e.reading.Add(&e.Record)
	e.reading.Add(e.pages...)
	e.reading.Report(e.found...)
}

// primary returns the record's first file if that is a form of the work itself, or else nil.
func (e *entry) primary() *catalog.File {
	if len(e.FileSets) > 0 && e.FileSets[0].Files[0].Primary() {
		return e.FileSets[0].Files[0]
	}
	return nil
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
func (e *entry) parents() []catalog.Parent {
	ids := e.names(e.row, colParent)
	if len(ids) == 0 {
		return nil
	}
	var orders []string
	for _, index := range e.control[colOrder] {
		if cell := e.row.Cell(index); cell != "" {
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
func (e *entry) inventID() {
	identifier := e.fields.FirstShown(e.Fields, catalog.Identifier)
	stem := cmp.Or(identifier, e.fields.FirstShown(e.Fields, catalog.Title), "row-"+strconv.Itoa(e.row.Line))
	if file := e.cell(colFile); identifier == "" && file != "" && !e.closes(e.fileVisibility()) {
		stem = folder.Stem(strings.ReplaceAll(file, `\`, "/"))
	}
	id := stem
	if len(e.Parents) == 1 && (e.Access.Visibility == "" || e.closes(e.Access.Visibility)) {
		stem = e.Parents[0].ID
		id = stem + "-1"
	}
	for e.ids[id] || e.ids[catalog.Slug(id)] {
		e.invented[stem] = max(e.invented[stem], 1) + 1
		id = stem + "-" + strconv.Itoa(e.invented[stem])
	}
	e.ID, e.ids[id], e.ids[catalog.Slug(id)] = id, true, true
	if len(e.Parents) == 0 && (id != identifier || len(e.control[colID]) > 0) {
		e.warn(source.MissingID.At(e.Origin, "the row has no id, and is given %q", id))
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

func (e *entry) readKind() {
	typed := e.cell(colKind)
	if format := e.Fields.First(catalog.Format); typed == "" && slices.Contains(templates, format) {
		typed = format
	}
	e.Fields = slices.DeleteFunc(e.Fields, func(f catalog.Field) bool {
		return f.Term == catalog.Format && len(f.Values) == 1 && slices.Contains(templates, f.Values[0].Text)
	})
	kind, known := kinds[spelling.Key(typed)]
	e.Kind, e.Unbound = kind, spelling.Key(typed) == "multiple"
	if known {
		return
	}
	meant := spelling.Nearest(typed, []string{"image", "audio", "video", "book", "page", "compound", "compound_object", "multiple", "collection", "record"})
	if meant != "" || e.doc.Table.Column("kind") >= 0 { // CollectionBuilder's users make templates of their own
		e.warn(unknownKind.At(e.Origin, "the kind %q of %q is not known", typed, e.ID).Suggest(meant))
	}
}

// badDirection is raised when viewing_direction holds none of IIIF's four directions. It is passed over.
var badDirection = finding.Warning("bad-direction", "write left-to-right, right-to-left, top-to-bottom or bottom-to-top")

var directions = map[string]string{"ltr": "left-to-right", "rtl": "right-to-left", "ttb": "top-to-bottom", "btt": "bottom-to-top"}

func (e *entry) readDirection() {
	typed := e.cell(colDirection)
	if typed == "" {
		return
	}
	for short, direction := range directions {
		if spelling.Among(typed, []string{short, direction}) {
			e.Direction = direction
			return
		}
	}
	e.warn(badDirection.At(e.Origin, "the viewing direction %q of %q is not known", typed, e.ID))
}
