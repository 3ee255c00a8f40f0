package hostiletest

import (
	"net/url"
	"testing"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

// escapes lists the signs that text has got out, and is empty if there is none.
const escapes = `[window.pwn === 1 ? "a script ran" : "",
	...[...document.querySelectorAll('pwn, [pwn], [onerror], img[src="x"], [href^="javascript:" i], [src^="javascript:" i]')].map(e => e.outerHTML.slice(0, 200))].join("")`

// shows is true once an element has the markup as its text.
func shows(selector string) string {
	return `[...document.querySelectorAll(` + quoted(selector) + `)].some(e => e.textContent.includes("<img src=x onerror"))`
}

// checkBrowser uses a plain file server, so no header protects the pages.
func checkBrowser(t *testing.T, site *sitetest.Site) {
	slug := func(word string) string { return catalog.Slug(id(word)) }
	work := func(word string) string { return "works/" + slug(word) + "/" }
	viewer := func(word string) string { return "viewer/?manifest=../" + address.Manifest(slug(word)) }
	query := url.QueryEscape(markup)
	page := browsertest.Open(t, site.BaseURL)
	for _, visit := range []struct{ name, path, click, where string }{
		{"home", "", "", "h1"},
		{"collection", "collections/" + slug("shelf") + "/", "", ".card"},
		{"picture", work("picture") + "#q=" + query + "&part=" + query, "", "h1"},
		{"book", work("book") + "#q=marker&page=" + slug("verso"), "", "main"},
		{"compound", work("set") + "#q=marker&part=" + slug("sound"), "", "main"},
		{"link", work("link"), "", "h1"},
		{"results", address.Search + "?q=marker", "", "#results .card"},
		{"query", address.Search + "?q=" + query + "&subject=" + query, "", "#chosen"},
		{"map", address.Map, ".marker", ".leaflet-popup"},
		{"timeline", address.Timeline, "", "main"},
		{"dictionary", address.Dictionaries + "terms/", "", "main"},
		{"XML dictionary", address.Dictionaries + "paras/", "", "main"},
		{"docs", address.Docs, "", "figure"},
		{"Mirador", viewer("book"), `[aria-label="Toggle sidebar"], [aria-label="Show sidebar"]`, "#mirador dd"},
		{"Mirador's captions", viewer("set"), "", "#mirador"},
	} {
		t.Run(visit.name, func(t *testing.T) {
			page := page.In(t)
			page.Go(visit.path)
			if visit.click != "" {
				page.Click(visit.click)
			}
			page.WaitFor(shows(visit.where))
			if got := page.String(escapes); got != "" {
				t.Error(got)
			}
			page.Clean("/tiles/")
		})
	}
	for _, file := range scripted(t, site) {
		page.Go(file)
		if got := page.String(`document.contentType + " " + window.pwn`); got != "text/plain undefined" {
			t.Errorf("%s opens as %s", file, got)
		}
	}
}
