package sourcetest

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sammelband/sammelband/internal/source"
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

// ReadsAlike fails a test unless each [Resaved] form of a sheet, and the form that
// retyping makes, gives the same public works as wanted: their [Outline], then the first title.
func ReadsAlike(t *testing.T, format source.Format, clean string, retyping *strings.Replacer, want string) {
	t.Helper()
	forms := Resaved(t, clean)
	forms["headings as typed"] = retyping.Replace(clean)
	for name, text := range forms {
		c, _ := Read(t, map[string]string{"sheet.csv": text}, format)
		works := Public(c)
		Same(t, name, append(Outline(works), works[0].Title()), want)
	}
}

// FuzzIDs checks that whatever rows follow a header, every record has an id.
func FuzzIDs(f *testing.F, format source.Format, header, seed string) {
	f.Add(seed)
	f.Fuzz(func(t *testing.T, rows string) {
		c, _ := Read(t, map[string]string{"sheet.csv": header + rows, "a.jpg": ""}, format)
		for item := range c.Items() {
			if item.ID == "" {
				t.Errorf("the record at %v has no id", item.Origin)
			}
		}
	})
}
