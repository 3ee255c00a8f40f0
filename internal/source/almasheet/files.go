package almasheet

import (
	"cmp"
	"strings"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// badUsage is raised when rep_usage_type holds none of Alma's usage types. The cells may have shifted, so the row is withheld.
var badUsage = finding.Warning("alma-usage-type", "write Master, Derivative, Auxiliary or Preservation, or move the cells back")

// A usage is what a representation is for.
type usage int

const (
	unknownUsage usage = iota
	unstated
	master
	derivative
	preservation
	auxiliary
)

func usageOf(typed string) usage {
	switch key := spelling.Key(typed); {
	case key == "":
		return unstated
	case strings.HasPrefix(key, "preservation"):
		return preservation
	case key == "master", key == "modifiedmaster":
		return master
	case strings.HasPrefix(key, "derivative"), key == "view":
		return derivative
	case key == "auxiliary":
		return auxiliary
	}
	return unknownUsage
}

func (s *sheet) readFiles(rec *record, r *row, access catalog.Access) {
	for _, index := range s.columns.names {
		typed := r.Cell(index)
		key := [2]string{typed, s.columns.policy.Said(r.Row)}
		if typed == "" || rec.files[key] && access == (catalog.Access{}) {
			continue // a work in two compounds is listed in full under each
		}
		rec.files[key] = true
		_, number := table.CutNumber(s.doc.Table.Header[index])
		beside := func(heading string) string {
			if column, ok := s.columns.ofFile[[2]string{heading, number}]; ok {
				return r.Cell(column)
			}
			return ""
		}
		owner := &catalog.Item{ID: rec.ID, Origin: s.doc.At(r.Line)}
		file, found := s.reading.File(s.doc, typed, s.uses(r, typed, beside(extra.FileUse)), owner)
		s.reading.Report(found...)
		file.Label, file.Access = beside(alma.FileLabel), &access
		if tag, err := language.Parse(beside(alma.FileLanguage)); err == nil {
			file.Language = tag.String()
		}
		set := rec.set(beside(alma.FileGroup))
		set.Files = append(set.Files, file)
		set.Label = cmp.Or(set.Label, s.setLabel(rec, r))
	}
}

// setLabel returns what a row calls its files, unless that is the record's title.
func (s *sheet) setLabel(rec *record, r *row) string {
	for _, label := range []string{s.columns.label.First(r.Row), s.columns.title.First(r.Row)} {
		if label != "" && label != rec.Fields.First(catalog.Title) {
			return label
		}
	}
	return ""
}

// set returns the file set of a group, or a new one for a file that is in none.
func (rec *record) set(group string) *catalog.FileSet {
	if group == "" || rec.sets[group] == nil {
		rec.sets[group] = &catalog.FileSet{}
		rec.FileSets = append(rec.FileSets, rec.sets[group])
	}
	return rec.sets[group]
}

// uses returns what a file is for. Alma calls a representation a master by
// default, so one is kept back only where a derivative can be shown instead.
func (s *sheet) uses(r *row, name, stated string) catalog.Use {
	var uses catalog.Use
	for word := range strings.FieldsSeq(stated) {
		uses |= extra.ParseUse(word)
	}
	switch u := usageOf(s.columns.usage.First(r.Row)); {
	case stated != "":
		return uses
	case u == preservation, u == master && s.derived[r.id]:
		return catalog.UsePreservation
	case u == auxiliary && catalog.UseOfName(name) == catalog.UseOriginal:
		return 0
	}
	return catalog.UseOfName(name)
}

// findDerivatives notes the records that have a derivative representation.
func (s *sheet) findDerivatives() {
	s.derived = map[string]bool{}
	for _, r := range s.rows {
		if usageOf(s.columns.usage.First(r.Row)) == derivative && s.columns.names.First(r.Row) != "" {
			s.derived[r.id] = true
		}
	}
}
