//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strconv"
	"strings"
)

const pdfPages = 24

// composePDF returns a PDF of A4 pages, each with a content stream and maybe a
// JPEG of 2480 by 3508 pixels, which the stream may draw as /Scan.
func composePDF(contents []string, scan []byte) []byte {
	objects := []string{"<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>"}
	stream := func(keys, data string) string {
		return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", keys, len(data), data)
	}
	var kids []byte
	for _, content := range contents {
		n := len(objects) + 1
		kids = fmt.Appendf(kids, "%d 0 R ", n)
		objects = append(objects,
			fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 595.2 841.92]/Contents %d 0 R/Resources<</Font<</F 3 0 R>>/XObject<</Scan %d 0 R>>>>>>", n+1, n+2),
			stream("", content),
			stream("/Subtype/Image/Width 2480/Height 3508/ColorSpace/DeviceRGB/BitsPerComponent 8/Filter/DCTDecode", string(scan)))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", len(contents), kids)
	file, table := []byte("%PDF-1.4\n"), []byte("0000000000 65535 f \n")
	for i, object := range objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "xref\n0 %d\n%strailer\n<</Size %[1]d/Root 1 0 R>>\nstartxref\n%[3]d\n%%%%EOF\n", len(objects)+1, table, len(file))
}

// typeset returns content streams of about 500 words each.
func typeset(pages int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	words := strings.Fields("the of and river ferry was at from mill survey bridge water lock keeper crossing harbour winter timber landing report")
	contents := make([]string, pages)
	for i := range contents {
		var content bytes.Buffer
		content.WriteString("BT /F 12 Tf 16 TL 72 780 Td")
		for range 42 {
			content.WriteString(" (")
			for range 12 {
				content.WriteString(words[random.IntN(len(words))] + " ")
			}
			content.WriteString(") '")
		}
		contents[i] = content.String() + " ET"
	}
	return contents
}

// pdf compares a whole build of a PDF as a book with Poppler and vips making
// only its tiles, at the same resolution and a page to each core.
func (b *bench) pdf() error {
	if err := b.writeScans("paper", 1, 2480, 3508, ".jpg", "[Q=75]"); err != nil {
		return err
	}
	scan, err := os.ReadFile(b.path("paper/scan0.jpg"))
	if err != nil {
		return err
	}
	text, scanned := typeset(pdfPages), typeset(pdfPages)
	for i := range scanned {
		scanned[i] = "q 595.2 0 0 841.92 0 0 cm /Scan Do Q 3 Tr " + scanned[i]
	}
	for _, kind := range []struct {
		name, resolution string
		file             []byte
	}{{"typeset", "200", composePDF(text, nil)}, {"scanned", "300", composePDF(scanned, scan)}} {
		if err := errors.Join(write(b.path(kind.name+"/a.pdf"), kind.file), write(b.path(kind.name+"/a.csv"), []byte("id,kind,file\na,book,a.pdf\n"))); err != nil {
			return err
		}
		peers := job{clear: b.path("theirs"), args: []string{
			"sh", "-c", `cd "$1" && seq "$2" | xargs -P "$3" -I % sh -c 'pdftoppm -r "$1" -f % -l % -singlefile "$2" % &&
				vips dzsave %.ppm %.tiles --layout iiif3 --tile-size 512 --suffix ".jpg[Q=80]" && rm %.ppm' sh "$4" "$5"`,
			"sh", b.path("theirs"), strconv.Itoa(pdfPages), strconv.Itoa(runtime.NumCPU()), kind.resolution, b.path(kind.name + "/a.pdf"),
		}}
		costs, err := b.measure(b.coldBuild(kind.name, "ours"), peers)
		if err != nil {
			return err
		}
		row(fmt.Sprintf("A %s PDF of %d pages as a book", kind.name, pdfPages), "%v; pdftoppm and vips %.2f s: %.1f times as fast",
			costs[0], costs[1].seconds, costs[1].seconds/costs[0].seconds)
	}
	return nil
}

// tesseract compares a whole build that tiles and reads scans with Tesseract
// only reading them, at its fastest: one thread, and a page to each core.
func (b *bench) tesseract() error {
	const pages = 8
	err := errors.Join(write(b.path("a.pdf"), composePDF(typeset(pages), nil)), os.MkdirAll(b.path("content/scans"), 0o755),
		write(b.path("content/a.csv"), []byte("id,file\na,scans\n")), write(b.path("content/site.yaml"), []byte("media: {ocr: [eng]}\n")))
	if err != nil {
		return err
	}
	if _, err := (job{args: []string{"pdftoppm", "-r", "300", "-jpeg", b.path("a.pdf"), b.path("content/scans/p")}}).run(); err != nil {
		return err
	}
	bare := job{clear: b.path("theirs"), env: []string{"OMP_THREAD_LIMIT=1"}, args: []string{
		"sh", "-c", `cd "$1" && ls | xargs -P "$3" -I % tesseract % "$2/%" -l eng alto`,
		"sh", b.path("content/scans"), b.path("theirs"), strconv.Itoa(runtime.NumCPU()),
	}}
	costs, err := b.measure(b.coldBuild("content", "ours"), bare)
	if err == nil {
		row("Eight pages tiled and read by OCR", "%v; Tesseract alone %.2f s: %.2f of its time", costs[0], costs[1].seconds, costs[0].seconds/costs[1].seconds)
	}
	return err
}
