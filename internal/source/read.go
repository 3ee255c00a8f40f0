package source

import (
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/base/parallel"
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

	records []*catalog.Record
	found   finding.List
	sources map[[2]string]*catalog.Source
	outside map[string]*folder.Folder // by the files setting that names it
	formats []Format

	mu    sync.Mutex
	lacks map[*catalog.File]*lack
}

// Read returns the records in the given files of a folder, in the order of the
// formats and then of the files.
func Read(content *folder.Folder, files []*folder.File, s *settings.Settings, judge Judge, formats []Format) ([]*catalog.Record, finding.List) {
	r := &Reading{
		Folder: content, sources: map[[2]string]*catalog.Source{}, outside: map[string]*folder.Folder{}, Judge: judge, lacks: map[*catalog.File]*lack{},
		Language: s.Language, formats: formats,
	}
	for _, source := range s.Sources {
		r.prepare(source, formats)
	}
	if r.found.Failed() {
		return nil, r.found
	}
	files = slices.DeleteFunc(slices.Clone(files), isPulled)
	docs := slices.Concat(parallel.Map(files, func(file *folder.File) []*Document {
		return recognise(file, s.Source(file.Name), formats)
	})...)
	acceptLoner(docs, formats)
	for i := range formats {
		r.readFormat(&formats[i], docs)
	}
	r.guessFiles()
	r.typeRemoteFiles()
	for _, doc := range docs {
		if doc.format == nil && (!doc.Claimed() || doc.Table != nil && doc.Table.Sheet != "") {
			r.reportUnread(doc)
		}
	}
	r.reviewWorkbooks(slices.DeleteFunc(docs, func(doc *Document) bool { return doc.Table == nil || doc.Table.Sheet == "" }))
	r.useCopies()
	r.dropAttachments()
	return r.records, r.found
}

// prepare checks the settings for a source, and opens its folder of files.
func (r *Reading) prepare(source settings.Source, formats []Format) {
	if entry, err := r.Folder.Find(".", source.Path); err != nil || entry.Name() != source.Path {
		r.Report(settings.Invalid.At(source.Place, "the content has no %q", source.Path).
			Mend("give the path from the content folder, in the same case"))
	}
	names := []string{NoFormat}
	for _, format := range formats {
		names = append(names, format.Name)
	}
	if source.Format != "" && !slices.Contains(names, source.Format) {
		f := settings.Invalid.At(source.Place, "there is no format %q", source.Format).Mend("the formats are %s", strings.Join(names, ", "))
		if meant := spelling.Nearest(source.Format, names); meant != "" {
			f = f.Mend("did you mean %q?", meant)
		}
		r.Report(f)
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
		// A workbook is claimed by whichever of its worksheets is read first.
		if doc.format == format && (!doc.Claimed() || doc.Table != nil && doc.Table.Sheet != "") {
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
