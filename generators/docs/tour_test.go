package docs_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func tourContent(t *testing.T, steps ...string) map[string]string {
	sound, err := os.ReadFile(testenv.Root(t, "content/media/lock-keeper.mp3"))
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	for i, step := range steps {
		options, after, _ := strings.Cut(step, "|")
		fmt.Fprintf(&page, "```step\n%s\n```\nProse *%d*.\n\n%s\n\n", strings.ReplaceAll(options, "; ", "\n"), i+1, after)
	}
	return map[string]string{
		"a.csv": "id,parent,kind,title,file,visibility\nmap,,,Map,map.png,\ntalk,,,Talk,talk.mp3,\nshut,,,Shut,b.png,private\n" +
			"book,,book,Book,,\nbook.1,book,page,Recto,a.png,\np2,book,page,Verso,a.png,\np3,book,page,Hidden,b.png,private\n",
		"map.png": sitetest.PNG(1200, 600, 1), "a.png": sitetest.PNG(60, 80, 2), "b.png": sitetest.PNG(60, 80, 3), "talk.mp3": string(sound), "docs/index.md": page.String(),
	}
}

func TestTours(t *testing.T) {
	site := sitetest.From(t, tourContent(t,
		"id: map; region: 412,100,200,100", "id: book; page: 2; region: pct:50,50,80,25|---\n\nBetween.",
		"id: talk; time: 0:03-0:05.5", "id: shut|## After"))
	html := site.Read("docs/index.html")
	outline := regexp.MustCompile(`class="tour(-step)?"|<em>\d|Between|>After<|<hr|not available`).FindAllString(html, -1)
	const tour, step = `class="tour"`, `class="tour-step"`
	if got, want := fmt.Sprint(outline), fmt.Sprint([]string{tour, step, "<em>1", step, "<em>2", "Between", tour, step, "<em>3", step, "not available", "<em>4", ">After<"}); got != want {
		t.Errorf("the page runs %s, want %s", got, want)
	}
	for _, want := range []string{
		`/0,0,512,512/512,512/0/default.jpg" style="left:-206%;top:-100%;width:256%;height:512%"`,
		`/512,0,512,512/512,512/0/default.jpg" style="left:50%;`,
		`data-region="0.50000,0.50000,0.50000,0.25000"`, `works/book/#page=p2" dir="auto">Book: Verso<`,
		`talk.mp3#t=3,5.5"`, `works/talk/#t=3"`,
	} {
		if !strings.Contains(html, want) {
			t.Errorf("the page lacks %s", want)
		}
	}
	if n := strings.Count(html, "<img"); n != 3 || strings.Contains(html, "Shut") {
		t.Errorf("the page has %d tiles, or names what is withheld", n)
	}
}

func TestAStepNamesAPageByItsID(t *testing.T) {
	if html := sitetest.From(t, tourContent(t, "id: book; page: book.1")).Read("docs/index.html"); !strings.Contains(html, "Book: Recto") {
		t.Error("the step does not show the page")
	}
}

func TestMistakesInSteps(t *testing.T) {
	mistakes := [][2]string{
		{"id: map; region: 1,2,3", "is not four numbers"},
		{"id: map; region: 1200,0,10,10", "holds none of the picture"},
		{"id: map; region: NaN,0,10,10", "no measure"},
		{"id: map; regoin: 1,2,3,4", `did you mean "region"`},
		{"id: map; time: 3", "a picture has no times"},
		{"id: talk; region: 1,2,3,4", "a recording has no regions"},
		{"id: talk; time: 5-3", "is not a time"},
		{"id: talk; time: 1:00:00", "the recording ends before"},
		{"id: book; page: p3", `no published page "p3"`},
	}
	var steps []string
	for _, mistake := range mistakes {
		steps = append(steps, mistake[0])
	}
	found := sitetest.From(t, tourContent(t, steps...)).Findings
	for i, mistake := range mistakes {
		said := false
		for _, f := range found {
			said = said || f.Line == 8*i+3 && strings.Contains(fmt.Sprintf("%v %s", f, f.Remedy), mistake[1])
		}
		if !said {
			t.Errorf("%q is not reported at its line in %v", mistake[0], found)
		}
	}
}

func TestTourInBrowser(t *testing.T) {
	site := browsertest.From(t, tourContent(t, "id: map; region: 0,0,400,300", "id: map; region: 800,300,400,300", "id: talk; time: 3"))
	page := browsertest.Open(t, site.BaseURL)
	// The map grows greener downwards, and starts again every 256 pixels.
	const greenAtCentre = `(c => c.getContext("2d").getImageData(c.width / 2, c.height / 2, 1, 1).data[1])(document.querySelector(".drawn canvas"))`
	page.Go("docs/")
	page.WaitFor(`Math.abs(` + greenAtCentre + ` - 150) < 8`)
	page.Accessible()
	page.Click(".tour .icon-next")
	page.WaitFor(`Math.abs(` + greenAtCentre + ` - 450 % 256) < 8`)
	page.Resize(390, 844)
	page.Dark(true)
	page.Press(kb.ArrowRight)
	page.WaitFor(`document.querySelector(".screen audio").currentTime === 3 && document.documentElement.scrollWidth <= innerWidth`)
	if got := page.Text(".tour-steps"); !strings.Contains(got, "Prose 3") || strings.Contains(got, "Prose 2") {
		t.Errorf("the third step reads %q", got)
	}
	page.Accessible()

	page.Scripts(false)
	page.Go("docs/")
	page.WaitFor(`[...document.querySelectorAll(".crop, .tour audio, .tour-prose")].filter((e) => e.checkVisibility()).length === 6`)
	page.Clean()
}
