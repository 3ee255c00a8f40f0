package iiifmanifest_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// A compound's manifest alone has enough to make its parts again.
func TestOwnCompoundReadsBack(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"works.csv": "id,parent,kind,title,creator,file\nbox,,compound,Box,,\nmap,box,,Map,Surveyor,1.png;2.png\nlog,box,book,Log,Pilot,\n" +
			"p1,log,page,Cover,Binder,1.png\np2,log,page,,,2.png\nnote,box,,Note,,\n",
		"1.png": sitetest.PNG(40, 30, 1), "2.png": sitetest.PNG(40, 30, 2),
	})
	works := read(t, "", map[string]string{"box.json": site.Read("works/box/manifest.json")}).Works
	sourcetest.Same(t, "works", sourcetest.Outline(works), "box compound [map log note], map image, log book [p1 p2], note record")
	sourcetest.Same(t, "the book", sourcetest.Fields(works[2].Fields), "Title: Log, Creator: Pilot")
	sourcetest.Same(t, "its page", sourcetest.Fields(works[2].Pages[0].Fields), "Title: Cover, Creator: Binder")
	if len(works[1].FileSets) != 2 || works[2].Unbound {
		t.Errorf("the map has %d views, and the book is unbound: %v", len(works[1].FileSets), works[2].Unbound)
	}
}

func TestOwnCollectionInPieces(t *testing.T) {
	c := read(t, "", map[string]string{
		"c.json": v3(`'id':'~/collections/maps/collection.json','type':'Collection','homepage':[{'id':'~/collections/maps/'}],
			'items':[{'id':'~/collections/maps/iiif/1/collection.json','type':'Collection'}]`),
		"piece.json": v3(`'id':'~/collections/maps/iiif/1/collection.json','type':'Collection','items':[{'id':'~/works/map-1/manifest.json','type':'Manifest'}]`),
		"map.json":   v3(`'id':'~/works/map-1/manifest.json','type':'Manifest','items':[{'id':'~/works/map-1/canvas/1'}]`),
		"works.json": `[{"id":"Map 1","path":"works/map-1/","collections":["Maps"]}]`,
	})
	if len(c.Collections) != 1 || c.Collections[0].ID != "Maps" || c.Collections[0].Works[0].ID != "Map 1" {
		t.Errorf("got %+v", c.Collections)
	}
}

func TestRecordedDocuments(t *testing.T) {
	var expected map[string]struct {
		Type            string
		Label           string `json:"first_label"`
		Canvas          string `json:"first_canvas_label"`
		Reading         string `json:"viewing_direction"`
		Canvases, Width int
	}
	data, err := os.ReadFile(testenv.Shared(t, "remote/expected.json"))
	if err != nil || json.Unmarshal(data, &expected) != nil {
		t.Fatal("expected.json cannot be read", err)
	}
	checked := 0
	for name, want := range expected {
		if !strings.HasPrefix(name, "iiif/") {
			continue
		}
		checked++
		content, found := build.Load(testenv.Shared(t, "remote/"+name))
		if found.Failed() {
			t.Fatal(name, found)
		}
		if want.Type == "Collection" {
			if c := content.Catalog.Collections[0]; c.Fields.First(catalog.Title) != want.Label || !slices.Contains(found.Codes(), "iiif-absent-members") {
				t.Errorf("%s: got %q and %v", name, c.Title(), found)
			}
			continue
		}
		work := content.Catalog.Works[0]
		members := work.Members()
		if work.Fields.First(catalog.Title) != want.Label || max(len(members), 1) != max(want.Canvases, 1) || work.Direction != want.Reading {
			t.Errorf("%s: got %q, %d members, %q; want %+v", name, work.Title(), len(members), work.Direction, want)
		}
		if label := strings.Join(strings.Fields(want.Canvas), " "); len(members) > 0 && label != "-" && members[0].Title() != label {
			t.Errorf("%s: the first canvas is %q, want %q", name, members[0].Title(), label)
		}
		if want.Width > 0 && work.FileSets[0].Files[0].Width != want.Width {
			t.Errorf("%s: got %+v", name, work.FileSets[0].Files[0])
		}
	}
	if checked < 18 {
		t.Errorf("only %d documents were checked", checked)
	}
}
