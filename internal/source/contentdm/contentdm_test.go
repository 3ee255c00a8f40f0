package contentdm_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/contentdm"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

type files = map[string]string

func read(t *testing.T, content files) (*catalog.Catalog, finding.List) {
	t.Helper()
	return sourcetest.Read(t, content, contentdm.Format, sheet.Format)
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// codes gives the codes of findings, leaving out those that are named.
func codes(found finding.List, except ...string) string {
	var list []string
	for _, f := range found {
		if !slices.Contains(except, f.Code) {
			list = append(list, f.Code)
		}
	}
	return strings.Join(list, " ")
}

func exposed(fields catalog.Fields, exposure catalog.Exposure) []string {
	return sourcetest.Fields(slices.DeleteFunc(slices.Clone(fields), func(f catalog.Field) bool { return f.Exposure != exposure }))
}

func metadata(records ...string) string {
	return "<metadata>\n<record>" + strings.Join(records, "</record>\n<record>") + "</record>\n</metadata>"
}

func entry(title string, number int, file string) string {
	return fmt.Sprintf("<title>%s</title><cdmnumber>%d</cdmnumber><cdmfilename>%s</cdmfilename>", title, number, file)
}

func page(title string, number int, file string) string {
	return fmt.Sprintf("<page><pagetitle>%s</pagetitle><pagefile>%s</pagefile><pageptr>%d</pageptr></page>", title, file, number)
}

func cpd(kind string, pages ...string) string {
	return "<cpd><type>" + kind + "</type>" + strings.Join(pages, "") + "</cpd>"
}

func descRecord(title string, number int, file, more string) string {
	return fmt.Sprintf("<title>%s</title>\n%s<find>%s</find>\n<dmrecord>%d</dmrecord>\n", title, more, file, number)
}

func TestForms(t *testing.T) {
	flat := metadata(entry("Seal", 0, "1.jp2"), entry("Deed", 1, "2.jp2"), entry("Lease", 2, "3.cpd"))
	both := page("Deed", 1, "2.jp2") + page("Seal", 0, "1.jp2")
	desc := descRecord("Seal", 0, "1.jp2", "") + descRecord("Deed", 1, "2.jp2", "") + descRecord("Lease", 2, "3.cpd", "")
	tests := []struct {
		name    string
		content files
		want    string
		codes   string
	}{
		{"standard XML", files{"m.xml": metadata(entry("Lease", 2, "3.cpd") + "<structure>" + both + "</structure>")}, "m:2 book [m:1 m:0]", ""},
		{"coitems", files{"m.xml": metadata(entry("Seal", 0, "1.jp2"), entry("Deed", 1, "2.jp2"),
			entry("Lease", 2, "3.cpd")+"<coitems><cdmnumberRef>1</cdmnumberRef><cdmnumberRef>0</cdmnumberRef></coitems>")}, "m:2 book [m:1 m:0]", ""},
		{"an absent coitem", files{"m.xml": metadata(entry("Seal", 0, "1.jp2"),
			entry("Lease", 2, "3.cpd")+"<coitems><cdmnumberRef>1</cdmnumberRef><cdmnumberRef>0</cdmnumberRef></coitems>")}, "m:2 book [m:0]", "absent-member"},
		{"a parent column", files{"m.csv": "Title,cdmid,cdmmaster,cdmfile\nTalk,2,2,3.cpd\nTape,1,2,2.mp3\nFace,0,2,1.jpg\n"}, "m:2 compound [m:0 m:1]; m:1 audio; m:0 image", ""},
		{"flat with a .cpd", files{"m.xml": flat, "image/3.CPD": cpd("Document", both)}, "m:2 book [m:1 m:0]", ""},
		{"index.cpd", files{"m.xml": flat, "supp/2/index.cpd": cpd("Document", both)}, "m:2 book [m:1 m:0]", ""},
		{"a postcard", files{"m.xml": flat, "3.cpd": cpd("Postcard", both)}, "m:0 image; m:1 image; m:2 compound [m:1 m:0]", ""},
		{"a picture cube", files{"m.xml": flat, "3.cpd": cpd("Picture Cube", both)}, "m:0 image; m:1 image; m:2 compound [m:1 m:0]", ""},
		{"the compounds setting", files{"m.xml": flat, "3.cpd": cpd("Postcard", both), "site.yaml": "sources: [{path: m.xml, compounds: book}]"}, "m:2 book [m:1 m:0]", ""},
		{"an export without its pages", files{"m.xml": metadata(entry("Lease", 2, "3.cpd")), "3.cpd": cpd("Document", both)}, "m:2 book [m:1 m:0]", ""},
		{"flat alone", files{"m.xml": flat}, "m:2 book [m:0 m:1]", "guessed-structure"},
		{"a stray .cpd", files{"m.xml": metadata(entry("Map", 0, "1.jpg")), "9.cpd": cpd("Document", both)}, "m:0 image", "stray-contentdm-file"},
		{"a .cpd alone", files{"deeds/3.cpd": cpd("Document", both), "site.yaml": "sources: [{path: deeds}]"}, "deeds:object-3 book [deeds:1 deeds:0]", ""},
		{"a damaged .cpd", files{"m.xml": metadata(entry("Lease", 2, "3.cpd")), "3.cpd": "<cpd><type>"}, "m:2 compound", "malformed-xml few-parts"},
		{"a server folder", files{
			"deeds/index/description/desc.all": desc, "deeds/index/description/old/desc.all": desc, "deeds/index/description/count.id": "3",
			"deeds/index/etc/config.txt": "Title:title:TEXT:SMALL:SEARCH:NOHIDE:title", "deeds/image/3.cpd": cpd("Document", both),
		}, "deeds:2 book [deeds:1 deeds:0]", ""},
		{"desc.all cut short", files{"desc.all": descRecord("Map", 0, "1.jpg", "") + "<title>Pla"}, "desc:0 image", "broken-desc-all no-field-configuration"},
		{"an alias in a path", files{"m.txt": "Title\tCONTENTdm number\tCONTENTdm file path\nMap\t7\t/maps/image/9.jpg\n"}, "maps:7 image", ""},
		{"an alias and number in a URL", files{"m.xml": metadata("<title>Map</title><viewerURL>http://example.org/cdm/ref/collection/maps/id/7</viewerURL>")}, "maps:7 record", ""},
		{"an alias from settings", files{"m.xml": metadata(entry("Map", 7, "9.jpg")), "site.yaml": "sources: [{path: m.xml, collection: plans}]"}, "plans:7 image", ""},
		{"a renamed column", files{"m.csv": "Title,Pointer,find\nMap,7,9.jpg\n", "site.yaml": "sources: [{path: m.csv, columns: {Pointer: cdmnumber}}]"}, "m:7 image", ""},
		{"no numbers", files{"m.xml": metadata("<title>Map</title>")}, "m:row-1 record", "missing-id"},
		{"no records", files{"m.csv": "Title,CONTENTdm number\n"}, "", "empty-export"},
		{"a slip that empties the number", files{"m.csv": "Title,Donor,Notes,OCLC number,cdmid\nMap,,,,7\nDeed, old,Hale,,,8\nPlan,,,,9\n"}, "m:7 record; m:9 record", "ragged-row blank-heading shifted-row"},
		{"a row of totals", files{"m.csv": "Title,cdmid,cdmfile\nMap,7,9.jpg\nTotal,8,\n"}, "m:7 image; m:8 record", "doubtful-row"},
		{"a shifted row", files{"m.csv": "Title,cdmid,cdmfile\nMap,old,7\nPlan,8,9.jpg\n"}, "m:8 image", "shifted-row"},
		{"a sheet that kept the columns", files{"m.csv": "id,parent,title,cdmid,cdmfile\nmap,,Map,7,9.jpg\n"}, "map record", ""},
		{"two exports of one collection", files{
			"a.csv": "Title,cdmid,cdmpath\nMap,7,/maps/image/9.jpg\n", "b.csv": "Title,cdmid,cdmpath\nMap,7,/maps/image/9.jpg\n",
		}, "maps:7 image", "duplicate-id"},
		{"not an export", files{"m.dat": "words", "site.yaml": "sources: [{path: m.dat, format: contentdm}]"}, "", "wrong-format"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, found := read(t, test.content)
			same(t, "works", strings.Join(sourcetest.Outline(c.Works), "; "), test.want)
			same(t, "findings", codes(found, "missing-file"), test.codes)
		})
	}
}

func TestCollectionsAreNamedByAlias(t *testing.T) {
	c, _ := read(t, files{"export.csv": "Title,cdmid,cdmpath\nMap,7,/maps/image/9.jpg\nDeed,7,/deeds/image/9.jpg\n"})
	var got []string
	for _, work := range c.Works {
		got = append(got, work.ID+" in "+work.Collections[0].ID)
	}
	same(t, "works", got, []string{"maps:7 in maps", "deeds:7 in deeds"})
}

func TestNodesBecomeRanges(t *testing.T) {
	node := func(title, inner string) string {
		return "<node><nodetitle>" + title + "</nodetitle>" + inner + "</node>"
	}
	c, _ := read(t, files{"m.xml": metadata(entry("Atlas", 9, "9.cpd") + "<structure>" + page("Cover", 0, "") +
		node("North", node("Plates", page("1", 1, "")+page("2", 2, ""))) + node("South", page("3", 3, "")+node("Plates", page("4", 4, ""))) + "</structure>")})
	same(t, "works", sourcetest.Outline(c.Works), []string{"m:9 book [m:0 m:1 m:2 m:3 m:4]"})
	same(t, "ranges", c.Works[0].Ranges, []*catalog.Range{
		{Title: "North", Ranges: []*catalog.Range{{Title: "Plates", Members: []string{"m:1", "m:2"}}}},
		{Title: "South", Members: []string{"m:3"}, Ranges: []*catalog.Range{{Title: "Plates", Members: []string{"m:4"}}}},
	})
}

func TestFields(t *testing.T) {
	c, _ := read(t, files{"m.txt": "Title\tSubject (LCSH)\tDate Created\tDates\tNotes\tGeographic subject\tOCLC number\tDate created\tDate modified\tCONTENTdm number\tCONTENTdm file name\n" +
		"\"Weir\"; a view\tWeirs; Mills &amp; ponds;\t1903\t1901; 1902; 1903\tTorn; stained.&lt;br&gt;Mended.\tWend\t55\t2019-05-14\t2020-01-02\t0\t1.jpg\n"})
	work := c.Works[0]
	same(t, "shown", exposed(work.Fields, catalog.Shown), []string{
		`Title: "Weir"; a view`, "Subject (LCSH): Weirs | Mills & ponds", "Date Created: 1903", "Dates: 1901-1903",
		"Notes: Torn; stained.\nMended.", "Geographic subject: Wend",
	})
	same(t, "hidden", exposed(work.Fields, catalog.Hidden), []string{
		"OCLC number: 55", "Date created: 2019-05-14", "Date modified: 2020-01-02", "CONTENTdm number: 0", "CONTENTdm file name: 1.jpg",
	})
	same(t, "date and place", []string{work.DateText(), work.Fields.First(catalog.Spatial)}, []string{"1903", "Wend"})
}

func TestDateCreated(t *testing.T) {
	for content, want := range map[string]string{
		"Title,Date created,cdmid\nMap,2019-05-14,0":                        "",
		"Title,Date created,Date modified,cdmid\nMap,5/14/2019,5/14/2019,0": "",
		"Title,Date created,cdmid\nMap,1903,0":                              "1903",
		"Title,Date created,Notes,cdmid\nMap,2019-05-14,Torn,0":             "2019-05-14",
		"Title,Date created,cdmcreated,cdmid\nMap,2001-02-03,2019-05-14,0":  "2001-02-03",
	} {
		c, _ := read(t, files{"m.csv": content})
		same(t, content, c.Works[0].DateText(), want)
	}
}

func TestPageText(t *testing.T) {
	c, _ := read(t, files{"m.xml": metadata(entry("Letter", 2, "3.cpd") + `<structure>
		<page><pagetitle>Front</pagetitle><pageptr>0</pageptr><pagetext>Dear
			Sir</pagetext><pagemetadata><descri>Torn</descri><unmapped>Dear Sir</unmapped></pagemetadata></page>
		<page><pagetitle>Back</pagetitle><pageptr>1</pageptr><pagetext>Yours</pagetext><pagemetadata><transc>Yours</transc></pagemetadata></page>
		</structure>`)})
	pages := c.Works[0].Pages
	same(t, "first", sourcetest.Fields(pages[0].Fields), []string{"Title: Front", "Description: Torn", "Page text: Dear Sir"})
	same(t, "second", sourcetest.Fields(pages[1].Fields), []string{"Title: Back", "Transcript: Yours"})
	same(t, "transcripts", []string{pages[0].Fields.First(catalog.Transcript), pages[1].Fields.First(catalog.Transcript)}, []string{"Dear Sir", "Yours"})
	same(t, "the parent's description", c.Works[0].Summary(), "")
}

func TestServerConfiguration(t *testing.T) {
	desc := descRecord("Salt & <i>rope</i>", 4, "5.jpg", "<maker>Wend Co.</maker>\n<sort>1903</sort>\n<cost>4s.</cost>\n<shelf>B2\nleft</shelf>\n")
	for name, configuration := range map[string]string{
		"index/etc/config.txt": ">CONFIG\r\n* a comment\r\nTitle:title:TEXT:SMALL:ti:REQ:SEARCH:NOHIDE:NOVOCAB:title\r\n" +
			"Made by:maker:TEXT:SMALL:a0:NOREQ:SEARCH:NOHIDE:VOCAB-ulan:creato\r\nSort date:sort:DATE:SMALL:a1:NOREQ:SEARCH:HIDE:NOVOCAB:datea\r\n" +
			"Cost:cost:TEXT:SMALL:a2:NOREQ:SEARCH:HIDE:NOVOCAB:BLANK\r\nShelf:shelf:TEXT:SMALL:BLANK:NOREQ:NOSEARCH:NOHIDE:NOVOCAB:BLANK\r\n",
		"fields.csv": "cdm_nick,description,cdm_searchable,cdm_hidden,cdm_dc_mapping\ntitle,Title,y,n,title\nmaker,Made by,y,n,creato\n" +
			"sort,Sort date,y,y,datea\ncost,Cost,y,y,BLANK\nshelf,Shelf,n,n,BLANK\n",
	} {
		c, found := read(t, files{"s/index/description/desc.all": desc, "s/" + name: configuration, "s/image/5.jpg": "", "s/image/icon5.jpg": "", "s/supp/4/index.txt": "Twelve fathoms"})
		same(t, name, codes(found), "")
		fields := c.Works[0].Fields
		same(t, name, exposed(fields, catalog.Shown), []string{"Title: Salt & rope", "Made by: Wend Co.", "Shelf: B2\nleft", "Page text: Twelve fathoms"})
		same(t, name, exposed(fields, catalog.HarvestOnly), []string{"Sort date: 1903"})
		same(t, name, exposed(fields, catalog.Hidden)[0], "Cost: 4s.")
		same(t, name, []string{fields.First(catalog.Creator), fields.First(catalog.Created)}, []string{"Wend Co.", "1903"})
		same(t, name, []bool{fields[1].Unsearched, fields[4].Unsearched}, []bool{false, true})
	}
}

func TestServerFolder(t *testing.T) {
	const title = "Title:title:TEXT:SMALL:ti:REQ:SEARCH:NOHIDE:NOVOCAB:title\n"
	const cost = "Cost:cost:TEXT:SMALL:a0:NOREQ:SEARCH:NOHIDE:NOVOCAB:BLANK\n"
	tests := []struct{ name, file, text, want, codes string }{
		{"no permissions", "index/etc/priv.txt", "\r\n", "Title: A, Cost: 4s.", ""},
		{"permissions", "index/etc/priv.txt", "ip:192.0.2.*;deny:file\n", "CONTENTdm limits who may see its collection", "restricted-collection"},
		{"a field that is not listed", "index/etc/config.txt", title, "Title: A", "no-field-configuration"},
		{"a line cut short", "index/etc/config.txt", title + cost[:25], "Title: A", "broken-field-configuration no-field-configuration"},
		{"a grouped folder", "supp/D20000/20041/index.txt", "Rope", "Title: A, Cost: 4s., Page text: Rope", ""},
	}
	for _, test := range tests {
		content := files{
			"s/index/description/desc.all": descRecord("A", 20041, "a&amp;b.url", "<cost>4s.</cost>"),
			"s/index/etc/config.txt":       title + cost,
			"s/image/a&b.url":              "[InternetShortcut]\nURL=about:blank\n",
		}
		content["s/"+test.file] = test.text
		c, found := read(t, content)
		got := c.Works[0].Access.Denial
		if got == "" {
			got = strings.Join(exposed(c.Works[0].Fields, catalog.Shown), ", ")
		}
		same(t, test.name, []string{got, codes(found)}, []string{test.want, test.codes})
	}
}

func TestRestrictions(t *testing.T) {
	tests := map[string]struct {
		content files
		closed  []string
	}{
		"dmaccess":                               {files{"desc.all": descRecord("A", 0, "1.jpg", "<dmaccess>staff</dmaccess>") + descRecord("B", 1, "2.jpg", "<dmaccess></dmaccess>")}, []string{"desc:0"}},
		"cdmaccess":                              {files{"m.xml": metadata(entry("A", 0, "1.jpg"), entry("B", 1, "2.jpg")+"<cdmaccess>192.0.2.*</cdmaccess>")}, []string{"m:1"}},
		"permissions":                            {files{"m.csv": "Title,Permissions,cdmid\nA,reader1,0\nB,,1\nC,public,2\n"}, []string{"m:0"}},
		"a restriction pushed out of its column": {files{"m.csv": "cdmid,Title,Notes,dmaccess\n0,A,B,,staff\n1,C,,\n2,D,,\n"}, []string{"m:0"}},
		"visibility":                             {files{"m.csv": "Title,Visibility,cdmid\nA,restricted,0\nB,,1\n"}, []string{"m:0"}},
		"what may be a page of a restricted object": {files{"m.csv": "Title,Creator,Date,dmaccess,cdmid,cdmfile\n" +
			"Page 1,,,,0,1.jpg\nMap,Wend Co.,1903,,1,7.jpg\nPage 2,,,,2,20.jpg\nDiary,Wend Co.,1903,staff,3,21.cpd\n"}, []string{"m:0", "m:3"}},
	}
	for name, test := range tests {
		c, _ := read(t, test.content)
		var closed []string
		for _, work := range c.Works {
			if !slices.ContainsFunc(sourcetest.Public(c), func(w *catalog.Work) bool { return w.ID == work.ID }) {
				closed = append(closed, work.ID)
			}
		}
		same(t, name, closed, test.closed)
	}
}

func TestFiles(t *testing.T) {
	one := metadata(entry("Map", 0, "1.jp2"))
	at := func(url string) files {
		return files{"m.xml": metadata(entry("Map", 0, "1.jpg") + "<structure>" + url + "</structure>")}
	}
	tests := []struct {
		name    string
		content files
		want    string
		codes   string
	}{
		{"beside", files{"m.xml": one, "1.jp2": ""}, "1.jp2 OriginalFile", ""},
		{"converted, in another case", files{"m.xml": one, "scans/1.TIF": ""}, "1.TIF OriginalFile", ""},
		{"by its original name", files{"m.csv": "Title,File Name,cdmid,cdmfile\nMap,wend.png,0,1.jp2\n", "wend.png": ""}, "wend.png OriginalFile", ""},
		{"under the files setting", files{"a/m.xml": one, "b/1.jpg": "", "site.yaml": "sources: [{path: a/m.xml, files: b}]"}, "1.jpg OriginalFile", ""},
		{"not from another folder", files{"a/m.xml": one, "b/1.jp2": ""}, "missing", "missing-file unused-file"},
		{"not another collection's", files{"m.xml": one, "n/n.xml": one, "n/image/1.jp2": ""}, "missing", "missing-file"},
		{"in two folders", files{"m.xml": one, "a/1.jp2": "", "b/1.jp2": ""}, "missing", "missing-file unused-file unused-file"},
		{"a master", files{"m.xml": metadata(entry("Map", 0, "1.jpg") + `<fullrs>Volume1\wend.tif</fullrs>`), "1.jpg": "", "wend.tif": ""}, "1.jpg OriginalFile, wend.tif PreservationFile", ""},
		{"a master under its original name", files{"m.xml": metadata(entry("Map", 0, "1.jpg") + "<file>wend.tif</file><fullrs>V/wend.TIF</fullrs>"), "wend.tif": ""}, "missing, wend.tif PreservationFile", "missing-file"},
		{"a master under the copy's stem", files{"m.xml": metadata(entry("Map", 0, "1.jpg") + "<fullrs>V/1.tif</fullrs>"), "full/1.tif": ""}, "missing, 1.tif PreservationFile", "missing-file"},
		{"an icon", files{"m.xml": metadata(entry("Song", 0, "1.mp3")), "1.mp3": "", "icon1.jpg": ""}, "1.mp3 OriginalFile, icon1.jpg ThumbnailImage", ""},
		{"a link", files{"m.xml": metadata(entry("Site", 0, "1.url")), "1.url": "[InternetShortcut]\r\nURL=https://example.org/wend\r\n"}, "https://example.org/wend OriginalFile", ""},
		{"a public URL", at("https://example.org/1.jpg"), "https://example.org/1.jpg OriginalFile", ""},
		{"a staff port", at("http://example.org:81/showfile.exe"), "missing", "missing-file"},
		{"a host with no domain", at("http://cdm/1.jpg"), "missing", "missing-file"},
		{"none at all", files{"m.xml": metadata(entry("A", 0, "1.jpg"), entry("B", 1, "2.jpg"), entry("C", 2, "3.jpg"))}, "missing", "missing-file"},
		{"some", files{"m.xml": metadata(entry("A", 0, "1.jpg"), entry("B", 1, "2.jpg"), entry("C", 2, "3.jpg")), "1.jpg": ""}, "1.jpg OriginalFile", "missing-file missing-file"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, found := read(t, test.content)
			var got []string
			for file := range c.Works[0].Files() {
				switch use := " " + file.Uses.Names()[0]; {
				case file.Missing():
					got = append(got, "missing")
				case file.URL != "":
					got = append(got, file.URL+use)
				default:
					got = append(got, filepath.Base(file.Path)+use)
				}
			}
			same(t, "files", strings.Join(got, ", "), test.want)
			same(t, "findings", codes(found), test.codes)
		})
	}
}
