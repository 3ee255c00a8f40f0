package search

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
)

func TestRunsAreOfLikeSizeAndOutlastAChange(t *testing.T) {
	const limit = 1000
	var shares []*share
	for n := range 1000 {
		shares = append(shares, &share{Work: &catalog.Work{Item: catalog.Item{Slug: fmt.Sprint("w", n)}}, textSize: 10})
	}
	cut := func(shares []*share) [][]*share {
		return partition(shares, limit, func(s *share) int { return s.textSize })
	}
	before := cut(shares)
	for _, run := range before {
		if size := 10 * len(run); size > limit || size < limit/4 {
			t.Errorf("a run has %d bytes", size)
		}
	}
	remade := 0
	for n := range shares {
		for _, run := range cut(slices.Delete(slices.Clone(shares), n, n+1)) {
			if !slices.ContainsFunc(before, func(old []*share) bool { return slices.Equal(old, run) }) {
				remade++
			}
		}
	}
	if remade > len(shares)*5/4 {
		t.Errorf("%d runs were remade for %d works that went", remade, len(shares))
	}
	for _, huge := range []int{0, 1, 2} {
		few := []*share{{Work: shares[0].Work}, {Work: shares[1].Work}, {Work: shares[2].Work}}
		few[huge].textSize = 5 * limit
		if runs := cut(few); !slices.Equal(slices.Concat(runs...), few) || !slices.ContainsFunc(runs, func(run []*share) bool { return len(run) == 1 && run[0] == few[huge] }) {
			t.Errorf("work %d is over the limit, and is not alone in %v", huge, runs)
		}
	}
}
