package pcdmgraph_test

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/rdf"
	"github.com/sammelband/sammelband/internal/standard/pcdm"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// summary gives the ids, kinds, titles and order of a catalog.
func summary(c *catalog.Catalog) []string {
	var lines []string
	for _, collection := range c.Collections {
		var held []string
		for _, work := range collection.Works {
			held = append(held, work.ID)
		}
		lines = append(lines, fmt.Sprintf("collection %s %q %q", collection.ID, collection.Title(), held))
	}
	for _, work := range c.Works {
		line := fmt.Sprintf("%s %s %q", work.Kind, work.ID, work.Title())
		for _, member := range work.Members() {
			line += fmt.Sprintf(" [%s %q]", member.ID, member.Title())
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

func drawCatalog(t *rapid.T) *catalog.Catalog {
	from := &catalog.Source{Collection: "all"}
	var records []*catalog.Record
	add := func(kind catalog.Kind, file string) *catalog.Record {
		id := rapid.SampledFrom([]string{"w", "River:", "é /#", "0"}).Draw(t, "id") + strconv.Itoa(len(records))
		record := &catalog.Record{Item: catalog.Item{ID: id, Source: from}, Kind: kind}
		record.Fields.Replace(catalog.Title, strings.TrimSpace(rapid.StringOfN(rapid.RuneFrom([]rune("aZ é水\"\\<&;|\n")), 0, 8, -1).Draw(t, "title")))
		if file != "" {
			record.FileSets = []*catalog.FileSet{{Files: []*catalog.File{
				{Name: file, URL: "https://example.org/" + file, Uses: catalog.UseOriginal, MediaType: catalog.MediaType(file)},
			}}}
		}
		records = append(records, record)
		return record
	}
	some := func(ids []string, least int) []string {
		return rapid.Permutation(ids).Draw(t, "order")[:rapid.IntRange(least, len(ids)).Draw(t, "count")]
	}
	var works []string
	for range rapid.IntRange(2, 5).Draw(t, "works") {
		works = append(works, add("", rapid.SampledFrom([]string{"", "a.jpg", "a.mp3", "a.mp4", "a.pdf"}).Draw(t, "file")).ID)
	}
	for range rapid.IntRange(0, 2).Draw(t, "books") {
		var pages []string
		for range rapid.IntRange(1, 12).Draw(t, "pages") {
			pages = append(pages, add(catalog.KindPage, rapid.SampledFrom([]string{"", "a.jpg"}).Draw(t, "scan")).ID)
		}
		book := add(catalog.KindBook, "")
		book.Members, works = some(pages, len(pages)), append(works, book.ID)
	}
	for range rapid.IntRange(0, 3).Draw(t, "compounds") {
		add(catalog.KindCompound, "").Members = some(works, 2)
	}
	add(catalog.KindCollection, "").Members = some(works, 0)
	c, found := catalog.Link(records, false)
	if len(found) > 0 {
		t.Fatal(found)
	}
	return c
}

func TestOurGraphsReadBack(t *testing.T) {
	base := address.NewBase(sitetest.BaseURL)
	describer := pcdm.Describer{
		Base:   base,
		Fields: func(item *catalog.Item) catalog.Fields { return item.Fields },
		Locate: func(file *catalog.File) string { return file.URL },
	}
	testenv.Property(t, 40, func(rt *rapid.T) {
		want := drawCatalog(rt)
		context := rapid.SampledFrom([]string{"", base.URL(address.Context)}).Draw(rt, "context")
		content := files{}
		write := func(name string, graph pcdm.Graph) {
			var buffer bytes.Buffer
			graph.WriteJSONLD(&buffer, context)
			content[name] = buffer.String()
		}
		for _, collection := range want.Collections {
			write(address.CollectionPCDM(collection.Slug), describer.Collection(collection))
		}
		for _, work := range want.Works {
			write(address.WorkPCDM(work.Slug), describer.Work(work))
		}
		got, found := read(t, content)
		if diff := cmp.Diff(summary(want), summary(got)); diff != "" || len(found) > 0 {
			rt.Fatalf("%v (-want +got):\n%s", found, diff)
		}
	})
}

// A bag states one graph twice, and gives its files by relative IRIs.
func TestTwoSyntaxesOfOneGraph(t *testing.T) {
	work := &catalog.Work{Item: catalog.Item{ID: "plan", Slug: "plan", FileSets: []*catalog.FileSet{{Files: []*catalog.File{
		{Name: "a b.png", Uses: catalog.UsePreservation | catalog.UseIntermediate, MediaType: "image/png"},
	}}}}}
	work.Fields.Add(catalog.NewProperty("title"), catalog.Value{Text: "Plan", Language: "en-GB"})
	var jsonld, turtle bytes.Buffer
	pcdm.Describer{
		Base:   address.NewBase(sitetest.BaseURL),
		Fields: func(item *catalog.Item) catalog.Fields { return item.Fields },
		Locate: func(*catalog.File) string { return "../files/a%20b.png" },
	}.Work(work).WriteJSONLD(&jsonld, "")
	triples, err := rdf.ReadJSONLD("plan.jsonld", jsonld.Bytes(), nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := rdf.WriteTurtle(&turtle, triples, pcdm.Prefixes()); err != nil {
		t.Fatal(err)
	}
	c, found := read(t, files{"data/rdf/plan.jsonld": jsonld.String(), "data/rdf/plan.ttl": turtle.String(), "data/files/a b.png": ""})
	same(t, "findings", codes(found), "")
	same(t, "fields", sourcetest.Fields(c.Works[0].Fields), []string{"Title: Plan"})
	var got []string
	for f := range c.Works[0].Files() {
		got = append(got, fmt.Sprint(f.Name, f.Uses.Names(), f.Missing()))
	}
	same(t, "files", got, []string{"a b.png[PreservationFile IntermediateFile] false"})
}

func TestASiteReadsBack(t *testing.T) {
	site := sitetest.From(t, files{
		"deeds.csv": "id,parent,order,kind,title,Shelf mark,file\ndeeds,,,compound,Deeds,B2,\nplan,deeds,2,,Plan,,plan.png\n" +
			"lease,deeds,1,book,Lease,,\nverso,lease,2,page,Verso,,\nrecto,lease,1,page,Recto,,\n",
		"plan.png": sitetest.PNG(40, 30, 1),
	})
	for _, names := range [][]string{{"pcdm.jsonld"}, {"pcdm.jsonld", address.Context}} {
		content := files{}
		for name, text := range site.Files() {
			if slices.Contains(names, path.Base(name)) {
				content[name] = text
			}
		}
		c, found := read(t, content)
		same(t, "findings", codes(found), "")
		same(t, "catalog", summary(c), []string{
			`book lease "Lease" [recto "Recto"] [verso "Verso"]`,
			`collection deeds "deeds" ["deeds" "lease" "plan"]`,
			`compound deeds "Deeds" [lease "Lease"] [plan "Plan"]`,
			`image plan "Plan"`,
		})
		same(t, "fields", sourcetest.Fields(sourcetest.Work(t, c.Works, "deeds").Fields), []string{"Title: Deeds", "Shelf mark: B2"})
	}
}
