package iiif_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// at returns what a slash-separated path leads to in decoded JSON, as text and
// without the base URL. A "*" stands for every entry of an array.
func at(node any, path string) string {
	step, rest, _ := strings.Cut(path, "/")
	list, _ := node.([]any)
	object, _ := node.(map[string]any)
	switch i, err := strconv.Atoi(step); {
	case path == "":
		return strings.ReplaceAll(fmt.Sprint(node), sitetest.BaseURL+"/", "")
	case step == "*":
		var each []string
		for _, entry := range list {
			each = append(each, at(entry, rest))
		}
		return strings.Join(each, ", ")
	case err == nil && i < len(list):
		return at(list[i], rest)
	}
	return at(object[step], rest)
}

func expect(t *testing.T, site *sitetest.Site, file string, want map[string]string) {
	t.Helper()
	var doc any
	site.JSON(file, &doc)
	for path, value := range want {
		if got := at(doc, path); got != value {
			t.Errorf("%s at %s:\ngot  %s\nwant %s", file, path, got, value)
		}
	}
}

func TestMixedCompound(t *testing.T) {
	film, err := os.ReadFile(testenv.Root(t, "content/media/ferry-film.mp4"))
	if err != nil {
		t.Fatal(err)
	}
	site := sitetest.From(t, map[string]string{
		"site.yaml": "provider: {name: Mill Library, logo: logo.png}",
		"a.csv": "id,parent,kind,title,description,date,rights,latitude,longitude,file,captions,duration\n" +
			"c,,,Whole,,1920s\n" +
			"map,c,,Map,a <b>bold claim,,https://rightsstatements.org/page/InC/1.0,52,-2,map.png\n" +
			"film,c,,Film,,,Ask us,,,film.mp4,film.es.vtt\n" +
			"talk,c,,Talk,,,,,,https://example.net/talk.mp3,,61\n" +
			"book,c,,Book,Bound,,,,,scans\n" +
			"note,c,,Note\nlink,c,audio,Link,,,,,,https://example.net/long.mp3",
		"static/logo.png": sitetest.PNG(8, 8, 0), "map.png": sitetest.PNG(700, 300, 1), "film.mp4": string(film),
		"film.es.vtt":  "WEBVTT\n\n00:01.000 --> 00:02.000\nHola",
		"scans/p1.png": sitetest.PNG(100, 50, 2), "scans/p2.png": sitetest.PNG(100, 50, 3),
		"scans/p2.hocr": `<div class='ocr_page' title='bbox 0 0 100 50'><span class='ocr_line' title='bbox 1 2 4 6'>Weir</span></div>`,
	})
	expect(t, site, "works/c/manifest.json", map[string]string{
		"behavior":             "[individuals]",
		"navDate":              "1920-01-01T00:00:00Z",
		"@context/0":           "http://iiif.io/api/extension/navplace/context.json",
		"provider/0/logo/0/id": "logo.png",
		"partOf/*/id":          "collections/a/collection.json",
		"seeAlso/*/id":         "works/c/mods.xml, works/c/pcdm.jsonld",
		"items/*/label/en/0":   "Map, Film, Talk, Book: 1, Book: 2, Note, Link",
		"items/*/width":        "700, 640, <nil>, 100, 100, 1000, 1000",

		"navPlace/features/0/geometry/coordinates": "[-2 52]",
		"items/*/items/0/items/*/body/type":        "Image, Video, Sound, Image, Image, , ",

		"items/0/summary/en/0":               "<span>a &lt;b&gt;bold claim</span>",
		"items/0/rights":                     "http://rightsstatements.org/vocab/InC/1.0/",
		"items/0/metadata/*/label/en/0":      "Title, Description, Rights, Latitude, Longitude",
		"items/1/requiredStatement/value/en": "[Ask us Mill Library]",
		"items/1/rendering/*/format":         "video/mp4, text/vtt",
		"items/1/annotations/0/items/0/body": "map[format:text/vtt id:works/film/files/film.es.vtt label:map[none:[español]] language:es type:Text]",
		"items/2/duration":                   "61",
		"items/4/summary/en/0":               "Bound",
		"items/4/seeAlso/0/type":             "Dataset",
		"items/4/seeAlso/0/format":           "text/vnd.hocr+html",
		"items/4/annotations/0/id":           "works/book/lines/book-page-2.json",
		"items/6/rendering/0/id":             "https://example.net/long.mp3",

		"structures/*/label/en/0": "Map, Film, Talk, Book, Note, Link",
		"structures/3/behavior":   "[paged]",
		"structures/3/items/*/id": "works/book/canvas/book-page-1, works/book/canvas/book-page-2",
	})
	expect(t, site, "works/book/manifest.json", map[string]string{
		"behavior": "[paged]", "items/*/label/en/0": "1, 2",
		"partOf/*/id": "collections/a/collection.json, works/c/manifest.json", "partOf/*/type": "Collection, Manifest",
	})
	expect(t, site, "works/book/lines/book-page-2.json", map[string]string{
		"items/0/target": "works/book/canvas/book-page-2#xywh=1,2,3,4", "items/0/body/value": "Weir",
	})
	expect(t, site, "collection.json", map[string]string{"items/*/id": "collections/a/collection.json"})
	expect(t, site, "collections/a/collection.json", map[string]string{"items/*/label/en/0": "Whole, Map, Film, Talk, Book, Note, Link"})
	site.Conform()
}

func TestLargeCollectionsComeInPieces(t *testing.T) {
	var rows strings.Builder
	for i := range 2001 {
		fmt.Fprintf(&rows, "w%d\n", i)
	}
	site := sitetest.From(t, map[string]string{"a.csv": "id\n" + rows.String()})
	expect(t, site, "collections/a/collection.json", map[string]string{"items/*/label/none/0": "1–2000, 2001–2001"})
	expect(t, site, "collections/a/iiif/2/collection.json", map[string]string{"items/*/id": "works/w2000/manifest.json"})
}

func TestWhatIsOnOtherHosts(t *testing.T) {
	site := sitetest.From(t, map[string]string{"a.csv": "id,parent,iiif_service,width,height,file\nc\n" +
		"old,c,https://example.net/iiif/2/a,900,600\nnew,c,https://example.net/iiif/3/a,900,600\n" +
		"essay,c,,,,https://example.net/a.docx\ntable,c,,,,https://example.net/a.csv"})
	const body = "/items/0/items/0/body/"
	expect(t, site, "works/c/manifest.json", map[string]string{
		"items/0" + body + "service/0": "map[@id:https://example.net/iiif/2/a @type:ImageService2 profile:http://iiif.io/api/image/2/level1.json]",
		"items/1" + body + "service/0": "map[id:https://example.net/iiif/3/a profile:level1 type:ImageService3]",
		"items/0" + body + "id":        "https://example.net/iiif/2/a/full/full/0/default.jpg",
		"items/1" + body + "id":        "https://example.net/iiif/3/a/full/max/0/default.jpg",
		"items/2/rendering/0/type":     "Text",
		"items/3/rendering/0/type":     "Dataset",
	})
}

func TestALanguageWithDigitsKeepsItsBase(t *testing.T) {
	site := sitetest.From(t, map[string]string{"site.yaml": "language: es-419", "a.csv": "id,title\na,Molino"})
	expect(t, site, "works/a/manifest.json", map[string]string{"label": "map[es:[Molino]]", "metadata/0/value": "map[es:[Molino]]"})
}

func TestTilesAreWithinTheLimitsOfAReducedImage(t *testing.T) {
	site := sitetest.From(t, map[string]string{"a.csv": "id,file\na,a.png", "a.png": sitetest.PNG(65_502, 2, 0)})
	info := "images/" + site.Public.Works()[0].Thumbnail.Key + "/info.json"
	expect(t, site, info, map[string]string{"maxWidth": "32751", "maxHeight": "32751"})
}
