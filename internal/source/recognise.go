package source

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// unrecognised is raised when a file is in no format that gen reads, and no record names it.
	unrecognised = finding.Warning("unrecognised-file", "name it in a record, move it out of the content, or give it the format none in site.yaml")

	// unusedFile is raised when no record names a picture, recording or PDF. It is not published.
	unusedFile = finding.Warning("unused-file", "name it in a record, or move it out of the content")
)

// recognise returns the documents of the files, each with its format if it has one.
func (r *Reading) recognise(files []*folder.File) []*Document {
	files = slices.DeleteFunc(slices.Clone(files), func(file *folder.File) bool { return IsMedia(file) || r.passesOver(file) })
	return slices.Concat(parallel.Map(files, func(file *folder.File) []*Document {
		docs := (&Document{File: file, Settings: r.settings.Source(file.Name)}).open()
		for _, doc := range docs {
			doc.chooseFormat(r.formats)
		}
		return docs
	})...)
}

// passesOver reports whether a file is neither read nor missed.
func (r *Reading) passesOver(file *folder.File) bool {
	return r.settings.Source(file.Name).Format == NoFormat || isNote(file) || isPulled(file)
}

func (d *Document) chooseFormat(formats []Format) {
	if d.found.Failed() {
		return
	}
	for i, format := range formats {
		named := d.Settings.Format == format.Name
		if named && d.Settings.Path == d.Name || (named || d.Settings.Format == "") && format.Recognises(d) {
			d.format = &formats[i]
			break
		}
	}
	// A repository has hundreds of thousands of these.
	d.Start = nil
	if d.format == nil && !NamedAsTable(d.File) {
		d.Table, d.evidence = nil, nil
	}
}

// open looks inside the document's file, and returns one document for each of
// its tables, or else the document itself.
func (d *Document) open() []*Document {
	var err error
	if d.Start, err = d.Head(); err != nil {
		d.found.Add(folder.Unreadable.From(d.Place(), err))
		return []*Document{d}
	}
	d.Root = xmltree.Root(d.Start)
	if !NamedAsTable(d.File) && (d.Root.Local != "" || !table.Looks(d.Name, d.Start)) || table.IsTemplate(d.Start) {
		return []*Document{d}
	}
	data, err := d.Read(limit.MetadataBytes)
	if err != nil {
		d.found.Add(folder.Unreadable.From(d.Place(), err))
		return []*Document{d}
	}
	tables, found := table.Read(d.Name, data)
	if found.Failed() {
		if NamedAsTable(d.File) || d.Settings.Path == d.Name || looksTabbed(d.Start) {
			d.found = found
		}
		return []*Document{d}
	}
	var docs []*Document
	for _, t := range tables {
		doc := *d
		doc.typed = slices.Clone(t.Header)
		for i, heading := range t.Header {
			t.Header[i] = d.Rename(heading)
			if t.Header[i] == heading {
				t.Header[i] = d.Rename(spelling.WithoutAdvice(heading))
			}
		}
		doc.Table, doc.found = t, found
		doc.evidence = &catalog.Table{Place: d.At(t.HeaderLine), Sheet: t.Sheet, Header: t.Header, Partial: t.Partial}
		docs = append(docs, &doc)
	}
	return docs
}

func (r *Reading) reportUnread(doc *Document) {
	switch {
	case doc.found.Failed():
		r.Report(doc.found...)
	case doc.HasExt(".zip", ".gz", ".tgz", ".tar", ".7z", ".rar"):
		r.Report(unrecognised.At(doc.Place(), "the file is an archive, so it is not read").Mend("unpack %s into the content, and move it out", doc.Base()))
	case doc.Table != nil && len(doc.Table.Header) == 1 && strings.ContainsAny(doc.Table.Header[0], ",;\t"):
		r.Report(unrecognised.At(doc.At(doc.Table.HeaderLine), "each row of the table %sis all in one cell, so it is not read", sheetName(doc.Table)).
			Mend("part the cells with your spreadsheet's Text to Columns, and save it again"))
	case doc.Table != nil:
		r.Report(unrecognised.At(doc.At(doc.Table.HeaderLine), "the table %shas no id column, so it is not read", sheetName(doc.Table)).
			Mend("head a column id, or name one under columns in site.yaml, as in {Accession no.: id}"))
	case doc.Root.Local != "":
		r.Report(unrecognised.At(doc.Place(), "XML with the root element <%s> is in no format that gen reads", doc.Root.Local))
	default:
		r.Report(unrecognised.At(doc.Place(), "the file is in no format that gen reads"))
	}
}

func (r *Reading) reportUnused(files []*folder.File) {
	for _, file := range files {
		if !file.Claimed() && IsMedia(file) && !r.passesOver(file) {
			r.Report(unusedFile.At(file.Place(), "no record names this file, so it is not published"))
		}
	}
}

func sheetName(t *table.Table) string {
	if t.Sheet == "" {
		return ""
	}
	return "on the worksheet " + t.Sheet + " "
}

// IsMedia reports whether a file is a picture, a recording or a PDF.
func IsMedia(file *folder.File) bool { return catalog.KindOfName(file.Name) != catalog.KindRecord }

// NamedAsTable reports whether a file's name promises a table, so that failing
// to read one from it is an error and not just a sign that it is something else.
func NamedAsTable(file *folder.File) bool {
	return file.HasExt(".csv", ".tsv", ".tab", ".xlsx", ".xlsm")
}

// looksTabbed reports whether the first line of a file is parted by tabs as a header is.
func looksTabbed(start []byte) bool {
	first, _, _ := strings.Cut(string(start), "\n")
	return strings.Count(strings.TrimSpace(first), "\t") >= 2
}

// isNote reports whether a file is one that people keep beside their content.
func isNote(file *folder.File) bool {
	return file.HasExt("", ".md", ".txt", ".rst") &&
		slices.Contains([]string{"readme", "license", "licence", "copying", "changelog"}, strings.ToLower(folder.Stem(file.Name)))
}

// worksheetsRead is raised when records are read from more than one worksheet of a workbook.
var worksheetsRead = finding.Notice("worksheets-read", "hide any worksheet that is not for the site")

// reviewWorkbooks says which worksheets were read, and notes the workbooks that hold others too.
func (r *Reading) reviewWorkbooks(docs []*Document) {
	for len(docs) > 0 {
		n := 1
		for n < len(docs) && docs[n].File == docs[0].File {
			n++
		}
		read := slices.DeleteFunc(slices.Clone(docs[:n]), func(doc *Document) bool { return doc.format == nil })
		var names []string
		for _, doc := range read {
			doc.evidence.Partial = doc.evidence.Partial || len(read) < n
			names = append(names, strconv.Quote(doc.Table.Sheet))
		}
		if len(names) > 1 {
			r.Report(worksheetsRead.At(docs[0].Place(), "the worksheets %s are all read", strings.Join(names, ", ")))
		}
		docs = docs[n:]
	}
}

// acceptLoner gives a format to the only table of content in which nothing is recognised.
func acceptLoner(docs []*Document, formats []Format) {
	var tables []*Document
	for _, doc := range docs {
		if doc.format != nil {
			return
		} else if doc.Table != nil && doc.Settings.Format == "" {
			tables = append(tables, doc)
		}
	}
	for i := range formats {
		if len(tables) == 1 && formats[i].Accepts != nil && formats[i].Accepts(tables[0]) {
			tables[0].format = &formats[i]
			return
		}
	}
}
