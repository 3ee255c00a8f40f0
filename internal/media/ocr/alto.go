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
	page *Page
	text textBuilder

	printed, running []byte // the line being read, as it stands and with words made whole
	substituted      bool   // the last word was a first half, given whole
}

func parseALTO(data []byte) (*Page, error) {
	root, err := xmltree.Parse("", data)
	if f, ok := errors.AsType[finding.Finding](err); ok {
		err = fmt.Errorf("line %d: %s", f.Line, f.Message) // it spoils one work, not the build
	}
	if err != nil {
		return nil, err
	}
	r := altoReader{page: &Page{Format: ALTO}}
	first := true
	for page := range root.Descendants("Page") {
		if first {
			r.page.Width, r.page.Height = altoSize(page)
		}
		r.readBlock(page, first)
		first = false
	}
	r.page.Text = r.text.String()
	return r.page, nil
}

// altoSize returns the size of a page, or else the reach of its margins and print space.
func altoSize(page *xmltree.Node) (width, height float64) {
	r := altoRectangle(page)
	if r.empty() {
		for _, space := range page.Children {
			r = r.union(altoRectangle(space))
		}
		if r.empty() || r.left > 0 || r.top > 0 { // they do not cover the page
			return 0, 0
		}
	}
	return r.right - r.left, r.bottom - r.top
}

func altoRectangle(n *xmltree.Node) rectangle {
	x, y := number(n.Attr("HPOS")), number(n.Attr("VPOS"))
	return rectangle{x, y, x + number(n.Attr("WIDTH")), y + number(n.Attr("HEIGHT"))}
}

func (r *altoReader) readBlock(block *xmltree.Node, placed bool) {
	for _, child := range block.Children {
		if child.Name.Local == "TextLine" {
			r.readLine(child, placed)
		} else {
			r.readBlock(child, placed)
		}
	}
	if block.Name.Local == "TextBlock" {
		r.text.endParagraph()
	}
}

func (r *altoReader) readLine(line *xmltree.Node, placed bool) {
	r.printed, r.running = r.printed[:0], r.running[:0]
	for _, n := range line.Children {
		switch n.Name.Local {
		case "String":
			r.readWord(n)
		case "HYP":
			r.printed = append(r.printed, SoftHyphen...)
			if !r.substituted && !bytes.HasSuffix(r.running, []byte(SoftHyphen)) {
				r.running = append(r.running, SoftHyphen...)
			}
		}
	}
	r.text.addLine(string(r.running))
	if !placed {
		return
	}
	place := altoRectangle(line)
	if place.empty() {
		for word := range line.All("String") {
			place = place.union(altoRectangle(word))
		}
	}
	r.page.place(string(r.printed), place)
}

func (r *altoReader) readWord(n *xmltree.Node) {
	word, half := n.Attr("CONTENT"), n.Attr("SUBS_TYPE")
	r.printed = appendWord(r.printed, []byte(word))
	given := r.substituted
	r.substituted = false
	switch {
	case half == "HypPart2" && given:
		return
	case half == "HypPart1" && n.Attr("SUBS_CONTENT") != "":
		word, r.substituted = n.Attr("SUBS_CONTENT"), true
	case half == "HypPart1":
		word += SoftHyphen
	}
	r.running = appendWord(r.running, []byte(word))
}
