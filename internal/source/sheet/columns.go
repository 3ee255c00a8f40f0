package sheet

import (
	"slices"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
)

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
	colSmall // a reduced picture
	colCaptions
	colOCR
	colTranscript
	colWidth
	colHeight
	colDuration
	colService
	colYouTube
	colVimeo
	colItemNumber // on a CONTENTdm server, as is the next
	colAlias
	colFormerID
	colOldURL
	colDirection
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
	colYouTube:        {"youtubeid"},
	colVimeo:          {"vimeoid"},
	colItemNumber:     {"cdmid"},
	colAlias:          {"collectionid"},
	colFormerID:       {"former_id"},
	colOldURL:         {"old_url"},
	colDirection:      {"viewing_direction"},
	colVisibility:     {"visibility"},
	colEmbargo:        {"embargo_until", "embargo", "embargo_date", "embargo_release_date"},
	colLease:          {"lease_until"},
	colFileVisibility: {"file_visibility", "files_visibility", "file_access"},
}

// Controls reports whether a column of this heading steers the reading, as id
// and file do, and so never becomes a field.
func Controls(heading string) bool {
	key := spelling.Key(heading)
	return slices.ContainsFunc(slices.Concat(headings[:]...), func(name string) bool { return spelling.Key(name) == key })
}

func (s *sheet) findColumns() {
	for c, names := range headings {
		take := s.steering.Take
		switch column(c) {
		case colID:
			take = s.steering.TakeOne
		case colItemNumber, colAlias:
			if s.doc.Settings.Server == "" {
				continue
			}
		case colPreservation:
			take = s.steering.Secret
		case colVisibility, colEmbargo, colLease, colFileVisibility:
			take = s.steering.Restricting
		}
		s.control[c] = take(names...)
	}
	if t := s.doc.Table; t.Column("filename") >= 0 {
		s.locations = t.Columns("object_location")
	}
	if s.profile.read != nil {
		s.readOwn = s.profile.read(s)
	}
	s.fields = s.steering.Columns()
	if s.profile.split != nil {
		for i, c := range s.fields {
			s.fields[i].Split = func(cell string) []string { return s.profile.split(c, cell) }
		}
	}
}

func (s *sheet) cell(row table.Row, c column) string { return s.control[c].First(row) }

func (e *entry) access() catalog.Access {
	a := e.steering.Access(e.row)
	a.Visibility, a.Embargo, a.Lease = e.control[colVisibility].Said(e.row), e.control[colEmbargo].Said(e.row), e.control[colLease].Said(e.row)
	return a
}

// closes asks whether a visibility withholds.
func (s *sheet) closes(visibility string) bool {
	return visibility != "" && s.reading.Judge.Closes(catalog.Access{Visibility: visibility})
}
