package bulkraxsheet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source/bulkraxsheet"
	"github.com/sammelband/sammelband/internal/source/sheet"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// read reads sheets that lie in one folder, with the files that they name.
func read(t *testing.T, sheets ...string) (*catalog.Catalog, finding.List) {
	t.Helper()
	files := map[string]string{}
	for i, text := range sheets {
		files[fmt.Sprintf("import/%d.csv", i)] = text
		for _, name := range []string{"a.jpg", "b.jpg", "c d.jpg", "a.hocr", "a.xml"} {
			if strings.Contains(text, name) {
				files["import/files/"+strings.ReplaceAll(name, " ", "_")] = ""
			}
		}
	}
	c, found := sourcetest.Read(t, files, bulkraxsheet.Format, sheet.Format)
	return c, slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Code == "bulkrax-no-visibility" }) // TestSamples has it
}

const linkHeader = "source_identifier,model,parents,children,sequence,id,collection\n"

func TestLinks(t *testing.T) {
	for name, c := range map[string]struct{ rows, more, works, codes string }{
		"from the parts":    {"b,Work,p\np,Work\na,Work,p\n", "", "b record, p compound [b a], a record", ""},
		"from the compound": {"a\nb\np,,,b ; a\n", "", "a record, b record, p compound [b a]", ""},
		"by sequence":       {"p,CompoundObject,,a|b\na,Image,,,10\nb,AudioResource,p,,9\n", "", "p compound [b a], a image, b audio", ""},
		"across sheets":     {"a,,p\nb,,p\n", "p\n", "a record, b record, p compound [a b]", ""},
		"by Hyrax's ids":    {"p,GenericWork,,x2|x1,,x0\na,,x0,,,x1\nb,,,,,x2\n", "", "p compound [b a], a record, b record", ""},
		"separators in ids": {"p,,,a;1|b\na;1\nb\n", "", "p compound [a;1 b], a;1 record, b record", ""},
		"absent parent":     {"a,,p\n", "", "a record", "absent-parent"},
		"absent work":       {"a\nt,Attachment,p\nf,FileSet,t\n", "", "a record", "bulkrax-unattached"},
		"a file set twice":  {"a\nf,FileSet,a\nf,FileSet,a\n", "", "a compound [f], f record", "duplicate-id, few-parts"},
		"no id":             {",Work,,,,,maps\n", "", "0-2 record", "missing-id"},
	} {
		t.Run(name, func(t *testing.T) {
			sheets := []string{linkHeader + c.rows + "z,Collection\n"}
			if c.more != "" {
				sheets = append(sheets, "source_identifier,title\n"+c.more)
			}
			got, found := read(t, sheets...)
			sourcetest.Same(t, "works", sourcetest.Outline(got.Works), c.works)
			sourcetest.Same(t, "findings", found.Codes(), c.codes)
		})
	}
}

func TestHyraxsOwnIDs(t *testing.T) {
	c, found := read(t, "id,source_identifier,model,source_1\nc/1,maps,Collection,\n"+
		"x1,Strongroom,GenericWork,Strongroom\nx2,Strongroom,ImageResource,Strongroom\nx3,Attic,Hyku::OralHistory,Attic\n,new,Etd,\n")
	var got []string
	for item := range c.Items() {
		got = append(got, fmt.Sprint(item.ID, item.OldURLs))
	}
	sourcetest.Same(t, "records", got,
		"maps[/collections/c%2F1], 0[], x1[/concern/generic_works/x1], x2[/concern/images/x2], Attic[/concern/oral_histories/x3], new[]")
	sourcetest.Same(t, "findings", found.Codes(), "")
}

func TestNamesInParts(t *testing.T) {
	c, _ := read(t, "source_identifier,creator_organization_name_10,creator_family_name_2,creator_given_name_2,creator_name_type_2,editor_family_name_1\n"+
		"a,Wend Navigation,Example,Alpha,Personal,Hale\n")
	var got []string
	for _, field := range c.Works[0].Fields {
		for _, value := range field.Values {
			got = append(got, fmt.Sprintf("%s (%s)", value.Text, field.Term))
		}
	}
	sourcetest.Same(t, "agents", got, "Example, Alpha (creator), Wend Navigation (creator), Hale (contributor)")
}

func TestCollections(t *testing.T) {
	c, found := read(t, linkHeader+"top,Collection,,inner\ninner,CollectionResource\na,Work,inner\nb,Work,,,,,top; Loose Leaves\n")
	var got []string
	for _, collection := range c.Collections {
		got = append(got, fmt.Sprint(collection.ID, " ", len(collection.Collections), sourcetest.Outline(collection.Works)))
	}
	sourcetest.Same(t, "collections", got, "top 1 [b record], inner 0 [a record], Loose Leaves 0 [b record]")
	sourcetest.Same(t, "findings", found.Codes(), "")
}

func TestFields(t *testing.T) {
	c, _ := read(t, "source_identifier,title,creator_1,creator_2,keyword,form,description,depositor,hidden_donor,thumbnail_file_1,role_1_1,role_1_2\n"+
		"a,Weir; east | west,Mill; Sons,Club,Eels;Locks,Print | Card,High; dry,someone@example.org,The mill,x_a.jpg,Miller,Mayor\n")
	sourcetest.Same(t, "fields", sourcetest.Fields(sourcetest.Public(c)[0].Fields),
		"Title: Weir; east | west, Creator: Mill; Sons | Club, Keyword: Eels | Locks, Form: Print | Card, Description: High; dry, Role: Miller | Mayor")
}

func TestATotalIsNoticed(t *testing.T) {
	_, found := read(t, "source_identifier,model,title\n1,Work,Weir\n2,,Lock\n3,,\n")
	sourcetest.Same(t, "findings", found.Codes(), "doubtful-row")
}

func TestFiles(t *testing.T) {
	const header, use = "source_identifier,model,parents,file,remote_files,rdf_type,visibility,sequence\n", "http://pcdm.org/use#"
	for name, c := range map[string]struct{ rows, want string }{
		"on the work":          {"w,,,a.jpg;c d.jpg,https://example.org/x;y.mp3|https://example.org/z.mp4\n", "w a.jpg c_d.jpg x;y.mp3 z.mp4"},
		"in sequence":          {"w\nf,FileSet,w,a.jpg,,,,2\ng,Hyrax::FileSet,w,b.jpg,,,,1\n", "w b.jpg a.jpg"},
		"restricted":           {"w\nf,FileSet,w,a.jpg,,,restricted\ng,FileSet,w,b.jpg,,,open\n", "w b.jpg"},
		"also on the work":     {"w,,,a.jpg|b.jpg\nf,FileSet,w,a.jpg,,,authenticated\n", "w b.jpg"},
		"a closed attachment":  {"w\nt,Attachment,w,,,,restricted\nf,FileSet,t,a.jpg,,,open\n", "w"},
		"the attachment's use": {"w\nt,Attachment,w,,," + use + "PreservationFile\nf,FileSet,t,a.jpg\n", "w"},
		"two uses":             {"w\nf,FileSet,w,a.jpg,," + use + "PreservationFile | " + use + "IntermediateFile\n", "w a.jpg"},
		"an unknown use":       {"w\nf,FileSet,w,a.xml,,http://pcdm.org/file-format-types#Markup\n", "w"},
		"a book's pages": {
			"w,Book\nh,FileSet,w,a.hocr,,,,2\nf,FileSet,w,a.jpg,,,,2\ng,FileSet,w,b.jpg,,,,1\nx,FileSet,w,c d.jpg,,,restricted,3\n",
			"w, g b.jpg, f a.hocr a.jpg",
		},
	} {
		t.Run(name, func(t *testing.T) {
			full, found := read(t, header+c.rows)
			var got []string
			for item := range (&catalog.Catalog{Works: sourcetest.Public(full)}).Items() {
				line := item.ID
				for file := range item.Files() {
					line += " " + file.Name
				}
				got = append(got, line)
			}
			sourcetest.Same(t, "public", got, c.want)
			sourcetest.Same(t, "findings", found.Codes(), "")
		})
	}
}

func TestVisibility(t *testing.T) {
	const header = "source_identifier,title,visibility,description,embargo_release_date,visibility_during_embargo,visibility_after_embargo," +
		"lease_expiration_date,visibility_during_lease,visibility_after_lease,delete\n"
	for cells, want := range map[string]bool{
		"": true, "Open": true, "restricted": false, "authenticated": false, "opne": false,
		"embargo,,2040-01-01,restricted,open":           false,
		"embargo,,2020-01-01T00:00:00Z,restricted,open": true,
		"embargo,,2020-01-01,restricted,authenticated":  false,
		"embargo,,,restricted,open":                     false,
		"open,,2040-01-01":                              false,
		"restricted,,2020-01-01,restricted,open":        false,
		",,,restricted":                                 false,
		"lease,,,,,2040-01-01,open,restricted":          true,
		"lease,,,,,2020-01-01,open,restricted":          false,
		"lease,,,,,2040-01-01,authenticated,restricted": false,
		"lease,,,,,,open,restricted":                    false,
		"open,,,,,,,,true":                              false,
		",restricted":                                   false, // shifted by a comma in the title
		",,,,,,,,,overhang":                             false,
	} {
		c, _ := read(t, header+"w,Weir,"+cells+"\n")
		if got := len(sourcetest.Public(c)) == 1; got != want {
			t.Errorf("%s: public is %v", cells, got)
		}
	}
}

func TestOtherSheetsAreLeftAlone(t *testing.T) {
	for _, text := range []string{"id,model,title\na,Book,b", "id,source_identifier,model\na,b,Box camera", "objectid,source_identifier\na,b"} {
		if c, _ := read(t, text); c.Works[0].Source.Format != sheet.Format.Name {
			t.Errorf("%q is read as %s", text, c.Works[0].Source.Format)
		}
	}
}

func TestResavedForms(t *testing.T) {
	const clean = "source_identifier,model,title,children,visibility\np,Work,Café,b|991011546179304123|c,\n991011546179304123,Work,One,,\nb,Work,Two,,\nc,Work,Three,,restricted\n"
	retyping := strings.NewReplacer("source_identifier", " Source Identifier", "visibility", "VISIBILTY ")
	sourcetest.ReadsAlike(t, bulkraxsheet.Format, clean, retyping, "p compound [b 991011546179304123], 991011546179304123 record, b record, Café")
}

func TestSamples(t *testing.T) {
	for name, want := range map[string]string{
		"samvera-fixtures/all_record_types.csv":            "2 works, bulkrax-no-visibility, bulkrax-no-file, few-parts",
		"samvera-fixtures/all_record_types_whitespace.csv": "2 works, bulkrax-no-visibility, bulkrax-no-file, few-parts",
		"samvera-fixtures/complex.csv":                     "0 works, bulkrax-no-visibility, cycle",
		"samvera-fixtures/embargo-lease.csv":               "1 works",
		"samvera-fixtures/good.csv":                        "2 works, bulkrax-no-visibility",
		"samvera-fixtures/work_with_file_sets.csv":         "1 works, bulkrax-no-visibility, bulkrax-no-file",
		"utk/junk.csv":          "10 works, absent-parent",
		"utk/test_1_gamble.csv": "bulkrax-no-visibility, bulkrax-unattached, no-content",
		"utk/import_411_20240426180251_885_errored_entries.csv": "bulkrax-unattached, no-content",
	} {
		content, found := build.Load(testenv.Shared(t, "samples/bulkrax/"+name))
		got := slices.Compact(found.Codes())
		if content != nil {
			got = slices.Insert(got, 0, fmt.Sprint(len(sourcetest.Public(content.Catalog)), " works"))
		}
		sourcetest.Same(t, name, got, want)
	}
}

func FuzzRead(f *testing.F) {
	sourcetest.FuzzIDs(f, bulkraxsheet.Format, linkHeader, "a,Book,c,t;f\nt,Attachment,a|t,f,1\nf,FileSet,t,a,x,a\nc,Collection,,,,,c\n")
}
