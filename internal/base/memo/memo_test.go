package memo

import (
	"strconv"
	"strings"
	"testing"
)

func TestRemembersWithinBounds(t *testing.T) {
	calls := 0
	length := Of(func(text string) (int, bool) {
		calls++
		return len(text), text == "a"
	})
	expect := func(text string, wantCalls int) {
		t.Helper()
		calls = 0
		if n, isA := length(text); n != len(text) || isA != (text == "a") || calls != wantCalls {
			t.Errorf("%.9q gave %d and %t in %d calls, want %d calls", text, n, isA, calls, wantCalls)
		}
	}
	long := strings.Repeat("a", longestText+1)
	expect("a", 1)
	expect("a", 0)
	expect(long, 1)
	expect(long, 1)
	for i := range mostTexts {
		length(strconv.Itoa(i))
	}
	expect("a", 1)
}
