package discovery_test

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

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
