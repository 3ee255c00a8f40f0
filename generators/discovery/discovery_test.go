package discovery_test

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type sitemap struct {
	Locations []string `xml:"url>loc"`
	Days      []string `xml:"url>lastmod"`
}

func TestAnAggregatorSeesWhatChanged(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id,parent,kind,title,visibility\nbook,,book\np,book,,Old\nsame\ngone"})
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	site := sitetest.Build(t, content)
	t.Setenv("SOURCE_DATE_EPOCH", "1710000000")
	testenv.Write(t, filepath.Join(content, "a.csv"), "id,parent,kind,title,visibility\nbook,,book\np,book,,New\nsame\ngone,,,,private")
	testenv.Write(t, filepath.Join(content, "site.yaml"), "oai: {admin_email: a@example.org}")
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	local := func(url string) string { return strings.TrimPrefix(url, site.BaseURL+"/") }

	var stream struct{ Last struct{ ID string } }
	var page struct {
		OrderedItems []struct {
			Type, EndTime string
			Object        struct{ ID string }
		}
	}
	site.JSON("activity/all-changes.json", &stream)
	site.JSON(local(stream.Last.ID), &page)
	want := "[{Update 2023-11-14T23:59:59Z {/works/same/manifest.json}} {Update 2024-03-09T23:59:59Z {/works/book/manifest.json}}]"
	if got := strings.ReplaceAll(fmt.Sprint(page.OrderedItems), site.BaseURL, ""); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}

	list := sitemap{Locations: []string{".well-known/resourcesync"}}
	for range 3 { // to the capability list, and from there to the resource list
		text := site.Read(local(list.Locations[0]))
		list = sitemap{}
		if err := xml.Unmarshal([]byte(text), &list); err != nil {
			t.Fatal(err)
		}
	}
	if len(list.Locations) != 6 || list.Days[0] != "2024-03-09" || list.Days[5] != "2023-11-14" {
		t.Errorf("the resource list is %v", list)
	}
	for _, url := range list.Locations {
		if !site.Has(local(url)) {
			t.Errorf("%s is listed and absent", url)
		}
	}
}

func TestResourceSyncDocuments(t *testing.T) {
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	site := sitetest.From(t, map[string]string{"a.csv": "id\na"})
	for path, want := range map[string]string{
		".well-known/resourcesync":        "{[{describedby /}] {description }}",
		"resourcesync/capabilitylist.xml": "{[{describedby /} {up /.well-known/resourcesync}] {capabilitylist }}",
		"resourcesync/resourcelist.xml":   "{[{up /resourcesync/capabilitylist.xml}] {resourcelist 2023-11-14T00:00:00Z}}",
	} {
		t.Run(path, func(t *testing.T) {
			var head struct {
				Links []struct {
					Rel  string `xml:"rel,attr"`
					Href string `xml:"href,attr"`
				} `xml:"ln"`
				About struct {
					Capability string `xml:"capability,attr"`
					At         string `xml:"at,attr"`
				} `xml:"md"`
			}
			err := xml.Unmarshal([]byte(site.Read(path)), &head)
			if got := strings.ReplaceAll(fmt.Sprint(head), site.BaseURL, ""); err != nil || got != want {
				t.Errorf("got %s, %v, want %s", got, err, want)
			}
			sitetest.Validate(t, "all-resourcesync.xsd", site.Read(path))
		})
	}
}

// rebuild builds some content on a day of 2026, into a folder or a new one.
func rebuild(t *testing.T, dir string, month time.Month, files map[string]string) *sitetest.Site {
	t.Helper()
	t.Setenv("SOURCE_DATE_EPOCH", fmt.Sprint(time.Date(2026, month, 1, 0, 0, 0, 0, time.UTC).Unix()))
	content := testenv.Tree(t, files)
	testenv.Write(t, filepath.Join(content, "site.yaml"), "title: River\n"+files["site.yaml"])
	return sitetest.Must(t, build.Options{Input: content, Output: dir})
}

var noise = strings.NewReplacer(sitetest.BaseURL+"/works/", "", "/manifest.json", "", "2026-", "", "-01T23:59:59Z", "")

func activities(site *sitetest.Site) string {
	var page struct {
		OrderedItems []struct {
			Type, EndTime  string
			Object, Target struct{ ID string }
		}
	}
	site.JSON("activity/page-1.json", &page)
	return strings.ReplaceAll(noise.Replace(fmt.Sprint(page.OrderedItems)), " {}", "")
}

func TestOnlyChangedBytesAreAnnounced(t *testing.T) {
	files := map[string]string{"s.csv": "id,title,file\na,A,a.png\nb,B,b.png\nc,C,", "a.png": sitetest.PNG(9, 9, 1), "b.png": sitetest.PNG(9, 9, 2)}
	dir := rebuild(t, "", 1, files).Dir
	files["s.csv"] = "id,title,file\nb,B,b.png\nc,See," // the collection has another cover
	site := rebuild(t, dir, 2, files)
	const want = "[{Update 01 {b}} {Update 02 {c}}]"
	if got := activities(site); got != want || strings.Count(site.Read("resourcesync/resourcelist.xml"), "<lastmod>2026-01-01") != 3 {
		t.Errorf("got %s, want %s, and in the list\n%s", got, want, site.Read("resourcesync/resourcelist.xml"))
	}
	// The days are in the state, and need no file of the site.
	dir = testenv.Tree(t, map[string]string{".gen/datestamps": site.Read(".gen/datestamps")})
	if got := activities(rebuild(t, dir, 3, files)); got != want {
		t.Errorf("from the state alone, got %s", got)
	}
}

// The first release dated a work's files together, and not by their bytes.
func TestDaysOfTheFirstReleaseAreKept(t *testing.T) {
	release := sitetest.Files(t, testenv.Root(t, "fixtures/release/1"))
	options := build.Options{Input: testenv.Root(t, "fixtures/release/1/content"), Output: t.TempDir()}
	t.Setenv("SOURCE_DATE_EPOCH", "1900000000")
	site := sitetest.Must(t, options)
	changed := site.Public.Works()[0].Slug
	testenv.Write(t, filepath.Join(site.Dir, ".gen", "datestamps"), release["datestamps"])
	testenv.Write(t, filepath.Join(site.Dir, "works", changed, "manifest.json"), "as it was then")
	got := activities(sitetest.Must(t, options))
	if strings.Count(got, "2030-") != 1 || !strings.HasSuffix(got, "2030-03-17T23:59:59Z {"+changed+"}}]") || strings.Count(got, "Update") < 2 {
		t.Errorf("only %s should be announced: %s", changed, got)
	}
}

type changeList struct {
	Head struct {
		From  string `xml:"from,attr"`
		Until string `xml:"until,attr"`
	} `xml:"md"`
	Pieces  []string `xml:"sitemap>loc"`
	Entries []struct {
		URL    string `xml:"loc"`
		Change struct {
			Kind string `xml:"change,attr"`
			Time string `xml:"datetime,attr"`
		} `xml:"md"`
	} `xml:"url"`
}

func readChanges(t *testing.T, site *sitetest.Site, path string) (list changeList) {
	t.Helper()
	sitetest.Validate(t, "all-resourcesync.xsd", site.Read(path))
	if err := xml.Unmarshal([]byte(site.Read(path)), &list); err != nil {
		t.Fatal(err)
	}
	return list
}

func TestDeletionsAreAnnounced(t *testing.T) {
	files := map[string]string{"site.yaml": "oai: {deletions: true}", "s.csv": "id,former_id\nkeep\ngone\nold\nCase"}
	dir := rebuild(t, "", 1, files).Dir
	files["s.csv"] = "id,former_id\nkeep\nnew,old|older\ncase"
	site := rebuild(t, dir, 2, files)
	if got, want := activities(site), "[{Update 01 {keep}} {Delete 02 {gone}} {Move 02 {old} {new}} {Update 02 {new}} {Update 02 {case}}]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	list := readChanges(t, site, "resourcesync/changelist.xml")
	if got := noise.Replace(fmt.Sprint(list.Head, list.Entries[2:5])); got != "{01-01T00:00:00Z } [{keep/mods.xml {updated 01}} {gone {deleted 02}} {gone/pcdm.jsonld {deleted 02}}]" {
		t.Errorf("the change list has %s", got)
	}
	if !strings.Contains(site.Read("resourcesync/capabilitylist.xml"), "changelist.xml") || strings.Contains(site.Read("resourcesync/resourcelist.xml"), "gone") {
		t.Error("the change list is not offered, or what is gone is listed as a resource")
	}

	files["s.csv"] = "id,visibility\nkeep,restricted"
	if got := activities(rebuild(t, dir, 3, files)); strings.Count(got, "Delete") != 5 || strings.Contains(got, "Update") {
		t.Errorf("with no work left, got %s", got)
	}
}

func TestLongListsHaveAnIndex(t *testing.T) {
	if !testenv.Long() {
		t.Skip("builds 4,001 works; it is part of the long run")
	}
	var sheet strings.Builder
	for i := range 4001 {
		fmt.Fprintf(&sheet, "w%d\n", i)
	}
	site := rebuild(t, "", 1, map[string]string{"site.yaml": "oai: {deletions: true}", "s.csv": "id\n" + sheet.String()})
	for _, name := range []string{"resourcelist", "changelist"} {
		index, last := readChanges(t, site, "resourcesync/"+name+".xml"), readChanges(t, site, "resourcesync/"+name+"-3.xml")
		if len(index.Pieces) != 2 || len(last.Entries) != 3 || last.Head.Until != "" {
			t.Errorf("the %s has the index %v, and ends with %v", name, index, last)
		}
	}
}
