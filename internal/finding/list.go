package finding

import (
	"cmp"
	"slices"
)

// A List gathers the findings of a stage. The zero value is ready to use.
type List []Finding

// Add appends findings to the list.
func (l *List) Add(found ...Finding) { *l = append(*l, found...) }

// Count returns how many findings have the given severity.
func (l List) Count(severity Severity) int {
	n := 0
	for _, f := range l {
		if f.Severity == severity {
			n++
		}
	}
	return n
}

// Failed reports whether the list holds an error.
func (l List) Failed() bool { return l.Count(SeverityError) > 0 }

// Codes returns the code of each finding, in order.
func (l List) Codes() []string {
	var codes []string
	for _, f := range l {
		codes = append(codes, f.Code)
	}
	return codes
}

// Strict turns every warning into an error.
func (l List) Strict() {
	for i := range l {
		if l[i].Severity == SeverityWarning {
			l[i].Severity = SeverityError
		}
	}
}

// Sorted returns the findings by file and line, each said once.
func (l List) Sorted() List {
	type key struct {
		Place
		code string
	}
	replaced := map[key]bool{}
	for _, f := range l {
		if f.replaces != "" {
			replaced[key{f.Place, f.replaces}] = true
		}
	}
	sorted := slices.DeleteFunc(slices.Clone(l), func(f Finding) bool { return replaced[key{f.Place, f.Code}] })
	slices.SortStableFunc(sorted, func(a, b Finding) int {
		return cmp.Or(
			cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message),
			cmp.Compare(a.Record, b.Record),
		)
	})
	return slices.Compact(sorted)
}
