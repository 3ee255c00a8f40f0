package contentdm_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/cdm"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// replies returns saved replies about a monograph, with some replaced, or for "" removed.
func replies(changes files) files {
	all := files{
		"dmGetCollectionList.json": `[{"alias":"\/wend-2","name":"River &amp; Lock"}]`,
		"dmGetCollectionFieldInfo-wend-2.json": `[{"name":"Name","nick":"title","dc":"title","hide":0},{"name":"Pilot&#39;s note","nick":"descri","dc":"descri","hide":0},
			{"name":"Donor","nick":"contri","dc":"contri","hide":1},{"name":"Words","nick":"full","type":"FTS","dc":"BLANK","hide":"0"}]`,
		"dmGetItemInfo-wend-2-3.json": `{"descri":"Foggy","title":"Log","contri":"A donor","stray":"Unlisted","full":{},"find":"4.cpd","dmrecord":"3","restrictionCode":"1"}`,
		"dmGetItemInfo-wend-2-0.json": `{"title":"Cover","full":"High water","find":"1.jp2","dmrecord":"0"}`,
		"dmGetCompoundObjectInfo-wend-2-3.json": `{"type":"Monograph","node":{"nodetitle":"Log","page":{"pagetitle":"Cover","pageptr":"0"},
			"node":{"nodetitle":"May","page":[{"pagetitle":"Leaf","pagefile":"2.jp2","pageptr":"1"}]}}}`,
		"dmGetCompoundObjectInfo-wend-2-0.json": `{"code":"-2","message":"Requested item is not compound"}`,
	}
	maps.Copy(all, changes)
	maps.DeleteFunc(all, func(_, text string) bool { return text == "" })
	return all
}

func outline(works []*catalog.Work) string { return strings.Join(sourcetest.Outline(works), ", ") }

func TestReplies(t *testing.T) {
	c, found := read(t, replies(nil))
	same(t, "findings", codes(found), "missing-file")
	book := sourcetest.Public(c)[0]
	same(t, "works", outline(c.Works), "wend-2:3 book [wend-2:0 wend-2:1]")
	same(t, "collection", book.Collections[0].Title(), "River & Lock")
	sourcetest.Same(t, "what even harvesters get", sourcetest.Fields(book.Harvested), "Name: Log, Pilot's note: Foggy")
	same(t, "text", book.Pages[0].Fields.First(catalog.Transcript), "High water")
	same(t, "a page with no record", book.Pages[1].Title(), "Leaf")
	same(t, "chapter", fmt.Sprint(*book.Ranges[0].Ranges[0]), fmt.Sprint(catalog.Range{Title: "May", Members: []string{"wend-2:1"}}))
}

func TestRepliesFailClosed(t *testing.T) {
	const object = "dmGetItemInfo-wend-2-3.json"
	for name, test := range map[string]struct {
		changes files
		codes   string
	}{
		"permissions":        {files{object: `{"find":"4.cpd","dmrecord":"3","dmaccess":"user:staff"}`}, ""},
		"a restriction code": {files{object: `{"find":"4.cpd","dmrecord":"3","restrictionCode":"0"}`}, ""},
		"no record":          {files{object: ""}, "unused-reply"},
		"an error":           {files{object: `{"code":"-2","message":"Requested item not found"}`}, "unused-reply"},
		"a record cut short": {files{object: `{"title":"Lo`}, "malformed-json unused-reply"},
		"no structure":       {files{"dmGetCompoundObjectInfo-wend-2-3.json": `<html>Sorry`}, "malformed-json"},
		"no fields":          {files{"dmGetCollectionFieldInfo-wend-2.json": `[]`}, "wrong-format no-field-configuration"},
	} {
		c, found := read(t, replies(test.changes))
		same(t, name, outline(sourcetest.Public(c)), "")
		for code := range strings.FieldsSeq(test.codes) {
			if !slices.Contains(found.Codes(), code) {
				t.Errorf("%s: got %v, want %s", name, found, code)
			}
		}
	}
}

func TestRepliesNameNoFileOutsideTheirFolder(t *testing.T) {
	_, found := read(t, files{"pulled/dmGetItemInfo-staff-0.json": `{"find":"../../staff/deed.jpg","dmrecord":"0"}`, "staff/deed.jpg": "not for the public"})
	same(t, "findings", codes(found), "no-field-configuration missing-file unused-file")
}

func TestPDFObjectIsOneWork(t *testing.T) {
	folder := func(secondPage string, more files) files {
		all := files{
			"wend/index/description/desc.all": "<title>Page 1</title><full>High water</full><find>1.pdfpage</find><dmrecord>0</dmrecord>\n" +
				"<title>Page 2</title><full>Low water</full>" + secondPage + "<find>2.pdfpage</find><dmrecord>1</dmrecord>\n" +
				"<title>Report</title><find>3.cpd</find><dmrecord>2</dmrecord>\n",
			"wend/image/3.cpd": "<cpd><type>Document-PDF</type><page><pageptr>0</pageptr></page><page><pageptr>1</pageptr></page></cpd>",
		}
		maps.Copy(all, more)
		return all
	}
	whole := files{"wend/supp/2/index.pdf": "%PDF-1.4"}
	c, found := read(t, folder("", whole))
	same(t, "findings", codes(found), "no-field-configuration")
	report := sourcetest.Public(c)[0]
	same(t, "works", outline(c.Works), "wend:2 pdf")
	sourcetest.Same(t, "fields", sourcetest.Fields(report.Fields), "Title: Report, Full text: High water | Low water")
	same(t, "file", report.FileSets[0].Files[0].Name, "index.pdf")
	same(t, "former ids", c.Works[0].FormerIDs, []string{"wend:0", "wend:1"})

	c, _ = read(t, folder("<dmaccess>user:staff</dmaccess>", whole))
	if report := sourcetest.Work(t, sourcetest.Public(c), "wend:2"); len(report.Parts) != 1 || len(report.FileSets) > 0 {
		t.Errorf("a PDF with a restricted page has %d parts and %d files", len(report.Parts), len(report.FileSets))
	}
	c, _ = read(t, folder("", files{"wend/image/1.pdf": "%PDF-1.4"}))
	same(t, "with only the files of its pages", len(c.Works), 3)
}

func TestServerShowsTheFiles(t *testing.T) {
	const export = "Title\tReference URL\tCONTENTdm number\tCONTENTdm file name\n" +
		"Weir\thttp://server1.contentdm.oclc.org:80/cdm/ref/collection/wend/id/0\t0\t1.jp2\nTalk\t\t1\t2 b.mp3\n"
	_, found := read(t, files{"m.txt": export})
	if advice := found[0].Advice(); !strings.Contains(advice, "gen pull --files") || !strings.Contains(advice, "server: https://cdm1.contentdm.oclc.org ") {
		t.Error(advice)
	}
	c, found := read(t, files{"m.txt": export, "site.yaml": "sources: [{path: m.txt, server: 'https://wend.example/digital/'}]"})
	same(t, "findings", codes(found), "")
	same(t, "picture", c.Works[0].FileSets[0].Files[0].Service, "https://wend.example/iiif/2/wend:0")
	same(t, "recording", c.Works[1].FileSets[0].Files[0].URL, "https://wend.example/utils/getfile/collection/wend/id/1/filename/2%20b.mp3")
}

func TestRecordedReplies(t *testing.T) {
	var expected map[string]struct {
		Pointer string
		Label   string   `json:"first_label"`
		Type    string   `json:"compound_type"`
		Pages   []string `json:"page_pointers"`
	}
	data, err := os.ReadFile(testenv.Shared(t, "remote/expected.json"))
	if err != nil || json.Unmarshal(data, &expected) != nil {
		t.Fatal("expected.json cannot be read", err)
	}
	items, members := map[string]*catalog.Item{}, map[string][]string{}
	sets, _ := os.ReadDir(testenv.Shared(t, "remote/contentdm-api"))
	for _, set := range sets {
		content, found := build.Load(testenv.Shared(t, "remote/contentdm-api/"+set.Name()))
		if content == nil {
			same(t, set.Name(), codes(found, "unused-reply")+" "+found[0].Code, "no-content unused-reply")
			continue
		}
		for item := range content.Catalog.Items() {
			items[item.ID] = item
		}
		for _, work := range content.Catalog.Works {
			for _, member := range work.Members() {
				members[work.ID] = append(members[work.ID], member.ID[strings.IndexByte(member.ID, ':')+1:])
			}
		}
	}
	checked := 0
	for name, want := range expected {
		call := cdm.CallOf(path.Base(name))
		switch id := call.Alias + ":" + call.Number; {
		case want.Pages != nil && !cdm.IsPDF(want.Type):
			same(t, name, members[id], want.Pages)
		case want.Pointer != "" && items[id] != nil:
			same(t, name, items[id].Title(), strings.TrimSpace(want.Label))
		default:
			continue
		}
		checked++
	}
	if checked < 38 {
		t.Errorf("only %d replies were checked", checked)
	}
}
