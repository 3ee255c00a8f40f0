package progress

import (
	"strings"
	"testing"
	"time"
)

// play returns what a meter shows of a build whose items each take so long.
func play(terminal bool, total int, each time.Duration) string {
	var shown strings.Builder
	now := time.Unix(1900000000, 0)
	m := New(&shown)
	m.terminal, m.now = terminal, func() time.Time { return now }
	for done := range total {
		now = now.Add(each)
		m.Update(done+1, total)
	}
	return shown.String()
}

func TestShortBuildsShowNothing(t *testing.T) {
	for _, terminal := range []bool{false, true} {
		if shown := play(terminal, 500, time.Millisecond); shown != "" {
			t.Errorf("terminal %v: %q", terminal, shown)
		}
	}
}

func TestLines(t *testing.T) {
	want := "Preparing media: 11 of 30, about 19s left.\nPreparing media: 21 of 30, about 9s left.\n"
	if shown := play(false, 30, time.Second); shown != want {
		t.Errorf("got %q, want %q", shown, want)
	}
}

func TestBarGivesTimeLeftAndIsCleared(t *testing.T) {
	shown := play(true, 100, time.Second)
	if !strings.Contains(shown, "(2/100)") || !strings.Contains(shown, "1m38s left") || strings.Contains(shown, "\n") || !strings.HasSuffix(shown, " \r") {
		t.Errorf("%q", shown)
	}
}
