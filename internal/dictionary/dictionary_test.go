package dictionary

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
)

var proseCases = []struct{ name, typed, text, html string }{
	{"spaces", " two\n\t words ", "two words", "two words"},
	{"link", `See <a href="https://example.org/?a=1&b=2" onclick="x()">this</a>.`, "See this.", `See <a href="https://example.org/?a=1&amp;b=2">this</a>.`},
	{"link left open", `<a href="mailto:a@example.org">write`, "write", `<a href="mailto:a@example.org">write</a>`},
	{"link closed by a slip", `<a href="http://example.org">it<a/> and more`, "it and more", `<a href="http://example.org">it</a> and more`},
	{"link with no text", `a<a href="http://example.org"></a>b`, "ab", "ab"},
	{"relative link", `<a href="../guide.html">guide</a> <a href="#p8">p8</a>`, "guide p8", "guide p8"},
	{"script link", `<a href="javascript:alert(1)">x</a>`, "x", "x"},
	{"script", `a<script>alert(1)</script><img src=x onerror=alert(1)>b`, "ab", "ab"},
	{"address", "Use (http://example.org/a/).", "Use (http://example.org/a/).", `Use (<a href="http://example.org/a/">http://example.org/a/</a>).`},
	{"placeholders", "<surname>, <title> & a < b", "<surname>, <title> & a < b", "&lt;surname&gt;, &lt;title&gt; &amp; a &lt; b"},
	{"breaks", "<br/>one<br>two<br/>", "one\ntwo", "one<br/>two"},
	{"list", "<ul><li>one</li><li>two</li></ul>", "one\ntwo", "one<br/>two"},
	{"crossed", "<b>a<i>b</b>c</i>", "abc", "<b>a<i>b</i></b>c"},
}

func TestProse(t *testing.T) {
	for _, c := range proseCases {
		if got := NewProse(c.typed, "<br/>", ""); len(got) != 1 || got[0].Text != c.text || string(got[0].HTML) != c.html {
			t.Errorf("%s: got %q, want %q and %q", c.name, got, c.text, c.html)
		}
	}
}

func FuzzProse(f *testing.F) {
	for _, c := range proseCases {
		f.Add(c.typed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		for _, paragraph := range NewProse(typed) {
			depth := 0
			for tokens := html.NewTokenizer(strings.NewReader(string(paragraph.HTML))); tokens.Next() != html.ErrorToken; {
				token := tokens.Token()
				depth += map[html.TokenType]int{html.StartTagToken: 1, html.EndTagToken: -1}[token.Type]
				if token.Type != html.TextToken && !slices.Contains(strings.Fields("a br b strong i em code sub sup"), token.Data) {
					t.Fatalf("%q holds %v", paragraph.HTML, token)
				}
				for _, attr := range token.Attr {
					if scheme, _, _ := strings.Cut(attr.Val, ":"); attr.Key != "href" || scheme != "http" && scheme != "https" && scheme != "mailto" {
						t.Fatalf("%q holds %v", paragraph.HTML, attr)
					}
				}
			}
			if depth != 0 {
				t.Fatalf("%q is not balanced", paragraph.HTML)
			}
		}
	})
}

func TestTypes(t *testing.T) {
	for _, c := range []struct {
		of        Type
		good, bad string // parted by |
	}{
		{AnyDate, "1911|ca. 1910|June 3, 2012|undated", "soon|3/6/2012"},
		{EDTF, "1911-06|1920/1930|192X|1911~", "ca. 1910|1911-13-45"},
		{Day, "1911-06-03", "1911|1911-02-30|June 3, 1911"},
		{Month, "1911-06", "1911-13|1911"},
		{Year, "1911", "911|1911-06"},
		{Instant, "2024-06-06T21:06:51Z|2024-06-06 21:06:51 +0000", "noon"},
		{Integer, "7|-7", "7.5|seven"},
		{Decimal, "52.03|-2,68", "N 52"},
		{Boolean, "true|0", "maybe"},
		{URI, "http://example.org/a|ark:/1/2", "example.org|Note: none"},
	} {
		for want, values := range map[bool]string{true: c.good, false: c.bad} {
			for value := range strings.SplitSeq(values, "|") {
				if got := (Constraint{{Type: c.of}}).Admits(value); got != want {
					t.Errorf("%v admits %q: %v", c.of, value, got)
				}
			}
		}
	}
}
