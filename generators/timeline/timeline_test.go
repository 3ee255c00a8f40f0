package timeline_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

// texts returns the first group of each match in a page.
func texts(page, pattern string) string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(page, -1) {
		found = append(found, strings.TrimSpace(match[1]))
	}
	return strings.Join(found, "|")
}

func TestOrder(t *testing.T) {
	page := sitetest.From(t, map[string]string{"works.csv": `id,parent,title,date
late,,Late,June 1911
early,,Early,1911-02-01
album,,Album,ca. 1905
same,album,Folded,1905
other,album,Part,1950s
undated,,Undated,n.d.
coin,,Coin,-0043
`}).Read(address.Index(address.Timeline))
	for pattern, want := range map[string]string{
		`class="card-title"[^>]*>([^<]*)`:  "Coin|Album|Early|Late|Part",
		`</span> <span dir="auto">([^<]*)`: "-0043|ca. 1905|1911-02-01|June 1911|1950s",
		`<h2>([^<]*)`:                      "51–42 BC|1900s|1910s|1950s",
		`<h3>([^<]*)`:                      "44 BC|1905|1911|1950",
		`--height:(\d+)%`:                  "50|50|100|50",
	} {
		if got := texts(page, pattern); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
}

func TestNoDatesNoTimeline(t *testing.T) {
	if sitetest.From(t, map[string]string{"works.csv": "id,date\na,n.d.\n"}).Has(address.Timeline) {
		t.Error("a site with no dates has a timeline")
	}
}

// crowded is a work in each of forty decades, and then 150 with long titles in one year.
func crowded() map[string]string {
	var rows strings.Builder
	rows.WriteString("id,title,date,file\n")
	for i := range 40 {
		fmt.Fprintf(&rows, "old%d,Deed,%d,a.png\n", i, 1500+10*i)
	}
	for i := range 150 {
		fmt.Fprintf(&rows, "%s%d,%s,1911,a.png\n", strings.Repeat("w", 70), i, strings.Repeat("&川", 200))
	}
	rows.WriteString("last,Last,1912,\n")
	return map[string]string{"works.csv": rows.String(), "a.png": sitetest.PNG(60, 40, 1)}
}

func TestCrowdedYearIsPaged(t *testing.T) {
	site, cards := sitetest.From(t, crowded()), 0
	for n := 1; site.Has(address.TimelinePage(n)); n++ {
		page := site.Read(address.Index(address.TimelinePage(n)))
		cards += strings.Count(page, `class="card `)
		if bars := strings.Count(page, "--height"); len(page) > 100_000 || bars != 21 || strings.Contains(page, "continued") != (n > 1) {
			t.Errorf("page %d has %d bytes and %d bars, under the years %s", n, len(page), bars, texts(page, `<h3>(.*)</h3>`))
		}
	}
	if cards != 191 {
		t.Errorf("the pages show %d works of 191", cards)
	}
}

func TestTimelinePage(t *testing.T) {
	page := browsertest.Open(t, browsertest.From(t, crowded()).BaseURL)
	page.Go(address.TimelinePage(4))
	page.Accessible()
	page.Dark(true)
	page.Resize(390, 844)
	page.Accessible()

	page.Scripts(false)
	page.Go(address.TimelinePage(2))
	page.Click(".decade .links a:last-child")
	page.WaitFor(`location.pathname.endsWith("/page/4/") && document.querySelector(":target h3").textContent === "1912"`)
	page.Click(".histogram li:nth-child(2) a")
	page.WaitFor(`location.pathname.endsWith("/timeline/") && document.querySelector(":target h3").textContent === "1520"`)
	if page.String("document.documentElement.scrollWidth > innerWidth") != "false" {
		t.Error("the page scrolls sideways")
	}
	page.Clean()
}
