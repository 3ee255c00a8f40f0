package serve_test

import (
	"context"
	"net"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/serve"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// preview watches and serves until it is stopped, and returns its address.
func preview(t *testing.T, o build.Options, addr string) (listening string, stop func()) {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	server, drafted := serve.New(o.Output, true), o.Draft
	o.Draft = func(draft *output.Draft) {
		server.AnnounceDraft(draft)
		if drafted != nil {
			drafted(draft)
		}
	}
	rebuilder := serve.NewRebuilder(o, false, func(err error) { t.Log(err) })
	rebuild := func() {
		if result, err := rebuilder.Build(ctx); err == nil {
			server.Announce(result, o.Input)
		}
	}
	rebuild()
	var group errgroup.Group
	group.Go(func() error { return server.Serve(ctx, listener) })
	group.Go(func() error {
		defer rebuilder.Close()
		for rebuilder.Wait(ctx) == nil {
			rebuild()
		}
		return nil
	})
	stop = func() {
		cancel()
		if err := group.Wait(); err != nil {
			t.Error(err)
		}
	}
	t.Cleanup(stop)
	return listener.Addr().String(), stop
}

func TestBrowserFollowsEdits(t *testing.T) {
	const (
		good, broken = "id\na\n", "id\n<img src=x>\n<img src=x>\n"
		overlay      = "#gen-findings[open]"
		heading      = `document.querySelector("h1").textContent`
	)
	o := build.Options{Input: testenv.Tree(t, map[string]string{"a.csv": broken}), Output: filepath.Join(t.TempDir(), "site"), BaseURL: sitetest.BaseURL}
	save := func(name, text string) { testenv.Write(t, filepath.Join(o.Input, name), text) }
	retitle := func(title string) {
		save("static/long.html", `<!doctype html><html lang="en"><title>Long</title><body><h1>`+title+`</h1><p id="place" style="height: 9000px"></p></body>`)
	}
	retitle("One")
	addr, stop := preview(t, o, "127.0.0.1:0")
	page := browsertest.Open(t, "http://"+addr+"/archive")

	page.Go("long.html#place")
	if got := page.Text(overlay); !strings.Contains(got, "a.csv:3: error") || !strings.Contains(got, "<img src=x>") {
		t.Errorf("before any good build, the findings are %q", got)
	}
	save("a.csv", good)
	page.WaitFor(heading + ` === "One"`)

	page.WaitFor(`document.readyState === "complete" && (scrollTo(0, 3000), scrollY === 3000)`)
	retitle("Two")
	page.WaitFor(heading + ` === "Two" && scrollY === 3000 && location.hash === "#place"`)

	save("a.csv", broken)
	page.Text(overlay)
	page.WaitFor(heading + ` === "Two"`)
	page.Accessible()
	save("a.csv", good)
	page.WaitFor(`!document.querySelector("#gen-findings")`)

	stop()
	retitle("Three")
	preview(t, o, addr)
	page.WaitFor(heading + ` === "Three" && scrollY === 3000`)

	// Frames share the browser's six connections just as windows do, and are all visible.
	page.Eval(`for (let i = 0; i < 9; i++) document.body.append(Object.assign(document.createElement("iframe"), {src: "long.html?" + i}))`, nil)
	const frames = `[...document.querySelectorAll("iframe")].map(frame => frame.contentDocument)`
	page.WaitFor(frames + `.filter(d => d.querySelector("h1") && d.readyState === "complete").length === 9`)
	save("a.csv", broken)
	page.WaitFor(frames + `.filter(d => d.querySelector("` + overlay + `")).length === 9`)
	page.WaitFor(`fetch("collection.json").then(response => response.ok)`)
	page.Clean("503:", "favicon.ico", "/_gen/events")
}

// The build is held after its draft, to see what a browser has by then.
func TestEditedPageComesFirst(t *testing.T) {
	const heading = `document.querySelector("h1").textContent.trim()`
	resume := make(chan struct{})
	o := build.Options{
		Input: testenv.Tree(t, map[string]string{"a.csv": "id,title\na,One\nb,Other\n"}), Output: filepath.Join(t.TempDir(), "site"),
		BaseURL: sitetest.BaseURL, Strict: true,
		Draft: func(*output.Draft) {
			select {
			case <-resume:
			case <-t.Context().Done():
			}
		},
	}
	addr, _ := preview(t, o, "127.0.0.1:0")
	page := browsertest.Open(t, "http://"+addr+"/archive")
	page.Go("works/a/")

	testenv.Write(t, filepath.Join(o.Input, "a.csv"), "id,title\na,Two\nb,Other\n")
	page.WaitFor(heading + ` === "Two" && document.readyState === "complete"`)
	if got := sitetest.Files(t, filepath.Join(o.Output, "works"))["a/index.html"]; strings.Contains(got, "Two") {
		t.Error("the folder changed before the build ended")
	}
	page.Eval(`document.body.append(Object.assign(document.createElement("iframe"), {src: "../../search/"}))`, nil)
	const listed = `document.querySelector("iframe").contentDocument.querySelector(".card-title")?.textContent`
	page.WaitFor(listed + ` === "One"`)
	resume <- struct{}{}
	page.WaitFor(listed + ` === "Two"`) // and the frame is still there, so the page was not reloaded again

	// A dead link is found only after the draft.
	testenv.Write(t, filepath.Join(o.Input, "docs/index.md"), "# Guide\n\n[Other](../works/b/)")
	page.WaitFor(`!document.querySelector("iframe") && document.readyState === "complete"`)
	testenv.Write(t, filepath.Join(o.Input, "a.csv"), "id,title\na,Three\n")
	page.WaitFor(heading + ` === "Three"`)
	resume <- struct{}{}
	page.WaitFor(heading + ` === "Two" && !!document.querySelector("#gen-findings[open]")`)
}
