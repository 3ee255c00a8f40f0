package address

import (
	"testing"

	"github.com/sammelband/sammelband/internal/catalog"
)

func TestAddresses(t *testing.T) {
	base := NewBase("https://example.org/my archive//")
	served, _ := Picture(&catalog.Picture{Service: "https://example.org/i", Width: 1000, Height: 2000}, ThumbnailSize)
	tiled, _ := Picture(&catalog.Picture{Key: "k", Width: 3000, Height: 2100}, ThumbnailSize)
	for _, c := range [][2]string{
		{base.URL(Manifest("a")), "https://example.org/my%20archive/works/a/manifest.json"},
		{base.URL("docs/é #1/"), "https://example.org/my%20archive/docs/%C3%A9%20%231/"},
		{base.Path(), "/my archive/"},
		{Link(Home, Home), "./"},
		{Link(Work("a"), Home), "../../"},
		{Link(NotFound, Work("a")), "works/a/"},
		{Link(Home, "a:b"), "a%3Ab"},
		{OAI(Home, 1), "oai.xml"},
		{OAI(Collection("c"), 2), "collections/c/oai-2.xml"},
		{OAIIdentifier("example.org", "ns:1 é%#/"), "oai:example.org:ns:1%20%C3%A9%25%23/"},
		{BehindGateway("https://gateway.example/oai/", "http://example.org:8080/oai.xml"), "https://gateway.example/oai/example.org%3A8080/oai.xml"},
		{served.URL(base), "https://example.org/i/full/128,/0/default.jpg"},
		{tiled.Link(Work("a")), "../../images/k/full/375,263/0/default.jpg"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestClean(t *testing.T) {
	for typed, want := range map[string]string{
		"HTTPS://example.org/a b/é.jpg?x=1&y=%20": "https://example.org/a%20b/%C3%A9.jpg?x=1&y=%20",
		"http://example.org/100%":                 "http://example.org/100%25",
		`http://example.org/"><b>`:                "http://example.org/%22%3E%3Cb%3E",
		"javascript://example.org/%0aalert(1)":    "",
		"//example.org/a":                         "",
		"http:///a":                               "",
		"scans/a.jpg":                             "",
	} {
		if got, ok := Clean(typed); ok != (want != "") || ok && got != want {
			t.Errorf("Clean(%q) = %q, %t; want %q", typed, got, ok, want)
		}
	}
}
