package export_test

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/export"
	"github.com/sammelband/sammelband/internal/export/almaingest"
	"github.com/sammelband/sammelband/internal/export/bag"
	"github.com/sammelband/sammelband/internal/export/bulkraximport"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

var talk = files{
	"a_1/OBJ.mp3": "sound",
	"a_1/MODS.xml": `<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>Talk</title></titleInfo>
		<name valueURI="https://example.org/names/n1"><namePart>Odunayo, A</namePart><role><roleTerm>ive</roleTerm></role></name>
		<originInfo><dateCreated>about 1910</dateCreated><dateCreated encoding="edtf">1910~</dateCreated></originInfo>
		<abstract lang="spa">Un gato.</abstract><identifier type="ark">ark:/1/2</identifier>
		<subject><topic valueURI="http://id.loc.gov/authorities/subjects/sh1">Cats</topic></subject>
		<extension><pbcorePart startTime="1" endTime="2"><pbcoreTitle>Opening</pbcoreTitle></pbcorePart></extension></mods>`,
	"a_1/RELS-EXT.rdf": `<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
		<Description r:about="info:fedora/a:1"><isMemberOfCollection xmlns="info:fedora/fedora-system:def/relations-external#" r:resource="info:fedora/c:1"/></Description></RDF>`,
}

// hasCells checks the first row of an export's sheet that holds an id for cells given as "heading=text".
// One with no text must be empty or absent.
func hasCells(t *testing.T, dir, id string, want ...string) {
	t.Helper()
	all := sitetest.Files(t, dir)
	rows, err := csv.NewReader(strings.NewReader(all["bulkrax.csv"] + all["values.csv"])).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	column := max(slices.Index(rows[0], "originating_system_id"), 0)
	var got []string
	for i, cell := range rows[slices.IndexFunc(rows, func(row []string) bool { return row[column] == id })] {
		if cell != "" {
			got = append(got, rows[0][i]+"="+cell)
		}
	}
	for _, cell := range want {
		filled := slices.ContainsFunc(got, func(other string) bool { return strings.HasPrefix(other, cell) })
		if filled == strings.HasSuffix(cell, "=") {
			t.Errorf("want %s in %q", cell, got)
		}
	}
}

func hasTurtle(t *testing.T, dir string, want ...string) {
	t.Helper()
	var turtle string
	for name, text := range sitetest.Files(t, dir) {
		if strings.HasSuffix(name, ".ttl") {
			turtle += text
		}
	}
	for _, text := range want {
		if !strings.Contains(turtle, text) || strings.Contains(turtle, "localhost") {
			t.Errorf("want %s, and no localhost, in\n%s", text, turtle)
		}
	}
}

func TestATargetsOwnMeansComeFirst(t *testing.T) {
	dir, _ := exported(t, talk, bulkraximport.Write, export.Options{})
	hasCells(t, dir, "a:1", "interviewee=Odunayo, A", "creator=", "ark=ark:/1/2", "gen_uri_interviewee_1=https://example.org/names/n1",
		"abstract=Un gato.", "gen_language_abstract_1=es", "date_created=about 1910", "gen_edtf_date_created_1=1910~",
		`gen_chapters=[{"title":"Chapters","chapters":[{"title":"Opening","at":"t=1,2"}]}]`)
	dir, _ = exported(t, talk, almaingest.Write, export.Options{})
	hasCells(t, dir, "a:1", "dc:creator=Odunayo, A", "gen_role_dc:creator_1=Interviewee", "dcterms:subject.dcterms:LCSH=Cats")
	dir, _ = exported(t, talk, bag.Write, export.Options{PreservationOnly: true})
	hasTurtle(t, dir, "relators:ive <https://example.org/names/n1>", `identifiers:ark "ark:/1/2"`, "#t=1,2>", `"Un gato."@es`, "<files/MODS.xml>")
}

func TestTheSourceMODSIsOfferedAgain(t *testing.T) {
	for name, format := range formats {
		for note, want := range map[string]bool{"": true, `<note type="private">Ask first</note>`: false} {
			content := files{"MODS.xml": strings.Replace(talk["a_1/MODS.xml"], "<abstract", note+"<abstract", 1), "RELS-EXT.rdf": talk["a_1/RELS-EXT.rdf"]}
			dir, _ := exported(t, content, format, export.Options{})
			offered := slices.ContainsFunc(slices.Collect(sourcetest.Public(readBack(t, dir))[0].Files()), func(f *catalog.File) bool { return f.Name == "MODS.xml" })
			same(t, name+" "+note, offered, want)
		}
	}
}

func TestABagKeepsWhatRDFSaid(t *testing.T) {
	content := files{"w.ttl": `<https://example.org/w> a <http://pcdm.org/works#Work> ; <http://purl.org/dc/terms/created> "1910~"^^<http://id.loc.gov/datatypes/edtf> .`}
	dir, found := exported(t, content, bag.Write, export.Options{})
	hasTurtle(t, dir, "sameAs> <https://example.org/w>", `"1910~"^^<http://id.loc.gov/datatypes/edtf>`)
	same(t, "findings", found.Codes(), []string{"bag-local-names"})
	content["site.yaml"] = "base_url: https://example.org/site"
	dir, found = exported(t, content, bag.Write, export.Options{})
	hasTurtle(t, dir, "<https://example.org/site/works/w/>")
	same(t, "findings with a base", len(found), 0)
}

func TestASourcesOwnColumnsReturn(t *testing.T) {
	own := []string{
		"mms_id=991", "dcterms:type.dcterms:DCMIType=StillImage", "dc:subject=Dogs", "dcterms:subject.dcterms:LCSH=Cats", "dcterms:publisher=Mill Press",
		"rep_note=Faded", "rep_public_note=Two sides", "rep_access_rights=Campus only", "rep_library=MAIN", "Suppress from discovery=true",
	}
	sheet := func(id string, cells []string) files {
		head, row := id, "w"
		for _, cell := range cells {
			heading, text, _ := strings.Cut(cell, "=")
			head, row = head+","+heading, row+","+text
		}
		return files{"s.csv": head + "\n" + row}
	}
	dir, _ := exported(t, sheet("originating_system_id", own), almaingest.Write, export.Options{})
	hasCells(t, dir, "w", append(own, "hidden_mms_id=", "dc:type=")...)
	own = []string{"model=Image", "has_work_type=https://example.org/works#ImageWork", "keyword=Cats", "photographer=Doe", "local_identifier=L1", "admin_set_id=maps"}
	dir, _ = exported(t, sheet("source_identifier", own), bulkraximport.Write, export.Options{})
	hasCells(t, dir, "w", append(own, "subject=", "gen_kind=image")...)
}

func TestAPolicyIsHandedDownButLoosensNothing(t *testing.T) {
	dir, _ := exported(t, files{"s.csv": "compoundrelationship,originating_system_id,rep_access_rights,visibility\n" +
		"parent,p,Campus only,\nchild,a,,\nchild,b,,restricted\n,c,Open access,restricted\n,d,Open access,"}, almaingest.Write, export.Options{})
	for id, policy := range map[string]string{"a": "Campus only", "b": "restricted", "c": "restricted", "d": "Open access"} {
		hasCells(t, dir, id, "rep_access_rights="+policy)
	}
}

func TestAWorkAloneKeepsItsCollections(t *testing.T) {
	content := files{"s.csv": "id,kind,collection,parent,embargo_until\ncards,collection,river\nw,,cards\nv,,cards\npart,,,w\nlate,,box,,2040-01-01\n"}
	for name, format := range formats {
		for id, want := range map[string]string{"w": "cards", "part": "cards", "late": "box"} {
			dir, found := exported(t, content, format, export.Options{Work: id})
			back := readBack(t, dir)
			same(t, name+": collection of "+id, sourcetest.Work(t, back.Works, id).Collections[0].ID, want)
			same(t, name+": "+id+" in 2041", slices.Contains(published(back, now.AddDate(11, 0, 0)), id), true)
			same(t, name+": "+id+" has a loss", name != "alma" && slices.Contains(found.Codes(), "export-loses-detail"), false)
			same(t, name+": others", slices.ContainsFunc(back.Works, func(w *catalog.Work) bool { return w.ID == "v" }), false)
		}
	}
}

func TestAnOpenRecordNamesNoWithheldPage(t *testing.T) {
	c := load(t, testenv.Tree(t, files{"s.csv": "id,parent,kind,title,visibility\nb,,book,Diary\np,b,,Spring\nq,b,,Illness,restricted"}))
	c.Catalog.Works[0].Ranges = []*catalog.Range{{Title: "Illness", Members: []string{"q"}}}
	dir, _ := write(t, c.Catalog, c.Settings, bulkraximport.Write, export.Options{})
	hasCells(t, dir, "b", "gen_chapters=", "hidden_gen_chapters=[", "children=p|q")
	hasCells(t, dir, "q", "parents=")
	dir, _ = write(t, c.Catalog, c.Settings, almaingest.Write, export.Options{})
	hasCells(t, dir, "q", "rep_label=", "dc:title=Illness")
	hasCells(t, dir, "p", "rep_label=Spring")
}

func TestLicencesThatHykuDoesNotEnable(t *testing.T) {
	for licence, warned := range map[string]bool{"licenses/by-nc-sa/4.0": false, "publicdomain/zero/1.0": false, "licenses/by/3.0/us": true, "licenses/by/2.0": true} {
		_, found := exported(t, files{"s.csv": "id,rights\na,https://creativecommons.org/" + licence}, bulkraximport.Write, export.Options{})
		same(t, licence, slices.Contains(found.Codes(), "bulkrax-licence"), warned)
	}
}
