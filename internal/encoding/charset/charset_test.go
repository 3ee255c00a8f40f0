package charset_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sammelband/sammelband/internal/encoding/charset"
)

func encode(t *testing.T, codec encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := codec.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestUnicode(t *testing.T) {
	codecs := map[string]encoding.Encoding{
		"UTF-8":    unicode.UTF8,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM),
		"UTF-32BE": utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	}
	for name, codec := range codecs {
		for _, want := range []string{"id,title\n1,Café 𝄞\n", "номер,заглавие\n1,Письмо\n", "id,題名\n1,東京の川の写真\n"} {
			for _, mark := range []string{"", "\ufeff"} {
				data := encode(t, codec, mark+want)
				got, enc := charset.Decode(data)
				if got != want || enc.Name != name || enc.Mark != (mark != "") || enc.Notice("a.csv") != nil {
					t.Errorf("%s of %q: got %q, %+v", name, mark+want, got, enc)
				}
				if back, err := enc.Encode(got); err != nil || !bytes.Equal(back, data) {
					t.Errorf("%s of %q: written back as %q, %v", name, mark+want, back, err)
				}
				checkHeads(t, data, want)
			}
		}
	}
}

func checkHeads(t *testing.T, data []byte, text string) {
	t.Helper()
	for cut := len(data) - 8; cut < len(data); cut++ {
		if head := charset.Head(data[:cut]); head == "" || !strings.HasPrefix(text, head) {
			t.Errorf("%q cut at %d: got %q", data, cut, head)
		}
	}
}

func TestCodePages(t *testing.T) {
	tests := []struct {
		codec encoding.Encoding
		text  string
	}{
		{charmap.Windows1252, "Café"},
		{charmap.Windows1252, "“The miller’s boat”—seen 1901–1910, 4½ × 6 in., © 1920, 45°N"},
		{charmap.Windows1252, "Søren, Molière, Müller, Muñoz, São João, Conceição, Ångström, Niccolò"},
		{charmap.Windows1252, "Þingvellir við Öxará, séð að norðan"},
		{charmap.Windows1252, "Größe der Straße, Grüße aus Köln; hääpäivä"},
		{charmap.Windows1252, "¿Qué año? ¡Sí! 1º de mayo, 20 m², £5, ÉCOLE DES MÉTIERS"},
		{charmap.Windows1252, "Œuvres complètes à l’été, où naît l’idée"},
		{charmap.Macintosh, "Café"},
		{charmap.Macintosh, "The miller’s boat at Zürich"},
		{charmap.Macintosh, "Fête à Montréal, “première” soirée"},
		{charmap.Windows1250, "Widok na Wisłę, Łódź i Gdańsk zimą"},
		{charmap.Windows1250, "Dvořák, příběh z Českých Budějovic"},
		{charmap.ISO8859_2, "Książka o Śląsku, sąsiedzi są gośćmi"},
		{charmap.Windows1251, "Письмо из Москвы, вид на реку"},
		{charmap.CodePage866, "Письмо из Москвы, вид на реку"},
		{charmap.KOI8R, "Письмо из Москвы, вид на реку"},
		{charmap.Windows1253, "Άποψη της Αθήνας από τον λόφο, Πειραιάς"},
		{charmap.CodePage850, "Müller, café, Köln, Muñoz"},
		{japanese.ShiftJIS, "東京の川とさくらの写真"},
		{simplifiedchinese.GBK, "长江边的老照片，摄于武汉"},
		{simplifiedchinese.GBK, "北京故宫"},
		{simplifiedchinese.GBK, "黄河大桥"},
		{simplifiedchinese.GBK, "车辆记录"},
		{simplifiedchinese.GBK, "山上的煤矿"},
		{charmap.Windows1252, "Préférences"},
		{korean.EUCKR, "경복궁"},
		{korean.EUCKR, "낡은 뗏목"},
		{korean.EUCKR, "한강에서 찍은 오래된 사진입니다"},
	}
	for _, tt := range tests {
		want := "id,title\n1," + tt.text + "\n"
		data := encode(t, tt.codec, want)
		got, enc := charset.Decode(data)
		if got != want || !slices.Equal(enc.Notice("a.csv").Codes(), []string{"guessed-encoding"}) {
			t.Errorf("%v of %q: got %q as %s", tt.codec, want, got, enc.Name)
		}
		if back, _ := enc.Encode(got); !bytes.Equal(back, data) {
			t.Errorf("%v of %q: written back as %q", tt.codec, want, back)
		}
	}
}

func TestDeclaredEncodings(t *testing.T) {
	tests := []struct {
		name, data, label, want string
		guessed                 bool
	}{
		{"stray bytes", "Café \x93open\x94 \x96 it\x92s", "", "Café “open” – it’s", true},
		{"stray byte after a mark", "\ufeffCaf\xe9", "", "Café", true},
		{"stray NUL", "a\x00b,c,d,e", "", "a\x00b,c,d,e", false},
		{"declared", "\xe8", "windows-1250", "č", false},
		{"declared for DOS", "\x82", "IBM437", "é", false},
		{"Latin-1 means 1252", "\x93", "ISO-8859-1", "“", false},
		{"re-saved as UTF-8", "é", "ISO-8859-1", "é", false},
		{"re-saved as 1252", "Caf\xe9", "UTF-8", "Café", true},
		{"unknown label", "Caf\xe9", "ansi", "Café", true},
		{"seven bits", "\x1b$B@n\x1b(B", "ISO-2022-JP", "川", false},
	}
	for _, tt := range tests {
		if got, enc := charset.DecodeInPlace([]byte(tt.data), tt.label); got != tt.want || (enc.Notice("a.csv") != nil) != tt.guessed {
			t.Errorf("%s: got %q, %+v", tt.name, got, enc)
		}
	}
}

func TestEncodeRefusesToLoseText(t *testing.T) {
	_, enc := charset.Decode([]byte("Caf\xe9"))
	if data, err := enc.Encode("川"); err == nil {
		t.Errorf("got %q, want an error", data)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"", "Caf\xe9", "\xff\xfea\x00", "a\x00b\x00c", "\x00\x00\xfe\xff\x00", "é\x92"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _ := charset.Decode(data); !utf8.ValidString(text + charset.Head(data)) {
			t.Errorf("%q is not UTF-8", text)
		}
	})
}
