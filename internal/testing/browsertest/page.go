package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// A Page is a browser's tab. A step that cannot be taken ends the test.
type Page struct {
	tb   testing.TB
	tab  context.Context
	base string // ends in a slash
	log  eventLog
}

// In returns the page for use in a subtest, whose failures are then its own.
// The page is the caller's again when the subtest ends.
func (p *Page) In(tb testing.TB) *Page {
	outer := p.tb
	p.tb = tb
	tb.Cleanup(func() { p.tb = outer })
	return p
}

func try[T any](p *Page, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(p.tab, stepTimeout)
	defer cancel()
	return chromedp.Run(ctx, action)
}

func must[T any](p *Page, step string, action chromedp.Action[T]) T {
	p.tb.Helper()
	value, err := try(p, action)
	if err != nil {
		p.fail("%s: %v", step, err)
	}
	return value
}

func (p *Page) fail(format string, args ...any) {
	p.tb.Helper()
	p.tb.Fatalf("%s\nfaults so far: %q", fmt.Sprintf(format, args...), p.Faults())
}

func command[P, R any](c cdp.Command[P, R], params P) chromedp.Action[R] {
	return func(ctx context.Context, t *chromedp.Target) (R, error) { return cdp.Call(ctx, t, c, params) }
}

// Do runs actions for which Page has no method, such as a drag or a tap.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) {
	p.tb.Helper()
	must(p, "acting on the page", chromedp.Steps(actions...))
}

// Go loads a path of the site, or a whole URL, and waits for its load event.
// The page loads anew even if only the fragment differs.
func (p *Page) Go(path string) {
	p.tb.Helper()
	if !strings.HasPrefix(path, "http://") {
		path = p.base + path
	}
	if strings.Contains(path, "#") {
		must(p, "leaving the page", chromedp.Navigate("about:blank"))
	}
	must(p, "loading "+path, chromedp.Navigate(path))
}

func evaluate(script string) chromedp.Action[[]byte] {
	return chromedp.Evaluate[[]byte](script, chromedp.EvalAwaitPromise)
}

// Eval runs a script, awaits its value if that is a promise, and decodes it as
// JSON into result, which may be nil. It works with scripts off too.
func (p *Page) Eval(script string, result any) {
	p.tb.Helper()
	if result == nil {
		must(p, "running "+abridge(script), chromedp.Evaluate[chromedp.Void](script, chromedp.EvalAwaitPromise))
		return
	}
	value := must(p, "running "+abridge(script), evaluate(script))
	if err := json.Unmarshal(value, result); err != nil {
		p.fail("%s gives %q: %v", abridge(script), value, err)
	}
}

// String returns the value of an expression as JavaScript would write it.
func (p *Page) String(expression string) string {
	p.tb.Helper()
	var text string
	p.Eval("(async () => String(await ("+expression+")))()", &text)
	return text
}

// Text waits for an element and returns the text that it shows.
func (p *Page) Text(selector string) string {
	p.tb.Helper()
	p.WaitFor(element(selector))
	return strings.TrimSpace(p.String(element(selector) + ".innerText"))
}

// WaitFor waits until an expression is truthy. One that throws is tried again,
// so it may name an element or a page that is yet to come.
func (p *Page) WaitFor(expression string) {
	p.tb.Helper()
	p.await(expression, "(async () => Boolean(await ("+expression+")))()")
}

// await returns the first value of a script that is not false.
func (p *Page) await(what, script string) []byte {
	p.tb.Helper()
	for deadline := time.Now().Add(stepTimeout); ; time.Sleep(40 * time.Millisecond) {
		value, err := try(p, evaluate(script))
		if err == nil && string(value) != "false" {
			return value
		}
		if time.Now().After(deadline) || p.tab.Err() != nil {
			seen, _ := try(p, evaluate(`[location.href, document.body.innerText.slice(0, 600)]`)) // only to explain
			p.fail("waited in vain for %s\nlast error: %v\nthe page: %s", what, err, seen)
		}
	}
}

// Click waits until the page has loaded, and so has scrolled to its fragment, and until
// an element is shown, enabled and not covered. Then it clicks its middle with the mouse.
func (p *Page) Click(selector string) {
	p.tb.Helper()
	var at struct{ X, Y float64 }
	// Scrolling is a last resort, since a map undoes it a moment later.
	value := p.await("a chance to click "+selector, `(target => {
		if (document.readyState !== "complete") return false;
		const box = target.getClientRects()[0], x = box.x + box.width / 2, y = box.y + box.height / 2;
		if (target.contains(document.elementFromPoint(x, y))) return !target.disabled && {x, y};
		target.scrollIntoView({block: "center", inline: "center", behavior: "instant"});
		return false;
	})(`+element(selector)+`)`)
	if err := json.Unmarshal(value, &at); err != nil {
		p.fail("finding %s: %v", selector, err)
	}
	must(p, "clicking "+selector, chromedp.MouseClickXY(at.X, at.Y))
}

// Type clicks an element and types into it.
func (p *Page) Type(selector, text string) {
	p.tb.Helper()
	p.Click(selector)
	p.Press(text)
}

// Press presses keys in turn, wherever the focus is. Package chromedp/kb names
// the likes of kb.Enter and kb.ArrowRight.
func (p *Page) Press(keys string) {
	p.tb.Helper()
	must(p, "pressing keys", chromedp.KeyEvent(keys))
}

// Resize sets the viewport, in CSS pixels.
func (p *Page) Resize(width, height int) {
	p.tb.Helper()
	must(p, "resizing", chromedp.EmulateViewport(int64(width), int64(height)))
}

// Dark sets whether the reader prefers a dark colour scheme.
func (p *Page) Dark(on bool) {
	p.tb.Helper()
	scheme := &emulation.MediaFeature{Name: "prefers-color-scheme", Value: "light"}
	if on {
		scheme.Value = "dark"
	}
	must(p, "setting the colour scheme", command(emulation.SetEmulatedMedia,
		emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{scheme}}))
}

// Scripts sets whether the pages loaded from now on may run scripts.
func (p *Page) Scripts(on bool) {
	p.tb.Helper()
	must(p, "switching scripts", command(emulation.SetScriptExecutionDisabled,
		emulation.SetScriptExecutionDisabledParams{Value: !on}))
}

// element returns an expression for the first element that a selector matches.
func element(selector string) string {
	quoted, _ := json.Marshal(selector) // a string always encodes
	return "document.querySelector(" + string(quoted) + ")"
}

func abridge(script string) string { return fmt.Sprintf("%.200s", script) }
