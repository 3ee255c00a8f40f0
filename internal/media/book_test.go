package media_test

import (
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type page = sitetest.PDFPage

// pagesOf describes a work by its kind, and then each page by its label, size and text.
func pagesOf(t *testing.T, site *sitetest.Site, id string) []string {
	t.Helper()
	work := sourcetest.Work(t, site.Public.Works(), id)
	list := []string{string(work.Kind)}
	for _, page := range work.Pages {
		text := page.Label()
		for _, view := range page.Views {
			text += fmt.Sprintf(" %dx%d %s", view.Picture.Width, view.Picture.Height, view.Text.Plain())
			if view.Text.Machine {
				text += " (machine)"
			}
		}
		list = append(list, strings.TrimSpace(text))
	}
	return list
}

func outline(ranges []*catalog.Range) (text string) {
	for _, r := range ranges {
		text += fmt.Sprintf("(%s %s%s)", r.Title, strings.Join(r.Members, " "), outline(r.Ranges))
	}
	return text
}

func blank(width, height int) *image.Gray { return image.NewGray(image.Rect(0, 0, width, height)) }

func TestAMultiPageTIFFIsABook(t *testing.T) {
	three := sitetest.TIFF(blank(30, 20), blank(31, 20), blank(32, 20))
	site := sitetest.From(t, map[string]string{
		"a.csv":   "id,kind,parent,file\na,image,,OBJ.tif\none,,,1.tif\ncut,,,cut.tif\nboth,,,1.tif;OBJ.tif\nbook,book,,\nleaf,page,book,OBJ.tif",
		"OBJ.tif": three, "1.tif": sitetest.TIFF(blank(9, 9)), "cut.tif": three[:len(three)-700],
	})
	expect(t, pagesOf(t, site, "a"), "book", "1 30x20", "2 31x20", "3 32x20")
	expect(t, published(t, site, "a"), "OBJ.jpg", "OBJ-p2.jpg", "OBJ-p3.jpg")
	expect(t, pagesOf(t, site, "one"), "image")
	expect(t, pagesOf(t, site, "cut"), "book", "1 30x20", "2 31x20", "3")
	expect(t, pagesOf(t, site, "both"), "book", "1 9x9", "2 30x20", "3 31x20", "4 32x20")
	expect(t, warnings(site), "cut/page/3 bad-media", "leaf multi-page-tiff")
	if book := site.Public.Works()[0]; book.Thumbnail == nil || book.Thumbnail.Width != 30 {
		t.Error("the book is not pictured by its first page")
	}
	site.Conform()
}

func TestVipsReadsTheRightPage(t *testing.T) {
	shades := []*image.Gray{blank(8, 8), blank(8, 8)}
	copy(shades[1].Pix, strings.Repeat("\xff", 64))
	content := testenv.Tree(t, map[string]string{"a.csv": "id,file\na,zstd.tif", "a.tif": sitetest.TIFF(shades...)})
	convert := exec.CommandContext(t.Context(), testenv.Tool(t, "vips"), "copy", "a.tif[n=-1]", "zstd.tif[compression=zstd]")
	convert.Dir = content
	if said, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	site := sitetest.Build(t, content)
	expect(t, []string{shade(t, site, "a/files/zstd.jpg", 1, 1), shade(t, site, "a/files/zstd-p2.jpg", 1, 1)}, "dark", "light")
}

func shade(t *testing.T, site *sitetest.Site, path string, x, y int) string {
	t.Helper()
	picture, err := jpeg.Decode(strings.NewReader(site.Read("works/" + path)))
	if err != nil {
		t.Fatal(err)
	}
	if color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y < 128 {
		return "dark"
	}
	return "light"
}

func TestPDFs(t *testing.T) {
	report := sitetest.PDF("/PageLabels<</Nums[0<</S/r>> 2<</S/D/St 3>>]>>/Outlines<</First 4 0 R>>", []string{
		"<</Title(Preface)/Dest[10 0 R/Fit]/Next 5 0 R>>",
		"<</Title(Part <1>)/A<</S/GoTo/D[30 0 R/Fit]>>/First 6 0 R/Next 4 0 R>>", // and round again
		"<</Title(Mills)/Dest[30 0 R/Fit]>>",
	}, page{Words: `Caf\351 by the har-) Tj (bour & wall) ' (Open) ' (`}, page{}, page{Words: "Millrace", Keys: "/Rotate 90"})
	corner := sitetest.Print("")
	copy(corner.Pix, blank(800, 20).Pix) // a dark strip along the top
	content := testenv.Tree(t, map[string]string{
		"a.csv": "id,kind,file\nb,book,report.pdf\nplain,,report.pdf\nscans,book,scans.pdf\nbad,book,bad.pdf", "report.pdf": report, "bad.pdf": report[:200],
		"scans.pdf": sitetest.PDF("", nil, page{Scan: corner, Words: "Weir"}, page{Scan: corner, Keys: "/Rotate 90"},
			page{Scan: corner, Drawing: "0 0 50 50 re f"}, page{Scan: corner, Keys: "/CropBox[0 0 400 50]"}),
	})
	site := sitetest.Build(t, content)
	expect(t, warnings(site), "bad bad-media")
	expect(t, published(t, site, "bad"), "bad.pdf")

	expect(t, pagesOf(t, site, "b"), "book", "i 2000x500 Café by the harbour\n& wall\nOpen", "ii 2000x500", "3 500x2000 Millrace")
	expect(t, published(t, site, "b"), "report.pdf", "report-p1.jpg", "report-p1~text.xml", "report-p2.jpg", "report-p3.jpg", "report-p3~text.xml")
	book := site.Public.Works()[0]
	expect(t, []string{outline(book.Ranges)}, "(Preface b/page/1 b/page/2)(Part <1> (Mills b/page/3))")
	// The words start at 20,50 points, and a point is five pixels.
	lines, turned := book.Pages[0].Views[0].Text.Lines(), book.Pages[2].Views[0].Text.Lines()
	holds(t, lines[0], "Café by the har-", image.Pt(110, 240), image.Pt(500, 240))
	holds(t, lines[2], "Open", image.Pt(110, 380), image.Pt(230, 380))
	holds(t, turned[0], "Millrace", image.Pt(260, 110), image.Pt(260, 300))

	// A scan is taken as it is, unless more or less than all of it shows.
	expect(t, pagesOf(t, site, "scans"), "book", "1 800x200 Weir", "2 200x800", "3 2000x500", "4 800x100")
	expect(t, []string{
		shade(t, site, "scans/files/scans-p2.jpg", 195, 400), shade(t, site, "scans/files/scans-p2.jpg", 5, 400),
		shade(t, site, "scans/files/scans-p3.jpg", 5, 495), shade(t, site, "scans/files/scans-p4.jpg", 5, 5),
	}, "dark", "light", "dark", "light")

	var numbered []string
	for number, text := range site.Public.Works()[1].Views[0].Text.Pages() {
		numbered = append(numbered, fmt.Sprint(number, " ", text))
	}
	expect(t, numbered, "1 Café by the harbour & wall\nOpen", "3 Millrace")
	site.Conform()

	// The first release did not note where pages end.
	facts := "images/" + site.Public.Works()[1].Thumbnail.Key + "/facts.json"
	whole := site.Read(facts)
	early, _, _ := strings.Cut(whole, `,"page_ends"`)
	testenv.Write(t, filepath.Join(site.Dir, facts), early+"}")
	expect(t, []string{sitetest.Must(t, build.Options{Input: content, Output: site.Dir}).Read(facts)}, whole)

	testenv.Write(t, filepath.Join(content, "site.yaml"), "media: {pdf_pages: true}")
	all := sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	expect(t, pagesOf(t, all, "plain"), pagesOf(t, site, "b")...)
	checker := build.New(build.Options{Input: content})
	defer checker.Close()
	if checked, err := checker.Check(t.Context()); err != nil || len(checked.Public.Works()[1].Pages) != 3 {
		t.Errorf("a check does not know the pages: %v", err)
	}
}

// holds checks that a line covers two points, and little more.
func holds(t *testing.T, line catalog.Line, text string, from, to image.Point) {
	t.Helper()
	box := image.Rect(line.X, line.Y, line.X+line.W, line.Y+line.H)
	if line.Text != text || !from.In(box) || !to.In(box) || !box.In(image.Rectangle{from, to}.Inset(-60)) {
		t.Errorf("got %+v, want %q from %v to %v", line, text, from, to)
	}
}
