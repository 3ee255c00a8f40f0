package serve_test

import (
	"bufio"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/serve"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const (
	local = "http://127.0.0.1:9000"
	link  = sitetest.BaseURL + "/works/a/"
)

func newSite(t *testing.T) *sitetest.Site {
	return sitetest.From(t, map[string]string{
		"a.csv": "id,title,file\na,A,a.png\nb,B,b.txt", "a.png": sitetest.PNG(40, 30, 1), "b.txt": link,
		"static/page/index.html": "<body>" + link + "</body>", "static/404.html": "<body>Lost? " + link + "</body>",
		"static/año 1/index.html": "x",
	})
}

// ask sends a request, given as a method and a path, with headers as "Name: value".
func ask(server http.Handler, line string, headers ...string) *httptest.ResponseRecorder {
	method, path, _ := strings.Cut(line, " ")
	r := httptest.NewRequest(method, local+path, nil)
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); name == "Host" {
			r.Host = value
		} else if name != "" {
			r.Header.Set(name, value)
		}
	}
	w := httptest.NewRecorder()
	server.ServeHTTP(w, r)
	return w
}

func TestResponses(t *testing.T) {
	site := newSite(t)
	images, err := os.ReadDir(filepath.Join(site.Dir, "images"))
	if err != nil {
		t.Fatal(err)
	}
	image, server := "/archive/images/"+images[0].Name(), serve.New(site.Dir, false)
	const rewritten, unchanged = "<body>" + local + "/archive/works/a/</body>", "<body>" + link + "</body>"
	for _, test := range []struct {
		request, header string
		status          int
		want            string // in the headers or the body
	}{
		{"GET /", "", 302, "Location: /archive/\r"},
		{"GET /archive?q=1", "", 302, "Location: /archive/?q=1\r"},
		{"GET /archive/a%C3%B1o%201", "", 302, "Location: /archive/a%C3%B1o%201/\r"},
		{"GET /archive/page/", "", 200, rewritten},
		{"GET /archive/page/", "Host: example.org", 200, unchanged},
		{"GET /archive/page/", "Host: EXAMPLE.org:443", 200, unchanged},
		{"GET /archive/page/", "X-Forwarded-Host: example.org, inner", 200, unchanged},
		{"GET /archive/page/", `Forwarded: for=x;host="example.org"`, 200, unchanged},
		{"GET /archive/page/", `X-Forwarded-Host: "><b>`, 200, rewritten},
		{"GET /archive/page/", "Host: [::1]:9", 200, "http://[::1]:9/archive/works/a/"},
		{"GET /archive/page/", "Host: a'&b", 400, "not a host's name"},
		{"GET /archive/page/", "Range: bytes=6-26", 206, "\n" + local},
		{"HEAD /archive/page/", "", 200, "Content-Length: 51\r"},
		{"GET /archive/works/a/manifest.json", "", 200, `"` + local + `/archive/works/a/manifest.json"`},
		{"GET /archive/works/a/manifest.json", "", 200, "Access-Control-Allow-Origin: *"},
		{"GET /archive/works/a/pcdm.jsonld", "", 200, "Content-Type: application/ld+json\r"},
		{"GET /archive/works/b/files/b.txt", "", 200, "\n" + link},
		{"GET /archive/works/b/files/b.txt", "", 200, "Content-Security-Policy: sandbox"},
		{"GET /archive/works/b/files/b.txt", "Range: bytes=999-", 416, "Content-Range: bytes */"},
		{"GET /archive/.well-known/resourcesync", "", 200, local + "/archive/resourcesync/"},
		{"GET /archive/images/", "", 404, "Lost? " + local},
		{"GET /archive/images", "", 404, "Lost?"},
		{"GET /archived/page/", "", 404, "Lost?"},
		{"GET /_gen/events", "", 404, "Lost?"},
		{"OPTIONS /archive/collection.json", "", 204, "Access-Control-Allow-Headers: *"},
		{"PUT /archive/page/", "", 405, "Allow: GET"},
		{"GET /oai?verb=Identify", "", 200, "<baseURL>" + local + "/oai<"},
		{"GET /archive/oai?verb=Identify", "Host: example.org", 200, "<baseURL>" + sitetest.BaseURL + "/oai<"},
		{"GET /archive/oai?verb=ListRecords&metadataPrefix=oai_dc", "", 200, local + "/archive/works/a/<"},
		{"GET " + image + "/info.json", "", 200, `"` + local + image + `"`},
		{"GET " + image + "/full/10,/90/gray.png", "", 200, "Content-Type: image/png"},
	} {
		w := ask(server, test.request, test.header)
		var got strings.Builder
		if err := w.Header().Write(&got); err != nil {
			t.Fatal(err)
		}
		got.Write(w.Body.Bytes())
		if w.Code != test.status || !strings.Contains(got.String(), test.want) || !strings.Contains(got.String(), "nosniff") {
			t.Errorf("%s with %q: want %d and %q, got %d\n%s", test.request, test.header, test.status, test.want, w.Code, &got)
		}
	}
}

func TestOnlyPublishedFilesAreServed(t *testing.T) {
	site := newSite(t)
	for _, name := range []string{".git/config", ".gen/own", "page/.env", "../beside"} {
		testenv.Write(t, filepath.Join(site.Dir, name), "marker")
	}
	for name, target := range map[string]string{"out": "../beside", "in": ".git/config", "dir": ".git"} {
		if err := os.Symlink(target, filepath.Join(site.Dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	server := serve.New(site.Dir, true)
	for path := range strings.FieldsSeq(`.git/config .gen/own %2egen/own page/.env page/../.git/config .well-known/../.gen/own
		../beside %2e%2e/beside ..%2fbeside ..%5cbeside /beside out in dir/config page/%00`) {
		if w := ask(server, "GET /archive/"+path); w.Code != http.StatusNotFound || strings.Contains(w.Body.String(), "marker") {
			t.Errorf("%s: %d %s", path, w.Code, w.Body)
		}
	}
}

func TestConditionalRequests(t *testing.T) {
	site := newSite(t)
	server := serve.New(site.Dir, true)
	const page, download = "GET /archive/page/", "GET /archive/works/b/files/b.txt"
	ifChanged := func(request string) string { return "If-None-Match: " + ask(server, request).Header().Get("ETag") }
	pageTag, downloadTag := ifChanged(page), ifChanged(download)
	expect := func(when string, status int, request string, headers ...string) {
		if w := ask(server, request, headers...); w.Code != status {
			t.Errorf("%s %s: got %d, want %d", request, when, w.Code, status)
		}
	}
	expect("again", 304, page, pageTag)
	expect("under another host", 200, page, pageTag, "Host: localhost")
	server.Announce(site.Result, ".")
	expect("in a later edition, or it would reload for ever", 200, page, pageTag)
	expect("in a later edition", 304, download, downloadTag)
	testenv.Write(t, filepath.Join(site.Dir, "works/b/files/b.txt"), "other")
	expect("once changed", 200, download, downloadTag)
}

func TestFindingsStayOnThisMachine(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id,visibility\nmarker,restricted\nmarker,restricted\nb,perhaps"})
	failed := sitetest.Try(t, build.Options{Input: content})
	server := serve.New(failed.Dir, true)
	server.Announce(failed.Result, content)
	if w := ask(server, "GET /"); w.Code != 503 || !strings.Contains(w.Body.String(), "/_gen/reload.js") || strings.Contains(w.Body.String(), "marker") {
		t.Errorf("the page before any good build: %d %s", w.Code, w.Body)
	}
	for _, test := range []struct {
		client, host, forwarded string
		told                    bool
	}{
		{"127.0.0.1:1", "localhost:9000", "", true},
		{"[::1]:1", "[::1]:9000", "", true},
		{"192.0.2.1:1", "localhost:9000", "", false},
		{"127.0.0.1:1", "localhost.example.net:9000", "", false},
		{"127.0.0.1:1", "127.0.0.1:9000", "192.0.2.1", false},
	} {
		header, event := firstEvent(t, func(w http.ResponseWriter, r *http.Request) {
			r.RemoteAddr, r.Host = test.client, test.host
			r.Header.Set("X-Forwarded-For", test.forwarded)
			server.ServeHTTP(w, r)
		})
		if strings.Contains(event, "marker") != test.told || strings.Contains(event, `"findings":""`) || strings.Contains(event, "perhaps") ||
			header.Get("Access-Control-Allow-Origin") != "" {
			t.Errorf("%+v: %v %s", test, header, event)
		}
	}
}

func firstEvent(t *testing.T, handler http.HandlerFunc) (http.Header, string) {
	server := httptest.NewServer(handler)
	defer server.Close()
	response, err := http.Get(server.URL + "/_gen/events")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	event, err := bufio.NewReader(response.Body).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return response.Header, event
}
