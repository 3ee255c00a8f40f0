package leaktest

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// An untidy case is content as people really keep it. The word zqshutz must be
// nowhere in its site, and zqopenz must be somewhere.
type untidy struct {
	name    string
	content files
	finding string // the code of one that it must raise
	input   string // a file in the content, to build it alone
}

const (
	cdmColumns = "\tCONTENTdm number\tCONTENTdm file name\n"
	shutObject = `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>zqshutz</title></titleInfo></mods>`
)

func wide(text string) string {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+text))) // its size is fixed
	return string(data)
}

var untidyRows = []untidy{
	{
		name: "a stray comma, with empty cells after it", finding: "shifted-restriction",
		content: files{"a.csv": "id,title,creator,visibility,notes\na,zqshutz, and more,,restricted,\nb,zqopenz,,,\nc,C,,,"},
	},
	{
		name: "a missing comma", finding: "shifted-restriction",
		content: files{"a.csv": "id,title,creator,visibility\na,zqshutz,private\nb,zqopenz,Private,open"},
	},
	{
		name:    "an embargo pushed under the lease",
		content: files{"a.csv": "id,title,creator,embargo_until,lease_until,notes\na,zqshutz, and more,,2999-01-01,,\nb,B,,,,\nc,C,,,,\nd,zqopenz,,,,,"},
	},
	{
		name: "a hidden value pushed into a public column", finding: "shifted-hidden-field",
		content: files{"a.csv": "id,title,donor,notes\na,zqopenz, and more,zqshutz,\nb,B,,\nc,C,,", "site.yaml": "fields: {hide: [donor]}"},
	},
	{
		name:    "a separator at the end of every row",
		content: files{"a.csv": "id,donor,notes\na,zqshutz,zqopenz,\nb,,,\nc,,,", "site.yaml": "fields: {hide: [donor]}"},
	},
	{
		name: "a slipped Bulkrax row", finding: "shifted-hidden-field",
		content: files{"a.csv": "source_identifier,title,depositor,notes,Disability\na,A, and more,zqshutz,,\nb,zqopenz,,,Deaf\nc,C,,,"},
	},
	{
		name: "a slipped CONTENTdm row", finding: "shifted-restriction",
		content: files{"a.txt": "Title\tNotes\tVisibility" + cdmColumns + "zqshutz\tprivate\t\t1\t1.jpg\nzqopenz\t\t\t2\t2.jpg"},
	},
	{
		name: "the pages of a CONTENTdm row that cannot be read", finding: "shifted-row",
		content: files{"a.txt": "Title\tPermissions" + cdmColumns + "zqopenz\t\t1\t1.cpd\nzqshutz\t\t2\t2.jpg\nA\tB\tstaff\t3\t3.cpd"},
	},
	{
		name: "the pages of a record that desc.all breaks off in", finding: "broken-desc-all",
		content: files{"maps/index/description/desc.all": "<title>zqopenz</title><find>1.cpd</find><dmrecord>1</dmrecord>\n" +
			"<title>zqshutz</title><find>2.jpg</find><dmrecord>2</dmrecord>\n<title>Deeds</title><dmaccess>staff"},
	},
}

var untidyColumns = []untidy{
	{
		name: "access for visibility", finding: "restricting-field",
		content: files{"a.csv": "id,parent,title,Access\na,,A,Staff only\nb,a,zqshutz,\nc,,zqopenz,Open to all"},
	},
	{
		name: "access, in CONTENTdm, and hidden too", finding: "restricting-field",
		content: files{"a.txt": "Title\tAccess level" + cdmColumns + "zqshutz\tRestricted\t1\t1.jpg\nzqopenz\t\t2\t2.jpg", "site.yaml": "fields: {hide: [Access level]}"},
	},
	{
		name: "a misspelt visibility in CONTENTdm", finding: "restricting-field",
		content: files{"a.txt": "Title\tVisiblity" + cdmColumns + "zqshutz\tcampus\t1\t1.jpg\nzqopenz\tPublic\t2\t2.jpg"},
	},
	{
		name: "yes and no", finding: "restricting-field",
		content: files{"a.csv": "id,title,Restricted?,Publish\na,zqshutz,Y,\nb,zqshutz,,FALSE\nc,zqopenz,no,yes"},
	},
	{
		name: "an embargo by another name", finding: "restricting-field",
		content: files{"a.csv": "id,title,Embargo end date\na,zqshutz,2999-01-01\nb,zqopenz,2001-01-01"},
	},
	{
		name: "an archivist's words for an embargo", finding: "restricting-field",
		content: files{"a.csv": "id,title,Restrictions\na,zqshutz,Closed until 2999.\nb,zqshutz,Sealed until the donor's death\n" +
			"c,zqshutz,Restricted; staff only\nd,zqopenz,Closed until 1 May 2001."},
	},
	{
		name: "an access condition in MODS", finding: "restricting-field",
		content: files{
			"a.xml": strings.Replace(shutObject, "</mods>", `<accessCondition type="restriction on access">Restricted</accessCondition></mods>`, 1),
			"b.csv": "id\nzqopenz",
		},
	},
	{
		name: "the standard terms for closed access", finding: "restricting-field",
		content: files{
			"a.xml": strings.Replace(shutObject, "</mods>", `<accessCondition xmlns:x="http://www.w3.org/1999/xlink" `+
				`x:href="http://purl.org/coar/access_right/c_16ec">Ask us</accessCondition></mods>`, 1),
			"b.csv": "id,rights\nzqshutz,info:eu-repo/semantics/embargoedAccess\nzqopenz,info:eu-repo/semantics/openAccess",
		},
	},
	{
		name:    "fields that only describe",
		content: files{"a.csv": "id,title,Disability,Status,Access rights\na,zqopenz,Deaf,Closed,Restricted", "site.yaml": "fields: {show: [Access rights]}"},
	},
	{
		name: "a hidden column that is also renamed",
		content: files{
			"a.csv": "id,title,Given by\na,zqopenz,zqshutz", "b.txt": "Title\tGiven by" + cdmColumns + "B\tzqshutz\t1\t1.jpg",
			"site.yaml": "fields: {hide: [Given by]}\nsources: [{path: a.csv, columns: {Given by: provenance}}, {path: b.txt, columns: {Given by: provenance}}]",
		},
	},
	{
		name: "a Bulkrax sheet with its own work types",
		content: files{"a.csv": "id,source_identifier,model,title,visibility,depositor,delete\n" +
			"u1,s1,RiverReport,zqopenz,open,zqshutz,\nu2,s2,RiverReport,zqshutz,open,,true"},
	},
	{
		name: "a local field with the name of one of CONTENTdm's",
		content: files{
			"maps/image/3.cpd": "<cpd><type>Document</type><page><pageptr>0</pageptr></page></cpd>",
			"maps/index/description/desc.all": "<title>zqshutz</title><cdmid>7</cdmid><find>1.jpg</find><dmrecord>0</dmrecord>\n" +
				"<title>Diary</title><cdmid>7</cdmid><find>3.cpd</find><dmaccess>ann</dmaccess><dmrecord>2</dmrecord>\n" +
				"<title>Map</title><cdmid>zqopenz</cdmid><find>9.jpg</find><dmrecord>8</dmrecord>",
		},
	},
	{
		name: "a field hidden by its name, of which the export has only the nickname", finding: "unmatched-hide",
		content: files{"a.txt": "Title\tdonorn" + cdmColumns + "zqopenz\tzqshutz\t1\t1.jpg", "site.yaml": "fields: {hide: [Donor name and address]}"},
	},
}

var untidyLinks = []untidy{
	{
		name: "a restricted parent in another file, in another case", finding: "inexact-id",
		content: files{"a.csv": "id,parent,title\np,BOX 1,zqshutz\nq,,zqopenz", "b/b.csv": "id,visibility\nbox-1,private"},
	},
	{
		name: "a restricted collection that does not say it is one", finding: "unmarked-collection",
		content: files{"a.csv": "id,title,collection,visibility\nc,Lee papers,,private\na,zqshutz,Lee papers,\nb,zqshutz,c,\nd,zqopenz,,"},
	},
	{
		name: "such a collection with a picture, and restricted in another field", finding: "unmarked-collection",
		content: files{"a.csv": "id,file,collection,Access\nlee,a.png,,private\nzqshutz,,lee,\nzqopenz,,,", "a.png": colour(1).png()},
	},
	{
		name: "an open part of a compound under embargo", finding: "open-part",
		content: files{"a.csv": "id,parent,visibility,embargo_until\nzqshutz,,open,2999\nzqopenz,zqshutz,open,"},
	},
	{
		name: "ids among other words, and in addresses",
		content: files{"a.csv": "id,relation,link,visibility\nzqshutz:1,,,private\n" +
			`a,"ms-2, zqshutz:1",https://example.org/works/zqshutz-1/,` + "\nb,See also zqshutz:1.; zqopenz-2,,"},
	},
	{
		name: "the addresses of withheld files in other columns",
		content: files{"a.csv": "id,parent,file,iiif_service,link,visibility,file_visibility\n" +
			"a,,,https://example.org/zqshutz,https://example.org/zqshutz,,private\n" +
			"zqopenz,,https://example.org/zqshutz.pdf,,https://example.org/zqshutz.pdf,,\np,zqopenz,,,,private,"},
	},
	{
		name:    "a restricted work with the name of its sheet",
		content: files{"letters.csv": "id,visibility\nletters,private\nzqopenz,"},
	},
	{
		name:    "a page of a public book and of a restricted one",
		content: files{"a.csv": "id,kind,parent,ocr,visibility\nzqshutz,book,,,private\nb,book,,,\np,page,zqshutz;b,p.txt,", "p.txt": "zqopenz"},
	},
	{
		name:    "a page that is withheld as a part",
		content: files{"a.csv": "id,kind,parent,title,visibility\nc,compound,,C,private\nb,book,,zqopenz,\np,,c;b,zqshutz,"},
	},
	{
		name:    "rows without ids",
		content: files{"a.csv": "id,parent,title,file,visibility,file_visibility\nzqshutz,,,,private,\n,zqshutz,zqopenz,,open,\n,,B,zqshutz.zip,,private", "zqshutz.zip": "x"},
	},
	{
		name: "names in lists and paths",
		content: files{"a.csv": "id,notes,see also,preservation_file,visibility\nzqshutz1,,,,private\n" +
			`a,S:\masters\ZQSHUTZ.TIF,zqshutz1; zqopenz,zqshutz.tif,`, "zqshutz.tif": "x"},
	},
	{
		name:    "the name of a public file that a withheld one has too",
		content: files{"a.csv": "id,notes,file,visibility\na,,a/zqopenz.zip,private\nb,zqopenz.zip,,\nc,,c/zqopenz.zip,", "a/zqopenz.zip": "zqshutz", "c/zqopenz.zip": "c"},
	},
	{
		name: "the pages of a part in a table of contents",
		content: files{"a.csv": "id,kind,parent,title,tableOfContents,visibility\nc,,,C,1. zqopenz; 2. ZQSHUTZ; signed (p. 2),\n" +
			"b,book,c,B,,\np,page,b,Zqshutz; signed,,private"},
	},
}

var untidyFiles = []untidy{
	{
		name: "copies under static", finding: "withheld-file",
		content: files{
			"a.csv": "id,file,visibility\nzqshutz,a.zip,private", "static/all.csv": "id,file,visibility\nzqshutz,a.zip,private",
			"a.zip": "zqshutz", "static/deep/b.zip": "zqshutz", "static/c.zip": "zqopenz",
		},
	},
	{
		name: "files under static that are restricted by their address on the site", finding: "withheld-file",
		content: files{
			"a.csv":        "id,file,visibility\na,/tapes/a.mp3,private\nb,https://example.org/tapes/b.mp3,private",
			"static/c.mp3": "zqopenz", "static/tapes/a.mp3": "zqshutz", "static/tapes/b.mp3": "zqshutz",
		},
	},
	{
		name: "exports that public works offer",
		content: files{
			"a.csv": "id,file,visibility\na,a.csv;b.csv;c.csv;d.csv,\nzqshutz,,private", "site.yaml": "fields: {hide: [donor]}\nsources: [{path: d.csv, format: none}]",
			"b.csv": "id,embargo_until\nzqshutz,2999", "c.csv": "id,donor\nc,zqshutz", "d.csv": "id,visibility\nzqopenz,10 km",
		},
	},
	{
		name: "the text of a scan that another record restricts", finding: "shared-restricted-file",
		content: files{
			"a.csv":       "id,file,ocr,transcript,visibility\nb,scans,,,\np,scans/2.png,,,private\nq,scans/2.png,q.txt,zqshutz,",
			"scans/1.png": colour(1).png(), "scans/1.txt": "zqopenz", "scans/2.png": colour(2).png(), "scans/2.txt": "zqshutz", "q.txt": "zqshutz",
		},
	},
	{
		name: "the whole of a book with a restricted page, in another record", finding: "shared-restricted-file",
		content: files{
			"a.csv":   "id,parent,file,visibility\nb,,all.zip;one.zip,\np,b,one.zip,\nq,b,,private\nr,,all.zip,",
			"all.zip": "zqshutz", "one.zip": "zqopenz",
		},
	},
	{
		name: "copies under docs",
		content: files{
			"a.csv": "id,file,visibility\na,a.zip,private", "a.zip": "zqshutz", "docs/b.zip": "zqshutz", "docs/c.zip": "zqopenz",
			"docs/index.md": "# Guide\n\n[One](b.zip), [two](c.zip) and [three](../a.zip)",
		},
	},
	{
		name:    "a dictionary that cannot be read",
		content: files{"a.csv": "id,remark\na,zqshutz", "guide.yaml": dictionary + "  - {name: [", "site.yaml": "title: zqopenz"},
	},
	{
		name: "a restricted file as another record's", finding: "shared-restricted-file",
		content: files{"a.csv": "id,thumbnail,file,visibility\na,,zqshutz.png,private\nzqopenz,ZQSHUTZ.PNG,,", "zqshutz.png": colour(1).png()},
	},
	{
		name: "a restricted image service in another record", finding: "shared-restricted-file",
		content: files{"a.csv": "id,file,iiif_service,visibility\na,https://example.org/a.jpg,https://example.org/zqshutz,private\nzqopenz,,https://example.org/zqshutz,"},
	},
	{
		name: "file_visibility on a row with no files",
		content: files{
			"a.csv": "id,kind,parent,file_visibility\nc,,,private\nb,book,c,", "p.txt": "zqshutz", "q.zip": "zqopenz",
			"b.csv": "id,parent,ocr,file,file_visibility\np,b,p.txt,,\nq,c,,q.zip,open",
		},
	},
	{
		name:    "the text of a book with a restricted page",
		content: files{"a.csv": "id,kind,parent,transcript,visibility\nb,book,,zqopenz zqshutz,\np,,b,zqopenz,\nq,,b,zqshutz,private"},
	},
	{
		name: "the master's name in ALTO",
		content: files{"a.csv": "id,ocr\na,a.xml", "a.xml": wide(`<?xml version="1.0" encoding="UTF-16"?><alto><Description><sourceImageInformation>` +
			`<fileName><![CDATA[zqshutz.tif]]></fileName><fileIdentifier a="b">zqshutz</fileIdentifier></sourceImageInformation></Description>` +
			`<Layout><Page><PrintSpace><TextBlock><TextLine><String CONTENT="zqopenz"/></TextLine></TextBlock></PrintSpace></Page></Layout></alto>`)},
	},
	{
		name: "one file as the content, with settings beside it", input: "a.csv",
		content: files{"a.csv": "id,donor\nzqopenz,zqshutz", "site.yaml": "fields: {hide: [donor]}"},
	},
	{
		name: "one MODS file as the content, with a policy beside it", input: "lib_1_MODS.xml",
		content: files{"lib_1_MODS.xml": shutObject, "lib_1_POLICY.xml": policy(true, nil), "site.yaml": "title: zqopenz"},
	},
	{
		name: "one MODS file as the content, in its object's folder", input: "MODS.xml",
		content: files{"MODS.xml": shutObject, "POLICY.xml": policy(true, nil), "site.yaml": "title: zqopenz"},
	},
}

// faults builds the case's site, and says what is wrong with it.
func (c untidy) faults(t *testing.T) string {
	t.Helper()
	site := sitetest.Try(t, build.Options{Input: strings.TrimSuffix(testenv.Tree(t, c.content)+"/"+c.input, "/"), KeepGoing: true})
	if !site.Published {
		return fmt.Sprint(site.Findings)
	}
	seen := sightings{}
	if err := seen.lookAtSite(site.Files()); err != nil {
		t.Fatal(err)
	}
	faults := seen.broken([]promise{{shut, "what is restricted", nowhere}, {plain, "what is public", somewhere}})
	if c.finding != "" && !slices.ContainsFunc(site.Findings.Codes(), func(code string) bool { return strings.HasPrefix(code, c.finding) }) {
		faults = append(faults, "no finding "+c.finding)
	}
	if faults == nil {
		return ""
	}
	return fmt.Sprint(strings.Join(faults, "\n"), "\n", site.Findings)
}

func TestUntidyContent(t *testing.T) {
	for _, c := range slices.Concat(untidyRows, untidyColumns, untidyLinks, untidyFiles) {
		t.Run(c.name, func(t *testing.T) {
			if faults := c.faults(t); faults != "" {
				t.Error(faults)
			}
		})
	}
}

// BenchmarkHalfWithheld loads and withholds a compound and a book that each list
// their members, of which every other one is restricted.
func BenchmarkHalfWithheld(b *testing.B) {
	for _, members := range []int{5000, 20000} {
		b.Run(fmt.Sprint(members), func(b *testing.B) {
			var rows strings.Builder
			var titles []string
			for i := range members {
				titles = append(titles, fmt.Sprint("Letter number ", i))
				fmt.Fprintf(&rows, ",c,,%s,%s\n,b,,%[1]s,%[2]s\n", titles[i], []string{"", "private"}[i%2])
			}
			contents := strings.Join(titles, " | ")
			dir := testenv.Tree(b, files{"a.csv": "id,parent,kind,title,visibility,tableOfContents\n" +
				"c,,compound,C,," + contents + "\nb,,book,B,," + contents + "\n" + rows.String()})
			for b.Loop() {
				content, found := build.Load(dir)
				if found.Failed() {
					b.Fatal(found)
				}
				content.Rules.Withhold(content.Catalog)
			}
		})
	}
}
