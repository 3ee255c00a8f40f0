package contentdm

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/finding"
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
		if got := plain(text); got != want {
			t.Errorf("plain(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzPlain(f *testing.F) {
	f.Add("a&amp;lt;br&amp;gt;\n  <a href='https://example.org'>b</a>")
	f.Fuzz(func(t *testing.T, text string) {
		got := plain(text)
		if got != strings.TrimSpace(got) || utf8.ValidString(text) && !utf8.ValidString(got) {
			t.Errorf("plain(%q) = %q", text, got)
		}
	})
}

func FuzzDescAll(f *testing.F) {
	f.Add("<title>a & <b>c</b>\nd</title>\n<notes/>\n<date created>\n<dmrecord>0</dmrecord>\n")
	f.Add("<title>a</title><datecreated>2019-05-14</datecreated><find>/m/image/1.jpg</find><dmrecord>1,200</dmrecord>")
	f.Fuzz(func(t *testing.T, text string) {
		items, err := parseDescAll("desc.all", text, newNamer(strings.Clone))
		if len(items) > strings.Count(text, "<dmrecord") {
			t.Errorf("%d records in %q", len(items), text)
		}
		if err == nil {
			return
		}
		if line := brokenDescAll.From(finding.Place{}, err).Line; line < 1 || line > 1+strings.Count(text, "\n") {
			t.Errorf("%v is not on a line of %q", err, text)
		}
	})
}
