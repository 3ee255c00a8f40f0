package pdf

import (
	"errors"
	"fmt"
	"image"
	"io"
	"strings"
	"unicode"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	pdfiumerrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// longerSide is the size of the first page's image, in pixels.
const longerSide = 2000

// read reads a document, calling progress as it begins each page.
func (e *engine) read(file *io.SectionReader, progress func()) (*Document, error) {
	lib, err := e.pool.GetInstanceWithContext(e.ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot start the PDF reader: %w", err)
	}
	defer lib.Close()

	opened, err := lib.OpenDocument(&requests.OpenDocument{FileReader: file, FileReaderSize: file.Size()})
	if err != nil {
		return nil, fmt.Errorf("the PDF %s", explain(err))
	}
	count, err := lib.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
	switch {
	case err != nil:
		return nil, fmt.Errorf("the PDF %s", explain(err))
	case count.PageCount < 1:
		return nil, errors.New("the PDF has no pages")
	case count.PageCount > limit.PDFPages:
		return nil, fmt.Errorf("the PDF has %d pages, more than the limit of %d", count.PageCount, limit.PDFPages)
	}

	doc := &Document{Pages: make([]string, count.PageCount)}
	doc.FirstPage, err = drawPage(lib, pageAt(opened.Document, 0))
	if err != nil {
		return nil, fmt.Errorf("page 1 of the PDF %s", explain(err))
	}
	textBytes := 0
	for i := range doc.Pages {
		progress()
		doc.Pages[i], err = pageText(lib, pageAt(opened.Document, i))
		if err != nil {
			return nil, fmt.Errorf("page %d of the PDF %s", i+1, explain(err))
		}
		textBytes += len(doc.Pages[i])
		if textBytes > limit.TextBytes {
			return nil, fmt.Errorf("the PDF holds more text than the limit of %d MiB", limit.TextBytes>>20)
		}
	}
	return doc, nil
}

// pageAt names a page. PDFium keeps only the page last named in memory.
func pageAt(doc references.FPDF_DOCUMENT, index int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: doc, Index: index}}
}

// explain words a failure of PDFium as the end of a sentence.
func explain(err error) string {
	switch {
	case errors.Is(err, pdfiumerrors.ErrPassword):
		return "is encrypted and needs a password"
	case errors.Is(err, pdfiumerrors.ErrSecurity):
		return "is encrypted in a way that cannot be read"
	case errors.Is(err, pdfiumerrors.ErrFormat), errors.Is(err, pdfiumerrors.ErrPage):
		return "is damaged or cut short"
	}
	// PDFium aborts when memory runs out; the lines after the first are its stack.
	reason, _, _ := strings.Cut(err.Error(), "\n")
	return fmt.Sprintf("is damaged, or needs more memory than the limit of %d MiB (%s)", memoryBytes>>20, reason)
}

func drawPage(lib pdfium.Pdfium, page requests.Page) (image.Image, error) {
	drawn, err := lib.RenderPageInPixels(&requests.RenderPageInPixels{
		Page: page, Width: longerSide, Height: longerSide, RenderFlags: enums.FPDF_RENDER_FLAG_ANNOT,
	})
	if err != nil {
		return nil, err
	}
	defer drawn.Cleanup()
	drawing, ok := drawn.Result.RenderedImage.(*image.RGBA)
	if !ok {
		return nil, fmt.Errorf("drawn as %T", drawn.Result.RenderedImage)
	}
	return onWhite(drawing), nil
}

// onWhite copies a drawing out of the sandbox's memory and lays it on paper.
// Whatever its type says, PDFium's colours are not multiplied by their alpha.
func onWhite(drawing *image.RGBA) *image.RGBA {
	paper := image.NewRGBA(drawing.Rect)
	copy(paper.Pix, drawing.Pix)
	for p := paper.Pix; len(p) >= 4; p = p[4:] {
		if alpha := int(p[3]); alpha != 255 {
			for i := range 3 {
				p[i] = uint8(255 - (255-int(p[i]))*alpha/255)
			}
			p[3] = 255
		}
	}
	return paper
}

func pageText(lib pdfium.Pdfium, page requests.Page) (string, error) {
	loaded, err := lib.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: page})
	if err != nil {
		return "", err
	}
	count, err := lib.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil {
		return "", err
	}
	text, err := lib.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: loaded.TextPage, Count: max(count.Count, 0)})
	if err != nil {
		return "", err
	}
	_, err = lib.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage})
	return strings.TrimSpace(strings.Map(printable, text.Text)), err
}

// printable drops control characters, and the mark that PDFium leaves inside a
// word that was hyphenated across lines.
func printable(r rune) rune {
	if r == '\ufffe' || r == '\u00ad' || unicode.IsControl(r) && r != '\n' && r != '\t' {
		return -1
	}
	return r
}
