//go:build linux && amd64 && !race

package main

import (
	"bytes"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugeHeap is how much of the heap may lie on huge pages: that of 100,000 works.
const hugeHeap = 1536 << 20

// useHugePages puts the heap on huge pages where the system gives them only on
// request, which the Go runtime never makes. Faulting a heap in 4 KB at a time
// is otherwise up to a quarter of a build in a virtual machine.
//
// The request is made for one large block, which is never touched and so takes
// no memory. Once it is collected, the runtime allocates from where it was.
func useHugePages() {
	var system unix.Sysinfo_t
	if !hugePagesOnRequest() || addressesAreRationed() || unix.Sysinfo(&system) != nil {
		return
	}
	size := int(min(hugeHeap, system.Totalram*uint64(system.Unit)/4))
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // one collection is enough
	var block strings.Builder                        // unlike make, it does not clear what it allocates
	block.Grow(size)
	block.WriteByte(0)
	_ = unix.Madvise(unsafe.Slice(unsafe.StringData(block.String()), size), unix.MADV_HUGEPAGE) // only advice
	block.Reset()
	runtime.GC()
}

func hugePagesOnRequest() bool {
	mode, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled") // absent if there are none
	return bytes.Contains(mode, []byte("[madvise]"))
}

// addressesAreRationed reports whether memory counts against a limit before it is touched.
func addressesAreRationed() bool {
	for _, resource := range []int{unix.RLIMIT_AS, unix.RLIMIT_DATA} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY {
			return true
		}
	}
	const never = "2"
	overcommit, err := os.ReadFile("/proc/sys/vm/overcommit_memory")
	return err != nil || string(bytes.TrimSpace(overcommit)) == never
}
