package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// How much garbage may gather between collections: whichever of these is more.
const (
	slack       = 128 << 20 // bytes
	leastGrowth = 50        // per cent of the live heap
)

// paceCollector sets when garbage is collected. By default that is each time
// that the heap doubles, which wastes time while the heap is small and memory
// once it is large. An explicit GOGC is left as it is.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // as the runtime reckons it
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(leastGrowth, 100*slack/max(live[0].Value.Uint64(), smallestHeap))))
	// Nothing refers to this value, so the next collection calls again.
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}
