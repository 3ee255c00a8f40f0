package mods_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/mods"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

func parse(t *testing.T, body string) *xmltree.Node {
	t.Helper()
	root, err := xmltree.Parse("MODS.xml", []byte(`<mods xmlns="http://www.loc.gov/mods/v3">`+body+`</mods>`))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// lines gives each value as "Label (term): text@language <URI>", or "hidden: text".
func lines(fields catalog.Fields) []string {
	var all []string
	for _, f := range fields {
		for _, v := range f.Values {
			line := fmt.Sprintf("%s (%s): %s@%s <%s>", f.Label, f.Term, v.Text, v.Language, v.URI)
			if f.Exposure == catalog.Hidden {
				line = "hidden: " + v.Text
			}
			all = append(all, strings.NewReplacer(" ()", "", "@ <>", "", "@ ", " ", " <>", "").Replace(line))
		}
	}
	return all
}

var cases = []struct{ name, body, want string }{
	{"title in pieces", `<titleInfo><nonSort>The</nonSort><title>Weir :</title><subTitle>a history</subTitle>
		<partNumber>Part 2</partNumber><partName>Floods</partName></titleInfo>`, "Title (title): The Weir: a history. Part 2, Floods"},
	{"several titles", `<titleInfo type="translated" lang="ger"><title>Das Wehr</title></titleInfo>
		<titleInfo xml:lang="fr"><nonSort>L'</nonSort><title>écluse</title></titleInfo>`,
		"Title (title): L'écluse@fr|Translated title (alternative): Das Wehr@de"},
	{"only a typed title", `<titleInfo><title/></titleInfo><titleInfo type="uniform"><title>Weir</title></titleInfo>`, "Title (title): Weir"},
	{"a related title", `<relatedItem type="host" displayLabel="Project"><titleInfo><title>Rivers</title></titleInfo>
		<location><url>https://example.org/r</url></location><part><detail type="volume"><number>3</number></detail>
		<extent unit="pages"><start>10</start><end>12</end></extent></part></relatedItem>`,
		"Project (isPartOf): Rivers <https://example.org/r>|Part: volume 3, pages 10-12"},
	{"where the host is kept", `<relatedItem type="host"><titleInfo><title>Rivers</title></titleInfo>
		<location><physicalLocation>Mill Library</physicalLocation></location></relatedItem>`, "Part of (isPartOf): Rivers|Physical location: Mill Library"},
	{"names", `<name valueURI="https://example.org/n"><namePart type="given">A.</namePart><namePart type="family">Miller</namePart>
		<namePart type="date">1850-1920</namePart><role><roleTerm type="code">pht</roleTerm><roleTerm>photographer</roleTerm></role>
		<role><roleTerm type="code">dnr</roleTerm></role></name>
		<name type="corporate"><namePart>Navigation Co.</namePart><namePart>Works Office</namePart></name>
		<name><namePart/><role><roleTerm>author</roleTerm></role></name>`,
		"Photographer (creator): Miller, A., 1850-1920 <https://example.org/n>|Donor (contributor): Miller, A., 1850-1920 <https://example.org/n>|" +
			"Creator (creator): Navigation Co. Works Office"},
	{"a typed date and its encoding", `<originInfo><dateCreated>1870-1913</dateCreated><dateCreated encoding="edtf" point="start">1870</dateCreated>
		<dateCreated encoding="edtf" point="end">1913</dateCreated></originInfo>`, "Date created (created): 1870-1913"},
	{"points", `<originInfo><dateIssued point="start" qualifier="approximate">1941</dateIssued><dateIssued point="end">1945</dateIssued></originInfo>`,
		"Date issued (issued): ca. 1941/1945"},
	{"a date that only its encoding explains", `<originInfo><dateCreated>the year of the flood</dateCreated>
		<dateCreated encoding="w3cdtf">1947</dateCreated></originInfo>`, "Date as written: the year of the flood|Date created (created): 1947"},
	{"two dates", `<originInfo><dateCreated>1900</dateCreated><dateCreated encoding="edtf">1950</dateCreated></originInfo>`,
		"Date created (created): 1900|Date created (created): 1950"},
	{"two encodings", `<originInfo><dateCreated encoding="w3cdtf">1903-04-05</dateCreated><dateCreated encoding="iso8601">19030405</dateCreated></originInfo>`,
		"Date created (created): 1903-04-05"},
	{"roles in a list and by URI", `<name><namePart>Hale</namePart><role><roleTerm>author; donor</roleTerm></role>
		<role><roleTerm type="code">http://id.loc.gov/vocabulary/relators/ill</roleTerm></role></name>`,
		"Author (creator): Hale|Donor (contributor): Hale|Illustrator (contributor): Hale"},
	{"escaped HTML", `<abstract><![CDATA[<p>One <em>two</em></p><p>Salt &amp; <a href="https://example.org/r">rope</a><br>Four</p>]]></abstract>`,
		"Abstract (abstract): One two\n\nSalt & rope (https://example.org/r)\n\nFour"},
	{"an embargo", `<originInfo><dateOther type="Embargo period end">indefinite</dateOther><dateOther encoding="edtf">1950</dateOther></originInfo>`,
		"Embargo period end: indefinite|Date (date): 1950"},
	{"text where a wrapper should have elements", `<titleInfo>Weir</titleInfo><name><namePart>Hale</namePart><role>editor</role></name>
		<subject>Mills</subject><language>Welsh</language><language><languageTerm authority="iso639-2b">ger</languageTerm></language>`,
		"Title (title): Weir|Editor (contributor): Hale|Subject (subject): Mills|Language (language): Welsh|Language (language): German"},
	{"subjects", `<subject valueURI="https://example.org/s"><topic>Weirs</topic></subject><subject><topic>Weirs of stone</topic>
		<hierarchicalGeographic><country>Wales</country><city>Highfold</city></hierarchicalGeographic>
		<temporal point="start">1900</temporal><temporal point="end">1910</temporal>
		<cartographics><coordinates>52.1, -3.4</coordinates></cartographics></subject>`,
		"Subject (subject): Weirs <https://example.org/s>|Subject (subject): Weirs of stone|Place (spatial): Wales -- Highfold|" +
			"Period (temporal): 1900/1910|Coordinates (coordinates): 52.1, -3.4"},
	{"languages", `<language><languageTerm type="code">fre</languageTerm></language>
		<language><languageTerm type="code">wel</languageTerm><languageTerm type="text">Cymraeg</languageTerm></language>`,
		"Language (language): French|Language (language): Cymraeg"},
	{"rights by URI alone", `<accessCondition xlink:href="http://rightsstatements.org/vocab/InC/1.0/"/>`,
		"Rights (rights): http://rightsstatements.org/vocab/InC/1.0/ <http://rightsstatements.org/vocab/InC/1.0/>"},
	{"prose", "<abstract>One\n\t\tline, <i>two</i>.&lt;BR&gt;&lt;BR&gt;a &lt;b&gt; c</abstract>", "Abstract (abstract): One line, two.\n\na <b> c"},
	{"notes", `<note>Open</note><note type="ownership">Given</note><note displayLabel="Administrative history">Founded</note>`,
		"Note (description): Open|Ownership (provenance): Given|Administrative history (description): Founded"},
	{"private", `<note type="Private">a</note><note displayLabel="Staff only:">b</note><abstract shareable="no">c</abstract>
		<note script="hidden">d</note><physicalDescription><note type="adminNote">e</note></physicalDescription>
		<name displayLabel="internal"><namePart>f</namePart></name>`, "hidden: a|hidden: b|hidden: c|hidden: d|hidden: e|hidden: f"},
	{"not read", `<extension><price xmlns="urn:x">40</price><owner xmlns="urn:x" phone="555"/></extension>
		<recordInfo><recordChangeDate>2015</recordChangeDate><recordInfoNote>ask</recordInfoNote></recordInfo>`, "hidden: 40|hidden: 555|hidden: ask"},
	{"empty form", `<titleInfo><title/></titleInfo><note type="private"/><subject><topic/></subject><originInfo><dateIssued/></originInfo>`, ""},
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		if got := strings.Join(lines(newReader().Read(parse(t, c.body)).Fields), "|"); got != c.want {
			t.Errorf("%s:\n got %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestReadDC(t *testing.T) {
	root := parse(t, `<dc:title xml:lang="cy">Cored</dc:title><dc:subject>Weirs</dc:subject><dc:date/><shelf>9</shelf>`)
	want := []string{"Title (title): Cored@cy", "Subject (subject): Weirs", "hidden: 9"}
	if diff := cmp.Diff(want, lines(newReader().ReadDC(root).Fields)); diff != "" {
		t.Error(diff)
	}
}

func TestChapters(t *testing.T) {
	got := newReader().Read(parse(t, `<extension><pbcoreDescriptionDocument><pbcoreTitle>Talk</pbcoreTitle>
		<pbcorePart partType="iiif" partTypeAnnotation="Questions" startTime="44" endTime="00:01:30"><pbcoreTitle>When?</pbcoreTitle></pbcorePart>
		<pbcorePart partType="geographic" startTime="1:00:00"><pbcoreTitle>The lock</pbcoreTitle></pbcorePart>
		</pbcoreDescriptionDocument></extension>`))
	want := mods.Description{Chapters: []*catalog.Range{
		{Title: "Questions", Ranges: []*catalog.Range{{Title: "When?", Timed: true, Start: 44, End: 90}}},
		{Title: "Geographic", Ranges: []*catalog.Range{{Title: "The lock", Timed: true, Start: 3600}}},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSettingsCanNameFields(t *testing.T) {
	for body, names := range map[string][]string{
		`<note type="acquisition" displayLabel="Gift of">x</note>`:                  {"note", "acquisition", "Gift of"},
		`<name><namePart>x</namePart><role><roleTerm>dnr</roleTerm></role></name>`:  {"donor", "contributor", "name"},
		`<identifier type="local">x</identifier>`:                                   {"identifier", "local", "local identifier"},
		`<location><shelfLocator>x</shelfLocator></location>`:                       {"shelfLocator", "shelf locator", "location"},
		`<subject displayLabel="Broad topics"><geographic>x</geographic></subject>`: {"geographic", "place", "broad topics", "subject"},
		`<accessCondition displayLabel="Local terms">x</accessCondition>`:           {"accessCondition", "rights", "local terms"},
		`<originInfo><dateCreated>1900</dateCreated></originInfo>`:                  {"date", "dateCreated", "created"},
	} {
		reader := newReader()
		first, second := reader.Read(parse(t, body)).Fields[0], reader.Read(parse(t, body)).Fields[0]
		if first.Property != second.Property {
			t.Errorf("%s: records do not share the property", body)
		}
		if missed := slices.DeleteFunc(names, first.Named); len(missed) > 0 {
			t.Errorf("%s is not named by %q", body, missed)
		}
	}
}

// Whatever else a record holds, its private note is kept and is hidden.
func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		root, err := xmltree.Parse("MODS.xml", []byte(`<mods><note type="private">under lock</note>`+body+`</mods>`))
		if err == nil && !slices.Contains(lines(newReader().Read(root).Fields), "hidden: under lock") {
			t.Error("the note is not hidden")
		}
	})
}

func newReader() *mods.Reader {
	return &mods.Reader{Marks: sourcetest.Rules(&settings.Settings{}).Marks}
}
