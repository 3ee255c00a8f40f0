package search_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"github.com/chromedp/chromedp/kb"
	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/search"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var (
	works = flag.Int("works", 10_000, "size of the collection whose first search is weighed")
	pages = flag.Int("pages", 0, "how many pages of text its works hold")
)

// A finder is a browser on a search page.
type finder struct {
	*browsertest.Page
	t *testing.T
}

func (f finder) run(name string, test func(finder)) {
	f.t.Run(name, func(t *testing.T) {
		f := finder{f.In(t), t}
		test(f)
		f.Clean()
	})
}

// settle waits for the results of the address that ends with the given query.
func (f finder) settle(query string) {
	f.t.Helper()
	f.WaitFor(fmt.Sprintf(`location.search.endsWith(%q) && document.querySelector("#finder").ariaBusy === "false"`, query))
}

func (f finder) open(url string) {
	f.t.Helper()
	f.Go(url)
	f.settle("")
}

// expect compares the texts of the elements that match a selector.
func (f finder) expect(selector string, want ...string) {
	f.t.Helper()
	var got []string
	f.Eval(fmt.Sprintf(`Array.from(document.querySelectorAll(%q), (e) => e.textContent.trim())`, selector), &got)
	if !slices.Equal(got, want) {
		f.t.Errorf("%s at %s:\n got %q\nwant %q", selector, f.String("decodeURI(location.search)"), got, want)
	}
}

func TestSearchPage(t *testing.T) {
	site := browsertest.Build(t, testenv.Root(t, "content"))
	f := finder{browsertest.Open(t, site.BaseURL), t}
	f.run("a word in OCR opens its page", opensPage)
	f.run("a word in a caption opens its moment", opensMoment)
	f.run("accessible", isAccessible)
	f.run("folds as Go does", foldsAlike)
	if testenv.Long() {
		f.run("a first search is small", isLight)
	}
	small := browsertest.From(t, smallContent()).BaseURL + "/search/"
	f.run("matching and ranking", func(f finder) { matchesAndRanks(f, small) })
	f.run("phrases and exclusion", func(f finder) { findsPhrases(f, small) })
	f.run("agrees with a plain scan", agreesWithScan)
	f.run("facets, sorting and paging", func(f finder) { narrows(f, small) })
	f.run("markup stays text", func(f finder) { keepsText(f, small) })
	f.run("without scripts", func(f finder) {
		f.Scripts(false)
		f.Go("search/")
		f.Click("main a")
		f.WaitFor(`location.pathname.endsWith("/collections/")`)
	})
}

func opensPage(f finder) {
	f.Go("")
	f.Type(".quick-search input", "kingfisher"+kb.Enter)
	f.settle("q=kingfisher")
	f.expect(".card-title", "A Pilot's Guide to the River Wend")
	f.expect(".hit-parent a", "The Wend Survey of 1911")
	f.Click(".card > a")
	f.WaitFor(`location.pathname.endsWith("/works/pilot-guide/") && location.hash.includes("page=pilot-guide-4")`)
	f.WaitFor(`Array.from(document.querySelectorAll("mark")).some((m) => m.checkVisibility() && /kingfisher/i.test(m.textContent))`)

	f.open("search/?q=river+pilot")
	f.Click("#results .more")
	f.WaitFor(`document.activeElement.matches(".snippet a[href*='page=pilot-guide-']")`)
}

func opensMoment(f finder) {
	f.open("search/?q=lantern")
	f.expect(".snippet a, .snippet mark", "0:12", "lantern")
	f.Click(".card > a")
	f.WaitFor(`Math.abs(document.querySelector("video").currentTime - 12.741) < 0.01`)

	f.open(`search/?q="of+plums+halfway"`)
	f.expect(".snippet a, .snippet mark", "0:08", "of plums. Halfway")
}

func isAccessible(f finder) {
	f.open("search/?q=ferry&kind=image")
	f.Accessible()
	f.Dark(true)
	f.Accessible()
	f.Resize(390, 844)
	f.open("search/")
	f.Click("#filters")
	f.Accessible()
	f.Dark(false)
	f.Accessible()
	if f.String("document.documentElement.scrollWidth > innerWidth") != "false" {
		f.t.Error("the page scrolls sideways")
	}
	f.Resize(1440, 900)
}

// foldsAlike tries every character that Go knows but most ideographs, which are all alike.
func foldsAlike(f finder) {
	var characters []rune
	for r := range unicode.MaxRune {
		if unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cf) &&
			(r%50 == 0 || !unicode.In(r, unicode.Unified_Ideograph, unicode.Hangul, unicode.Tangut)) {
			characters = append(characters, r)
		}
	}
	var texts []string
	var want [][]string
	for run := range slices.Chunk(characters, 5) {
		text := "A" + string(run) + "z"
		texts, want = append(texts, text), append(want, search.Words(text))
	}
	texts, want = append(texts, strings.Repeat("ß𐐀", 20)), append(want, search.Words(strings.Repeat("ß𐐀", 20)))
	list, err := json.Marshal(texts)
	if err != nil {
		f.t.Fatal(err)
	}
	var got [][]string
	f.open("search/")
	f.Eval(`import("../assets/search/fold.js").then(({ split }) => `+string(list)+`.map((text) => split(text).map((word) => word.text)))`, &got)
	if !slices.EqualFunc(want, got, slices.Equal) {
		f.t.Errorf("-Go +JavaScript:\n%s", cmp.Diff(want, got))
	}
}

// serveIndex serves a site's search page alone, and returns the address of the site.
func serveIndex(f finder, site *generators.Site) string {
	dir := f.t.TempDir()
	write(f.t, dir, site)
	for path, content := range site.Theme.Assets() {
		testenv.Write(f.t, filepath.Join(dir, path), content)
	}
	files := http.FileServer(http.Dir(dir))
	return browsertest.Serve(f.t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store") // every search is a first one, and nothing is compressed
		files.ServeHTTP(w, r)
	}))
}

func isLight(f finder) {
	budget := 300_000
	if *works > 10_000 || *pages > 0 {
		budget = 500_000
	}
	base := serveIndex(f, withPages(load(f.t, sheet(*works), nil), *pages))
	for _, query := range []string{"", "q=the", "q=st", "q=the+st+ba", "q=7777", `q="stone+staste"`, "q=stone+-7777", "q=zoma+kelo", "q=gazo", "q=ba&sort=title", "subject=staste", "decade=1910&sort=newest"} {
		f.Fetched()
		f.open(base + "/search/?" + query)
		total := 0
		for _, fetch := range f.Fetched() {
			total += fetch.Bytes
		}
		f.t.Logf("?%s: %d bytes for %s", query, total, f.Text("#status"))
		if total > budget || f.String(`document.querySelectorAll("#results .card").length`) == "0" {
			f.t.Errorf("?%s takes %d bytes of %d, and shows %s", query, total, budget, f.Text("#status"))
		}
		if query == "q=the" && strings.ReplaceAll(strings.Fields(f.Text("#status"))[0], ",", "") != fmt.Sprint(*works) {
			f.t.Errorf("a word in every work gives %s", f.Text("#status"))
		}
	}
	f.Click(`[data-key="subject"]:not([open]) summary`)
	count := f.Text(`[data-key="subject"] .count`)
	f.Click(`[data-key="subject"] a`)
	f.WaitFor(fmt.Sprintf(`document.querySelector("#status").textContent.startsWith("%s works")`, count))
}

const hostile = `<img src=x onerror=alert(1)> & <b>bold</b>`

func smallContent() map[string]string {
	rows := `id,parent,kind,title,date,subject,description,transcript
text,,,Accounts,1921,Mills,Paid for the weir at Łódź.,
heading,,,Diary,1899,Weirs;Mills,,
longer,,,Weirs 10,,mills,,
title,,,Weir 9,1905,Locks,,
side,album,,Église,1905,Locks,,
album,,,Album,1950,Locks,,
back,album,,東京都の川,1950,Boats,,
book,,book,Ledger,,,,
leaf-1,book,page,Cover,,,Otter,
leaf-2,book,page,Second,,Eels,Otter and heron,
talk,,,Talk,,,,` + strings.Repeat("and so on ", 700) + `curlew
hostile,,,` + hostile + `,,` + hostile + `,onerror ` + hostile + ",\n"
	for i := range 30 {
		rows += fmt.Sprintf("filler-%d,,,Zz %d,,Filler,,\n", i, i)
	}
	return map[string]string{"works.csv": rows}
}

func matchesAndRanks(f finder, page string) {
	for query, want := range map[string][]string{
		"weir":          {"Weir 9", "Weirs 10", "Diary", "Accounts"},
		"WEIR+mill":     {"Weirs 10", "Diary", "Accounts"},
		"lodz":          {"Accounts"},
		"ÉGL":           {"Église"},
		"京都":            {"東京都の川"},
		"東都":            nil,
		"eir":           nil,
		"curlew":        {"Talk"},
		"constructor+x": nil,
	} {
		f.open(page + "?q=" + query)
		f.expect(".card-title", want...)
	}
	f.open(page + "?q=lodz+川")
	f.expect("#nothing:not([hidden]) a", "Browse everything")
	f.open(page + "?q=京都の")
	f.expect("mark", "京都の")
	f.open(page + "?q=ledger+otter+heron")
	f.expect(`.snippet a[href$="book/#page=leaf-2&q=ledger+otter+heron"], mark`, "Ledger", "Second", "Otter", "heron")
}

func findsPhrases(f finder, page string) {
	for query, want := range map[string][]string{
		`"paid for the weir"`:               {"Accounts"},
		`“The WEIR, at Lodz”`:               {"Accounts"},
		`"the weir`:                         {"Accounts"},
		`"weir the"`:                        nil,
		`"paid for weir"`:                   nil,
		`"for the wei"`:                     nil,
		`"weirs mills"`:                     nil, // two subjects
		`"weir"`:                            {"Weir 9", "Accounts"},
		`"so on curlew"`:                    {"Talk"},
		`"otter and" ledg`:                  {"Ledger"},
		`"京都の"`:                             {"東京都の川"},
		`"京の"`:                              nil,
		`weir -mills`:                       {"Weir 9"},
		`weir -mill`:                        {"Weir 9", "Weirs 10", "Diary", "Accounts"},
		`weir - locks`:                      {"Weir 9"},
		`weir-9`:                            {"Weir 9"},
		`weir -"the weir" -10`:              {"Weir 9", "Diary"},
		`otter -heron`:                      nil,
		`-filler -locks -mills -onerror -川`: {"Ledger", "Talk"},
	} {
		f.open(page + "?q=" + url.QueryEscape(query))
		f.expect(".card-title", want...)
	}
	f.open(page + `?q="otter+and+heron"`)
	f.expect(".snippet a, mark", "Second", "Otter and heron")
	f.Click(".card > a")
	f.WaitFor(`Array.from(document.querySelectorAll("mark")).some((m) => m.textContent === "Otter and heron")`)
}

// agreesWithScan searches descriptions and long texts that fill several segments each.
func agreesWithScan(f finder) {
	random := rand.New(rand.NewPCG(3, 4))
	words := func(count int) []string {
		list := make([]string, count)
		for i := range list {
			list[i] = fmt.Sprint("w", random.IntN(1+random.IntN(1+random.IntN(400))), "x")
		}
		return list
	}
	rows, texts := "id,title,description,transcript\n", make([][]string, 300)
	for i := range texts {
		description, transcript := words(400), words(i%3*700)
		rows += fmt.Sprintf("n%d,T,%s,%s\n", i, strings.Join(description, " "), strings.Join(transcript, " "))
		texts[i] = slices.Concat(description, []string{"|"}, transcript)
	}
	f.open(serveIndex(f, load(f.t, rows, nil)) + "/search/")
	for i := range 40 {
		text := texts[random.IntN(len(texts))]
		at, barred := random.IntN(len(text)-6), fmt.Sprint("w", 100+3*i, "x")
		phrase := strings.Join(text[at:at+2+i%4], " ")
		want := 0
		for _, text := range texts {
			if strings.Contains(" "+strings.Join(text, " "), " "+phrase) && (i%2 == 0 || !slices.Contains(text, barred)) {
				want++
			}
		}
		query := strconv.Quote(phrase) + strings.Repeat(" -"+barred, i%2)
		f.Eval(fmt.Sprintf(`document.querySelector("#q").value = %q; document.querySelector(".query").requestSubmit()`, query), nil)
		f.settle("")
		if got := f.Text("#status"); !strings.HasPrefix(got, fmt.Sprint(want, " result")) && !strings.Contains(phrase, "|") {
			f.t.Errorf("got %s, want %d", got, want)
		}
	}
}

func narrows(f finder, page string) {
	f.open(page)
	f.expect("#status", "38 works with 2 parts")
	f.expect(`[data-key="subject"] a`, "Filler 30", "Mills 3", "Locks 2", hostile+" 1", "Boats 1", "Eels 1")
	f.Click(`.paging [rel="next"]`)
	f.settle("page=2")
	f.expect(".card:is(:first-child, :last-child) .card-title", "Zz 12", "Zz 29")

	f.Click(`[data-key="subject"] a[href$="Locks"]`)
	f.settle("?subject=Locks")
	f.expect(".card-title", "Weir 9", "Album")
	f.Click(`[data-key="decade"] a[href$="1900"]`)
	f.settle("decade=1900")
	f.expect(".card-title, .hit-parent", "Weir 9", "Église", "Part of Album")
	f.Eval("history.back()", nil)
	f.settle("?subject=Locks")
	f.expect(".card-title", "Weir 9", "Album")
	f.Click(".chosen a")
	f.WaitFor(`document.querySelector("#status").textContent.startsWith("38 works")`)

	f.open(page + "?subject=MILLS&subject=Weirs")
	f.expect(".card-title", "Diary")
	f.open(page + "?q=weir&page=99&sort=unknown")
	for order, want := range map[string][]string{
		"title":  {"Accounts", "Diary", "Weir 9", "Weirs 10"},
		"oldest": {"Diary", "Weir 9", "Accounts", "Weirs 10"},
		"newest": {"Accounts", "Weir 9", "Diary", "Weirs 10"},
	} {
		f.Eval(fmt.Sprintf(`Object.assign(document.querySelector("#sort"), { value: %q }).dispatchEvent(new Event("change"))`, order), nil)
		f.settle("sort=" + order)
		f.expect(".card-title", want...)
	}
}

func keepsText(f finder, page string) {
	f.open(page + "?q=" + "<img+src=x+onerror=alert(1)>")
	f.Click(`[data-key="subject"] a`)
	f.settle("%3C%2Fb%3E")
	f.expect(".card-title, .chosen [dir]", hostile, hostile)
	f.expect("main img, main b")
}
