package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// twoForms is raised when a row lists several forms of one recording or picture. They are shown as one.
var twoForms = finding.Notice("two-forms", "to keep a master out of the site, name it under preservation_file")

// readFiles gives the record the files that its row names, and pages for any folder of scans among them.
func (e *entry) readFiles() {
	hosted := e.readFilm() || e.readItemOnServer()
	for _, typed := range e.ownPaths() {
		if dir := e.scans(typed); dir != nil {
			e.addPages(dir)
			continue
		}
		file, found := e.reading.File(e.doc, typed, catalog.UseOriginal, &e.Item)
		if hosted && (file.Missing() || address.Player(file.URL) != "") {
			continue
		}
		e.found.Add(found...)
		e.typeRemote(file)
		e.addForm(file)
	}
	e.readService()
	e.readMeasures()
	e.readMasters()
	e.addSet(e.files(colCaptions, catalog.UseTranscript)...)
	e.addSet(e.files(colOCR, catalog.UseExtractedText)...)
}

// ownPaths returns the row's files. Beside an object_location, a filename only repeats it.
func (e *entry) ownPaths() []string {
	located := slices.ContainsFunc(e.locations, func(i int) bool { return e.row.Cell(i) != "" })
	if located {
		return e.split(e.locations.All(e.row))
	}
	return e.paths(colFile)
}

// streamed are the types of recording that are made for the web.
var streamed = []string{"audio/mpeg", "audio/mp4", "audio/ogg", "video/mp4", "video/webm"}

// addForm adds a file as a view of its own, or as another form of one that has the same name but for its extension.
func (e *entry) addForm(file *catalog.File) {
	i := slices.IndexFunc(e.FileSets, func(set *catalog.FileSet) bool {
		first := set.Files[0]
		return first.Kind() == file.Kind() && file.Kind() != catalog.KindRecord && first.MediaType != file.MediaType &&
			strings.EqualFold(folder.Stem(first.Name), folder.Stem(file.Name))
	})
	if i < 0 {
		e.addSet(file)
		return
	}
	set := e.FileSets[i]
	e.warn(twoForms.At(e.Origin, "%q and %q of %q are taken as forms of one thing", set.Files[0].Name, file.Name, e.ID))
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
func (e *entry) restrictFiles() {
	visibility := e.fileVisibility()
	if visibility == "" {
		return
	}
	if text := e.Fields.First(catalog.Transcript); text != "" && len(e.FileSets) == 0 && e.closes(visibility) {
		// Words are withheld with the files that hold them, and a closed recording is often left out.
		e.addSet(&catalog.File{Name: "transcript.txt", Data: []byte(text), Uses: catalog.UseTranscript, MediaType: "text/plain", Origin: e.Origin})
	}
	access := &catalog.Access{Visibility: visibility}
	for _, r := range append(e.pages, &e.Record) {
		for _, set := range r.FileSets {
			set.Access = access
		}
	}
}

func (e *entry) addSet(files ...*catalog.File) {
	if len(files) > 0 {
		e.FileSets = append(e.FileSets, &catalog.FileSet{Files: files})
	}
}

// paths returns the files that a row lists in a column.
func (e *entry) paths(c column) []string { return e.split(e.control[c].All(e.row)) }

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

func (e *entry) file(typed string, uses catalog.Use) *catalog.File {
	file, found := e.reading.File(e.doc, typed, uses, &e.Item)
	e.found.Add(found...)
	return file
}

func (e *entry) files(c column, uses catalog.Use) []*catalog.File {
	var files []*catalog.File
	for _, typed := range e.paths(c) {
		files = append(files, e.file(typed, uses))
	}
	return files
}

// readMasters puts each preservation file with the file in the same position.
func (e *entry) readMasters() {
	shown := len(e.FileSets)
	for i, master := range e.files(colPreservation, catalog.UsePreservation) {
		if i >= shown {
			e.addSet(master)
		} else if first := e.FileSets[i].Files[0]; first.Path == master.Path && first.URL == master.URL && first.Name == master.Name {
			first.Uses = catalog.UsePreservation | catalog.UseIntermediate
		} else {
			e.FileSets[i].Files = append(e.FileSets[i].Files, master)
		}
	}
}

// readThumbnail does not miss a thumbnail that can be made from the record's
// own file: CollectionBuilder sheets name ones that its own build would make.
func (e *entry) readThumbnail(typed string) {
	file, found := e.reading.File(e.doc, typed, catalog.UseThumbnail, &e.Item)
	if file.Missing() && e.pages != nil {
		return
	}
	for own := range e.Files() {
		if file.Missing() && own.Path != "" && (own.Kind() == catalog.KindImage || own.Kind() == catalog.KindPDF) {
			return
		}
	}
	if file.MediaType == catalog.UnknownType {
		file.MediaType = "image/jpeg"
	}
	e.found.Add(found...)
	// File sets are numbered in published records, and it comes before those of text.
	at := slices.IndexFunc(e.FileSets, func(set *catalog.FileSet) bool {
		return set.Files[0].Uses.Has(catalog.UseTranscript | catalog.UseExtractedText)
	})
	if at < 0 {
		at = len(e.FileSets)
	}
	e.FileSets = slices.Insert(e.FileSets, at, &catalog.FileSet{Files: []*catalog.File{file}})
}

var transcript = &catalog.Property{Name: "object_transcript", Label: "Transcript", Term: catalog.Transcript}

// readTranscript reads the cells that are either the path of a file or the text itself.
func (e *entry) readTranscript() {
	e.Fields.AddText(transcript, e.cell(colTranscript))
	e.Fields = slices.DeleteFunc(e.Fields, func(f catalog.Field) bool {
		text := f.Values[0].Text
		isPath := f.Term == catalog.Transcript && len(f.Values) == 1 && !strings.Contains(text, "\n") && strings.Count(text, " ") < 8 &&
			catalog.MediaType(text) != catalog.UnknownType && !e.reading.MayHide(f.Property)
		if isPath {
			e.addSet(e.file(text, catalog.UseTranscript))
		}
		return isPath
	})
}
