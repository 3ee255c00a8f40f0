package access

import (
	"iter"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// A Judge holds the verdict on every record, file and field of one catalog.
// Its maps hold no zero verdicts, so that what is open costs next to nothing.
type Judge struct {
	*Rules
	full    *catalog.Catalog
	records []*record // in the order of the catalog's items
	columns []*column // as they were first met
	tables  []*table
	sources map[*catalog.Source]bool

	own           map[*catalog.Item]Verdict // on each record by itself
	verdicts      map[*catalog.Item]Verdict // with what it has from its holders
	files         map[*catalog.File]Verdict
	fields        map[*catalog.Property]Verdict
	attached      map[*catalog.Property]signs // of the records in attached files
	partial       map[*catalog.Work]bool      // the works of which a member, or its picture or recording, is withheld
	unsure        bool                        // fields.hide names something that was not read as a field
	mentions      mentions
	trimmed       map[*catalog.Field][]catalog.Value // what is left of the fields that tell of something withheld
	offersRecords bool                               // some public file reads as a sheet or export

	report *Report
	found  finding.List
}

// Judge passes a verdict on all that a catalog holds, which it does not change.
func (r *Rules) Judge(full *catalog.Catalog) (*Judge, finding.List) {
	j := &Judge{
		Rules: r, full: full, report: newReport(), sources: map[*catalog.Source]bool{},
		own: map[*catalog.Item]Verdict{}, files: map[*catalog.File]Verdict{}, fields: map[*catalog.Property]Verdict{},
		attached: map[*catalog.Property]signs{}, partial: map[*catalog.Work]bool{}, trimmed: map[*catalog.Field][]catalog.Value{},
	}
	j.survey()
	j.judgeFields()
	j.judgeRecords()
	j.judgeFiles()
	j.reportFields()
	j.judgeSources()
	return j, j.found
}

// Item returns the verdict on a collection, work or page.
func (j *Judge) Item(item *catalog.Item) Verdict { return j.verdicts[item] }

// Collection is Item for a collection, which is also withheld if only withheld works imply it.
func (j *Judge) Collection(c *catalog.Collection) Verdict {
	if !j.shown(c) {
		return j.Item(&c.Item).or(closed("all that it holds is withheld"))
	}
	return j.Item(&c.Item)
}

// File returns the verdict on a file of an item.
func (j *Judge) File(owner *catalog.Item, f *catalog.File) Verdict {
	v := j.files[f].and(j.Item(owner))
	switch reason := unfit(f); {
	case reason != "":
		return v.and(closed("%s", reason))
	case f.Uses.Has(catalog.UseMetadata) && v.Closed(): // an embargo may end before that on a field does
		return v.and(mayTell)
	}
	return v
}

// Field returns the verdict on a field, wherever it stands.
func (j *Judge) Field(p *catalog.Property) Verdict { return j.fields[p] }

func (j *Judge) open(item *catalog.Item) bool { return !j.verdicts[item].Closed() }

func (j *Judge) openWork(w *catalog.Work) bool { return j.open(&w.Item) }

// A record is a collection, a work, or if it is neither, a page.
type record struct {
	*catalog.Item
	collection *catalog.Collection
	work       *catalog.Work
	table      *table // nil unless it was read from one
}

// filter returns the elements of a list that pass a test.
func filter[T any](list []T, keep func(T) bool) []T {
	var kept []T
	for _, element := range list {
		if keep(element) {
			kept = append(kept, element)
		}
	}
	return kept
}

// A column is a property with the records that have it.
type column struct {
	*catalog.Property
	records   []*record
	ticksOpen bool // only the rows that it ticks may be published
}

// of returns a record's values in the column.
func (c *column) of(r *record) []catalog.Value {
	if i := slices.IndexFunc(r.Fields, func(f catalog.Field) bool { return f.Property == c.Property }); i >= 0 {
		return r.Fields[i].Values
	}
	return nil
}

func (c *column) values() iter.Seq2[*record, catalog.Value] {
	return func(yield func(*record, catalog.Value) bool) {
		for _, r := range c.records {
			for _, value := range c.of(r) {
				if !yield(r, value) {
					return
				}
			}
		}
	}
}

// survey finds the records, columns and tables of the catalog.
func (j *Judge) survey() {
	columns, tables := map[*catalog.Property]*column{}, map[*catalog.Table]*table{}
	add := func(r *record, structured bool) {
		j.records = append(j.records, r)
		if r.Source != nil {
			j.sources[r.Source] = true
		}
		if row := r.Access.Row; row != nil {
			if tables[row.Table] == nil {
				tables[row.Table] = j.newTable(row.Table)
			}
			r.table = tables[row.Table]
			r.table.works = r.table.works || structured || len(r.FileSets) > 0
		}
		for _, field := range r.Fields {
			c := columns[field.Property]
			if c == nil {
				c = &column{Property: field.Property}
				columns[field.Property], j.columns = c, append(j.columns, c)
				if r.table != nil {
					r.table.columns = append(r.table.columns, c)
				}
			}
			c.records = append(c.records, r)
		}
	}
	for _, c := range j.full.Collections {
		add(&record{Item: &c.Item, collection: c}, true)
	}
	for _, w := range j.full.Works {
		add(&record{Item: &w.Item, work: w}, len(w.Parents)+len(w.Parts)+len(w.Pages) > 0 || w.Kind != catalog.KindRecord)
		for _, page := range w.Pages {
			add(&record{Item: &page.Item}, true)
		}
	}
}
