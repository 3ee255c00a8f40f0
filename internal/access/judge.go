package access

import (
	"iter"
	"slices"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// A Judge holds the verdict on every record, file and field of one catalog.
type Judge struct {
	*Rules
	full *catalog.Catalog

	columns  map[*catalog.Property]*column
	attached map[*catalog.Property]*column // of the records in attached files
	ordered  []*column                     // as they were first met
	tables   []*table
	tableOf  map[*catalog.Table]*table

	own      map[*catalog.Item]Verdict // on each record by itself; absent if zero
	verdicts map[*catalog.Item]Verdict // with what it has from its holders
	suspects map[*catalog.Item]*suspicion
	files    map[*catalog.File]Verdict
	partial  map[*catalog.Work]bool // the works of which a member, or its picture or recording, is withheld
	unsure   bool                   // fields.hide names something that was not read as a field
	mentions mentions
	trimmed  map[*catalog.Field][]catalog.Value // what is left of the fields that tell of something withheld

	public *Public
	report *Report
	found  finding.List
}

// Judge passes a verdict on all that a catalog holds, which it does not change.
func (r *Rules) Judge(full *catalog.Catalog) (*Judge, finding.List) {
	j := &Judge{
		Rules: r, full: full, report: newReport(),
		columns: map[*catalog.Property]*column{}, attached: map[*catalog.Property]*column{}, tableOf: map[*catalog.Table]*table{},
		own: map[*catalog.Item]Verdict{}, suspects: map[*catalog.Item]*suspicion{},
		files: map[*catalog.File]Verdict{}, partial: map[*catalog.Work]bool{}, trimmed: map[*catalog.Field][]catalog.Value{},
	}
	j.survey()
	j.judgeRecords()
	j.judgeFiles()
	j.judgeFields()
	j.report.judged = len(j.report.Withheld)
	j.mentions = j.newMentions()
	j.public = j.copy()
	j.judgeSources()
	j.report.Published = j.inventory()
	return j, j.found
}

// Public returns what may be published.
func (j *Judge) Public() *Public { return j.public }

// Report returns the account of what is published and what is not. It does not keep the full catalog in memory.
func (j *Judge) Report() *Report { return j.report }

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
func (j *Judge) Field(p *catalog.Property) Verdict { return j.columns[p].verdict }

func (j *Judge) open(item *catalog.Item) bool { return !j.verdicts[item].Closed() }

// A column is a property with all that is known of it.
type column struct {
	*catalog.Property
	items     []*catalog.Item // that have it
	signs     []sign
	ticksOpen bool  // only the rows that it ticks may be published
	sparse    *bool // nil until it is asked
	verdict   Verdict
}

// of returns an item's values in the column.
func (c *column) of(item *catalog.Item) []catalog.Value {
	i := slices.IndexFunc(item.Fields, func(f catalog.Field) bool { return f.Property == c.Property })
	return item.Fields[i].Values
}

func (c *column) values() iter.Seq[catalog.Value] {
	return func(yield func(catalog.Value) bool) {
		for _, item := range c.items {
			for _, value := range c.of(item) {
				if !yield(value) {
					return
				}
			}
		}
	}
}

// survey finds the columns and tables of the catalog.
func (j *Judge) survey() {
	for item := range j.full.Items() {
		t := j.table(item)
		for _, field := range item.Fields {
			c := j.columns[field.Property]
			if c == nil {
				c = &column{Property: field.Property}
				j.columns[field.Property], j.ordered = c, append(j.ordered, c)
				if t != nil {
					t.columns = append(t.columns, c)
				}
			}
			c.items = append(c.items, item)
		}
		if t != nil && len(item.FileSets) > 0 {
			t.files = true
		}
	}
	structured := func(item *catalog.Item, is bool) {
		if t := j.table(item); is && t != nil {
			t.structured = true
		}
	}
	for _, c := range j.full.Collections {
		structured(&c.Item, true)
	}
	for _, w := range j.full.Works {
		structured(&w.Item, len(w.Parents)+len(w.Parts)+len(w.Pages) > 0 || w.Kind != catalog.KindRecord)
		for _, page := range w.Pages {
			structured(&page.Item, true)
		}
	}
	for _, c := range j.ordered {
		c.signs = j.signsOf(c)
	}
}

// table returns the one that an item was read from, or nil.
func (j *Judge) table(item *catalog.Item) *table {
	row := item.Access.Row
	if row == nil {
		return nil
	}
	if j.tableOf[row.Table] == nil {
		t := &table{Table: row.Table}
		j.tableOf[row.Table], j.tables = t, append(j.tables, t)
	}
	return j.tableOf[row.Table]
}
