package pcdmgraph_test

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
	"github.com/sammelband/sammelband/internal/source/pcdmgraph"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type files = map[string]string

const prefixes = `@prefix : <https://example.org/r/> . @prefix pcdm: <http://pcdm.org/models#> .
@prefix works: <http://pcdm.org/works#> . @prefix use: <http://pcdm.org/use#> . @prefix ff: <http://pcdm.org/file-format-types#> .
@prefix ore: <http://www.openarchives.org/ore/terms/> . @prefix iana: <http://www.iana.org/assignments/relation/> .
@prefix dc: <http://purl.org/dc/terms/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix id: <http://id.loc.gov/vocabulary/identifiers/> . @prefix schema: <http://schema.org/> .
@prefix fedora: <http://fedora.info/definitions/v4/repository#> . @prefix acl: <http://www.w3.org/ns/auth/acl#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix hydra: <http://projecthydra.org/ns/auth/acl#> .
@prefix ebu: <http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#> . @prefix state: <http://fedora.info/definitions/1/0/access/ObjState#> .
`

// read reads content whose Turtle files leave out their prefixes.
func read(t *testing.T, content files) (*catalog.Catalog, finding.List) {
	t.Helper()
	whole := files{}
	for name, text := range content {
		whole[name] = text
		if strings.HasSuffix(name, ".ttl") {
			whole[name] = prefixes + text
		}
	}
	return sourcetest.Read(t, whole, pcdmgraph.Format)
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// codes gives each code among the findings once, in alphabetical order.
func codes(found finding.List) string {
	var list []string
	for _, f := range found {
		list = append(list, f.Code)
	}
	slices.Sort(list)
	return strings.Join(slices.Compact(list), " ")
}

func outline(c *catalog.Catalog) string { return strings.Join(sourcetest.Outline(c.Works), "; ") }

func proxy(member, more string) string {
	return fmt.Sprintf(":p%s ore:proxyIn :w ; ore:proxyFor :%[1]s ; %s .\n", member, more)
}

func TestChain(t *testing.T) {
	const book = ":w a works:Work ; pcdm:hasMember :a, :b, :c . :a a pcdm:Object . :b a pcdm:Object . :c a pcdm:Object .\n"
	const ends = ":w iana:first :pc ; iana:last :pa .\n"
	tests := []struct{ name, graph, order, fault string }{
		{"whole", ends + proxy("a", "") + proxy("b", "iana:next :pa") + proxy("c", "iana:next :pb"), "c b a", ""},
		{"broken", ends + proxy("a", "") + proxy("b", "iana:next :pa") + proxy("c", ""), "c b a", `does not reach the proxy "pb"`},
		{"only pointing back", ends + proxy("a", "iana:prev :pb") + proxy("b", "iana:prev :pc") + proxy("c", ""), "c b a", `"pc" has no iana:next`},
		{"forked", ends + proxy("a", "") + proxy("b", "") + proxy("c", "iana:next :pb, :pa"), "c b a", `forks after "pc"`},
		{"looping", ends + proxy("a", "") + proxy("b", "iana:next :pc") + proxy("c", "iana:next :pb"), "c b a", `loops back to "pc"`},
		{"a ring with no first", proxy("b", "iana:next :pa") + proxy("a", "iana:next :pc") + proxy("c", "iana:next :pb"), "b a c", "0 iana:first"},
		{"dangling", ends + proxy("a", "") + proxy("c", "iana:next :pb"), "c a b", `"pb" is not described`},
		{"a member with no proxy", ends + proxy("a", "") + proxy("c", "iana:next :pa"), "c a b", `"b" has no proxy`},
		{"a wrong prev", ends + proxy("a", "iana:prev :pc") + proxy("b", "iana:next :pa") + proxy("c", "iana:next :pb"), "c b a", "names another as iana:prev"},
		{"a wrong last", ends + proxy("b", "") + proxy("a", "iana:next :pb") + proxy("c", "iana:next :pa"), "c a b", "does not end at"},
		{"into another work", ends + proxy("c", "iana:next :x") + ":x ore:proxyIn :other ; ore:proxyFor :z .", "c a b", `"x" is in "other"`},
		{"none", "", "a b c", "nothing gives the order"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, found := read(t, files{"w.ttl": book + test.graph})
			same(t, "works", outline(c), "w book ["+test.order+"]")
			if test.fault == "" {
				same(t, "findings", codes(found), "")
			} else if len(found) != 1 || !strings.Contains(found[0].Message, test.fault) {
				t.Errorf("got %v, want one finding that says %s", found, test.fault)
			}
		})
	}
}

func TestGraphs(t *testing.T) {
	pair := ":w a works:Work ; iana:first :pb . " + proxy("b", "iana:next :pa") + proxy("a", "")
	tests := []struct {
		name    string
		content files
		want    string
		codes   string
	}{
		{"works as members", files{"w.ttl": pair + ":a a works:Work . :b a works:Work ."}, "w compound [b a]; a record; b record", ""},
		{"objects that are not pictures", files{"w.ttl": pair + ":a a pcdm:Object ; pcdm:hasFile <https://example.org/a.mp3> . :b a pcdm:Object ."},
			"w compound [b a]; a audio; b record", ""},
		{"across files and syntaxes", files{
			"1.ttl":    pair,
			"2.jsonld": `{"@id": "https://example.org/r/a", "@type": "http://pcdm.org/models#Object"}`,
			"3.rdf":    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Object xmlns="http://pcdm.org/models#" rdf:about="https://example.org/r/b"/></rdf:RDF>`,
		}, "w book [b a]", ""},
		{"a link from the member", files{"w.ttl": ":w a works:Work . :a a pcdm:Object ; pcdm:memberOf :w ."}, "w book [a]", ""},
		{"local ids", files{"w.ttl": `:w a works:Work ; id:local "river:1", "R-1" .`}, "river:1 record", ""},
		{"names that end alike", files{"w.ttl": "<https://example.org/a/1> a works:Work . <https://example.org/b/1> a works:Work ."}, "a/1 record; b/1 record", ""},
		{"each file's own blank nodes", files{"a.ttl": `[] a works:Work ; id:local "a" .`, "b.ttl": `[] a works:Work ; id:local "b" .`}, "a record; b record", ""},
		{"a class in the wrong case", files{"w.ttl": ":w a works:work ."}, "w record", "pcdm-wrong-case"},
		{"a name in the wrong case", files{"w.ttl": ":w a works:Work ; pcdm:hasMember :A . :a a pcdm:Object ."}, "w book [a]", "pcdm-wrong-case"},
		{"a member with no class", files{"w.ttl": `:w a works:Work ; pcdm:hasMember :a . :a dc:title "A" .`}, "w book [a]", "pcdm-untyped"},
		{"an absent member", files{"w.ttl": ":w a works:Work, schema:Book ; pcdm:hasMember :a ."}, "w book", "absent-member"},
		{"a cycle", files{"w.ttl": ":w a pcdm:Collection ; pcdm:hasMember :a . :a a pcdm:Collection ; pcdm:hasMember :w ."}, "", "cycle"},
		{"a loose file set", files{"w.ttl": ":w a works:Work . :s a works:FileSet ."}, "w record", "pcdm-unattached"},
		{"no objects", files{"w.ttl": `:w dc:title "A" .`}, "", "no-pcdm-objects"},
		{"a context beside it", files{
			"terms.json": `{"@context": {"Work": "http://pcdm.org/works#Work", "pcdm": "http://pcdm.org/models#"}}`,
			"w/w.jsonld": `{"@context": "https://example.org/terms.json", "@id": "https://example.org/w", "@type": ["Work", "pcdm:Object"]}`,
		}, "w record", ""},
		{"an unknown context", files{"w.jsonld": `{"@context": "https://example.org/terms.json", "@type": "pcdm:Object"}`}, "", "unknown-context"},
		{"a manifest that links to PCDM", files{"m.json": `{"@context": "http://iiif.io/api/presentation/3/context.json", "profile": "http://pcdm.org/models#"}`}, "", "unrecognised-file"},
		{"proxies and containers that are called objects", files{"w.ttl": `@prefix o: <http://www.openarchives.org/ore/terms#> .
			:w a works:Work ; pcdm:hasMember :a ; iana:first :p . :a a pcdm:Object . :p a pcdm:Object ; o:proxyFor :a .
			:members a pcdm:Object ; <http://www.w3.org/ns/ldp#membershipResource> :w .`}, "w book [a]", ""},
		{"Fedora's export of a file", files{
			"r/w.ttl": ":w a works:Work ; pcdm:hasFile :f .", "r/f.binary": "",
			"r/f/fcr%3Ametadata.ttl": `:f a use:OriginalFile ; ebu:hasMimeType "audio/mpeg" .`,
		}, "w audio", ""},
		{"a stated kind", files{"w.ttl": ":w a works:Work, schema:AudioObject ."}, "w audio", ""},
		{"a bag", files{"b/bagit.txt": "BagIt-Version: 1.0\n", "b/bag-info.txt": "A: b\n", "b/manifest-sha256.txt": "0  data/w.ttl\n", "b/data/w.ttl": ":w a works:Work ."}, "w record", ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, found := read(t, test.content)
			same(t, "works", outline(c), test.want)
			same(t, "findings", codes(found), test.codes)
		})
	}
}

func TestRanges(t *testing.T) {
	c, _ := read(t, files{"w.ttl": `:w a works:Work ; pcdm:hasMember :a, :top . :a a pcdm:Object .
		:top a works:TopRange ; pcdm:hasMember :one . :one a works:Range ; rdfs:label "One" ; pcdm:hasMember :a, :top .`})
	same(t, "ranges", c.Works[0].Ranges, []*catalog.Range{{Title: "One", Members: []string{"a"}}})
}

func TestFields(t *testing.T) {
	c, _ := read(t, files{"w.ttl": `:w a works:Work ; id:local "w", "W-1" ; dc:subject <https://example.org/weirs>, [ rdfs:label "Mills" ] ;
		dc:title "Weir"@en, "Cored"@cy ; rdfs:label "Other" ; <http://id.loc.gov/vocabulary/relators/pht> "Wend Co." ;
		fedora:createdBy "staff" ; dc:relation :closed .
		<https://example.org/weirs> rdfs:label "Weirs"@en . :closed a works:Work ; dc:title "Secret" .`})
	fields := c.Works[0].Fields
	same(t, "fields", sourcetest.Fields(fields), []string{
		"Title: Weir | Cored", "Identifier: W-1", "Subject: Weirs | Mills", "Photographer: Wend Co.", "Relation: https://example.org/r/closed",
	})
	same(t, "values", []catalog.Value{fields[0].Values[1], fields[2].Values[0]}, []catalog.Value{
		{Text: "Cored", Language: "cy"}, {Text: "Weirs", Language: "en", URI: "https://example.org/weirs"},
	})
}

func TestFiles(t *testing.T) {
	const work = ":w a works:Work ; pcdm:hasMember :s . :s a works:FileSet ; pcdm:hasFile :f .\n"
	tests := []struct{ name, graph, want, codes string }{
		{"a relative IRI", ":f a use:ServiceFile ; fedora:hasVersions <files/a%20b.png> .", "a b.png image/png [ServiceFile]", ""},
		{"a file name", `:f a use:ServiceFile ; ebu:filename "c.png" .`, "c.png image/png [ServiceFile]", ""},
		{"its own IRI", `:f a use:OriginalFile ; ebu:hasMimeType "video/mp4" ; schema:duration "PT1M2.5S" ; ebu:width 640 .`, "https://example.org/r/f video/mp4 [OriginalFile] 640 62.5", ""},
		{"no uses anywhere", ":f a pcdm:File ; fedora:hasVersions <c.png> .", "c.png image/png [OriginalFile]", ""},
		{"no use among uses", ":f a pcdm:File ; fedora:hasVersions <c.png> . :g a use:PreservationFile, ff:Image ; pcdm:fileOf :s .",
			"c.png image/png [], https://example.org/r/g image/jpeg [PreservationFile]", "pcdm-no-use"},
		{"a wrong fileOf", ":f a use:ServiceFile ; pcdm:fileOf :w ; fedora:hasVersions <c.png> .", "c.png image/png [ServiceFile]", "pcdm-wrong-link"},
		{"missing", ":f a use:ServiceFile ; fedora:hasVersions <d.png> .", ". image/png [ServiceFile]", "missing-file"},
		{"outside", ":f a use:ServiceFile ; fedora:hasVersions <../../d.png> .", ". image/png [ServiceFile]", "outside-path"},
		{"not described", "", "", "missing-file"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, found := read(t, files{"w/w.ttl": work + test.graph, "w/files/a b.png": "", "w/c.png": ""})
			var got []string
			for f := range c.Works[0].Files() {
				where := f.URL
				if where == "" {
					where = filepath.Base(f.Path)
				}
				got = append(got, strings.TrimSuffix(fmt.Sprint(where, " ", f.MediaType, " ", f.Uses.Names(), f.Width, f.Duration), " 0 0"))
			}
			same(t, "files", strings.Join(got, ", "), test.want)
			same(t, "findings", codes(slices.DeleteFunc(found, func(f finding.Finding) bool { return f.Code == "unused-file" })), test.codes)
		})
	}
}

func TestAccess(t *testing.T) {
	closed := catalog.Access{Denial: "no access control list in the content lets everyone read it"}
	for graph, want := range map[string]catalog.Access{
		`:w schema:conditionsOfAccess "visibility: open", "embargo: 2090-01-01", "lease: 2091", "denial: a policy: ours" .`: {
			Visibility: "open", Embargo: "2090-01-01", Lease: "2091", Denial: "a policy: ours",
		},
		`:w schema:conditionsOfAccess "Reading room only" .`:                                     {Visibility: "Reading room only"},
		`:w :visibility "open", "private" .`:                                                     {Visibility: "open; private"},
		`:w dc:accessRights <http://purl.org/coar/access_right/c_16ec> .`:                        {Labels: "c_16ec"},
		`:w dc:accessRights "Free to all" .`:                                                     {Labels: "Free to all"},
		`:w hydra:hasEmbargo [ hydra:embargoReleaseDate "2090-01-01T00:00:00Z" ] .`:              {Embargo: "2090-01-01"},
		`:w hydra:hasLease :gone .`:                                                              {Denial: "it has an embargo or lease that is not described"},
		`:w acl:accessControl :gone .`:                                                           closed,
		`[] acl:accessTo :w ; acl:mode acl:Read ; acl:agentClass foaf:Agent .`:                   {},
		`[] acl:accessTo :w ; acl:mode acl:Read ; acl:agent <http://example.org/group#public> .`: {},
		`[] acl:accessTo :w ; acl:mode acl:Read ; acl:agentClass acl:AuthenticatedAgent .`:       closed,
		`[] acl:accessTo :w ; acl:mode acl:Append ; acl:agentClass foaf:Agent .`:                 closed,
		`[] acl:accessToClass works:Work ; acl:mode acl:Read ; acl:agent :staff .`:               closed,
		`[] acl:default <https://example.org/r/> ; acl:mode acl:Read ; acl:agent :staff .`:       closed,
		`:other pcdm:hasRelatedObject :w .`:                                                      {Denial: "it is only a related object, as a deed of gift is"},
		`[] acl:accessTo : ; acl:mode acl:Read ; acl:agent :staff .`:                             closed,
		`<https://example.org/r> acl:accessControl :gone .`:                                      closed,
		`[] acl:accessTo : ; acl:mode acl:Read ; acl:agentClass foaf:Agent .`:                    {},
		`:w state:objState state:inactive .`:                                                     {Denial: "its state is inactive"},
		`:w state:objState state:active .`:                                                       {},
		`:w a :Campus .`:                                                                         {Labels: "campus"},
		`:w dc:accessRights :authenticated .`:                                                    {Labels: "authenticated"},
		`:w dc:accessRights "info:eu-repo/semantics/closedAccess" .`:                             {Labels: "closedAccess"},
		`:other pcdm:hasRelatedObject :w . :p ore:proxyFor :w .`:                                 {Denial: "it is only a related object, as a deed of gift is"},
		`:other pcdm:hasRelatedObject :w . :p ore:proxyFor :w ; ore:proxyIn :other .`:            {Denial: "it is only a related object, as a deed of gift is"},
		`:other pcdm:hasRelatedObject :w . :p ore:proxyFor :w ; ore:proxyIn :third .`:            {},
		`[] acl:accessTo :w ; acl:mo`:                                                            {Denial: "a file that may restrict it could not be read"},
	} {
		c, _ := read(t, files{"a.ttl": ":w a works:Work .", "b.ttl": graph})
		same(t, graph, c.Works[0].Access, want)
	}
}

func TestARestrictionInAFileOfItsOwn(t *testing.T) {
	c, _ := read(t, files{"a.ttl": ":w a works:Work .", "b.nt": `<https://example.org/r/w> <http://schema.org/conditionsOfAccess> "private" .`})
	same(t, "access", c.Works[0].Access, catalog.Access{Visibility: "private"})
}

func TestHousekeepingIsHidden(t *testing.T) {
	c, _ := read(t, files{"w.ttl": `:w a works:Work ; ebu:hasRelatedImage :s ; <http://scholarsphere.psu.edu/ns#onBehalfOf> "a@example.org" ;
		<https://example.org/context.jsonld#hidden_donor> "Hale" ;
		<http://id.loc.gov/vocabulary/relators/dpt> "b@example.org" ; <http://id.loc.gov/vocabulary/relators/egr> "Wend Co." .`})
	shown := slices.DeleteFunc(c.Works[0].Fields, func(f catalog.Field) bool { return f.Exposure == catalog.Hidden })
	same(t, "fields", sourcetest.Fields(shown), []string{"Engraver: Wend Co."})
}

func TestAccessOfPagesAndFiles(t *testing.T) {
	c, _ := read(t, files{"w.ttl": `:w a works:Work ; pcdm:hasMember :a .
		:a a pcdm:Object ; pcdm:hasMember :s ; schema:conditionsOfAccess "lease: 2001" .
		:s a works:FileSet ; pcdm:hasFile :f ; schema:conditionsOfAccess "visibility: restricted" .
		:f a use:OriginalFile ; schema:conditionsOfAccess "embargo: 2090" .`})
	page := c.Works[0].Pages[0]
	same(t, "access", []catalog.Access{page.Access, page.FileSets[0].Access.Stated(), page.FileSets[0].Files[0].Access.Stated()},
		[]catalog.Access{{Lease: "2001"}, {Visibility: "restricted"}, {Embargo: "2090"}})
	same(t, "fields", sourcetest.Fields(page.Fields), nil)
}

func TestAMODSFileIsJudgedByWhatItHolds(t *testing.T) {
	for body, want := range map[string]int{
		`<titleInfo><title>Weir</title></titleInfo>`:                                 2,
		`<note type="private">Ask first</note>`:                                      1,
		`<extension><price>5</price></extension>`:                                    1,
		`<!-- Ask first -->`:                                                         1,
		`<accessCondition type="restriction on access">Restricted</accessCondition>`: 1,
	} {
		c, _ := read(t, files{"m.xml": "<mods>" + body + "</mods>", "release.xml": "<release/>", "w.ttl": `:w a works:Work ; pcdm:hasFile :a, :m, :r .
			:a a use:OriginalFile ; fedora:hasVersions <https://example.org/a.jpg> .
			:m a ff:Markup ; fedora:hasVersions <m.xml> . :r a ff:Markup ; rdfs:label "Not MODS" ; fedora:hasVersions <release.xml> .`})
		same(t, body, len(slices.Collect(sourcetest.Public(c)[0].Files())), want)
	}
}

func TestTheCompoundExampleKeepsItsFileSets(t *testing.T) {
	sets := 0
	for _, work := range sitetest.Build(t, testenv.Shared(t, "samples/pcdm/utk-compound")).Public.Works() {
		sets += len(work.FileSets)
	}
	same(t, "file sets", sets, 8)
}

func TestSamples(t *testing.T) {
	for name, want := range map[string][2]string{
		"utk-book": {
			"ascoop:1507160011 book [sample-book-page-1 sample-book-page-2 sample-book-page-3 sample-book-page-4]",
			"missing-file pcdm-no-use pcdm-wrong-case",
		},
		"utk-compound": {"rftaart:76 compound [rftaart:3 rftaart:53]; rftaart:3 image; rftaart:53 video", "pcdm-wrong-case pcdm-wrong-link"},
		"utk-video":    {"2021_03_03_Rodriguez_Julia video", "pcdm-no-use pcdm-wrong-case pcdm-wrong-link"},
	} {
		content, found := build.Load(testenv.Shared(t, "samples/pcdm/"+name))
		same(t, name, [2]string{outline(content.Catalog), codes(found)}, want)
	}
}
