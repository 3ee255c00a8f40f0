package bufpool

import (
	"runtime/debug"
	"testing"
)

func TestABufferServesOneUserOfAboutItsSize(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // the collector may take what is idle
	first := Get(1000)
	Put(first[:1])
	for _, tt := range []struct {
		size   int
		reused bool
	}{{2000, false}, {100, false}, {1010, true}, {1010, false}} {
		if buf := Get(tt.size); len(buf) != tt.size || (&buf[0] == &first[0]) != tt.reused {
			t.Errorf("%+v: got %d bytes at %p, after returning %p", tt, len(buf), buf, first)
		}
	}
}
