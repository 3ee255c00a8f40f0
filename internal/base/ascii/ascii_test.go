package ascii

import (
	"strings"
	"testing"
)

func TestSpanStopsAtEveryPosition(t *testing.T) {
	set := Except("<")
	for n := range 20 {
		for _, rest := range []string{"", "<", "\n........", "é", "\x7f"} {
			if got := set.Span(strings.Repeat("a", n) + rest); got != n {
				t.Errorf("%d letters and then %q span %d", n, rest, got)
			}
		}
	}
}
