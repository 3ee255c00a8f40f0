package sourcetest

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Resaved returns a CSV file as spreadsheets and people save it, by the name of
// each form. No cell may hold a comma or a line break.
func Resaved(tb testing.TB, clean string) map[string]string {
	tb.Helper()
	save := func(as encoding.Encoding, separator string) string {
		text, err := as.NewEncoder().String(strings.NewReplacer(",", separator, "\n", "\r\n").Replace(clean))
		if err != nil {
			tb.Fatal(err)
		}
		return text
	}
	return map[string]string{
		"a byte-order mark":          save(unicode.UTF8BOM, ","),
		"UTF-16 with tabs":           save(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "\t"),
		"a code page and semicolons": save(charmap.Windows1252, ";"),
		"a title and blank rows":     "River Archive\n\n" + strings.ReplaceAll(clean, "\n", "\n,,,\n"),
	}
}
