package enforce_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type files = map[string]string

func load(t *testing.T, content files, only string) (*build.Content, finding.List) {
	t.Helper()
	loaded, found := build.Load(filepath.Join(testenv.Tree(t, content), only))
	if loaded == nil {
		t.Fatal(found)
	}
	return loaded, slices.DeleteFunc(found.Sorted(), func(f finding.Finding) bool { return f.Code == "missing-file" || f.Code == "unmapped-fields" })
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// brief gives each finding as its line, code, record and field.
func brief(found finding.List) []string {
	var lines []string
	for _, f := range found {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(f.Line, " ", f.Code, " ", f.Record, " ", f.Field)))
	}
	return lines
}

// steered gives each field with its term and exposure.
func steered(fields catalog.Fields) []string {
	lines := sourcetest.Fields(fields)
	for i, f := range fields {
		lines[i] += fmt.Sprintf(" [%s]%s", f.Term, [...]string{"", " harvested", " hidden"}[f.Exposure])
	}
	return lines
}

func TestSteering(t *testing.T) {
	content, found := load(t, files{
		"a.csv": "id,extra,Notes,creator,maker names,lat,first_line,title,edtf,pricee,contents\n" +
			"1,x,secret,Hale; Sons,Ash; Birch,52,Once,Mill,1911,9,One",
		"d.yaml": `dictionary: other
fields:
- {name: first_line, maps_to: title}
- {name: title, label: Name}
- {name: lat, maps_to: spatial, searchable: no}
- {name: MakerNames, label: Makers, maps_to: contributor, mods: name/namePart, predicate: "http://example.org/maker"}
- {name: creator, repeatable: no}
- {name: notes, hidden: yes}
- {name: edtf, hidden: yes, maps_to: date}
- {name: contents, maps_to: description}
- {name: price, hidden: yes}`,
	}, "")
	fields := content.Catalog.Works[0].Fields
	equal(t, steered(fields), []string{
		"Name: Mill [title]", "First line: Once [title]", "Lat: 52 [latitude]", "Makers: Ash | Birch [contributor]", "Creator: Hale; Sons [creator]",
		"Notes: secret [description] hidden", "EDTF: 1911 [date] harvested", "Contents: One [tableOfContents]", "Extra: x []", "Pricee: 9 [] hidden",
	})
	equal(t, []any{fields[2].Simple, fields[2].Unsearched, fields[3].MODS, fields[3].Predicate, fields[3].Named("maker names")},
		[]any{catalog.Coverage, true, "name/namePart", "http://example.org/maker", true})
	equal(t, brief(found), []string{"2 malformed-coordinates 1", "2 unknown-field 1 extra", "2 unknown-field 1 pricee"})
}

func cdmProperty(label, dc, hidden, required string) string {
	return "<property><labels><dc>" + dc + "</dc></labels><uwRequired><" + required + ">yes</" + required + "></uwRequired>" +
		"<cdm><label>" + label + "</label><hidden>" + hidden + "</hidden></cdm></property>"
}

func cdmDictionary(head string, properties ...string) string {
	return "<xml_map><cdmCode>mill</cdmCode>" + head + "<properties>" + strings.Join(properties, "") + "</properties></xml_map>"
}

const standalone = "<cdmCo>no</cdmCo><standalone>yes</standalone>"

func TestCONTENTdm(t *testing.T) {
	dictionary := cdmDictionary(standalone,
		cdmProperty("Title", "none", "no", "uwStandalone"), cdmProperty("Rights URI", "rights", "no", "uwStandalone"),
		cdmProperty("Edit", "none", "yes", "x"), cdmProperty("cdmnumber", "none", "no", "x"), cdmProperty("Transcript", "description", "no", "x"))
	content, found := load(t, files{"d.xml": dictionary, "e.xml": `<metadata><record><Transcript>Dear</Transcript><Edit>jr</Edit><Title>Mill</Title>
		<cdmnumber>4</cdmnumber><cdmFilePath>/mill/image/5.jpg</cdmFilePath></record></metadata>`}, "")
	equal(t, steered(content.Catalog.Works[0].Fields)[:4], []string{"Title: Mill [title]", "Edit: jr [] hidden", "cdmnumber: 4 []", "Transcript: Dear [transcript]"})
	equal(t, brief(found), []string{"1 missing-field mill:4 Rights URI"})

	// Standard XML names fields by their terms, and pools those that have none.
	content, found = load(t, files{"d.xml": dictionary, "e.xml": `<metadata><record><title>Mill</title><rights>Free</rights><unmapped>jr</unmapped>
		<cdmid>4</cdmid><cdmpath>/mill/image/5.jpg</cdmpath></record></metadata>`}, "")
	equal(t, steered(content.Catalog.Works[0].Fields)[:3], []string{"Title: Mill [title]", "Rights: Free [rights]", "Other information: jr [] hidden"})
	equal(t, brief(found), []string{"1 unknown-field mill:4 unmapped"})
}

func TestPrivateNoteStaysHidden(t *testing.T) {
	content, _ := load(t, files{
		"m.xml":  `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Mill</title></titleInfo><note type="private">secret</note></mods>`,
		"d.yaml": "dictionary: d\nfields: [{name: title}, {name: note, hidden: no, maps_to: description}]",
	}, "")
	equal(t, steered(content.Catalog.Works[0].Fields), []string{"Title: Mill [title]", "Note: secret [description] hidden"})
}

const checked = `dictionary: d
fields:
- {name: id, required: yes}
- {name: title, required: [standalone, object]}
- {name: type, values: [Text, Sound], levels: [standalone, object]}
- {name: mark, pattern: 'M\d+'}
- {name: date, type: edtf}
- {name: rights, type: uri}
`

func TestChecks(t *testing.T) {
	content, found := load(t, files{"d.yaml": checked, "site.yaml": "fields: {hide: [donor]}", "a.csv": `id,parent,title,type,mark,date,rights,donor,titel
a,,,Text;Sond,M1; 2,soon,,Ash,x
b,,Box,text,,ca. 1910,ask us,,x
c,b,,Text,,,,,
d,b,Lid,,M2,1910,http://rightsstatements.org/vocab/Nope/1.0/,,
e,,End,text,,,,,`}, "")
	equal(t, brief(found), []string{
		"2 bad-value a mark", "2 bad-value a type", "2 malformed-date a date", "2 missing-field a title", "2 unknown-field a titel",
		"3 bad-value b date", "3 bad-value b rights", "3 value-spelling b type", "4 unexpected-field c type", "5 malformed-rights d rights",
	})
	equal(t, found[1].Advice(), `Type of "a" is "Sond", and must be one of Text, Sound; did you mean "Sound"? (see dictionaries/d/#field.type)`)
	equal(t, found[4].Remedy, `did you mean "title"?`)
	equal(t, found[7].Message, `the dictionary has "Text" where Type has "text" in "b" and 1 other record`)

	var table strings.Builder
	content.Completeness()[0].Print(&table)
	equal(t, strings.Split(table.String(), "\n")[2:5], []string{
		"field    standalone   object       item",
		"Title     50% 1/2 *   100% 1/1 *    50% 1/2",
		"Type     100% 2/2     100% 1/1     -",
	})
}

func TestLevelsAndGenres(t *testing.T) {
	const sheet = "id,parent,kind,title,type,scale\nset,,collection,,,\nbox,,,Box,,\np,box,,,,\nq,box,,,,\nchart,,,,Map,\nsong,,,Song,Oral history,\nodd,,,Odd,,"
	section := func(genre, more string) string {
		return "<section><genre_form>" + genre + "</genre_form><cdm_object_type>standalone_item</cdm_object_type>" + more + "</section>"
	}
	for head, want := range map[string][]string{
		"<cdmCo>yes</cdmCo><standalone>no</standalone>": {"2 missing-field set Title", "6 wrong-level chart", "7 wrong-level song", "8 wrong-level odd"},
		"<map_structure>" + section("Maps", "") + section("Oral_histories", "<exclude_for_genre_form>^Scale$</exclude_for_genre_form>") + "</map_structure>": {
			"2 missing-field set Title", "3 wrong-level box", "6 missing-field chart Scale",
		},
	} {
		_, found := load(t, files{"a.csv": sheet, "d.xml": cdmDictionary(head,
			cdmProperty("Title", "title", "no", "uwCustom"), cdmProperty("Type", "type", "no", "x"), cdmProperty("Scale", "none", "no", "uwStandalone"))}, "")
		equal(t, brief(found), want)
	}
}

func TestClasses(t *testing.T) {
	_, found := load(t, files{"a.csv": "id,kind,creator\na,image,Ash;Birch\nb,audio,", "p.yml": `m3_version: 1
classes: {ImageResource: {}, GenericWork: {}}
properties:
  scale: {available_on: {class: [ImageResource]}, cardinality: {minimum: 1}}
  creator: {available_on: {class: [ImageResource, GenericWork]}, cardinality: {minimum: 1, maximum: 1}}`}, "")
	equal(t, brief(found), []string{"2 missing-field a scale", "2 value-count a creator", "3 missing-field b creator"})
}

func TestWhichRecords(t *testing.T) {
	hiding := func(code string) string { return "dictionary: " + code + "\nfields: [{name: memo, hidden: yes}]" }
	const named = "sources: [{path: b.csv, dictionary: d.yaml}]"
	for _, c := range []struct {
		name, only  string
		more        files
		want, codes string
	}{
		{"by code", "", files{"d.yaml": hiding("A")}, "1:hidden 2:shown 3:shown", ""},
		{"by the code of a collection", "", files{"d.yaml": hiding("maps")}, "1:shown 2:shown 3:hidden", ""},
		{"by name", "", files{"d.yaml": hiding("x"), "site.yaml": named}, "1:shown 2:hidden 3:hidden", ""},
		{"by name, for one file", "b.csv", files{"d.yaml": hiding("x"), "site.yaml": named}, "2:hidden 3:hidden", ""},
		{"to nothing", "", files{"d.yaml": hiding("x")}, "1:shown 2:shown 3:shown", "unapplied-dictionary"},
		{"two of one code", "", files{"c.yaml": "dictionary: a\nfields: [{name: memo}]", "d.yaml": hiding("a")}, "1:hidden 2:shown 3:shown", "shared-dictionary-code"},
		{"unsound", "", files{"d.yaml": hiding("b") + "\nfeilds: []"}, "1:shown 2:denied 3:denied", "unknown-key"},
		{"unreadable", "", files{"d.xml": "<xml_map><cdmCode>"}, "1:denied 2:denied 3:denied", "malformed-xml"},
		{"unreadable and named", "", files{"d.yaml": "[", "site.yaml": named}, "1:shown 2:denied 3:denied", "malformed-yaml"},
		{"absent", "", files{"site.yaml": named}, "1:shown 2:denied 3:denied", "bad-setting"},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.more["a.csv"], c.more["b.csv"] = "id,memo\n1,x", "id,collection,memo\n2,,x\n3,maps,x"
			content, found := load(t, c.more, c.only)
			var states []string
			for _, work := range content.Catalog.Works {
				state := [...]string{"shown", "harvested", "hidden"}[work.Fields[0].Exposure]
				if work.Access.Denial != "" {
					state = "denied"
				}
				states = append(states, work.ID+":"+state)
			}
			equal(t, []string{strings.Join(states, " "), strings.Join(found.Codes(), " ")}, []string{c.want, c.codes})
		})
	}
}

func TestCostlyPatternsAreNotTried(t *testing.T) {
	_, found := load(t, files{
		"a.csv":  "id,title,mark\n1,a," + strings.Repeat("a", 10_001) + "\n2,a," + strings.Repeat("a", 10_000),
		"d.yaml": "dictionary: a\nfields:\n- {name: title, pattern: '(a*){1000}b'}\n- {name: mark, pattern: 'b.{0,1000}'}",
	}, "")
	equal(t, brief(found), []string{"2 unusable-pattern 1 mark", "3 bad-value 2 mark", "3 unusable-pattern"})
}

func TestWhatCONTENTdmHidesStaysHidden(t *testing.T) {
	content, _ := load(t, files{
		"s/index/description/desc.all": "<cost>4s.</cost><dmrecord>1</dmrecord>",
		"s/index/etc/config.txt":       "Cost:cost:TEXT:SMALL:a0:NOREQ:SEARCH:HIDE:NOVOCAB:BLANK",
		"d.yaml":                       "dictionary: s\nfields:\n- {name: cost, hidden: no}\n- {name: dmrecord, label: Number, hidden: no}",
	}, "")
	equal(t, steered(content.Catalog.Works[0].Fields), []string{"Cost: 4s. [] hidden", "Number: 1 []"})
}

func TestAMisspeltCodeMayBeAnyCollections(t *testing.T) {
	content, _ := load(t, files{"a.csv": "id\n1", "b.csv": "id\n2", "d.yaml": "dictonary: a\nfields:\n- {name: cost, hidden: yes}"}, "")
	equal(t, content.Catalog.Works[0].Access.Denial, "a dictionary that may hide some of its fields cannot be read")
}

func TestABrokenDictionaryIsReportedWithoutRecords(t *testing.T) {
	for _, settings := range []string{"", "sources: [{path: ., dictionary: d.yaml}]"} {
		_, found := build.Load(testenv.Tree(t, files{"site.yaml": settings, "d.yaml": "dictionary: a\nlayout: round"}))
		equal(t, brief(found), []string{"2 bad-dictionary"})
	}
}

func TestAStrayCommaDoesNotShowAHiddenField(t *testing.T) {
	content, _ := load(t, files{
		"a.csv":  "id,title,donor,notes\na,A, B,Hale,\nb,,,\nc,,,",
		"d.yaml": "dictionary: a\nfields:\n- {name: title}\n- {name: donor, hidden: yes}\n- {name: notes}",
	}, "")
	equal(t, steered(content.Catalog.Works[0].Fields), []string{"Title: A [title]", "Donor: B [] hidden", "Displaced cell: Hale [] hidden"})
}
