package sheet

import (
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// scans returns the folder that a file cell names, or nil if it names none.
func (s *sheet) scans(typed string) *folder.Dir {
	if address.Remote(typed) {
		return nil
	}
	entry, _ := s.reading.Find(s.doc, typed) // what is not there is reported as a file
	return entry.Dir
}

// addPages makes a book of a folder, with a page for each picture. Other
// forms of the picture, and its OCR, are the files that differ from it only in
// their extension.
func (e *entry) addPages(dir *folder.Dir) {
	byStem := map[string]*catalog.FileSet{}
	stem := func(file *folder.File) string {
		return strings.TrimSuffix(lowerStem(file), ".alto")
	}
	for _, file := range dir.Files() {
		if !isPicture(file) {
			continue
		}
		set := byStem[stem(file)]
		if set == nil {
			set = &catalog.FileSet{}
			byStem[stem(file)] = set
			e.addPage(set)
		}
		set.Files = append(set.Files, source.NewFile(file, catalog.UseOriginal, e.Origin))
	}
	for _, file := range dir.Files() {
		if set := byStem[stem(file)]; set != nil && file.HasExt(".hocr", ".html", ".alto", ".xml", ".txt") {
			set.Files = append(set.Files, source.NewFile(file, catalog.UseExtractedText, e.Origin))
		}
	}
	if len(byStem) == 0 {
		e.warn(source.MissingFile.At(e.Origin, "the folder %q of %q holds no scans", dir.Name, e.ID))
	}
	e.Kind = catalog.KindBook
}

func (e *entry) addPage(set *catalog.FileSet) {
	id := e.ID + "/page/" + strconv.Itoa(len(e.pages)+1)
	e.pages = append(e.pages, &catalog.Record{
		Item:    catalog.Item{ID: id, Origin: e.Origin, Source: e.source, FileSets: []*catalog.FileSet{set}},
		Kind:    catalog.KindPage,
		Parents: []catalog.Parent{{ID: e.ID}},
	})
}
