package imageapi_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg"
	"image/png"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/serve/imageapi"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

// serve publishes a picture of 1200 by 801 whose quarters are red and green
// above blue and white, and returns a way to ask its service.
func serve(t *testing.T) (get func(path string) *httptest.ResponseRecorder, service string) {
	picture := image.NewRGBA(image.Rect(0, 0, 1200, 801))
	for i, c := range []color.RGBA{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}} {
		draw.Draw(picture, image.Rect(0, 0, 600, 401).Add(image.Pt(i%2*600, i/2*400)), image.NewUniform(c), image.Point{}, draw.Src)
	}
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	site := sitetest.From(t, map[string]string{"a.csv": "id,file\na,a.png", "a.png": file.String()})
	h := imageapi.New(site.Dir, func(*http.Request) string { return "http://127.0.0.1/sub" }, http.FileServer(http.Dir(site.Dir)))
	path := "/images/" + site.Public.Works()[0].Thumbnail.Key
	return func(rest string) *httptest.ResponseRecorder {
		recorder := httptest.NewRecorder()
		h.ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, path+rest, nil))
		return recorder
	}, "http://127.0.0.1/sub" + path
}

// describe gives an image's format and size, and the colour near each corner.
func describe(data []byte) string {
	picture, format, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return err.Error()
	}
	size := picture.Bounds().Size()
	text := fmt.Sprintf("%s %dx%d", format, size.X, size.Y)
	for corner := range 4 {
		r, g, b, _ := picture.At(size.X*(1+corner%2*8)/10, size.Y*(1+corner/2*8)/10).RGBA()
		const step = 0xffff / 9 // each channel as one digit
		text += fmt.Sprintf(" %d%d%d", (r+step/2)/step, (g+step/2)/step, (b+step/2)/step)
	}
	return text
}

func TestPixels(t *testing.T) {
	get, _ := serve(t)
	for request, want := range map[string]string{
		"full/max/0/default.jpg":             "jpeg 1200x801 900 090 009 999",
		"full/max/0/color.png":               "png 1200x801 900 090 009 999",
		"square/100,/0/default.jpg":          "jpeg 100x100 900 090 009 999",
		"0,0,500,300/,60/0/default.png":      "png 100x60 900 900 900 900",
		"500,450,200,100/max/0/default.png":  "png 200x100 009 999 009 999",
		"1100,700,900,900/max/0/color.jpg":   "jpeg 100x101 999 999 999 999",
		"pct:50,0,50,100/pct:10/0/color.png": "png 60x80 090 090 999 999",
		"full/!300,300/0/default.png":        "png 300x200 900 090 009 999",
		"full/!9000,9000/0/default.png":      "png 1200x801 900 090 009 999",
		"full/40,400/0/default.png":          "png 40x400 900 090 009 999",
		"full/^120,/0/default.png":           "png 120x80 900 090 009 999",
		"full/120,/90/default.png":           "png 80x120 009 900 999 090",
		"full/120,/180/default.png":          "png 120x80 999 009 090 900",
		"full/120,/270/default.png":          "png 80x120 090 999 900 009",
		"full/120,/!0/default.png":           "png 120x80 090 900 999 009",
		"full/120,/!90/default.png":          "png 80x120 999 090 009 900",
		"full/120,/0/gray.png":               "png 120x80 333 555 111 999",
		"full/120,/0/bitonal.png":            "png 120x80 000 999 000 999",
		"1199,800,1,1/max/0/default.png":     "png 1x1 999 999 999 999",
	} {
		if got := describe(get("/" + request).Body.Bytes()); got != want {
			t.Errorf("%s: got %s, want %s", request, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	get, _ := serve(t)
	for status, requests := range map[int]string{
		http.StatusBadRequest: `1200,0,5,5/max/0/default.jpg 0,0,0,5/max/0/default.jpg -1,0,5,5/max/0/default.jpg
			0,0,1.5,5/max/0/default.jpg pct:1e1,0,5,5/max/0/default.jpg all/max/0/default.jpg full/full/0/default.jpg
			full/1201,/0/default.jpg full/pct:100.01/0/default.jpg full/0,/0/default.jpg full/pct:0/0/default.jpg full/!0,5/0/default.jpg
			full/,/0/default.jpg full/max/45/default.jpg full/max/450/default.jpg full/max/-90/default.jpg
			full/max/0/sepia.jpg full/max/0/default.gif full/max/0/default`,
		http.StatusNotImplemented: "full/^max/0/default.jpg full/^1201,/0/default.jpg full/^pct:120/0/default.jpg full/^!2000,2000/0/default.jpg",
		http.StatusNotFound:       "full/max/0 nothing.json",
	} {
		for request := range strings.FieldsSeq(requests) {
			if got := get("/" + request).Code; got != status {
				t.Errorf("%s: got %d, want %d", request, got, status)
			}
		}
	}
	if got := get("0/info.json").Code; got != http.StatusNotFound {
		t.Errorf("an unknown image gives %d", got)
	}
}

func TestInfoAndHeaders(t *testing.T) {
	get, service := serve(t)
	response := get("/info.json")
	var info struct {
		ID, Profile    string
		Width, MaxArea int
		Tiles          []struct{ ScaleFactors []int }
	}
	if err := json.Unmarshal(response.Body.Bytes(), &info); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][2]string{
		{fmt.Sprint(info), "{" + service + " level2 1200 40000000 [{[1 2 4]}]}"},
		{response.Body.String()[:11], `{"@context"`},
		{response.Header().Get("Content-Type"), `application/ld+json;profile="http://iiif.io/api/image/3/context.json"`},
		{response.Header().Get("Access-Control-Allow-Origin"), "*"},
		{get("").Header().Get("Location"), service + "/info.json"},
		{get("/pct:0,0,50,100/60,/360/gray.png").Header().Values("Link")[1], "<" + service + `/0,0,600,801/60,80/0/gray.png>;rel="canonical"`},
		{get("/full/60,/0/color.png").Header().Values("Link")[1], "<" + service + `/full/60,40/0/default.png>;rel="canonical"`},
		{
			strings.Join(get("/0,0,1024,801/512,401/0/default.jpg").Header().Values("Link"), " "), // a tile
			`<http://iiif.io/api/image/3/level2.json>;rel="profile" <` + service + `/0,0,1024,801/512,401/0/default.jpg>;rel="canonical"`,
		},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
