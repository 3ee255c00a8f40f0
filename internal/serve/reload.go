package serve

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
)

// These lie at the root of the host, so that they outlast a change of base URL.
const (
	scriptPath = "/_gen/reload.js"
	eventsPath = "/_gen/events"
)

//go:embed reload.js
var script string

// A buildStatus is the state of the site after a build. It never changes.
type buildStatus struct {
	// Edition rises whenever the site changes. It is taken from the clock, so
	// that it also rises from one run of the server to the next.
	Edition  int64  `json:"edition"`
	Findings string `json:"findings"` // the build's errors

	base  address.Base
	stale chan struct{} // closed when there is a later status
}

// A statusFeed holds the latest status.
type statusFeed struct{ current atomic.Pointer[buildStatus] }

func newStatusFeed(base address.Base) *statusFeed {
	f := &statusFeed{}
	f.current.Store(&buildStatus{Edition: time.Now().UnixMilli(), base: base, stale: make(chan struct{})})
	return f
}

func (f *statusFeed) latest() *buildStatus { return f.current.Load() }

// Announce tells the server and its open pages how a build went. Findings name
// files from the content folder dir. Calls must not overlap.
func (s *Server) Announce(result *build.Result, dir string) {
	last := s.status.latest()
	next := &buildStatus{Edition: last.Edition, base: last.base, stale: make(chan struct{})}
	if result.Published {
		next.base = address.NewBase(result.Content.Settings.BaseURL)
	}
	if result.Changes.Written+result.Changes.Removed > 0 {
		next.Edition = max(last.Edition+1, time.Now().UnixMilli())
	}
	if result.Findings.Failed() {
		var text strings.Builder
		lesser := func(f finding.Finding) bool { return f.Severity != finding.SeverityError }
		report.Text(&text, slices.DeleteFunc(slices.Clone(result.Findings), lesser), dir, report.Folded)
		next.Findings = text.String()
	}
	s.status.current.Store(next)
	close(last.stale)
}

// serveEvents sends the latest status, and then each later one. Findings may
// name withheld records, so they stay on this machine.
func (f *statusFeed) serveEvents(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("Cache-Control", "no-store")
	for r.Method == http.MethodGet {
		b := *f.latest()
		if b.Findings != "" && !fromThisMachine(r) {
			b.Findings = "They are listed where gen is running."
		}
		data, _ := json.Marshal(b) // a number and a string cannot fail
		if _, err := fmt.Fprintf(w, "data: %s\n\n", data); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-b.stale:
		case <-r.Context().Done():
			return
		}
	}
}

func serveScript(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", hosting.ContentType(scriptPath))
	http.ServeContent(w, r, "", time.Time{}, strings.NewReader(script))
}

// withScript adds the script to a page, and tells it which edition the page is of.
func (b *buildStatus) withScript(page []byte) []byte {
	at := bytes.LastIndex(page, []byte("</body>"))
	if at < 0 {
		at = len(page)
	}
	tag := fmt.Appendf(nil, `<script type="module" src="%s?edition=%d"></script>`, scriptPath, b.Edition)
	return slices.Concat(page[:at], tag, page[at:])
}
