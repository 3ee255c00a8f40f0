package almasheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
)

// The starts of the policies by which an export states an embargo or a lease. A date follows.
const (
	EmbargoPolicy = "embargo until "
	LeasePolicy   = "lease until "
)

// access returns who may see what a row describes, and who may see its files.
func (s *sheet) access(r *row) (whole, files catalog.Access) {
	c := s.columns
	whole = catalog.Access{Visibility: c.visibility.Said(r.Row), Embargo: c.embargo.Said(r.Row), Lease: c.lease.Said(r.Row)}
	for _, policy := range catalog.SplitList(c.policy.Said(r.Row)) {
		heed(&whole, policy)
	}
	if c.suppressed.Ticked(r.Row) {
		whole.Denial = "it is suppressed"
	}
	whole.Denial = cmp.Or(c.steering.Shifted(r.Row), whole.Denial)
	if typed := c.usage.First(r.Row); usageOf(typed) == unknownUsage && whole.Denial == "" {
		// It is the column that a stray separator pushes a policy into.
		s.reading.Report(badUsage.At(s.doc.At(r.Line), "the %s %q of %q is not one of Alma's, so it is withheld", Usage, typed, r.id).For(r.id))
		whole.Denial = fmt.Sprintf("its %s %q is not understood", Usage, typed)
	}
	return whole, catalog.Access{Visibility: c.fileVisibility.Said(r.Row)}
}

// heed takes any policy for a restriction unless its name says that it is
// none: the sheet has only the name, and the rules stay in Alma.
func heed(a *catalog.Access, policy string) {
	embargo, isEmbargo := strings.CutPrefix(policy, EmbargoPolicy)
	lease, isLease := strings.CutPrefix(policy, LeasePolicy)
	switch {
	case isOpen(policy):
	case isEmbargo && a.Embargo == "":
		a.Embargo = embargo
	case isLease && a.Lease == "":
		a.Lease = lease
	case (policy == "restricted" || policy == "authenticated") && a.Visibility == "":
		a.Visibility = policy
	default:
		a.Denial = fmt.Sprintf("it has the access policy %q", policy)
	}
}

func isOpen(policy string) bool {
	return slices.Contains([]string{"open", "openaccess", "public", "publicaccess", "unrestricted", "norestriction", "norestrictions"}, spelling.Key(policy))
}
