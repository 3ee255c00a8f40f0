package xmltree

import (
	"html"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/sammelband/sammelband/internal/base/limit"
)

// maxReference is longer than the name of any real entity.
const maxReference = 80

// doctype reads a document type declaration, keeping the entities that it
// spells out and ignoring all else.
func (p *parser) doctype() error {
	for inSubset := false; p.rest != ""; {
		found, err := p.aside()
		switch {
		case found:
		case p.skip("<!ENTITY"):
			err = p.declareEntity()
		case p.atQuote():
			_, err = p.literal()
		case p.skip("["):
			inSubset = true
		case p.skip("]"):
			inSubset = false
		case !inSubset && p.skip(">"):
			return nil
		default:
			p.rest = p.rest[1:]
		}
		if err != nil {
			return err
		}
	}
	return p.malformed("the file ends inside its DOCTYPE")
}

func (p *parser) literal() (string, error) {
	quote := p.rest[:1]
	p.rest = p.rest[1:]
	return p.until(quote, "a quotation in the DOCTYPE")
}

func (p *parser) declareEntity() error {
	p.skipSpace()
	name := p.name()
	p.skipSpace()
	if name == "" || !p.atQuote() {
		return nil // a parameter entity or an external one
	}
	value, err := p.literal()
	if p.entities == nil {
		p.entities = map[string]string{}
	}
	// The first declaration holds. One with markup would add elements, so it
	// is left unknown, and its use is an error.
	if _, declared := p.entities[name]; !declared && !strings.Contains(value, "<") {
		p.entities[name] = value
	}
	return err
}

// unescape replaces the references in raw, which starts where the parser is.
func (p *parser) unescape(raw string) (string, error) {
	if !strings.Contains(raw, "&") {
		return raw, nil
	}
	var out strings.Builder
	out.Grow(len(raw))
	err := p.expand(&out, raw, 0)
	return out.String(), err
}

// expand writes raw with its references replaced. Depth counts the declared
// entities that raw lies within.
func (p *parser) expand(out *strings.Builder, raw string, depth int) error {
	for rest := raw; ; {
		before, after, found := strings.Cut(rest, "&")
		out.WriteString(before)
		if !found {
			return nil
		}
		name, _, closed := strings.Cut(after[:min(len(after), maxReference)], ";")
		if !closed || name == "" || strings.ContainsAny(name, " \t\n&") {
			f := p.malformed("an & stands alone").Mend("write it as &amp;")
			f.Line += linesBefore(raw, after, depth)
			return f
		}
		rest = after[len(name)+1:]
		if text, known := builtIn(name); known && (p.entities[name] == "" || isPredefined(name)) {
			out.WriteString(text)
			continue
		}
		value, declared := p.entities[name]
		if !declared {
			f := p.malformed("the entity &%s; is not plain text defined in this file", name).
				Mend("type the text that it stands for, or write the & as &amp;")
			f.Line += linesBefore(raw, after, depth)
			return f
		}
		p.expanded += len(name) + len(value)
		if p.expanded > limit.Expansion+len(p.text) || depth >= limit.IncludeDepth {
			return limit.Exceeded.At(p.place(), "entities add more than %d characters, or lie more than %d deep",
				limit.Expansion, limit.IncludeDepth)
		}
		if err := p.expand(out, value, depth+1); err != nil {
			return err
		}
	}
}

// linesBefore counts the lines of the document that raw spans before its end,
// rest. The text of an entity spans none.
func linesBefore(raw, rest string, depth int) int {
	if depth > 0 {
		return 0
	}
	return strings.Count(raw[:len(raw)-len(rest)], "\n")
}

func isPredefined(name string) bool {
	return name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos"
}

// builtIn returns the text of a character reference or an entity of HTML.
func builtIn(name string) (text string, known bool) {
	switch name {
	case "amp":
		return "&", true
	case "lt":
		return "<", true
	case "gt":
		return ">", true
	}
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		return character(digits)
	}
	// HTML also expands the start of an unknown name, leaving the remainder.
	text = html.UnescapeString("&" + name + ";")
	return text, name == "semi" || !strings.HasSuffix(text, ";")
}

func character(digits string) (text string, known bool) {
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	switch r := rune(code); {
	case err != nil, r > utf8.MaxRune, utf16.IsSurrogate(r):
		return "", false
	case r < ' ' && r != '\t' && r != '\n' && r != '\r', r == 0xfffe, r == 0xffff:
		return standIn(r), true
	case r >= 0x80 && r < 0xa0:
		// Meant as Windows-1252, which is how HTML reads them.
		return html.UnescapeString("&#" + strconv.Itoa(int(r)) + ";"), true
	default:
		return string(r), true
	}
}
