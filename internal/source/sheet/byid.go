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
func (e *entry) readByID() {
	if dir := e.dirOf(e.ID); dir != nil {
		e.addPages(dir)
	} else if files := e.filesOf(e.ID); len(files) > 0 {
		set := &catalog.FileSet{}
		for _, file := range files {
			set.Files = append(set.Files, source.NewFile(file, catalog.UseOriginal, e.Origin))
		}
		e.FileSets = slices.Insert(e.FileSets, 0, set)
	} else {
		return
	}
	if e.doc.Settings.Project.Files != "" {
		return
	}
	e.reading.Report(filesByID.At(e.doc.At(e.doc.Table.HeaderLine), "the sheet names no files, so each row has those that are named after its id"))
	for _, r := range append(e.pages, &e.Record) {
		for file := range r.Files() {
			if file.Primary() {
				file.EditTrace().Guessed = strings.TrimPrefix(file.Path, e.reading.Folder.Path())
			}
		}
	}
}

// dirOf returns the folder of scans that has an id for its name, unless some
// file in it is a record's, or is named after a row.
func (s *sheet) dirOf(id string) *folder.Dir {
	dirs := s.named().dirs[strings.ToLower(id)]
	if len(dirs) != 1 || slices.ContainsFunc(dirs[0].Files(), func(file *folder.File) bool {
		return file.Claimed() || s.named().ids[lowerStem(file)] && s.doc.Settings.Project.Files == ""
	}) {
		return nil
	}
	return dirs[0]
}

// filesOf returns the forms, all in one folder, of the file that has an id for its name.
func (s *sheet) filesOf(id string) []*folder.File {
	files := s.named().files[strings.ToLower(id)]
	if slices.ContainsFunc(files, func(file *folder.File) bool { return file.Claimed() || file.Dir != files[0].Dir }) {
		return nil
	}
	return files
}

// An index holds the ids of a sheet, and what they may name, all in lower case.
type index struct {
	ids   map[string]bool
	files map[string][]*folder.File // pictures, recordings and PDFs, by stem
	dirs  map[string][]*folder.Dir  // that hold pictures
}

// newIndex must wait until every row has its id.
func (s *sheet) newIndex() index {
	x := index{map[string]bool{}, map[string][]*folder.File{}, map[string][]*folder.Dir{}}
	home := s.reading.Folders(s.doc)[0].Root()
	if name := s.doc.Settings.Project.Files; name != "" {
		home = s.reading.Folder.Root().Find(name).Dir
	}
	if home == nil {
		return x
	}
	for _, file := range home.Walk() {
		if !source.IsMedia(file) || folder.Reserved(file.Name) {
			continue
		}
		x.files[lowerStem(file)] = append(x.files[lowerStem(file)], file)
		if name := strings.ToLower(path.Base(file.Dir.Name)); isPicture(file) && !slices.Contains(x.dirs[name], file.Dir) {
			x.dirs[name] = append(x.dirs[name], file.Dir)
		}
	}
	if len(x.dirs) > 0 { // only dirOf asks
		for id := range s.ids {
			x.ids[strings.ToLower(id)] = true
		}
	}
	return x
}

func lowerStem(file *folder.File) string { return strings.ToLower(folder.Stem(file.Name)) }

func isPicture(file *folder.File) bool {
	return strings.HasPrefix(catalog.MediaType(file.Name), "image/")
}

// waxDerivative matches the largest form of each picture that Wax makes, and gives the picture's name.
var waxDerivative = regexp.MustCompile(`^img/derivatives/(?:iiif/images/([^/]+)/full/full/0/default\.jpg|simple/([^/]+)/fullwidth\.jpg)$`)

// readDerivatives makes a book of the pages that Wax has made of an item whose scans are not in the project.
func (e *entry) readDerivatives() {
	files := e.derived()[e.ID]
	for _, file := range files {
		set := &catalog.FileSet{Files: []*catalog.File{source.NewFile(file, catalog.UseOriginal, e.Origin)}}
		if len(files) == 1 {
			e.FileSets = slices.Insert(e.FileSets, 0, set)
		} else {
			e.Kind = catalog.KindBook
			e.addPage(set)
		}
	}
}

// findDerivatives returns Wax's pictures by the id of their item. The simple ones serve only where there are no others.
func (s *sheet) findDerivatives() map[string][]*folder.File {
	derived := map[string][]*folder.File{}
	files, _ := s.reading.Folder.Files() // what stands in the way is reported with the content
	tiled := slices.ContainsFunc(files, func(file *folder.File) bool { return strings.HasPrefix(file.Name, "img/derivatives/iiif/") })
	for _, file := range files {
		if m := waxDerivative.FindStringSubmatch(file.Name); m != nil && (m[1] != "" || !tiled) {
			id := m[1] + m[2]
			for !s.ids[id] && strings.Contains(id, "_") {
				id = id[:strings.LastIndex(id, "_")]
			}
			derived[id] = append(derived[id], file)
		}
	}
	return derived
}
