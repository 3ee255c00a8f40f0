package contentdm_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func workbook(t *testing.T, tabbed string) string {
	t.Helper()
	book := excelize.NewFile()
	for i, line := range strings.Split(tabbed, "\n") {
		cells := strings.Split(line, "\t")
		start, _ := excelize.CoordinatesToCellName(1, i+1)
		if err := book.SetSheetRow("Sheet1", start, &cells); err != nil {
			t.Fatal(err)
		}
	}
	buffer, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return buffer.String()
}

func TestResavedFormsReadAlike(t *testing.T) {
	const tabbed = "Title\tSubject\tCONTENTdm number\tCONTENTdm file name\n" +
		"Page 1\t\t1200\t1.jpg\nPage 2\t\t1201\t2.jpg\nCafé à côté du quai\tInns\t1202\t3.cpd\n"
	xml := metadata(entry("Page 1", 1200, "1.jpg"), entry("Page 2", 1201, "2.jpg"), entry("Café à côté du quai", 1202, "3.cpd")+"<subject>Inns</subject>")
	desc := descRecord("Page 1", 1200, "1.jpg", "") + descRecord("Page 2", 1201, "2.jpg", "") + descRecord("Café à côté du quai", 1202, "3.cpd", "<subjec>Inns</subjec>\n")
	const server = "m/index/description/desc.all"
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	crlf := strings.NewReplacer("\n", "\r\n").Replace
	for name, content := range map[string]files{
		"as exported":            {"m.txt": tabbed},
		"UTF-16":                 {"m.txt": encode(t, utf16, crlf(tabbed))},
		"Windows-1252":           {"m.txt": encode(t, charmap.Windows1252, tabbed)},
		"CSV with a mark":        {"m.csv": "\ufeff" + strings.ReplaceAll(tabbed, "\t", ",")},
		"semicolons and a title": {"m.csv": "Our export;;;\n\n" + strings.ReplaceAll(tabbed, "\t", ";") + ";;;\n"},
		"other headings":         {"m.tsv": strings.NewReplacer("CONTENTdm number", " CDMID ", "CONTENTdm file name", "contentdm-fileName").Replace(tabbed)},
		"formatted numbers":      {"m.txt": strings.NewReplacer("1200", "1,200", "1201", "1201.0", "1202", "1.202E+03").Replace(tabbed)},
		"a workbook":             {"m.xlsx": workbook(t, tabbed)},
		"XML":                    {"m.xml": xml},
		"XML in UTF-16":          {"m.xml": encode(t, utf16, `<?xml version="1.0" encoding="UTF-16"?>`+crlf(xml))},
		"XML in Latin-1":         {"m.xml": encode(t, charmap.ISO8859_1, `<?xml version="1.0" encoding="ISO-8859-1"?>`+xml)},
		"XML from a formatter":   {"m.xml": strings.NewReplacer("côté du", "côté\n      du", "<cdmnumber>", "<cdmnumber>\n    ").Replace(xml)},
		"XML with its own names": {"m.xml": strings.NewReplacer("metadata>", "deeds>", "record>", "item>").Replace(xml)},
		"desc.all":               {server: desc},
		"desc.all from Windows":  {server: encode(t, charmap.Windows1252, crlf(desc))},
		"desc.all in UTF-16":     {server: encode(t, utf16, desc)},
	} {
		t.Run(name, func(t *testing.T) {
			c, _ := read(t, content)
			same(t, "works", sourcetest.Outline(c.Works), []string{"m:1202 book [m:1200 m:1201]"})
			same(t, "fields", exposed(sourcetest.Work(t, c.Works, "m:1202").Fields, catalog.Shown), []string{"Title: Café à côté du quai", "Subject: Inns"})
		})
	}
}
