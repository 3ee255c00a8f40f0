package pdf

import (
	"cmp"
	"context"
	"image"
	"math"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/sammelband/sammelband/internal/media/ocr"
)

const (
	pixelsAPoint = 200.0 / 72 // at the least, unless a page is only a scan
	largestSide  = 6000       // of any page that is drawn, in pixels
)

// A Page is one page of a PDF as a picture, with its text.
type Page struct {
	Image image.Image
	JPEG  []byte // in place of an image; it may yet prove damaged
	Size  image.Point
	Lines []ocr.Line // in the picture's pixels
}

// Page reads a page, counted from 0, of the PDF at path. If draw is set, it
// comes as an image even if it is a JPEG.
func (r *Reader) Page(ctx context.Context, path string, index int, draw bool) (p Page, err error) {
	err = r.use(ctx, path, func(d *document) error {
		if err := d.readPage(d.page(index), draw, &p); err != nil {
			return pageError(index, err)
		}
		return nil
	})
	return p, err
}

func (d *document) readPage(page requests.Page, draw bool, p *Page) error {
	size, err := d.GetPageSize(&requests.GetPageSize{Page: page})
	if err != nil {
		return err
	}
	if !draw {
		d.takeJPEG(page, size.Width/size.Height, p)
	}
	if p.JPEG == nil {
		p.Image, err = d.draw(page, d.side(page, size.Width, size.Height))
		if err != nil {
			return err
		}
		p.Size = p.Image.Bounds().Size()
	}
	return d.withText(page, func(text string, handle references.FPDF_TEXTPAGE) (err error) {
		p.Lines, err = d.lines(page, handle, text, p.Size)
		return err
	})
}

// side returns the pixels on its longer side at which a page of so many points
// loses nothing. A scan by itself is not enlarged, which would only blur it.
func (d *document) side(page requests.Page, width, height float64) int {
	scan := 0.0
	if count, err := d.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: page}); err == nil {
		for _, i := range []int{0, 1, count.Count - 2, count.Count - 1} { // it lies under or over its text
			scan = max(scan, d.scanResolution(page, i, width*height))
		}
	}
	side := max(width, height) * scan
	if _, alone := d.onlyImage(page); !alone || side < 1 {
		side = max(side, max(width, height)*pixelsAPoint, longerSide)
	}
	return int(min(math.Round(side), largestSide))
}

// scanResolution returns 0 unless an object is an image that covers most of its page.
func (d *document) scanResolution(page requests.Page, index int, area float64) float64 {
	object, err := d.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: page, Index: index})
	if err != nil {
		return 0
	}
	kind, err := d.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object.PageObject})
	if err != nil || kind.Type != enums.FPDF_PAGEOBJ_IMAGE {
		return 0
	}
	bounds, err := d.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: object.PageObject})
	if err != nil {
		return 0
	}
	covered := float64(bounds.Right-bounds.Left) * float64(bounds.Top-bounds.Bottom)
	pixels, err := d.FPDFImageObj_GetImagePixelSize(&requests.FPDFImageObj_GetImagePixelSize{ImageObject: object.PageObject})
	if err != nil || !(covered > area/2) {
		return 0
	}
	return math.Sqrt(float64(pixels.Width) * float64(pixels.Height) / covered)
}

// lines places each line of a page's text by its first and last characters.
// Asking after every one would take longer than drawing the page.
func (d *document) lines(page requests.Page, handle references.FPDF_TEXTPAGE, text string, size image.Point) ([]ocr.Line, error) {
	var lines []ocr.Line
	var line strings.Builder
	at, first, last := 0, -1, 0 // in units of UTF-16, as PDFium counts
	for _, r := range text + "\n" {
		if r == brokenWord {
			line.WriteString(ocr.SoftHyphen)
		} else if r == '\t' || !unicode.IsControl(r) {
			line.WriteRune(r)
		}
		if !unicode.IsSpace(r) && !unicode.IsControl(r) {
			last = at
			if first < 0 {
				first = at
			}
		}
		at += utf16.RuneLen(r)
		if first >= 0 && (r == '\n' || r == brokenWord) {
			box, err := d.box(page, handle, size, first, last)
			if err != nil {
				return nil, err
			}
			lines = append(lines, ocr.Line{Text: line.String(), X: float64(box.Min.X), Y: float64(box.Min.Y), W: float64(box.Dx()), H: float64(box.Dy())})
			line.Reset()
			first = -1
		}
	}
	return lines, nil
}

// box returns the pixels that hold some characters, on a picture of the page.
func (d *document) box(page requests.Page, handle references.FPDF_TEXTPAGE, size image.Point, places ...int) (box image.Rectangle, err error) {
	for _, place := range places {
		char, err := d.FPDFText_GetCharIndexFromTextIndex(&requests.FPDFText_GetCharIndexFromTextIndex{TextPage: handle, NTextIndex: place})
		if err != nil {
			continue // the line is still worth having
		}
		loose, err := d.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: handle, Index: char.CharIndex})
		if err != nil {
			continue
		}
		from, fromErr := d.pixel(page, size, loose.Rect.Left, loose.Rect.Top)
		to, toErr := d.pixel(page, size, loose.Rect.Right, loose.Rect.Bottom)
		if err := cmp.Or(fromErr, toErr); err != nil {
			return box, err
		}
		box = box.Union(image.Rectangle{from, to}.Canon())
	}
	return box.Intersect(image.Rectangle{Max: size}), nil
}

// pixel returns where a point of a page lies on a picture of it.
func (d *document) pixel(page requests.Page, size image.Point, x, y float32) (image.Point, error) {
	at, err := d.FPDF_PageToDevice(&requests.FPDF_PageToDevice{Page: page, SizeX: size.X, SizeY: size.Y, PageX: float64(x), PageY: float64(y)})
	if err != nil {
		return image.Point{}, err
	}
	return image.Pt(at.DeviceX, at.DeviceY), nil
}
