package oai_test

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/generators/oai"
	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type repository struct {
	BaseURL string   `xml:"Identify>baseURL"`
	Friends []string `xml:"Identify>description>friends>baseURL"`
	Lists   []struct {
		Headers []struct {
			Identifier string `xml:"identifier"`
			Datestamp  string `xml:"datestamp"`
		} `xml:"record>header"`
	} `xml:"ListRecords"`
}

func parse(t *testing.T, text string) (r repository) {
	t.Helper()
	if err := xml.Unmarshal([]byte(text), &r); err != nil || len(r.Lists) != 3 {
		t.Fatalf("%d lists of records: %v", len(r.Lists), err)
	}
	return r
}

func TestRecordsAndDatestamps(t *testing.T) {
	const common = "c,,,x\npart,c,,\nbook,c,book,y\nbare,,collection\n"
	content := testenv.Tree(t, map[string]string{
		"site.yaml": "fields: {hide: [donor]}",
		"a.csv":     "id,parent,kind,collection,title,date,donor\n" + common + "page,book\nsame,,,y,A,1911,One\nedited,,,y,Old",
	})
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	site := sitetest.Build(t, content)
	t.Setenv("SOURCE_DATE_EPOCH", "1710000000")
	testenv.Write(t, filepath.Join(content, "a.csv"),
		"id,parent,kind,collection,date,title,donor\nedited,,,y,,New\n"+common+"page,book,,,,Leaf\nsame,,,y,1911,A,Two")
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	for path, want := range map[string]string{
		"oai.xml":               "[{edited 2024-03-09} {c 2023-11-14} {part 2023-11-14} {book 2023-11-14} {same 2023-11-14}]",
		"collections/x/oai.xml": "[{c 2023-11-14} {part 2023-11-14}]",
	} {
		if got := strings.ReplaceAll(fmt.Sprint(parse(t, site.Read(path)).Lists[2].Headers), "oai:example.org:", ""); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", path, got, want)
		}
	}
	if site.Has("collections/bare/oai.xml") {
		t.Error("a collection with no records has a repository")
	}
}

func TestFriendsBehindAGateway(t *testing.T) {
	var sheet strings.Builder
	for i := range 5001 {
		fmt.Fprintf(&sheet, "w%d\n", i)
	}
	checker := build.New(build.Options{Input: testenv.Tree(t, map[string]string{
		"a.csv": "id\n" + sheet.String(), "site.yaml": "base_url: https://example.org\noai: {gateway: 'https://gateway.example/oai'}",
	})})
	defer checker.Close()
	result, err := checker.Check(t.Context())
	if err != nil || result.Public == nil {
		t.Fatal(err, result.Findings)
	}
	out := output.NewDryRun("2030-01-01")
	oai.Generate(generators.NewSite(result.Public, nil, result.Content.Settings, nil), out)
	text, err := out.Read("oai-2.xml")
	if err != nil {
		t.Fatal(err)
	}
	r := parse(t, string(text))
	want := "https://gateway.example/oai/example.org/oai-2.xml [https://gateway.example/oai/example.org/oai.xml] [{oai:example.org:w5000 2030-01-01}]"
	if got := fmt.Sprint(r.BaseURL, " ", r.Friends, r.Lists[0].Headers); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	sitetest.Validate(t, "all.xsd", string(text))
}

func TestARealHarvesterReadsTheSample(t *testing.T) {
	testenv.Tool(t, "oai_pmh")
	dir := filepath.Join(t.TempDir(), "site")
	server := httptest.NewServer(http.FileServer(http.Dir(dir)))
	defer server.Close()
	site := sitetest.Must(t, build.Options{Input: testenv.Root(t, "content"), Output: dir, BaseURL: server.URL})
	got := sitetest.Harvest(t, server.URL+"/oai.xml", "--metadataPrefix", "oai_dc")
	if len(got) != len(site.Public.Works()) || !slices.Contains(got, "oai:example.org:ferry-film") {
		t.Errorf("of %d works, got %v", len(site.Public.Works()), got)
	}
}

func TestARenamedRecordIsNew(t *testing.T) {
	content := testenv.Tree(t, map[string]string{"a.csv": "id\nbare"})
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	site := sitetest.Build(t, content)
	t.Setenv("SOURCE_DATE_EPOCH", "1710000000")
	testenv.Write(t, filepath.Join(content, "site.yaml"), "oai: {namespace: example.net}")
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	if got, want := fmt.Sprint(parse(t, site.Read("oai.xml")).Lists[0].Headers), "[{oai:example.net:bare 2024-03-09}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARecordWithOnlyAnID(t *testing.T) {
	site := sitetest.From(t, map[string]string{"a.csv": "id\nbare"})
	mods := site.Read("works/bare/mods.xml")
	if !strings.Contains(mods, "<title>bare</title>") {
		t.Errorf("the id does not stand in for a title:\n%s", mods)
	}
	sitetest.Validate(t, "all.xsd", mods)
}

func TestOneCollectionHasTheRecordsOfTheSite(t *testing.T) {
	records := func(files map[string]string) string {
		files["a.csv"] = "id\nx\ny"
		text := sitetest.From(t, files).Read("collections/a/oai.xml")
		if r := parse(t, text); len(r.Lists[2].Headers) != 2 || !strings.HasSuffix(r.BaseURL, "/collections/a/oai.xml") {
			t.Errorf("got %v", r)
		}
		_, rest, _ := strings.Cut(text, "</Identify>")
		return rest
	}
	// With a file of the owner's in place of the site's, there is none to copy from.
	if records(map[string]string{}) != records(map[string]string{"static/oai.xml": "<ours/>"}) {
		t.Error("copied records differ from written ones")
	}
}
