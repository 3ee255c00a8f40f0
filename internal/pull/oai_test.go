package pull_test

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// A repository gives two records a page, and forgets what it deletes.
type repository struct {
	mu      sync.Mutex
	day     int         // of January 2024
	changed map[int]int // the day of each record
	failing string      // it refuses any request that holds this
	epoch   int         // tokens of an earlier one have expired
	expired int         // the status with which it refuses such a token, if not in the protocol's way
}

func (repo *repository) edit(change func()) {
	repo.mu.Lock()
	defer repo.mu.Unlock()
	repo.day += 3
	change()
}

func (repo *repository) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	repo.mu.Lock()
	defer repo.mu.Unlock()
	switch {
	case strings.HasSuffix(r.URL.Path, ".png"):
		fmt.Fprint(w, sitetest.PNG(40, 30, 1))
		return
	case repo.failing != "" && strings.Contains(r.URL.RawQuery, repo.failing):
		w.WriteHeader(http.StatusServiceUnavailable)
		return
	case repo.expired != 0 && strings.HasPrefix(r.FormValue("resumptionToken"), "0"):
		http.Error(w, "<html>No such session</html>", repo.expired)
		return
	}
	verb := r.FormValue("verb")
	fmt.Fprintf(w, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>2024-01-%02dT10:00:00Z</responseDate>`, repo.day)
	defer fmt.Fprint(w, "</OAI-PMH>")
	var epoch, from, skip int
	if token := r.FormValue("resumptionToken"); token == "" {
		_, _ = fmt.Sscanf(r.FormValue("from"), "2024-01-%d", &from) // it may be absent
	} else if _, err := fmt.Sscanf(token, "%d%%3D%d&%d", &epoch, &from, &skip); err != nil || epoch != repo.epoch || len(r.Form) != 2 {
		fmt.Fprint(w, `<error code="badResumptionToken"/>`)
		return
	}
	numbers := slices.DeleteFunc(slices.Sorted(maps.Keys(repo.changed)), func(n int) bool {
		return repo.changed[n] < from || verb == "GetRecord" && r.FormValue("identifier") != "oai:wend.example:"+strconv.Itoa(n)
	})
	switch {
	case verb == "Identify":
		fmt.Fprint(w, "<Identify><deletedRecord>no</deletedRecord><granularity>YYYY-MM-DD</granularity></Identify>")
	case verb == "ListMetadataFormats":
		fmt.Fprint(w, "<ListMetadataFormats>")
		for _, f := range [][2]string{{"oai_dc", ""}, {"marc", "http://www.loc.gov/MARC21/slim"}, {"m3", "http://www.loc.gov/mods/v3"}, {"oai_qdc", ""}} {
			fmt.Fprintf(w, "<metadataFormat><metadataPrefix>%s</metadataPrefix><metadataNamespace>%s</metadataNamespace></metadataFormat>", f[0], f[1])
		}
		fmt.Fprint(w, "</ListMetadataFormats>")
	case verb == "ListSets":
		fmt.Fprint(w, "<ListSets><set><setSpec>locks</setSpec><setName>The locks</setName></set></ListSets>")
	case skip == 0 && (r.FormValue("metadataPrefix") != "m3" || verb != "GetRecord" && r.FormValue("set") != "locks"):
		fmt.Fprint(w, `<error code="badArgument"/>`)
	case len(numbers) == 0:
		fmt.Fprint(w, `<error code="noRecordsMatch"/>`)
	default:
		repo.list(w, r, numbers, from, skip)
	}
}

func (repo *repository) list(w http.ResponseWriter, r *http.Request, numbers []int, from, skip int) {
	verb := r.FormValue("verb")
	fmt.Fprintf(w, "<%s>", verb)
	for _, n := range numbers[skip:min(skip+2, len(numbers))] {
		header := fmt.Sprintf("<header><identifier>oai:wend.example:%d</identifier><datestamp>2024-01-%02d</datestamp><setSpec>locks</setSpec></header>", n, repo.changed[n])
		if verb == "ListIdentifiers" {
			fmt.Fprint(w, header)
			continue
		}
		fmt.Fprintf(w, "<record>%s<metadata><mods><titleInfo><title>Day\v%d</title></titleInfo><location><url>http://%s/%d.png</url></location></mods></metadata></record>",
			header, repo.changed[n], r.Host, n)
	}
	if skip+2 < len(numbers) {
		fmt.Fprintf(w, `<resumptionToken completeListSize="%d">%d%%3D%d&amp;%d</resumptionToken>`, len(numbers), repo.epoch, from, skip+2)
	}
	fmt.Fprintf(w, "</%s>", verb)
}

func TestHarvest(t *testing.T) {
	repo := &repository{day: 5, changed: map[int]int{1: 1, 2: 1, 3: 1, 4: 1, 5: 1}, failing: "%264"}
	host, o := serve(t, repo), options(t.TempDir())
	link := host.URL + "/oai?verb=ListRecords&metadataPrefix=oai_dc&set=locks"
	pulled(t, link, o, "4 4 0 0 partial-listing")

	repo.edit(func() { repo.failing = "" })
	host.take()
	pulled(t, link, o, "1 1 4 0")
	sourcetest.Same(t, "resuming", host.take("ListRecords", ".png"), "/5.png, /oai?resumptionToken=0%253D0%264&verb=ListRecords")
	if works := load(t, o.Dir); len(works) != 5 || works[0].Collections[0].Title() != "The locks" || works[0].FileSets[0].Files[0].Path == "" {
		t.Errorf("got %v", sourcetest.Outline(works))
	}

	// One record changes, one goes, and one comes with an old date.
	repo.edit(func() {
		repo.changed, repo.failing = map[int]int{1: 1, 2: 11, 4: 1, 5: 1, 6: 1}, "%262&verb=ListIdentifiers"
	})
	pulled(t, link, o, "1 1 4 0 partial-listing")
	sourcetest.Same(t, "what changed", host.take("ListRecords"), "/oai?from=2024-01-04&metadataPrefix=m3&set=locks&verb=ListRecords")
	holds(t, o.Dir, "1 image, 2 image, 3 image, 4 image, 5 image")
	repo.edit(func() { repo.failing = "" })
	pulled(t, link, o, "2 1 4 1")
	holds(t, o.Dir, "1 image, 2 image, 4 image, 5 image, 6 image")
	if title := load(t, o.Dir)[1].Title(); !strings.HasSuffix(title, "11") {
		t.Errorf("the changed record is %q", title)
	}

	repo.edit(func() { clear(repo.changed) })
	pulled(t, link, o, "0 0 5 0 partial-listing")
}

func TestHarvestStartsAgainWhenItsTokenExpires(t *testing.T) {
	for _, status := range []int{0, http.StatusOK, http.StatusBadRequest, http.StatusInternalServerError} {
		repo := &repository{day: 5, changed: map[int]int{1: 1, 2: 1, 3: 1}, failing: "Token"}
		host, o := serve(t, repo), options(t.TempDir())
		o.Set, o.NoFiles = "locks", true
		pulled(t, host.URL+"/oai", o, "2 0 0 0 partial-listing")
		pulled(t, host.URL+"/oai", o, "0 0 0 0 partial-listing") // an outage is no reason to start again
		repo.edit(func() { repo.failing, repo.epoch, repo.expired = "", 1, status })
		pulled(t, host.URL+"/oai", o, "3 0 0 0")
		holds(t, o.Dir, "1 image, 2 image, 3 image")
	}
}

func TestEmptyStaticRepositoryRemovesNothing(t *testing.T) {
	const form = `<Repository xmlns="http://www.openarchives.org/OAI/2.0/static-repository"><ListRecords>%s</ListRecords></Repository>`
	const record = "<record><header><identifier>oai:wend.example:1</identifier></header><metadata><dc><title>Weir</title></dc></metadata></record>"
	host, o := serveFiles(t, map[string]string{"oai.xml": fmt.Sprintf(form, record)}), options(t.TempDir())
	pulled(t, host.URL+"/oai.xml", o, "1 0 0 0")
	host.files.Store("oai.xml", fmt.Sprintf(form, ""))
	pulled(t, host.URL+"/oai.xml", o, "0 0 0 0 partial-listing")
	holds(t, o.Dir, "1 record")
}
