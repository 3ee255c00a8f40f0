package access

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// privateTable is raised when a table, its worksheet or its folder is named as private. Its rows that have no visibility are withheld.
	privateTable = finding.Warning("private-table", "rename it to publish them, or give its rows the visibility restricted")

	// notCatalog is raised when a table has neither titles nor files, and looks like a list of people or a look-up table. Its rows that have no visibility are withheld.
	notCatalog = finding.Warning("not-a-catalog", "give it a title column to publish them, or move it out of the content")
)

// A table is what is known of the rows that were read from one.
type table struct {
	*catalog.Table
	columns []*column
	works   bool           // some row has a file, holds another record or is held by one
	doubt   func() Verdict // on the rows that say nothing for themselves; it warns when it is first asked
}

func (j *Judge) newTable(read *catalog.Table) *table {
	t := &table{Table: read}
	t.doubt = sync.OnceValue(func() Verdict { return j.doubtTable(t) })
	j.tables = append(j.tables, t)
	return t
}

// named returns the verdict on what a table, its file and its folders in the content are called.
func named(t *catalog.Table) Verdict {
	names := []string{t.Sheet, folder.Stem(t.Place.File)}
	if filepath.IsLocal(t.Place.File) {
		names = append(names, folders(t.Place.File)...)
	}
	if i := slices.IndexFunc(names, func(name string) bool { return privateName.MatchString(plainly(name)) }); i >= 0 {
		return doubted("it is in a table or folder called %q", names[i])
	}
	return Verdict{}
}

// folders returns the names of those that a path leads through.
func folders(file string) []string { return strings.Split(path.Dir(filepath.ToSlash(file)), "/") }

func (t *table) has(terms ...catalog.Term) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return slices.Contains(terms, c.Element()) })
}

func (t *table) listsWorks() bool { return t.works || t.has(catalog.Title) }

func (j *Judge) doubtTable(t *table) Verdict {
	v, rule, what := named(t.Table), privateTable, "is named as private"
	if !v.Closed() && j.noCatalog(t) {
		v, rule, what = doubted("its table looks like no catalog"), notCatalog, "looks like no catalog"
	}
	if v.Closed() {
		name := "the table"
		if t.Sheet != "" {
			name = fmt.Sprintf("the worksheet %q", t.Sheet)
		}
		j.found.Add(rule.At(t.Place, "%s %s, so its rows are withheld", name, what))
	}
	return v
}

// noCatalog reports whether a table is a list of people, or says nothing that a
// catalog would and lies beside one that does.
func (j *Judge) noCatalog(t *table) bool {
	shown := filter(t.columns, func(c *column) bool { return !j.fieldStated(c.Property).Closed() })
	contacts := len(filter(shown, func(c *column) bool { return contactHeading.MatchString(spaced(cmp.Or(c.Label, c.Name))) }))
	described := t.has(catalog.Creator, catalog.Subject, catalog.Rights, catalog.Format) ||
		slices.ContainsFunc(t.columns, func(c *column) bool { return c.Term == catalog.Description && !noteHeading.MatchString(spaced(c.Name)) })
	if t.listsWorks() {
		return !described && !t.works && contacts > 2 // in a list of people, a title is Dr or Mrs
	}
	return !described && (contacts > 0 || len(shown) > 0 && slices.ContainsFunc(j.tables, (*table).listsWorks))
}

// unticked returns the verdict on a top-level row that has no tick in a column of ticks for what may be published.
func unticked(r *record) signal {
	for _, c := range r.table.columns {
		if c.ticksOpen && c.of(r) == nil {
			return signal{doubted("its field %q is empty, where others say yes", c.Name), c.Name}
		}
	}
	return signal{}
}
