package ocr

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

// WriteALTO returns the lines of a page of some size as ALTO, in pixels. Only
// lines are placed, so each is one string. One that ends in a [SoftHyphen]
// breaks a word.
func WriteALTO(width, height int, lines []Line) []byte {
	var out bytes.Buffer
	w := xmlw.New(&out)
	w.Open("alto", "xmlns", "http://www.loc.gov/standards/alto/ns-v4#")
	w.Open("Description")
	w.Leaf("MeasurementUnit", "pixel")
	w.Close()
	w.Open("Layout")
	w.Open("Page", "ID", "page", "PHYSICAL_IMG_NR", "1", "WIDTH", strconv.Itoa(width), "HEIGHT", strconv.Itoa(height))
	w.Open("PrintSpace")
	for i, l := range lines {
		if i == 0 || l.startsBlock(lines[i-1]) {
			if i > 0 {
				w.Close()
			}
			w.Open("TextBlock", "ID", "block"+strconv.Itoa(i+1))
		}
		whole := func(n float64) string { return strconv.Itoa(int(n)) }
		place := []string{"HPOS", whole(l.X), "VPOS", whole(l.Y), "WIDTH", whole(l.W), "HEIGHT", whole(l.H)}
		text, broken := strings.CutSuffix(tidy(l.Text), SoftHyphen)
		w.Open("TextLine", place...)
		w.Leaf("String", "", append(place, "CONTENT", text)...)
		if broken {
			w.Leaf("HYP", "", "CONTENT", "-")
		}
		w.Close()
	}
	for range 4 + min(len(lines), 1) {
		w.Close()
	}
	return out.Bytes()
}

// startsBlock reports whether a line lies above the one before, or well below it.
func (l Line) startsBlock(before Line) bool {
	return l.Y+l.H < before.Y || l.Y > before.Y+1.7*before.H
}
