package places_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

const hostile = `<img src=x onerror=alert(1)>`

func TestPlaces(t *testing.T) {
	site := sitetest.From(t, map[string]string{"works.csv": `id,title,latitude,longitude,visibility
a,Weir,52.1,-2.5,
b,Route,10;52.100001,20;-2.5,
c,Nowhere,,,
d,Withheld,33,44,private
`})
	if got, want := site.Read(address.MapPlaces(0)), "[[52.1,-2.5,2],[10,20,1]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	var cards []struct{ Title string }
	site.JSON(address.MapWorks(0), &cards)
	if fmt.Sprint(cards) != "[{Weir} {Route} {Route}]" {
		t.Errorf("the cards are %v", cards)
	}
	if page := site.Read(address.Index(address.Map)); !strings.Contains(page, "2 works have") || !strings.Contains(page, "tile.openstreetmap.org") {
		t.Errorf("the page lacks its count or the default tiles:\n%s", page)
	}
}

func TestNoPlacesNoMap(t *testing.T) {
	if sitetest.From(t, map[string]string{"works.csv": "id,title\na,Weir\n"}).Has(address.Map) {
		t.Error("a site with no coordinates has a map")
	}
}

func TestMapPage(t *testing.T) {
	// The places lie on both sides of the antimeridian, and two of them close together.
	rows := "id,title,latitude,longitude,file\nalone," + hostile + ",-14,-172,a.png\nnear,Near,-18,178,\n"
	for i := range 25 {
		rows += fmt.Sprintf("w%d,Harbour %d,-18.01,178,\n", i, i)
	}
	tiles := browsertest.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, sitetest.PNG(8, 8, 1))
	}))
	site := browsertest.From(t, map[string]string{
		"works.csv": rows, "a.png": sitetest.PNG(60, 40, 1),
		"site.yaml": fmt.Sprintf("map: {tiles: '%s/{z}/{x}/{y}.png', attribution: '%s'}", tiles, hostile),
	})
	page := browsertest.Open(t, site.BaseURL)
	expect := func(expression, want string) {
		t.Helper()
		if got := page.String(expression); got != want {
			t.Errorf("%s: got %q, want %q", expression, got, want)
		}
	}
	page.Go(address.Map)
	page.WaitFor(`document.querySelector(".land") && document.querySelector(".leaflet-tile-loaded") && document.querySelector(".cluster")`)
	expect(`document.querySelector(".leaflet-control-attribution").textContent`, hostile)
	expect(`document.querySelector(".cluster .visually-hidden").textContent`, "Zoom in on 26 works")

	page.Click(".marker:not(.cluster)")
	page.WaitFor(`document.querySelector(".leaflet-popup img").naturalWidth > 0 && getComputedStyle(document.querySelector(".leaflet-popup")).opacity === "1"`)
	expect(`document.querySelector(".card-title").textContent`, hostile)
	expect(`document.activeElement.matches("a[target=_blank][href='../works/alone/']")`, "true")
	page.Accessible()
	page.Dark(true)
	page.Accessible()

	page.Press(kb.Escape)
	page.WaitFor(`!document.querySelector(".leaflet-popup") && document.activeElement.matches(".marker")`)
	page.Eval(`document.querySelector(".cluster").focus()`, nil)
	page.Press(kb.Enter)
	const harbour = `Array.from(document.querySelectorAll(".marker:not(.cluster)")).find((m) => m.textContent.includes("25 works"))`
	page.WaitFor(harbour + ` && !document.querySelector(".leaflet-zoom-anim")`)
	page.Eval(harbour+".focus()", nil)
	page.Press(kb.Enter)
	page.WaitFor(`document.querySelectorAll(".leaflet-popup .card").length === 20`)
	page.Eval(`document.querySelector(".leaflet-popup .button").focus()`, nil)
	page.Press(kb.Enter)
	page.WaitFor(`document.querySelectorAll(".leaflet-popup .card").length === 25 && document.activeElement.textContent.startsWith("Harbour 20")`)
	page.Clean()

	// With tiles turned off, nothing is asked of another host.
	plain := browsertest.From(t, map[string]string{"works.csv": "id,latitude,longitude\na,52,-2\nb,52,-2.001\n", "site.yaml": "map: {tiles: none, max_zoom: 6}"})
	page.Go(plain.BaseURL + "/" + address.Map)
	page.WaitFor(`document.querySelector(".land") && document.querySelector(".marker")`)

	// Places that no zoom can part are listed together.
	page.Click(".marker:not(.cluster)")
	page.WaitFor(`document.querySelectorAll(".leaflet-popup .card").length === 2`)

	// Near points join across the sides of a square, and on both sides of zero.
	expect(`import("../assets/map/clusters.js").then(({ cluster }) => JSON.stringify(
		cluster([[31, 31], [33, 33], [100, 31], [-1, 0], [1, 0], [70, 31]].map(([x, y]) => ({ x, y })), 1).map((c) => c.members)))`, "[[0,1],[2,5],[3,4]]")
	page.Clean()
}
