package almasheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/table"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/almasheet"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/standard/alma"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func read(t *testing.T, text string) (*catalog.Catalog, finding.List) {
	t.Helper()
	files := map[string]string{"values.csv": text}
	for _, name := range []string{"a.jpg", "b.jpg", "a.tif", "a.vtt"} {
		if strings.Contains(text, name) {
			files[name] = ""
		}
	}
	return sourcetest.Read(t, files, almasheet.Format, sheet.Format)
}

const groupHeader = "compoundrelationship,originating_system_id,group_id,dc:title,dc:type,file_name_1\n"

func TestExtraColumns(t *testing.T) {
	c, found := sourcetest.Read(t, map[string]string{"values.csv": "originating_system_id,dc:contributor,dc:contributor," +
		"gen_role_dc:contributor_2,gen_uri_dc:subject_1,gen_chapters\na,Hale,Reed,Donor,https://example.org/removed,Opening"}, almasheet.Format)
	sourcetest.Same(t, "fields", sourcetest.Fields(c.Works[0].Fields), "Contributor: Hale, Donor: Reed")
	sourcetest.Same(t, "findings", found.Codes(), "unread-extra")
}

func TestGroups(t *testing.T) {
	for name, c := range map[string]struct{ rows, works, codes string }{
		"unprocessed":         {"parent:x,p\nchild:y,b\nChild,a\n,z\n", "p compound [b a], b record, a record, z record", ""},
		"comment among them":  {"parent,p\nchild,a\n# check,\nchild,b\n", "p compound [a b], a record, b record", ""},
		"one child":           {"parent,p\nchild,a\n", "p record, a record", "alma-few-children"},
		"parted children":     {"parent,p\nchild,a\n,z\nchild,b\n", "p record, a record, z record, b record", "alma-few-children, stray-child"},
		"by group_id alone":   {",a,p\n,p,p\n,z\n,b,p\n", "a record, p compound [a b], z record, b record", ""},
		"processed, sorted":   {"parent,p,p\nparent,q,q\nchild,a,p\nchild,b,q\nchild,c,p\nchild,d,q\n", "p compound [a c], q compound [b d], a record, b record, c record, d record", ""},
		"another group_id":    {",p,g,,compound\n,a,g\n,b,g\n", "p compound [a b], a record, b record", ""},
		"children lack ids":   {"parent,p\nchild,,,One\nchild,,,Two\n", "p compound [p-1 p-2], p-1 record, p-2 record", ""},
		"no row has an id":    {",,g,Album,compound\n,,g,One\n,,g,Two\n", "g compound [g-1 g-2], g-1 record, g-2 record", ""},
		"a title for an id":   {",,,Weir\n", "Weir record", "missing-id"},
		"rows share an id":    {",w,,Weir,,a.jpg\n,w,,,,b.jpg\n", "w image", ""},
		"representations":     {",w,g,Weir,,a.jpg\n,,g,,,b.jpg\n", "w image", ""},
		"the parent's absent": {",a,p\n,b,p\n", "a record, b record", "absent-parent, absent-parent"},
		"in two groups":       {"parent,p\nchild,a\nchild,b\nparent,q\nchild,b\nchild,a\n", "p compound [a b], a record, b record, q compound [b a]", ""},
	} {
		t.Run(name, func(t *testing.T) {
			got, found := read(t, groupHeader+c.rows)
			sourcetest.Same(t, "works", sourcetest.Outline(got.Works), c.works)
			sourcetest.Same(t, "findings", found.Codes(), c.codes)

			doc, _ := table.Open("values.csv", []byte(groupHeader+c.rows))
			alma.Process(doc, false)
			processed, err := doc.Bytes()
			if err != nil {
				t.Fatal(err)
			}
			if name != "processed, sorted" { // the rules go by the order of the rows
				got, _ = read(t, string(processed))
				sourcetest.Same(t, "works once processed", sourcetest.Outline(got.Works), c.works)
			}
		})
	}
}

func TestFields(t *testing.T) {
	c, found := read(t, "group_id,collection_id,mms_id,originating_system_id,dc:title,dc:subject,dc:subject,dcterms:subject.dcterms:LCSH,dc:type,"+
		"dcterms:spatial.dcterms:Point,rep_label,rep_public_note,rep_note,dginfo,Tide\n"+
		`p,8100,9900,p,"Weir; east | west",Mills | Eels; young,Locks,Mills,compound,"52.1, -3.4",,Seen by appointment,Ask first,x,High`+"\n"+
		"p,,,a,,,,,,,Front,StillImage,,,\np,,,b,Back,,,,Text,,Back,Text,,,\n")
	works := sourcetest.Public(c)
	sourcetest.Same(t, "findings", found.Codes(), "")
	sourcetest.Same(t, "parent", sourcetest.Fields(works[0].Fields),
		"Title: Weir; east | west, Subject: Mills | Eels; young | Locks, Coordinates: 52.1, -3.4, Tide: High, Note: Seen by appointment")
	sourcetest.Same(t, "child with only a label", sourcetest.Fields(works[1].Fields), "Title: Front, Type: StillImage")
	sourcetest.Same(t, "child", sourcetest.Fields(works[2].Fields), "Title: Back, Type: Text")
	sourcetest.Same(t, "collection", []string{works[0].Collections[0].ID}, "8100")
}

func TestWhatIsPublished(t *testing.T) {
	const header = "originating_system_id,compoundrelationship,dc:title,rep_access_rights,rep_usage_type,file_name_1,file_name_2,Suppress from discovery,dc:date\n"
	for name, c := range map[string]struct{ rows, want string }{
		"no policy":                {"w,,,,,a.jpg,a.vtt\n", "w a.jpg[OriginalFile] a.vtt[Transcript]"},
		"an open policy":           {"w,,,Open Access,Master,a.jpg,,false\n", "w a.jpg[OriginalFile]"},
		"a policy":                 {"w,,,Reading room,,a.jpg\n", ""},
		"no id and a closed file":  {",,Weir,,Preservation,a.tif\n", "Weir"},
		"suppressed":               {"w,,,,,a.jpg,,TRUE\n", ""},
		"suppressed further down":  {"w,,,,,a.jpg\nw,,,,,b.jpg,,yes\n", ""},
		"a policy on more files":   {"w,,,,,a.jpg\nw,,Deed,Staff,,b.jpg\n", "w a.jpg[OriginalFile]"},
		"a master and derivative":  {"w,,,,Master,a.tif\nw,,,,DERIVATIVE_COPY,a.jpg\n", "w a.jpg[OriginalFile]"},
		"preservation":             {"w,,,,Preservation,a.tif\n", "w"},
		"the parts of a closed":    {"p,parent,,Staff\na,child\nb,child\n", ""},
		"too few under a closed":   {"p,parent,,Staff\na,child\n", ""},
		"astray from a closed":     {"p,parent,,Staff\nz\na,child\n", "z"},
		"shifted by one":           {"w,,Weir,,Reading room,,a.jpg\n", ""},
		"shifted by two":           {"v,,,Reading room\nw,,Weir, east,,Reading room\nx,,a,,,Reading room\n", ""},
		"shifted to the left":      {"v,,,Reading room\nw,,Reading room\n", ""},
		"shifted past the heading": {"w,,,,,,,,,1910\n", ""},
	} {
		t.Run(name, func(t *testing.T) {
			full, _ := read(t, header+c.rows)
			var got []string
			for _, work := range sourcetest.Public(full) {
				line := work.ID
				for file := range work.Files() {
					line += fmt.Sprintf(" %s%s", file.Name, file.Uses.Names())
				}
				got = append(got, line)
			}
			sourcetest.Same(t, "public", got, c.want)
		})
	}
}

func TestOtherSheetsAreLeftAlone(t *testing.T) {
	for _, header := range []string{"objectid,originating_system_id,compoundrelationship", "id,group_id,dc:title", "dc:identifier,dc:title"} {
		if c, _ := read(t, header+"\na,b\n"); c.Works[0].Source.Format != sheet.Format.Name {
			t.Errorf("%s is read as %s", header, c.Works[0].Source.Format)
		}
	}
}

func TestResavedForms(t *testing.T) {
	const clean = "compoundrelationship,originating_system_id,dc:title,rep_access_rights\nparent,p,Café,\nchild,991011546179304123,One,\nchild,b,Two,\nchild,c,Three,Staff\n"
	retyping := strings.NewReplacer("compoundrelationship", " Compound Relationship", "rep_access_rights", "REP_ACCES_RIGHTS ")
	sourcetest.ReadsAlike(t, almasheet.Format, clean, retyping, "p compound [991011546179304123 b], 991011546179304123 record, b record, Café")
}

func TestSamples(t *testing.T) {
	content, found := build.Load(testenv.Shared(t, "samples/alma/grinnell-migration/values.csv"))
	sourcetest.Same(t, "findings", slices.Compact(found.Codes()), "missing-file")
	if works := sourcetest.Public(content.Catalog); len(works) != 9 || strings.Contains(fmt.Sprint(sourcetest.Fields(works[0].Fields)), "docs.google.com") {
		t.Errorf("got %d works, the first with %v", len(works), sourcetest.Fields(works[0].Fields))
	}
	_, found = build.Load(testenv.Shared(t, "samples/alma/grinnell-headings/verified_CSV_headings_for_Alma-D.csv"))
	sourcetest.Same(t, "headings alone", found.Codes(), "empty-export, no-content")
}

func FuzzRead(f *testing.F) {
	sourcetest.FuzzIDs(f, almasheet.Format, groupHeader, "parent,,g\nchild,,g\nchild,a,h\n,,h,,compound\nparent,a,a\n,,a,,,a.jpg\n")
}
