package sheet

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// filesByID is raised when a sheet names no files, and files or folders are named after its rows. They are used.
var filesByID = finding.Notice("files-by-id", "to choose for yourself, add a file column")

// namesNoFiles reports whether the sheet leaves its files to be found. Where it
// names some, a blank may be meant to keep a scan back.
func (s *sheet) namesNoFiles() bool {
	named := slices.Concat(s.control[colFile], s.control[colService], s.control[colItemNumber])
	return !slices.ContainsFunc(s.doc.Table.Rows, func(row table.Row) bool { return named.First(row) != "" })
}

// readByID gives a record that has no file the picture, recording, PDF or folder of
// scans that has its id for a name, if no record names that.
func (s *sheet) readByID(record *catalog.Record) (pages []*catalog.Record) {
	if dir := s.dirOf(record.ID); dir != nil {
		pages = s.appendPages(nil, record, dir)
	} else if files := s.filesOf(record.ID); len(files) > 0 {
		set := &catalog.FileSet{}
		for _, file := range files {
			set.Files = append(set.Files, source.NewFile(file, catalog.UseOriginal, record.Origin))
		}
		record.FileSets = slices.Insert(record.FileSets, 0, set)
	} else {
		return nil
	}
	if s.doc.Settings.Project.Files == "" {
		s.markGuessed(record, pages)
		s.reading.Report(filesByID.At(s.doc.At(s.doc.Table.HeaderLine), "the sheet names no files, so each row has those that are named after its id"))
	}
	return pages
}

func (s *sheet) markGuessed(record *catalog.Record, pages []*catalog.Record) {
	for _, r := range append(pages, record) {
		for file := range r.Files() {
			if file.Primary() {
				file.Guessed = strings.TrimPrefix(file.Path, s.reading.Folder.Path())
			}
		}
	}
}

// dirOf returns the folder of scans that has an id for its name.
func (s *sheet) dirOf(id string) *folder.Dir {
	if s.dirs == nil {
		s.dirs = map[string][]*folder.Dir{}
		for _, file := range s.candidates() {
			name := strings.ToLower(path.Base(file.Dir.Name))
			if strings.HasPrefix(catalog.MediaType(file.Name), "image/") && !slices.Contains(s.dirs[name], file.Dir) {
				s.dirs[name] = append(s.dirs[name], file.Dir)
			}
		}
	}
	dirs := s.dirs[strings.ToLower(id)]
	ofRows := func(file *folder.File) bool {
		return file.Claimed() || s.folded[strings.ToLower(folder.Stem(file.Name))] && s.doc.Settings.Project.Files == ""
	}
	if len(dirs) != 1 || slices.ContainsFunc(dirs[0].Files(), ofRows) {
		return nil
	}
	return dirs[0]
}

// filesOf returns the forms, all in one folder, of the file that has an id for its name.
func (s *sheet) filesOf(id string) []*folder.File {
	if s.stems == nil {
		s.stems = map[string][]*folder.File{}
		for _, file := range s.candidates() {
			stem := strings.ToLower(folder.Stem(file.Name))
			s.stems[stem] = append(s.stems[stem], file)
		}
	}
	files := s.stems[strings.ToLower(id)]
	if slices.ContainsFunc(files, func(file *folder.File) bool { return file.Claimed() || file.Dir != files[0].Dir }) {
		return nil
	}
	return files
}

// candidates returns the pictures, recordings and PDFs that a row's id may name.
func (s *sheet) candidates() []*folder.File {
	var files []*folder.File
	if home := s.doc.Settings.Project.Files; home == "" {
		files, _ = s.reading.Folders(s.doc)[0].Files() // what stands in the way is reported with the content
	} else if entry, _ := s.reading.Folder.Find(".", home); entry.Dir != nil {
		files = entry.Dir.Walk()
	}
	return slices.DeleteFunc(slices.Clone(files), func(file *folder.File) bool { return !source.IsMedia(file) || folder.Reserved(file.Name) })
}

// waxDerivative matches the largest form of each picture that Wax makes, and gives the picture's name.
var waxDerivative = regexp.MustCompile(`^img/derivatives/(?:iiif/images/([^/]+)/full/full/0/default\.jpg|simple/([^/]+)/fullwidth\.jpg)$`)

// readDerivatives makes a book of the pages that Wax has made of an item whose scans are not in the project.
func (s *sheet) readDerivatives(record *catalog.Record) (pages []*catalog.Record) {
	if s.derived == nil {
		s.derived = map[string][]*folder.File{}
		files, _ := s.reading.Folder.Files() // as above
		for _, file := range files {
			if m := waxDerivative.FindStringSubmatch(file.Name); m != nil && (m[1] != "" || !slices.ContainsFunc(files, isIIIFDerivative)) {
				id := m[1] + m[2]
				for !s.ids[id] && strings.Contains(id, "_") {
					id = id[:strings.LastIndex(id, "_")]
				}
				s.derived[id] = append(s.derived[id], file)
			}
		}
	}
	files := s.derived[record.ID]
	for _, file := range files {
		set := &catalog.FileSet{Files: []*catalog.File{source.NewFile(file, catalog.UseOriginal, record.Origin)}}
		if len(files) == 1 {
			record.FileSets = slices.Insert(record.FileSets, 0, set)
		} else {
			pages, record.Kind = append(pages, newPage(record, len(pages)+1, set)), catalog.KindBook
		}
	}
	return pages
}

func isIIIFDerivative(file *folder.File) bool {
	return strings.HasPrefix(file.Name, "img/derivatives/iiif/")
}
