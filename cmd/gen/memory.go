package main

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// How much garbage may gather between collections.
const (
	slack       = 128 << 20 // bytes, within these bounds:
	leastGrowth = 80        // per cent of the live heap
	mostGrowth  = 400
)

// tuneMemory suits the runtime to a build, unless the user has tuned it.
func tuneMemory() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		useHugePages()
		go paceCollector()
	}
}

// paceCollector sets when garbage is collected, for as long as the program runs.
// By default that is each time that the heap doubles, which wastes time while
// the heap is small and memory once it is large. It goes by the clock, since a
// cleanup can run long after its collection.
func paceCollector() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	for last := 0; ; time.Sleep(50 * time.Millisecond) {
		metrics.Read(live)
		growth := int(min(max(100*slack/(live[0].Value.Uint64()+1), leastGrowth), mostGrowth))
		if growth != last {
			debug.SetGCPercent(growth)
			last = growth
		}
	}
}
