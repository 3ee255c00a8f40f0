package islandora_test

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

const fetch = "id-getDatastreamDissemination"

func TestUses(t *testing.T) {
	for _, c := range []struct {
		names string
		more  files
		want  string
	}{
		{"TN.jpg JPG.jpg JP2.jp2 OBJ.tif TECHMD.xml DEED_OF_GIFT.pdf", nil,
			"OBJ.tif Preservation+Intermediate, JP2.jp2 Service, JPG.jpg Service | TN.jpg Thumbnail"},
		{"OBJ.wav", nil, "OBJ.wav Preservation+Intermediate"},
		{"OBJ.wav PROXY_MP3.mp3", nil, "OBJ.wav Preservation, PROXY_MP3.mp3 Service"},
		{"OBJ.mov MP4.mp4 TRANSCRIPT.vtt TRANSCRIPT-ES.vtt TRANSCRIPT-DRAFT-ES.vtt TRANSCRIPT_RAW.vtt", nil,
			"OBJ.mov Preservation, MP4.mp4 Service | TRANSCRIPT.vtt Transcript@en, TRANSCRIPT-ES.vtt Transcript@es"},
		{"TRANSCRIPT.xml MEDIATRACK.vtt", nil, "TRANSCRIPT.xml Transcript@en"},
		{"OBJ.pdf PDFA.pdf FULL_TEXT.txt", nil, "OBJ.pdf Original+Preservation, PDFA.pdf Service | FULL_TEXT.txt ExtractedText"},
		{"PDF.pdf", nil, "PDF.pdf Original"},
		{"JP2.jp2 PDF.pdf OCR.txt HOCR.html", nil, "JP2.jp2 Service | HOCR.html ExtractedText, OCR.txt ExtractedText, PDF.pdf ExtractedText"},
		{"OBJ.zip", nil, "OBJ.zip Preservation"},
		{"", files{"o/OBJ.bin": "II*\x00"}, "OBJ.tif Preservation+Intermediate"},
		{"OBJ.tif JPG.jpg", files{"o/POLICY.xml": policy(fetch, "id", "OBJ")}, "OBJ.tif Preservation+Intermediate closed, JPG.jpg Service"},
		{"OBJ.tif JPG.jpg", files{"o/POLICY.xml": policy(fetch, "mimeType", "image/jpg")}, "OBJ.tif Preservation+Intermediate, JPG.jpg Service closed"},
		{"TRANSCRIPT_ES.vtt", files{"o/POLICY.xml": policy(fetch, "id", "TRANSCRIPT-ES")}, "TRANSCRIPT_ES.vtt Transcript@es closed"},
		{"TRANSCRIPT_ES.vtt", files{"o/RELS-INT.rdf": rels("a:1/TRANSCRIPT-ES", "isViewableByRole curator")}, "TRANSCRIPT_ES.vtt Transcript@es closed"},
		{"PDF.pdf", files{"o/RELS-INT.rdf": rels("a:1/PDF", "isViewableByRole curator")}, "PDF.pdf Original closed"},
		{"PDF.pdf", files{"o/RELS-INT.rdf": rels("a:1/PDF", "embargo-until 2999-01-01T00:00:00Z")}, "PDF.pdf Original closed"},
	} {
		content := files{"o/RELS-EXT.rdf": rels("a:1", "isMemberOfCollection >a:all")}
		for name := range strings.FieldsSeq(c.names) {
			content["o/"+name] = "x"
		}
		maps.Copy(content, c.more)
		got, found := read(t, content)
		if files := offered(&sourcetest.Work(t, got.Works, "a:1").Item); files != c.want || len(found) > 0 {
			t.Errorf("%s:\n got %s %v\nwant %s", c.names, files, found, c.want)
		}
	}
}

func TestMeasures(t *testing.T) {
	c, _ := read(t, files{"a_1_MP4.mp4": "x", "a_1_RELS-INT.rdf": rels("a:1/MP4", "width 640", "height 480", "duration 00:01:30")})
	if f := c.Works[0].FileSets[0].Files[0]; f.Width != 640 || f.Height != 480 || f.Duration != 90 {
		t.Errorf("got %+v", f)
	}
}

func TestDenials(t *testing.T) {
	open := rels("a:1", model("sp_pdf"))
	for _, c := range []struct {
		content       files
		denial, codes string
	}{
		{files{"a_1_POLICY.xml": policy("id-purgeObject")}, "", ""},
		{files{"a_1_POLICY.xml": policy("api-a")}, "its policy denies access", ""},
		{files{"a_1/POLICY.xml": policy("api-a"), "a_1_RELS-EXT.rdf": open}, "its policy denies access", ""},
		{files{"a_1_POLICY.xml": policy(fetch, "id", "MODS")}, "access to its description is denied", ""},
		{files{"a_1_POLICY.xml": ""}, "its policy cannot be read", "unread-policy"},
		{files{"a_1_POLICY.xml": "<html>Log in</html>"}, "its policy cannot be read", "unread-policy"},
		{files{"a_1_policy.bin": "<error/>"}, "its policy cannot be read", "unread-policy"},
		{files{"a_1_POLICY.xml": `<Policy><Rule Effect="Perhaps"/></Policy>`}, "its policy cannot be read", "unread-policy"},
		{files{"a_1_RELS-EXT.rdf": rels("a:1", "isViewableByUser admin")}, "only certain users may view it", ""},
		{files{"a_1_RELS-EXT.rdf": rels("a:1", "isViewableByUser admin", "isViewableByRole anonymous user", "isManageableByUser admin")}, "", ""},
		{files{"a_1_RELS-EXT.rdf": rels("a:1", "embargo-until indefinite")}, "it is under an embargo with no end", ""},
		{files{"a_1_RELS-EXT.rdf": open[:150]}, "one of its files cannot be read", "malformed-xml"},
		{files{"a_1_RELS-EXT.rdf": ""}, "one of its files cannot be read", "wrong-datastream"},
		{files{"a_1_RELS-INT.rdf": "<html/>"}, "one of its files cannot be read", "wrong-datastream"},
		{files{"a_1_MODS.xml": "<html/>", "a_1_DC.xml": dc("A")}, "one of its files cannot be read", "wrong-datastream"},
		{files{"a_1_RELS-EXT.rdf": rels("a:1", "state >fedora-system:def/model#Deleted")}, "its state is deleted", ""},
		{files{"a_1_RELS-EXT.rdf": rels("a:1", "state >fedora-system:def/model#Active", "state Ohio")}, "", ""},
		{files{"o.xml": foxml("a:1", "A", inline("rightsMetadata", rights("public", "")))}, "", ""},
		{files{"o.xml": foxml("a:1", "A", inline("rightsMetadata", rights("registered", "")))}, "its rightsMetadata does not let the public read it", ""},
		{files{"o.xml": foxml("a:1", "A", pointer("rightsMetadata", "text/xml"))}, "its policy cannot be read", "unread-policy"},
		{files{"o.xml": foxml("a:1", "Inactive")}, "its state is inactive", ""},
		{files{"o.xml": foxml("a:1", "A", pointer("POLICY", "text/xml")), "a_1+POLICY+POLICY.0": policy("api-m")}, "its policy cannot be read", "unread-policy"},
		{files{"o.xml": foxml("a:1", "A", pointer("POLICY", "text/xml")), "a_1+POLICY+POLICY.1": policy("api-m")}, "", ""},
		{files{"o.xml": foxml("a:1", "A", encoded("POLICY", "text/xml", policy("api-a")))}, "its policy denies access", ""},
		{files{"o.xml": foxml("a:1", "A", pointer("RELS-EXT", "text/xml"))}, "its relations are not in the export", "unread-relations"},
		{files{"zz.rdf": open[:len(open)-9]}, "its relations may be in a file that could not be read", "malformed-xml"},
	} {
		content := files{"a_1_MODS.xml": mods("A")}
		maps.Copy(content, c.content)
		got, found := read(t, content)
		if denial := got.Works[0].Access.Denial; denial != c.denial || strings.Join(found.Codes(), " ") != c.codes {
			t.Errorf("%.60q:\n got %q %v\nwant %q %s", c.content, denial, found, c.denial, c.codes)
		}
	}
}

func TestAccessThroughOtherDatastreams(t *testing.T) {
	for stream, want := range map[string]catalog.Access{
		inline("POLICY", policy(fetch, "id", "MODS")):                      {Denial: "access to its description is denied"},
		inline("rightsMetadata", rights("public", "2999-01-01T00:00:00Z")): {Embargo: "2999-01-01"},
	} {
		c, _ := read(t, files{"o.xml": foxml("a:1", "A", inline("DC", dc("A")), pointer("MODS", "text/xml"), stream)})
		if got := c.Works[0].Access; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestNothingRestrictedIsPublished(t *testing.T) {
	site := sitetest.From(t, files{
		"site.yaml":     "fields: {hide: [donor]}",
		"a_1_MODS.xml":  mods("Open"),
		"a_1_OBJ.png":   sitetest.PNG(40, 30, 1),
		"a_1_GIFTS.csv": "id,title\nsecret,secret\n",
		"a_2_MODS.xml":  mods("Noted", `<note type="staff">secret</note>`),
		"a_3_MODS.xml":  mods("Extended", `<extension><price>secret</price></extension>`),
		"a_4_MODS.xml":  mods("Commented", `<!-- secret -->`),
		"a_5_MODS.xml":  mods("Given", `<name><namePart>secret</namePart><role><roleTerm>donor</roleTerm></role></name>`),
		"a_6_MODS.xml":  mods("secret", `<originInfo><dateOther type="Embargo Period End Date">2999-01-01</dateOther></originInfo>`),
		"a_5_DC.xml":    dc("secret"),

		"a_vault_POLICY.xml":  policy("api-a"),
		"secret/RELS-EXT.rdf": rels("secret:book", model("bookCModel"), "isMemberOfCollection >a:vault"),
		"secret/MODS.xml":     mods("secret"),
		"secret/1/OBJ.png":    sitetest.PNG(40, 30, 2),
		"secret/1/OCR.txt":    "secret",
		"secret/more/x.csv":   "id,title\nsecret2,secret\n",
	})
	for name, data := range site.Files() {
		if strings.Contains(name+data, "secret") {
			t.Errorf("%s tells", name)
		}
	}
	if !strings.Contains(site.Read("works/a_1/files/a_1_MODS.xml"), "Open") || !site.Has("works/a_5/manifest.json") {
		t.Error("what is open is not published")
	}
}

func TestOneFileBringsItsObject(t *testing.T) {
	dir := testenv.Tree(t, files{
		"a_1_MODS.xml": mods("A"), "a_1_RELS-EXT.rdf": rels("a:1", model("sp_pdf")), "a_1_POLICY.xml": policy("api-a"), "a_2_MODS.xml": mods("B"),
		"o/MODS.xml": mods("A"), "o/RELS-EXT.rdf": rels("a:1", model("sp_pdf")), "o/POLICY.xml": policy("api-a"),
	})
	for _, name := range []string{"a_1_MODS.xml", "a_1_RELS-EXT.rdf", "o/MODS.xml"} {
		content, found := build.Load(filepath.Join(dir, name))
		if len(found) > 0 {
			t.Fatal(name, found)
		}
		if works := content.Catalog.Works; len(works) != 1 || works[0].ID != "a:1" || works[0].Title() != "A" || works[0].Access.Denial == "" {
			t.Errorf("%s gives %v", name, sourcetest.Outline(works))
		}
	}
}
