package crosswalk_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/xmlw"
	"github.com/sammelband/sammelband/internal/standard/crosswalk"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
)

func record() *crosswalk.Record {
	r := &crosswalk.Record{
		ID: "a:1", Kind: catalog.KindImage, Provider: "Mill Library", Page: "https://example.org/works/a-1/",
		Thumbnail: "https://example.org/t.jpg", Manifest: "https://example.org/m.json",
		Collections: []crosswalk.Related{{"Maps", "https://example.org/collections/maps/"}},
		Parents:     []crosswalk.Related{{"Atlas", "https://example.org/works/atlas/"}},
	}
	r.Fields.Add(catalog.NewProperty("title"), catalog.Value{Text: "Weir & mill", Language: "en"})
	r.Fields.Add(catalog.NewProperty("creator"), catalog.Value{Text: "Mill Press", Role: "engraver", URI: "https://example.org/n1"})
	r.Fields.AddText(catalog.NewProperty("place"), "Wend")
	r.Fields.AddText(catalog.NewProperty("rights"), "https://rightsstatements.org/page/InC/1.0")
	r.Fields.AddText(catalog.NewProperty("shelf"), "B4")
	r.Fields.AddText(catalog.NewProperty("coordinates"), "52 N 2 W")
	r.Fields.AddText(&catalog.Property{Name: "scale", Simple: catalog.Format, MODS: "subject/cartographics/scale"}, "1:500")
	return r
}

func write(format func(*xmlw.Writer, *crosswalk.Record), r *crosswalk.Record) string {
	var buffer bytes.Buffer
	format(xmlw.New(&buffer), r)
	return buffer.String()
}

var leaf = regexp.MustCompile(`<([\w:]+)[^>]*>([^<\n]+)</`)

func TestFormats(t *testing.T) {
	want := map[string]string{
		"oai_dc": "dc:title=Weir &amp; mill dc:creator=Mill Press dc:coverage=Wend dc:rights=http://rightsstatements.org/vocab/InC/1.0/ " +
			"dc:format=1:500 dc:type=StillImage dc:relation=Maps dc:relation=/works/atlas/ dc:relation=/t.jpg dc:identifier=a:1 dc:identifier=/works/a-1/ ",
		"oai_qdc": "dc:title=Weir &amp; mill dc:creator=Mill Press dcterms:spatial=Wend dc:rights=http://rightsstatements.org/vocab/InC/1.0/ " +
			"dc:format=1:500 dc:type=StillImage dcterms:spatial=52, -2 dcterms:provenance=Mill Library " +
			"dcterms:isPartOf=Maps dcterms:isPartOf=/works/atlas/ dcterms:hasFormat=/t.jpg dc:identifier=a:1 dc:identifier=/works/a-1/ ",
		"mods": "title=Weir &amp; mill namePart=Mill Press roleTerm=engraver geographic=Wend accessCondition=In Copyright note=B4 scale=1:500 " +
			"typeOfResource=still image coordinates=52, -2 title=Maps url=/collections/maps/ title=Atlas url=/works/atlas/ " +
			"url=/works/a-1/ url=/t.jpg url=/m.json recordContentSource=Mill Library recordIdentifier=a:1 ",
	}
	for _, format := range crosswalk.Formats() {
		var got strings.Builder
		for _, match := range leaf.FindAllStringSubmatch(write(format.Write, record()), -1) {
			got.WriteString(match[1] + "=" + strings.TrimPrefix(match[2], "https://example.org") + " ")
		}
		if got.String() != want[format.Prefix] {
			t.Errorf("%s:\ngot  %s\nwant %s", format.Prefix, &got, want[format.Prefix])
		}
	}
}

func TestQualifiedHasWhatHubsLookFor(t *testing.T) {
	r := &crosswalk.Record{Page: "https://example.org/works/a/", Provider: "The site's"}
	r.Fields.AddText(catalog.NewProperty("repository"), "Mill Library")
	r.Fields.AddText(catalog.NewProperty("provenance"), "Bought in 1950")
	r.Fields.AddText(catalog.NewProperty("license"), "https://creativecommons.org/licenses/by/4.0/")
	r.Fields.Add(catalog.NewProperty("place"), catalog.Value{Text: "Wend", URI: "http://sws.geonames.org/1"})
	var got []string
	r.Qualified(func(term catalog.Term, value catalog.Value) { got = append(got, string(term)+"="+value.Text) })
	const want = "provenance=Bought in 1950 license=http://creativecommons.org/licenses/by/4.0/ spatial=Wend spatial=http://sws.geonames.org/1 " +
		"rights=http://creativecommons.org/licenses/by/4.0/ provenance=Mill Library identifier=https://example.org/works/a/"
	if strings.Join(got, " ") != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestEveryPathAndTermIsValid(t *testing.T) {
	r := record()
	values := []catalog.Value{
		{Text: "<a>\x01", Language: "pt-BR", URI: "https://example.org/a b", Role: "&"},
		{Text: "b", Language: "not a language", URI: "%"},
		{Text: "c", Language: "portuguese-"},
	}
	for _, path := range crosswalk.MODSPaths() {
		r.Fields.Add(&catalog.Property{Label: path, MODS: path}, values...)
	}
	for _, term := range catalog.Terms() {
		r.Fields.Add(catalog.NewProperty(string(term)), values...)
	}
	for _, format := range crosswalk.Formats() {
		sitetest.Validate(t, "all.xsd", write(format.Write, r))
	}
}

// Sites store this digest. If it changes, every datestamp moves at the next build.
func TestDigestIsStable(t *testing.T) {
	if got, want := record().Digest().String(), "d1c1b03b23aec0afc889c183d5777dad"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
