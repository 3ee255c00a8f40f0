package charset

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// detectWide recognises UTF-16 and UTF-32 by their mark, or else by where the
// zero bytes of spaces, digits and separators fall.
func detectWide(data []byte) (Encoding, bool) {
	le32 := Encoding{Name: "UTF-32LE", codec: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	be32 := Encoding{Name: "UTF-32BE", codec: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
	le16 := Encoding{Name: "UTF-16LE", codec: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	be16 := Encoding{Name: "UTF-16BE", codec: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	opens := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case opens("\xff\xfe\x00\x00"):
		return le32, true
	case opens("\x00\x00\xfe\xff"):
		return be32, true
	case opens("\xff\xfe"):
		return le16, true
	case opens("\xfe\xff"):
		return be16, true
	}

	head := data[:min(len(data), 4096)]
	if opens(mark) || bytes.IndexByte(head, 0) < 0 {
		return Encoding{}, false
	}
	// The high byte of an alphabet's letter is below a tab, as no byte of
	// narrow text is.
	var low [4]int
	for i, b := range head {
		if b < '\t' {
			low[i%4]++
		}
	}
	quads, even, odd := len(head)/4, low[0]+low[2], low[1]+low[3]
	enough := max(2, len(head)/20)
	switch {
	case min(low[2], low[3]) >= quads && low[0] < quads/2:
		return le32, true
	case min(low[0], low[1]) >= quads && low[3] < quads/2:
		return be32, true
	case odd >= enough && odd > 3*even:
		return le16, true
	case even >= enough && even > 3*odd:
		return be16, true
	}
	return Encoding{}, false
}

// mostlyUTF8 reports whether data is UTF-8 into which legacy bytes were
// pasted. Legacy text forms valid sequences by chance, but hardly ever those
// of an accented Latin letter or a curly quote with sound text on both sides.
func mostlyUTF8(data []byte) bool {
	evidence, stray := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		afterASCII := i == 0 || data[i-1] < utf8.RuneSelf
		i += size
		switch {
		case r < utf8.RuneSelf:
		case size == 1:
			stray++
		case (r >= 'À' && r <= 'ÿ' || r >= '‐' && r <= '…') && afterASCII && !startsAstray(data[i:]):
			evidence += 20
		default:
			evidence++
		}
	}
	return evidence > stray
}

func startsAstray(data []byte) bool {
	r, size := utf8.DecodeRune(data)
	return r == utf8.RuneError && size == 1
}

// mend decodes UTF-8, reading each byte that is out of place as Windows-1252.
func mend(data []byte) string {
	var text strings.Builder
	text.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
