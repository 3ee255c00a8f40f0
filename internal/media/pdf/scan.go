package pdf

import (
	"image"
	"slices"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"

	"github.com/sammelband/sammelband/internal/media/jpegfile"
	"github.com/sammelband/sammelband/internal/media/planar"
	"github.com/sammelband/sammelband/internal/media/untag"
)

// takeJPEG gives p the JPEG that its page consists of, if the page shows all of
// one and nothing else. Most scanned pages do, and the sandbox takes seconds to draw one.
func (d *document) takeJPEG(page requests.Page, shape float64, p *Page) {
	object, ok := d.onlyImage(page)
	if !ok || !d.plainJPEG(page, object) {
		return
	}
	orientation, ok := d.orientation(page, object)
	if !ok {
		return
	}
	stream, err := d.FPDFImageObj_GetImageDataRaw(&requests.FPDFImageObj_GetImageDataRaw{ImageObject: object})
	if err != nil {
		return
	}
	header, err := jpegfile.ReadHeader(stream.Data)
	if err != nil || !header.Common || header.Components == 4 {
		return
	}
	width, height := orientation.Size(header.Width, header.Height)
	if stretch := float64(width) / float64(height) / shape; !(0.99 < stretch && stretch < 1.01) {
		return
	}
	// A PDF's reader pays no heed to the orientation in a JPEG's own tags.
	if data, err := untag.JPEG(stream.Data, int(orientation)); err == nil {
		p.JPEG, p.Size = data, image.Pt(width, height)
	}
}

// onlyImage returns the one thing that can be seen on a page.
func (d *document) onlyImage(page requests.Page) (only references.FPDF_PAGEOBJECT, ok bool) {
	notes, err := d.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: page})
	if err != nil || notes.Count > 0 {
		return "", false
	}
	count, err := d.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: page})
	if err != nil {
		return "", false
	}
	for i := range count.Count {
		object, err := d.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: page, Index: i})
		switch {
		case err != nil:
			return "", false
		case d.invisible(object.PageObject):
		case only != "":
			return "", false
		default:
			only = object.PageObject
		}
	}
	return only, only != ""
}

// invisible reports whether an object is text that is not drawn, as OCR is, or a group of such.
func (d *document) invisible(object references.FPDF_PAGEOBJECT) bool {
	mode, err := d.FPDFTextObj_GetTextRenderMode(&requests.FPDFTextObj_GetTextRenderMode{PageObject: object})
	if err == nil && mode.TextRenderMode == enums.FPDF_TEXTRENDERMODE_INVISIBLE {
		return true
	}
	count, err := d.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: object})
	if err != nil || count.Count < 0 {
		return false
	}
	for i := range uint64(count.Count) {
		inner, err := d.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: object, Index: i})
		if err != nil || !d.invisible(inner.PageObject) {
			return false
		}
	}
	return true
}

// plainJPEG reports whether an object is a JPEG in ordinary colours, neither clipped nor blended.
func (d *document) plainJPEG(page requests.Page, object references.FPDF_PAGEOBJECT) bool {
	filter, err := d.FPDFImageObj_GetImageFilter(&requests.FPDFImageObj_GetImageFilter{ImageObject: object})
	if err != nil || filter.ImageFilter != "DCTDecode" {
		return false
	}
	blended, err := d.FPDFPageObj_HasTransparency(&requests.FPDFPageObj_HasTransparency{PageObject: object})
	if err != nil || blended.HasTransparency {
		return false
	}
	if clip, err := d.FPDFPageObj_GetClipPath(&requests.FPDFPageObj_GetClipPath{PageObject: object}); err == nil {
		if paths, err := d.FPDFClipPath_CountPaths(&requests.FPDFClipPath_CountPaths{ClipPath: clip.ClipPath}); err == nil && paths.Count > 0 {
			return false
		}
	}
	about, err := d.FPDFImageObj_GetImageMetadata(&requests.FPDFImageObj_GetImageMetadata{ImageObject: object, Page: page})
	return err == nil && slices.Contains([]enums.FPDF_COLORSPACE{
		enums.FPDF_COLORSPACE_DEVICEGRAY, enums.FPDF_COLORSPACE_DEVICERGB, enums.FPDF_COLORSPACE_ICCBASED,
	}, about.ImageMetadata.Colorspace)
}

// turns gives the orientation of an image by the corners of the page at which
// its top left, top right and bottom left lie.
var turns = map[[3]image.Point]planar.Orientation{
	{{0, 0}, {1, 0}, {0, 1}}: 1,
	{{1, 1}, {0, 1}, {1, 0}}: 3,
	{{1, 0}, {1, 1}, {0, 0}}: 6,
	{{0, 1}, {0, 0}, {1, 1}}: 8,
}

// orientation returns that of an image which fills its page.
func (d *document) orientation(page requests.Page, object references.FPDF_PAGEOBJECT) (planar.Orientation, bool) {
	const side, slack = 1000, 2
	placed, err := d.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: object})
	if err != nil {
		return 0, false
	}
	var corners [3]image.Point
	m := placed.Matrix
	for i, point := range [3][2]float32{{m.C + m.E, m.D + m.F}, {m.A + m.C + m.E, m.B + m.D + m.F}, {m.E, m.F}} {
		pixel, err := d.pixel(page, image.Pt(side, side), point[0], point[1])
		corners[i] = pixel.Add(image.Pt(slack, slack)).Div(side)
		if err != nil || !pixel.Sub(corners[i].Mul(side)).In(image.Rect(-slack, -slack, slack+1, slack+1)) {
			return 0, false
		}
	}
	orientation, ok := turns[corners]
	return orientation, ok
}
