// Package source finds the exports in a content folder by what they hold, and
// has each read by its format. The formats are the packages below this one.
package source

import (
	"cmp"
	"encoding/xml"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
)

// A Format is one kind of input.
type Format struct {
	// Name is what settings call the format.
	Name string

	// Recognises reports whether a document is in this format. The first format
	// to say so gets it. It is called concurrently, and must not read the file.
	Recognises func(*Document) bool

	// Accepts, if it is not nil, is asked in place of Recognises when no format
	// recognises anything in the content, so that a doubtful file is the only one.
	Accepts func(*Document) bool

	// Read adds the records of the documents, which are in the order of their files, to
	// the reading. It is not called without any. It claims any other file that
	// it uses, which is then kept from the formats that follow.
	Read func(*Reading, []*Document)

	// Dialect is given to each source.
	Dialect catalog.Dialect

	// Hides, if it is not nil, reports whether anything that the format has read
	// could hide a field of the formats that follow, as a dictionary can.
	Hides func(*catalog.Property) bool
}

// A Document is a file that may hold records, or one worksheet of such a file.
// Pictures, recordings and PDFs are never documents: look for them in Dir.
type Document struct {
	*folder.File
	Settings settings.Source

	Start []byte       // the file's first bytes; only while it is being recognised
	Root  xml.Name     // its root element, if it is XML
	Table *table.Table // its rows, if it is a table, with headings renamed as settings say

	typed    []string // the headings of its table before any was renamed
	format   *Format
	evidence *catalog.Table // nil unless it is a table
	found    finding.List   // from opening it; reported if it is recognised or must be a table
}

// Rename returns the name under which settings have a column or element read.
func (d *Document) Rename(name string) string {
	if renamed, ok := d.Settings.Columns[name]; ok {
		return renamed
	}
	var match string // the least, so that the outcome never depends on map order
	for from := range d.Settings.Columns {
		if key := spelling.Key(from); key != "" && key == spelling.Key(name) && (match == "" || from < match) {
			match = from
		}
	}
	if match == "" {
		return name
	}
	return d.Settings.Columns[match]
}

// FormerNames returns the names that settings rename to the given one, so that
// a field is hidden by either.
func (d *Document) FormerNames(name string) []string {
	var names []string
	for from, to := range d.Settings.Columns {
		if to == name {
			names = append(names, from)
		}
	}
	slices.Sort(names)
	return names
}

// ReadXML returns the root of an XML file, or nil with the findings that say why there is none.
func ReadXML(file *folder.File) (*xmltree.Node, finding.List) {
	data, err := file.Read(limit.MetadataBytes)
	if err != nil {
		return nil, finding.List{folder.Unreadable.From(file.Place(), err)}
	}
	return xmltree.Read(file.Name, data)
}

// At returns the place of a line of the document.
func (d *Document) At(line int) finding.Place { return finding.Place{File: d.Name, Line: line} }

// Evidence returns a row of the document's table as evidence of who may see it.
func (d *Document) Evidence(row table.Row) *catalog.TableRow {
	return &catalog.TableRow{Table: d.evidence, Cells: row.Cells, Excess: row.Excess, Hidden: row.Hidden}
}

// Restricting notes columns of the document's table that say who may see a row.
func (d *Document) Restricting(columns ...int) {
	d.evidence.Restricting = append(d.evidence.Restricting, columns...)
}

// A Judge says what evidence means. Readers know no word for open or closed, and
// ask only where they cannot wait for the verdict, as in making up an id.
type Judge interface {
	// Closes reports whether evidence withholds by itself, today or on a day to come.
	Closes(catalog.Access) bool
	// MayHide reports whether a field could turn out to be nowhere in the site.
	MayHide(*catalog.Property) bool
	// Marks reports whether an attribute marks an XML element as not for the public.
	Marks(attribute, value string) bool
}

// Add adds records. Where nothing else says, their order is that of their works.
func (r *Reading) Add(records ...*catalog.Record) { r.records = append(r.records, records...) }

// Report adds findings.
func (r *Reading) Report(found ...finding.Finding) { r.found.Add(found...) }

// Source returns the source for the records of a document that is an export by
// itself. Its collection is named after the file, unless settings name one.
func (r *Reading) Source(doc *Document) *catalog.Source {
	s := r.source(doc, doc.Name, folder.Stem(doc.Name))
	s.File = doc.Path
	return s
}

// TreeSource returns the source for the records of a format that spreads an
// export over many files: the folder that settings name, or else all the content.
func (r *Reading) TreeSource(doc *Document) *catalog.Source {
	if dir := doc.Settings.Path; dir != "" && dir != "." {
		return r.source(doc, dir, strings.TrimSuffix(path.Base(dir), path.Ext(dir)))
	}
	return r.source(doc, ".", filepath.Base(r.Folder.Path()))
}

func (r *Reading) source(doc *Document, name, collection string) *catalog.Source {
	key := [2]string{doc.format.Name, name}
	if r.sources[key] == nil {
		r.sources[key] = &catalog.Source{
			Path: name, Format: doc.format.Name, Dialect: doc.format.Dialect, Title: doc.Settings.Project.Title, Server: doc.Settings.Server,
			Collection: cmp.Or(doc.Settings.Collection, collection), Compounds: catalog.Kind(doc.Settings.Compounds),
		}
	}
	return r.sources[key]
}
