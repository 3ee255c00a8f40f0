package bulkraxsheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// noFile is raised when a Bulkrax file set or attachment names no file.
var noFile = finding.Warning("bulkrax-no-file", "give it a file or remote_files, or remove the row")

// A holding is a file set, with the row that the work holds it by.
type holding struct {
	*catalog.FileSet
	by *entry
}

// readFiles gives a record its file sets. It returns the pages of a book that
// has file sets where a catalog has pages.
func (e *entry) readFiles() (pages []*catalog.Record) {
	slices.SortStableFunc(e.holding, func(a, b *entry) int { return cmp.Compare(a.position(), b.position()) })
	var holdings []holding
	for _, row := range e.holding {
		holdings = append(holdings, row.holdings(e)...)
	}
	e.record.FileSets = e.ownSets(holdings)
	groups := map[string]*catalog.FileSet{}
	byPosition := map[float64]*catalog.Record{}
	var last *entry // the row of the latest page
	for _, h := range holdings {
		group, position := h.by.group.First(h.by.row), h.by.position()
		switch {
		case groups[group] != nil:
			groups[group].Files = append(groups[group].Files, h.Files...)
		case group != "":
			groups[group], e.record.FileSets = h.FileSet, append(e.record.FileSets, h.FileSet)
		case e.record.Kind != catalog.KindBook || math.IsInf(position, 1) && !shows(h.FileSet):
			e.record.FileSets = append(e.record.FileSets, h.FileSet)
		default:
			if byPosition[position] == nil || math.IsInf(position, 1) && h.by != last {
				byPosition[position] = &catalog.Record{Kind: catalog.KindPage, Parents: []catalog.Parent{{ID: e.id}}}
				pages = append(pages, byPosition[position])
			}
			last = h.by
			h.addTo(byPosition[position])
		}
	}
	return pages
}

func (e *entry) position() float64 { return catalog.Position(e.sequence.First(e.row)) }

// shows reports whether a file set is a picture to show.
func shows(set *catalog.FileSet) bool {
	return set.Files[0].Primary() && set.Files[0].Kind() == catalog.KindImage
}

// addTo gives a page one more file set. The page is described, and restricted,
// by the row of its picture.
func (h holding) addTo(page *catalog.Record) {
	sets := page.FileSets
	if page.ID == "" || shows(h.FileSet) && !slices.ContainsFunc(sets, shows) {
		page.Item = h.by.newRecord().Item
	}
	page.FileSets = slices.Concat(sets, []*catalog.FileSet{h.FileSet})
}

// holdings returns the file sets that the row of an attachment or file set stands for.
func (e *entry) holdings(owner *entry) []holding {
	var holdings []holding
	for _, row := range append([]*entry{e}, e.holding...) {
		types := row.uses.Said(row.row)
		if types == "" {
			types = e.uses.Said(e.row)
		}
		for _, file := range row.files(owner, types) {
			set := &catalog.FileSet{Files: []*catalog.File{file}}
			file.Access = new(row.access)
			if row != e {
				set.Access = new(e.access)
			}
			if title := row.readFields(row.row).First(catalog.Title); title != file.Name {
				file.Label = title
			}
			holdings = append(holdings, holding{set, e})
		}
	}
	if len(holdings) == 0 {
		e.reading.Report(noFile.At(e.origin(), "%q of %q names no file", e.id, owner.id).For(owner.id))
	}
	return holdings
}

// ownSets returns the files that a work's own row names. Bulkrax's exports name
// each there and again in the row of its file set, which has its restriction.
func (e *entry) ownSets(holdings []holding) []*catalog.FileSet {
	where := func(f *catalog.File) [3]string { return [3]string{f.Path, f.URL, f.Name} }
	described := map[[3]string]bool{}
	for _, h := range holdings {
		described[where(h.Files[0])] = true
	}
	files := e.files(e, "")
	for _, typed := range e.thumbnail.All(e.row) {
		files = append(files, e.open(e, typed, catalog.UseThumbnail))
	}
	var sets []*catalog.FileSet
	for _, file := range files {
		if !described[where(file)] {
			sets = append(sets, &catalog.FileSet{Files: []*catalog.File{file}, Access: &catalog.Access{Visibility: e.fileVisibility.Said(e.row)}})
		}
	}
	return sets
}

// files returns the files that a row names, given what rdf_type says of them.
func (e *entry) files(owner *entry, types string) []*catalog.File {
	var files []*catalog.File
	for _, cell := range slices.Concat(e.file, e.remote).All(e.row) {
		names := []string{cell}
		if address.Remote(cell) {
			names = source.SplitURLs(cell)
		} else if _, found := e.locate(cell); !found {
			names = catalog.SplitList(cell)
		}
		for _, name := range names {
			files = append(files, e.open(owner, name, usesOf(types, name)))
		}
	}
	return files
}

func (e *entry) open(owner *entry, name string, uses catalog.Use) *catalog.File {
	typed, _ := e.locate(name)
	file, found := e.reading.File(e.doc, typed, uses, &catalog.Item{ID: owner.id, Origin: e.origin()})
	e.reading.Report(found...)
	file.Language = languageOf(e.language.First(e.row))
	// Only a picture is taken on trust: a wrong guess costs a broken picture, not a broken player.
	pictured := owner.record.Kind == catalog.KindImage || owner.record.Kind == catalog.KindBook
	switch stated := e.mediaType.First(e.row); {
	case stated != "":
		file.MediaType = stated
	case file.URL == "" || file.MediaType != catalog.UnknownType:
	case uses == catalog.UseThumbnail, pictured && uses.Has(catalog.UseOriginal|catalog.UseIntermediate|catalog.UseService):
		file.MediaType = "image/jpeg"
	}
	return file
}

// locate returns the path of a file in the folder beside the sheet, where
// Bulkrax turns spaces into underscores, or else the name as it was typed.
func (e *entry) locate(name string) (typed string, found bool) {
	if address.Remote(name) {
		return name, true
	}
	for _, typed := range []string{bulkrax.FilesFolder + "/" + name, bulkrax.FilesFolder + "/" + strings.ReplaceAll(name, " ", "_"), name} {
		if entry, _ := e.reading.Find(e.doc, typed); entry.File != nil { // what is not there is reported by the caller
			return typed, true
		}
	}
	return name, false
}

// usesOf returns the uses that rdf_type gives. A file that it calls something
// else, such as markup or a release form, has none, and so is withheld.
func usesOf(types, name string) catalog.Use {
	var uses, shown catalog.Use
	for _, typed := range catalog.SplitList(types) {
		uses |= extra.ParseUse(typed)
		switch modelKey(typed) {
		case "image", "rasterimage", "audio", "video":
			shown = catalog.UseOriginal
		case "html", "structuredtext":
			shown = catalog.UseOfName(name) & catalog.UseExtractedText
		}
	}
	if types == "" {
		return catalog.UseOfName(name)
	}
	return cmp.Or(uses, shown)
}

// languageOf reads a language tag, or the URI of an ISO 639 code.
func languageOf(typed string) string {
	tag, err := language.Parse(typed[strings.LastIndexByte(typed, '/')+1:])
	if err != nil {
		return ""
	}
	return tag.String()
}
