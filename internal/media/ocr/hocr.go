package ocr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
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

// parseHOCR reads a file, which is given decoded too. Most engines write XHTML,
// which is quickest read as XML. Any other is read as a browser would.
func parseHOCR(data []byte, text string) *Page {
	r := hocrReader{page: &Page{Format: HOCR}}
	r.text.Grow(len(data) / markupShare)
	if !utf8.Valid(data) || xmltree.Scan("", data, r.readXML) != nil || r.pages == 0 {
		r = hocrReader{page: &Page{Format: HOCR}}
		r.readHTML(html.NewTokenizer(strings.NewReader(text)))
	}
	r.end(page)
	r.page.Text = r.text.String()
	return r.page
}

func (r *hocrReader) readXML(s *xmltree.Scanner) {
	tag := atom.Lookup([]byte(s.Name()))
	r.startTag(tag, s.Attr("class"), s.Attr("id"), s.Attr("title"))
	for range s.Children() {
		r.addText(s.Text())
		r.readXML(s)
	}
	r.addText(s.Text())
	r.endTag(tag)
}

func (r *hocrReader) readHTML(tokens *html.Tokenizer) {
	for tokens.Next() != html.ErrorToken { // from a string, only its end
		token := tokens.Token()
		attr := func(key string) string {
			if i := slices.IndexFunc(token.Attr, func(a html.Attribute) bool { return a.Key == key }); i >= 0 {
				return token.Attr[i].Val
			}
			return ""
		}
		switch token.Type {
		case html.StartTagToken:
			r.startTag(token.DataAtom, attr("class"), attr("id"), attr("title"))
		case html.SelfClosingTagToken:
			tokens.NextIsNotRawText() // or XHTML's <title/> would swallow the page
			r.startTag(token.DataAtom, attr("class"), attr("id"), attr("title"))
			r.endTag(token.DataAtom)
		case html.EndTagToken:
			r.endTag(token.DataAtom)
		case html.TextToken:
			r.addText(token.Data)
		}
	}
}

func (r *hocrReader) startTag(tag atom.Atom, classes, id, title string) {
	e := element{tag, tagRole(tag)}
	for class := range strings.FieldsSeq(classes) {
		e.role = max(e.role, classRole(class))
	}
	if strings.HasPrefix(id, "lstm_choices") || strings.HasPrefix(id, "timestep") {
		e.role = hidden // Tesseract's other guesses at each letter
	}
	switch tag {
	case atom.Br:
		r.end(line)
	case atom.Meta, atom.Link, atom.Img, atom.Hr: // these have no end tag
	default:
		r.begin(e, title)
	}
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

func classRole(class string) role {
	switch class {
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

func (r *hocrReader) begin(e element, title string) {
	r.end(e.role)
	switch e.role {
	case hidden:
		r.hiding++
	case word:
		r.inWord = true
		if r.lineBox.empty() {
			r.wordBox = r.wordBox.union(bbox(title))
		}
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
			r.line = appendWord(r.line, string(r.word))
		}
		r.word, r.inWord = r.word[:0], false
	}
	if edge >= line {
		if r.lineBox.empty() {
			r.lineBox = r.wordBox
		}
		text := tidy(string(r.line))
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

func (r *hocrReader) addText(text string) {
	switch {
	case r.hiding > 0:
	case r.inWord: // where space is only the indenting of its letters' elements
		r.word = append(r.word, strings.TrimSpace(text)...)
	case strings.TrimSpace(text) != "":
		r.line = append(r.line, text...)
	case len(r.line) > 0 && r.line[len(r.line)-1] != ' ':
		r.line = append(r.line, ' ')
	}
}

// bbox finds the bounding box among the properties in a title.
func bbox(title string) rectangle {
	for property := range strings.SplitSeq(title, ";") {
		values, ok := strings.CutPrefix(strings.TrimSpace(property), "bbox")
		if !ok {
			continue
		}
		var n [4]float64
		count := 0
		for value := range strings.FieldsSeq(values) {
			n[count] = number(value)
			count++
			if count == len(n) {
				return rectangle{n[0], n[1], n[2], n[3]}
			}
		}
	}
	return rectangle{}
}
