package settings

import (
	"fmt"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	text := "\ufeff# ours\r\ntitle: 1911\r\nbase_url: https://example.org/a\r\nfields:\r\n  hide: [donor]\r\n" +
		"sources:\r\n  - path: .\\letters\\\r\n    collection: outer\r\n  - path: letters/a.csv\r\n    collection: 007\r\n    columns: {Accession no.: id}\r\n"
	s, found := Parse([]byte(text))
	if len(found) > 0 {
		t.Fatal(found)
	}
	s.Complete("Default")
	got := fmt.Sprint(s.Title, s.Fields.Hide, s.Language, s.OAI, s.Source("letters/a.csv").Columns, s.Source("letters/a.csv").Place,
		[]string{s.Source("letters/a.csv").Collection, s.Source("letters/b.csv").Collection, s.Source("letters2/b.csv").Collection})
	if want := "1911[donor]en{example.org postmaster@example.org  false} map[Accession no.:id] site.yaml:9 [007 outer ]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestASwitchMayBeYesOrNo(t *testing.T) {
	s, found := Parse([]byte("oai: {deletions: Yes}\nmedia: {pdf_pages: off}"))
	if len(found) > 0 || !s.OAI.Deletions || s.Media.PDFPages {
		t.Errorf("got %v, %v and %v", s.OAI, s.Media, found)
	}
	for _, yes := range []string{"yes", "ON", `"true"`, "&a yes, transcode: *a"} {
		if s, found := Parse([]byte("media: {pdf_pages: " + yes + "}")); len(found) > 0 || !s.Media.PDFPages {
			t.Errorf("%s: got %v and %v", yes, s.Media, found)
		}
	}
	if _, found = Parse([]byte("oai: {deletions: sometimes}")); len(found) != 1 || found[0].Remedy != "write true or false" {
		t.Errorf("got %v", found)
	}
}

func TestOnlyMayListNothing(t *testing.T) {
	if s, found := Parse([]byte("fields: {only: []}")); len(found) > 0 || s.Fields.Only == nil {
		t.Errorf("got %#v and %v", s.Fields, found)
	}
}

func TestEmptySettingsAreSound(t *testing.T) {
	for _, text := range []string{"", "\n", "# nothing yet\n", "---\n", "fields:\n"} {
		if _, found := Parse([]byte(text)); len(found) > 0 {
			t.Errorf("%q: %v", text, found)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"title: a\ntitel: b":                          `site.yaml:2: error unknown-key: "titel" is not a known key; did you mean "title"?`,
		"fields:\n  hidden_ones: [a]":                 `site.yaml:2: error unknown-key: "hidden_ones" is not a known key; the keys here are facets, hide, only, show`,
		"sources:\n  - path: a\n    colection: b":     `site.yaml:3: error unknown-key: "colection" is not a known key; did you mean "collection"?`,
		"fields:\n  hide: donor":                      "site.yaml:2: error malformed-yaml: hide has the wrong shape; write it as a list",
		"images: {max_size: 3000px}":                  `site.yaml:1: error malformed-yaml: max_size cannot be "3000px"; write a whole number`,
		"map:\n  max_zoom: high":                      `site.yaml:2: error malformed-yaml: max_zoom cannot be "high"; write a whole number`,
		"fields:\n  only:\n    # - title":             "site.yaml:2: error bad-setting: fields.only names no field",
		"title: [a]":                                  "site.yaml:1: error malformed-yaml: title has the wrong shape",
		"title: a\n\tlanguage: en":                    "error malformed-yaml",
		"title: a: b":                                 "site.yaml:1: error malformed-yaml",
		"fields: {hide: [a]}\nfields: {show: [b]}":    "site.yaml:2: error malformed-yaml",
		"title: a\n---\nfields: {hide: [a]}":          "site.yaml:3: error malformed-yaml: a second document",
		"\nbase_url: example.org":                     "site.yaml:2: error bad-setting: base_url cannot be",
		"provider: {url: 'javascript:alert(1)'}":      "site.yaml:1: error bad-setting: provider.url",
		"provider: {logo: ../logo.png}":               "site.yaml:1: error bad-setting: provider.logo",
		"sources:\n  - path: a\n  - path: ./a/":       `site.yaml:3: error bad-setting: "a" is under sources twice`,
		"oai:\n  namespace: my library":               "site.yaml:2: error bad-setting: oai.namespace",
		"sources:\n  - format: sheet":                 "site.yaml:2: error bad-setting: this source has no path",
		"sources:\n  - path: a\n    compounds: novel": "error bad-setting: compounds cannot be",
	} {
		if _, found := Parse([]byte(text)); len(found) != 1 || !strings.Contains(found[0].String(), want) {
			t.Errorf("%q: got %v, want %s", text, found, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("title: &a b\ndescription: *a\nsources:\n  - {path: a, columns: {b: c}}\ncollections: {a: {title: !!str 1}}\n")
	f.Fuzz(func(t *testing.T, text string) {
		s, found := Parse([]byte(text))
		for _, f := range found {
			if f.File != FileName || f.Remedy == "" {
				t.Errorf("%v lacks a file or a remedy", f)
			}
		}
		s.Complete("a")
		if len(found) == 0 && CheckBaseURL(s.BaseURL) != nil {
			t.Errorf("the base URL %q was accepted", s.BaseURL)
		}
	})
}
