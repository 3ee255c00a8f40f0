package sheet

import (
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/source/table"
)

// misspeltColumn is raised when a heading is nearly that of a column that restricts. It is read as that column.
var misspeltColumn = finding.Warning("misspelt-column", "correct the heading, or rename the column if it means something else")

// A column is one of those that steer the reading instead of describing.
type column int

const (
	colID column = iota
	colParent
	colOrder
	colKind
	colCollection
	colFile
	colPreservation
	colThumbnail
	colSmall // a derivative that CollectionBuilder needs and we make ourselves
	colCaptions
	colOCR
	colTranscript
	colWidth
	colHeight
	colDuration
	colService
	colVisibility
	colEmbargo
	colLease
	colFileVisibility
	controlColumns
)

// headings gives the names of each column, best first.
var headings = [controlColumns][]string{
	colID:             {"id", "objectid"},
	colParent:         {"parent", "parentid", "parents"},
	colOrder:          {"order"},
	colKind:           {"kind", "display_template"},
	colCollection:     {"collection", "collections"},
	colFile:           {"file", "object_location", "filename", "files"},
	colPreservation:   {"preservation_file", "preservation_master", "master_file"},
	colThumbnail:      {"thumbnail", "image_thumb"},
	colSmall:          {"image_small"},
	colCaptions:       {"captions"},
	colOCR:            {"ocr"},
	colTranscript:     {"object_transcript"},
	colWidth:          {"width"},
	colHeight:         {"height"},
	colDuration:       {"duration"},
	colService:        {"iiif_service"},
	colVisibility:     {"visibility"},
	colEmbargo:        {"embargo_until", "embargo", "embargo_date", "embargo_release_date"},
	colLease:          {"lease_until"},
	colFileVisibility: {"file_visibility", "files_visibility", "file_access"},
}

func (s *sheet) findColumns() {
	t := s.doc.Table
	taken := map[int]bool{}
	for c, names := range headings {
		s.control[c] = t.Columns(names...)
		if column(c) == colID {
			s.control[c] = s.control[c][:min(len(s.control[c]), 1)] // another id is one more field
		}
		for _, index := range s.control[c] {
			taken[index] = true
		}
	}
	for index, heading := range t.Header {
		if heading != "" {
			s.width = index + 1
		}
		if c, ok := nearlyRestricts(heading); ok && !taken[index] {
			s.reading.Report(misspeltColumn.At(s.doc.At(t.HeaderLine), "the column %q is read as %s", heading, headings[c][0]))
			s.control[c], taken[index] = append(s.control[c], index), true
		}
	}
	s.restricting = slices.Concat(s.control[colVisibility], s.control[colEmbargo], s.control[colLease], s.control[colFileVisibility])
	s.fields = s.reading.Columns(s.doc, func(index int) bool { return taken[index] })
}

// nearlyRestricts recognises the slips that would otherwise publish what their
// column was meant to withhold.
func nearlyRestricts(heading string) (column, bool) {
	for _, c := range []column{colVisibility, colEmbargo, colFileVisibility, colPreservation} {
		if source.Misspelt(catalog.Key(heading), catalog.Key(headings[c][0])) {
			return c, true
		}
	}
	return 0, false
}

// cells returns what a row has in each column of a name, leaving out blanks.
func (s *sheet) cells(row table.Row, c column) []string {
	var cells []string
	for _, index := range s.control[c] {
		if cell := row.Cell(index); cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

func (s *sheet) cell(row table.Row, c column) string {
	for _, index := range s.control[c] {
		if cell := row.Cell(index); cell != "" {
			return cell
		}
	}
	return ""
}

func (s *sheet) access(row table.Row) catalog.Access {
	return catalog.Access{
		Visibility: s.restriction(row, colVisibility),
		Embargo:    s.restriction(row, colEmbargo),
		Lease:      s.restriction(row, colLease),
		Denial:     s.reading.Shifted(s.doc, row, s.restricting, nil),
	}
}

// restriction returns all that a row says in a column that restricts; cells
// that disagree come out as a list, which is not understood and so withholds.
// A stray separator pushes a row's cells past the header, so such a row is
// read in the places that its cells would have moved to as well.
func (s *sheet) restriction(row table.Row, c column) string {
	overhang := 0
	for i := s.width; i < len(row.Cells); i++ {
		if row.Cells[i] != "" {
			overhang = i + 1 - s.width
		}
	}
	var said []string
	for _, index := range s.control[c] {
		for _, cell := range []string{row.Cell(index), row.Cell(index + overhang)} {
			if cell != "" && !slices.Contains(said, cell) {
				said = append(said, cell)
			}
		}
	}
	return strings.Join(said, "; ")
}
