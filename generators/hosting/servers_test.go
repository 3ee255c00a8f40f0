//go:build unix

package hosting_test

import (
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/browsertest"
	"github.com/sammelband/sammelband/internal/testing/servertest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestSampleUnderNginx(t *testing.T) {
	root := t.TempDir()
	base := servertest.Nginx(t, servertest.Recipe(t, "docs/publishing.md", "nginx", root)) + "/archive/"
	site := sitetest.Must(t, build.Options{Input: testenv.Root(t, "content"), Output: filepath.Join(root, "archive"), BaseURL: base})
	testenv.Write(t, filepath.Join(site.Dir, "404.html"), "Lost?")
	first := func(pattern string) string {
		matches, _ := filepath.Glob(filepath.Join(site.Dir, pattern))
		if len(matches) == 0 {
			t.Fatalf("the sample has no %s", pattern)
		}
		return strings.TrimPrefix(matches[0], site.Dir+"/")
	}
	for _, test := range []struct{ method, path, want string }{
		{"GET", "context.jsonld", "Content-Type: application/ld+json"},
		{"GET", first("works/*/files/*.vtt"), "Content-Type: text/vtt"},
		{"HEAD", first("works/*/files/*.pdf"), "Content-Security-Policy: script-src 'none'"},
		{"GET", ".well-known/resourcesync", "Content-Type: application/xml"},
		{"GET", "oai.xml", "Content-Type: text/xml"},
		{"GET", ".gen/datestamps", "404 Not Found"},
		{"GET", "works/absent/", "Lost?"},
		{"OPTIONS", "collection.json", "204 No Content"},
	} {
		if got := fetch(t, test.method, base+test.path); !strings.Contains(got, test.want) || !strings.Contains(got, "Access-Control-Allow-Origin: *") {
			t.Errorf("%s %s lacks %q or CORS:\n%.600s", test.method, test.path, test.want, got)
		}
	}
	if testenv.Long() {
		t.Run("in a viewer on another origin", func(t *testing.T) { opensInMirador(t, base, base+"works/survey-1911/manifest.json") })
	}
}

func TestHTAccessUnderApache(t *testing.T) {
	root := t.TempDir()
	base := servertest.Apache(t, root, servertest.Recipe(t, "docs/publishing.md", "apache", root)) + "/archive/"
	content := testenv.Tree(t, map[string]string{"a.csv": "id,file\na,a.txt", "a.txt": "text"})
	sitetest.Must(t, build.Options{Input: content, Output: filepath.Join(root, "archive"), BaseURL: base})
	for _, test := range []struct{ method, path, want string }{
		{"OPTIONS", "works/a/manifest.json", "200 OK\nAccess-Control-Allow-Headers: *"},
		{"GET", "context.jsonld", "Content-Type: application/ld+json"},
		{"GET", "oai.xml", "Content-Type: text/xml"},
		{"GET", "works/a/files/a.txt", "Content-Security-Policy: sandbox"},
		{"GET", "works/absent/", "Page not found"},
	} {
		if got := fetch(t, test.method, base+test.path); !strings.Contains(got, test.want) || !strings.Contains(got, "Access-Control-Allow-Origin: *") {
			t.Errorf("%s %s lacks %q or CORS:\n%.600s", test.method, test.path, test.want, got)
		}
	}
}

// fetch returns a response's status, headers and body.
func fetch(t *testing.T, method, url string) string {
	request, err := http.NewRequestWithContext(t.Context(), method, url, nil)
	if err != nil {
		t.Fatal(err)
	}
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	var text strings.Builder
	text.WriteString(response.Status + "\n")
	_ = response.Header.Write(&text) // a Builder never fails
	if _, err := io.Copy(&text, response.Body); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func opensInMirador(t *testing.T, base, manifest string) {
	page := browsertest.Open(t, browsertest.ServeFolder(t, testenv.Tree(t, map[string]string{
		"mirador.js": browsertest.Module(t, "mirador/dist/mirador.min.js"),
		"index.html": `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><div id="viewer"></div><script src="mirador.js"></script>`,
	})))
	page.Go("")
	page.Eval(fmt.Sprintf(`void Mirador.viewer({id: "viewer", windows: [{manifestId: %q}]})`, manifest), nil)
	// A tile is asked for only once the manifest and info.json have been read across origins.
	page.WaitFor(fmt.Sprintf(`performance.getEntriesByType("resource").some(r => r.name.startsWith(%q) && r.name.endsWith("/info.json"))`, base))
	page.WaitFor(`(canvas => {
		const copy = new OffscreenCanvas(1, 1).getContext("2d");
		copy.drawImage(canvas, canvas.width / 2, canvas.height / 2, 1, 1, 0, 0, 1, 1);
		try {
			return copy.getImageData(0, 0, 1, 1).data[3] === 255;
		} catch (error) {
			return error.name === "SecurityError"; // only a drawn tile of another origin can taint it
		}
	})(document.querySelector(".openseadragon-canvas canvas"))`)
	page.Clean("element.ref") // which Mirador says of its own code
}
