package pages_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// longBook has 600 pages, of which the first four are numbered apart, and one word on page 500 alone.
func longBook() map[string]string {
	var sheet strings.Builder
	sheet.WriteString("id,parent,kind,title,file,ocr,transcript\ntome,,book,Tome,,,\n")
	for i := range 600 {
		label, text := fmt.Sprintf("Page %d", i-3), ",Reeds by the water."
		if i < 4 {
			label = []string{"i", "ii", "iii", "iv"}[i]
		} else if label == "Page 500" {
			text = "a.hocr,"
		}
		fmt.Fprintf(&sheet, "leaf-%d,tome,page,%s,a.png,%s\n", i+1, label, text)
	}
	return map[string]string{
		"tome.csv": sheet.String(), "a.png": sitetest.PNG(60, 80, 1),
		"a.hocr": `<html><body><div class="ocr_page" title="bbox 0 0 60 80"><span class="ocr_line" title="bbox 1 2 31 12">A bittern by the water</span></div></body></html>`,
	}
}

func TestLongBookComesInBatches(t *testing.T) {
	content := longBook()
	site := sitetest.From(t, content)
	if html := site.Read("works/tome/index.html"); strings.Count(html, "Reeds") != 24 || strings.Count(html, `class="leaf`) != 600 {
		t.Errorf("the book's page has the text of %d pages", strings.Count(html, "Reeds"))
	}
	expect(t, site, "works/tome/", []string{`href="../../works/tome/pages-21.html#page=leaf-504" id="page=leaf-504"`})
	if !strings.Contains(site.Read("works/tome/pages-21.html"), "bittern") || !site.Has("works/tome/pages-25.html") || site.Has("works/tome/pages-26.html") {
		t.Error("the batches do not hold the pages")
	}

	content["templates/work.html"] = `{{define "main"}}{{range .Data.Stage.Leaves}}{{.Text}}{{end}}{{end}}`
	expect(t, sitetest.From(t, content), "works/tome/", []string{"bittern"})

	delete(content, "templates/work.html")
	content["templates/partials/stage.html"] = `{{define "entries"}}{{end}}{{define "stage"}}{{range .Leaves}}{{.Text}}{{end}}{{end}}`
	expect(t, sitetest.From(t, content), "works/tome/", []string{"bittern"})
}

func TestSharingLinksAreNotPictures(t *testing.T) {
	site := sitetest.From(t, map[string]string{"a.csv": "id,kind,file,thumbnail\n" +
		"drive,image,https://drive.google.com/file/d/abc/view,https://drive.google.com/file/d/def/view\n" +
		"drop,,https://www.dropbox.com/s/abc/map.jpg?dl=0,\nraw,,https://www.dropbox.com/s/abc/map.jpg?raw=1,\n"})
	expect(t, site, "works/drive/", []string{"Open at drive.google.com"}, `src="https://drive`)
	expect(t, site, "works/drop/", []string{"Open at dropbox.com"}, `src="https://www.dropbox`)
	expect(t, site, "works/raw/", []string{`src="https://www.dropbox`})
}

func TestMachineReadTextSaysSo(t *testing.T) {
	testenv.Tool(t, "tesseract")
	scan, err := os.ReadFile(testenv.Root(t, "content/media/pilot-guide/01.jpg"))
	if err != nil {
		t.Fatal(err)
	}
	site := sitetest.From(t, map[string]string{"site.yaml": "media: {ocr: [eng]}\n", "a.csv": "id,file\na,a.jpg\n", "a.jpg": string(scan)})
	expect(t, site, "works/a/", []string{"read by a machine"})
	if !strings.Contains(site.Read("works/a/manifest.json"), "Machine-read text") {
		t.Error("the manifest does not say that the text is machine-read")
	}
}

func TestReadingInBrowser(t *testing.T) {
	content := longBook()
	pdf, err := os.ReadFile(testenv.Root(t, "content/media/ferry-timetable.pdf"))
	if err != nil {
		t.Fatal(err)
	}
	content["bill.pdf"] = string(pdf)
	content["more.csv"] = "id,parent,kind,title,file,thumbnail,language,transcript\nbill,,,Bill,bill.pdf,,,\n" +
		"diwan,,book,Diwan,,,ara,\nd1,diwan,page,,a.png,,,\nd2,diwan,page,,a.png,,,\n" +
		"set,,compound,Set,,,,\ntube,set,,Tube,https://youtu.be/abcdefghijk,https://img.youtube.com/vi/abcdefghijk/0.jpg,,A heron flies\n" +
		"note,set,,Note,a.png,,,A heron stands\n"
	run(t, browsertest.From(t, content).BaseURL,
		visit{"go to page", goesToPage}, visit{"thumbnails", showsThumbnails}, visit{"search within", searchesWithin},
		visit{"a book runs the way of its language", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/diwan/")
			page.Eval(`document.querySelector(".screen").focus()`, nil)
			page.Press(kb.ArrowLeft)
			waitUntil(page, leaves, "d2")
		}},
		visit{"a hit opens its page of a PDF", func(_ *testing.T, page *browsertest.Page) {
			page.Go("search/?q=sheep")
			page.Click(`.snippet a[href*="pdf=2"]`)
			page.WaitFor(`document.querySelector('[data-pdf="2"] mark') && document.querySelector('a[type="application/pdf"]').href.endsWith(".pdf#page=2")`)
			page.WaitFor(`!navigator.pdfViewerEnabled || document.querySelector("iframe").src.includes("#page=2&")`)
		}},
		visit{"a hosted video waits for a click", func(_ *testing.T, page *browsertest.Page) {
			page.Go("works/set/")
			page.WaitFor(`!document.querySelector('iframe, [src*="youtube"]')`)
			// The frame is given a document of its own, so that it asks nothing of the host.
			page.Eval(`const create = document.createElement.bind(document);
				document.createElement = (tag) => Object.assign(create(tag), tag === "iframe" && { srcdoc: "" })`, nil)
			page.Click(".current figure button")
			waitUntil(page, `document.querySelector("iframe").src`, "https://www.youtube-nocookie.com/embed/abcdefghijk?autoplay=1")
			page.Type(".finder input", "heron"+kb.Enter)
			page.Click(`.finder a[href^="#part=note"]`)
			page.WaitFor(`!document.querySelector("iframe") && document.querySelector(".current .finder :focus") && document.querySelector(".current .text mark")`)
		}},
	)
}

func goesToPage(t *testing.T, page *browsertest.Page) {
	page.Fetched()
	page.Go("works/tome/")
	for _, c := range [][2]string{{"300", "leaf-304,leaf-305"}, {"IV", "leaf-4,leaf-5"}, {"600", "leaf-600"}} {
		page.Type(".turning form input", c[0]+kb.Enter)
		waitUntil(page, leaves, c[1])
	}
	page.Press("601" + kb.Enter)
	page.WaitFor(`document.activeElement.validationMessage`)
	if batches := slices.DeleteFunc(page.Fetched(), func(f browsertest.Fetch) bool { return !strings.Contains(f.URL, "pages-") }); len(batches) != 2 {
		t.Errorf("the batches fetched are %v, want the two that were read", batches)
	}
}

func showsThumbnails(_ *testing.T, page *browsertest.Page) {
	page.Go("works/tome/#page=leaf-400")
	waitUntil(page, leaves, "leaf-400,leaf-401")
	page.Click(".icon-grid")
	waitUntil(page, "document.activeElement.textContent", "Page 396")
	page.Press(kb.End + kb.ArrowLeft + kb.Enter)
	waitUntil(page, leaves, "leaf-598,leaf-599")
	page.Go("works/diwan/")
	page.Click(".icon-grid")
	page.WaitFor(`document.querySelector(".thumbnails :focus img").naturalWidth`)
	page.Accessible()
	page.Press(kb.Escape)
	page.WaitFor(`document.activeElement.matches('.icon-grid[aria-expanded="false"]')`)
}

func searchesWithin(_ *testing.T, page *browsertest.Page) {
	page.Go("works/tome/")
	page.Type(".finder input", "water BITT"+kb.Enter)
	waitUntil(page, `document.querySelector(".finder [role=status]").textContent`, "1 result for “water BITT”")
	page.Press(kb.Tab + kb.Tab + kb.Enter)
	waitUntil(page, leaves, "leaf-504,leaf-505")
	page.WaitFor(`document.querySelectorAll(".found").length === 1 && document.querySelector(".reading mark")`)
	page.Accessible()
	page.Resize(390, 844)
	page.WaitFor(`document.documentElement.scrollWidth <= innerWidth`)
	page.Accessible()
}
