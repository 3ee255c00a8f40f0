package spare

import (
	"runtime/debug"
	"testing"
)

func TestABufferServesOneUserOfAboutItsSize(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // the collector may take what is idle
	first := Take(1000)
	Return(first[:1])
	for _, tt := range []struct {
		size   int
		reused bool
	}{{2000, false}, {100, false}, {1010, true}, {1010, false}} {
		if buf := Take(tt.size); len(buf) != tt.size || (&buf[0] == &first[0]) != tt.reused {
			t.Errorf("%+v: got %d bytes at %p, after returning %p", tt, len(buf), buf, first)
		}
	}
}
