// Package progress shows how far a long build has come: as a bar on a terminal,
// and elsewhere as a line now and then. A short build shows nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	barDelay     = time.Second
	lineInterval = 10 * time.Second
)

// A Meter follows one build after another. It is not safe for concurrent use.
type Meter struct {
	Label string // says what is being done

	w        io.Writer
	terminal bool
	now      func() time.Time

	start, shown time.Time // zero between builds
	bar          *progressbar.ProgressBar
}

// New returns a Meter that writes to w.
func New(w io.Writer) *Meter {
	file, ok := w.(*os.File)
	return &Meter{Label: "Preparing media", w: w, now: time.Now, terminal: ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"}
}

// Update notes that so many items of a total are done. The total may grow.
func (m *Meter) Update(done, total int) {
	now := m.now()
	if m.start.IsZero() {
		m.start, m.shown = now, now
	}
	switch elapsed := now.Sub(m.start); {
	case done >= total:
		m.Clear()
	case done < 2: // the clock starts with the first, so there is no rate yet
	case m.terminal && elapsed >= barDelay:
		m.draw(done, total, timeLeft(elapsed, done, total))
	case !m.terminal && now.Sub(m.shown) >= lineInterval:
		m.shown = now
		fmt.Fprintf(m.w, "%s: %d of %d, about %s left.\n", m.Label, done, total, timeLeft(elapsed, done, total))
	}
}

// Clear ends a build, finished or not, and takes its bar off the terminal.
func (m *Meter) Clear() {
	if m.bar != nil {
		_ = m.bar.Clear() // a build does not fail for want of its bar
	}
	m.start, m.bar = time.Time{}, nil
}

func timeLeft(elapsed time.Duration, done, total int) time.Duration {
	each := elapsed / time.Duration(done-1)
	return max(time.Second, (each * time.Duration(total-done)).Round(time.Second))
}

// draw gives the time left itself: the bar appears late, and would take all
// that was done before then for the work of an instant.
func (m *Meter) draw(done, total int, left time.Duration) {
	description := fmt.Sprintf("%s, %s left", m.Label, left)
	if m.bar == nil {
		m.bar = progressbar.NewOptions(total, progressbar.OptionSetDescription(description),
			progressbar.OptionSetWriter(m.w), progressbar.OptionSetWidth(20), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionShowDescriptionAtLineEnd())
	}
	if m.bar.GetMax() != total {
		m.bar.ChangeMax(total)
	}
	_ = m.bar.Set(done) // as in Clear
	m.bar.Describe(description)
}
