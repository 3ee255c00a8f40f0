package sheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// TestAsPeopleType reads a.csv beside empty files, and compares the public works and the findings.
func TestAsPeopleType(t *testing.T) {
	for name, c := range map[string]struct{ sheet, files, works, codes string }{
		"hints and stars": {
			"Item ID*,Title (required),Date (YYYY-MM-DD),Parent ID (if any),Width (cm)\na,A,1900,,12\nb,B,,a,\nc,C,,a,", "",
			"a compound [b c]; Title: A; Date: 1900; Width (cm): 12, b record; Title: B, c record; Title: C", "",
		},
		"synonyms":                    {"Record ID,Name,Image\na,A,a.jpg", "a.jpg", "a image; Title: A; a.jpg", ""},
		"a lone table with titles":    {"Title,Author\nWeir,Hale", "", "Weir record; Title: Weir; Author: Hale", "missing-id"},
		"unticked boxes":              {"id,Scanned\na,TRUE\n,FALSE", "", "a record; Scanned: TRUE", ""},
		"a formula's error":           {"id,place\na,#REF!", "", "a record; Place: #REF!", "failed-formula"},
		"HTML":                        {"id,creator,description\na,Mill &amp; Co; Hale,<p>One <i>two</i></p><p>3 < 4</p>", "", "a record; Creator: Mill & Co | Hale; Description: One two\n\n3 < 4", ""},
		"a list of URLs":              {"id,relation\na,https://example.org/?a=1;b=2;https://example.org/c; D", "", "a record; Relation: https://example.org/?a=1;b=2 | https://example.org/c | D", ""},
		"loose names":                 {"id,file\na,one\nb,two.tif\nc,C:\\Scans\\No_3.jpg", "one.jpg two.jpg no-3.jpg", "a image; one.jpg, b image; two.jpg, c image; no-3.jpg", "guessed-file"},
		"names with commas":           {"id,file\na,\"one.jpg, two.jpg\"", "one.jpg two.jpg", "a image; one.jpg; two.jpg", ""},
		"two that may be meant":       {"id,file\na,one", "one.jpg one.pdf", "a record", "missing-file"},
		"another sort of file":        {"id,file\na,one.mp3", "one.jpg", "a audio", "missing-file"},
		"a form of a restricted file": {"id,file,visibility\na,one,\nb,one.tif,private", "one.jpg one.tif", "a record", "missing-file"},
		"a master":                    {"id,file,preservation_file\na,one,one.tif", "one.tif", "a record", "missing-file"},
		"a folder of masters":         {"id,file\na,one", "Masters/one.tif", "a image", "guessed-file, doubtful-file"},
		"files by id":                 {"id,title\na,A\nb,B\nc,C", "scans/a.jpg b/1.jpg b/2.jpg", "a image; Title: A; a.jpg, b book [b/page/1 b/page/2]; Title: B; 1.jpg; 2.jpg, c record; Title: C", "files-by-id"},
		"a file named after a made-up id": {
			"id,title\nb,B\n,Weir", "b/1.jpg b/weir.jpg", "b record; Title: B, Weir record; Title: Weir", "missing-id, unused-file",
		},
		"a blank among names":          {"id,file\na,\nb,b.jpg", "a.jpg b.jpg", "a record, b image; b.jpg", "unused-file"},
		"a master and its access copy": {"id,file\nt,t.wav; t.mp3\np,p.tif; p.jpg", "t.wav t.mp3 p.tif p.jpg", "t audio; t.wav+t.mp3, p image; p.tif+p.jpg", "two-forms"},
		"a transcript's file":          {"id,transcript\na,a.txt", "a.txt", "a record; a.txt", ""},
		"a filename beside a location": {"objectid,filename,object_location\na,a.jpg,https://example.org/a.jpg", "", "a image; https://example.org/a.jpg", ""},
		"a small picture":              {"objectid,object_location,image_small\na,a.jpg,s.jpg\nb,https://example.org/b.tif,t.jpg", "a.jpg s.jpg t.jpg", "a image; a.jpg, b image; t.jpg+https://example.org/b.tif", ""},
		"a type from the format": {
			"id,format,file\na,audio/mpeg,https://example.org/view\nb,image/jpeg,https://www.dropbox.com/s/x/b.jpg?dl=0", "",
			"a audio; Format: audio/mpeg; https://example.org/view, b record; Format: image/jpeg; https://www.dropbox.com/s/x/b.jpg?dl=0", "",
		},
		"a template of the owner's": {"objectid,display_template\na,oral_history\nb,imgae", "", "a record, b record", "unknown-kind"},
		"a film by its id":          {"objectid,vimeoid\na,1001", "", "a video; https://vimeo.com/1001", ""},
		"an archive":                {"id\na", "export.zip", "a record", "unrecognised-file"},
		"text about HTML": {
			"id,title,description,note\na,The <b> element,<p>See <img src=a.png></p>,<i>a</i><script>b</script>", "",
			"a record; Title: The <b> element; Description: <p>See <img src=a.png></p>; Note: <i>a</i><script>b</script>", "",
		},
		"Workbench with headings retyped": {
			"ID,Parent Id,Field Weight,FIELD_MODEL,Title,File,Field Edtf Date Created\n2,,,Paged Content,Tolls,,1902\n4,2,2,Page,Two,b.jpg,\n3,2,1,Page,One,a.jpg,",
			"a.jpg b.jpg", "2 book [3 4]; Title: Tolls; Date created: 1902; a.jpg; b.jpg", "",
		},
		"Omeka": {
			"Item Id,Dublin Core:Title,tags,file,public\n7,Weir,\"locks,mills\",\"https://example.org/a.jpg, https://example.org/b.jpg\",1\n8,Draft,,,0", "",
			"7 image; Title: Weir; Tags: locks | mills; https://example.org/a.jpg; https://example.org/b.jpg", "",
		},
		"Workbench": {
			"id,parent_id,field_member_of,field_weight,field_model,title,file,service,fits,field_edtf_date_created,field_linked_agent,field_subject,published\n" +
				"1,,,,Collection,Papers,,,,,,,\n2,1,,,Paged Content,Tolls,,,,1902,relators:cre:corporate_body:Wend; Co,subject:Tolls|Locks,\n" +
				"4,2,,2,Page,Two,b.tif,b.jpg,b.xml,,,,1\n3,,2,1,Page,One,a.jpg,,,,,,\n#5,,,,Image,Aside,,,,,,,\n6,1,,,Image,Draft,,,,,,,0",
			"a.jpg b.tif b.jpg b.xml", "2 book [3 4]; Title: Tolls; Date created: 1902; Creator: Wend; Co; Subject: Tolls | Locks; a.jpg; b.tif+b.jpg", "",
		},
	} {
		content := map[string]string{"a.csv": c.sheet}
		for file := range strings.FieldsSeq(c.files) {
			content[file] = ""
		}
		full, found := sourcetest.Read(t, content, sheet.Format)
		public, _, judging := sourcetest.Rules(&settings.Settings{}).Withhold(full)
		sourcetest.Same(t, name, sourcetest.Describe(public.Works()), c.works)
		sourcetest.Same(t, name, slices.Compact(append(found, judging...).Codes()), c.codes)
	}
}

func TestAColumnIsHiddenByItsHeadingAsTyped(t *testing.T) {
	full, _ := sourcetest.Read(t, map[string]string{"a.csv": "id,field_model,field_donor,Price (if known)\na,Image,Ann,4s."}, sheet.Format)
	public, _, _ := sourcetest.Rules(&settings.Settings{Fields: settings.Fields{Hide: []string{"field_donor", "Price (if known)"}}}).Withhold(full)
	sourcetest.Same(t, "works", sourcetest.Describe(public.Works()), "a image")
}

func TestTheDateOfTheThing(t *testing.T) {
	full, _ := sourcetest.Read(t, map[string]string{"a.csv": "id,date,date created\na,1950,2014\nb,2014,1950\nc,1950,1950-06-01\nd,2921,\ne,19210,"}, sheet.Format)
	var dates []string
	for _, w := range full.Works {
		dates = append(dates, fmt.Sprint(w.DateText(), " ", w.Date().First.Year()))
	}
	sourcetest.Same(t, "dates", append(dates, full.Check().Codes()...), "1950 1950, 1950 1950, 1950-06-01 1950, 2921 1, 19210 1952, future-date, serial-date")
}

func TestAMistypedParentIsBlamedOnItsOwnRow(t *testing.T) {
	_, found := read(t, "id,parent,kind\nc1,,multiple\nc1a,c1,image\nc1b,c1,image\nc2b,c1a,image")
	if len(found) != 1 || found[0].Line != 5 || found[0].Record != "c2b" {
		t.Errorf("got %v, want one finding on c2b", found)
	}
}
