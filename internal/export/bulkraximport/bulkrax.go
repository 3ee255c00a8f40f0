// Package bulkraximport writes a sheet and a folder of files for Bulkrax to import into Hyrax.
package bulkraximport

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// splitID is raised when an id in a Bulkrax export holds ; or |. Bulkrax parts it there, and cannot link the record.
var splitID = finding.Warning("bulkrax-split-id", "give the record an id without these marks")

const sheetName = "bulkrax.csv"

// The models that every Hyrax has.
const (
	collectionModel = "Collection"
	workModel       = "GenericWork"
	fileSetModel    = "FileSet"
)

// Write is the [export.Format] of Bulkrax.
//
// Bulkrax may make relationships in any order, and only a list of children has
// one. So a work names its parts or pages, and they never name it as a parent.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	w := &writer{
		Selection: s, sheet: export.NewSheet(layout), folder: draft.FileFolder(bulkrax.FilesFolder),
		rows: map[string]export.Row{}, works: map[string]bool{}, taken: map[string]bool{},
	}
	w.nameCollections()
	for _, collection := range s.Collections {
		w.addCollection(collection)
	}
	for _, work := range s.Works {
		if len(work.Parents) == 0 {
			w.addWork(work)
		}
	}
	draft.PutTable(sheetName, w.sheet.Table(first, last, w.column), s.Raw)
	return append(w.found, w.checkLicences()...), nil
}

type writer struct {
	*export.Selection
	sheet  *export.Sheet
	folder *export.FileFolder

	rows  map[string]export.Row // by id
	works map[string]bool       // by id
	taken map[string]bool       // the slugs of ids
	found finding.List
}

// nameCollections gives each collection an id. One that is only implied may
// share its id with a work, which Bulkrax does not allow.
func (w *writer) nameCollections() {
	for _, work := range w.Works {
		w.works[work.ID], w.taken[work.Slug] = true, true
		for _, page := range work.Pages {
			w.taken[page.Slug] = true
		}
	}
	for _, collection := range w.Collections {
		if w.taken[collection.Slug] {
			if collection.Fields.First(catalog.Title) == "" {
				collection.Fields.Replace(catalog.Title, collection.Title())
			}
			collection.ID += "_collection"
		}
		collection.ID = w.unique(collection.ID)
	}
}

func (w *writer) unique(wanted string) string {
	id := wanted
	for n := 2; w.taken[catalog.Slug(id)]; n++ {
		id = wanted + "_" + strconv.Itoa(n)
	}
	w.taken[catalog.Slug(id)] = true
	return id
}

func (w *writer) addCollection(c *catalog.Collection) {
	row := w.addRecord(&c.Item, nil, w.model(&c.Item, collectionModel), c.ID)
	for _, parent := range c.Parents {
		list(row, bulkrax.Parents, parent.ID)
	}
}

func (w *writer) addWork(work *catalog.Work) {
	if w.rows[work.ID] != nil {
		return
	}
	row := w.addRecord(&work.Item, work, w.model(&work.Item, workModel), work.ID)
	w.setKind(row, &work.Item, work.KindWord())
	if !work.Inherits {
		for _, collection := range work.Collections {
			list(row, bulkrax.Parents, collection.ID)
		}
	}
	for _, part := range work.Parts {
		w.addWork(part)
		list(row, bulkrax.Children, part.ID)
	}
	for _, page := range work.Pages {
		// One that is also a part has its row as a work.
		if w.rows[page.ID] == nil && !w.works[page.ID] {
			w.setKind(w.addRecord(&page.Item, nil, w.model(&page.Item, workModel), strconv.Itoa(page.Number)), &page.Item, string(catalog.KindPage))
		}
		list(row, bulkrax.Children, page.ID)
	}
}

// model returns the one that an item had in Hyrax, or else the usual one.
// A page may have been a file set there.
func (w *writer) model(item *catalog.Item, usual string) string {
	key := spelling.Key(item.Class)
	if !w.sheet.Native(item) || key == "" || strings.Contains(key, "fileset") || strings.Contains(key, "attachment") {
		return usual
	}
	return item.Class
}

// setKind leaves the column for work types to the repository's own, if the item had one.
func (w *writer) setKind(row export.Row, item *catalog.Item, kind string) {
	typed := w.sheet.Typed(item, func(heading string) bool { return heading == bulkrax.WorkType })[bulkrax.WorkType]
	if len(typed) == 0 || typed[0] == kind {
		row.Add(bulkrax.WorkType, kind)
		return
	}
	row.Add(bulkrax.WorkType, typed...)
	row.Add(extra.Kind, kind)
}

const separator = "|"

// list adds an id to the one cell in which a row lists them.
func list(row export.Row, heading, id string) {
	row[heading] = []string{strings.Join(append(row[heading], id), separator)}
}

// addRecord adds the row of a record, and those of its files. Bulkrax needs a
// title, so untitled stands in for none.
func (w *writer) addRecord(item *catalog.Item, work *catalog.Work, model, untitled string) export.Row {
	id, row := item.ID, w.sheet.AddRecord(item, work, w.heading)
	w.rows[id] = row
	row.Add(bulkrax.ID, id)
	row.Add(bulkrax.Model, model)
	if len(row[title]) == 0 {
		row.Add(title, slices.Concat(row[alternativeTitle], []string{untitled})[0])
	}
	restrict(row, export.Terms(item.Access))
	if strings.ContainsAny(id, ";|") {
		w.found.Add(splitID.At(item.Origin, "Bulkrax would read the id %q as a list", id).For(id))
	}
	w.addFiles(item)
	return row
}

// addFiles gives each file a row, since a file set of Hyrax's holds only one.
func (w *writer) addFiles(item *catalog.Item) {
	count := 0
	for i, set := range item.FileSets {
		for _, file := range set.Files {
			name, url := w.folder.Add(item, file)
			count++
			row := w.sheet.Add()
			row.Add(bulkrax.ID, w.unique(item.Slug+"_file_"+strconv.Itoa(count)))
			row.Add(bulkrax.Model, fileSetModel)
			row.Add(bulkrax.Parents, item.ID)
			row.Add(bulkrax.File, name)
			row.Add(bulkrax.RemoteFiles, url)
			row.Add(bulkrax.FileGroup, strconv.Itoa(i+1))
			describeFile(row, file, name)
			restrict(row, export.Terms(file.Access.Stated()))
		}
	}
}

// restrict states terms as Hyrax has them. It applies an embargo or a lease but
// not both, so what has both does not open when its embargo ends.
func restrict(row export.Row, terms access.Terms) {
	switch {
	case terms.Embargo != "":
		if terms.Lease != "" {
			terms.Visibility = access.Restricted
		}
		row.Add(bulkrax.Visibility, "embargo")
		row.Add(bulkrax.EmbargoDate, terms.Embargo)
		row.Add(bulkrax.DuringEmbargo, access.Restricted)
		row.Add(bulkrax.AfterEmbargo, terms.Visibility)
	case terms.Lease != "":
		row.Add(bulkrax.Visibility, "lease")
		row.Add(bulkrax.LeaseDate, terms.Lease)
		row.Add(bulkrax.DuringLease, terms.Visibility)
		row.Add(bulkrax.AfterLease, access.Restricted)
	default:
		row.Add(bulkrax.Visibility, terms.Visibility)
	}
}
