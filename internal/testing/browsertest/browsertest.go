// Package browsertest opens sites in a real Chromium that can reach nothing but
// 127.0.0.1, and keeps what goes wrong there.
//
//	site := browsertest.Build(t, testenv.Root(t, "content"))
//	page := browsertest.Open(t, site.BaseURL)
//	page.Go("works/survey-1911/")
//	page.Click("button.next")
//	page.WaitFor(`location.hash !== ""`)
//	page.Accessible()
//	page.Clean()
//
// A browser takes a second or two to start, so a test does well to keep one
// page for many steps.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	// loopback is the one host that the browser can reach, on any port.
	loopback = "127.0.0.1"
	// stepTimeout bounds each step. Only a failing test waits it out.
	stepTimeout = 60 * time.Second
)

// program returns the path of the browser. The headless shell is Chromium without
// its own interface, and takes about half the CPU time.
func program(tb testing.TB) string {
	tb.Helper()
	if path, err := exec.LookPath("chromium-headless-shell"); err == nil {
		return path
	}
	return testenv.Tool(tb, "chromium")
}

// Open starts a browser with a fresh profile, for as long as the test lasts,
// and returns its page, blank and 1440 by 900 pixels. The page's paths are
// taken from base, a URL on 127.0.0.1.
func Open(tb testing.TB, base string) *Page {
	tb.Helper()
	options := slices.Concat(chromedp.DefaultExecAllocatorOptions[:], []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(program(tb)),
		chromedp.DisableGPU,
		// WebGL in software is slow, and without it Mirador draws on a plain canvas.
		chromedp.Flag("disable-software-rasterizer", !testenv.Long()),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Getuid() == 0),
		chromedp.Flag("autoplay-policy", "no-user-gesture-required"),
		chromedp.Flag("mute-audio", true),
		// The rule holds for the whole browser, new windows and workers too, and
		// for numeric addresses as well as names. A proxy would get round it.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE "+loopback),
		chromedp.Flag("no-proxy-server", true),
	})
	p := &Page{tb: tb, base: strings.TrimSuffix(base, "/") + "/"}

	// The test's own context ends before its clean-ups, which may still use the page.
	browser, stop := chromedp.NewExecAllocator(context.WithoutCancel(tb.Context()), options...)
	tb.Cleanup(stop)
	tab, closeTab := chromedp.NewContext(browser, chromedp.WithListener(p.log.note), chromedp.WithErrorf(func(string, ...any) {}))
	tb.Cleanup(closeTab)
	p.tab = tab

	// A deadline on the first action would be the browser's for life.
	watchdog := time.AfterFunc(stepTimeout, closeTab)
	defer watchdog.Stop()
	if err := chromedp.Do(tab); err != nil {
		tb.Fatalf("starting Chromium: %v", err)
	}
	p.Resize(1440, 900)
	p.Dark(false)
	return p
}
