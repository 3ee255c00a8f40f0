package xmltree

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/ascii"
	"github.com/sammelband/sammelband/internal/finding"
)

// A parser reads the pieces of a document: names, values, text and what is no element.
type parser struct {
	file string
	text string // the whole document
	rest string // the end of text, yet to be read

	line, counted int // text[counted] is on that line

	entities map[string]string // declared in the document type
	expanded int               // bytes that they have added
}

func newParser(file, text string) parser {
	text = clean(text)
	return parser{file: file, text: text, rest: text, line: 1}
}

// offset returns how much of the text has been read.
func (p *parser) offset() int { return len(p.text) - len(p.rest) }

// lineAt returns the line of an offset. It is quick if they are asked for in order.
func (p *parser) lineAt(offset int) int {
	if offset < p.counted {
		p.line, p.counted = 1, 0
	}
	p.line += strings.Count(p.text[p.counted:offset], "\n")
	p.counted = offset
	return p.line
}

// place returns the line that has been reached.
func (p *parser) place() finding.Place {
	return finding.Place{File: p.file, Line: p.lineAt(p.offset())}
}

func (p *parser) malformed(format string, args ...any) finding.Finding {
	return malformedXML.At(p.place(), format, args...)
}

func (p *parser) skip(prefix string) bool {
	if !strings.HasPrefix(p.rest, prefix) {
		return false
	}
	p.rest = p.rest[len(prefix):]
	return true
}

func (p *parser) skipSpace() { p.rest = trimSpace(p.rest) }

func trimSpace(text string) string {
	i := 0
	for i < len(text) && text[i] <= ' ' {
		i++
	}
	return text[i:]
}

// until reads past end and returns what came before it.
func (p *parser) until(end, what string) (string, error) {
	before, after, found := strings.Cut(p.rest, end)
	if !found {
		return "", p.malformed("%s is never closed with %s", what, end)
	}
	p.rest = after
	return before, nil
}

// name reads a name with at most one prefix, or returns "".
func (p *parser) name() string {
	end := nameLength(p.rest)
	if end > 0 && strings.HasPrefix(p.rest[end:], ":") {
		if local := nameLength(p.rest[end+1:]); local > 0 {
			end += 1 + local
		}
	}
	name := p.rest[:end]
	p.rest = p.rest[end:]
	return name
}

func nameLength(text string) int {
	for i, r := range text {
		switch {
		case r >= 'a' && r <= 'z', r >= 'A' && r <= 'Z', r == '_':
		case i > 0 && (r >= '0' && r <= '9' || r == '-' || r == '.' || r == '·'):
		case r >= 'À' && (unicode.IsLetter(r) || i > 0 && unicode.IsMark(r)):
		default:
			return i
		}
	}
	return len(text)
}

// glimpse returns the next few characters, to quote in a message.
func (p *parser) glimpse() string {
	text, _, _ := strings.Cut(p.rest[:min(len(p.rest), 24)], "\n")
	for !utf8.ValidString(text) {
		text = text[:len(text)-1]
	}
	return text
}

// misc reads what may stand before and after the root element.
func (p *parser) misc() (err error) {
	for found := true; found && err == nil; {
		p.rest = strings.TrimLeft(p.rest, " \t\n\ufeff")
		if p.skip("<!DOCTYPE") || p.skip("<!doctype") {
			err = p.doctype()
		} else {
			found, err = p.aside()
		}
	}
	return err
}

// aside reads a comment or a processing instruction, if one comes next.
func (p *parser) aside() (found bool, err error) {
	switch {
	case p.skip("<!--"):
		_, err = p.until("-->", "a comment")
	case p.skip("<?"):
		_, err = p.until("?>", "a declaration")
	default:
		return false, nil
	}
	return true, err
}

// value reads what follows an attribute's name.
func (p *parser) value(name string) (string, error) {
	p.skipSpace()
	assigned := p.skip("=")
	p.skipSpace()
	if !assigned || !p.atQuote() {
		return "", p.malformed("the attribute %s has no value in quotes", name)
	}
	raw, rest, closed := strings.Cut(p.rest[1:], p.rest[:1])
	if !closed || strings.Contains(raw, "<") {
		return "", p.malformed("the value of the attribute %s holds a < or lacks its closing quote", name)
	}
	value, err := p.unescape(strings.ReplaceAll(strings.ReplaceAll(raw, "\n", " "), "\t", " "))
	p.rest = rest
	return value, err
}

var (
	plainName  = ascii.Except(" !\"#$%&'()*+,./:;<=>?@[\\]^`{|}~")
	plainValue = ascii.Except(`"'<&`)
)

// cutPlain cuts name="value" from the start of text, if both are ASCII that
// stands for itself and the name has no prefix. Most of a file of OCR is such
// attributes. The name is "" for any other.
func cutPlain(text string) (name, value, rest string) {
	equals := 0
	for equals < len(text) && plainName.Has(text[equals]) {
		equals++
	}
	start := equals + len(`="`)
	if start > len(text) || text[equals] != '=' || text[0] < 'A' {
		return "", "", text
	}
	end, quote := start, text[start-1]
	for end < len(text) && plainValue.Has(text[end]) {
		end++
	}
	if end == len(text) || text[end] != quote || quote != '"' && quote != '\'' {
		return "", "", text
	}
	return text[:equals], text[start:end], text[end+1:]
}

func (p *parser) atQuote() bool { return p.rest != "" && (p.rest[0] == '"' || p.rest[0] == '\'') }

// characters reads up to the next tag, through comments and CDATA sections.
func (p *parser) characters() (string, error) {
	if rest := trimSpace(p.rest); len(rest) > 1 && rest[0] == '<' && rest[1] != '!' && rest[1] != '?' {
		indent := p.rest[:len(p.rest)-len(rest)]
		p.rest = rest
		return indent, nil
	}
	var earlier []byte
	for {
		raw, _, _ := strings.Cut(p.rest, "<")
		text, err := p.unescape(raw)
		if err != nil {
			return "", err
		}
		p.rest = p.rest[len(raw):]
		var section string
		more := p.skip("<![CDATA[")
		if more {
			section, err = p.until("]]>", "a CDATA section")
		} else {
			more, err = p.aside()
		}
		switch {
		case err != nil:
			return "", err
		case !more:
			return string(earlier) + text, nil
		}
		earlier = append(append(earlier, text...), section...)
	}
}
