package main

import (
	"os"
	"runtime/debug"
)

// fitHeap lowers GOGC for a whole repository, unless the user has tuned the collector.
// Go's default leaves as much room for garbage as the heap takes, which there is a gigabyte.
func fitHeap(records int) {
	const many, percent = 200_000, 30
	if records > many && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(percent)
	}
}
