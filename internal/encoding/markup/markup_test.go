package markup

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestPlain(t *testing.T) {
	for text, want := range map[string]string{
		"one&amp;lt;br&amp;gt;&lt;BR /&gt; two":                             "one\n\ntwo",
		"<p>one</p><p>two <b>bold</b></p>":                                  "one\n\ntwo bold",
		"wrapped by a\n      formatter\nand by hand":                        "wrapped by a formatter\nand by hand",
		"one\n\n    two":                                                    "one\n\ntwo",
		"1 < 2, <illegible> and <a word is lost>":                           "1 < 2, <illegible> and <a word is lost>",
		"R&D &notes; https://example.org/?a=1&copy=2 &eacute;&#233;":        "R&D &notes; https://example.org/?a=1&copy=2 éé",
		`see <a href=https://example.org/x>the <i>map</i></a>.`:             "see the map (https://example.org/x).",
		`<a class="x" href="https://example.org/">https://example.org/</a>`: "https://example.org/",
		`<a href="javascript:go()">here</a>`:                                "here",
	} {
		if got := Plain(text); got != want {
			t.Errorf("Plain(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzPlain(f *testing.F) {
	f.Add("a&amp;lt;br&amp;gt;\n  <a href='https://example.org'>b</a>")
	f.Fuzz(func(t *testing.T, text string) {
		got := Plain(text)
		if got != strings.TrimSpace(got) || utf8.ValidString(text) && !utf8.ValidString(got) {
			t.Errorf("Plain(%q) = %q", text, got)
		}
	})
}
