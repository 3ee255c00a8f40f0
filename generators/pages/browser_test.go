package pages_test

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme/library"
)

const (
	survey = "works/survey-1911/"

	// Expressions for the browser.
	drawn  = `document.querySelector(".drawn")`
	player = `document.querySelector(".part.current :is(video, audio)")`
	leaves = `[...document.querySelectorAll(":is(.work, .part.current) > .stage .leaf.current")].map((leaf) => leaf.dataset.page).join()`
)

// A visit is one subtest's use of a page. It must leave no fault behind.
type visit struct {
	name string
	do   func(*testing.T, *browsertest.Page)
}

func run(t *testing.T, base string, visits ...visit) {
	if !library.Embedded() {
		t.Skip("the browser libraries have not been fetched")
	}
	page := browsertest.Open(t, base)
	for _, v := range visits {
		t.Run(v.name, func(t *testing.T) {
			page := page.In(t)
			page.Resize(1440, 900)
			page.Scripts(true)
			v.do(t, page)
			page.Clean()
		})
	}
}

func waitUntil(page *browsertest.Page, expression, want string) {
	page.WaitFor(fmt.Sprintf("%s === %q", expression, want))
}

func TestSampleInBrowser(t *testing.T) {
	site := browsertest.Build(t, testenv.Root(t, "content"))
	run(t, site.BaseURL,
		visit{"zooms", zooms}, visit{"plays", plays}, visit{"turns pages", turnsPages},
		visit{"opens at a place", opensAtPlace}, visit{"without scripts", withoutScripts},
		visit{"accessible", func(_ *testing.T, page *browsertest.Page) {
			accessible(page, survey+"#page=pilot-guide-4", "", "404.html", "collections/", "collections/river/",
				"works/ferry-timetable/", "works/lock-keeper/", survey+"#part=ferry-film&t=13&q=lantern")
		}},
	)
}

func zooms(_ *testing.T, page *browsertest.Page) {
	page.Go(survey)
	page.WaitFor(drawn)
	for range 3 {
		page.Click(".current .icon-in")
	}
	page.WaitFor(`performance.getEntriesByType("resource").some(({ name }) => /\/\d+,\d+,512,512\/512,512\//.test(name))`)
	page.WaitFor(`document.querySelector(".zoom.close")`)
	page.Press("0")
	page.WaitFor(`!document.querySelector(".zoom.close")`)
	page.Click(".current .icon-full")
	page.WaitFor(`document.fullscreenElement?.matches(".stage")`)
	page.Press("f")
	page.WaitFor(`!document.fullscreenElement`)
}

func plays(t *testing.T, page *browsertest.Page) {
	page.Fetched()
	page.Go(survey + "#part=ferry-film")
	page.Click(".current .cues:not([hidden]) li:nth-child(4) span")
	page.WaitFor(player + `.currentTime > 12.8 && !` + player + `.paused`)
	page.Eval(player+`.pause(); `+player+`.currentTime = 13`, nil)
	page.WaitFor(`[...` + player + `.textTracks].find((track) => track.mode === "showing").activeCues[0].text.includes("lantern")`)
	page.WaitFor(`document.querySelector(".cues [aria-current]").textContent.includes("lantern")`)
	waitUntil(page, "location.hash", "#part=ferry-film&t=12.741")
	page.Eval(`document.querySelector(".current select").focus()`, nil)
	page.Press(kb.ArrowDown)
	waitUntil(page, `[...`+player+`.textTracks].find((track) => track.mode === "showing").language`, "es")
	waitUntil(page, `document.querySelector(".cues [aria-current]").parentElement.lang`, "es")

	page.Eval(player+`.play()`, nil)
	page.Click(`.strip a[href="#part=lock-keeper"]`)
	page.WaitFor(`document.querySelector("video").paused`)
	page.Click(".current .cues:not([hidden]) li:nth-child(2) a")
	page.WaitFor(`!` + player + `.paused && document.querySelector(".caption").textContent`)
	if about := page.Text(".part.current .about"); !strings.Contains(about, "ShareAlike") || !strings.Contains(about, "MP3") {
		t.Errorf("the part's own rights and downloads are not in %q", about)
	}
	if slices.ContainsFunc(page.Fetched(), func(f browsertest.Fetch) bool { return strings.Contains(f.URL, "openseadragon") }) {
		t.Error("OpenSeadragon was fetched with no picture to show")
	}
	page.Eval("history.back()", nil)
	waitUntil(page, `document.querySelector(".part.current").dataset.part`, "ferry-film")
}

func turnsPages(_ *testing.T, page *browsertest.Page) {
	page.Go(survey)
	page.Eval(`document.querySelector(".strip a").focus()`, nil)
	page.Press(kb.End)
	waitUntil(page, leaves, "pilot-guide-1")
	page.Click(".current .icon-next")
	waitUntil(page, leaves, "pilot-guide-2,pilot-guide-3")
	page.Press(kb.ArrowRight)
	waitUntil(page, "location.hash", "#part=pilot-guide&page=pilot-guide-4")
	page.WaitFor(drawn + ` && document.querySelector(".current .reading").innerText.includes("kingfisher")`)
	page.Resize(390, 844)
	waitUntil(page, leaves, "pilot-guide-4")
	page.Click(".current .contents summary")
	page.Click(`.current .contents a[href$="pilot-guide-2"]`)
	waitUntil(page, leaves, "pilot-guide-2")
	page.WaitFor(drawn)
	swipeLeft(page)
	waitUntil(page, leaves, "pilot-guide-3")
}

// swipeLeft draws a finger across the picture.
func swipeLeft(page *browsertest.Page) {
	var y float64
	page.Eval(`(() => {
		const zoom = document.querySelector(".zoom");
		zoom.scrollIntoView({ block: "center" });
		return zoom.getBoundingClientRect().y + 100;
	})()`, &y)
	for i, x := range []float64{330, 280, 200, 120, 60, 0} {
		touch := input.DispatchTouchEventParams{Type: "touchMove", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}}
		if i == 0 {
			touch.Type = "touchStart"
		} else if x == 0 {
			touch.Type, touch.TouchPoints = "touchEnd", []*input.TouchPoint{}
		}
		page.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
			_, err := chromedp.Call(ctx, input.DispatchTouchEvent, touch)
			return err
		}))
	}
}

func opensAtPlace(_ *testing.T, page *browsertest.Page) {
	page.Go(survey + "#part=ferry-film&t=12.741&q=LANT")
	page.WaitFor(player + `.readyState > 0 && Math.abs(` + player + `.currentTime - 12.741) < 0.1`)
	waitUntil(page, `document.querySelector(".cues [aria-current] mark").textContent`, "lantern")
	page.Eval(`location.hash = "page=pilot-guide-4&q=kingfisher"`, nil)
	waitUntil(page, leaves, "pilot-guide-4,pilot-guide-5")
	page.WaitFor(`document.querySelector(".reading mark") && document.querySelectorAll(".found").length === 1`)
	page.Go("works/pilot-guide/#q=kingfisher")
	waitUntil(page, leaves, "pilot-guide-4,pilot-guide-5")
	page.Go(survey + `#part=no"such&page=%5D&t=soon&q=(`)
	waitUntil(page, `document.querySelector(".part.current").dataset.part`, "wend-map")

	page.Resize(390, 844)
	page.Go(survey + "#part=pilot-guide")
	page.WaitFor(`document.querySelector(".strip [aria-current]").getBoundingClientRect().right <= innerWidth`)
}

func withoutScripts(t *testing.T, page *browsertest.Page) {
	page.Scripts(false)
	page.Go(survey)
	for selector, want := range map[string]string{
		".part": "4", ".kind-image.leaf img": "8", "video[controls], audio[controls]": "2", ".cues": "4", ".text": "7", `a[download$=".mp4"]`: "1",
	} {
		if got := page.String(fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility()).length`, selector)); got != want {
			t.Errorf("%s of %s are visible, want %s", got, selector, want)
		}
	}
}

// accessible checks each page wide and light, and narrow and dark. A short run
// checks only the first two.
func accessible(page *browsertest.Page, paths ...string) {
	for _, path := range testenv.Sample(2, paths...) {
		page.Resize(1440, 900)
		page.Dark(false)
		page.Go(path)
		page.Accessible()
		page.Resize(390, 844)
		page.Dark(true)
		page.WaitFor(`document.documentElement.scrollWidth <= innerWidth`)
		page.Accessible()
	}
}

const chapters = `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Talk</title></titleInfo>
<extension><pbcoreDescriptionDocument>
<pbcorePart partType="topics" startTime="0"><pbcoreTitle>Childhood</pbcoreTitle></pbcorePart>
<pbcorePart partType="topics" startTime="12"><pbcoreTitle>The flood</pbcoreTitle></pbcorePart>
<pbcorePart partType="places" startTime="5"><pbcoreTitle>The lock</pbcoreTitle></pbcorePart>
</pbcoreDescriptionDocument></extension></mods>`

func TestOddContentInBrowser(t *testing.T) {
	content := oddContent()
	content["tome.csv"] = "id,parent,kind,file\ntome,,book,\n"
	for i := range 500 {
		content["tome.csv"] += fmt.Sprintf("tome-%d,tome,page,https://example.com/%[1]d.jpg\n", i+1)
	}
	content["diwan.csv"] = "id,kind,title,file\ndiwan,book,ديوان,diwan\n"
	for i := range 3 {
		content[fmt.Sprintf("diwan/%d.png", i+1)] = sitetest.PNG(20, 30, 90+i)
	}
	sound, err := os.ReadFile(testenv.Root(t, "content/media/lock-keeper.mp3"))
	if err != nil {
		t.Fatal(err)
	}
	content["talk/PROXY_MP3.mp3"], content["talk/MODS.xml"] = string(sound), chapters
	run(t, browsertest.From(t, content).BaseURL,
		visit{"chapters", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/talk/")
			page.Click(`.contents a[href="#t=12"]`)
			page.WaitFor(`document.querySelector("audio").currentTime > 12`)
			waitUntil(page, `document.querySelector(".contents [aria-current] span").textContent`, "The flood")
			page.Accessible()
		}},
		visit{"text stays text", func(t *testing.T, page *browsertest.Page) {
			page.Go("works/hostile/#q=onerror+%3Cimg")
			page.WaitFor(drawn + ` && document.querySelector(".text mark")`)
			for _, selector := range []string{"h1", ".summary", ".text"} {
				if got := page.Text(selector); strings.TrimSpace(got) != hostile {
					t.Errorf("%s reads %q", selector, got)
				}
			}
			page.WaitFor(`!document.querySelector('[onerror], [href^="javascript"]')`)
		}},
		visit{"accents are folded", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/letter/#page=letter-1&q=zoe")
			waitUntil(page, `document.querySelector("mark").textContent`, "Zoë")
		}},
		visit{"loose leaves come singly", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/loose/#page=loose-2")
			waitUntil(page, leaves, "loose-2")
			page.WaitFor(drawn)
		}},
		visit{"a book runs the way that its title does", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/diwan/")
			page.Eval(`document.querySelector(".screen").focus()`, nil)
			page.Press(kb.ArrowLeft)
			page.WaitFor(`(([second, third]) => second.offsetLeft > third.offsetLeft)(document.querySelectorAll(".leaf.current"))`)
		}},
		visit{"a long book fetches only the pages in view", func(t *testing.T, page *browsertest.Page) {
			page.Go("works/tome/#page=tome-400")
			page.WaitFor(`document.querySelector(".leaf.current .absent")`)
			page.Clean("/400.jpg", "/401.jpg", "/1.jpg")
			if got := page.String(leaves); got != "tome-400,tome-401" {
				t.Errorf("%s are in view", got)
			}
		}},
		visit{"accessible", func(_ *testing.T, page *browsertest.Page) {
			accessible(page, "collections/odds/", "works/bare/", "works/letter/", "works/tube/", "works/both/", "works/film/", "works/gone/")
			page.Clean("example.com")
		}},
	)
}
