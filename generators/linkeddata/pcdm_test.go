package linkeddata_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/standard/pcdm"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

// triples expands documents of a site with json-gold, and returns their
// statements with the usual prefixes, and ":" for the site's works.
func triples(t *testing.T, site *sitetest.Site, paths ...string) []string {
	t.Helper()
	var context any
	site.JSON("context.jsonld", &context)
	loader := ld.NewCachingDocumentLoader(nil) // with nothing behind it, so the network is never asked
	loader.AddDocument(site.BaseURL+"/context.jsonld", context)
	options := ld.NewJsonLdOptions("")
	options.DocumentLoader = loader

	short := []string{site.BaseURL + "/works/", ":", site.BaseURL + "/", "/", ld.RDFType, "a"}
	for prefix, namespace := range pcdm.Prefixes() {
		short = append(short, namespace, prefix+":")
	}
	var lines []string
	for _, path := range paths {
		var doc any
		site.JSON(path, &doc)
		dataset, err := ld.NewJsonLdProcessor().ToRDF(doc, options)
		if err != nil {
			t.Fatal(err)
		}
		for _, q := range dataset.(*ld.RDFDataset).Graphs["@default"] {
			lines = append(lines, strings.NewReplacer(short...).Replace(q.Subject.GetValue()+" "+q.Predicate.GetValue()+" "+q.Object.GetValue()))
		}
	}
	return lines
}

func TestTwoPartCompound(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv": "id,parent,title,collection,shelf,rights,file,preservation_file,thumbnail,captions\n" +
			"pair,,A Pair,curated,B4,https://creativecommons.org/licenses/by/4.0/,,,tn.png\n" +
			"still,pair,A Still,all,,,still.png,master.tif\n" +
			"film,pair,A Film,all,,,https://example.net/film.mp4,,,film.en.vtt",
		"tn.png": sitetest.PNG(20, 10, 1), "still.png": sitetest.PNG(30, 10, 2), "master.tif": "",
		"film.en.vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\nHello",
	})
	got := triples(t, site, "works/pair/pcdm.jsonld", "works/still/pcdm.jsonld", "works/film/pcdm.jsonld",
		"collections/curated/pcdm.jsonld", "collections/all/pcdm.jsonld")
	const want = `
		:pair/ a pcdmworks:Work
		:pair/ dcterms:title A Pair
		:pair/ identifiers:local pair
		:pair/ dcterms:rights http://creativecommons.org/licenses/by/4.0/
		:pair/ /context.jsonld#shelf B4
		:pair/ iana:first :pair/#proxy-1
		:pair/ iana:last :pair/#proxy-2
		:pair/ pcdm:hasMember :still/
		:pair/ pcdm:hasMember :film/
		:pair/ pcdm:hasMember :pair/#fileset-1
		:pair/#fileset-1 a pcdmworks:FileSet
		:pair/#fileset-1 pcdm:memberOf :pair/
		:pair/#fileset-1 pcdm:hasFile :pair/#fileset-1/file-1
		:pair/#fileset-1/file-1 a pcdmuse:ThumbnailImage
		:pair/#proxy-1 a ore:Proxy
		:pair/#proxy-1 ore:proxyIn :pair/
		:pair/#proxy-1 ore:proxyFor :still/
		:pair/#proxy-1 iana:next :pair/#proxy-2
		:pair/#proxy-2 a ore:Proxy
		:pair/#proxy-2 ore:proxyIn :pair/
		:pair/#proxy-2 ore:proxyFor :film/
		:pair/#proxy-2 iana:prev :pair/#proxy-1
		:still/ a pcdmworks:Work
		:still/ dcterms:title A Still
		:still/#fileset-1/file-1 a pcdmff:Image
		:still/#fileset-1/file-1 pcdm:fileOf :still/#fileset-1
		:still/#fileset-1/file-1 fedora:hasVersions :still/files/still.jpg
		:still/#fileset-1/file-1 ebucore:hasMimeType image/jpeg
		:still/#fileset-1/file-1 ebucore:width 30
		:film/#fileset-1/file-1 a pcdmff:Video
		:film/#fileset-1/file-1 fedora:hasVersions https://example.net/film.mp4
		:film/#fileset-2/file-1 a pcdmuse:Transcript
		:film/#fileset-2/file-1 dcterms:language en
		/collections/curated/ a pcdm:Collection
		/collections/curated/ pcdm:hasMember :pair/
		/collections/all/ pcdm:hasMember :still/
		/collections/all/ pcdm:hasMember :film/`
	for line := range strings.Lines(strings.TrimSpace(want)) {
		if !slices.Contains(got, strings.TrimSpace(line)) {
			t.Errorf("missing: %s", strings.TrimSpace(line))
		}
	}
	file := site.Public.Works()[1].FileSets[0].Files[0]
	all := strings.Join(got, "\n")
	if !strings.Contains(all, "premis:hasMessageDigest urn:sha-256:"+file.SHA256) {
		t.Error("the still has no checksum")
	}
	for _, unwanted := range []string{":still/ pcdm:memberOf :pair/", "proxy-1 iana:prev", "proxy-2 iana:next", "master", "PreservationFile"} {
		if strings.Contains(all, unwanted) {
			t.Errorf("the graph has %q", unwanted)
		}
	}
}

func TestURIsAreNodesAndAJPEGIsNoMaster(t *testing.T) {
	site := sitetest.From(t, map[string]string{
		"a.csv":      "id,place,identifier,file,preservation_file\na,http://sws.geonames.org/1,https://hdl.example.org/1,master.png,master.png",
		"master.png": sitetest.PNG(30, 10, 2),
	})
	graph := strings.Join(strings.Fields(site.Read("works/a/pcdm.jsonld")), "")
	for text, want := range map[string]bool{
		`"dcterms:spatial":{"@id":"http://sws.geonames.org/1"}`: true, `"dcterms:identifier":"https://hdl.example.org/1"`: true,
		"IntermediateFile": true, "PreservationFile": false,
	} {
		if strings.Contains(graph, text) != want {
			t.Errorf("%s: want %t in %s", text, want, graph)
		}
	}
}
