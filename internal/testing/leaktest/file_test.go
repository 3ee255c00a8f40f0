package leaktest

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sammelband/sammelband/internal/testing/testenv"
)

// files are the texts of files by their paths.
type files = map[string]string

// A role is what a file is to its record. Its value is the file's extension,
// after a word that keeps the roles apart.
type role string

const (
	picture   role = "scan.png"
	thumbnail role = "small.png"
	sound     role = "tape.wav"
	film      role = "film.mp4"
	document  role = "paper.pdf"
	captions  role = "captions.vtt"
	ocr       role = "text.hocr"
	download  role = "data.zip"
	master    role = "master.png" // only for preservation
	deed      role = "deed.txt"   // of no known use
)

// forms are the roles of the work itself.
var forms = []role{picture, sound, film, document, download}

type file struct {
	role   role
	bar    bar
	stem   string // the marker in its name
	words  string // the marker in its bytes
	colour colour // of its picture, frames or first page

	barredAbove bool // set by the oracle
}

func (f *file) name() string { return f.stem + "-" + string(f.role) }

func (f *file) pictorial() bool { return strings.HasSuffix(string(f.role), ".png") }

// data returns the file's bytes. OCR names the scan that it was read from.
func (f *file) data(of *record) string {
	switch {
	case f.pictorial():
		return f.colour.png() + f.words
	case f.role == sound:
		return wave(f.words)
	case f.role == film: // with the words in a box of free space
		return footage[f.colour] + string(binary.BigEndian.AppendUint32(nil, uint32(8+len(f.words)))) + "free" + f.words
	case f.role == document:
		return f.colour.pdf(f.words)
	case f.role == captions:
		return "WEBVTT\n\n00:00.000 --> 00:01.000\nShe said " + f.words + ".\n"
	case f.role == ocr:
		scan := of.files[0].name()
		return `<html><head><title>` + scan + `</title></head><body><div class="ocr_page" title='image "` + scan + `"; bbox 0 0 16 16'>` +
			`<span class="ocr_line" title="bbox 1 1 9 9"><span class="ocrx_word" title="bbox 1 1 9 9">` + f.words + `</span></span></div></body></html>`
	}
	return "It reads " + f.words
}

// wave returns a second of 8-bit sound whose samples spell some words.
func wave(words string) string {
	const rate = 8000
	header, _ := binary.Append(nil, binary.LittleEndian, []uint32{36 + rate, 16, 1<<16 | 1, rate, rate, 8<<16 | 1, rate}) // its size is fixed
	h := string(header)
	return "RIFF" + h[:4] + "WAVEfmt " + h[4:24] + "data" + h[24:] + words + strings.Repeat(" ", rate-len(words))
}

// A colour is one of 512, far enough apart to be known after JPEG compression.
type colour int

func (c colour) rgba() color.RGBA {
	level := func(shift int) uint8 { return uint8(c>>shift&7<<5 + 16) }
	return color.RGBA{level(0), level(3), level(6), 255}
}

func (c colour) png() string {
	flat := image.NewPaletted(image.Rect(0, 0, 16, 16), color.Palette{c.rgba()})
	var data strings.Builder
	_ = png.Encode(&data, flat) // a Builder cannot fail
	return data.String()
}

// pdf returns a strip of a page in the colour, with words on it in invisible ink.
func (c colour) pdf(words string) string {
	fill := c.rgba()
	page := fmt.Sprintf("%.3f %.3f %.3f rg 0 0 400 20 re f BT /F 9 Tf 3 Tr 5 5 Td (%s) Tj ET", float64(fill.R)/255, float64(fill.G)/255, float64(fill.B)/255, words)
	return fmt.Sprintf(`%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 400 20]/Contents 4 0 R/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length %d>> stream
%s
endstream endobj
trailer <</Root 1 0 R>>
%%%%EOF`, len(page), page)
}

// footage holds the films that have been shot, by colour.
var footage = map[colour]string{}

// shoot makes a film of the colour. Its black edge spares gen from searching
// on for a poster frame with some contrast.
func (c colour) shoot(tb testing.TB) {
	if footage[c] != "" {
		return
	}
	fill, name := c.rgba(), filepath.Join(tb.TempDir(), "film.mp4")
	scene := fmt.Sprintf("color=0x%02x%02x%02x:32x32:duration=1:rate=10,pad=48:32:0:0:black", fill.R, fill.G, fill.B)
	out, runErr := exec.CommandContext(tb.Context(), testenv.Tool(tb, "ffmpeg"), "-v", "error", "-f", "lavfi", "-i", scene, "-pix_fmt", "yuv420p", name).CombinedOutput()
	data, err := os.ReadFile(name)
	if runErr != nil || err != nil {
		tb.Fatalf("%v, %v\n%s", runErr, err, out)
	}
	footage[c] = string(data)
}

func colourOf(picture image.Image) colour {
	middle := picture.Bounds().Max.Div(2)
	r, g, b, _ := picture.At(middle.X, middle.Y).RGBA()
	return colour(r>>13 | g>>13<<3 | b>>13<<6)
}

// media returns the files of all records, in a folder.
func (a *archive) media(dir string) files {
	content := files{}
	for _, r := range a.records {
		for _, f := range r.files {
			content[dir+f.name()] = f.data(r)
		}
	}
	return content
}

// named returns the names of the record's files in some roles.
func (r *record) named(roles ...role) string {
	var names []string
	for _, role := range roles {
		for _, f := range r.files {
			if f.role == role {
				names = append(names, f.name())
			}
		}
	}
	return strings.Join(names, "|")
}
