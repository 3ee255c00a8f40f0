package contentdm

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// strayCompanion is raised when a .cpd file or a field list belongs to no CONTENTdm export in the content. It is not read.
var strayCompanion = finding.Warning("stray-contentdm-file", "put it beside its export under the name that its record gives, or move it out of the content")

func isCPD(doc *source.Document) bool { return doc.Root.Local == "cpd" }

// structure gives each object its pages: as the export states them, else as its
// .cpd file does, else by a guess.
func (e *export) structure() {
	for _, it := range e.items {
		if it.parent == it.number || it.parent == "-1" {
			it.parent = ""
		}
	}
	for _, object := range e.items {
		if object.isObject() {
			e.consult(object, e.cpdOf(object))
		}
	}
	for _, object := range e.items { // not those that are added meanwhile
		for _, p := range object.pages {
			e.hold(object, p)
		}
		object.ranges = qualified(object, object.ranges)
	}
	e.joinParents()
	e.closeGaps()
	if e.replies == nil { // where an object without pages has none
		e.guess()
	}
}

// closeGaps withholds the loose items on each side of a record that could not be
// read, as far as the next object. It may have been theirs, and restricted.
func (e *export) closeGaps() {
	const denial = "it may be a page of a record that could not be read"
	for _, gap := range e.gaps {
		for _, side := range [][2]int{{gap - 1, -1}, {gap, +1}} {
			for i := side[0]; i >= 0 && i < len(e.items) && !e.items[i].isObject() && e.items[i].access.Denial != denial; i += side[1] {
				if it := e.items[i]; !it.held {
					it.access.Denial = denial
				}
			}
		}
	}
}

// cpdOf returns an object's .cpd file, which has the name that its record
// gives, or is index.cpd in a folder named for the record.
func (e *export) cpdOf(object *item) *folder.File {
	if files, _ := e.nearest(object, folder.Stem(object.file), func(ext string) bool { return ext == ".cpd" }); len(files) > 0 {
		return files[0]
	}
	for _, dir := range []string{"supp", "image", "."} {
		if file := e.home.Find(path.Join(dir, object.number, "index.cpd")).File; file != nil {
			return file
		}
	}
	return e.supp(object, "index.cpd").File
}

// consult takes from a .cpd file what the export does not say of an object.
func (e *export) consult(object *item, cpd *folder.File) {
	if cpd == nil {
		return
	}
	cpd.Claim()
	e.used[cpd] = true
	root, found := source.ReadXML(cpd)
	e.reading.Report(found...)
	if root == nil {
		return
	}
	stated := &item{number: object.number}
	ranges := outline{cpd.Name, newNamer(e.doc.Rename)}.walk(root, stated).Ranges
	object.objectType = root.Child("type").Text()
	if len(object.ranges) == 0 {
		object.ranges = ranges
	}
	if len(object.pages) == 0 {
		object.pages = stated.pages
		return
	}
	files := map[string]string{}
	for _, p := range stated.pages {
		files[p.number] = p.file
	}
	for i, p := range object.pages {
		object.pages[i].file = cmp.Or(p.file, files[p.number])
	}
}

// unnumberedPage names the object's next page, for one that has no record number.
func (it *item) unnumberedPage() string {
	return it.number + "-page-" + strconv.Itoa(len(it.pages)+1)
}

// hold marks the item of a page as held. If the export has no record of it, the
// page's entry serves as one.
func (e *export) hold(object *item, p page) {
	it := e.byID[object.sibling(p.number)]
	if it == nil {
		it = p.item
		if it == nil {
			return // linking reports the absence
		}
		it.alias, it.number = object.alias, p.number
		e.items, e.byID[it.id()] = append(e.items, it), it
	}
	if p.item != nil {
		it.access.Add(p.item.access)
	}
	it.held, it.file = true, cmp.Or(it.file, p.file)
	if it.title() == "" && p.title != "" {
		it.cells = slices.Insert(it.cells, 0, cell{name: "title", text: p.title})
	}
}

// joinParents adds to each object the items that name it and that it does not list.
func (e *export) joinParents() {
	for _, it := range inNumberOrder(e.items) {
		if it.parent == "" || it.held {
			continue
		}
		it.held = true
		if object := e.byID[it.sibling(it.parent)]; object != nil {
			object.pages = append(object.pages, page{number: it.number})
		}
	}
}

// qualified turns the record numbers in ranges into ids.
func qualified(object *item, ranges []*catalog.Range) []*catalog.Range {
	for _, r := range ranges {
		for i, number := range r.Members {
			r.Members[i] = object.sibling(number)
		}
		qualified(object, r.Ranges)
	}
	return ranges
}

func (it *item) title() string {
	for _, c := range it.cells {
		if c.role == descriptive && catalog.TermNamed(c.name) == catalog.Title {
			return c.text
		}
	}
	return ""
}

// kind returns whether an object is a book or a compound. The kind of any
// other item follows from its file.
func (e *export) kind(it *item) catalog.Kind {
	switch {
	case !it.isObject():
		return ""
	case it.whole:
		return catalog.KindPDF
	}
	unbound := slices.Contains([]string{"postcard", "picturecube", "documentpdf"}, spelling.Key(it.objectType))
	if unbound || len(it.pages) == 0 || slices.ContainsFunc(it.pages, func(p page) bool {
		member := e.byID[it.sibling(p.number)]
		return member != nil && !e.mayBeImage(member)
	}) {
		return catalog.KindCompound
	}
	return catalog.KindBook
}

// mayBeImage reports whether nothing says that the item is other than an image.
// Standard XML does not name the files of pages, and most pages are scans.
func (e *export) mayBeImage(it *item) bool {
	if it.file != "" {
		return isImage(path.Ext(it.file))
	}
	for _, name := range []string{it.url, it.master} {
		if mediaType := catalog.MediaType(name); mediaType != catalog.UnknownType {
			return strings.HasPrefix(mediaType, "image/")
		}
	}
	return !slices.ContainsFunc(it.cells, func(c cell) bool {
		element := e.schema.property(c).Element()
		family, _, _ := strings.Cut(c.text, "/")
		return (element == catalog.Type || element == catalog.Format) &&
			slices.Contains([]string{"sound", "audio", "video", "movingimage", "application", "pdf", "mp3", "mp4"}, spelling.Key(family))
	})
}

func isImage(ext string) bool { return strings.HasPrefix(catalog.MediaType(ext), "image/") }

// readAlone makes a work of a .cpd file that comes with no export. Beside an
// export that does not name it, it may be of an object that was left out on purpose.
func (n *neighbours) readAlone(r *source.Reading, doc *source.Document, noExport bool) {
	if !noExport || !isCPD(doc) {
		r.Report(strayCompanion.At(doc.Place(), "no CONTENTdm record or export uses this file, so it is not read"))
		return
	}
	e := n.open(r, doc)
	e.alias = r.TreeSource(doc).Collection
	// The number in the file's name is not a record number, and a page may have it.
	title := folder.Stem(doc.Name)
	if strings.EqualFold(title, "index") {
		title = filepath.Base(doc.Dir.Path)
	}
	e.items = []*item{{origin: doc.Place(), number: "object-" + title, file: doc.Base(), cells: []cell{{name: "title", text: title}}}}
	e.settle()
	e.add()
}
