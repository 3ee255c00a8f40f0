// Package ocr reads the recognised text of a scanned page, and where its lines
// lie, from hOCR, ALTO or plain text, and has Tesseract recognise it.
package ocr

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
)

// A Format is a kind of OCR file.
type Format int

// The formats.
const (
	Plain Format = iota
	HOCR
	ALTO
)

// MediaType returns the media type of a file in the format.
func (f Format) MediaType() string {
	return [...]string{Plain: "text/plain", HOCR: "text/vnd.hocr+html", ALTO: "application/xml+alto"}[f]
}

// A Page is the content of an OCR file. Of a file with several pages it has
// all the text, and the size and lines of the first.
type Page struct {
	Format        Format
	Width, Height float64 // in the file's own units; 0 if not stated
	Lines         []Line  // those that have both text and a place

	// Text is in reading order, with lines parted by \n and paragraphs by a blank
	// line. A word that the file marks as broken across lines is made whole.
	Text string
}

// A Line is a line of text as printed, and its place in the units of its Page.
type Line struct {
	Text       string
	X, Y, W, H float64
}

// A Box is a line of text and its place on a canvas.
type Box struct {
	Text       string
	X, Y, W, H int
}

var (
	hocrSign   = regexp.MustCompile(`(?i)class\s*=\s*["']?[^"'<>]*\bocrx?_[a-z]|name\s*=\s*["']?ocr-(?:system|capabilities)`)
	markupSign = regexp.MustCompile(`(?i)^<(?:\?xml|!doctype|html)\b`)
)

// Parse reads an OCR file, whose format it tells from the content. The page's text may lie in data.
func Parse(data []byte) (*Page, error) {
	if len(data) > limit.TextBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB for OCR", limit.TextBytes>>20)
	}
	if isALTO(data) {
		return parseALTO(data)
	}
	text, _ := charset.Decode(data)
	text = strings.TrimSpace(strings.TrimRight(text, "\x00\x1a"))
	// A smudge is often read as "<", so that alone does not make markup.
	switch {
	case isBinary(text):
		return nil, errors.New("the file is not text")
	case strings.HasPrefix(text, "<") && isHOCR(text):
		return parseHOCR(data, text), nil
	case markupSign.MatchString(text):
		return nil, errors.New("the file is XML or HTML, but neither ALTO nor hOCR")
	}
	return parsePlain(text), nil
}

func isALTO(data []byte) bool { return strings.EqualFold(xmltree.Root(data).Local, "alto") }

// isHOCR looks first near the likeliest sign, since the search is slow.
func isHOCR(text string) bool {
	at := strings.Index(text, "ocr_page")
	return at >= 0 && hocrSign.MatchString(text[max(0, at-8):at+len("ocr_page")]) || hocrSign.MatchString(text)
}

// isBinary tells other data from text with a stray control character or two.
func isBinary(text string) bool {
	head := text[:min(len(text), 4096)]
	controls := 0
	for _, c := range []byte(head) {
		if c < '\t' || c > '\r' && c < ' ' {
			controls++
		}
	}
	return controls > 2+len(head)/50 || strings.HasPrefix(text, "%PDF-")
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\f", "\n\n")

func parsePlain(text string) *Page {
	var c textBuilder
	for line := range strings.Lines(lineEnds.Replace(text)) {
		if strings.TrimSpace(line) == "" {
			c.endParagraph()
		}
		c.addLine(tidy(line))
	}
	return &Page{Format: Plain, Text: c.String()}
}

// Fit returns the lines scaled to a canvas and clipped to it, without those
// that fall outside. A page of no stated size is taken to be in canvas pixels.
func (p *Page) Fit(width, height int) []Box {
	if width <= 0 || height <= 0 {
		return nil
	}
	pageWidth, pageHeight := p.Width, p.Height
	if pageWidth <= 0 || pageHeight <= 0 {
		pageWidth, pageHeight = float64(width), float64(height)
	}
	fit := func(v, page float64, canvas int) int {
		return int(math.Round(min(max(v, 0), page) / page * float64(canvas)))
	}
	boxes := make([]Box, 0, len(p.Lines))
	for _, l := range p.Lines {
		left, right := fit(l.X, pageWidth, width), fit(l.X+l.W, pageWidth, width)
		top, bottom := fit(l.Y, pageHeight, height), fit(l.Y+l.H, pageHeight, height)
		if right > left && bottom > top {
			boxes = append(boxes, Box{l.Text, left, top, right - left, bottom - top})
		}
	}
	return boxes
}
