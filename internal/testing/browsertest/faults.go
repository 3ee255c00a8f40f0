package browsertest

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"sync"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
)

// A Fetch is a response that the page has received in full.
type Fetch struct {
	URL   string
	Bytes int // as sent, headers included; 0 when the browser's cache had it
}

// An eventLog keeps what the browser reports of a page.
type eventLog struct {
	mu      sync.Mutex
	urls    map[network.RequestID]string
	fetches []Fetch
	faults  []string
}

func (l *eventLog) note(event any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if l.urls == nil {
			l.urls = map[network.RequestID]string{}
		}
		l.urls[e.RequestID] = e.Request.URL
		if isOutside(e.Request.URL) {
			l.fault("blocked: %s", e.Request.URL)
		}
	case *network.EventResponseReceived:
		// The browser asks for an icon of its own accord.
		if e.Response.Status >= 400 && !strings.HasSuffix(e.Response.URL, "/favicon.ico") {
			l.fault("%d: %s", e.Response.Status, e.Response.URL)
		}
	case *network.EventLoadingFailed:
		if address := l.urls[e.RequestID]; !e.Canceled && !isOutside(address) {
			l.fault("failed: %s: %s", address, e.ErrorText)
		}
	case *network.EventLoadingFinished:
		if address := l.urls[e.RequestID]; strings.HasPrefix(address, "http") {
			l.fetches = append(l.fetches, Fetch{address, int(e.EncodedDataLength)})
		}
	case *runtime.EventConsoleAPICalled:
		if e.Type == "error" || e.Type == "assert" {
			l.fault("console: %s", describe(e.Args...))
		}
	case *runtime.EventExceptionThrown:
		l.fault("exception: %s %s", e.ExceptionDetails.Text, describe(e.ExceptionDetails.Exception))
	case *log.EventEntryAdded:
		if e.Entry.Level == log.EntryLevelError && e.Entry.Source != "network" {
			l.fault("console: %s", e.Entry.Text)
		}
	}
}

func (l *eventLog) fault(format string, args ...any) {
	l.faults = append(l.faults, fmt.Sprintf(format, args...))
}

func isOutside(address string) bool {
	u, err := url.Parse(address)
	return err == nil && strings.HasPrefix(u.Scheme, "http") && u.Hostname() != loopback
}

func describe(values ...*runtime.RemoteObject) string {
	var words []string
	for _, v := range values {
		if v != nil {
			words = append(words, cmp.Or(v.Description, strings.Trim(string(v.Value), `"`)))
		}
	}
	return strings.Join(words, " ")
}

// Faults returns what has gone wrong since the last Clean. Each begins with an
// HTTP status such as "404:", or with "failed:", "blocked:" (a request to
// another host), "console:" or "exception:".
func (p *Page) Faults() []string {
	p.log.mu.Lock()
	defer p.log.mu.Unlock()
	return slices.Clone(p.log.faults)
}

// Clean fails the test for each fault that holds none of the excused texts, and
// forgets them all.
func (p *Page) Clean(excused ...string) {
	p.tb.Helper()
	p.Eval("0", nil) // events that were on their way arrive before the answer
	p.log.mu.Lock()
	defer p.log.mu.Unlock()
	for _, fault := range p.log.faults {
		if !slices.ContainsFunc(excused, func(text string) bool { return strings.Contains(fault, text) }) {
			p.tb.Errorf("in the browser: %s", fault)
		}
	}
	p.log.faults = nil
}

// Fetched returns what the page has fetched since the last call.
func (p *Page) Fetched() []Fetch {
	p.tb.Helper()
	p.Eval("0", nil)
	p.log.mu.Lock()
	defer p.log.mu.Unlock()
	fetches := p.log.fetches
	p.log.fetches = nil
	return fetches
}
