package browsertest

import (
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
	"github.com/sammelband/sammelband/internal/theme/library"
)

// subPath is where a site is served, so that links which assume the root of a host break.
const subPath = "/archive"

// Build builds the content at a path and serves the site at its BaseURL.
func Build(tb testing.TB, content string) *sitetest.Site {
	tb.Helper()
	program(tb) // before the cost of a build
	if !library.Embedded() {
		testenv.Lacks(tb, "needs the browser libraries: run make libraries")
	}
	dir := filepath.Join(tb.TempDir(), "site")
	return sitetest.Must(tb, build.Options{Input: content, Output: dir, BaseURL: ServeFolder(tb, dir)})
}

// From is Build for content that is given as files by name.
func From(tb testing.TB, files map[string]string) *sitetest.Site {
	tb.Helper()
	return Build(tb, testenv.Tree(tb, files))
}

// Serve runs a handler on 127.0.0.1 while the test lasts, and returns its URL.
func Serve(tb testing.TB, handler http.Handler) string {
	tb.Helper()
	server := httptest.NewServer(handler)
	tb.Cleanup(func() {
		server.CloseClientConnections() // a paused player keeps its response open
		server.Close()
	})
	return server.URL
}

// ServeFolder serves a folder under a sub-path as a static host would, and
// returns its URL. The folder may be filled later.
func ServeFolder(tb testing.TB, dir string) string {
	tb.Helper()
	tree := os.DirFS(dir)
	files := http.FileServerFS(tree)
	return Serve(tb, http.StripPrefix(subPath+"/", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if name := path.Clean(r.URL.Path); isFolder(tree, name) {
			if _, err := fs.Stat(tree, path.Join(name, "index.html")); err != nil {
				http.NotFound(w, r) // and not a listing
				return
			}
		}
		if mediaType, ok := mediaTypes[path.Ext(r.URL.Path)]; ok {
			w.Header().Set("Content-Type", mediaType)
		}
		w.Header().Set("Access-Control-Allow-Origin", "*")
		files.ServeHTTP(w, r)
	}))) + subPath
}

func isFolder(tree fs.FS, name string) bool {
	info, err := fs.Stat(tree, name)
	return err == nil && info.IsDir()
}

// mediaTypes holds those that package mime knows only from the system's tables.
var mediaTypes = map[string]string{
	".jsonld": "application/ld+json",
	".m4a":    "audio/mp4",
	".mp3":    "audio/mpeg",
	".mp4":    "video/mp4",
	".vtt":    "text/vtt; charset=utf-8",
	".webm":   "video/webm",
}

// Module returns the content of a file under node_modules.
func Module(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(testenv.Root(tb, "node_modules/"+name))
	if err != nil {
		testenv.Lacks(tb, "needs node_modules/%s: run npm ci", name)
	}
	return string(data)
}
