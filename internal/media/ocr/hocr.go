package ocr

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// A role is what an hOCR element means for the text.
type role int

const (
	inline role = iota
	hidden      // not text of the page, or a rejected reading
	word
	line
	block
	page
)

type element struct {
	tag  atom.Atom
	role role
}

// An hocrReader reads hOCR token by token. A word, line or block ends where the
// next begins, so that end tags may be missing.
type hocrReader struct {
	page  *Page
	text  textBuilder
	pages int

	open   []element
	hiding int // how many open elements are hidden

	inWord           bool
	word, line       []byte
	lineBox, wordBox rectangle // the line as stated, and as its words cover it
}

func parseHOCR(text string) *Page {
	r := hocrReader{page: &Page{Format: HOCR}}
	tokens := html.NewTokenizer(strings.NewReader(text))
	for {
		switch tokens.Next() {
		case html.ErrorToken: // from a string, only its end
			r.end(page)
			r.page.Text = r.text.String()
			return r.page
		case html.StartTagToken:
			r.startTag(tokens)
		case html.SelfClosingTagToken:
			tokens.NextIsNotRawText() // or XHTML's <title/> would swallow the page
			r.endTag(r.startTag(tokens))
		case html.EndTagToken:
			name, _ := tokens.TagName()
			r.endTag(atom.Lookup(name))
		case html.TextToken:
			r.addText(tokens.Text())
		}
	}
}

func (r *hocrReader) startTag(tokens *html.Tokenizer) atom.Atom {
	name, more := tokens.TagName()
	e := element{tag: atom.Lookup(name)}
	e.role = tagRole(e.tag)
	var title []byte
	for more {
		var key, value []byte
		key, value, more = tokens.TagAttr()
		switch string(key) {
		case "class":
			for class := range bytes.FieldsSeq(value) {
				e.role = max(e.role, classRole(class))
			}
		case "title":
			title = value
		case "id": // Tesseract's other guesses at each letter
			if bytes.HasPrefix(value, []byte("lstm_choices")) || bytes.HasPrefix(value, []byte("timestep")) {
				e.role = hidden
			}
		}
	}
	switch e.tag {
	case atom.Br:
		r.end(line)
	case atom.Meta, atom.Link, atom.Img, atom.Hr: // these have no end tag
	default:
		r.begin(e, title)
	}
	return e.tag
}

func tagRole(tag atom.Atom) role {
	switch tag {
	case atom.Title, atom.Script, atom.Style, atom.Del:
		return hidden
	case atom.P:
		return block
	}
	return inline
}

func classRole(class []byte) role {
	switch string(class) {
	case "ocrx_word", "ocr_word":
		return word
	case "ocr_line", "ocrx_line", "ocr_caption", "ocr_header", "ocr_footer", "ocr_textfloat":
		return line
	case "ocr_par", "ocr_carea", "ocr_block", "ocrx_block", "ocr_column":
		return block
	case "ocr_page":
		return page
	}
	return inline
}

func (r *hocrReader) begin(e element, title []byte) {
	r.end(e.role)
	switch e.role {
	case hidden:
		r.hiding++
	case word:
		r.inWord, r.wordBox = true, r.wordBox.union(bbox(title))
	case line:
		r.lineBox = bbox(title)
	case page:
		// A page's box lies within the image, from whose corner all else is measured.
		r.pages++
		if r.pages == 1 {
			box := bbox(title)
			r.page.Width, r.page.Height = box.right, box.bottom
		}
	}
	// Elements pile up when end tags are missing; the oldest are forgotten.
	if len(r.open) == limit.Nesting {
		if r.open[0].role == hidden {
			r.hiding--
		}
		r.open = r.open[1:]
	}
	r.open = append(r.open, e)
}

// endTag closes the innermost element with a tag, and all that is open inside it.
func (r *hocrReader) endTag(tag atom.Atom) {
	for i, candidate := range slices.Backward(r.open) {
		if candidate.tag != tag {
			continue
		}
		for _, e := range r.open[i:] {
			r.end(e.role)
			if e.role == hidden {
				r.hiding--
			}
		}
		r.open = r.open[:i]
		return
	}
}

// end finishes the word, line or paragraph at whose edge an element with a role stands.
func (r *hocrReader) end(edge role) {
	if edge >= word {
		if len(r.word) > 0 {
			r.line = appendWord(r.line, r.word)
		}
		r.word, r.inWord = r.word[:0], false
	}
	if edge >= line {
		if r.lineBox.empty() {
			r.lineBox = r.wordBox
		}
		text := string(r.line)
		r.text.addLine(text)
		if r.pages <= 1 {
			r.page.place(text, r.lineBox)
		}
		r.line, r.lineBox, r.wordBox = r.line[:0], rectangle{}, rectangle{}
	}
	if edge >= block {
		r.text.endParagraph()
	}
}

func (r *hocrReader) addText(text []byte) {
	switch {
	case r.hiding > 0:
	case r.inWord: // where space is only the indenting of its letters' elements
		r.word = append(r.word, bytes.TrimSpace(text)...)
	case len(bytes.TrimSpace(text)) > 0:
		r.line = append(r.line, text...)
	case len(r.line) > 0 && r.line[len(r.line)-1] != ' ':
		r.line = append(r.line, ' ')
	}
}

// bbox finds the bounding box among the properties in a title.
func bbox(title []byte) rectangle {
	for property := range bytes.SplitSeq(title, []byte(";")) {
		values, ok := bytes.CutPrefix(bytes.TrimSpace(property), []byte("bbox"))
		if !ok {
			continue
		}
		var n [4]float64
		count := 0
		for value := range bytes.FieldsSeq(values) {
			n[count] = number(string(value))
			count++
			if count == len(n) {
				return rectangle{n[0], n[1], n[2], n[3]}
			}
		}
	}
	return rectangle{}
}
