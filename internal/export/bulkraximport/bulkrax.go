// Package bulkraximport writes a sheet and a folder of files for Bulkrax to import into Hyrax.
package bulkraximport

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/bulkrax"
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
// Bulkrax orders the members of a work by their rows, so each work is followed
// by its parts or pages. A work that two others hold has one row, and only the
// lists of children can give both of its positions.
func Write(s *export.Selection, draft *export.Draft) (finding.List, error) {
	w := &writer{
		Selection: s, sheet: s.NewSheet(heading, bulkrax.Steers), folder: draft.FileFolder(bulkrax.FilesFolder),
		rows: map[string]export.Row{}, taken: map[string]bool{}, collections: map[*catalog.Collection]string{},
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
	if w.err != nil {
		return nil, w.err
	}
	t := w.sheet.Table(first, last, w.column)
	return append(w.found, w.sheet.Losses()...), draft.PutTable(sheetName, t, s.Raw)
}

type writer struct {
	*export.Selection
	sheet  *export.Sheet
	folder *export.FileFolder

	rows        map[string]export.Row // by id
	taken       map[string]bool       // the slugs of ids
	collections map[*catalog.Collection]string
	found       finding.List
	err         error // the first from copying a file
}

// nameCollections gives each collection an id. One that is only implied may
// share its id with a work, which Bulkrax does not allow.
func (w *writer) nameCollections() {
	for _, work := range w.Works {
		w.taken[work.Slug] = true
		for _, page := range work.Pages {
			w.taken[page.Slug] = true
		}
	}
	for _, collection := range w.Collections {
		id := collection.ID
		if w.taken[collection.Slug] {
			id += "_collection"
		}
		w.collections[collection] = w.unique(id)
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
	row := w.addRecord(&c.Item, w.collections[c], collectionModel, c.ID)
	for _, parent := range c.Parents {
		list(row, bulkrax.Parents, w.collections[parent])
	}
}

func (w *writer) addWork(work *catalog.Work) export.Row {
	row := w.addRecord(&work.Item, work.ID, workModel, work.ID)
	if len(row[bulkrax.WorkType]) > 0 && row[bulkrax.WorkType][0] != string(catalog.KindPage) {
		return row
	}
	row[bulkrax.WorkType] = []string{work.KindWord()}
	if !work.Inherits {
		for _, collection := range work.Collections {
			list(row, bulkrax.Parents, w.collections[collection])
		}
	}
	var children []string
	for _, part := range work.Parts {
		list(w.addWork(part), bulkrax.Parents, work.ID)
		children = append(children, part.ID)
	}
	for _, page := range work.Pages {
		pageRow := w.addRecord(&page.Item, page.ID, workModel, strconv.Itoa(page.Number))
		if len(pageRow[bulkrax.WorkType]) == 0 {
			pageRow.Add(bulkrax.WorkType, string(catalog.KindPage))
		}
		list(pageRow, bulkrax.Parents, work.ID)
		children = append(children, page.ID)
	}
	row.Add(bulkrax.Children, strings.Join(children, separator))
	return row
}

const separator = "|"

// list adds an id to the one cell in which a row lists them.
func list(row export.Row, heading, id string) {
	row[heading] = []string{strings.Join(append(row[heading], id), separator)}
}

// addRecord returns the row of a record, which it adds with the rows of its files
// unless it is there already. Bulkrax needs a title, so untitled stands in for none.
func (w *writer) addRecord(item *catalog.Item, id, model, untitled string) export.Row {
	if row := w.rows[id]; row != nil {
		return row
	}
	row := w.sheet.Add(item.Fields)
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
	w.addFiles(item, id)
	return row
}

// addFiles gives each file a row, since a file set of Hyrax's holds only one.
func (w *writer) addFiles(item *catalog.Item, id string) {
	count := 0
	for i, set := range item.FileSets {
		for _, file := range set.Files {
			if w.err != nil {
				return
			}
			var name, url string
			name, url, w.err = w.folder.Add(item, file)
			count++
			row := w.sheet.Add(nil)
			row.Add(bulkrax.ID, w.unique(item.Slug+"_file_"+strconv.Itoa(count)))
			row.Add(bulkrax.Model, fileSetModel)
			row.Add(bulkrax.Parents, id)
			row.Add(bulkrax.File, name)
			row.Add(bulkrax.RemoteFiles, url)
			row.Add(bulkrax.FileGroup, strconv.Itoa(i+1))
			describeFile(row, file, name)
			restrict(row, export.Terms(file.Access))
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
