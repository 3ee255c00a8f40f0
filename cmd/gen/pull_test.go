package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func TestPull(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case !strings.HasPrefix(r.UserAgent(), "Sammelband/"):
			w.WriteHeader(http.StatusForbidden)
		case r.URL.Path == "/log/manifest.json":
			fmt.Fprintf(w, `{"@type":"sc:Manifest","@id":"http://%s/log/manifest.json","sequences":[{"canvases":[
				{"images":[{"resource":"http://%[1]s/1.png"}]},{"images":[{"resource":"http://%[1]s/2.png"}]}]}]}`, r.Host)
		case r.URL.Path == "/1.png":
			fmt.Fprint(w, sitetest.PNG(40, 30, 1))
		default:
			http.NotFound(w, r)
		}
	}))
	defer server.Close()
	t.Chdir(t.TempDir())
	for _, step := range []struct {
		line   string
		status int
		output string
	}{
		{"pull", exitUsage, "give the address"},
		{"pull ftp://example.org/", exitUsage, "https://"},
		{"pull --files URL", exitUsage, "leave it out"},
		{"pull --files --no-files", exitUsage, "none of the others"},
		{"pull --files", exitContent, "no-content"},
		{"pull URL/nothing", exitContent, "404 Not Found"},
		{"pull URL/log/manifest.json --set a", exitContent, "no sets"},
		{"pull URL/log/manifest.json --no-files", exitDone, `^Pulled into content.log in \S+ s: 1 record \(0.0 MB\); 0 unchanged, 0 removed, 0 failed.\n$`},
		{"pull --files", exitContent, "add --allow-host 127.0.0.1"},
		{"pull --files --allow-host 127.0.0.1", exitContent, `2.png: the server answered 404.*\nPulled .*: 1 file .* 1 failed.\n$`},
		{"build", exitDone, "1 work, 2 pages, 1 collection, 1 image"},
	} {
		var output strings.Builder
		status := run(t.Context(), strings.Fields(strings.ReplaceAll(step.line, "URL", server.URL)), &output, &output)
		if status != step.status || !regexp.MustCompile(step.output).MatchString(output.String()) {
			t.Errorf("gen %s: exit status %d, and\n%s", step.line, status, &output)
		}
	}
}
