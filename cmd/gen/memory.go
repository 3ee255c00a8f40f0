package main

import (
	"os"
	"runtime/debug"
)

// fitHeap sets GOGC for so many works and pages, unless the user has tuned the
// collector. Go's default of 100 doubles the memory that a build needs, which
// for a whole repository is gigabytes.
func fitHeap(records int) {
	const usual, least, fewRecords = 100, 30, 120_000
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetGCPercent(max(least, usual*fewRecords/max(records, fewRecords)))
	}
}
