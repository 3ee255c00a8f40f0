package pull_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/pull"
	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// TestMain lets a test run a pull in a process of its own, which it can kill.
func TestMain(m *testing.M) {
	if link := os.Getenv("PULL_ADDRESS"); link != "" {
		_, err := pull.Address(context.Background(), link, options(os.Getenv("PULL_INTO")))
		fmt.Println("the pull ended:", err)
		return
	}
	m.Run()
}

const longAgo = "2011-03-16"

// wend returns a stand-in with a picture, a book, a PDF in pages, a link and a restricted book.
func wend() *standIn {
	s := newStandIn()
	for number, extension := range []string{"jp2", "jp2", "jp2", "cpd", "pdfpage", "cpd", "url", "jp2"} {
		s.put(number, extension, longAgo, "")
	}
	s.put(4, "pdfpage", longAgo, `,"words":"High water"`)
	s.put(8, "cpd", longAgo, `,"dmaccess":"ip:10.0.0.*"`)
	s.bind(3, "Document", 2, 1)
	s.bind(5, "Document-PDF", 4)
	s.bind(8, "Document", 7)
	return s
}

func TestCollectionIsPulledWhole(t *testing.T) {
	host, o := serve(t, wend()), options("")
	o.Content = t.TempDir()
	result := pulled(t, host.URL+"/digital/collection/wend/id/3/rec/1", o, "9 6 0 0")
	if result.Dir != filepath.Join(o.Content, "wend") {
		t.Errorf("it was pulled into %s", result.Dir)
	}
	site := sitetest.Build(t, o.Content)
	works := site.Public.Works()
	sourcetest.Same(t, "works", sourcetest.Outline(works), "wend:0 image, wend:3 book [wend:2 wend:1], wend:5 pdf, wend:6 record")
	sourcetest.Same(t, "the PDF", sourcetest.Fields(works[2].Fields), "Title: Record 5, Words: High water")
	if site.Pictures != 1 || works[0].Collections[0].Title() != "The wend collection" || !strings.Contains(site.Read("works/wend-6/index.html"), "https://wend.example/film") {
		t.Errorf("the site has %d pictures, in %q", site.Pictures, works[0].Collections[0].Title())
	}
	for path, text := range site.Files() {
		for _, secret := range []string{"Secret Lane", "Record 7", "Record 8"} {
			if strings.Contains(text, secret) {
				t.Errorf("%s holds %q", path, secret)
			}
		}
	}
	if _, err := pull.Address(t.Context(), host.URL+"/cdm/landingpage/collection/wand", o); !strings.Contains(fmt.Sprint(err), "Error looking up collection /wand") {
		t.Errorf("got %v", err)
	}
}

func TestPicturesStayOnTheServerUntilPulled(t *testing.T) {
	host, o := serve(t, wend()), options(t.TempDir())
	o.NoFiles = true
	pulled(t, host.URL, o, "9 0 0 0")
	if file := load(t, o.Dir)[0].FileSets[0].Files[0]; file.Service != host.URL+"/iiif/2/wend:0" {
		t.Errorf("got %+v", file)
	}
	o.NoFiles, o.Web.Named = false, []string{host.URL}
	pulled(t, "", o, "0 6 0 0")
	pulled(t, host.URL, o, "0 0 15 0")
}

func TestSecondPullFetchesOnlyWhatChanged(t *testing.T) {
	site := wend()
	host, o := serve(t, site), options(t.TempDir())
	link := host.URL + "/digital/collection/wend"
	pulled(t, link, o, "9 6 0 0")
	host.take()
	pulled(t, link, o, "0 0 15 0")
	sourcetest.Same(t, "an idle pull", host.take(cdm.ItemInfo, "getfile"), "")

	// A page is edited today, and then again; another leaves its book; a restricted book goes.
	site.edit(func() { site.put(1, "jp2", time.Now().Format(time.DateOnly), "") })
	pulled(t, link, o, "1 1 13 0")
	site.edit(func() {
		site.put(1, "jp2", time.Now().Format(time.DateOnly), `,"words":"Low water"`)
		site.bind(3, "Document", 1)
		for _, number := range []int{2, 7, 8} {
			delete(site.replies, item("wend", number))
		}
		site.ceiling = 3
	})
	if f := pulled(t, link, o, "1 0 7 1 partial-listing").Findings[0]; !strings.Contains(f.Message, "counts 4 records and listed 3") {
		t.Error(f)
	}
	holds(t, o.Dir, "wend:0 image, wend:3 book [wend:1], wend:5 pdf, wend:6 record, wend:8 book [wend:7]")
	site.edit(func() { site.ceiling = 0 })
	pulled(t, link, o, "0 0 10 2")
	holds(t, o.Dir, "wend:0 image, wend:3 book [wend:1], wend:5 pdf, wend:6 record")

	site.edit(func() { site.replies = newStandIn().replies })
	pulled(t, link, o, "0 0 0 0 partial-listing")
}

func TestRescanOfTheSameSizeIsFetched(t *testing.T) {
	site := newStandIn()
	site.put(0, "jp2", longAgo, "")
	site.hinder = func(w http.ResponseWriter, r *http.Request) bool {
		reply, ok := map[string]string{".jp2": "Requested item not found", ".json": `{"width":16,"height":12}`, ".jpg": scan}[filepath.Ext(r.URL.Path)]
		fmt.Fprint(w, reply)
		return ok
	}
	link, o := serve(t, site).URL+"/digital/collection/wend", options(t.TempDir())
	pulled(t, link, o, "1 1 0 0")
	site.edit(func() { site.put(0, "jp2", "2012-01-01", "") })
	pulled(t, link, o, "1 1 0 0")
	pulled(t, link, o, "0 0 2 0")
}

func TestNoRecordComesWithoutItsFields(t *testing.T) {
	site := wend()
	site.hinder = func(_ http.ResponseWriter, r *http.Request) bool {
		return strings.HasPrefix(r.FormValue("q"), cdm.FieldInfo)
	}
	host := serve(t, site)
	pulled(t, host.URL+"/digital/", options(t.TempDir()), "0 0 0 0 partial-listing")
}

func TestFilesOfAnExport(t *testing.T) {
	site := wend()
	site.hinder = func(w http.ResponseWriter, r *http.Request) bool {
		switch r.URL.Path {
		case "/utils/getfile/collection/wend/id/1/filename/2.jp2":
			fmt.Fprint(w, "Requested item not found")
		case "/iiif/2/wend:1/info.json":
			fmt.Fprint(w, `{"width":16,"height":12}`)
		case "/iiif/2/wend:1/full/full/0/default.jpg":
			fmt.Fprint(w, scan)
		default:
			return false
		}
		return true
	}
	host := serve(t, site)
	rows := "Title\tReference URL\tCONTENTdm number\tCONTENTdm file name\n"
	for number, file := range []string{"1.jp2", "2.jp2", "3.mp3"} {
		rows += fmt.Sprintf("A\t%s/cdm/ref/collection/wend/id/%d\t%[2]d\t%s\n", host.URL, number, file)
	}
	o := options(testenv.Tree(t, map[string]string{"export.txt": rows}))
	_, found := build.Load(o.Dir)
	if advice := found[0].Advice(); len(found) != 1 || !strings.Contains(advice, "from "+host.URL+" with gen pull --files") || !strings.Contains(advice, "server: "+host.URL) {
		t.Errorf("got %v", found)
	}
	o.Web.Named = []string{host.URL}
	pulled(t, "", o, "0 3 0 0")
	content, found := build.Load(o.Dir)
	for item := range content.Catalog.Items() {
		for file := range item.Files() {
			if file.Path == "" || len(found) > 0 {
				t.Errorf("%s has no copy: %v", item.ID, found)
			}
		}
	}
}

// flaky fails the first request for about one address in eight: with a 503, or by cutting the reply short.
func flaky(site http.Handler, faults *atomic.Int32) http.HandlerFunc {
	var asked sync.Map
	return func(w http.ResponseWriter, r *http.Request) {
		_, again := asked.LoadOrStore(r.URL.String(), true)
		switch lot := crc32.ChecksumIEEE([]byte(r.URL.String())) % 16; {
		case again || lot > 1:
			site.ServeHTTP(w, r)
			return
		case lot == 0:
			w.WriteHeader(http.StatusServiceUnavailable)
		default:
			w.Header().Set("Content-Length", "9999")
			site.ServeHTTP(w, r)
		}
		faults.Add(1)
	}
}

func TestRecordedSiteSurvivesOutagesAndAKill(t *testing.T) {
	const alias = "p16022coll44"
	added := longestListing + 76
	site := recorded(t)
	for number := 1000; number < 1000+added; number++ {
		site.replies[item(alias, number)] = strings.Replace(site.replies[item(alias, 0)], `"dmrecord":"0"`, fmt.Sprintf(`"dmrecord":"%d"`, number), 1)
	}
	// The kill comes while a file is half sent.
	var files, faults atomic.Int32
	halfSent := make(chan struct{})
	site.hinder = func(w http.ResponseWriter, r *http.Request) bool {
		if !strings.HasSuffix(r.URL.Path, ".jp2") || int(files.Add(1)) != added/3 {
			return false
		}
		fmt.Fprint(w, scan, strings.Repeat("half", 1<<16))
		close(halfSent)
		<-r.Context().Done()
		return true
	}
	host, o := serve(t, flaky(site, &faults)), options(t.TempDir())
	first := exec.CommandContext(t.Context(), os.Args[0])
	first.Env, first.Stdout = append(os.Environ(), "PULL_ADDRESS="+host.URL, "PULL_INTO="+o.Dir), t.Output()
	if err := first.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() { ended <- first.Wait() }()
	select {
	case err := <-ended:
		t.Fatal("it ended before the kill:", err)
	case <-halfSent:
	}
	if _, err := pull.Address(t.Context(), host.URL, o); !strings.Contains(fmt.Sprint(err), "another gen pull") {
		t.Errorf("a second pull at the same time got %v", err)
	}
	_ = first.Process.Kill()
	t.Log("the first pull:", <-ended)
	load(t, o.Dir) // what is there is sound

	before := len(copies(o.Dir))
	// One book and one letter were recorded without their pages.
	result := pulled(t, host.URL, o, "*"+strings.Repeat(" not-fetched", 7))
	if result.Unchanged < 2*before-8 || result.Files+before != len(copies(o.Dir)) || int(faults.Load()) < added/6 {
		t.Errorf("after %d files and %d faults it went on with %s", before, faults.Load(), tally(result))
	}
	for _, name := range copies(o.Dir) {
		if data, _ := os.ReadFile(filepath.Join(o.Dir, name)); strings.HasSuffix(name, ".png") && string(data) != scan {
			t.Errorf("%s is not whole", name)
		}
	}
	works := load(t, o.Dir)
	for id, want := range map[string]string{
		"p16022coll39:446": "book 8", "oclcsample:102": "book 6", "p15160coll1:1899": "book 1", "p16022coll17:127": "pdf 0", alias + ":102": "compound 2",
	} {
		if work := sourcetest.Work(t, works, id); fmt.Sprint(work.Kind, " ", len(work.Members())) != want {
			t.Errorf("got %v, want %s", sourcetest.Outline([]*catalog.Work{work}), want)
		}
	}
	if pictures := slices.DeleteFunc(works, func(w *catalog.Work) bool {
		return w.Kind != catalog.KindImage || w.FileSets[0].Files[0].Path == ""
	}); len(pictures) != added+5 {
		t.Errorf("there are %d pictures", len(pictures))
	}
}

func TestMemoryStaysFlat(t *testing.T) {
	const text, mostPerRecord = 8 << 10, 512 // bytes
	records := testenv.Rounds(500, 10_000)
	site := newStandIn()
	for number := range records {
		site.put(number, "jp2", longAgo, "")
	}
	words := strings.Repeat("water ", text/6)
	host := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		var number int
		if _, err := fmt.Sscanf(r.FormValue("q"), cdm.ItemInfo+"/wend/%d/", &number); err != nil {
			site.ServeHTTP(w, r)
			return
		}
		fmt.Fprint(w, strings.Replace(site.replies[item("wend", number)], "{}", `"`+words+`"`, 1))
	}))
	defer host.Close()
	live := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	o, before, peak := options(t.TempDir()), live(), 0
	o.Progress = func(done, _ int) {
		if done%(records/5) == 0 {
			peak = max(peak, live())
		}
	}
	pulled(t, host.URL+"/digital/collection/wend", o, fmt.Sprint(records, records, 0, 0))
	t.Logf("%d records took %d KB", records, (peak-before)>>10)
	if peak == 0 || peak-before > 1<<20+records*mostPerRecord {
		t.Errorf("%d records of %d bytes took %d", records, text, peak-before)
	}
}
