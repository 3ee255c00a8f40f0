// Package bufpool passes large buffers from one use to the next. Left to the
// garbage collector, a run of scans would touch several times the memory that
// it needs, and the system is slow to supply each fresh page.
package bufpool

import (
	"slices"
	"sync"
	"weak"
)

// The buffers that are not in use, last returned last. The collector may take
// any of them. A sync.Pool would not do: it knows nothing of sizes, and hides
// what one core returns from the others.
var (
	mu   sync.Mutex
	idle []weak.Pointer[[]byte]
)

// Get returns n bytes of any content.
func Get(n int) []byte {
	mu.Lock()
	defer mu.Unlock()
	for i, pointer := range slices.Backward(idle) {
		buf := pointer.Value()
		fits := buf != nil && n <= cap(*buf) && cap(*buf) <= n+n/2
		if fits || buf == nil {
			idle = slices.Delete(idle, i, i+1)
		}
		if fits {
			return (*buf)[:n]
		}
	}
	return make([]byte, n, n+n/16) // the next scan may be a little larger
}

// Put offers a buffer, which must not be used again, to later calls of Get.
func Put(buf []byte) {
	const mostIdle = 256 // keeps the search short
	mu.Lock()
	defer mu.Unlock()
	idle = append(idle[max(0, len(idle)-mostIdle):], weak.Make(&buf))
}
