package oaipmh_test

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/serve/oaipmh"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func handler(site *sitetest.Site) http.Handler {
	return oaipmh.New(os.DirFS(site.Dir), func(r *http.Request) string { return "http://" + r.Host + "/oai" })
}

type response struct {
	text  string
	Error struct {
		Code string `xml:"code,attr"`
	} `xml:"error"`
	Verb struct {
		Name        string   `xml:"repositoryName"`
		Namespace   string   `xml:"description>oai-identifier>repositoryIdentifier"`
		Prefixes    []string `xml:"metadataFormat>metadataPrefix"`
		Sets        []string `xml:"set>setName"`
		Identifiers []string `xml:"header>identifier"`
		Records     []string `xml:"record>header>identifier"`
		Titles      []string `xml:"record>metadata>mods>titleInfo>title"`
		Token       string   `xml:"resumptionToken"`
	} `xml:",any"`
	Date    string `xml:"responseDate"`
	Request string `xml:"request"`
}

func (r response) String() string {
	v := r.Verb
	all := strings.Join(slices.Concat([]string{r.Error.Code, v.Name, v.Namespace}, v.Prefixes, v.Sets, v.Identifiers, v.Records, v.Titles), " ")
	return strings.TrimSpace(strings.ReplaceAll(all, "oai:example.org:", ""))
}

func ask(t *testing.T, h http.Handler, query string) response {
	t.Helper()
	request := httptest.NewRequest(http.MethodGet, "/oai", nil)
	request.URL.RawQuery = query
	if form, post := strings.CutPrefix(query, "POST "); post {
		request = httptest.NewRequest(http.MethodPost, "/oai", strings.NewReader(form))
		request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	recorder := httptest.NewRecorder()
	h.ServeHTTP(recorder, request)
	r := response{text: recorder.Body.String()}
	if err := xml.Unmarshal(recorder.Body.Bytes(), &r); err != nil || recorder.Code != http.StatusOK {
		t.Fatalf("%s: status %d, %v\n%s", query, recorder.Code, err, r.text)
	}
	return r
}

func TestVerbs(t *testing.T) {
	const sheet = "id,parent,kind,collection,title\ntop,,collection,,All & more\ninner,,collection,top,Inner\nbare,,collection,,Bare\n" +
		"c,,,inner,\"A\n</oai:metadata>\"\np,c\nq,c,,other\nns:é,,,other,"
	content := testenv.Tree(t, map[string]string{"a.csv": sheet + "Old", "site.yaml": "title: Mills <&>"})
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000") // 2023-11-14
	site := sitetest.Build(t, content)
	h := handler(site)
	ask(t, h, "verb=Identify")
	t.Setenv("SOURCE_DATE_EPOCH", "1710000000") // 2024-03-09
	testenv.Write(t, filepath.Join(content, "a.csv"), sheet+"New")
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})

	const list, get = "verb=ListIdentifiers&metadataPrefix=oai_dc", "verb=GetRecord&identifier=oai:example.org:"
	for query, want := range map[string]string{
		"verb=Identify":            "Mills <&> example.org",
		"POST verb=ListSets":       "Bare Inner other All & more",
		"verb=ListMetadataFormats": "oai_dc oai_qdc mods",

		list:                       "c ns:%C3%A9 p q",
		list + "&set=inner":        "c p",
		list + "&set=top":          "c p",
		list + "&from=2024-03-09":  "ns:%C3%A9",
		list + "&until=2024-03-08": "c p q",

		"verb=ListRecords&metadataPrefix=oai_qdc&set=other": "ns:%C3%A9 q",
		get + "c&metadataPrefix=mods":                       "c A\n</oai:metadata>",
		get + "ns:%25C3%25A9&metadataPrefix=mods":           "ns:%C3%A9 New",

		"":                            "badVerb",
		"verb=identify":               "badVerb",
		"verb=Identify&verb=Identify": "badVerb",
		"verb=Identify&set=a":         "badArgument",
		"verb=Identify&%zz":           "badArgument",
		"verb=ListRecords":            "badArgument",

		list + "&set=a&set=a":                        "badArgument",
		list + "&set=%3C":                            "badArgument",
		list + "&from=2024-02-30":                    "badArgument",
		list + "&from=2024-01-01T00:00:00Z":          "badArgument",
		list + "&from=2024-01-02&until=2024-01-01":   "badArgument",
		list + "&resumptionToken=a":                  "badArgument",
		get + "%22&metadataPrefix=mods":              "badArgument",
		list + "&set=bare":                           "noRecordsMatch",
		list + "x":                                   "cannotDisseminateFormat",
		get + "c&metadataPrefix=marc":                "cannotDisseminateFormat",
		get + "z&metadataPrefix=mods":                "idDoesNotExist",
		"verb=ListMetadataFormats&identifier=a:b":    "idDoesNotExist",
		"verb=ListRecords&resumptionToken=%22%3C%01": "badResumptionToken",
		"verb=ListSets&resumptionToken=a":            "badResumptionToken",
	} {
		t.Run(query, func(t *testing.T) {
			got := ask(t, h, query)
			if got.String() != want {
				t.Errorf("got %q, want %q", got, want)
			}
			sitetest.Validate(t, "all-pmh.xsd", got.text)
		})
	}
}

func TestSiteWithNoRecords(t *testing.T) {
	h := handler(sitetest.From(t, map[string]string{"a.csv": "id,visibility\na,private"}))
	for query, want := range map[string]string{
		"verb=Identify": "", "verb=ListSets": "noSetHierarchy", "verb=ListRecords&metadataPrefix=mods": "noRecordsMatch",
	} {
		got := ask(t, h, query)
		if got.Error.Code != want {
			t.Errorf("%s: got %s, want %s", query, got, want)
		}
		sitetest.Validate(t, "all-pmh.xsd", got.text)
	}
}

func TestHarvestAcrossTokens(t *testing.T) {
	var sheet strings.Builder
	sheet.WriteString("id,collection,visibility\n")
	for i := range 1050 {
		fmt.Fprintf(&sheet, "w%d,set%d\n", i, i%5)
	}
	content := testenv.Tree(t, map[string]string{"a.csv": sheet.String()})
	site := sitetest.Build(t, content)
	h := handler(site)
	first := ask(t, h, "verb=ListRecords&metadataPrefix=mods&set=set0")
	resume := "verb=ListRecords&resumptionToken=" + url.QueryEscape(first.Verb.Token)
	last := ask(t, h, resume)
	if len(first.Verb.Records) != 200 || len(last.Verb.Records) != 10 || !strings.Contains(last.text, `<resumptionToken completeListSize="210" cursor="200"/>`) {
		t.Errorf("got %d records and then\n%s", len(first.Verb.Records), last)
	}

	t.Run("by a real harvester", func(t *testing.T) {
		sitetest.Validate(t, "all-pmh.xsd", first.text)
		sitetest.Validate(t, "all-pmh.xsd", last.text)
		server := httptest.NewServer(h)
		defer server.Close()
		for want, options := range map[int][]string{1050: {"--metadataPrefix", "oai_dc"}, 210: {"--metadataPrefix", "mods", "--set", "set3"}} {
			got := sitetest.Harvest(t, server.URL+"/oai", options...)
			slices.Sort(got)
			if len(got) != want || len(slices.Compact(got)) != want {
				t.Errorf("%v: got %d records, want %d different ones", options, len(got), want)
			}
		}
	})

	testenv.Write(t, filepath.Join(content, "a.csv"), strings.Replace(sheet.String(), "w5,set0", "w5,set0,private", 1))
	sitetest.Must(t, build.Options{Input: content, Output: site.Dir})
	if got := ask(t, h, resume); !slices.Equal(got.Verb.Records, last.Verb.Records) {
		t.Errorf("once a record that was sent has gone, its token gives %s, want %s", got, last)
	}
	if got := ask(t, h, "verb=GetRecord&metadataPrefix=mods&identifier=oai:example.org:w5"); got.String() != "idDoesNotExist" {
		t.Errorf("a record that has become restricted gives %s", got)
	}
}
