package main

import (
	"os"
	"runtime/debug"
)

// fitHeap lowers GOGC for a whole repository, unless the user has tuned the collector.
// Its live heap is over a gigabyte, and Go's default would allow as much again for garbage.
func fitHeap(records int) {
	const many, percent = 200_000, 30
	if records > many && os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(percent)
	}
}
