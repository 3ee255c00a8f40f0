package sheet

import (
	"path"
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

// appendPages makes a book of a folder, with a page for each picture. Other
// forms of the picture, and its OCR, are the files that differ from it only in
// their extension.
func (s *sheet) appendPages(pages []*catalog.Record, book *catalog.Record, dir *folder.Dir) []*catalog.Record {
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
			pages = append(pages, newPage(book, len(pages)+1, set))
		}
		set.Files = append(set.Files, source.NewFile(file, catalog.UseOriginal, book.Origin))
	}
	for _, file := range dir.Files() {
		if set := byStem[stem(file)]; set != nil && isOCR(file) {
			set.Files = append(set.Files, source.NewFile(file, catalog.UseExtractedText, book.Origin))
		}
	}
	if len(byStem) == 0 {
		s.reading.Report(source.MissingFile.At(book.Origin, "the folder %q of %q holds no scans", dir.Name, book.ID).For(book.ID))
	}
	book.Kind = catalog.KindBook
	return pages
}

func newPage(book *catalog.Record, number int, set *catalog.FileSet) *catalog.Record {
	return &catalog.Record{
		Item: catalog.Item{
			ID:     book.ID + "/page/" + strconv.Itoa(number),
			Origin: book.Origin, Source: book.Source, FileSets: []*catalog.FileSet{set},
		},
		Kind:    catalog.KindPage,
		Parents: []catalog.Parent{{ID: book.ID}},
	}
}

func isOCR(file *folder.File) bool {
	switch strings.ToLower(path.Ext(file.Name)) {
	case ".hocr", ".html", ".alto", ".xml", ".txt":
		return true
	}
	return false
}
