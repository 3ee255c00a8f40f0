package source_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/sourcetest"
)

// The second file of a series of OCR is not opened, and must get away with nothing.
func TestAFileThatIsNumberedAsOCR(t *testing.T) {
	const (
		alto   = `<alto><Layout><Page><TextBlock><TextLine><String CONTENT="weir"/></TextLine></TextBlock></Page></Layout></alto>`
		export = `<metadata><record><cdmid>1</cdmid><title>Secret</title><visibility>staff</visibility></record></metadata>`
		sheet  = "id,file,ocr\na,,p1.xml\n"
	)
	for name, c := range map[string]struct{ row, second, works, findings string }{
		"is OCR":                         {"b,,p2.xml", alto, "a, b", ""},
		"is OCR that no record names":    {"b,,", alto, "a, b", "unrecognised-file"},
		"is an export":                   {"b,,", "<mods><titleInfo><title>Mill</title></titleInfo></mods>", "a, b, p2", ""},
		"is an export named as OCR":      {"b,,p2.xml", export, "a, b", "bad-media"},
		"is a declared one":              {"b,,p2.xml", `<?xml version="1.0"?>` + export, "a, b", "bad-media"},
		"is an export offered as a file": {"b,p2.xml,", export, "a, b", "withheld-source"},
		"is an export named as both":     {"b,,p2.xml\nc,p2.xml,", export, "a, b, c", "withheld-source, withheld-source"},
	} {
		t.Run(name, func(t *testing.T) {
			site := sitetest.From(t, map[string]string{"works.csv": sheet + c.row, "p1.xml": alto, "p2.xml": c.second})
			var codes []string
			for _, f := range site.Findings {
				codes = append(codes, f.Code)
			}
			sourcetest.Same(t, "findings", codes, c.findings)
			var ids []string
			for _, work := range site.Public.Works() {
				ids = append(ids, work.ID)
			}
			sourcetest.Same(t, "works", slices.Sorted(slices.Values(ids)), c.works)
			for path, text := range site.Files() {
				if strings.Contains(text, "Secret") {
					t.Errorf("%s holds the withheld record", path)
				}
			}
		})
	}
}
