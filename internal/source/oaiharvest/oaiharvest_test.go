package oaiharvest_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/source/oaiharvest"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func reply(day int, verb string, entries ...string) string {
	return fmt.Sprintf(`<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/">
<responseDate>2024-01-%02dT00:00:00Z</responseDate><%s>%s</%[2]s></OAI-PMH>`, day, verb, strings.Join(entries, "\n"))
}

func record(id, set, metadata string) string {
	return `<record><header><identifier>` + id + `</identifier><setSpec>` + set + `</setSpec></header><metadata>` + metadata + `</metadata></record>`
}

func titled(id, set, title string) string {
	return record("oai:wend.example:"+id, set, "<dc><dc:title>"+title+"</dc:title></dc>")
}

func deleted(id string) string {
	return `<header status="deleted"><identifier>oai:wend.example:` + id + `</identifier></header>`
}

func read(t *testing.T, codes string, files map[string]string) *catalog.Catalog {
	t.Helper()
	c, found := sourcetest.Read(t, files, oaiharvest.Format)
	if got := strings.Join(found.Codes(), " "); got != codes {
		t.Fatalf("got %v, want %q", found, codes)
	}
	return c
}

func titles(works []*catalog.Work) (list []string) {
	for _, work := range works {
		list = append(list, work.ID+" "+work.Title())
	}
	return list
}

func TestLaterRepliesSupersede(t *testing.T) {
	c := read(t, "", map[string]string{
		"z first.xml": reply(1, "ListRecords", titled("1", "", "Old"), titled("2", "", "Withdrawn"), "<record>"+deleted("3")+"</record>", titled("4", "", "Unlisted")),
		"page9.xml":   reply(2, "ListRecords", titled("1", "", "Newer"), "<record>"+deleted("2")+"</record>", "<resumptionToken>x</resumptionToken>"),
		"page10.xml":  reply(2, "ListRecords", titled("1", "", "Newest"), titled("3", "", "Restored")),
		"a last.xml":  reply(3, "ListIdentifiers", deleted("4")),
	})
	sourcetest.Same(t, "works", titles(c.Works), "1 Newest, 3 Restored")
}

func TestSetsAreCollections(t *testing.T) {
	set := func(spec, name string) string {
		return "<set><setSpec>" + spec + "</setSpec><setName>" + name + "</setName></set>"
	}
	c := read(t, "", map[string]string{
		"records.xml": reply(1, "ListRecords", titled("maps", "maps:old", "A"), titled("wend/7", "locks", "B"), titled("a%20b", "locks", "C")),
		"sets.xml":    reply(1, "ListSets", set("maps", "Maps"), set("maps:old", "Old maps"), set("unused", "Unused")),
	})
	var got []string
	for _, collection := range c.Collections {
		got = append(got, fmt.Sprint(collection.ID, "=", collection.Title(), len(collection.Collections), titles(collection.Works)))
	}
	sourcetest.Same(t, "collections", got, "set-maps=Maps1 [], maps:old=Old maps0 [maps A], locks=locks0 [wend:7 B a b C]")
}

func TestRepositoriesWithOneNumbering(t *testing.T) {
	dc := "<dc><dc:title>T</dc:title></dc>"
	works := read(t, "", map[string]string{"r.xml": reply(1, "ListRecords", record("oai:a.example:1", "", dc), record("oai:b.example:1", "", dc))}).Works
	if len(works) != 2 || works[0].Slug == works[1].Slug {
		t.Errorf("got %v", titles(works))
	}
}

func TestFormats(t *testing.T) {
	works := read(t, "", map[string]string{"r.xml": reply(1, "ListRecords",
		record("q", "", `<qualifieddc><dc:title>Locks; weirs &amp;amp; gates</dc:title><t:created>1927; </t:created><dc:subject>Locks; Weirs;</dc:subject>
			<dc:date.issued>1930</dc:date.issued><dc:identifier>https://wend.example/a.pdf?x;y</dc:identifier><dc:relation>https://wend.example/other.pdf</dc:relation></qualifieddc>`),
		record("m", "", `<mods><titleInfo><title>Map</title></titleInfo><location><url access="raw object">https://wend.example/m.tif</url>
			<url access="preview">https://wend.example/m/small</url><url type="staff">https://wend.example/deed.pdf</url></location></mods>`),
	)}).Works
	sourcetest.Same(t, "fields", sourcetest.Fields(works[0].Fields), "Title: Locks; weirs & gates, Created: 1927, Subject: Locks | Weirs, "+
		"Issued: 1930, Identifier: https://wend.example/a.pdf?x;y, Relation: https://wend.example/other.pdf")
	var files []string
	for _, work := range works {
		for file := range work.Files() {
			files = append(files, fmt.Sprint(work.Kind, file.Uses.Names(), strings.TrimPrefix(file.URL, "https://wend.example")))
		}
	}
	sourcetest.Same(t, "files", files, "pdf[OriginalFile]/a.pdf?x;y, image[OriginalFile]/m.tif, image[ThumbnailImage]/m/small")
}

func TestOwnStaticRepositoryReadsBackInMODS(t *testing.T) {
	site := sitetest.From(t, map[string]string{"works.csv": "id,title,photographer\nlock 1,Lock,\"Pilot, A.\"\n"})
	works := read(t, "", map[string]string{"oai.xml": site.Read("oai.xml")}).Works
	sourcetest.Same(t, "works", titles(works), "lock 1 Lock")
	if got := slices.Collect(works[0].Fields.Values(catalog.Creator)); len(got) != 1 || !strings.Contains(strings.Join(sourcetest.Fields(works[0].Fields), "\n"), "URL: ") {
		t.Errorf("got %v", sourcetest.Fields(works[0].Fields))
	}
}

func TestRepliesWithoutRecordsSayWhy(t *testing.T) {
	whole := reply(1, "ListRecords", titled("1", "", "A"))
	for text, code := range map[string]string{
		reply(1, "ListRecords"):                      "empty-export",
		`<OAI-PMH><error code="badVerb"/></OAI-PMH>`: "oai-error",
		reply(1, "ListRecords", record("1", "", `<record xmlns="http://www.loc.gov/MARC21/slim"/>`)): "oai-unread-records",
		reply(1, "ListRecords", "<record/>"):                                                  "oai-unread-records",
		reply(1, "ListRecords", titled("1", "", "A"), "<resumptionToken>x</resumptionToken>"): "oai-unfinished",
		whole[:len(whole)-30]: "malformed-xml",
	} {
		read(t, code, map[string]string{"r.xml": text})
	}
}

func TestRecordedReplies(t *testing.T) {
	var expected map[string]struct {
		Records, Deleted int
		Verb             string
		Label            string `json:"first_label"`
	}
	data, err := os.ReadFile(testenv.Shared(t, "remote/expected.json"))
	if err != nil || json.Unmarshal(data, &expected) != nil {
		t.Fatal("expected.json cannot be read", err)
	}
	read := 0
	for name, want := range expected {
		if !strings.HasPrefix(name, "oai/") || want.Verb == "ListSets" {
			continue
		}
		content, found := build.Load(testenv.Shared(t, "remote/"+name))
		if want.Label == "" {
			if content != nil || len(found) < 2 {
				t.Errorf("%s has no records to read, and got %v", name, found)
			}
			continue
		}
		if found.Failed() {
			t.Fatal(name, found)
		}
		read++
		if works := content.Catalog.Works; len(works) != want.Records-want.Deleted || works[0].Title() != want.Label {
			t.Errorf("%s: got %d works from %q, want %+v", name, len(works), works[0].Title(), want)
		}
	}
	if read < 15 {
		t.Errorf("only %d replies were read", read)
	}
}
