package hosting_test

import (
	"strings"
	"testing"

	"github.com/sammelband/sammelband/generators/hosting"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestHeadersOfAPath(t *testing.T) {
	const none, noScripts, sandbox = "", "script-src", "sandbox"
	for _, test := range []struct{ path, contentType, policy string }{
		{"index.html", "text/html; charset=utf-8", none},
		{"assets/site.JS", "text/javascript; charset=utf-8", none},
		{"assets/face.woff2", "font/woff2", none},
		{"works/files/pcdm.jsonld", "application/ld+json", none},
		{"docs/a/files/index.html", "text/html; charset=utf-8", none},
		{"collections/a/oai-2.xml", "text/xml; charset=utf-8", none},
		{".well-known/resourcesync", "application/xml", none},
		{"works/a/files/a.pdf", "application/pdf", noScripts},
		{"works/a/files/a.mp4", "video/mp4", noScripts},
		{"works/a/files/a.vtt", "text/vtt; charset=utf-8", sandbox},
		{"works/a/files/a.txt", "text/plain", sandbox},
		{"collections/a/files/a.odd", "application/octet-stream", sandbox},
	} {
		policy, _, _ := strings.Cut(hosting.Policy(test.path), " ")
		if got := hosting.ContentType(test.path); got != test.contentType || policy != test.policy {
			t.Errorf("%s: got %q and %q, want %q and %q", test.path, got, policy, test.contentType, test.policy)
		}
	}
}

func TestSettingsForHosts(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id\na"})
	site := sitetest.Must(t, build.Options{Input: content, BaseURL: "https://example.org/río%20alto"})
	for _, want := range []struct{ path, text string }{
		{".nojekyll", ""},
		{"_headers", "/*\n  Access-Control-Allow-Origin: *\n  Access-Control-Allow-Headers: *\n"},
		{"_headers", "/works/:slug/files/*\n  Content-Security-Policy: script-src 'none'"},
		{"_headers", "/*.jsonld\n  Content-Type: application/ld+json\n"},
		{"_headers", "/collections/:slug/oai*.xml\n  Content-Type: text/xml"},
		{".htaccess", "ErrorDocument 404 /r%C3%ADo%20alto/404.html\n"},
		{".htaccess", "AddType text/vtt .vtt\n"},
	} {
		if got := site.Read(want.path); !strings.Contains(got, want.text) {
			t.Errorf("%s lacks %q:\n%s", want.path, want.text, got)
		}
	}
}
