package sitetest

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// Print returns a page of 800 by 200 pixels with a line of words from 40,100.
func Print(words string) *image.Gray {
	// The font is part of the program, so neither can fail.
	typeface, _ := opentype.Parse(goregular.TTF)
	face, _ := opentype.NewFace(typeface, &opentype.FaceOptions{Size: 40, DPI: 72})
	page := image.NewGray(image.Rect(0, 0, 800, 200))
	draw.Draw(page, page.Rect, image.White, image.Point{}, draw.Src)
	(&font.Drawer{Dst: page, Src: image.Black, Face: face, Dot: fixed.P(40, 100)}).DrawString(words)
	return page
}

// JPEG returns a picture as a file.
func JPEG(picture image.Image) string {
	var file strings.Builder
	if err := jpeg.Encode(&file, picture, nil); err != nil {
		panic(err) // only a side past 65,535 can fail
	}
	return file.String()
}

// TIFF returns a file that holds the pages, each after its own tags.
func TIFF(pages ...*image.Gray) string {
	const tags, long = 7, 4
	order := binary.LittleEndian
	file := []byte("II*\x00\x08\x00\x00\x00")
	for i, page := range pages {
		pixels := len(file) + 2 + 12*tags + 4
		file = order.AppendUint16(file, tags)
		for _, tag := range [tags][2]int{{256, page.Rect.Dx()}, {257, page.Rect.Dy()}, {258, 8}, {262, 1}, {273, pixels}, {278, page.Rect.Dy()}, {279, len(page.Pix)}} {
			file = order.AppendUint16(order.AppendUint16(file, uint16(tag[0])), long)
			file = order.AppendUint32(order.AppendUint32(file, 1), uint32(tag[1]))
		}
		next := pixels + len(page.Pix)
		if i == len(pages)-1 {
			next = 0
		}
		file = append(order.AppendUint32(file, uint32(next)), page.Pix...)
	}
	return string(file)
}

// A PDFPage is 400 by 100 points.
type PDFPage struct {
	Scan    *image.Gray // fills the page, if it is not nil
	Words   string      // from 20,50; unseen if there is a scan
	Drawing string      // operators that follow
	Keys    string      // more for its dictionary
}

// PDF returns a file whose catalog has further keys. Page n, from 1, is the
// object 10n, and objects from 4 are as given. Readers rebuild its table of them.
func PDF(catalog string, objects []string, pages ...PDFPage) string {
	var file strings.Builder
	object := func(n int, format string, args ...any) {
		fmt.Fprintf(&file, "%d 0 obj %s endobj\n", n, fmt.Sprintf(format, args...))
	}
	stream := func(n int, keys, data string) {
		object(n, "<<%s/Length %d>> stream\n%s\nendstream", keys, len(data), data)
	}
	var kids []byte
	for i, page := range pages {
		n := 10 * (i + 1)
		kids = fmt.Appendf(kids, "%d 0 R ", n)
		content := "BT /F 12 Tf 14 TL 20 50 Td (" + page.Words + ") Tj ET " + page.Drawing
		if scan := page.Scan; scan != nil {
			content = "q 400 0 0 100 0 0 cm /Scan Do Q 3 Tr " + content
			stream(n+2, fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/DCTDecode", scan.Rect.Dx(), scan.Rect.Dy()), JPEG(scan))
		}
		object(n, "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 100]/Contents %d 0 R/Resources<</Font<</F 3 0 R>>/XObject<</Scan %d 0 R>>>>%s>>", n+1, n+2, page.Keys)
		stream(n+1, "", content)
	}
	object(1, "<</Type/Catalog/Pages 2 0 R%s>>", catalog)
	object(2, "<</Type/Pages/Count %d/Kids[%s]>>", len(pages), kids)
	object(3, "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>")
	for i, text := range objects {
		object(4+i, "%s", text)
	}
	return "%PDF-1.4\n" + file.String() + "trailer <</Root 1 0 R>>\n%%EOF\n"
}

// Master returns a second of a colour, or with none of sound alone, in a format
// that no browser plays. The tag is its title and that of each of its tracks.
func Master(tb testing.TB, colour, tag string) string {
	tb.Helper()
	args := []string{"-v", "error", "-f", "lavfi", "-i", "sine=d=1"}
	if colour != "" {
		args = append(args, "-f", "lavfi", "-i", "color="+colour+":s=322x181:d=1:r=5,format=bgr0", "-c:v", "ffv1")
	}
	args = append(args, "-c:a", "pcm_s16be", "-metadata", "title="+tag, "-metadata:s", "title="+tag, "-fflags", "+bitexact", "-f", "matroska", "master")
	command := exec.CommandContext(tb.Context(), testenv.Tool(tb, "ffmpeg"), args...)
	command.Dir = tb.TempDir()
	if said, err := command.CombinedOutput(); err != nil {
		tb.Fatalf("ffmpeg: %v\n%s", err, said)
	}
	return Files(tb, command.Dir)["master"]
}
