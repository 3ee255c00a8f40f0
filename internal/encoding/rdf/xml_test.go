package rdf

import "testing"

func inRDF(body string) []byte {
	return []byte(`<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://e/" xmlns:e="http://e/">` + body + `</r:RDF>`)
}

var xmlExamples = map[string]string{
	`<r:Description r:about="info:fedora/a:1"><p r:resource="o"/><q> x </q><q/></r:Description>`: `info:fedora/a:1 p o | info:fedora/a:1 q " x " | info:fedora/a:1 q ""`,
	`<C about="s" e:p="v" r:type="D" xml:lang="fr"><q xml:lang="">w</q></C>`:                     `s rdf:type C | s p "v"@fr | s rdf:type D | s q "w"`,
	`<C r:ID="s" xml:base="http://e/d"><p r:datatype="#T" xml:lang="en">1</p></C>`:               `d#s rdf:type C | d#s p "1"^d#T`,
	`<C r:nodeID="x"><p><D r:about="o"><q r:nodeID="x"/></D></p></C>`:                            `_:b1 rdf:type C | _:b1 p o | o rdf:type D | o q _:b1`,
	`<C r:about="s"><p r:parseType="Resource"><q>v</q></p><p e:q="w"/></C>`:                      `s rdf:type C | s p _:b1 | _:b1 q "v" | s p _:b2 | _:b2 q "w"`,
	`<C r:about="s"><p r:parseType="Collection"><r:Description r:about="a"/></p></C>`:            `s rdf:type C | s p _:b1 | _:b1 rdf:first a | _:b1 rdf:rest rdf:nil`,
	`<C r:about="s"><p r:parseType="Literal">a &amp; b</p></C>`:                                  `s rdf:type C | s p "a &amp; b"^rdf:XMLLiteral`,
	`<r:Seq r:about="s"><r:li>a</r:li><r:li>b</r:li></r:Seq>`:                                    `s rdf:type rdf:Seq | s rdf:_1 "a" | s rdf:_2 "b"`,
	`<r:Description r:about="s"><p r:ID="t">v</p></r:Description>`:                               `s p "v" | #t rdf:type rdf:Statement | #t rdf:subject s | #t rdf:predicate p | #t rdf:object "v"`,
}

func TestReadXML(t *testing.T) {
	for body, want := range xmlExamples {
		triples, err := ReadXML("f", inRDF(body))
		if got := show(triples); err != nil || got != want {
			t.Errorf("%s\n got %s, %v\nwant %s", body, got, err, want)
		}
	}
}

func TestXMLLines(t *testing.T) {
	triples, err := ReadXML("f", inRDF("\n<C>\n\n<p/></C>"))
	if err != nil || len(triples) != 2 || triples[0].Line != 2 || triples[1].Line != 4 {
		t.Errorf("got %v, %v", triples, err)
	}
	_, err = ReadXML("f", inRDF("\n<C></D>"))
	wantFinding(t, err, "malformed-xml", 2, "")
}

func FuzzReadXML(f *testing.F) {
	for body := range xmlExamples {
		f.Add(inRDF(body))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		triples, _ := ReadXML("f", data)
		checkWritable(t, triples)
	})
}
