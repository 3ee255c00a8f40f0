package pull_test

import (
	"context"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/pull"
	"github.com/sammelband/sammelband/internal/pull/web"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// loopback is a network with no way out: it knows no name, and dials nothing else.
type loopback struct{ net.Dialer }

func (*loopback) LookupNetIP(_ context.Context, _, host string) ([]netip.Addr, error) {
	if ip, err := netip.ParseAddr(host); err == nil && ip.IsLoopback() {
		return []netip.Addr{ip}, nil
	}
	return nil, &net.DNSError{Name: host, IsNotFound: true}
}

func options(dir string) pull.Options {
	return pull.Options{Dir: dir, Content: dir, Web: web.Options{UserAgent: "Sammelband/test", Pause: time.Millisecond, Network: &loopback{}}}
}

// A server notes what it is asked.
type server struct {
	*httptest.Server
	mu    sync.Mutex
	asked []string
}

func serve(t *testing.T, handler http.Handler) *server {
	s := &server{}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		s.asked = append(s.asked, r.URL.RequestURI())
		s.mu.Unlock()
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(s.Close)
	return s
}

// take returns the requests since it was last called that hold any of some texts, sorted.
func (s *server) take(texts ...string) []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	asked := slices.DeleteFunc(s.asked, func(uri string) bool {
		return !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(uri, text) })
	})
	s.asked = nil
	slices.Sort(asked)
	return asked
}

// A folderServer serves files that a test changes. In their text, ~ is its own address.
type folderServer struct {
	*server
	files sync.Map
}

func serveFiles(t *testing.T, files map[string]string) *folderServer {
	s := &folderServer{}
	for name, text := range files {
		s.files.Store(name, text)
	}
	s.server = serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		stored, ok := s.files.Load(r.URL.RequestURI()[1:])
		if !ok {
			http.NotFound(w, r)
			return
		}
		text := stored.(string)
		if strings.HasPrefix(text, "{") {
			text = strings.NewReplacer("'", `"`, "~", "http://"+r.Host).Replace(text)
		}
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, len(text)))
		http.ServeContent(w, r, r.URL.Path, time.Time{}, strings.NewReader(text))
	}))
	return s
}

// tally gives a result as "records files unchanged removed", and then its findings' codes.
func tally(r *pull.Result) string {
	return strings.TrimSpace(fmt.Sprintln(r.Records, r.Files, r.Unchanged, r.Removed, strings.Join(r.Findings.Codes(), " ")))
}

// pulled pulls an address, or for "" the content's files, and checks the tally,
// in which * stands for any counts.
func pulled(t *testing.T, link string, o pull.Options, want string) (result *pull.Result) {
	t.Helper()
	var err error
	if link == "" {
		result, err = pull.Files(t.Context(), o)
	} else {
		result, err = pull.Address(t.Context(), link, o)
	}
	if err != nil {
		t.Fatal(err)
	}
	got := tally(result)
	if strings.HasPrefix(want, "*") {
		got = strings.Join(slices.Insert(result.Findings.Codes(), 0, "*"), " ")
	}
	if got != want {
		t.Fatalf("got %q, want %q: %v", got, want, result.Findings)
	}
	return result
}

func load(t *testing.T, dir string) []*catalog.Work {
	t.Helper()
	content, found := build.Load(dir)
	if found.Failed() {
		t.Fatal(found)
	}
	return content.Catalog.Works
}

func holds(t *testing.T, dir, want string) {
	t.Helper()
	sourcetest.Same(t, "the works", sourcetest.Outline(load(t, dir)), want)
}

// copies returns the files that have been copied into a folder.
func copies(dir string) []string {
	names, _ := fs.Glob(os.DirFS(dir), "pulled-files/*/[^.]*") // the pattern is sound
	return names
}

func TestFilesOfASheet(t *testing.T) {
	host := serveFiles(t, map[string]string{
		"lock.png": sitetest.PNG(40, 30, 1), "get?id=7": sitetest.PNG(40, 30, 2), "rows.csv": "id,title\nstray,Stray\n",
		"gone.jpg": "<!DOCTYPE html><title>Sorry</title>", "watch": "<html>A page</html>", "..%2F..%2Fup.png": sitetest.PNG(40, 30, 3),
	})
	rows := "id,file\nlock,~/lock.png\nagain,~/lock.png\nweir,~/get?id=7\ndata,~/rows.csv\nsorry,~/gone.jpg\nfilm,~/watch\nup,~/..%2F..%2Fup.png\n"
	dir := filepath.Join(t.TempDir(), "content")
	testenv.Write(t, filepath.Join(dir, "works.csv"), strings.ReplaceAll(rows, "~", host.URL))

	o := options(dir)
	refused := pulled(t, "", o, "0 0 0 0"+strings.Repeat(" not-fetched", 6))
	if advice := refused.Findings[0].Advice(); !strings.Contains(advice, "--allow-host 127.0.0.1") || len(host.take("/")) > 0 {
		t.Errorf("a host that the user did not name was asked, or the advice is %q", advice)
	}
	o.Web.Named = []string{"127.0.0.1"}
	if f := pulled(t, "", o, "0 4 0 0 not-fetched").Findings[0]; f.Place.String() != "works.csv:6" || !strings.Contains(f.Message, "web page") {
		t.Errorf("got %v", f)
	}
	if outside, _ := os.ReadDir(filepath.Dir(dir)); len(outside) != 1 || len(copies(dir)) != 4 {
		t.Errorf("the copies are %v, beside %v", copies(dir), outside)
	}
	holds(t, dir, "lock image, again image, weir image, data record, sorry image, film record, up image")
	site := sitetest.Build(t, dir)
	if site.Pictures != 3 || !site.Has("works/data/files/rows.csv") || strings.Contains(site.Read("works/lock/manifest.json"), host.URL) {
		t.Errorf("the site has %d pictures, and does not use the copies", site.Pictures)
	}

	host.files.Store("lock.png", sitetest.PNG(80, 60, 1))
	pulled(t, "", o, "0 1 3 0 not-fetched")
	host.files.Clear()
	pulled(t, "", o, "0 0 0 0"+strings.Repeat(" not-fetched", 6))
	if len(copies(dir)) != 4 {
		t.Errorf("the copies did not outlive the server: %v", copies(dir))
	}
}

// Two records that name one picture share its restriction, whichever address it was copied from.
func TestCopiesKeepRestrictions(t *testing.T) {
	host := serveFiles(t, map[string]string{
		"a.png": sitetest.PNG(40, 30, 1), "b.png": sitetest.PNG(40, 30, 2),
		"i/info.json": `{'width':40,'height':30}`, "i/full/full/0/default.jpg": sitetest.PNG(40, 30, 1),
	})
	rows := "id,file,iiif_service,visibility\nshut,~/a.png,~/i,private\nopen,~/a.png,,\nalone,~/b.png,,private\n"
	o := options(testenv.Tree(t, map[string]string{"works.csv": strings.ReplaceAll(rows, "~", host.URL)}))
	o.Web.Named = []string{host.URL}
	pulled(t, "", o, "0 3 0 0")
	if site := sitetest.Build(t, o.Dir); site.Pictures != 0 {
		t.Errorf("%d restricted pictures are published", site.Pictures)
	}
}

func TestFolderBelongsToOneAddress(t *testing.T) {
	host := serveFiles(t, map[string]string{"docs/manifest.json": manifest("docs"), "b/manifest.json": manifest("b"), "page": "<html>", "text": annotations})
	o := options("")
	o.Content, o.NoFiles = t.TempDir(), true
	o.Dir = pulled(t, host.URL+"/docs/", o, "1 0 0 0").Dir
	holds(t, o.Content, "docs image")
	for link, want := range map[string]string{"/b/manifest.json": "holds what was pulled from", "/page": "it is not a CONTENTdm", "/absent": "404"} {
		if _, err := pull.Address(t.Context(), host.URL+link, o); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v", link, err)
		}
	}
	holds(t, o.Content, "docs image")
}

func TestCheckAddress(t *testing.T) {
	for link, ok := range map[string]bool{
		"https://example.org/a b": true, "example.org/oai": false, "file:///etc/passwd": false, "ftp://example.org": false, "https://me:secret@example.org": false,
	} {
		if err := pull.CheckAddress(link); (err == nil) != ok {
			t.Errorf("%s: got %v", link, err)
		}
	}
}
