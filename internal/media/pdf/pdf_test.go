package pdf

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// compose returns a PDF with a page for each content stream. It has no
// cross-reference table, which readers rebuild.
func compose(pageKeys string, contents ...string) string {
	var pages, kids strings.Builder
	for i, content := range contents {
		n := 10 + 2*i
		fmt.Fprintf(&kids, "%d 0 R ", n)
		fmt.Fprintf(&pages, "%d 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents %d 0 R%s"+
			"/Resources<</Font<</F 3 0 R>>/ExtGState<</Half<</ca 0.5/BM/Multiply>>>>>>>> endobj\n", n, n+1, pageKeys)
		fmt.Fprintf(&pages, "%d 0 obj <</Length %d>> stream\n%s\nendstream endobj\n", n+1, len(content), content)
	}
	return fmt.Sprintf("%%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n"+
		"2 0 obj <</Type/Pages/Count %d/Kids[%s]>> endobj\n"+
		"3 0 obj <</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>> endobj\n"+
		"%strailer <</Root 1 0 R>>\n%%%%EOF\n", len(contents), &kids, &pages)
}

func write(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a.pdf")
	testenv.Write(t, path, text)
	return path
}

const ferry = "BT /F 12 Tf 20 50 Td (Ferry) Tj ET"

// TestReader shares one Reader among its parts, because starting one is slow.
func TestReader(t *testing.T) {
	r := NewReader()
	defer r.Close()
	t.Run("refusals", func(t *testing.T) { testRefusals(t, r) })
	t.Run("halts", func(t *testing.T) { testHalts(t, r) })
	t.Run("documents", func(t *testing.T) { testDocuments(t, r) })
}

func testRefusals(t *testing.T, r *Reader) {
	locked := "/Encrypt<</Filter/Standard/V 1/R 2/P -4/O(" + strings.Repeat("o", 32) + ")/U(" + strings.Repeat("u", 32) + ")>>"
	for _, tt := range []struct{ text, want string }{
		{"", "the file is empty"},
		{"<html>Not found</html>", "the file is not a PDF"},
		{compose("", ferry)[:150], "the PDF is damaged or cut short"},
		{strings.Replace(compose("", ferry), "/Root", locked+"/Root", 1), "needs a password"},
		{strings.Replace(compose("", ferry), "/Count 1", "/Count 2", 1), "page 2 of the PDF is damaged"},
		{strings.Replace(compose("", ferry), "/Count 1", "/Count 500000", 1), "more than the limit of 100000"},
	} {
		if _, err := r.Read(t.Context(), write(t, tt.text)); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("got %v, want %q", err, tt.want)
		}
	}
}

func testHalts(t *testing.T, r *Reader) {
	endless := write(t, compose("", "/Half gs "+strings.Repeat("0 0 200 100 re f\n", 100_000)))
	r.pageTime = 200 * time.Millisecond
	_, err := r.Read(t.Context(), endless)
	r.pageTime = pageTime
	if err == nil || !strings.Contains(err.Error(), "longer than the limit of 200ms") {
		t.Errorf("endless page: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Read(ctx, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func testDocuments(t *testing.T, r *Reader) {
	var wg sync.WaitGroup
	for _, tt := range []struct {
		name, text string
		size       image.Point
		corner     color.RGBA
		pages      []string
	}{
		{
			"text",
			compose("", "1 0 0 rg 0 90 10 10 re f "+ferry, "",
				`BT /F 12 Tf 14 TL 20 70 Td (Caf\351 by the har-) Tj (bour wall) ' (Open) ' ET`),
			image.Pt(2000, 1000), color.RGBA{255, 0, 0, 255},
			[]string{"Ferry", "", "Café by the harbour wall\nOpen"},
		},
		{
			"rotated and transparent",
			compose("/Rotate 90", "/Half gs 0 0 1 rg 0 0 10 10 re f"),
			image.Pt(1000, 2000), color.RGBA{128, 128, 255, 255},
			[]string{""},
		},
	} {
		path := write(t, tt.text)
		wg.Go(func() {
			doc, err := r.Read(t.Context(), path)
			if err != nil {
				t.Errorf("%s: %v", tt.name, err)
				return
			}
			img := doc.FirstPage
			if img.Bounds().Size() != tt.size || img.At(5, 5) != tt.corner || img.At(990, 990) != (color.RGBA{255, 255, 255, 255}) {
				t.Errorf("%s: image is %v with corner %v on %v", tt.name, img.Bounds(), img.At(5, 5), img.At(990, 990))
			}
			if !slices.Equal(doc.Pages, tt.pages) {
				t.Errorf("%s: pages = %q, want %q", tt.name, doc.Pages, tt.pages)
			}
		})
	}
	wg.Wait()
}

func TestTimeGrowsWithSize(t *testing.T) {
	for size, want := range map[int64]time.Duration{900: 20 * time.Second, 1e6: 2 * time.Minute, 4e9: 20 * time.Minute} {
		if got := documentTime(size); got != want {
			t.Errorf("%d bytes get %v, want %v", size, got, want)
		}
	}
}

func TestNothingStartsUntilAPDFIsRead(t *testing.T) {
	r := NewReader()
	defer r.Close()
	if _, err := r.Read(t.Context(), filepath.Join(t.TempDir(), "absent.pdf")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v, want a missing file", err)
	}
	if r.compiler.cache != nil {
		t.Error("the runtime was started")
	}
}

func TestMemoryKeepsItsContentAndItsLimit(t *testing.T) {
	var m memory
	m.Reallocate(1)[0] = 7
	size := cap(m.data) + 1
	if grown := m.Reallocate(uint64(size)); len(grown) != size || grown[0] != 7 || memoryBytes%cap(grown) != 0 {
		t.Errorf("got %d of %d bytes, the first %d", len(grown), cap(grown), grown[0])
	}
}

func BenchmarkRead(b *testing.B) {
	path := testenv.Shared(b, "samples/collectionbuilder/cb-demo/objects/demo_002.pdf")
	r := NewReader()
	defer r.Close()
	for b.Loop() {
		if _, err := r.Read(b.Context(), path); err != nil {
			b.Fatal(err)
		}
	}
}
