package islandora_test

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/islandora"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

func read(tb testing.TB, content files) (*catalog.Catalog, finding.List) {
	tb.Helper()
	return sourcetest.Read(tb, content, islandora.Format, sheet.Format)
}

// compound holds the datastreams of a compound whose PIDs start one another,
// and whose order is not theirs.
var compound = map[string]files{
	"a.b:1":   {"MODS.xml": mods("Café"), "RELS-EXT.rdf": rels("a.b:1", model("compoundCModel"), "isMemberOfCollection >a.b:all")},
	"a.b:1_2": {"MODS.xml": mods("Back"), "RELS-EXT.rdf": part("a.b:1_2", "a.b:1", "10"), "OBJ.jpg": "x"},
	"a.b:1-3": {"MODS.xml": mods("Front"), "RELS-EXT.rdf": part("a.b:1-3", "a.b:1", "9"), "OBJ.jpg": "x", "DONORS.csv": "id,title\nd,Donor\n"},
}

func layOut(name func(pid, datastream string) string) files {
	content := files{}
	for pid, datastreams := range compound {
		for datastream, data := range datastreams {
			content[name(pid, datastream)] = data
		}
	}
	return content
}

func flat(pid string) string { return strings.ReplaceAll(pid, ":", "_") }

func inFolders() files {
	return layOut(func(pid, ds string) string { return "x" + pid[4:] + "/" + ds })
}

func resaved(change func(string) (string, error)) files {
	content := inFolders()
	for name, data := range content {
		content[name], _ = change(data)
	}
	return content
}

func layouts() map[string]files {
	bags := layOut(func(pid, ds string) string { return "Bag-" + flat(pid) + "/data/" + ds })
	archive, pointers := files{}, layOut(func(pid, ds string) string {
		id := strings.TrimSuffix(ds, path.Ext(ds))
		return "store/info%3Afedora%2F" + strings.ReplaceAll(pid, ":", "%3A") + "%2F" + id + "%2F" + id + ".1"
	})
	turtle := layOut(func(pid, ds string) string { return flat(pid) + "/" + ds })
	maps.DeleteFunc(turtle, func(name, _ string) bool { return path.Ext(name) == ".rdf" })
	turtle["all.ttl"] = `@prefix : <http://islandora.ca/ontology/relsext#> . @prefix o: <info:fedora/a.b:> .
		o:1 :isMemberOfCollection o:all .
		o:1_2 :isConstituentOf o:1 ; :isSequenceNumberOfa.b_1 10 .
		o:1-3 :isConstituentOf o:1 ; :isSequenceNumberOfa.b_1 "9" .`
	for pid, ds := range compound {
		for _, tag := range []string{"bagit.txt", "bag-info.txt", "manifest-sha1.txt"} {
			bags["Bag-"+flat(pid)+"/"+tag] = "x"
		}
		held, pointed := []string{inline("RELS-EXT", ds["RELS-EXT.rdf"]), encoded("MODS", "text/xml", ds["MODS.xml"])}, []string{pointer("MODS", "text/xml")}
		if ds["OBJ.jpg"] != "" {
			held, pointed = append(held, encoded("OBJ", "image/jpg", "x")), append(pointed, pointer("OBJ", "image/jpeg"))
		}
		archive["o"+pid[4:]+".xml"] = foxml(pid, "Active", held...)
		pointers[flat(pid)+".xml"] = foxml(pid, "A", append(pointed, held[0])...)
	}
	return map[string]files{
		"folders": inFolders(), "bags": bags, "archive FOXML": archive, "FOXML and its store": pointers, "Turtle": turtle,
		"flat":           layOut(func(pid, ds string) string { return flat(pid) + "_" + ds }),
		"flat, escaped":  layOut(func(pid, ds string) string { return strings.ReplaceAll(pid, ":", "%3A") + "-" + ds }),
		"flat, by type":  layOut(func(pid, ds string) string { return ds[:3] + "s/" + flat(pid) + "_" + ds }),
		"flat in folder": layOut(func(pid, ds string) string { return flat(pid) + "/" + flat(pid) + "_" + ds }),
		"upper case":     layOut(func(pid, ds string) string { return strings.ToUpper(flat(pid) + "_" + ds) }),
		"lower case":     layOut(func(pid, ds string) string { return strings.ToLower(flat(pid) + "/" + ds) }),
		"mixed": layOut(func(pid, ds string) string {
			if pid == "a.b:1" {
				return ds
			}
			return flat(pid) + "_" + ds
		}),
		"UTF-16": resaved(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
		"CRLF":   resaved(func(s string) (string, error) { return "\ufeff" + strings.ReplaceAll(s, "\n", "\r\n"), nil }),
		"Latin-1": resaved(func(s string) (string, error) {
			return charmap.ISO8859_1.NewEncoder().String(`<?xml version="1.0" encoding="ISO-8859-1"?>` + s)
		}),
		"prefixes": resaved(func(s string) (string, error) {
			return strings.NewReplacer("<r:", "<ns0:", "</r:", "</ns0:", " r:", " ns0:", "xmlns:r", "xmlns:ns0").Replace(s), nil
		}),
	}
}

func TestEveryLayoutReadsTheSame(t *testing.T) {
	for name, content := range layouts() {
		t.Run(name, func(t *testing.T) {
			c, found := read(t, content)
			if len(found) > 0 || len(c.Works) != 3 {
				t.Fatal(sourcetest.Outline(c.Works), found)
			}
			whole := sourcetest.Work(t, c.Works, "a.b:1")
			got := []string{fmt.Sprint(whole.Kind, " ", whole.Title(), " in ", whole.Collections[0].ID)}
			for _, p := range whole.Parts {
				got = append(got, fmt.Sprint(p.ID, " ", p.Kind, " ", p.Title(), " ", p.FileSets[0].Files[0].MediaType))
			}
			want := []string{"compound Café in a.b:all", "a.b:1-3 image Front image/jpeg", "a.b:1_2 image Back image/jpeg"}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestStructure(t *testing.T) {
	page := func(pid, book, number string) string {
		return rels(pid, model("newspaperPageCModel"), "isPageOf >"+book, "isMemberOf >"+book, "isSequenceNumber "+number)
	}
	for _, c := range []struct {
		name        string
		content     files
		want, codes string
	}{
		{"a position in each parent", files{
			"1.rdf": rels("a:1", model("compoundCModel")), "2.rdf": rels("a:2", model("compoundCModel")),
			"3.rdf": rels("a:3", "isConstituentOf >a:1", "isConstituentOf >a:2", "isSequenceNumberOfa_1 1", "isSequenceNumberOfa_2 2"),
			"4.rdf": rels("a:4", "isConstituentOf >a:1", "isConstituentOf >a:2", "isSequenceNumberOfa_1 2", "isSequenceNumberOfa_2 1"),
		}, "a:1 compound [a:3 a:4]; a:2 compound [a:4 a:3]; a:3 record; a:4 record", ""},
		{"no position", files{"1.rdf": rels("a:1", model("compoundCModel")), "2.rdf": rels("a:2", "isConstituentOf >a:1"), "3.rdf": part("a:3", "a:1", "1")},
			"a:1 compound [a:3 a:2]; a:2 record; a:3 image", "order-missing"},
		{"a newspaper", files{
			"1.rdf": rels("n:1", model("newspaperCModel")), "2.rdf": rels("n:2", model("newspaperIssueCModel"), "isMemberOf >n:1"),
			"3.rdf": page("n:3", "n:2", "010"), "4.rdf": page("n:4", "n:2", "002"),
		}, "n:2 book [n:4 n:3]", ""},
		{"a page without its book", files{"3.rdf": page("n:3", "n:2", "1")}, "n:3 record", "absent-parent"},
		{"a content model", files{"m.rdf": rels("islandora:sp_pdf", "hasModel >fedora-system:ContentModel-3.0")}, "", ""},
		{"one PID in two folders", files{"x/RELS-EXT.rdf": rels("a:1", model("sp_pdf")), "y/RELS-EXT.rdf": rels("a:1", model("sp_pdf"))}, "a:1 pdf", "duplicate-id"},
		{"one PID in two FOXML files", files{"x.xml": foxml("a:1", "A"), "y.xml": foxml("a:1", "A")}, "a:1 record", "duplicate-id"},
		{"a batch by name", files{"p/MODS.xml": mods("P"), "p/c10/MODS.xml": mods("B"), "p/c9/MODS.xml": mods("A"), "p/c9/OBJ.mp3": "x"},
			"p/c9 audio; p/c10 record; p compound [p/c9 p/c10]", ""},
		{"a batch by structure", files{
			"p/MODS.xml": mods("P"), "p/a/OBJ.tif": "x", "p/b/OBJ.tif": "x", "p/c/OBJ.tif": "x",
			"p/structure.xml": `<islandora_compound_object><child content="p/b"/><child content="p/gone"/><child content="a"/></islandora_compound_object>`,
		}, "p/a image; p/b image; p/c image; p compound [p/b p/a p/c]", "absent-folder unlisted-folder"},
		{"a batch by .cpd alone", files{
			"p/7/MODS.xml": mods("A"), "p/8/MODS.xml": mods("B"),
			"p/odd.CPD": `<cpd><page><pageptr>8</pageptr><pagefile>7.jp2</pagefile></page><page><pageptr>7</pageptr></page></cpd>`,
		}, "p/7 record; p/8 record; p compound [p/8 p/7]", ""},
		{"a book batch", files{"b/MODS.xml": mods("B"), "b/001/OBJ.tif": "x", "b/001/MODS.xml": mods("Cover"), "b/002/OBJ.tif": "x", "b/002/OCR.txt": "x"},
			"b book [b/001 b/002]", ""},
		{"stray names", files{"p/record.xml": mods("P"), "p/OBJ.png": "x", "q/MODS.xml": mods("Q"), "q/q.pdf": "x", "r/MODS.xml": mods("R"), "r/scan.jpg": "x"},
			"p image; q pdf; r record", "unknown-datastream"},
		{"lone MODS", files{
			"x/one.xml": mods("A"), "x/one.tif": "x", "x/one.csv": "id,title\nrow,Row\n", "x/two.xml": mods("B", `<identifier type="pid">a:2</identifier>`),
		}, "x/one image; a:2 record; row record", ""},
		{"a modsCollection", files{"set.xml": "<modsCollection>" + mods("A", "<identifier>m1</identifier>") + mods("B") + "</modsCollection>", "m1.jpg": "x"},
			"m1 image; set-2 record", ""},
		{"MODS attached to an object", files{"a_1_ARCHIVED_MODS.xml": mods("Old"), "a_1_MODS.xml": mods("A"), "f/MODS.xml": mods("F"), "f/old.xml": mods("Old")},
			"a_1 record; f record", ""},
		{"a table beside the only object", files{"RELS-EXT.rdf": rels("a:1", model("sp_pdf")), "rows.csv": "id,title\nrow,Row\n"}, "a:1 pdf", "attached-table"},
		{"a policy alone", files{"a_1_POLICY.xml": policy("api-a")}, "", "lone-policy"},
		{"a structure file alone", files{"structure.xml": `<islandora_compound_object/>`}, "", "absent-folder"},
		{"the RDF of a later repository", files{"w.ttl": `<w> a <http://pcdm.org/models#Object> ; <info:fedora/fedora-system:def/model#hasModel> "Work" .`},
			"", "unrecognised-file"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, found := read(t, c.content)
			want := strings.Split(c.want, "; ")
			outline := strings.Split(strings.Join(sourcetest.Outline(got.Works), "; "), "; ")
			if diff := cmp.Diff(want, outline, cmpopts.SortSlices(strings.Compare)); diff != "" || strings.Join(found.Codes(), " ") != c.codes {
				t.Error(diff, found)
			}
		})
	}
}

func TestDescription(t *testing.T) {
	version := func(created, title string) string {
		return `<datastreamVersion CREATED="` + created + `"><xmlContent>` + mods(title) + `</xmlContent></datastreamVersion>`
	}
	for want, content := range map[string]files{
		"Newest": {"o.xml": foxml("a:1", "A", `<datastream ID="MODS">`+version("2019-01-01T00:00:00Z", "Older")+
			version("2019-01-01T00:00:00.5Z", "Newest")+version("2012-01-01T00:00:00.000Z", "Oldest")+`</datastream>`)},
		"From DC":   {"o.xml": foxml("a:1", "A", pointer("MODS", "text/xml"), inline("DC", dc("From DC"))), "a_1+MODS+MODS.0": mods("Superseded")},
		"Label":     {"o.xml": foxml("a:1", "A")},
		"From MODS": {"o/DC.xml": dc("From DC"), "o/MODS.xml": mods("From MODS")},
		"Only DC":   {"a_1_DC.xml": dc("Only DC")},
	} {
		if c, _ := read(t, content); len(c.Works) != 1 || c.Works[0].Title() != want {
			t.Errorf("%s: got %v", want, sourcetest.Fields(c.Works[0].Fields))
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(foxml("a:1", "A", inline("RELS-EXT", part("a:1", "a:2", "1")), encoded("MODS", "text/xml", mods("A")), pointer("OBJ", "image/tiff")))
	f.Add(part("a:1", "a:1", "1"))
	f.Add("<modsCollection>" + mods("A") + mods("B") + "</modsCollection>")
	f.Add(`<islandora_compound_object><child content="c"/></islandora_compound_object>`)
	f.Fuzz(func(t *testing.T, text string) {
		c, _ := read(t, files{"x.xml": text, "o/RELS-EXT.rdf": text, "o/POLICY.xml": policy("api-a"), "o/structure.xml": text, "o/c/OBJ.jpg": "x"})
		for item := range c.Items() {
			for file := range item.Files() {
				if file.Origin.File == "o/POLICY.xml" && item.Access.Denial == "" {
					t.Errorf("%q is open in spite of its policy", item.ID)
				}
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	content := files{"a_0_RELS-EXT.rdf": rels("a:0", model("compoundCModel"))}
	for i := 1; i <= 5000; i++ {
		name := fmt.Sprint("a_", i)
		content[name+"_RELS-EXT.rdf"] = part(fmt.Sprint("a:", i), "a:0", fmt.Sprint(i))
		content[name+"_MODS.xml"], content[name+"_OBJ.tif"] = mods(name, strings.Repeat("<subject><topic>Weirs</topic></subject>", 15)), "x"
	}
	dir := testenv.Tree(b, content)
	for b.Loop() {
		if _, found := build.Load(dir); len(found) > 0 {
			b.Fatal(found[0])
		}
	}
}

func TestAnEmptyIssueOfASerialIsNoWork(t *testing.T) {
	c, _ := read(t, files{"1.rdf": rels("s:1", model("rootSerialCModel")), "2.rdf": rels("s:2", model("intermediateCModel"), "isMemberOf >s:1")})
	if len(c.Works) > 0 || len(c.Collections) != 2 {
		t.Errorf("got %v and %d collections", sourcetest.Outline(c.Works), len(c.Collections))
	}
}

func TestALinkThatLeadsRoundInACircle(t *testing.T) {
	dir := testenv.Tree(t, map[string]string{"weir/MODS.xml": "<mods><titleInfo><title>Weir</title></titleInfo></mods>"})
	if err := os.Symlink(".", filepath.Join(dir, "weir", "again")); err != nil {
		t.Skip(err)
	}
	content, _ := build.Load(dir)
	sourcetest.Same(t, "works", sourcetest.Outline(content.Catalog.Works), "weir record")
}
