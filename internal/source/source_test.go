package source_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func TestRead(t *testing.T) {
	outside := testenv.Tree(t, map[string]string{"deep/far.jpg": ""})
	for name, c := range map[string]struct {
		files    map[string]string
		works    []string
		findings []string
	}{
		"nothing is left out in silence": {
			files: map[string]string{
				"a.csv": "id\na", "b.csv": "shelf,count\n1,2", "c.xml": "<ead/>", "d.jpg": "", "e.doc": "\x00\x01", "README.md": "Ours.",
			},
			works:    []string{"a record"},
			findings: []string{"b.csv:1 unrecognised-file", "c.xml unrecognised-file", "d.jpg unused-file", "e.doc unrecognised-file"},
		},
		"an attachment is not a source": {
			files: map[string]string{"a.csv": "id,file\na,donors.csv;torn.csv", "donors.csv": "id,name\n1,x", "torn.csv": "id,name\n1,\"x"},
			works: []string{"a record"},
		},
		"settings rename columns and leave files out": {
			files: map[string]string{
				"site.yaml": "sources:\n  - {path: a.csv, columns: {Accession no.: id}}\n  - {path: old, format: none}",
				"a.csv":     "ACCESSION NO,title\n7,x", "old/a.csv": "id\n7",
			},
			works: []string{"7 record"},
		},
		"a sheet is empty, or is none": {
			files:    map[string]string{"site.yaml": "sources: [{path: b.xml, format: sheet}]", "a.csv": "id,title", "b.xml": "<a/>"},
			findings: []string{"a.csv:1 empty-export", "b.xml wrong-format"},
		},
		"settings choose books": {
			files: map[string]string{"site.yaml": "sources: [{path: a.csv, compounds: book}]", "a.csv": "id,parent\nb\np,b\nq,b"},
			works: []string{"b book [p q]"},
		},
		"settings name what is not there": {
			files: map[string]string{
				"site.yaml": "sources:\n  - path: b.csv\n  - {path: a.csv, format: shete}\n  - {path: ., files: nowhere}", "a.csv": "id\na",
			},
			findings: []string{"site.yaml:2 bad-setting", "site.yaml:3 bad-setting", "site.yaml:4 bad-setting"},
		},
		"files are found from the sheet, from the top, and by name": {
			files: map[string]string{
				"s/a.csv":    "id,file\na,near.JPG\nb,/m/top.jpg\nc,..\\m\\top.jpg\nd,only.jpg\ne,twice.jpg;m/twice.jpg;n/twice.jpg",
				"s/near.jpg": "", "m/top.jpg": "", "m/only.jpg": "", "m/twice.jpg": "", "n/twice.jpg": "",
			},
			works:    []string{"a image", "b image", "c image", "d image", "e image"},
			findings: []string{"s/a.csv:6 missing-file"},
		},
		"paths cannot leave the content": {
			files:    map[string]string{"a.csv": "id,file\na,../x.jpg\nb," + outside + "/deep/far.jpg\nc,file:///x.jpg"},
			works:    []string{"a image", "b image", "c image"},
			findings: []string{"a.csv:2 outside-path", "a.csv:3 missing-file", "a.csv:4 missing-file"},
		},
		"except by the files setting": {
			files: map[string]string{
				"site.yaml": "sources: [{path: a.csv, files: '" + outside + "'}]",
				"a.csv":     "id,file\na,far.jpg\nb,deep/far.jpg\nc," + outside + "/deep/far.jpg",
			},
			works: []string{"a image", "b image", "c image"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			linked, found := sourcetest.Read(t, c.files, sheet.Format)
			var findings []string
			for _, f := range found.Sorted() {
				findings = append(findings, strings.Join([]string{f.Place.String(), f.Code}, " "))
			}
			if diff := cmp.Diff(c.findings, findings); diff != "" {
				t.Errorf("%v\n%s", found, diff)
			}
			if diff := cmp.Diff(c.works, sourcetest.Outline(linked.Works)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestRowsInOneCellAreExplained(t *testing.T) {
	_, found := sourcetest.Read(t, map[string]string{"a.csv": `"id,title"` + "\n" + `"a,Weir"`}, sheet.Format)
	if len(found) != 1 || !strings.Contains(found[0].Message, "all in one cell") {
		t.Errorf("got %v", found)
	}
}
