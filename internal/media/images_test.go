package media_test

import (
	"fmt"
	"image"
	"image/jpeg"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/serve/imageapi"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestNothingPublishedExceedsMaxSize(t *testing.T) {
	var photograph strings.Builder // of a kind that is otherwise published untouched
	if err := jpeg.Encode(&photograph, image.NewGray(image.Rect(0, 0, 90, 2400)), nil); err != nil {
		t.Fatal(err)
	}
	content := testenv.Tree(t, map[string]string{
		"site.yaml": "title: A",
		"a.csv":     "id,file,ocr\na,a.png,a.hocr\nb,b.jpg,", "a.png": sitetest.PNG(2400, 60, 1), "b.jpg": photograph.String(),
		"a.hocr":    "<span class='ocr_line' title='bbox 100 10 300 30'>Weir</span>",
		"docs/a.md": "# A\n\n![Weir](weir.png)", "docs/weir.png": sitetest.PNG(1300, 20, 2),
		"static/banner.png": sitetest.PNG(1300, 20, 3),
	})
	before := sitetest.Build(t, content)
	testenv.Write(t, filepath.Join(content, "site.yaml"), "images: {max_size: 1200, tile_size: 1024}")
	site := sitetest.Must(t, build.Options{Input: content, Output: before.Dir})
	expect(t, warnings(site), " over-max-size")
	var over []string
	for path, data := range site.Files() {
		if c, _, err := image.DecodeConfig(strings.NewReader(data)); err == nil && max(c.Width, c.Height) > 1200 {
			over = append(over, path)
		}
	}
	expect(t, over, "banner.png")
	view := site.Public.Works()[0].Views[0]
	expect(t, []string{fmt.Sprint(view.File.Width, view.File.Height, view.Text.Lines())}, "1200 30 [{Weir 50 5 100 10}]")

	server := imageapi.New(site.Dir, func(*http.Request) string { return site.BaseURL }, http.FileServer(http.Dir(site.Dir)))
	var served []string
	for _, request := range []string{"full/max", "1000,0,200,30/max", "full/2400,", "full/^2400,"} {
		w := httptest.NewRecorder()
		server.ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/images/"+view.Picture.Key+"/"+request+"/0/default.png", nil))
		c, _, _ := image.DecodeConfig(w.Body)
		served = append(served, fmt.Sprint(w.Code, c.Width))
	}
	expect(t, served, "200 1200", "200 200", "400 0", "501 0")
	site.Conform()
}

func TestImageSettings(t *testing.T) {
	with := func(images string) *sitetest.Site {
		return sitetest.Try(t, build.Options{Input: testenv.Tree(t, map[string]string{
			"site.yaml": "images: {" + images + "}", "a.csv": "id,file\na,a.png", "a.png": sitetest.PNG(600, 40, 1),
		})})
	}
	file := func(images string) (key string, size int64) {
		view := with(images).Public.Works()[0].Views[0]
		return view.Picture.Key, view.File.Size
	}
	key, size := file("")
	if stated, _ := file("tile_size: 512, quality: 80"); stated != key {
		t.Error("stating the defaults moves the picture")
	}
	if other, smaller := file("quality: 20"); other == key || smaller >= size {
		t.Errorf("a lower quality gives %d bytes for %d", smaller, size)
	}
	expect(t, warnings(with("tile_size: 1000, quality: 101, max_size: -1")), " bad-setting", " bad-setting", " bad-setting")
}

func TestOnlyVerifyLooksAtTiles(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id,file\na,a.png", "a.png": sitetest.PNG(600, 40, 1)})
	site := sitetest.Build(t, content)
	want := site.Files()
	tile := "images/" + site.Public.Works()[0].Thumbnail.Key + "/0,0,512,40/512,40/0/default.jpg"
	for _, spoil := range []func(string) error{os.Remove, func(name string) error { return os.Truncate(name, 100) }} {
		if err := spoil(filepath.Join(site.Dir, tile)); err != nil {
			t.Fatal(err)
		}
		options := build.Options{Input: content, Output: site.Dir}
		expect(t, sitetest.Differences(sitetest.Must(t, options).Files(), want), "missing or different: "+tile)
		options.Verify = true
		expect(t, sitetest.Differences(sitetest.Must(t, options).Files(), want))
	}
}
