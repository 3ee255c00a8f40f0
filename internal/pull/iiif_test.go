package pull_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	genserve "github.com/sammelband/sammelband/internal/serve"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const context2 = `{'@context':'http://iiif.io/api/presentation/2/context.json',`

const annotations = context2 + `'@type':'sc:AnnotationList','resources':[{'motivation':'sc:painting','resource':{'chars':'High water'}}]}`

func manifest(name string) string {
	return context2 + `'@id':'https://moved.example/` + name + `/manifest.json','@type':'sc:Manifest',
		'sequences':[{'canvases':[{'otherContent':'~/text','images':[{'resource':{'@id':'~/` + name + `.png'}}]}]}]}`
}

func collection(members string) string { return context2 + `'@type':'sc:Collection',` + members + `}` }

func TestIIIFFollowsTheListing(t *testing.T) {
	files := map[string]string{
		"top":        collection(`'@id':'~/top','first':'~/top?page=1'`),
		"top?page=1": collection(`'@id':'~/top?page=1','manifests':[{'@id':'~/b'},{'@id':'~/a'}],'next':'~/top?page=2'`),
		"top?page=2": collection(`'@id':'~/top?page=2','collections':[{'@id':'~/inner'}]`),
		"inner":      collection(`'@id':'~/inner','manifests':[{'@id':'~/c'}],'collections':[{'@id':'~/top'}]`),
		"text":       annotations,
	}
	for i, name := range []string{"a", "b", "c"} {
		files[name], files[name+".png"] = manifest(name), sitetest.PNG(40, 30, i)
	}
	host, o := serveFiles(t, files), options(t.TempDir())
	pulled(t, host.URL+"/top", o, "3 3 0 0")
	holds(t, o.Dir, "b image, a image, c image")
	sourcetest.Same(t, "the text", sourcetest.Fields(load(t, o.Dir)[0].Fields), "Transcript: High water")
	pulled(t, host.URL+"/top", o, "0 0 6 0")

	host.files.Store("top?page=1", collection(`'@id':'~/top?page=1','manifests':[{'@id':'~/a'}],'next':'~/top?page=2'`))
	host.files.Store("a", "<html>Down for repairs</html>")
	host.files.Delete("top?page=2")
	pulled(t, host.URL+"/top", o, "0 0 3 0 not-fetched partial-listing")
	holds(t, o.Dir, "a image, c image, b image")

	host.files.Store("top?page=2", files["top?page=2"])
	pulled(t, host.URL+"/top", o, "0 0 3 1 not-fetched")
	holds(t, o.Dir, "a image, c image")

	host.files.Store("top", collection(`'@id':'~/top'`))
	pulled(t, host.URL+"/top", o, "0 0 0 0 partial-listing")
}

// ramp returns a picture in which every place has its own colour, so that a tile out of place shows.
func ramp(width, height int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			picture.Set(x, y, color.RGBA{uint8(255 * x / width), uint8(255 * y / height), 128, 255})
		}
	}
	return picture
}

func checkRamp(t *testing.T, dir string, width, height int) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, copies(dir)[0]))
	if err != nil {
		t.Fatal(err)
	}
	got, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil || got.Bounds().Size() != image.Pt(width, height) {
		t.Fatalf("the copy is not a picture of %d by %d: %v", width, height, err)
	}
	want := ramp(width, height)
	for y := range height {
		for x := range width {
			a, b := color.RGBAModel.Convert(got.At(x, y)).(color.RGBA), want.RGBAAt(x, y)
			if max(a.R, b.R)-min(a.R, b.R) > 12 || max(a.G, b.G)-min(a.G, b.G) > 12 {
				t.Fatalf("at %d,%d the copy is %v, want %v", x, y, a, b)
			}
		}
	}
}

func TestImagesComeAtTheirLargest(t *testing.T) {
	const width, height = 300, 210
	const v2, v3 = `"@context":"http://iiif.io/api/image/2/context.json"`, `"@context":"http://iiif.io/api/image/3/context.json"`
	for name, test := range map[string]struct {
		info      string
		most      int // the longest side that it gives
		noRegions bool
		requests  int
		code      string
	}{
		"whole":             {info: v3, most: 300, requests: 1},
		"maxWidth":          {info: v3 + `,"maxWidth":128,"tiles":[{"width":128}]`, most: 128, requests: 6},
		"maxArea, no tiles": {info: v2 + `,"profile":["level2",{"maxArea":20000}]`, most: 141, requests: 6},
		"capped in silence": {info: v2 + `,"tiles":[{"width":100,"height":70}]`, most: 100, requests: 10},
		"no more to be had": {info: v3 + `,"maxWidth":100`, most: 100, noRegions: true, code: " reduced-image"},
	} {
		t.Run(name, func(t *testing.T) {
			host := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				var x, y, dx, dy int
				_, err := fmt.Sscanf(r.URL.Path, "/map/%d,%d,%d,%d/", &x, &y, &dx, &dy)
				switch {
				case r.URL.Path == "/map/info.json":
					fmt.Fprintf(w, `{%s,"id":"http://%s/map","width":%d,"height":%d}`, test.info, r.Host, width, height)
				case strings.HasPrefix(r.URL.Path, "/map/full/"):
					_ = jpeg.Encode(w, ramp(test.most, test.most*height/width), nil)
				case err != nil, test.noRegions, max(dx, dy) > test.most, x+dx > width, y+dy > height:
					http.NotFound(w, r)
				default:
					_ = jpeg.Encode(w, ramp(width, height).SubImage(image.Rect(x, y, x+dx, y+dy)), nil)
				}
			}))
			o := options(t.TempDir())
			pulled(t, host.URL+"/map/info.json", o, "1 1 0 0"+test.code)
			asked := host.take(".jpg")
			if test.noRegions {
				checkRamp(t, o.Dir, 100, 70)
				return
			}
			checkRamp(t, o.Dir, width, height)
			if len(asked) != test.requests {
				t.Errorf("it asked for %v", asked)
			}
			pulled(t, host.URL+"/map/info.json", o, "0 0 2 0")
			sourcetest.Same(t, "a second pull", host.take(".jpg"), "")
		})
	}
}

func TestAnOutageDoesNotSettleForASmallerPicture(t *testing.T) {
	var whole bytes.Buffer
	if err := jpeg.Encode(&whole, ramp(300, 210), nil); err != nil {
		t.Fatal(err)
	}
	files := serveFiles(t, map[string]string{
		"map/manifest.json": context2 + `'@id':'~/map/manifest.json','@type':'sc:Manifest','sequences':[{'canvases':[{'images':[{'resource':
			{'@id':'~/small.png','service':{'@id':'~/map','profile':'http://iiif.io/api/image/2/level0.json'}}}]}]}]}`,
		"map/info.json": `{'width':300,'height':210}`, "map/full/full/0/default.jpg": whole.String(), "small.png": sitetest.PNG(30, 21, 1),
	})
	var mended atomic.Bool
	host := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/map/full/full/") && !mended.Load() {
			w.WriteHeader(http.StatusGatewayTimeout)
			return
		}
		files.Config.Handler.ServeHTTP(w, r)
	}))
	o := options(t.TempDir())
	pulled(t, host.URL+"/map/manifest.json", o, "1 0 0 0 not-fetched")
	mended.Store(true)
	pulled(t, host.URL+"/map/manifest.json", o, "0 1 1 0")
	checkRamp(t, o.Dir, 300, 210)
}

// likeness returns what two builds of one collection must share: the works in
// order, what is said of each, and the size and captions of all that it shows.
func likeness(site *sitetest.Site) (lines []string) {
	var works []struct {
		ID, Kind, Title, Path string
		Parts, Collections    []string
	}
	site.JSON("data/works.json", &works)
	for _, work := range works {
		var manifest struct {
			Behavior []string
			Rights   string
			Items    []struct {
				Label                   any
				Width, Height, Duration float64
				Annotations             []struct {
					Items []struct {
						Body struct{ Language, Value string }
					}
				}
			}
			Structures []struct{ Label any }
		}
		site.JSON(work.Path+"manifest.json", &manifest)
		slices.Sort(work.Collections)
		lines = append(lines, fmt.Sprint(work, manifest))
	}
	for _, c := range site.Public.Collections() {
		var ids []string
		for _, work := range c.Works {
			ids = append(ids, work.ID)
		}
		lines = append(lines, fmt.Sprint(c.ID, c.Title(), len(c.Parents), ids))
	}
	slices.Sort(lines[len(works):])
	return append(lines, fmt.Sprint(site.Pictures, " pictures"))
}

func TestTheSampleComesBack(t *testing.T) {
	dir, rebuilt := filepath.Join(t.TempDir(), "site"), filepath.Join(t.TempDir(), "site")
	handlers := map[string]http.Handler{"gen serve": genserve.New(dir, false), "static": http.FileServer(http.Dir(dir))}
	var handler http.Handler
	host := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handler.ServeHTTP(w, r) }))
	original := sitetest.Must(t, build.Options{Input: testenv.Root(t, "content"), Output: dir, BaseURL: host.URL})
	for _, name := range testenv.Sample(1, "static", "gen serve") {
		handler = handlers[name]
		o := options(t.TempDir())
		first := pulled(t, host.URL, o, "*")
		pulled(t, host.URL+"/collection.json", o, fmt.Sprintf("0 0 %d 0", first.Records+first.Files))
		site := sitetest.Must(t, build.Options{Input: o.Dir, Output: rebuilt, Strict: true})
		if diff := cmp.Diff(likeness(original), likeness(site)); diff != "" {
			t.Errorf("from %s:\n%s", name, diff)
		}
		for path, text := range site.Files() {
			if strings.Contains(text, host.URL) {
				t.Errorf("from %s, %s leans on the old server", name, path)
			}
		}
	}
	handler = handlers["gen serve"]
	for _, path := range []string{"/oai", "/oai.xml"} {
		o := options(t.TempDir())
		pulled(t, host.URL+path, o, "*")
		if len(load(t, o.Dir)) != len(original.Public.Works()) {
			t.Errorf("%s gave %d works", path, len(load(t, o.Dir)))
		}
	}
}
