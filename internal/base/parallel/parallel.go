// Package parallel spreads work over the cores and joins the results in the
// order of the input, so that the outcome never depends on scheduling.
package parallel

import (
	"iter"
	"runtime"
	"sync"
	"sync/atomic"
)

// Map returns f of each item.
func Map[T, R any](items []T, f func(T) R) []R {
	results := make([]R, len(items))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(items)) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(items)); i = next.Add(1) - 1 {
				results[i] = f(items[i])
			}
		})
	}
	workers.Wait()
	return results
}

// Ahead yields f of each item. It works out the next few on another core while the caller uses one.
func Ahead[T, R any](items []T, f func(T) R) iter.Seq[R] {
	return func(yield func(R) bool) {
		const few = 4
		results, stop := make(chan R, few), make(chan struct{})
		var worker sync.WaitGroup
		defer worker.Wait()
		defer close(stop)
		worker.Go(func() {
			defer close(results)
			for _, item := range items {
				select {
				case results <- f(item):
				case <-stop:
					return
				}
			}
		})
		for result := range results {
			if !yield(result) {
				return
			}
		}
	}
}
