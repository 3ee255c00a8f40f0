package leaktest

import (
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"strings"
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
	captions  role = "captions.vtt"
	ocr       role = "text.hocr"
	download  role = "data.zip"
	master    role = "master.png" // only for preservation
	deed      role = "deed.txt"   // of no known use
)

type file struct {
	role   role
	bar    bar
	stem   string // the marker in its name
	words  string // the marker in its bytes
	colour colour // if it is a picture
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

func (c colour) png() string {
	level := func(shift int) uint8 { return uint8(c>>shift&7<<5 + 16) }
	flat := image.NewPaletted(image.Rect(0, 0, 16, 16), color.Palette{color.RGBA{level(0), level(3), level(6), 255}})
	var data strings.Builder
	_ = png.Encode(&data, flat) // a Builder cannot fail
	return data.String()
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
