package viewer_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestOnlyASiteWithWorksHasAViewer(t *testing.T) {
	if sitetest.From(t, map[string]string{"docs/index.md": "# Soon"}).Has("viewer") {
		t.Error("a site with no works has a viewer")
	}
	if !sitetest.From(t, map[string]string{"a.csv": "id,title\na,A\n"}).Has("viewer/index.html") {
		t.Error("a site with a work has no viewer")
	}
}

const (
	next = `[aria-label="Next item"]`
	osd  = `Mirador.OSDReferences.get("work").current`
	// drawn is true once so many pictures are in the viewer, whole and sharp.
	drawn = `(v => v.world.getItemCount() === %d && v.world.getItemAt(0).getFullyLoaded() &&
		v.world.getHomeBounds().width <= v.viewport.getBounds(true).width + 1 &&
		v.world.getHomeBounds().height <= v.viewport.getBounds(true).height + 1 &&
		v.world.getHomeBounds().getCenter().distanceTo(v.viewport.getCenter(true)) < 1)(` + osd + `)`
)

func viewerOf(slug string) string { return "viewer/?manifest=../works/" + slug + "/manifest.json" }

func showing(page *browsertest.Page, label string) {
	page.WaitFor(fmt.Sprintf(`document.querySelector(".mirador-osd-info").innerText.includes(%q)`, label))
}

// choose clicks the thumbnail of a canvas, counting from 0.
func choose(page *browsertest.Page, canvas int) {
	page.Click(fmt.Sprintf(`[data-canvas-index="%d"]`, canvas))
}

// play waits until the player of a kind is some way into a file.
func play(page *browsertest.Page, kind, file string) {
	player := fmt.Sprintf(`document.querySelector(%q)`, kind)
	page.WaitFor(fmt.Sprintf(`%s.currentSrc.endsWith(%q)`, player, file))
	page.Eval(player+`.loop = true; `+player+`.play()`, nil)
	page.WaitFor(player + `.currentTime > 0.1`)
}

func TestSample(t *testing.T) {
	if !testenv.Long() {
		t.Skip("taking two viewers through the whole sample is a long run")
	}
	site := browsertest.Build(t, testenv.Root(t, "content"))
	page := browsertest.Open(t, site.BaseURL)

	t.Run("a mixed compound", func(t *testing.T) {
		page.In(t).Go("works/survey-1911/")
		page.Click(`a[href*="viewer/?manifest="]`)
		page.WaitFor(fmt.Sprintf(drawn, 1))
		page.Accessible()
		page.Eval("window.before = "+osd+".viewport.getZoom()", nil)
		page.Click(`[aria-label="Zoom in"]`)
		page.WaitFor(osd + ".viewport.getZoom(true) > before * 1.9")
		page.WaitFor(`performance.getEntriesByType("resource").some(r => r.name.includes(",512,512/512,512/"))`)

		page.Click(next)
		play(page, "video", "ferry-film.mp4")
		page.WaitFor(`[...document.querySelector("video").textTracks].filter(t => t.mode === "showing" && t.activeCues.length).map(t => t.language).join() === "en"`)

		choose(page, 2)
		play(page, "audio", "lock-keeper.mp3")
		page.WaitFor(`(p => p.lang === "en" && p.innerText)(document.querySelector(".spoken"))`)
		page.Eval(`(s => { s.selectedIndex = 1; s.dispatchEvent(new Event("change")) })(document.querySelector("#mirador select"))`, nil)
		page.WaitFor(`(p => p.lang === "fr" && p.innerText)(document.querySelector(".spoken"))`)

		choose(page, 3)
		showing(page, "Cover")
		page.Click(next)
		showing(page, "Page 1")
		page.WaitFor(fmt.Sprintf(drawn, 1))

		page.Click("#back")
		page.WaitFor(`location.pathname.endsWith("/archive/works/survey-1911/")`)
		page.Clean()
	})

	t.Run("a spread fits after a page turn", func(t *testing.T) {
		page.In(t).Dark(true)
		defer page.Dark(false)
		page.Go("viewer/?manifest=" + site.BaseURL + "/works/pilot-guide/manifest.json")
		page.WaitFor(fmt.Sprintf(drawn, 1))
		page.Click(`[aria-label="Zoom in"]`)
		page.Click(next)
		page.WaitFor(fmt.Sprintf(drawn, 2))
		page.Clean()
	})

	t.Run("empty canvases", func(t *testing.T) {
		page.In(t).Go(viewerOf("gauge-books"))
		showing(page, "1921 to 1930")
		page.Click(next)
		showing(page, "1931 to 1940")
		page.Clean()
	})

	t.Run("a PDF", func(t *testing.T) {
		page.In(t).Go(viewerOf("ferry-timetable"))
		page.WaitFor(fmt.Sprintf(drawn, 1))
		page.Clean()
	})

	t.Run("Clover", func(t *testing.T) {
		testenv.Write(t, filepath.Join(site.Dir, "clover.js"), browsertest.Module(t, "@samvera/clover-iiif/dist/web-components/index.umd.js"))
		for slug, want := range map[string]string{"survey-1911": "The Wend Survey of 1911", "pilot-guide": "Guide to the River Wend"} {
			testenv.Write(t, filepath.Join(site.Dir, slug+".html"), `<!doctype html><meta charset="utf-8"><script src="clover.js"></script>
				<clover-viewer id="`+site.BaseURL+`/works/`+slug+`/manifest.json"></clover-viewer>`)
			page.In(t).Go(slug + ".html")
			page.WaitFor(fmt.Sprintf(`document.body.innerText.includes(%q)`, want))
			page.WaitFor(`document.querySelector(".openseadragon-canvas canvas")`)
			page.WaitFor(`performance.getEntriesByType("resource").some(r => /\/\d+,\d+,\d+,\d+\/.*default\.jpg$/.test(r.name))`)
			page.Clean()
		}
	})
}

func TestViewer(t *testing.T) {
	const captions = "WEBVTT\n\n00:00.000 --> 00:30.000\n%s\n"
	sound := sitetest.Files(t, testenv.Root(t, "fixtures/av"))
	files := map[string]string{
		"a.csv": "id,parent,title,file,captions\nboth,,<Both>,,\none,both,One,one.wav,one.vtt\ntwo,both,Two,two.flac,two.vtt\n" +
			"view,,View,view.png,\n",
		"one.wav": sound["plain.wav"], "one.vtt": fmt.Sprintf(captions, "first words"),
		"two.flac": sound["plain.flac"], "two.vtt": fmt.Sprintf(captions, "second words"),
		"view.png": sitetest.PNG(40, 30, 1),
	}
	site := browsertest.From(t, files)
	page := browsertest.Open(t, site.BaseURL)

	t.Run("one recording after another", func(t *testing.T) {
		page.In(t).Go(viewerOf("both"))
		page.WaitFor(`document.querySelector("#name").innerText === "<Both>"`)
		play(page, "audio", "one.wav")
		page.WaitFor(`document.querySelector(".spoken").innerText === "first words"`)
		choose(page, 1)
		play(page, "audio", "two.flac")
		page.WaitFor(`[...document.querySelectorAll(".spoken")].map(p => p.innerText).join() === "second words"`)
		page.Clean()
	})

	t.Run("a copy of the site at another address", func(t *testing.T) {
		page.In(t).Go(browsertest.ServeFolder(t, site.Dir) + "/viewer/?manifest=" + site.BaseURL + "/works/view/manifest.json")
		page.WaitFor(fmt.Sprintf(drawn, 1))
		if got := page.String(`performance.getEntriesByType("resource").filter(r => r.name.startsWith("http") && !r.name.startsWith(location.origin)).map(r => r.name)`); got != "" {
			t.Errorf("the copy asks the original for %s", got)
		}
		page.Clean()
	})

	t.Run("what is not the site's", func(t *testing.T) {
		other := browsertest.ServeFolder(t, site.Dir) + "/works/view/manifest.json"
		for _, manifest := range []string{"", other, "../collection.json", "../works/view/files/manifest.json", "data:application/json,{}"} {
			page.In(t).Fetched()
			page.Go("viewer/?manifest=" + manifest)
			page.WaitFor(`document.querySelector("#reason").innerText.includes("opens the works of this site")`)
			for _, fetch := range page.Fetched() {
				if !strings.Contains(fetch.URL, "?") && strings.HasSuffix(fetch.URL, ".json") {
					t.Errorf("asked for %q, the viewer fetches %s", manifest, fetch.URL)
				}
			}
		}
		page.Accessible()
		page.Clean()
	})

	t.Run("a work that is gone", func(t *testing.T) {
		page.In(t).Go(viewerOf("gone"))
		page.WaitFor(`document.querySelector("#reason").innerText.includes("could not be loaded")`)
		page.Clean("works/gone/manifest.json")
	})

	t.Run("scripts off", func(t *testing.T) {
		page.In(t).Scripts(false)
		defer page.Scripts(true)
		page.Go(viewerOf("view"))
		if got := page.Text("main"); !strings.Contains(got, "Mirador needs scripts") {
			t.Errorf("the page says %q", got)
		}
	})
}
