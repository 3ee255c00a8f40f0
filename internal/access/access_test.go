package access_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/access"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

var now = time.Date(2030, 6, 15, 23, 0, 0, 0, time.UTC)

// link reads a sheet, beside an empty file for each name in it.
func link(t *testing.T, text string) *catalog.Catalog {
	t.Helper()
	files := map[string]string{"a.csv": text}
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == '\n' }) {
		if catalog.MediaType(name) != catalog.UnknownType {
			files[name] = ""
		}
	}
	full, found := sourcetest.Read(t, files, sheet.Format)
	if found.Failed() {
		t.Fatal(found)
	}
	return full
}

func withhold(t *testing.T, text string) (*access.Public, *access.Report, finding.List) {
	t.Helper()
	return access.NewRules(&settings.Settings{Fields: settings.Fields{}}, now).Withhold(link(t, text))
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestOwnRestrictions(t *testing.T) {
	for cells, want := range map[string]string{
		",,": "public", "Open,,": "public", "PUBLIC,,": "public",
		"restricted,,": "withheld", "authenticated,,": "withheld", "yes,,": "doubted",
		",2030-06-15,": "public", ",2030-06-16,": "withheld", "open,2031-01-01,": "withheld", "private,2020-01-01,": "withheld",
		",2029,": "public", ",2030,": "withheld", ",1/2/2030,": "withheld",
		",forever,": "doubted", ",after 2001,": "doubted", ",n.d.,": "doubted",
		",,2030-06-16": "public", ",,2030-06-15": "withheld", ",,2030": "withheld", ",,soon": "doubted",
	} {
		public, _, found := withhold(t, "id,visibility,embargo_until,lease_until\na,"+cells)
		got := "public"
		if len(public.Works()) == 0 {
			got = "withheld"
		}
		if slices.Contains(found.Codes(), "doubtful-access") && got == "withheld" {
			got = "doubted"
		}
		if got != want {
			t.Errorf("%s: %s, want %s", cells, got, want)
		}
	}
}

func TestInheritance(t *testing.T) {
	const header = "id,parent,kind,collection,visibility\n"
	for _, c := range []struct {
		name, rows  string
		works       []string
		collections []string
	}{
		{
			"a compound closes up", "c\na,c\nb,c,,,private\nd,c",
			[]string{"c compound [a d]", "a record", "d record"}, []string{"a"},
		},
		{
			"parts go with all their parents, unless they are open", "x,,,,private\ny\nonly,x\nboth,x;y\nown,x,,,open\nz,y",
			[]string{"y compound [both z]", "both record", "own record", "z record"}, []string{"a"},
		},
		{
			"pages follow their book", "b,,book,,private\np,b,,,open\nc,,book\nq,c,,,private\nr,c",
			[]string{"c book [r]"}, []string{"a"},
		},
		{
			"works go with all their collections", "shut,,collection,,private\ninner,,collection,shut\nw,,,inner,open\nv,,,shut;free\nc,,,shut\np,c",
			[]string{"v record"}, []string{"free"},
		},
		{"a collection that only withheld works name is withheld", "w,,,Secret papers,private", nil, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			public, _, _ := withhold(t, header+c.rows)
			expect(t, sourcetest.Outline(public.Works()), c.works...)
			var collections []string
			for _, collection := range public.Collections() {
				collections = append(collections, collection.ID)
			}
			expect(t, collections, c.collections...)
		})
	}
}

func TestCollectionOfAWithheldCompoundIsNotInherited(t *testing.T) {
	public, _, _ := withhold(t, "id,parent,collection,visibility\nx,,Secret papers,private\ny,,free\npart,x;y")
	if got := public.Collections(); len(got) != 1 || got[0].ID != "free" || len(public.Works()[1].Collections) != 1 {
		t.Errorf("got the collections %v", got)
	}
}

func names(public *access.Public) []string {
	var list []string
	for item := range public.Items() {
		for file := range item.Files() {
			list = append(list, item.ID+"/"+file.Name)
		}
	}
	return list
}

func TestFiles(t *testing.T) {
	public, report, found := withhold(t, "id,parent,kind,file,preservation_file,thumbnail,visibility,file_visibility\n"+
		"a,,,a.jpg,a.tif\nb,,,b.jpg,,b.png,,private\nshut,,,s.jpg,,,private\nsharer,,,s.jpg\nsure,,,s.jpg,,,,open\n"+
		"book,,book,book.pdf\np,book,,p.jpg\nq,book,,q.jpg,,,,private\nwhole,,book,whole.pdf\nr,whole,,r.jpg")
	expect(t, names(public), "a/a.jpg", "sure/s.jpg", "p/p.jpg", "whole/whole.pdf", "r/r.jpg")
	expect(t, found.Codes(), "shared-restricted-file")
	var reasons []string
	for _, w := range report.Withheld {
		reasons = append(reasons, w.Record+"/"+w.Name+": "+w.Reason)
	}
	expect(t, reasons,
		"shut/: its visibility is private", "a/a.tif: its only use is preservation",
		"b/b.jpg: its visibility is private", "b/b.png: its visibility is private", `sharer/s.jpg: it is restricted in "shut"`,
		"book/book.pdf: it may show a page or part that is withheld", "q/q.jpg: its visibility is private")
}

func TestSourceMetadataNeedsAWholeRecord(t *testing.T) {
	full := link(t, "id,file,donor\nclean,a.xml\nhides,b.xml,x")
	for item := range full.Items() {
		for file := range item.Files() {
			file.Uses = catalog.UseMetadata
		}
	}
	public, _, _ := access.NewRules(&settings.Settings{Fields: settings.Fields{Hide: []string{"donor"}}}, now).Withhold(full)
	expect(t, names(public), "clean/a.xml")
}

func TestFields(t *testing.T) {
	full := link(t, "id,title,Donor Name,date,staff_notes,adminNote,Stafford ref,box\na,A,x,1911,y,z,w,v")
	full.Works[0].Fields[2].Exposure = catalog.HarvestOnly
	public, _, found := access.NewRules(&settings.Settings{Fields: settings.Fields{Hide: []string{"donor_name", "boxx", "absent"}, Show: []string{"Admin note"}}}, now).Withhold(full)
	work := public.Works()[0]
	expect(t, sourcetest.Fields(work.Fields), "Title: A", "Staff notes: y", "Admin note: z", "Stafford ref: w")
	expect(t, sourcetest.Fields(work.Harvested), "Title: A", "Date: 1911", "Staff notes: y", "Admin note: z", "Stafford ref: w")
	expect(t, found.Codes(), "unmatched-hide", "idle-hide", "staff-field")
	if !work.Date().IsZero() || len(full.Works[0].Fields) != 7 {
		t.Errorf("the date is %v, and the full catalog has %d fields", work.Date(), len(full.Works[0].Fields))
	}
}

func TestMentionsOfWhatIsWithheld(t *testing.T) {
	for contents, want := range map[string]string{
		"Page 1 (Text) | Page 10 (Text) | Map": "Page 10 (Text) | Map",
		"Page 10 -- Page 1 -- Map":             "Page 10 -- Map",
		"Map and also Deed":                    "",
		"1. MAP; 2. DEED (signed); Deeds":      "1. MAP; Deeds",
		"Map | 古い地図の裏":                         "Map",
	} {
		public, _, _ := withhold(t, "id,parent,title,tableOfContents,relation,identifier,preservation_file,visibility\n"+
			"c,,C,"+contents+",one; https://example.org/deed; Deed; Map,m.tif,m.tif\n"+
			"one,c,Page 1,,,,,private\nten,c,Page 10\nmap,c,Map\ndeed,c,Deed,,,,,private\nold,c,地図,,,,,private")
		fields := public.Works()[0].Fields
		expect(t, []string{fields.First(catalog.TableOfContents), fields.First(catalog.Relation), fields.First(catalog.Identifier)}, want, "Map", "")
	}
}

func TestDroppedValuesAreListed(t *testing.T) {
	public, report, _ := withhold(t, "id,title,relation,notes,visibility\nms-1,Deed,,,private\nplan,Map,,,private\n"+
		"a,Map,MAP; DEED; plan,ms-2 | MS-1 | plan")
	expect(t, sourcetest.Fields(public.Works()[0].Fields), "Title: Map", "Relation: MAP", "Notes: ms-2; plan")
	var listed []string
	for _, w := range report.Withheld {
		if w.What == access.Value {
			listed = append(listed, w.Record+" "+w.Name)
		}
	}
	expect(t, listed, "a relation", "a notes")
}
