package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// twoForms is raised when a row lists several forms of one recording or picture. They are shown as one.
var twoForms = finding.Notice("two-forms", "to keep a master out of the site, name it under preservation_file")

// readFiles gives a record the files that its row names, and returns the pages of
// any folder of scans among them.
func (s *sheet) readFiles(record *catalog.Record, row table.Row) (pages []*catalog.Record) {
	hosted := s.readFilm(record, row) || s.readItemOnServer(record, row)
	for _, typed := range s.ownPaths(row) {
		if dir := s.scans(typed); dir != nil {
			pages = s.appendPages(pages, record, dir)
			continue
		}
		file, found := s.reading.File(s.doc, typed, catalog.UseOriginal, &record.Item)
		if hosted && (file.Missing() || address.Player(file.URL) != "") {
			continue
		}
		s.reading.Report(found...)
		typeRemote(record, file)
		s.addForm(record, file)
	}
	s.readService(record, row)
	s.readMeasures(record, row)
	s.readMasters(record, row)
	addSet(record, s.files(record, row, colCaptions, catalog.UseTranscript)...)
	addSet(record, s.files(record, row, colOCR, catalog.UseExtractedText)...)
	s.readTranscript(record, s.cell(row, colTranscript))
	return pages
}

// ownPaths returns the row's files. Beside an object_location, a filename only repeats it.
func (s *sheet) ownPaths(row table.Row) []string {
	located := slices.ContainsFunc(s.locations, func(i int) bool { return row.Cell(i) != "" })
	if located {
		return s.split(s.locations.All(row))
	}
	return s.paths(row, colFile)
}

// streamed are the types of recording that are made for the web.
var streamed = []string{"audio/mpeg", "audio/mp4", "audio/ogg", "video/mp4", "video/webm"}

// addForm adds a file as a view of its own, or as another form of one that has the same name but for its extension.
func (s *sheet) addForm(record *catalog.Record, file *catalog.File) {
	i := slices.IndexFunc(record.FileSets, func(set *catalog.FileSet) bool {
		first := set.Files[0]
		return first.Kind() == file.Kind() && file.Kind() != catalog.KindRecord && first.MediaType != file.MediaType &&
			strings.EqualFold(folder.Stem(first.Name), folder.Stem(file.Name))
	})
	if i < 0 {
		addSet(record, file)
		return
	}
	set := record.FileSets[i]
	s.reading.Report(twoForms.At(record.Origin, "%q and %q of %q are taken as forms of one thing", set.Files[0].Name, file.Name, record.ID).For(record.ID))
	set.Files = append(set.Files, file)
	if at := slices.IndexFunc(set.Files, func(f *catalog.File) bool {
		return slices.Contains(streamed, f.MediaType) || f.URL != "" && slices.Contains(shownByBrowsers, f.MediaType)
	}); at >= 0 {
		set.Files[at].Uses = catalog.UseService
		if set.Files[at].URL != "" { // the order of local files gives them their addresses
			set.Files[0], set.Files[at] = set.Files[at], set.Files[0]
		}
	}
}

// restrictFiles passes on what a row says of who may see its files.
func (s *sheet) restrictFiles(record *catalog.Record, pages []*catalog.Record, visibility string) {
	if text := record.Fields.First(catalog.Transcript); text != "" && len(record.FileSets) == 0 && s.closes(visibility) {
		// Words are withheld with the files that hold them, and a closed recording is often left out.
		addSet(record, &catalog.File{Name: "transcript.txt", Data: []byte(text), Uses: catalog.UseTranscript, MediaType: "text/plain", Origin: record.Origin})
	}
	if visibility == "" {
		return
	}
	access := &catalog.Access{Visibility: visibility}
	for _, r := range append(pages, record) {
		for _, set := range r.FileSets {
			set.Access = access
		}
	}
}

func addSet(record *catalog.Record, files ...*catalog.File) {
	if len(files) > 0 {
		record.FileSets = append(record.FileSets, &catalog.FileSet{Files: files})
	}
}

// paths returns the files that a row lists in a column.
func (s *sheet) paths(row table.Row, c column) []string { return s.split(s.control[c].All(row)) }

// split parts cells into the names of files. A name may itself hold a separator.
func (s *sheet) split(cells []string) []string {
	var paths []string
	for _, cell := range cells {
		if !strings.ContainsAny(cell, ";|,\n") {
			paths = append(paths, cell)
		} else if address.Remote(cell) {
			paths = append(paths, source.SplitURLs(cell)...)
		} else if _, err := s.reading.Find(s.doc, cell); err == nil {
			paths = append(paths, cell)
		} else {
			paths = append(paths, catalog.SplitList(afterExtension.ReplaceAllString(cell, "$1;"))...)
		}
	}
	return paths
}

// afterExtension matches a comma or line break that can only part two names.
var afterExtension = regexp.MustCompile(`(\.[A-Za-z][A-Za-z0-9]{2,3})[,\n]`)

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
func (s *sheet) readThumbnail(record *catalog.Record, typed string, hasPages bool) {
	file, found := s.reading.File(s.doc, typed, catalog.UseThumbnail, &record.Item)
	if file.Missing() && hasPages {
		return
	}
	for own := range record.Files() {
		if file.Missing() && own.Path != "" && (own.Kind() == catalog.KindImage || own.Kind() == catalog.KindPDF) {
			return
		}
	}
	if file.MediaType == catalog.UnknownType {
		file.MediaType = "image/jpeg"
	}
	s.reading.Report(found...)
	// File sets are numbered in published records, and it comes before those of text.
	at := slices.IndexFunc(record.FileSets, func(set *catalog.FileSet) bool {
		return set.Files[0].Uses.Has(catalog.UseTranscript | catalog.UseExtractedText)
	})
	if at < 0 {
		at = len(record.FileSets)
	}
	record.FileSets = slices.Insert(record.FileSets, at, &catalog.FileSet{Files: []*catalog.File{file}})
}

var transcript = &catalog.Property{Name: "object_transcript", Label: "Transcript", Term: catalog.Transcript}

// readTranscript reads the cells that are either the path of a file or the text itself.
func (s *sheet) readTranscript(record *catalog.Record, cell string) {
	record.Fields.AddText(transcript, cell)
	record.Fields = slices.DeleteFunc(record.Fields, func(f catalog.Field) bool {
		text := f.Values[0].Text
		isPath := f.Term == catalog.Transcript && len(f.Values) == 1 && !strings.Contains(text, "\n") && strings.Count(text, " ") < 8 &&
			catalog.MediaType(text) != catalog.UnknownType && !s.reading.MayHide(f.Property)
		if isPath {
			addSet(record, s.file(record, text, catalog.UseTranscript))
		}
		return isPath
	})
}
