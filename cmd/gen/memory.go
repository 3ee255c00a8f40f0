package main

import (
	"os"
	"runtime/debug"
)

// fitHeap sets GOGC for so many works and pages, unless the user has tuned the
// collector. Go's room for garbage is in proportion to the heap: too little for
// a small collection, and gigabytes for a whole repository. This evens it out.
func fitHeap(records int) {
	const least, most, recordsAt100 = 25, 200, 100_000
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(min(most, max(least, 100*recordsAt100/max(records, 1))))
	}
}
