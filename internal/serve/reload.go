package serve

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/finding/report"
	"github.com/sammelband/sammelband/internal/output"
)

// These lie at the root of the host, so that they outlast a change of base URL.
const (
	scriptPath = "/_gen/reload.js"
	eventsPath = "/_gen/events"
)

//go:embed reload.js
var script string

// mostDrafted is the most files that are worth naming to every open page.
const mostDrafted = 1000

// A buildStatus is the state of the site after a build, or during one. It never changes.
type buildStatus struct {
	// Edition rises whenever the site changes. It is taken from the clock, so
	// that it also rises from one run of the server to the next.
	Edition  int64    `json:"edition"`
	Findings string   `json:"findings"`          // the build's errors
	Drafted  []string `json:"drafted,omitempty"` // the files that are of the coming edition already

	draft *output.Draft // which holds those; nil between builds
	base  address.Base
	made  int64         // by the clock
	stale chan struct{} // closed when there is a later status
}

// coming returns the edition that follows this one.
func (b *buildStatus) coming() int64 { return max(b.Edition+1, b.made) }

// editionOf returns the edition that a file is of.
func (b *buildStatus) editionOf(name string) int64 {
	if b.draft.Has(name) {
		return b.coming()
	}
	return b.Edition
}

// A statusFeed holds the latest status.
type statusFeed struct{ current atomic.Pointer[buildStatus] }

func newStatusFeed(base address.Base) *statusFeed {
	f := &statusFeed{}
	f.set(&buildStatus{Edition: time.Now().UnixMilli(), base: base})
	return f
}

func (f *statusFeed) latest() *buildStatus { return f.current.Load() }

func (f *statusFeed) set(next *buildStatus) {
	next.made, next.stale = time.Now().UnixMilli(), make(chan struct{})
	if last := f.current.Swap(next); last != nil {
		close(last.stale)
	}
}

// Announce tells the server and its open pages how a build went. Findings name
// files from the content folder dir. Calls must not overlap.
func (s *Server) Announce(result *build.Result, dir string) {
	last := s.status.latest()
	next := &buildStatus{Edition: last.Edition, base: last.base}
	if result.Published {
		next.base = address.NewBase(result.Content.Settings.BaseURL)
	}
	switch {
	case last.draft != nil && result.Published:
		next.Edition = last.coming()
	case last.draft != nil:
		next.Edition = last.coming() + 1 // which takes the draft back
	case result.Changes.Written+result.Changes.Removed > 0:
		next.Edition = last.coming()
	}
	if result.Findings.Failed() {
		var text strings.Builder
		lesser := func(f finding.Finding) bool { return f.Severity != finding.SeverityError }
		report.Text(&text, slices.DeleteFunc(slices.Clone(result.Findings), lesser), dir, report.Folded)
		next.Findings = text.String()
	}
	s.status.set(next)
}

// AnnounceDraft has the pages of a build reloaded before it ends. Announce must follow.
func (s *Server) AnnounceDraft(draft *output.Draft) {
	if paths := draft.Paths(); len(paths) <= mostDrafted {
		last := s.status.latest()
		s.status.set(&buildStatus{Edition: last.Edition, Drafted: paths, draft: draft, base: last.base})
	}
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
		data, _ := json.Marshal(b) // numbers and strings cannot fail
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

// withScript adds the script to a page, and tells it which page that is and of which edition.
func (b *buildStatus) withScript(name string, page []byte) []byte {
	at := bytes.LastIndex(page, []byte("</body>"))
	if at < 0 {
		at = len(page)
	}
	tag := fmt.Appendf(nil, `<script type="module" src="%s?edition=%d&amp;page=%s"></script>`, scriptPath, b.editionOf(name), url.QueryEscape(name))
	return slices.Concat(page[:at], tag, page[at:])
}
