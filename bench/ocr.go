//go:build unix

package main

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/xmlw"
)

// alto returns the OCR of a page of thirty lines of ten words.
func (w *writer) alto() []byte {
	var page bytes.Buffer
	x := xmlw.New(&page)
	x.Open("alto", "xmlns", "http://www.loc.gov/standards/alto/ns-v3#")
	x.Open("Layout")
	x.Open("Page", "WIDTH", "1000", "HEIGHT", "1000")
	x.Open("TextBlock")
	for line := range 30 {
		top := strconv.Itoa(32 * line)
		x.Open("TextLine", "HPOS", "0", "VPOS", top, "WIDTH", "1000", "HEIGHT", "30")
		for i, word := range strings.Fields(w.text(10)) {
			x.Leaf("String", "", "HPOS", strconv.Itoa(100*i), "VPOS", top, "WIDTH", "90", "HEIGHT", "30", "CONTENT", word)
		}
		x.Close()
	}
	for range 4 {
		x.Close()
	}
	return page.Bytes()
}

// ocr builds books whose pages share one picture, so that only text is measured.
func (b *bench) ocr() error {
	const books, pages = 80, 200
	w, sheet := newWriter(), []byte("id,parent,kind,file,ocr\n")
	for book := range books {
		sheet = fmt.Appendf(sheet, "b%d,,book,,\n", book)
		for page := range pages {
			name := fmt.Sprintf("b%d/%d.xml", book, page)
			sheet = fmt.Appendf(sheet, "b%[1]d-%[2]d,b%[1]d,page,paper.png,%[3]s\n", book, page, name)
			if err := write(b.path("content/"+name), w.alto()); err != nil {
				return err
			}
		}
	}
	picture, err := paper(0)
	if err := errors.Join(err, write(b.path("content/paper.png"), picture), write(b.path("content/books.csv"), sheet)); err != nil {
		return err
	}
	cold := b.coldBuild("content", "site")
	costs, err := b.measure(cold, job{args: cold.args})
	if err == nil {
		row("80 books of 200 pages with OCR", "%v; with nothing changed %v", costs[0], costs[1])
	}
	return err
}
