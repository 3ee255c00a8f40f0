package ocr

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
)

// An altoReader reads ALTO of any version. Its unit does not matter, because
// lines are scaled by the size of the page.
type altoReader struct {
	*xmltree.Scanner
	page  *Page
	pages int
	text  textBuilder

	printed, running []byte // the line being read, as it stands and with words made whole
	substituted      bool   // the last word was a first half, given whole
}

func parseALTO(data []byte) (*Page, error) {
	r := altoReader{page: &Page{Format: ALTO}}
	r.text.Grow(len(data) / markupShare)
	err := xmltree.Scan("", data, func(s *xmltree.Scanner) {
		r.Scanner = s
		r.findPages()
	})
	if f, ok := errors.AsType[finding.Finding](err); ok {
		err = fmt.Errorf("line %d: %s", f.Line, f.Message) // it spoils one work, not the build
	}
	if err != nil {
		return nil, err
	}
	r.page.Text = r.text.String()
	return r.page, nil
}

func (r *altoReader) findPages() {
	for name := range r.Children() {
		if name == "Page" {
			r.readPage()
		} else {
			r.findPages()
		}
	}
}

// readPage takes a page of no stated size to reach as far as its margins and
// print space, if they cover it.
func (r *altoReader) readPage() {
	r.pages++
	size, reach := r.rectangle(), rectangle{}
	for name := range r.Children() {
		reach = reach.union(r.rectangle())
		r.read(name)
	}
	if size.empty() && reach.left <= 0 && reach.top <= 0 {
		size = reach
	}
	if r.pages == 1 && !size.empty() {
		r.page.Width, r.page.Height = size.right-size.left, size.bottom-size.top
	}
}

func (r *altoReader) rectangle() rectangle {
	x, y := number(r.Attr("HPOS")), number(r.Attr("VPOS"))
	return rectangle{x, y, x + number(r.Attr("WIDTH")), y + number(r.Attr("HEIGHT"))}
}

// read reads an element of a page.
func (r *altoReader) read(name string) {
	if name == "TextLine" {
		r.readLine()
		return
	}
	for child := range r.Children() {
		r.read(child)
	}
	if name == "TextBlock" {
		r.text.endParagraph()
	}
}

func (r *altoReader) readLine() {
	r.printed, r.running = r.printed[:0], r.running[:0]
	place := r.rectangle()
	byWords := place.empty()
	for name := range r.Children() {
		switch name {
		case "String":
			r.readWord()
			if byWords {
				place = place.union(r.rectangle())
			}
		case "HYP":
			r.printed = append(r.printed, SoftHyphen...)
			if !r.substituted && !bytes.HasSuffix(r.running, []byte(SoftHyphen)) {
				r.running = append(r.running, SoftHyphen...)
			}
		}
	}
	printed := tidy(string(r.printed))
	if r.pages == 1 {
		r.page.place(printed, place)
	}
	if bytes.Equal(r.running, r.printed) {
		r.text.addLine(printed)
	} else {
		r.text.addLine(tidy(string(r.running)))
	}
}

func (r *altoReader) readWord() {
	word, half := r.Attr("CONTENT"), r.Attr("SUBS_TYPE")
	r.printed = appendWord(r.printed, word)
	given := r.substituted
	r.substituted = false
	switch {
	case half == "HypPart2" && given:
		return
	case half == "HypPart1" && r.Attr("SUBS_CONTENT") != "":
		word, r.substituted = r.Attr("SUBS_CONTENT"), true
	case half == "HypPart1":
		word += SoftHyphen
	}
	r.running = appendWord(r.running, word)
}
