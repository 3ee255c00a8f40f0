package access

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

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
	columns    []*column
	files      bool  // some row has a file
	structured bool  // some row holds another record or is held by one
	noCatalog  *bool // nil until it is asked
	reported   bool
}

// name returns the table as findings call it.
func (t *table) name() string {
	if t.Sheet != "" {
		return fmt.Sprintf("the worksheet %q", t.Sheet)
	}
	return "the table"
}

// named returns the verdict on what a table, its file and its folders in the content are called.
func named(t *catalog.Table) Verdict {
	for _, name := range []string{t.Sheet, folder.Stem(t.Place.File)} {
		if privateName.MatchString(plainly(name)) {
			return doubted("it is in a table called %q", name)
		}
	}
	for name := range strings.SplitSeq(path.Dir(filepath.ToSlash(t.Place.File)), "/") {
		if filepath.IsLocal(t.Place.File) && privateName.MatchString(plainly(name)) {
			return doubted("it is in a folder called %q", name)
		}
	}
	return Verdict{}
}

func (t *table) has(terms ...catalog.Term) bool {
	return slices.ContainsFunc(t.columns, func(c *column) bool { return slices.Contains(terms, c.Element()) })
}

func (t *table) listsWorks() bool { return t.files || t.structured || t.has(catalog.Title) }

// doubtTable returns the verdict on a row that says nothing for itself, by the table that it is in.
func (j *Judge) doubtTable(t *table) Verdict {
	v, rule, what := named(t.Table), privateTable, "is named as private"
	if !v.Closed() && j.noCatalog(t) {
		v, rule, what = doubted("its table looks like no catalog"), notCatalog, "looks like no catalog"
	}
	if v.Closed() && !t.reported {
		t.reported = true
		j.found.Add(rule.At(t.Place, "%s %s, so its rows are withheld", t.name(), what))
	}
	return v
}

// noCatalog reports whether a table is a list of people, or says nothing that a
// catalog would and lies beside one that does.
func (j *Judge) noCatalog(t *table) bool {
	if t.noCatalog == nil {
		contacts, shown := 0, 0
		for _, c := range t.columns {
			if j.fieldStated(c.Property).Closed() {
				continue
			}
			shown++
			if contactHeading.MatchString(spaced(cmp.Or(c.Label, c.Name))) {
				contacts++
			}
		}
		described := t.has(catalog.Creator, catalog.Subject, catalog.Rights, catalog.Format) ||
			slices.ContainsFunc(t.columns, func(c *column) bool { return c.Term == catalog.Description && !noteHeading.MatchString(spaced(c.Name)) })
		beside := slices.ContainsFunc(j.tables, (*table).listsWorks)
		// In a list of people, a title is Dr or Mrs.
		people := !t.files && !t.structured && (contacts > 0 && !t.listsWorks() || contacts > 2)
		t.noCatalog = new(!described && (people || shown > 0 && !t.listsWorks() && beside))
	}
	return *t.noCatalog
}

// unticked returns the verdict on a top-level row that has no tick in a column of ticks for what may be published.
func (j *Judge) unticked(item *catalog.Item, t *table) (Verdict, string) {
	for _, c := range t.columns {
		if c.ticksOpen && !slices.ContainsFunc(item.Fields, func(f catalog.Field) bool { return f.Property == c.Property }) {
			return doubted("its field %q is empty, where others say yes", c.Name), c.Name
		}
	}
	return Verdict{}, ""
}
