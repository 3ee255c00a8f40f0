package serve_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/serve"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestContentSearch(t *testing.T) {
	const works = "http://localhost:1/archive/works/"
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,parent,kind,file,ocr,transcript,visibility\nc,,compound,,,,\nb,c,book,,,,\n" +
			"p1,b,page,a.png,p1.hocr,,\np2,b,page,a.png,p2.txt,,\np3,b,page,a.png,,A typed heron,\n" +
			"p4,b,page,,,A secret heron,private\nplain,,image,a.png,,,\n",
		"a.png": sitetest.PNG(60, 80, 1), "p2.txt": strings.Repeat("reed\n", 150) + "heron",
		"p1.hocr": `<html><body><div class="ocr_page" title="bbox 0 0 60 80">
			<span class="ocr_line" title="bbox 1 2 31 12">The Hérons, wading</span>
			<span class="ocr_line" title="bbox 1 20 31 30">at dusk</span></div></body></html>`,
	})
	server := serve.New(site.Dir, false)
	get := func(url string, status int, answer any) {
		t.Helper()
		w := httptest.NewRecorder()
		server.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, url, nil))
		if w.Code != status || answer != nil && json.Unmarshal(w.Body.Bytes(), answer) != nil {
			t.Fatalf("%s gives %d %s", url, w.Code, w.Body)
		}
	}
	check := func(what string, got any, want string) {
		t.Helper()
		if got := strings.ReplaceAll(fmt.Sprint(got), works, ""); got != want {
			t.Errorf("%s gives %s, want %s", what, got, want)
		}
	}

	for slug, want := range map[string]string{
		"c":     "[map[id:c/search/2 type:SearchService2] map[@id:c/search/1 @type:SearchService1 profile:http://iiif.io/api/search/1/search]]",
		"plain": "[]",
	} {
		var manifest struct{ Service []map[string]string }
		get(works+slug+"/manifest.json", http.StatusOK, &manifest)
		check(slug, manifest.Service, want)
	}

	for query, want := range map[string]string{
		"q=HERON":                       "{[{b/canvas/p1#xywh=1,2,30,10} {b/canvas/p2} {b/canvas/p3}] {3} {} []}",
		"q=heron+dusk&user=x":           "{[{b/canvas/p1#xywh=1,2,30,10} {b/canvas/p1#xywh=1,20,30,10}] {2} {} [user]}",
		"q=secret":                      "{[] {0} {} []}",
		"q=%3F":                         "{[] {0} {} []}",
		"q=heron&motivation=commenting": "{[] {0} {} []}",
		"q=reed":                        "{[" + strings.Repeat("{b/canvas/p2} ", 99) + "{b/canvas/p2}] {150} {c/search/2?page=2&q=reed} []}",
		"q=reed&page=2":                 "{[" + strings.Repeat("{b/canvas/p2} ", 49) + "{b/canvas/p2}] {150} {} []}",
	} {
		var page struct {
			Items   []struct{ Target string }
			PartOf  struct{ Total int }
			Next    struct{ ID string }
			Ignored []string
		}
		get(works+"c/search/2?"+query, http.StatusOK, &page)
		check(query, page, want)
	}

	var list struct {
		Resources []struct{ On string }
		Hits      []struct {
			Annotations          []string
			Before, Match, After string
		}
	}
	get(works+"b/search/1?q=herons", http.StatusOK, &list)
	check("version 1", list, "{[{b/canvas/p1#xywh=1,2,30,10}] [{[b/lines/p1.json#1] The  Hérons , wading}]}")

	get(works+"b/search/2?q=reed&page=3", http.StatusNotFound, nil)
	get(works+"b/search/2?q=reed&page=x", http.StatusBadRequest, nil)
	get(works+"none/search/2?q=reed", http.StatusNotFound, nil)
}

func TestPreviewOfTheSample(t *testing.T) {
	if !testenv.Long() {
		t.Skip("building the sample and starting Mirador is a long run")
	}
	site := sitetest.Build(t, testenv.Root(t, "content"))
	page := browsertest.Open(t, browsertest.Serve(t, serve.New(site.Dir, true))+"/archive")

	t.Run("Mirador finds a word", func(t *testing.T) {
		page.In(t).Go("viewer/?manifest=../works/pilot-guide/manifest.json")
		page.Click(`[aria-label="Toggle sidebar"]`)
		page.Click(`[role="tab"][aria-label="Search"]`)
		page.Type(`input[id^="search-"]`, "kingfisher"+kb.Enter)
		page.WaitFor(`document.querySelector(".mirador-companion-windows, aside").innerText.includes("has nested")`)
		page.WaitFor(`document.querySelector(".mirador-osd-info").innerText.includes("Page 3")`)
	})

	t.Run("the view is copied as a step", func(t *testing.T) {
		copied := func(path, first, want string) {
			page.Go(path)
			page.Eval(`navigator.clipboard.writeText = async (text) => (window.copied = text)`, nil)
			page.WaitFor(first)
			page.Click(".current .step")
			page.WaitFor("/^```step\\n" + want + "\\n```\\n$/.test(copied)")
		}
		page.In(t)
		copied("works/survey-1911/#part=ferry-film&t=13", `document.querySelector("video").currentTime === 13`, `id: ferry-film\ntime: 13.0`)
		copied("works/survey-1911/#part=wend-map", `document.querySelector(".drawn") && !document.querySelector(".icon-in").click() && document.querySelector(".zoom")`,
			`id: wend-map\nregion: pct:([\d.]+,){3}[\d.]+`)
	})
}
