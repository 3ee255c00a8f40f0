package load_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/dictionary"
	"github.com/sammelband/sammelband/internal/dictionary/load"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type files = map[string]string

func readFolder(tb testing.TB, dir string) ([]*dictionary.Dictionary, finding.List) {
	tb.Helper()
	content, err := folder.Open(dir)
	if err != nil {
		tb.Fatal(err)
	}
	all, _ := content.Files()
	loader := load.NewLoader(content)
	_, found, _ := source.Read(content, all, &settings.Settings{}, sourcetest.Rules(&settings.Settings{}), []source.Format{loader.Format()}, false)
	return loader.Dictionaries(), found.Sorted()
}

// one reads a lone dictionary, which must raise just the given codes.
func one(t *testing.T, content files, codes ...string) *dictionary.Dictionary {
	t.Helper()
	read, found := readFolder(t, testenv.Tree(t, content))
	if len(read) != 1 || !slices.Equal(found.Codes(), codes) {
		t.Fatalf("got %d dictionaries and %v, want one and %v", len(read), found, codes)
	}
	return read[0]
}

const mixed = "<cdmCo>yes</cdmCo><standalone>yes</standalone>"

func mig(head, properties string) string {
	return `<migDataDictionary xmlns="urn:any" xmlns:xi="http://www.w3.org/2001/XInclude"><cdmCode>mill</cdmCode>` +
		head + "\n<properties>" + properties + "</properties></migDataDictionary>"
}

func property(name, body string) string {
	return "<property><uid>u-" + name + "</uid><labels><platformIndependent>" + name + "</platformIndependent></labels>" + body + "</property>"
}

// said gives a topic's text under no level, and then at each.
func said(p *dictionary.Property, topic dictionary.Topic, genre string) string {
	texts := []string{strings.Join(p.Agnostic(topic).Text.Texts(), "+")}
	for _, level := range dictionary.Levels() {
		texts = append(texts, strings.Join(p.Guidance(topic, genre, level).Text.Texts(), "+"))
	}
	return strings.Join(texts, "|")
}

// uses gives a letter for each scope: dropped, empty, optional, if applicable or required.
func uses(d *dictionary.Dictionary) []string {
	var all []string
	for _, p := range d.Properties {
		letters := p.Name + " "
		for _, scope := range d.Scopes {
			letters += string("-eoaR"[p.Uses[scope]])
		}
		all = append(all, letters)
	}
	return all
}

func equal(t *testing.T, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestLevelsOfGuidance(t *testing.T) {
	holders := []struct {
		topic dictionary.Topic
		xml   string
	}{
		{dictionary.Instructions, `<descriptions><instructions co="%s"><para>x</para></instructions></descriptions>`},
		{dictionary.Instructions, `<descriptions><customization dd="mill" co="%s"><para>x</para></customization></descriptions>`},
		{dictionary.Instructions, `<descriptions><customization dd="mill" level="%s"><para>x</para></customization></descriptions>`},
		{dictionary.Examples, `<examples><example co="%s"><para>x</para></example></examples>`},
		{dictionary.Examples, `<descriptions><examples co="%s"><para>x</para></examples></descriptions>`},
		{dictionary.Examples, `<descriptions><examples co="%s"><example><para>x</para></example></examples></descriptions>`},
		{dictionary.Examples, `<examples co="no"><example co="%s"><para>x</para></example></examples>`},
		{dictionary.Examples, `<examples><customization dd="mill" level="%s">x</customization></examples>`},
		{dictionary.Notes, `<additionalInfo><generalNotes co="%s"><para>x</para></generalNotes></additionalInfo>`},
		{dictionary.AdminNotes, `<descriptions><additionalInfo><admin co="%s"><para>x</para></admin></additionalInfo></descriptions>`},
	}
	for _, c := range []struct{ co, want, code string }{
		{"no", "|x||", ""}, {"object", "||x|", ""}, {"item", "|||x", ""}, {"all", "|x|x|x", ""}, {"agnostic", "x|||", ""},
		{"objectAndStandalone", "|x|x|", "deprecated-level"}, {"itemAndStandalone", "|x||x", "deprecated-level"}, {"coAll", "|x|x|x", "deprecated-level"},
		{"object item", "||x|x", ""}, {"objects", "x|||", "doubtful-dictionary"},
	} {
		t.Run(c.co, func(t *testing.T) {
			for _, holder := range holders {
				d := one(t, files{"d.xml": mig(mixed, property("a", fmt.Sprintf(holder.xml, c.co)))}, strings.Fields(c.code)...)
				for _, topic := range dictionary.Topics() {
					want := map[bool]string{true: c.want, false: "|||"}[topic == holder.topic]
					if got := said(d.Properties[0], topic, dictionary.DefaultGenre); got != want {
						t.Errorf("%s, topic %d: got %s, want %s", holder.xml, topic, got, want)
					}
				}
			}
		})
	}
}

func TestACustomizationIsAppliedOrReported(t *testing.T) {
	p := one(t, files{"d.xml": mig("<ddName>Mill Letters</ddName>"+mixed, property("a", `<descriptions>
		<instructions co="all"><para>default</para></instructions>
		<customization level="item"><para>nobody's</para></customization>
		<customization co="no"/>
		<customization dd="Mill letters" level="object"><para>by name</para></customization></descriptions>`))}, "doubtful-dictionary").Properties[0]
	equal(t, said(p, dictionary.Instructions, dictionary.DefaultGenre), "|default|by name|default")
}

func TestCustomizationsComeFirst(t *testing.T) {
	p := one(t, files{"d.xml": mig(mixed, property("a", `<descriptions>
		<customization dd="other mill" co="item" genre_form="Maps Songs"><para>genre</para></customization>
		<customization dd="mill" co="item"><para>ours</para></customization>
		<customization dd="mill" co="item" genre_form="Prints"/>
		<customization dd="mills" co="no"><para>theirs</para></customization>
		<customization dd="*" co="object" genre_form="*"><para>anyone's</para></customization>
		<instructions co="all"><para>default</para></instructions>
		<instructions co="no"><para>more</para></instructions></descriptions>`))}).Properties[0]
	equal(t, said(p, dictionary.Instructions, "Songs"), "|default+more|anyone's|genre")
	equal(t, said(p, dictionary.Instructions, "Song"), "|default+more|anyone's|ours")
	equal(t, said(p, dictionary.Instructions, "Prints"), "|default+more|anyone's|")
	equal(t, p.Guidance(dictionary.Instructions, "Songs", dictionary.Item).Custom, true)
	equal(t, p.Guidance(dictionary.Instructions, "Songs", dictionary.Standalone).Custom, false)
}

func TestLayouts(t *testing.T) {
	required := property("a", "<uwRequired><uwStandalone>yes</uwStandalone><uwObject>ifApplicable</uwObject><uwItem>no</uwItem></uwRequired>")
	for _, c := range []struct{ co, standalone, layout, uses, code string }{
		{"yes", "no", "compound", "a ao", ""},
		{"yes", "yes", "mixed", "a Rao", ""},
		{"no", "yes", "standalone", "a R", ""},
		{"no", "no", "none", "a ", "no-levels"},
		{"No", "", "standalone", "a R", "doubtful-dictionary"},
	} {
		d := one(t, files{"d.xml": mig("<cdmCo>"+c.co+"</cdmCo><standalone>"+c.standalone+"</standalone>", required)}, strings.Fields(c.code)...)
		equal(t, append(uses(d), string(d.Layout)), []string{c.uses, c.layout})
	}
}

func TestPropertiesLeaveLevels(t *testing.T) {
	const empty = `<xsd><typeInfo level="item"><empty/></typeInfo></xsd>`
	d := one(t, files{"d.xml": mig(mixed+"<suppressItemProp>a</suppressItemProp><suppressObjectProp>b</suppressObjectProp>",
		property("a", "")+property("b", "")+property("c", empty)+property("d", empty+`<descriptions><instructions co="item">x</instructions></descriptions>`))})
	equal(t, uses(d), []string{"a oo-", "b o-o", "c ooe", "d ooo"})

	d = one(t, files{"d.xml": `<xml_map><coll_alias>mill</coll_alias><map_structure>
		<section><genre_form>Songs</genre_form><cdm_object_type>compound_object</cdm_object_type>
		<exclude_for_co>^u-a$</exclude_for_co><include_for_co_items>^u-a$|^u-b$</include_for_co_items></section>
		<section><genre_form>Maps</genre_form><cdm_object_type>standalone_item</cdm_object_type><exclude_for_genre_form>^u-b$</exclude_for_genre_form></section>
		</map_structure><properties>` + property("a", "") + property("ab", "") + property("b", "") + "</properties></xml_map>"})
	equal(t, uses(d), []string{"a -oo", "ab o-o", "b oo-"})
	equal(t, d.Genres(), []string{"Songs", "Maps"})
	equal(t, d.Layout, dictionary.Mixed)
}

const schemaTypes = `<xsd>
	<customTypeInfo level="item" dd="mill"><typeAttribute fixed="Mill">xs:string</typeAttribute></customTypeInfo>
	<customTypeInfo level="object" dd="other"><empty/></customTypeInfo>
	<typeInfo level="standalone item"><simpleType><xs:union memberTypes="xs:date xs:gYear"/></simpleType></typeInfo>
	<typeInfo level="object"><simpleType><xs:restriction base="xs:string"><xs:pattern value="M\d+"/><xs:maxLength value="3"/></xs:restriction></simpleType></typeInfo></xsd>`

func TestSchemaTypes(t *testing.T) {
	c := one(t, files{"d.xml": mig(mixed, property("a", schemaTypes))}).Properties[0].Constraints
	equal(t, c[dictionary.Standalone].String(), "YYYY-MM-DD or YYYY")
	equal(t, c[dictionary.Item].String(), `"Mill"`)
	for value, want := range map[string]bool{"M12": true, "xM1": false, "M123": false} {
		equal(t, c[dictionary.Object].Admits(value), want)
	}
}

func include(href string) string { return `<xi:include href="` + href + `"/>` }

func TestIncludes(t *testing.T) {
	d := one(t, files{
		"maps/d.xml":      mig(mixed, include("../pool//b%20b.xml")+property("a", "")+include(`..\pool\more.xml`)+`<xi:include href="gone.xml"><xi:fallback/></xi:include>`),
		"pool/b b.xml":    property("b", ""),
		"pool/more.xml":   "<properties>" + include("deep/c.xml") + "</properties>",
		"pool/deep/c.xml": "\n" + property("c", ""),
		"pool/x.xml":      property("x", ""),
		"pool/y.xml":      property("y", ""),
	}, "loose-properties")
	equal(t, uses(d), []string{"b ooo", "a ooo", "c ooo"})
	equal(t, d.Properties[2].Place.String(), "pool/deep/c.xml:2")
}

func TestRefusals(t *testing.T) {
	chain := func(links, fanOut int) files {
		content := files{"d.xml": mig(mixed, include("0.xml")), fmt.Sprint(links, ".xml"): "<properties>" + strings.Repeat(" ", 1000) + "</properties>"}
		for i := range links {
			content[fmt.Sprint(i, ".xml")] = "<properties>" + strings.Repeat(include(fmt.Sprint(i+1, ".xml")), fanOut) + "</properties>"
		}
		return content
	}
	plain := func(field string) files { return files{"d.yaml": "dictionary: mill\nfields:\n- name: a\n  " + field} }
	for want, content := range map[string]files{
		`d.xml:2: error bad-include: there is no file "a.xml"`:                               {"d.xml": mig(mixed, include("a.xml"))},
		`error bad-include: "https://example.org/a.xml" is not fetched`:                      {"d.xml": mig(mixed, include("https://example.org/a.xml"))},
		"d.xml:2: error outside-include":                                                     {"d.xml": mig(mixed, include("../a.xml")+"\n"+include("../b.xml"))},
		"a.xml:1: error include-loop: the includes form a loop: d.xml inc":                   {"d.xml": mig(mixed, include("a.xml")), "a.xml": property("a", include("d.xml"))},
		"a.xml:1: error malformed-xml":                                                       {"d.xml": mig(mixed, include("a.xml")), "a.xml": "<property><uid></property>"},
		"nested more than 16 deep":                                                           chain(17, 1),
		"with its includes the dictionary has more than":                                     chain(12, 9),
		`hidden is "maybe"`:                                                                  {"d.xml": mig(mixed, property("a", "<cdm><hidden>maybe</hidden></cdm>"))},
		`d.yaml:4: error unknown-key: "hiden" is not a known key; did you mean "hidden"?`:    plain("hiden: true"),
		`d.yaml:4: error bad-dictionary: required cannot be "objet"; did you mean "object"?`: plain("required: [objet]"),
		`a level under examples cannot be "Note"`:                                            plain("examples:\n    Note: this"),
		"an entry of examples is not text":                                                   plain("examples:\n  - Note: this"),
		`did you mean "spatial"?`:                                                            plain("maps_to: spacial"),
		`"Dictionary" is not a known key`:                                                    {"d.yaml": "Dictionary: mill\nfields: []"},
		"the profile has no classes":                                                         {"p.yml": "m3_version: 1"},
	} {
		read, found := readFolder(t, testenv.Tree(t, content))
		found = slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Severity != finding.SeverityError })
		if len(read) > 0 || len(found) != 1 || !strings.Contains(found[0].String(), want) {
			t.Errorf("got %d dictionaries and %v, want %s", len(read), found, want)
		}
	}
}

func TestSharedCode(t *testing.T) {
	read, found := readFolder(t, testenv.Tree(t, files{"a.xml": mig(mixed, ""), "b.yaml": "dictionary: Mill"}))
	equal(t, found.Codes(), []string{"shared-dictionary-code"})
	equal(t, []string{read[0].Slug, read[1].Slug}, []string{"mill", "mill-2"})
}

const plainForm = `dictionary: 007
layout: compound
fields:
  - name: shelf_mark
    required: object
    maps_to: dcterms:identifier
    instructions: &both
      all: |
        One.

        Two.
      item: Three.
    examples: [007, 1.10, 1911-06-03, no]
  - {name: subject, hidden: yes, levels: [item], notes: *both}
  - {name: place, hidden: true, maps_to: spatial, required: true}
`

func TestPlainForm(t *testing.T) {
	for _, saved := range []string{plainForm, "\ufeff" + strings.ReplaceAll(plainForm, "\n", "\r\n"), "# Ours.\r" + strings.ReplaceAll(plainForm, "\n", "\r")} {
		d := one(t, files{"d.YML": saved})
		p := d.Properties
		equal(t, append(uses(d), d.Code, p[0].Label), []string{"shelf_mark Ro", "subject -o", "place RR", "007", "Shelf mark"})
		equal(t, said(p[0], dictionary.Instructions, ""), "|One.+Two.|One.+Two.|One.+Two.+Three.")
		equal(t, said(p[1], dictionary.Notes, ""), said(p[0], dictionary.Instructions, ""))
		equal(t, p[0].Guidance(dictionary.Examples, "", dictionary.Item).Text.Texts(), []string{"007", "1.10", "1911-06-03", "no"})
		equal(t, []catalog.Exposure{p[0].Exposure(), p[1].Exposure(), p[2].Exposure()}, []catalog.Exposure{catalog.Shown, catalog.Hidden, catalog.HarvestOnly})
	}
}

const profile = `m3_version: 1.0.beta2
classes: {Image: {display_label: Picture}, CompoundObject: {}, Attachment: {}}
properties:
  date_made: &dated
    available_on: {class: [Image, CompoundObject]}
    cardinality: {minimum: 1, maximum: 1}
    display_label: {default: blacklight.search.fields.date_tesim}
    controlled_values: {sources: ['null']}
    indexing: [displayable]
    mappings: {simple_dc_pmh: 'dc:coverage', qualified_dc_pmh: 'dcterms:created', mods_oai_pmh: "mods:originInfo[@a='b']/mods:dateOther"}
    property_uri: http://example.org/made
  memo:
    <<: *dated
    cardinality: {minimum: 0}
    display_label: {default: a.b.c, en: Memorandum}
    indexing: [admin_only, stored_searchable]
    mappings: {}
    property_uri: http://purl.org/dc/terms/description
    validations: {match_regex: '^a$.'}
`

func TestProfile(t *testing.T) {
	d := one(t, files{"hyrax.yaml": profile}, "unusable-pattern")
	made, memo := d.Properties[0], d.Properties[1]
	equal(t, append(uses(d), d.Code, string(d.Layout), made.Label, memo.Label), []string{"date_made RR-", "memo oo-", "hyrax", "mixed", "Date made", "Memorandum"})
	equal(t, made.Mapping, dictionary.Mapping{Term: catalog.Created, Simple: catalog.Coverage, MODS: "originInfo/dateOther", Predicate: "http://example.org/made"})
	equal(t, []int{made.Most, len(made.Vocabularies)}, []int{1, 0})
	equal(t, []dictionary.Answer{made.Searchable, memo.Searchable}, []dictionary.Answer{dictionary.No, dictionary.Yes})
	equal(t, memo.Exposure(), catalog.Hidden)
}

func FuzzRead(f *testing.F) {
	f.Add(mig(mixed, property("a", schemaTypes+`<examples><example co="no"><para>a <b>b</b></para></example></examples>`)+include("d")))
	f.Add(mig(mixed, property("a", schemaTypes)))
	f.Add(plainForm)
	f.Add(profile)
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		testenv.Write(t, filepath.Join(dir, "d"), text)
		content, _ := folder.Open(dir)
		entry, found := load.NewLoader(content).Read(content.Root().Files()[0])
		if entry.Sound == found.Failed() || entry.Sound && entry.Slug == "" {
			t.Errorf("sound is %v and the slug %q, with %v", entry.Sound, entry.Slug, found)
		}
	})
}
