package oaipmh_test

import (
	"net/http/httptest"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestDeletedRecords(t *testing.T) {
	publish := func(dir, epoch, rows string) *sitetest.Site {
		t.Setenv("SOURCE_DATE_EPOCH", epoch)
		content := testenv.Tree(t, map[string]string{"site.yaml": "oai: {deletions: true}", "s.csv": "id,collection,visibility\n" + rows})
		return sitetest.Must(t, build.Options{Input: content, Output: dir})
	}
	site := publish("", "1767225600", "keep,a\ngone,c\ndiary,a\nmoved,a\nsecret,a,restricted")
	h := handler(site)
	publish(site.Dir, "1769904000", "keep,a\ndiary,a,restricted\nmoved,b\nsecret,a,restricted")

	headers := regexp.MustCompile(`status="(deleted)"|<(?:identifier|setSpec|deletedRecord)>(?:oai:example.org:)?([^<]*)|<(metadata)>|code="(\w+)"`)
	const since = "&metadataPrefix=oai_dc&from=2026-01-15"
	for query, want := range map[string]string{
		"Identify":                                                        "persistent",
		"ListIdentifiers" + since:                                         "deleted diary a deleted gone c moved b",
		"ListRecords" + since + "&set=a":                                  "deleted diary a deleted moved a",
		"ListRecords" + since + "&set=b":                                  "moved b metadata",
		"ListRecords" + since + "&set=c":                                  "deleted gone c",
		"ListIdentifiers&metadataPrefix=mods&until=2026-01-15":            "keep a",
		"GetRecord&metadataPrefix=mods&identifier=oai:example.org:gone":   "deleted gone c",
		"GetRecord&metadataPrefix=mods&identifier=oai:example.org:secret": "idDoesNotExist",
	} {
		text := ask(t, h, "verb="+query).text
		var got []string
		for _, groups := range headers.FindAllStringSubmatch(text, -1) {
			got = append(got, strings.Join(groups[1:], ""))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
		sitetest.Validate(t, "all-pmh.xsd", text)
	}

	server := httptest.NewServer(h)
	defer server.Close()
	harvester := exec.CommandContext(t.Context(), testenv.Tool(t, "oai_pmh"), "--metadataPrefix", "oai_dc", "--from", "2026-01-15", server.URL+"/oai")
	harvester.Env = append(os.Environ(), "no_proxy=127.0.0.1")
	seen, err := harvester.CombinedOutput()
	if err != nil || !strings.Contains(string(seen), "identifier: oai:example.org:diary\ndatestamp: 2026-02-01\nstatus: deleted\n") {
		t.Errorf("oai_pmh: %v\n%s", err, seen)
	}
}
