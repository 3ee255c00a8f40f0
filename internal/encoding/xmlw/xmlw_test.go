package xmlw

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestWriter(t *testing.T) {
	var buffer bytes.Buffer
	w := New(&buffer)
	w.Open("a", "kept", `"1" & 2`, "dropped", "")
	w.Leaf("b", "<i>\x00\v]]>\xff")
	w.Leaf("c", "")
	w.Close()
	want := xml.Header + `<a kept="&quot;1&quot; &amp; 2">` + "\n <b>&lt;i&gt;  ]]&gt;\uFFFD</b>\n <c/>\n</a>\n"
	if buffer.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &buffer, want)
	}
}

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{"", "a</a><b>", "&amp;", "\r\n\t\x1b", "\xed\xa0\x80", "\uFFFE", "川"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var buffer bytes.Buffer
		New(&buffer).Leaf("a", text, "b", text)
		var read struct {
			Text string `xml:",chardata"`
		}
		if err := xml.Unmarshal(buffer.Bytes(), &read); err != nil {
			t.Fatal(err)
		}
		unfit := func(r rune) bool { return r < ' ' || r == utf8.RuneError || r == 0xFFFE || r == 0xFFFF }
		if !strings.ContainsFunc(text, unfit) && read.Text != text {
			t.Errorf("read %q back as %q", text, read.Text)
		}
	})
}
