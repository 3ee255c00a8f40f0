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

func TestBarFollowsItsLabelAndAGrowingTotal(t *testing.T) {
	var shown strings.Builder
	m := New(&shown)
	m.Label = "Copying"
	m.draw(2, 3, time.Second)
	m.draw(5, 9, time.Second)
	if state := m.bar.State(); state.CurrentNum != 5 || state.Max != 9 || !strings.Contains(shown.String(), "Copying") {
		t.Errorf("the bar is at %d of %d, and shows %q", state.CurrentNum, state.Max, &shown)
	}
}
