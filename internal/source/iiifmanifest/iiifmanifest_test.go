package iiifmanifest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/source/iiifmanifest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// expand writes out JSON that is typed with single quotes, and ~ for a host.
var expand = strings.NewReplacer("'", `"`, "~", "https://iiif.example").Replace

func v2(text string) string {
	return expand(`{'@context':'http://iiif.io/api/presentation/2/context.json',` + text + `}`)
}

func v3(text string) string {
	return expand(`{'@context':'http://iiif.io/api/presentation/3/context.json',` + text + `}`)
}

func read(t *testing.T, codes string, files map[string]string) *catalog.Catalog {
	t.Helper()
	c, found := sourcetest.Read(t, files, iiifmanifest.Format)
	if got := strings.Join(found.Codes(), " "); got != codes {
		t.Fatalf("got %v, want %q", found, codes)
	}
	return c
}

func files(item *catalog.Item) (list []string) {
	for f := range item.Files() {
		list = append(list, strings.Join(strings.Fields(fmt.Sprint(f.Uses.Names(), " ", f.MediaType, " ", f.URL, " ", f.Service, " ", f.Language)), " "))
	}
	return list
}

func ranges(list []*catalog.Range) (lines []string) {
	for _, r := range list {
		lines = append(lines, fmt.Sprintf("%s%v%v-%v%v", r.Title, r.Members, r.Start, r.End, ranges(r.Ranges)))
	}
	return lines
}

var book2 = v2(`'@id':'~/logbook/manifest','@type':'sc:Manifest',
	'label':[{'@value':'Llyfr log','@language':'cy'},{'@value':'Log book','@language':'en'}],
	'description':'<p>Kept &amp; signed</p>','license':'http://creativecommons.org/licenses/by/4.0/','attribution':'Wend Archive',
	'navDate':'1911-06-03T00:00:00Z',
	'metadata':[{'label':[{'@value':'Awdur','@language':'cy'},{'@value':'Author','@language':'en'}],'value':['Pilot, A.','Keeper, B.']}],
	'sequences':[{'viewingHint':'paged','viewingDirection':'right-to-left','canvases':[
		{'@id':'~/c1','label':'Cover','width':600,'height':800,'seeAlso':{'@id':'~/1/alto','profile':'http://www.loc.gov/standards/alto'},
		 'images':[{'resource':{'@id':'~/small.jpg','service':{'@id':'~/i/1/','profile':'http://iiif.io/api/image/2/level1.json'}}}]},
		{'@id':'~/c2','label':'-','width':600,'height':800,'otherContent':[{'@id':'~/list/2'}],
		 'images':[{'resource':{'@type':'oa:Choice','default':{'@id':'~/2.jpg'},'item':[{'@id':'~/2-ir.png'},'rdf:nil']}}]}]}],
	'structures':[
		{'@id':'~/top','label':'Contents','viewingHint':'top','ranges':['~/r1']},
		{'@id':'~/r1','label':'Spring','canvases':['~/c1'],'ranges':['~/r1']},
		{'@id':'~/r2','label':'May','within':'~/r1','canvases':['~/c2#xywh=0,0,9,9']}]`)

var book3 = v3(`'id':'~/logbook/manifest.json','type':'Manifest','label':{'cy':['Llyfr log'],'en':['Log book']},
	'summary':{'none':['<p>Kept &amp; signed</p>']},'rights':'http://creativecommons.org/licenses/by/4.0/',
	'requiredStatement':{'label':{'en':['Credit']},'value':{'en':['Wend Archive']}},'navDate':'1911-06-03T00:00:00Z',
	'metadata':[{'label':{'cy':['Awdur'],'en':['Author']},'value':{'none':['Pilot, A.','Keeper, B.']}}],
	'behavior':['paged'],'viewingDirection':'right-to-left','items':[
		{'id':'~/c1','type':'Canvas','label':{'en':['Cover']},'width':600,'height':800,'seeAlso':[{'id':'~/1/alto','format':'application/alto+xml'}],
		 'items':[{'items':[{'body':{'id':'~/small.jpg','type':'Image','service':[{'@id':'~/i/1','@type':'ImageService2'}]}}]}]},
		{'id':'~/c2','type':'Canvas','width':600,'height':800,'annotations':[{'id':'~/list/2','type':'AnnotationPage'}],
		 'items':[{'items':[{'body':{'type':'Choice','items':[{'id':'~/2.jpg','type':'Image'},{'id':'~/2-ir.png','type':'Image'}]}}]}]}],
	'structures':[{'id':'~/r1','type':'Range','label':{'en':['Spring']},'items':[{'id':'~/c1','type':'Canvas'},
		{'id':'~/r2','type':'Range','label':{'en':['May']},'items':[{'type':'SpecificResource','source':'~/c2'}]}]}]`)

func TestBothVersionsReadAlike(t *testing.T) {
	text := v2(`'@id':'~/list/2','@type':'sc:AnnotationList','resources':[
		{'motivation':'sc:painting','resource':{'chars':'High water'}},{'motivation':'oa:commenting','resource':{'chars':'A reader says'}},
		{'motivation':'sc:painting','resource':{'chars':'at noon'}}]`)
	for name, manifest := range map[string]string{"2": book2, "3": book3, "with a mark": "\ufeff" + book3} {
		t.Run(name, func(t *testing.T) {
			works := read(t, "", map[string]string{"manifest.json": manifest, "text.json": text}).Works
			sourcetest.Same(t, "works", sourcetest.Outline(works), "logbook book [logbook:page-1 logbook:page-2]")
			book := works[0]
			sourcetest.Same(t, "fields", sourcetest.Fields(book.Fields), "Title: Log book | Llyfr log, Author: Pilot, A. | Keeper, B., "+
				"Description: Kept & signed, Rights: http://creativecommons.org/licenses/by/4.0/, Date: 1911-06-03, Attribution: Wend Archive")
			if book.Unbound || book.Direction != "right-to-left" || book.Fields.First(catalog.Creator) != "Pilot, A." || book.Fields[0].Values[1].Language != "cy" {
				t.Errorf("got %+v", book)
			}
			sourcetest.Same(t, "contents", ranges(book.Ranges), "Spring[logbook:page-1]0-0[May[logbook:page-2]0-0[]]")
			sourcetest.Same(t, "cover", files(&book.Pages[0].Item), expand("[OriginalFile] image/jpeg ~/i/1/full/full/0/default.jpg ~/i/1, [ExtractedText] application/xml ~/1/alto"))
			sourcetest.Same(t, "choice", files(&book.Pages[1].Item), expand("[OriginalFile] image/jpeg ~/2.jpg, [OriginalFile] image/png ~/2-ir.png"))
			sourcetest.Same(t, "text", sourcetest.Fields(book.Pages[1].Fields), "Transcript: High water\nat noon")
		})
	}
}

func TestLabelsAreInTheSitesLanguageAndHiddenByAny(t *testing.T) {
	book := read(t, "", map[string]string{"m.json": book3, "site.yaml": "language: cy"}).Works[0]
	if author := book.Fields[1]; book.Title() != "Llyfr log" || author.Label != "Awdur" || !author.Named("author") {
		t.Errorf("got %v", sourcetest.Fields(book.Fields))
	}
}

func side(n int, body string) string {
	return fmt.Sprintf(`{'id':'~/s%d','type':'Canvas','label':{'en':['Side %[1]d']},'duration':60,'items':[{'items':[{'body':%s}]}],
		'annotations':[{'items':[{'motivation':'supplementing','body':{'type':'Choice','items':[{'id':'~/%[1]d/cy','format':'text/vtt','language':'cy'}]}}]}]}`, n, body)
}

func TestRecordings(t *testing.T) {
	sound := `{'type':'Choice','items':[{'id':'~/a.m3u8','type':'Sound'},{'id':'~/a','type':'Sound','format':'audio/mpeg'}]}`
	chapters := `'structures':[{'type':'Range','label':{'en':['Flood']},'items':[{'id':'~/s1#t=5,20.5','type':'Canvas'}]}]`
	works := read(t, "stream-only", map[string]string{
		"1.json": v3(`'id':'~/talk','type':'Manifest','items':[` + side(1, sound) + `],` + chapters),
		"2.json": v3(`'id':'~/tape','type':'Manifest','items':[` + side(1, sound) + `,` + side(2, `{'id':'~/b.mpd','type':'Video'}`) + `],` + chapters),
	}).Works
	sourcetest.Same(t, "works", sourcetest.Outline(works), "talk audio, tape compound [tape:part-1 tape:part-2], tape:part-1 audio, tape:part-2 record")
	sourcetest.Same(t, "files", files(&works[0].Item)[1:], expand("[OriginalFile] audio/mpeg ~/a, [Transcript] text/vtt ~/1/cy cy"))
	for i, want := range []string{"Flood[]5-20.5[]", "Flood[tape:part-1]0-0[]", "Flood[]5-20.5[]", ""} {
		sourcetest.Same(t, works[i].ID, ranges(works[i].Ranges), want)
	}
	if got := works[0].FileSets[0].Files[1].Duration; got != 60 {
		t.Errorf("the recording lasts %v", got)
	}
}

func TestCollections(t *testing.T) {
	manifest := func(id string) string { return v3(`'id':'` + id + `','type':'Manifest'`) }
	c := read(t, "iiif-absent-members", map[string]string{
		"top.json":   v2(`'@id':'~/top','@type':'sc:Collection','label':'All','first':'~/top?page=1'`),
		"page1.json": v2(`'@id':'~/top?page=1','@type':'sc:Collection','manifests':[{'@id':'http://iiif.example/z/manifest'}],'next':'~/top?page=2'`),
		"page2.json": v2(`'@id':'~/top?page=2','@type':'sc:Collection','first':'~/top?page=1','manifests':[{'@id':'~/absent'}],
			'collections':[{'@id':'~/maps','collections':[{'@id':'~/top'}],'manifests':[{'@id':'~/a/7'},{'@id':'~/b/7'},{'@id':'~/iiif/2/wend:7/manifest.json'}]}]`),
		"a.json": manifest("~/a/7"), "a again.json": manifest("~/a/7"), "b.json": manifest("~/b/7"),
		"c.json": manifest("~/iiif/2/wend:7/manifest.json"), "z.json": manifest("~/z/manifest"),
	})
	var got []string
	for _, collection := range c.Collections {
		got = append(got, fmt.Sprint(collection.ID, len(collection.Collections), sourcetest.Outline(collection.Works)))
	}
	sourcetest.Same(t, "collections", got, "top1 [z record], maps0 [7-02e0ab record 7-567428 record wend:7 record]")
}

func TestBadFiles(t *testing.T) {
	read(t, "malformed-json", map[string]string{"m.json": book3[:len(book3)/2]})
	read(t, "empty-export", map[string]string{"m.json": v3(`'type':'Canvas'`)})
	read(t, "wrong-format", map[string]string{"m.json": "[]", "site.yaml": "sources: [{path: m.json, format: iiif}]"})
	read(t, "missing-file unused-file", map[string]string{"scan.jpg": "not for the public", "m.json": v3(`'type':'Manifest','items':[{'items':[{'items':[{'body':{'id':'scan.jpg'}}]}]}]`)})
}

func FuzzRead(f *testing.F) {
	f.Add(book2)
	f.Add(book3)
	f.Add(v3(`'id':'~/works/a/manifest.json','type':'Manifest','items':[{'id':'~/works/b/canvas/1'},{'id':'~/works/a/canvas/1'}],
		'structures':[{'id':'~/works/a/part/b','type':'Range','behavior':['paged']}]`))
	f.Fuzz(func(t *testing.T, text string) {
		c, _ := sourcetest.Read(t, map[string]string{"m.json": text}, iiifmanifest.Format)
		for item := range c.Items() {
			if item.ID == "" {
				t.Error("a record has no id")
			}
		}
	})
}

func TestAnEmptyManifestAtTheAddressOfACollection(t *testing.T) {
	manifest := v3(`'id':'~/collection.json','type':'Manifest','behavior':['paged'],'homepage':[{'id':'~/'}],'items':[]`)
	sourcetest.Same(t, "works", sourcetest.Outline(read(t, "", map[string]string{"a.json": manifest}).Works), "iiif.example book")
}
