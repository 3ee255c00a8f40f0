package leaktest

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/build"
	"github.com/sammelband/sammelband/internal/testing/sitetest"
	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// animals are real words, which Tesseract reads without fail.
var animals = []string{"pelican", "walrus", "giraffe", "leopard", "ostrich", "antelope", "flamingo"}

// traces returns the secrets in a site, and the files that were made from media.
func traces(site map[string]string) (told, made []string) {
	for _, secret := range animals {
		for name, data := range site {
			if strings.Contains(strings.ToLower(name+data), secret) && !slices.Contains(told, secret) {
				told = append(told, secret)
			}
		}
	}
	return told, slices.DeleteFunc(slices.Sorted(maps.Keys(site)), func(name string) bool {
		return !strings.Contains(name, "images/") && !strings.Contains(name, "derived/") && !strings.Contains(name, "/files/")
	})
}

// TestWhatIsDerivedGoesWithItsSource covers pages, outlines, labels, OCR and web
// copies.
func TestWhatIsDerivedGoesWithItsSource(t *testing.T) {
	testenv.Tool(t, "tesseract")
	content := testenv.Tree(t, map[string]string{
		"site.yaml": "media: {ocr: [eng], pdf_pages: true, transcode: true}",
		"open.jpg":  sitetest.JPEG(sitetest.Print("An open meadow")),
		"a.jpg":     sitetest.JPEG(sitetest.Print("The pelican")),
		"b.tif":     sitetest.TIFF(sitetest.Print(""), sitetest.Print("The walrus")),
		"c.pdf": sitetest.PDF("/PageLabels<</Nums[0<</P(giraffe)>>]>>/Outlines<</First 4 0 R>>", []string{"<</Title(leopard)/Dest[10 0 R/Fit]>>"},
			sitetest.PDFPage{Words: "ostrich"}, sitetest.PDFPage{Scan: sitetest.Print("The antelope")}),
		"flamingo.mkv": sitetest.Master(t, "red", ""),
		"e.mka":        sitetest.Master(t, "", ""),
	})
	list := func(columns, cells string) {
		sheet := "id," + columns + "\nopen,open.jpg\n"
		for i, name := range []string{"a.jpg", "b.tif", "c.pdf", "flamingo.mkv", "e.mka"} {
			sheet += string(rune('a'+i)) + "," + strings.Replace(cells, "NAME", name, 1) + "\n"
		}
		testenv.Write(t, filepath.Join(content, "a.csv"), sheet)
	}
	list("file", "")
	_, harmless := traces(sitetest.Build(t, content).Files())
	list("file", "NAME")
	everything := sitetest.Build(t, content).Files()
	if told, made := traces(everything); !slices.Equal(told, animals) || !slices.ContainsFunc(made, func(name string) bool { return strings.HasSuffix(name, ".mp3") }) {
		t.Fatalf("with nothing withheld, the site has only %q in %q", told, made)
	}

	published := func(t *testing.T, dir string) {
		for name, data := range everything {
			testenv.Write(t, filepath.Join(dir, name), data)
		}
	}
	interrupted := func(t *testing.T, dir string) {
		list("file", "NAME")
		ctx, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		builder := build.New(build.Options{Input: content, Output: dir, Progress: func(done, total int) {
			if done == total {
				interrupt()
			}
		}})
		defer builder.Close()
		_, err := builder.Build(ctx)
		if told, _ := traces(sitetest.Files(t, dir)); !errors.Is(err, context.Canceled) || len(told) == 0 {
			t.Fatalf("nothing was left to sweep: %v", err)
		}
	}
	for _, tt := range []struct {
		name, columns, cells string
		before               func(*testing.T, string)
	}{
		{"record", "file,visibility", "NAME,restricted", published},
		{"file", "file,file_visibility", "NAME,restricted", published},
		{"master", "file,preservation_file", ",NAME", published},
		{"embargo after an interruption", "file,embargo_until", "NAME,2999-01-01", interrupted},
	} {
		t.Run(tt.name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "site")
			tt.before(t, dir)
			list(tt.columns, tt.cells)
			told, made := traces(sitetest.Must(t, build.Options{Input: content, Output: dir}).Files())
			if len(told) > 0 || !slices.Equal(made, harmless) {
				t.Errorf("the site tells %q, and holds\n%q\nfor\n%q", told, made, harmless)
			}
		})
	}
}
