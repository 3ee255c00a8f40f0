package rdf

import (
	"bytes"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/piprate/json-gold/ld"
	"pgregory.net/rapid"
)

const turtleHead = "@prefix : <http://e/> . "

var turtleExamples = map[string]string{
	`# nothing`:                                 ``,
	`:s a :C; :p :a, :b;; .`:                    `s rdf:type C | s p a | s p b`,
	`:s:1 :p.q :o\/x%20y. :s :p :.`:             `s:1 p.q o/x%20y | s p `,
	`PREFIX a: <http://e/a/> a:s a a:é.`:        `a/s rdf:type a/é`,
	`Base <http://e/x/y> <#s> <../p> <\u00e9>.`: `x/y#s p x/é`,
	`<s> <p> <> .`:                              `s p `,
	`:s :p 1, -2.5, 1.e3, .5, true, 7.`:         `s p "1"^xsd:integer | s p "-2.5"^xsd:decimal | s p "1.e3"^xsd:double | s p ".5"^xsd:decimal | s p "true"^xsd:boolean | s p "7"^xsd:integer`,
	`:s :p "a#\t\"", 'b'@en-GB, ""^^:T.`:        `s p "a#\t\"" | s p "b"@en-GB | s p ""^T`,
	":s :p \"\"\"a\n\"b\" \"\"\", '''''c'''.":   `s p "a\n\"b\" " | s p "''c"`,
	`:s :p "\U0001F4DA\uD83D\uDCDA".`:           `s p "📚📚"`,
	`:s :p [ :q _:x ; ] . _:x :p [].`:           `s p _:b1 | _:b1 q _:b2 | _:b2 p _:b3`,
	`[ :p :o ] . [] :p _:b1.`:                   `_:b1 p o | _:b2 p _:b3`,
	`(:a ()) :p :o.`:                            `_:b1 rdf:first a | _:b1 rdf:rest _:b2 | _:b2 rdf:first rdf:nil | _:b2 rdf:rest rdf:nil | _:b1 p o`,
}

func TestReadTurtle(t *testing.T) {
	for text, want := range turtleExamples {
		triples, err := ReadTurtle("f", []byte("\ufeff"+turtleHead+text))
		if got := show(triples); err != nil || got != want {
			t.Errorf("%s\n got %s, %v\nwant %s", text, got, err, want)
		}
	}
}

func TestReadTurtleRefuses(t *testing.T) {
	for _, test := range []struct {
		text, code string
		line       int
		words      string
	}{
		{"\n:s dc:title 'x' .", "malformed-turtle", 2, `prefix "dc:"`},
		{":s :p :o\n:t :p :o .", "malformed-turtle", 2, `where "." or ";" should be`},
		{":s :p :o ;", "malformed-turtle", 1, "the file ends"},
		{":s :p '''open\n\n", "malformed-turtle", 1, "no closing quote"},
		{":s :p 'a\nb' .", "malformed-turtle", 1, "no closing quote"},
		{`:s :p "C:\scans" .`, "malformed-turtle", 1, "backslash"},
		{`:s :p "\uD800" .`, "malformed-turtle", 1, "escape"},
		{":s :p <a b> .", "malformed-turtle", 1, "percent-encoding"},
		{"'s' :p :o .", "malformed-turtle", 1, "a subject"},
		{"[] .", "malformed-turtle", 1, "a predicate"},
		{":s :p ( :a", "malformed-turtle", 1, `")"`},
		{":s :p " + strings.Repeat("[ :p (", 5000), "over-limit", 1, "nested"},
		{"@base <" + strings.Repeat("x", 5000) + "> .", "over-limit", 1, "longer"},
	} {
		_, err := ReadTurtle("f", []byte(turtleHead+test.text))
		wantFinding(t, err, test.code, test.line, test.words)
	}
}

func TestWriteTurtle(t *testing.T) {
	var d document
	s := ld.NewIRI("http://e/s")
	d.add(s, ld.RDFType, ld.NewIRI("http://e/Work"), 0)
	d.add(s, "http://e/title", literal("\"Ferry\"\n\x00", "", "en_US"), 0)
	d.add(ld.NewBlankNode("_:not a label"), "http://e/file", ld.NewIRI("http://e/a b>.tif"), 0)
	d.add(s, "http://e/size", literal("3", ld.XSDInteger, ""), 0)
	d.add(s, "http://e/title", literal("Fähre", "", ""), 0)
	const want = `@prefix e: <http://e/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

e:s
    a e:Work ;
    e:title "\"Ferry\"\n\u0000"@en-US,
        "Fähre" ;
    e:size "3"^^xsd:integer .

_:b1
    e:file <http://e/a%20b%3E.tif> .
`
	var out strings.Builder
	if err := WriteTurtle(&out, d.triples, map[string]string{"xsd": ld.XSDNS, "e": "http://e/"}); err != nil || out.String() != want {
		t.Errorf("got %v\n%s", err, &out)
	}
	if WriteTurtle(io.Discard, nil, map[string]string{"a b": "x"}) == nil {
		t.Error("a prefix with a space was accepted")
	}
	if WriteTurtle(io.Discard, []Triple{{Subject: literal("x", "", ""), Predicate: s, Object: s}}, nil) == nil {
		t.Error("a literal was accepted as a subject")
	}
}

func TestTurtleRoundTrip(t *testing.T) {
	iri := rapid.StringMatching(`(http://e/|urn:x:)[a-c0-2é.:/#%_-]{0,4}`)
	object := rapid.Custom(func(t *rapid.T) ld.Node {
		if rapid.Bool().Draw(t, "resource") {
			return ld.NewIRI(iri.Draw(t, "object"))
		}
		return literal(rapid.String().Draw(t, "text"), rapid.OneOf(rapid.Just(""), iri).Draw(t, "datatype"),
			rapid.SampledFrom([]string{"", "en", "de-1996"}).Draw(t, "language"))
	})
	rapid.Check(t, func(t *rapid.T) {
		var d document
		for _, o := range rapid.SliceOf(object).Draw(t, "objects") {
			d.add(ld.NewIRI(iri.Draw(t, "subject")), iri.Draw(t, "predicate"), o, 0)
		}
		var out bytes.Buffer
		if err := WriteTurtle(&out, d.triples, map[string]string{"": "http://e/", "a": "urn:x:"}); err != nil {
			t.Fatal(err)
		}
		back, err := ReadTurtle("f", out.Bytes())
		if err != nil || !maps.Equal(distinct(back), distinct(d.triples)) {
			t.Fatalf("%s\nreads back as %s, %v", &out, show(back), err)
		}
	})
}

// checkWritable asserts that whatever was read can be written and read again.
func checkWritable(t *testing.T, triples []Triple) {
	t.Helper()
	var out bytes.Buffer
	if err := WriteTurtle(&out, triples, nil); err != nil {
		t.Fatal(err)
	}
	if back, err := ReadTurtle("f", out.Bytes()); err != nil || len(back) != len(distinct(triples)) {
		t.Errorf("%s\nreads back as %s, %v", &out, show(back), err)
	}
}

func FuzzReadTurtle(f *testing.F) {
	for text := range turtleExamples {
		f.Add([]byte(turtleHead + text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		triples, _ := ReadTurtle("f", data)
		checkWritable(t, triples)
	})
}
