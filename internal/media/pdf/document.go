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

// longerSide is the size of the first page's image, and the least of any page's, in pixels.
const longerSide = 2000

// A document is a PDF that is open in an instance of PDFium.
type document struct {
	pdfium.Pdfium
	ref   references.FPDF_DOCUMENT
	pages int

	file     input  // replaced at each use, so that no file is held between them
	progress func() // to call as each page is begun
	uses     int
}

// ReadAt is how PDFium reads the file.
func (d *document) ReadAt(p []byte, offset int64) (int, error) { return d.file.ReadAt(p, offset) }

func (d *document) open() error {
	size := d.file.info.Size()
	opened, err := d.OpenDocument(&requests.OpenDocument{FileReader: io.NewSectionReader(d, 0, size), FileReaderSize: size})
	if err != nil {
		return fmt.Errorf("the PDF %s", explain(err))
	}
	count, err := d.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
	switch {
	case err != nil:
		return fmt.Errorf("the PDF %s", explain(err))
	case count.PageCount < 1:
		return errors.New("the PDF has no pages")
	case count.PageCount > limit.PDFPages:
		return fmt.Errorf("the PDF has %d pages, more than the limit of %d", count.PageCount, limit.PDFPages)
	}
	d.ref, d.pages = opened.Document, count.PageCount
	return nil
}

func (d *document) read() (*Document, error) {
	first, err := d.draw(d.page(0), longerSide)
	if err != nil {
		return nil, pageError(0, err)
	}
	doc := &Document{FirstPage: first, Pages: make([]string, d.pages)}
	textBytes := 0
	for i := range doc.Pages {
		d.progress()
		err := d.withText(d.page(i), func(text string, _ references.FPDF_TEXTPAGE) error {
			doc.Pages[i] = strings.TrimSpace(strings.Map(printable, text))
			return nil
		})
		if err != nil {
			return nil, pageError(i, err)
		}
		textBytes += len(doc.Pages[i])
		if textBytes > limit.TextBytes {
			return nil, fmt.Errorf("the PDF holds more text than the limit of %d MiB", limit.TextBytes>>20)
		}
	}
	return doc, nil
}

// page names a page. PDFium keeps only the page last named in memory.
func (d *document) page(index int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: d.ref, Index: index}}
}

func pageError(index int, err error) error {
	return fmt.Errorf("page %d of the PDF %s", index+1, explain(err))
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

// draw returns a page on white, with so many pixels on its longer side.
func (d *document) draw(page requests.Page, side int) (image.Image, error) {
	drawn, err := d.RenderPageInPixels(&requests.RenderPageInPixels{
		Page: page, Width: side, Height: side, RenderFlags: enums.FPDF_RENDER_FLAG_ANNOT,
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

// withText calls use with the text of a page, and the handle for asking more of it.
func (d *document) withText(page requests.Page, use func(string, references.FPDF_TEXTPAGE) error) error {
	loaded, err := d.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: page})
	if err != nil {
		return err
	}
	count, err := d.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil {
		return err
	}
	text, err := d.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: loaded.TextPage, Count: max(count.Count, 0)})
	if err != nil {
		return err
	}
	if err := use(text.Text, loaded.TextPage); err != nil {
		return err
	}
	_, err = d.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage})
	return err
}

// brokenWord is the mark that PDFium leaves inside a word that was hyphenated across lines.
const brokenWord = '\ufffe'

// printable drops control characters and marks.
func printable(r rune) rune {
	if r == brokenWord || r == '\u00ad' || unicode.IsControl(r) && r != '\n' && r != '\t' {
		return -1
	}
	return r
}
