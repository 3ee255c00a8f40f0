package project_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/project"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

type files = map[string]string

// describe gives each public work as its outline, title, fields and files, on one line.
func describe(t *testing.T, content files, input string) (lines []string, c *build.Content, codes []string) {
	t.Helper()
	c, found := build.Load(filepath.Join(testenv.Tree(t, content), input))
	if c == nil {
		return nil, nil, found.Codes()
	}
	public, _, judging := c.Rules.Withhold(c.Catalog)
	return sourcetest.Describe(public.Works()), c, append(found, judging...).Sorted().Codes()
}

func same(t *testing.T, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func collectionBuilder() files {
	return files{
		"_config.yml": "title: Locks\ntitle: Locks of the Wend\nmetadata: locks # the sheet\norganization-name: Mill Library\n",
		"_data/locks.csv": "objectid,parentid,title,donor,river,format,filename,youtubeid\n" +
			"card,,Card,Ann,Wend; Alder,multiple,,\n,card,Front,,,,a.jpg,\n,card,Back,,,,b.jpg,\nfilm,,Film,,,,,AAAAAAAAAAA\n,,,,,image/jpeg,,",
		"_data/locks-old.csv":       "objectid,title\ncard,Draft",
		"_data/config-metadata.csv": "field,display_name,browse_link\nriver,Waterway,true\ntitle,Name,\nabsent,Absent,true",
		"assets/data/metadata.csv":  "---\n---\nobjectid\n{% for r in site.data %}\"",
		"objects/a.jpg":             "", "objects/b.jpg": "", "_site/objects/a.jpg": "", "Gemfile": "gem", "docs/build.md": "# Jekyll",
	}
}

func TestCollectionBuilder(t *testing.T) {
	for _, input := range []string{".", "_data", "_data/locks.csv"} {
		lines, c, codes := describe(t, collectionBuilder(), input)
		same(t, lines, "card book [card-1 card-2]; Waterway: Wend | Alder; Name: Card; a.jpg; b.jpg", "film video; Name: Film; https://www.youtube.com/watch?v=AAAAAAAAAAA")
		same(t, codes, "project", "unlisted-columns", "nameless-row")
		same(t, append(c.Settings.Fields.Facets, c.Settings.Title, c.Settings.Provider.Name, c.Catalog.Collections[0].Title(), fmt.Sprint(c.HasDocs())),
			"river", "Locks of the Wend", "Mill Library", "Locks of the Wend", "false")
	}
}

func TestSettingsOutrankTheProject(t *testing.T) {
	content := collectionBuilder()
	content["site.yaml"] = "title: Ours\nfields: {show: [donor], hide: [river]}"
	lines, c, _ := describe(t, content, ".")
	same(t, append(c.Settings.Fields.Facets, lines[0], c.Settings.Title), "card book [card-1 card-2]; Name: Card; Donor: Ann; a.jpg; b.jpg", "Ours")
}

func TestFlavours(t *testing.T) {
	const sheet = "objectid,title,cdmid,format\na,A,14,image/jpeg\nb,B,15,audio/mp3"
	lines, _, _ := describe(t, files{"_config.yml": "metadata: m\ncdm-url: https://cdm.example.org/\ncdm-collection-id: locks", "_data/m.csv": sheet}, ".")
	same(t, lines, "a image; Title: A; Format: image/jpeg; https://cdm.example.org/iiif/2/locks:14",
		"b audio; Title: B; Format: audio/mp3; https://cdm.example.org/utils/getfile/collection/locks/id/15/filename/15.mp3")

	content := files{"_config.yml": "metadata-csv: https://example.org/pub?output=csv", "assets/demo-metadata.csv": "objectid\ndemo"}
	_, _, codes := describe(t, content, ".")
	same(t, codes, "no-project-sheet")
	content["_data/metadata.csv"] = "objectid\nours"
	lines, _, _ = describe(t, content, ".")
	same(t, lines, "ours record")
}

func TestWax(t *testing.T) {
	const made = "img/derivatives/iiif/images/"
	lines, c, codes := describe(t, files{
		"_config.yml":         "title: Things\ncollections:\n  exhibits: {output: true}\n  things:\n    layout: thing\n    metadata: {source: t.csv}\n    images: {source: raw/t}",
		"_data/t.csv":         "pid,label,_date,maker,order,layout,thumbnail\nt1,Key,1890,Hale,0,thing,/img/t1.jpg\nt2,Book,,,1,thing,/img/t2.jpg\nt_3,Lost,,,2,thing,",
		"_data/places.csv":    "id,name\n901,Bridge",
		"_layouts/thing.html": "---\nmeta:\n  - {label: Smith, value: page.maker}\n---\n",
		"_data/raw/t/t1.jpg":  "", "_data/raw/t/t2/10.jpg": "", "_data/raw/t/t2/9.jpg": "",
		made + "t_3_01/full/full/0/default.jpg": "", made + "t_3_02/full/full/0/default.jpg": "",
	}, ".")
	same(t, lines, "t1 image; Smith: Hale; Title: Key; Date: 1890; t1.jpg", "t2 book [t2/page/1 t2/page/2]; Title: Book; 9.jpg; 10.jpg",
		"t_3 book [t_3/page/1 t_3/page/2]; Title: Lost; default.jpg; default.jpg")
	same(t, append(codes, c.Catalog.Collections[0].ID), "project", "things")
}

func TestWaxCollectionsKeepTheirOrder(t *testing.T) {
	_, c, _ := describe(t, files{
		"_config.yml": "collections:\n  weirs: {metadata: {source: w.csv}}\n  locks: {metadata: {source: l.csv}}",
		"_data/w.csv": "pid,label\nw1,Weir", "_data/l.csv": "pid,label\nl1,Lock",
	}, ".")
	same(t, []string{c.Catalog.Collections[0].ID, c.Catalog.Collections[1].ID}, "weirs", "locks")
}

func TestABrokenListOfFieldsDoesNotShowThemAll(t *testing.T) {
	content := collectionBuilder()
	content["_data/config-metadata.csv"] = "field,display_name\nriver,\"Waterway\ntitle,Name"
	lines, _, codes := describe(t, content, ".")
	same(t, append(lines, codes...), "unclosed-quote", "project")
}

func TestAnotherJekyllSiteIsNoProject(t *testing.T) {
	lines, _, codes := describe(t, files{"_config.yml": "title: Blog", "a.csv": "id\na"}, ".")
	same(t, append(lines, codes...), "a record", "unrecognised-file")
}

func TestAbout(t *testing.T) {
	root, err := folder.Open(testenv.Tree(t, files{
		"_config.yml": "title: Locks\nmetadata: m", "_data/m.csv": "objectid\na",
		"pages/about.md": "---\r\ntitle: Our story\r\nlayout: about\r\n---\r\n{% include feature/image.html objectid=\"a\" %}\n<!-- DELETE -->\n" +
			"{{ site.title }} has [a map]({{ '/map.html' | relative_url }}) and [a guide](https://example.org/g).{: .lead}\n![x](/assets/x.png)\n" +
			"<div class=\"box\">\n    <h3>Who</h3>\n    <p>By <b>Hale </b>and <a href=\"https://example.org\">Co</a>.</p><script>x()</script>\n</div>",
	}))
	if err != nil {
		t.Fatal(err)
	}
	p, _ := project.Find(root, "")
	same(t, []string{p.About}, "# Our story\n\nLocks has a map and [a guide](https://example.org/g).\n\n### Who\n\nBy **Hale** and [Co](https://example.org).\n")
}
