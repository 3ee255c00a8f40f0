package parallel_test

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/sammelband/sammelband/internal/base/parallel"
)

func TestAheadKeepsOrderAndStopsWithItsCaller(t *testing.T) {
	items := make([]int, 1000)
	for i := range items {
		items[i] = i
	}
	var calls atomic.Int32
	count := func(n int) int {
		calls.Add(1)
		return n
	}
	for range parallel.Ahead(items, count) {
		break
	}
	if n := calls.Load(); n > 100 {
		t.Errorf("%d items were worked out for a caller that took one", n)
	}
	if got := slices.Collect(parallel.Ahead(items, count)); !slices.Equal(got, items) {
		t.Errorf("got %v", got)
	}
}
