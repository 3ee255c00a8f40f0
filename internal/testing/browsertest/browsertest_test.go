package browsertest_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const head = `<!doctype html><html lang="en"><title>Test</title>`

// A witness keeps the complaints that would fail a test.
type witness struct {
	testing.TB
	complaints []string
}

func (w *witness) Errorf(format string, args ...any) {
	w.complaints = append(w.complaints, fmt.Sprintf(format, args...))
}

func (w *witness) heard(text string) bool {
	return slices.ContainsFunc(w.complaints, func(c string) bool { return strings.Contains(c, text) })
}

func TestPage(t *testing.T) {
	// Our own server under another name stands for another host.
	var reached atomic.Bool
	other := browsertest.Serve(t, http.HandlerFunc(func(http.ResponseWriter, *http.Request) { reached.Store(true) }))
	other = strings.Replace(other, "127.0.0.1", "localhost", 1)

	page := browsertest.Open(t, browsertest.ServeFolder(t, testenv.Tree(t, map[string]string{
		"index.html": head + `<form onsubmit="out.value = word.value; return false"><label>Word <input id="word"></label></form>
			<output id="out">none</output><script>out.value = "ran"</script>`,
		"bad.html": head + `<img src="gone.png"><img alt="" src="` + other + `/far.png"><img alt="" src="folder/">
			<script>console.error("oh", 1); throw new Error("dear")</script>`,
		"folder/talk.vtt": "WEBVTT\n",
	})))

	t.Run("a sound page", func(t *testing.T) {
		page.In(t).Go("")
		page.Type("#word", "heron"+kb.Enter)
		page.WaitFor(`out.value === "heron"`)
		if got := page.Fetched(); len(got) == 0 || !strings.HasSuffix(got[0].URL, "/archive/") || got[0].Bytes < len(head) {
			t.Errorf("fetched %v", got)
		}
		const ranged = `fetch("folder/talk.vtt", {headers: {Range: "bytes=0-2"}}).then(async r => [r.headers.get("content-type"), await r.text()])`
		if got := page.String(ranged); got != "text/vtt; charset=utf-8,WEB" {
			t.Errorf("a range of captions is %q", got)
		}
		page.Accessible()
		page.Clean()
	})

	t.Run("a reader's settings", func(t *testing.T) {
		page.In(t).Resize(390, 800)
		page.Dark(true)
		page.Scripts(false)
		defer page.Scripts(true)
		page.Go("#again")
		got := page.Text("#out") + page.String(`[innerWidth, matchMedia("(prefers-color-scheme: dark)").matches]`)
		if got != "none390,true" {
			t.Errorf("got %q", got)
		}
	})

	t.Run("a faulty page", func(t *testing.T) {
		w := &witness{TB: t}
		page.In(w).Go("bad.html")
		page.Accessible()
		page.Clean("gone.png")
		for _, want := range []string{"image-alt", "404: ", "blocked: " + other, "console: oh 1", "exception: Uncaught Error: dear"} {
			if !w.heard(want) {
				t.Errorf("no complaint of %q in %q", want, w.complaints)
			}
		}
		if w.heard("/archive/gone.png") || len(page.Faults()) > 0 {
			t.Errorf("an excused fault is kept: %q", w.complaints)
		}
		if reached.Load() {
			t.Error("the browser reached another host")
		}
	})
}
