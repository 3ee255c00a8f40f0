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

// TestTheTextOfAWithdrawnBookLeaves also compares the search index with a clean build's,
// since the index holds the places of words in a form that no search for them would find.
func TestTheTextOfAWithdrawnBookLeaves(t *testing.T) {
	alto := func(words ...string) string {
		return `<alto><Layout><Page><PrintSpace><TextBlock><TextLine><String CONTENT="` +
			strings.Join(words, `"/><String CONTENT="`) + `"/></TextLine></TextBlock></PrintSpace></Page></Layout></alto>`
	}
	sheet := func(book, page string) string {
		return "id,parent,kind,ocr,visibility\na,,book\na1,a,page,a1.xml\nb,,book,," + book + "\nb1,b,page,b1.xml," + page + "\nb2,b,page,b2.xml\n"
	}
	index := func(site map[string]string) map[string]string {
		maps.DeleteFunc(site, func(name, _ string) bool { return !strings.HasPrefix(name, "search/") })
		return site
	}
	for name, tt := range map[string]struct {
		sheet   string
		watched bool
	}{
		"the book": {sheet("restricted", ""), false}, "the book, under a watch": {sheet("restricted", ""), true},
		"a page": {sheet("", "restricted"), false}, "a page, under a watch": {sheet("", "restricted"), true},
	} {
		t.Run(name, func(t *testing.T) {
			content := testenv.Tree(t, map[string]string{
				"a.csv": sheet("", ""), "a1.xml": alto("an", "open", "meadow"), "b1.xml": alto(animals...), "b2.xml": alto("an", "open", "gate"),
			})
			o := build.Options{Input: content, Output: filepath.Join(t.TempDir(), "site"), BaseURL: baseURL}
			builder := build.New(o)
			defer func() { builder.Close() }()
			publish := func() map[string]string {
				if result, err := builder.Build(t.Context()); err != nil || !result.Published {
					t.Fatal(err, result.Findings)
				}
				return sitetest.Files(t, o.Output)
			}
			if told, _ := traces(index(publish())); !slices.Equal(told, animals) {
				t.Fatalf("with nothing withheld, the index has only %q", told)
			}
			if !tt.watched {
				builder.Close()
				builder = build.New(o)
			}
			testenv.Write(t, filepath.Join(content, "a.csv"), tt.sheet)
			site := publish()
			if told, _ := traces(site); len(told) > 0 {
				t.Errorf("the site or its state tells %q", told)
			}
			clean := sitetest.Must(t, build.Options{Input: content, Output: filepath.Join(t.TempDir(), "clean"), BaseURL: baseURL})
			if differences := sitetest.Differences(index(site), index(clean.Files())); differences != nil {
				t.Error(differences)
			}
		})
	}
}
