package media_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"image"
	"image/jpeg"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func warnings(site *sitetest.Site) []string {
	var list []string
	for _, f := range site.Findings {
		if f.Severity != finding.SeverityNotice {
			list = append(list, f.Record+" "+f.Code)
		}
	}
	return list
}

// published returns the names of a work's files, and checks each against what
// the catalog says of it.
func published(t *testing.T, site *sitetest.Site, id string) []string {
	t.Helper()
	work := sourcetest.Work(t, site.Public.Works(), id)
	var names []string
	for _, item := range append([]*catalog.Item{&work.Item}, work.Members()...) {
		for file := range item.Files() {
			data := site.Read(file.Address)
			if sum := sha256.Sum256([]byte(data)); hex.EncodeToString(sum[:]) != file.SHA256 || int64(len(data)) != file.Size || file.Path != "" {
				t.Errorf("%s is not as described: %+v", file.Address, file)
			}
			names = append(names, file.Name)
		}
	}
	return names
}

func sample(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(testenv.Root(t, "content/media/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestPicturesLoseTheirTagsWhateverTheirNames(t *testing.T) {
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, image.NewGray(image.Rect(0, 0, 600, 40)), nil); err != nil {
		t.Fatal(err)
	}
	tagged := "\xff\xd8\xff\xfe\x00\x0fmy home is at" + plain.String()[2:]
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,file\na,Café scan.JPG\nb,b.pdf\nc,c.dat", "Café scan.JPG": tagged, "b.pdf": tagged, "c.dat": tagged,
	})
	expect(t, slices.Concat(published(t, site, "a"), published(t, site, "b"), published(t, site, "c")), "Cafe-scan.jpg", "b.jpg", "c.jpg")
	for path, data := range site.Files() {
		if strings.Contains(data, "my home is at") {
			t.Errorf("%s has the tag", path)
		}
	}
	if site.Pictures != 1 {
		t.Errorf("one picture was tiled %d times", site.Pictures)
	}
}

func TestABadFileSpoilsOnlyItsOwnWork(t *testing.T) {
	good := sitetest.PNG(300, 200, 1)
	content := testenv.Tree(t, map[string]string{
		"a.csv": "id,file,captions\ngood,g.png\ncut,c.png\nfake,f.jpg\nempty,e.mp4\nwords,,w.vtt",
		"g.png": good,
		"c.png": good[:len(good)/2],
		"f.jpg": "<script>alert(1)</script>",
		"e.mp4": "",
		"w.vtt": "WEBVTT\n\n00:01.000 --> soon\nHello",
	})
	site := sitetest.Build(t, content)
	expect(t, warnings(site), "cut bad-media", "fake bad-media", "empty bad-media", "words bad-media")
	expect(t, slices.Concat(published(t, site, "good"), published(t, site, "cut"), published(t, site, "fake")), "g.jpg")
	if strict := sitetest.Try(t, build.Options{Input: content, Strict: true}); strict.Published || strict.Has(".") {
		t.Error("a strict build wrote a site")
	}
}

func TestDownloadsCannotRun(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv":         "id,file\na,page.HTML;art.svg;plain.xml;sly.xml;shell.php.csv;model.obj;feed.atom;con.txt;noname;x/plain.xml",
		"page.HTML":     "<script>1</script>",
		"art.svg":       "<svg onload='1'/>",
		"plain.xml":     "<a/>",
		"x/plain.xml":   "<b/>",
		"sly.xml":       `<script xmlns="http://www.w3.org/1999/&#120;html">1</script>`,
		"shell.php.csv": "a", "model.obj": "v 1 2 3", "feed.atom": " <feed/>", "con.txt": "a", "noname": "a",
	})
	expect(t, published(t, site, "a"), "page-html.txt", "art-svg.txt", "plain.xml", "sly-xml.txt",
		"shell-php.csv", "model.obj", "feed-atom.txt", "file-con.txt", "noname.bin", "plain~2.xml")
}

func TestRecordings(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv":     "id,file,captions\nfilm,film.mp3,t.srt;t.es.vtt;notes.txt\nelsewhere,https://youtu.be/x,t.srt",
		"film.mp3":  sample(t, "ferry-film.mp4"),
		"t.srt":     "1\r\n00:00:01,500 --> 00:00:02,000\r\nWeir & <i>mill</i>\r\n",
		"t.es.vtt":  "WEBVTT\n\nNOTE for staff\n\n00:01.000 --> 00:02.000\n<v Guía>Presa",
		"notes.txt": "As spoken.",
	})
	view := site.Public.Works()[0].Views[0]
	got := []string{fmt.Sprintf("%s %s %.0f s, %s", view.Kind, view.File.Name, view.File.Duration, view.Text.Plain())}
	for _, track := range view.Tracks {
		got = append(got, fmt.Sprint(track.File.Name, " ", track.File.Language, track.Cues()))
	}
	expect(t, got, "video film.mp4 22 s, As spoken.", "t.vtt en[{1.5 2  Weir & mill}]", "t.es.vtt es[{1 2 Guía Presa}]")
	if vtt := site.Read("works/film/files/t.es.vtt"); strings.Contains(vtt, "staff") {
		t.Errorf("a note was published:\n%s", vtt)
	}
	if view := site.Public.Works()[1].Views[0]; view.Kind != catalog.KindRecord || view.Text.Plain() != "Weir & mill" {
		t.Errorf("captions with no recording give %+v", view)
	}
}

func TestOCR(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv":    "id,file\nb,s",
		"s/p1.png": sitetest.PNG(100, 50, 1),
		"s/p1.txt": "Weir, roughly",
		"s/p1.hocr": `<html><div class='ocr_page' title='image "/masters/donor.tif"; bbox 0 0 1000 500'>` +
			`<span class='ocr_line' title='bbox 100 100 300 200'>Weir</span></div></html>`,
		"s/p2.png": sitetest.PNG(100, 50, 2),
		"s/p2.xml": `<alto><Description><sourceImageInformation><fileName>donor.tif</fileName></sourceImageInformation></Description>` +
			`<Layout><Page WIDTH="200" HEIGHT="100"><TextLine HPOS="2" VPOS="4" WIDTH="6" HEIGHT="8"><String CONTENT="Mill"/></TextLine></Page></Layout></alto>`,
	})
	book := site.Public.Works()[0]
	var got []string
	for _, page := range book.Pages {
		got = append(got, fmt.Sprint(page.Views[0].Text.Plain(), page.Views[0].Text.Lines()))
	}
	expect(t, got, "Weir[{Weir 10 10 20 10}]", "Mill[{Mill 1 2 3 4}]")
	expect(t, published(t, site, "b"), "p1.jpg", "p1-hocr.txt", "p1~2.txt", "p2.jpg", "p2.xml")
	for path, data := range site.Files() {
		if strings.Contains(data, "donor.tif") {
			t.Errorf("%s names the master", path)
		}
	}
	if book.Thumbnail == nil || book.Thumbnail != book.Pages[0].Thumbnail {
		t.Error("the book is not pictured by its first page")
	}
}

func TestATranscriptAddsToOCRInEitherOrder(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,file,captions,ocr\na,p.png,typed.txt,read.hocr", "p.png": sitetest.PNG(100, 50, 1),
		"typed.txt": "As typed.", "read.hocr": "<p class='ocr_line' title='bbox 1 1 9 9'>As read.</p>",
	})
	text := site.Public.Works()[0].Views[0].Text
	if want := "As read.\n\nAs typed."; text.Plain() != want || text.Size != len(want) {
		t.Errorf("got %q, of %d bytes", text.Plain(), text.Size)
	}
}

func TestNoFileOfOCRIsPassedOver(t *testing.T) {
	site := sitetest.From(t, map[string]string{"a.csv": "id,ocr\na,1.txt;2.txt", "1.txt": "Weir", "2.txt": "Mill"})
	expect(t, []string{site.Public.Works()[0].Views[0].Text.Plain()}, "Weir\n\nMill")
}

func TestAPictureUnderAnyNameIsNeverCopiedWithItsTags(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,file\na,big.001;scan.bin;phone.dat", "big.001": "II+\x00 my home",
		"scan.bin": "\xff\x4f\xff\x51 my home", "phone.dat": "\x00\x00\x00\x18ftypheic my home",
	})
	expect(t, published(t, site, "a"))
}

func TestOCRIsReadOnlyWhenItIsNeeded(t *testing.T) {
	content := testenv.Tree(t, map[string]string{
		"a.csv": "id,title,file,ocr\na,Old,p.png,p.hocr", "p.png": sitetest.PNG(100, 50, 1), "site.yaml": "title: A",
		"p.hocr": "<p class='ocr_line' title='bbox 1 1 9 9'>Millrace</p>",
	})
	first := sitetest.Build(t, content)
	for path, data := range first.Files() {
		if strings.HasPrefix(path, ".gen/") && strings.Contains(data, "Millrace") {
			t.Errorf("%s holds the text", path)
		}
	}
	// Progress is the moment between noting a file's facts and making files from its text.
	spoil := func(int, int) { testenv.Write(t, filepath.Join(content, "p.hocr"), "Other words") }
	rebuild := func(title string, progress func(int, int)) *sitetest.Site {
		testenv.Write(t, filepath.Join(content, "a.csv"), "id,title,file,ocr\na,"+title+",p.png,p.hocr")
		return sitetest.Try(t, build.Options{Input: content, Output: first.Dir, Progress: progress})
	}

	t.Setenv("TMPDIR", filepath.Join(content, "absent")) // memory must do
	edited := rebuild("New", nil)
	expect(t, sitetest.Differences(edited.Files(), sitetest.Build(t, content).Files()))
	if unchanged := rebuild("New", spoil); !unchanged.Published || unchanged.Changes.Written != 0 {
		t.Errorf("a build with nothing to make read the OCR: %v", unchanged.Findings)
	}
	testenv.Write(t, filepath.Join(content, "p.hocr"), "Weir")
	rebuild("New", nil)
	expect(t, warnings(rebuild("Newer", spoil)), " changed-source")
	if page := first.Read("works/a/index.html"); !strings.Contains(page, "Weir") || strings.Contains(page, "Newer") {
		t.Error("a build that lost its text changed the site")
	}
}

func TestThumbnails(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv":    "id,file,thumbnail\nchosen,big.png,fair.png\ntiny,big.png,tiny.png\nonly,,tiny.png",
		"big.png":  sitetest.PNG(600, 10, 1),
		"fair.png": sitetest.PNG(300, 10, 2),
		"tiny.png": sitetest.PNG(60, 10, 3),
	})
	var got []string
	for _, work := range site.Public.Works() {
		got = append(got, fmt.Sprint(work.ID, " ", work.Thumbnail.Width, " ", len(work.Views)))
	}
	expect(t, got, "chosen 300 1", "tiny 600 1", "only 60 0")
}

func TestDerivingLeavesTheCatalogAsItWas(t *testing.T) {
	content, _ := build.Load(testenv.Tree(t, map[string]string{
		"a.csv":       "id,kind,parent,file\nboth,compound,,\nbook,,both,scans\nnote,,both,note.html",
		"scans/1.png": sitetest.PNG(9, 9, 1), "scans/2.png": "damaged", "note.html": "<p>",
	}))
	public, _, _ := content.Rules.Withhold(content.Catalog)
	sum := func(p *access.Public) digest.Sum {
		var b digest.Builder
		for item := range p.Items() {
			item.Digest(&b)
		}
		return b.Sum()
	}
	before := sum(public)
	deriver := media.NewDeriver()
	defer deriver.Close()
	derived, err := deriver.Derive(t.Context(), public, output.NewDryRun("2000-01-01"), media.Options{})
	if err != nil {
		t.Fatal(err)
	}
	shown := public.WithMedia(derived.Media)
	if sum(public) != before || sum(shown) == before {
		t.Error("the media are not in the new catalog alone")
	}
	both, book := sourcetest.Work(t, shown.Works(), "both"), sourcetest.Work(t, shown.Works(), "book")
	collection := shown.Collections()[0]
	if both.Parts[0] != book || book.Parents[0] != both || book.Collections[0] != collection || !slices.Contains(collection.Works, both) {
		t.Error("a link leads out of the new catalog")
	}
	if collection.Thumbnail == nil || collection.Thumbnail != book.Pages[0].Thumbnail {
		t.Error("the collection is not pictured by its first page")
	}
}

func TestAFreshCheckoutIsNotTiledAgain(t *testing.T) {
	files := map[string]string{"a.csv": "id,file\na,a.png", "a.png": sitetest.PNG(600, 40, 1), "site.yaml": "title: A"}
	first := sitetest.From(t, files)
	tile := filepath.Join(first.Dir, "images", first.Public.Works()[0].Thumbnail.Key, "full", "max", "0", "default.jpg")
	before, err := os.Stat(tile)
	if err != nil {
		t.Fatal(err)
	}
	second := sitetest.Must(t, build.Options{Input: testenv.Tree(t, files), Output: first.Dir})
	if after, err := os.Stat(tile); err != nil || !os.SameFile(before, after) || second.Changes.Written != 0 {
		t.Errorf("%d files were written: %v", second.Changes.Written, err)
	}
}
