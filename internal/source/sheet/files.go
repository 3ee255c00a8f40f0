package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
)

// badService is raised when iiif_service does not hold a web address.
var badService = finding.Warning("bad-service", "give the address of the image's info.json")

// readFiles gives a record its file sets, and returns the pages of any folder
// of scans that it names.
func (s *sheet) readFiles(record *catalog.Record, row table.Row) (pages []*catalog.Record) {
	access := catalog.Access{Visibility: s.fileVisibility(row)}
	for _, typed := range s.paths(row, colFile) {
		if dir := s.scans(typed); dir != nil {
			pages = s.appendPages(pages, record, dir, access)
			continue
		}
		file := s.file(record, typed, catalog.UseOriginal)
		if file.URL != "" && file.MediaType == catalog.UnknownType {
			file.MediaType = remoteType(record, file.URL)
		}
		addSet(record, file)
	}
	s.readService(record, row)
	s.readMeasures(record, row)
	s.readMasters(record, row)
	for _, typed := range s.paths(row, colThumbnail) {
		s.readThumbnail(record, typed)
	}
	addSet(record, s.files(record, row, colCaptions, catalog.UseTranscript)...)
	addSet(record, s.files(record, row, colOCR, catalog.UseExtractedText)...)
	s.readTranscript(record, s.cell(row, colTranscript))
	if text := record.Fields.First(catalog.Transcript); text != "" && len(record.FileSets) == 0 && s.closes(access.Visibility) {
		// Words are withheld with the files that hold them, and a closed recording is often left out.
		addSet(record, &catalog.File{Name: "transcript.txt", Data: []byte(text), Uses: catalog.UseTranscript, MediaType: "text/plain", Origin: record.Origin})
	}
	for _, set := range record.FileSets {
		set.Access = access
	}
	return pages
}

func addSet(record *catalog.Record, files ...*catalog.File) {
	if len(files) > 0 {
		record.FileSets = append(record.FileSets, &catalog.FileSet{Files: files})
	}
}

// paths returns the files that a row lists in a column. A name may itself hold a separator.
func (s *sheet) paths(row table.Row, c column) []string {
	var paths []string
	for _, cell := range s.control[c].All(row) {
		if !strings.ContainsAny(cell, ";|") {
			paths = append(paths, cell)
		} else if address.Remote(cell) {
			paths = append(paths, source.SplitURLs(cell)...)
		} else if _, err := s.reading.Find(s.doc, cell); err == nil {
			paths = append(paths, cell)
		} else {
			paths = append(paths, catalog.SplitList(cell)...)
		}
	}
	return paths
}

func (s *sheet) file(record *catalog.Record, typed string, uses catalog.Use) *catalog.File {
	file, found := s.reading.File(s.doc, typed, uses, &record.Item)
	s.reading.Report(found...)
	return file
}

func (s *sheet) files(record *catalog.Record, row table.Row, c column, uses catalog.Use) []*catalog.File {
	var files []*catalog.File
	for _, typed := range s.paths(row, c) {
		files = append(files, s.file(record, typed, uses))
	}
	return files
}

// watchPage matches the pages of video hosts, which a format column calls
// video though no player can play them.
var watchPage = regexp.MustCompile(`(?i)^https?://([^/]+\.)?(youtube\.com|youtu\.be|vimeo\.com|soundcloud\.com|flickr\.com)/`)

// remoteType says what a URL with no telling extension leads to. Only an image
// is taken on trust: a wrong guess costs a broken picture, not a broken player.
func remoteType(record *catalog.Record, url string) string {
	format := strings.ToLower(record.Fields.First(catalog.Format))
	switch {
	case watchPage.MatchString(url):
	case strings.HasPrefix(format, "image/") && catalog.Extension(format) != "":
		return format
	case record.Kind == catalog.KindImage, record.Kind == catalog.KindPage:
		return "image/jpeg"
	}
	return "text/html"
}

// readService adds an image that is already on an image server.
func (s *sheet) readService(record *catalog.Record, row table.Row) {
	typed := s.cell(row, colService)
	if typed == "" {
		return
	}
	service, ok := address.Clean(strings.TrimSuffix(strings.TrimSuffix(typed, "/info.json"), "/"))
	switch {
	case !ok:
		s.reading.Report(badService.At(record.Origin, "the iiif_service %q of %q is not a web address", typed, record.ID).For(record.ID))
	case len(record.FileSets) > 0 && record.FileSets[0].Files[0].URL != "":
		record.FileSets[0].Files[0].Service = service
	default:
		file := &catalog.File{Name: "default.jpg", Service: service, Uses: catalog.UseService, MediaType: "image/jpeg", Origin: record.Origin}
		if len(record.FileSets) == 0 {
			record.FileSets = append(record.FileSets, &catalog.FileSet{})
		}
		record.FileSets[0].Files = append(record.FileSets[0].Files, file)
	}
}

// The properties of measures that describe the original, such as "12 cm".
var measures = map[column]*catalog.Property{
	colWidth:    {Name: "width", Label: "Width", Term: catalog.Extent},
	colHeight:   {Name: "height", Label: "Height", Term: catalog.Extent},
	colDuration: {Name: "duration", Label: "Duration", Term: catalog.Extent},
}

// readMeasures gives media on another host their size. What cannot be such a
// size is a description, and is kept as a field.
func (s *sheet) readMeasures(record *catalog.Record, row table.Row) {
	var remote *catalog.File
	for file := range record.Files() {
		if remote == nil && (file.URL != "" || file.Service != "") {
			remote = file
		}
	}
	for _, c := range []column{colWidth, colHeight, colDuration} {
		typed := s.cell(row, c)
		if typed == "" {
			continue
		}
		switch number := measure(typed); {
		case remote == nil || number <= 0:
			record.Fields.AddText(measures[c], typed)
		case c == colWidth:
			remote.Width = int(number)
		case c == colHeight:
			remote.Height = int(number)
		default:
			remote.Duration = number
		}
	}
}

// measure reads pixels, seconds or a time such as 1:02:03. It is 0 for anything else.
func measure(typed string) float64 {
	total := 0.0
	for part := range strings.SplitSeq(strings.TrimSuffix(typed, "px"), ":") {
		number, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(part), ",", ".", 1), 64)
		if err != nil || math.IsNaN(number) || number < 0 || number > math.MaxInt32 {
			return 0
		}
		total = total*60 + number
	}
	return total
}

// readMasters puts each preservation file with the file in the same position.
func (s *sheet) readMasters(record *catalog.Record, row table.Row) {
	shown := len(record.FileSets)
	for i, master := range s.files(record, row, colPreservation, catalog.UsePreservation) {
		if i >= shown {
			addSet(record, master)
		} else if first := record.FileSets[i].Files[0]; first.Path == master.Path && first.URL == master.URL && first.Name == master.Name {
			first.Uses = catalog.UsePreservation | catalog.UseIntermediate
		} else {
			record.FileSets[i].Files = append(record.FileSets[i].Files, master)
		}
	}
}

// readThumbnail does not miss a thumbnail that can be made from the record's
// own file: CollectionBuilder sheets name ones that its own build would make.
func (s *sheet) readThumbnail(record *catalog.Record, typed string) {
	file, found := s.reading.File(s.doc, typed, catalog.UseThumbnail, &record.Item)
	for own := range record.Files() {
		if file.Missing() && own.Path != "" && (own.Kind() == catalog.KindImage || own.Kind() == catalog.KindPDF) {
			return
		}
	}
	if file.MediaType == catalog.UnknownType {
		file.MediaType = "image/jpeg"
	}
	s.reading.Report(found...)
	addSet(record, file)
}

var transcript = &catalog.Property{Name: "object_transcript", Label: "Transcript", Term: catalog.Transcript}

// readTranscript reads a cell that is either the path of a file or the text itself.
func (s *sheet) readTranscript(record *catalog.Record, cell string) {
	isPath := !strings.Contains(cell, "\n") && strings.Count(cell, " ") < 8 && catalog.MediaType(cell) != catalog.UnknownType
	if isPath && !s.reading.Judge.MayHide(transcript) {
		addSet(record, s.file(record, cell, catalog.UseTranscript))
	} else {
		record.Fields.AddText(transcript, cell)
	}
}
