package xmltree_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
)

func parse(t *testing.T, text string) *xmltree.Node {
	t.Helper()
	root, err := xmltree.Parse("a.xml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

func TestResavedForms(t *testing.T) {
	const want = "Café & mill"
	forms := map[string]string{
		"plain":              `<a>Café &amp; mill</a>`,
		"mark, blank lines":  "\ufeff\r\n\n<?xml version='1.0'?><a>Café &amp; mill</a>\r\n\x1a",
		"version 1.1":        `<?xml version="1.1"?><?xml-stylesheet href="a"?><a>Caf&#xE9; &#38; mill</a>`,
		"Latin-1":            "<?xml version='1.0' encoding='ISO-8859-1'?><a>Caf\xe9 &amp; mill</a>",
		"Mac Roman":          "<?xml version='1.0' encoding='macintosh'?><a>Caf\x8e &amp; mill</a>",
		"wrongly UTF-8":      "<?xml version='1.0' encoding='UTF-8'?><a>Caf\xe9 &amp; mill</a>",
		"wrongly UTF-16":     `<?xml version="1.0" encoding="UTF-16"?><a>Café &amp; mill</a>`,
		"UTF-16":             strings.Join(strings.Split("<a>Caf\xe9 &amp; mill</a>", ""), "\x00") + "\x00",
		"HTML entities":      `<a>Caf&eacute; &amp; mill&nbsp;</a>`,
		"decomposed":         "<a>Cafe\u0301 &amp; mill</a>",
		"control characters": "<a>Ca\x01fé\v&amp;&#11;mi&#x1F;ll</a>",
		"sections":           `<a>Ca<!-- <b> -->fé <![CDATA[&]]><?pi?> mill</a>`,
		"markup":             `<a> <i>Café</i> &amp; <x:b>mill</x:b> </a>`,
		"own entities":       `<!DOCTYPE a SYSTEM "a>.dtd" [<!-- it's --><!ENTITY e "é"><!ENTITY c 'Caf&e;'>]><a>&c; &amp; mill</a>`,
	}
	for name, text := range forms {
		t.Run(name, func(t *testing.T) {
			if got := parse(t, text).Text(); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
			if got := xmltree.Root([]byte(text)); got.Local != "a" {
				t.Errorf("root is %v", got)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	laughs := `<!DOCTYPE a [<!ENTITY e0 "ha">`
	for i := range 9 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	tests := []struct{ text, want string }{
		{"", "1: error malformed-xml: the file holds no element"},
		{"id,title", `1: error malformed-xml: "id,title" comes before`},
		{"<a>\r<b>\r\n</c></a>", "3: error malformed-xml: <b>, opened on line 2, is closed by </c>"},
		{"<a>\n<b>text", "2: error malformed-xml: the file ends before <b>"},
		{"<a>\none\nsalt & pepper;</a>", "3: error malformed-xml: an & stands alone"},
		{"<a>\n&notes;</a>", "2: error malformed-xml: the entity &notes;"},
		{"<a>\n1 < 2</a>", `2: error malformed-xml: "< 2</a>" is not a tag`},
		{"<a\nb=c/>", "2: error malformed-xml: the attribute b has no value"},
		{`<a b="c><d e="f"/></a>`, "1: error malformed-xml: the value of the attribute b"},
		{`<a b="1" b="2"/>`, "1: error malformed-xml: the attribute b is given twice"},
		{"<a/>\n<a/>", `2: error malformed-xml: "<a/>" follows the end`},
		{"<a>\n<!-- \n</a>", "2: error malformed-xml: a comment is never closed"},
		{`<!DOCTYPE a [<!ENTITY e SYSTEM "b.txt">]><a>&e;</a>`, "1: error malformed-xml: the entity &e;"},
		{`<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>`, "1: error over-limit"},
		{laughs + "]><a>&e9;</a>", "1: error over-limit"},
		{strings.Repeat("<a>", 1000), "1: error over-limit: elements are nested"},
		{"<a" + strings.Repeat(` b=""`, 1000) + "/>", "1: error over-limit: an element has more"},
	}
	for _, tt := range tests {
		_, err := xmltree.Parse("a.xml", []byte(tt.text))
		if f, ok := errors.AsType[finding.Finding](err); !ok || !strings.HasPrefix(f.String(), "a.xml:"+tt.want) {
			t.Errorf("%.40q: got %v, want %s", tt.text, err, tt.want)
		}
	}
}

func TestReadNoticesAGuess(t *testing.T) {
	for text, want := range map[string][]string{"<a/>": nil, "<a>\xe9</a>": {"guessed-encoding"}, "<a>": {"malformed-xml"}} {
		if _, found := xmltree.Read("a.xml", []byte(text)); !slices.Equal(found.Codes(), want) {
			t.Errorf("%q: got %v, want %v", text, found, want)
		}
	}
}

func TestNode(t *testing.T) {
	root := parse(t, `<r xmlns="urn:r" xmlns:x="urn:x" x:id=" 7 ">one
		<s><n>A</n><x:n>B</x:n></s>two<s><d><n>C</n></d></s>
		<n>D</n></r>`)
	texts := func(nodes []*xmltree.Node) (all string) {
		for _, n := range nodes {
			all += n.Text()
		}
		return all
	}
	var content []string
	for text, child := range root.Content() {
		if child != nil {
			text = "<" + child.Name.Local + ">"
		}
		content = append(content, strings.TrimSpace(text))
	}
	none := root.Child("none").Child("deeper")
	for _, tt := range [][2]string{
		{root.Attr("id") + root.Attr("x"), "7"},
		{texts(slices.Collect(root.All("n"))), "D"},
		{texts(root.Path("s/n")), "AB"},
		{texts(slices.Collect(root.Descendants("n"))), "ABCD"},
		{root.OwnText(), "one\n\t\ttwo"},
		{strings.Join(content, "|"), "one|<s>|two|<s>||<n>"},
		{fmt.Sprint(root.Child("n").Line, root.Name, root.Path("s/n")[1].Name), "3 {urn:r r} {urn:x n}"},
		{none.Text() + none.Attr("a") + texts(none.Path("a/b")) + texts(slices.Collect(none.Descendants("a"))) + string(none.Bytes()), ""},
	} {
		if tt[0] != tt[1] {
			t.Errorf("got %q, want %q", tt[0], tt[1])
		}
	}
}

func TestBytesStandsAlone(t *testing.T) {
	root := parse(t, `<r xmlns="urn:r" xmlns:m="urn:m"><m:a xml:lang="en" xlink:href='"&amp;'>1 &lt; 2<b xmlns=""/>&eacute;</m:a></r>`)
	want := xml.Header + `<m:a xmlns="urn:r" xmlns:m="urn:m" xmlns:xlink="http://www.w3.org/1999/xlink"` +
		` xml:lang="en" xlink:href="&#34;&amp;">1 &lt; 2<b xmlns=""/>é</m:a>` + "\n"
	if got := string(root.Child("a").Bytes()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestRoot(t *testing.T) {
	for head, want := range map[string]xml.Name{
		`<!-- note --><m:mods xmlns:m="urn:m" version="3`:        {Space: "urn:m", Local: "mods"},
		"<https://example.org/a> a <b> .":                        {},
		"<info:fedora/a:1> <b> <c> .":                            {},
		"id,title\n1,<b>":                                        {},
		"<!--" + strings.Repeat("x", 5000) + "--><a>":            {Local: "a"},
		`<a b="` + strings.Repeat("x", 600) + `" xmlns="urn:a">`: {Space: "urn:a", Local: "a"},
		"<!-- cut": {},
	} {
		if got := xmltree.Root([]byte(head)); got != want {
			t.Errorf("%q: got %v, want %v", head, got, want)
		}
	}
}

func TestScanChecksWhatIsNotRead(t *testing.T) {
	for rest, want := range map[string]string{`<d/></r>`: "", `<d e="1" e='2'/></r>`: "given twice", `<d></r>`: "opened on line 2"} {
		var seen []string
		err := xmltree.Scan("a.xml", []byte("<r><a n=' 1 '><b/></a>and\n<c n='&lt;'/>"+rest), func(s *xmltree.Scanner) {
			for name := range s.Children() {
				seen = append(seen, s.Text(), name, s.Attr("n"))
				if name == "c" {
					break
				}
			}
		})
		if !slices.Equal(seen, []string{"", "a", "1", "and\n", "c", "<"}) {
			t.Errorf("%s: saw %q", rest, seen)
		}
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", rest, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(`<?xml version="1.0" encoding="latin1"?><!DOCTYPE a [<!ENTITY e "x">]><a xmlns:b="c" b:d='&e;'>&#10;<p:q/><![CDATA[<]]></a>`))
	f.Add([]byte("<a xmlns='b'>&eacute;<!-- c --><d xmlns=''>\r\n</d></a>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		name := xmltree.Root(data)
		root, err := xmltree.Parse("a.xml", data)
		if err != nil {
			return
		}
		if name.Local == "" && !bytes.Contains(data, []byte("encoding")) {
			t.Errorf("Root does not see <%s>", root.Name.Local)
		}
		once := root.Bytes()
		if twice := parse(t, string(once)).Bytes(); !bytes.Equal(once, twice) {
			t.Errorf("written as %q, then as %q", once, twice)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	record := `<record><title lang="en">Mill &amp; river</title><date>1910</date><note>A view from the east bank in spring.</note></record>` + "\n"
	data := []byte("<metadata>" + strings.Repeat(record, 50_000) + "</metadata>")
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := xmltree.Parse("a.xml", data); err != nil {
			b.Fatal(err)
		}
	}
}
