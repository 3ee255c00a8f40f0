package jsonw

import (
	"bytes"
	"encoding/json"
	"testing"
)

func TestWriter(t *testing.T) {
	var buffer bytes.Buffer
	New(&buffer).Open('{').Key("a").Open('[').Int(1).Open('{').Close('}').String("x").Numbered(`"#`, 1, -2).Close(']').Key("b").Int(-2).Close('}')
	if got, want := buffer.String(), `{"a":[1,{},"x","\"#1,-2"],"b":-2}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{"", `"\`, "\x00\n\x1f\x7f", "a\xffb\xc3", "\uFFFD川"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var buffer bytes.Buffer
		New(&buffer).String(text)
		var read string
		if err := json.Unmarshal(buffer.Bytes(), &read); err != nil || read != string([]rune(text)) {
			t.Errorf("read %q back as %q: %v", text, read, err)
		}
	})
}
