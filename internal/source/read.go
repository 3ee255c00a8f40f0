package source

import (
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
)

// NoFormat is the format setting of a file or folder that holds no records.
const NoFormat = "none"

// A Reading gathers the records of one content folder. Apart from File, Find
// and the Folder, it is not safe for concurrent use.
type Reading struct {
	Folder   *folder.Folder
	Language string // the site's, or "" if settings do not say
	Judge    Judge

	settings *settings.Settings
	records  []*catalog.Record
	found    finding.List
	sources  map[[2]string]*catalog.Source
	outside  map[string]*folder.Folder // by the files setting that names it
	formats  []Format

	mu    sync.Mutex
	lacks map[*catalog.File]*lack
}

// Read returns the records in the given files of a folder, in the order of the
// formats and then of the files.
//
// If it may skim, it does not open the files that are both named and used as OCR.
// It is then not ok if one that is only named so proves to be a source. The formats
// have read and claimed without it, so the folder must be opened and read anew.
func Read(content *folder.Folder, files []*folder.File, s *settings.Settings, judge Judge, formats []Format, skim bool) (_ []*catalog.Record, _ finding.List, ok bool) {
	r := &Reading{
		Folder: content, Language: s.Language, Judge: judge, settings: s, formats: formats,
		sources: map[[2]string]*catalog.Source{}, outside: map[string]*folder.Folder{}, lacks: map[*catalog.File]*lack{},
	}
	for _, source := range s.Sources {
		r.prepare(source)
	}
	if r.found.Failed() {
		return nil, r.found, true
	}
	var presumed []*folder.File
	if skim {
		files, presumed = setAsideOCR(files)
	}
	docs := r.recognise(files)
	acceptLoner(docs, r.formats)
	for i := range r.formats {
		r.readFormat(&r.formats[i], docs)
	}
	r.guessFiles()
	r.typeRemoteFiles()
	late := r.recognise(r.confirmOCR(presumed))
	if slices.ContainsFunc(late, func(doc *Document) bool { return doc.format != nil }) {
		return nil, nil, false
	}
	for _, doc := range slices.Concat(docs, late) {
		if doc.format == nil && doc.free() {
			r.reportUnread(doc)
		}
	}
	r.reportUnused(files)
	r.reviewWorkbooks(slices.DeleteFunc(docs, func(doc *Document) bool { return !doc.isWorksheet() }))
	r.useCopies()
	r.dropAttachments()
	return r.records, r.found, true
}

// free reports whether nothing has made use of a document. A workbook is claimed
// by whichever of its worksheets is read first.
func (d *Document) free() bool { return !d.Claimed() || d.isWorksheet() }

func (d *Document) isWorksheet() bool { return d.Table != nil && d.Table.Sheet != "" }

// prepare checks the settings for a source, and opens its folder of files.
func (r *Reading) prepare(source settings.Source) {
	if entry, err := r.Folder.Find(".", source.Path); err != nil || entry.Name() != source.Path {
		r.Report(settings.Invalid.At(source.Place, "the content has no %q", source.Path).
			Mend("give the path from the content folder, in the same case"))
	}
	names := []string{NoFormat}
	for _, format := range r.formats {
		names = append(names, format.Name)
	}
	if source.Format != "" && !slices.Contains(names, source.Format) {
		r.Report(settings.Invalid.At(source.Place, "there is no format %q", source.Format).
			Mend("the formats are %s", strings.Join(names, ", ")).Suggest(spelling.Nearest(source.Format, names)))
	}
	if source.Files == "" {
		return
	}
	files, err := folder.Open(source.FilesPath(r.Folder.Path()))
	if err != nil {
		r.Report(settings.Invalid.At(source.Place, "the folder of files cannot be opened: %v", err).Mend("mount it, or correct the path"))
	}
	r.outside[source.Files] = files
}

func (r *Reading) readFormat(format *Format, all []*Document) {
	var docs []*Document
	for _, doc := range all {
		if doc.format == format && doc.free() {
			docs = append(docs, doc)
		}
	}
	for _, doc := range docs {
		doc.Claim()
		r.Report(doc.found...)
		doc.found = nil
	}
	if len(docs) > 0 {
		format.Read(r, docs)
	}
}
