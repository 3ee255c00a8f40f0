package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// slack is how much garbage may gather between collections, at the least.
const slack = 256 << 20

// paceCollector spares a build most of its garbage collections. The collector
// runs each time that the heap doubles, which is wasteful while the heap is
// small and right once it is large. An explicit GOGC is left as it is.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const smallestHeap = 4 << 20 // as the runtime reckons it
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(int(max(100, 100*slack/max(live[0].Value.Uint64(), smallestHeap))))
	// Nothing refers to this value, so the next collection calls again.
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}
