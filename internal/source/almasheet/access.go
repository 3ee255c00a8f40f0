package almasheet

import (
	"fmt"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/alma"
)

// access returns who may see what a row describes, and who may see its files.
func (s *sheet) access(r *row) (whole, files catalog.Access) {
	c := s.columns
	whole = c.steering.Access(r.Row)
	whole.Add(catalog.Access{
		Visibility: c.visibility.Said(r.Row), Embargo: c.embargo.Said(r.Row), Lease: c.lease.Said(r.Row), Suppressed: c.suppressed.Said(r.Row),
	})
	for _, policy := range catalog.SplitList(c.policy.Said(r.Row)) {
		whole.Add(underPolicy(policy))
	}
	if typed := c.usage.First(r.Row); usageOf(typed) == unknownUsage && whole.Denial == "" {
		// It is the column that a stray separator pushes a policy into.
		s.reading.Report(badUsage.At(s.doc.At(r.Line), "the %s %q of %q is not one of Alma's, so it is withheld", alma.Usage, typed, r.id).For(r.id))
		whole.Denial = fmt.Sprintf("its %s %q is not understood", alma.Usage, typed)
	}
	return whole, catalog.Access{Visibility: c.fileVisibility.Said(r.Row)}
}

// underPolicy reads the name of a policy, which in our own exports may give a date.
func underPolicy(name string) catalog.Access {
	if day, ok := strings.CutPrefix(name, alma.EmbargoPolicy); ok {
		return catalog.Access{Embargo: day}
	}
	if day, ok := strings.CutPrefix(name, alma.LeasePolicy); ok {
		return catalog.Access{Lease: day}
	}
	return catalog.Access{Policy: name}
}

// alike reports whether two rows say the same of who may see them.
func alike(a, b catalog.Access) bool {
	a.Row, b.Row = nil, nil
	return a == b
}
