package rdf

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"github.com/sammelband/sammelband/internal/finding"
)

// A scanner reads the tokens of Turtle. After its first error it is at the end of
// the text, so the parser unwinds without a check at every step.
type scanner struct {
	file string
	rest string
	line int
	err  error
}

func (s *scanner) fail(rule finding.Rule, format string, args ...any) {
	if s.err == nil {
		s.err = rule.At(finding.Place{File: s.file, Line: s.line}, format, args...)
	}
	s.rest = ""
}

func (s *scanner) unexpected(wanted string) {
	if s.rest == "" {
		s.fail(malformedTurtle, "the file ends where %s should be", wanted)
		return
	}
	s.fail(malformedTurtle, "found %.30q where %s should be", s.rest[:s.lineEnd()], wanted)
}

func (s *scanner) lineEnd() int {
	if i := strings.IndexAny(s.rest, "\r\n"); i >= 0 {
		return i
	}
	return len(s.rest)
}

// step moves past one byte, counting lines however they end.
func (s *scanner) step() {
	if s.rest[0] == '\n' || s.rest[0] == '\r' && !strings.HasPrefix(s.rest, "\r\n") {
		s.line++
	}
	s.rest = s.rest[1:]
}

// more skips space and comments, and reports whether anything is left.
func (s *scanner) more() bool {
	for s.rest != "" {
		switch s.rest[0] {
		case ' ', '\t', '\r', '\n':
			s.step()
		case '#':
			s.rest = s.rest[s.lineEnd():]
		default:
			return true
		}
	}
	return false
}

func (s *scanner) at(token string) bool { return s.more() && strings.HasPrefix(s.rest, token) }

func (s *scanner) accept(token string) (found bool) {
	s.more()
	s.rest, found = strings.CutPrefix(s.rest, token)
	return found
}

func (s *scanner) expect(token, wanted string) {
	if !s.accept(token) {
		s.unexpected(wanted)
	}
}

// keyword accepts a bare word, unless it is the start of a prefixed name.
func (s *scanner) keyword(word string, same func(a, b string) bool) bool {
	s.more()
	start := s.rest
	if same(s.name(isNameStart), word) && !strings.HasPrefix(s.rest, ":") {
		return true
	}
	s.rest = start
	return false
}

// name reads a prefix or a blank node's label, which may be empty. Dots may stand
// inside a name but not at its end.
func (s *scanner) name(isStart func(rune) bool) string {
	end := 0
	for i, r := range s.rest {
		if i == 0 && !isStart(r) || r != '.' && !isNamePart(r) {
			break
		}
		if r != '.' {
			end = i + utf8.RuneLen(r)
		}
	}
	return s.take(end)
}

func (s *scanner) take(n int) string {
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	return taken
}

// localName reads what follows the colon of a prefixed name.
func (s *scanner) localName() string {
	end := 0
	for i := 0; i < len(s.rest); {
		r, size := utf8.DecodeRuneInString(s.rest[i:])
		switch {
		case r == '.' && i > 0:
			i++
			continue
		case r == '\\' || r == '%':
			size = len(localEscape.FindString(s.rest[i:]))
		case r != ':' && !isLocalStart(r) && (i == 0 || !isNamePart(r)):
			size = 0
		}
		if size == 0 {
			break
		}
		i += size
		end = i
	}
	return strings.ReplaceAll(s.take(end), `\`, "")
}

var (
	localEscape = regexp.MustCompile(`^(?:%[[:xdigit:]]{2}|\\[-_~.!$&'()*+,;=/?#@%])`)
	languageTag = regexp.MustCompile(`^[A-Za-z]+(?:-[A-Za-z0-9]+)*`)
	numeral     = regexp.MustCompile(`^[+-]?(?:(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+|\d*\.\d+|\d+)`)
)

func (s *scanner) language() string {
	tag := languageTag.FindString(s.rest)
	if tag == "" {
		s.unexpected("a language tag")
	}
	return s.take(len(tag))
}

// number reads a bare number, if one is next.
func (s *scanner) number() (digits, datatype string) {
	if s.rest == "" || strings.IndexByte("+-.0123456789", s.rest[0]) < 0 {
		return "", ""
	}
	digits = s.take(len(numeral.FindString(s.rest)))
	switch {
	case strings.ContainsAny(digits, "eE"):
		return digits, ld.XSDDouble
	case strings.Contains(digits, "."):
		return digits, ld.XSDDecimal
	}
	return digits, ld.XSDInteger
}

// iriRef reads an IRI in angle brackets.
func (s *scanner) iriRef() string {
	s.expect("<", "an IRI in angle brackets")
	var iri strings.Builder
	for {
		if end := strings.IndexFunc(s.rest, barredFromIRI); end >= 0 {
			iri.WriteString(s.take(end))
		}
		switch {
		case strings.HasPrefix(s.rest, ">"):
			s.step()
			return iri.String()
		case strings.HasPrefix(s.rest, `\u`), strings.HasPrefix(s.rest, `\U`):
			iri.WriteRune(s.escape())
		default:
			s.fail(malformedTurtle, `the IRI %.80q has no closing ">", or has a space or other character that needs percent-encoding`, iri.String())
			return ""
		}
	}
}

// quoted reads a string in any of the four kinds of quotes.
func (s *scanner) quoted() string {
	quote, line := s.rest[:1], s.line
	long := strings.HasPrefix(s.rest, quote+quote+quote)
	if long {
		quote = s.rest[:3]
	}
	s.take(len(quote))
	var text strings.Builder
	for s.rest != "" && (long || s.rest[0] != '\n' && s.rest[0] != '\r') {
		switch {
		case strings.HasPrefix(s.rest, quote):
			s.take(len(quote))
			return text.String()
		case s.rest[0] == '\\':
			text.WriteRune(s.escape())
		default:
			text.WriteByte(s.rest[0])
			s.step()
		}
	}
	s.line = line
	s.fail(malformedTurtle, "the text %.30q has no closing quote", text.String())
	return ""
}

// The letters that may follow a backslash, and what each stands for.
const (
	escapeLetters = `tbnrf"'\`
	escapedBytes  = "\t\b\n\r\f\"'\\"
)

// escape reads a backslash and what follows it.
func (s *scanner) escape() rune {
	size := 0
	switch {
	case strings.HasPrefix(s.rest, `\u`):
		size = len(`\u0000`)
	case strings.HasPrefix(s.rest, `\U`):
		size = len(`\U00000000`)
	case len(s.rest) > 1 && strings.Contains(escapeLetters, s.rest[1:2]):
		return rune(escapedBytes[strings.IndexByte(escapeLetters, s.take(2)[1])])
	}
	if size > 0 && len(s.rest) >= size {
		// Java writes a character past U+FFFF as two escapes.
		if r, ok := surrogatePair(s.rest); ok {
			s.take(2 * size)
			return r
		}
		if n, err := strconv.ParseUint(s.rest[2:size], 16, 31); err == nil && utf8.ValidRune(rune(n)) {
			s.take(size)
			return rune(n)
		}
	}
	s.fail(malformedTurtle, "%.10q does not begin with an escape that Turtle knows; a plain backslash is written twice", s.rest)
	return 0
}

var surrogates = regexp.MustCompile(`^\\u([dD][89abAB][[:xdigit:]]{2})\\u([dD][c-fC-F][[:xdigit:]]{2})`)

func surrogatePair(text string) (rune, bool) {
	m := surrogates.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	both, err := strconv.ParseUint(m[1]+m[2], 16, 32)
	return utf16.DecodeRune(rune(both>>16), rune(both&0xFFFF)), err == nil
}

// isNameStart is the grammar's PN_CHARS_BASE.
func isNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
	}
	return r >= 0xC0 && r <= 0x2FF && r != 0xD7 && r != 0xF7 || r >= 0x370 && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D || r >= 0x2070 && r <= 0x218F || r >= 0x2C00 && r <= 0x2FEF ||
		r >= 0x3001 && r <= 0xD7FF || r >= 0xF900 && r <= 0xFDCF || r >= 0xFDF0 && r <= 0xFFFD || r >= 0x10000 && r <= 0xEFFFF
}

func isLocalStart(r rune) bool { return isNameStart(r) || r == '_' || r >= '0' && r <= '9' }

// isNamePart is the grammar's PN_CHARS.
func isNamePart(r rune) bool {
	return isLocalStart(r) || r == '-' || r == 0xB7 || r >= 0x300 && r <= 0x36F || r == 0x203F || r == 0x2040
}
