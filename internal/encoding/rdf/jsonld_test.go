package rdf

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"
)

func knownContexts(url string) ([]byte, error) {
	text, ok := map[string]string{
		"urn:terms": `{"@context": {"@vocab": "http://e/", "link": {"@type": "@id"}, "of": {"@reverse": "link"}}}`,
		"urn:loop":  `{"@context": ["urn:terms", "urn:loop"]}`,
	}[url]
	if !ok {
		return nil, fs.ErrNotExist
	}
	return []byte(text), nil
}

func withContext(members string) []byte { return []byte(`{"@context": "urn:terms", ` + members + `}`) }

var jsonExamples = map[string]string{
	`"@id": "http://e/s", "@type": "C", "link": ["http://e/z 1", "a"]`:              `s rdf:type C | s link z 1 | s link a`,
	`"@graph": [{"@id": "z", "p": "[\\"}, {"@id": "a", "p": {"q": true}}]`:          `z p "[\\" | a p _:b1 | _:b1 q "true"^xsd:boolean`,
	`"@id": "s", "p": [3, 2.5, {"@value": "x", "@language": "de"}]`:                 `s p "3"^xsd:integer | s p "2.5E0"^xsd:double | s p "x"@de`,
	`"@id": "_:x", "p": {"@list": [{"@id": "_:x"}]}, "of": {"@id": "o"}`:            `_:b1 p _:b2 | _:b2 rdf:first _:b1 | _:b2 rdf:rest rdf:nil | o link _:b1`,
	`"@id": "s", "p": [{"@value": "1", "@type": "T"}, {"@value": 2, "@type": "T"}]`: `s p "1"^T | s p "2"^T`,
}

func TestReadJSONLD(t *testing.T) {
	for members, want := range jsonExamples {
		triples, err := ReadJSONLD("f", withContext(members), knownContexts)
		if got := show(triples); err != nil || got != want {
			t.Errorf("%s\n got %s, %v\nwant %s", members, got, err, want)
		}
	}
}

func TestReadJSONLDRefuses(t *testing.T) {
	for _, test := range []struct {
		text, code string
		line       int
		words      string
	}{
		{"{\n\"a\": 1,\n}", "malformed-jsonld", 3, "not valid JSON"},
		{`"urn:terms"`, "malformed-jsonld", 0, "neither"},
		{`{"@id": 7}`, "malformed-jsonld", 0, "@id"},
		{`{"@context": "urn:other"}`, "unknown-context", 0, "urn:other"},
		{`{"@context": "urn:loop"}`, "over-limit", 0, "includes itself"},
		{strings.Repeat("[", 5000), "over-limit", 1, "nested"},
	} {
		_, err := ReadJSONLD("f", []byte(test.text), knownContexts)
		wantFinding(t, err, test.code, test.line, test.words)
	}
	_, err := ReadJSONLD("f", withContext(`"p": 1`), nil)
	wantFinding(t, err, "unknown-context", 0, "urn:terms")
}

func TestContextsHaveABudget(t *testing.T) {
	var terms strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&terms, `"t%d": "http://e/t", `, i)
	}
	large := `"@context": {` + terms.String() + `"s": {"@id": "http://e/s", "@context": {}}}, `
	graph := func(top, node string) []byte {
		return []byte(`{` + top + `"@graph": [` + strings.Repeat(node+",", 999) + node + `]}`)
	}
	for _, node := range []string{`{"@context": {}}`, `{"@context": "urn:terms"}`, `{"s": 1}`, `{"@type": "s"}`} {
		_, err := ReadJSONLD("f", graph(large, node), knownContexts)
		wantFinding(t, err, "over-limit", 0, "terms in force")
	}
	for _, data := range [][]byte{graph(large, `{"t1": 1}`), graph("", `{"@context": "urn:terms", "p": 1}`)} {
		if triples, err := ReadJSONLD("f", data, knownContexts); len(triples) != 1000 {
			t.Errorf("%d triples, %v", len(triples), err)
		}
	}
}

func FuzzReadJSONLD(f *testing.F) {
	for members := range jsonExamples {
		f.Add(withContext(members))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		triples, _ := ReadJSONLD("f", data, knownContexts)
		checkWritable(t, triples)
	})
}
