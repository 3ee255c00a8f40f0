// Package rights recognises the standard rights statements, those of
// RightsStatements.org and Creative Commons, and says what each lets a reader do.
package rights

import (
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/base/memo"
)

// A Family groups statements that mean much the same to a reader.
type Family string

// The families of statements.
const (
	InCopyright  Family = "in-copyright"
	NoCopyright  Family = "no-copyright"
	Unknown      Family = "unknown"
	Licence      Family = "licence"
	PublicDomain Family = "public-domain"
)

// A Statement is one standard rights statement or licence.
type Statement struct {
	URI    string // canonical: http, with its final slash
	Name   string // "In Copyright"
	Short  string // "InC", "CC BY 4.0"
	Use    string // one plain line on what a reader may do
	Family Family
}

var keyLetters = strings.NewReplacer(" ", "-", ".", "-", "+", "-plus")

// Key returns a name for the statement that is safe in file names and
// addresses, such as "cc-by-4-0". No two statements share one.
func (s Statement) Key() string { return keyLetters.Replace(strings.ToLower(s.Short)) }

const (
	statementsHost = "rightsstatements.org"
	commonsHost    = "creativecommons.org"
)

// address matches a URI at either host, in lower case. It ends before the
// punctuation of a sentence around it.
var address = regexp.MustCompile(`(?:^|[^\w.-])(?:www\.)?(rightsstatements\.org|creativecommons\.org)/([\w./+-]*[\w+])`)

// Find returns the first statement whose URI is in the text, or the one that
// the whole text names. It draws no conclusions from prose.
func Find(text string) (Statement, bool) {
	text = strings.TrimSpace(text)
	if s, ok := canonical[text]; ok {
		return s, true
	}
	return cached(text)
}

var cached = memo.Of(find)

func find(text string) (Statement, bool) {
	lower := strings.ToLower(text)
	if !mentionsHost(lower) {
		return named(lower)
	}
	for _, m := range address.FindAllStringSubmatch(lower, -1) {
		at := statementAt
		if m[1] == commonsHost {
			at = commonsAt
		}
		if s, ok := at(segments(m[2])); ok {
			return s, true
		}
	}
	return Statement{}, false
}

// Resembles reports whether the text points at RightsStatements.org or Creative
// Commons and yet names no statement, which suggests a slip in typing.
func Resembles(text string) bool {
	lower := strings.ToLower(text)
	// The host is often typed with an "s" too few.
	if !mentionsHost(lower) && !strings.Contains(lower, "rightstatements.org") && !strings.Contains(lower, "rightsstatement.org") {
		return false
	}
	_, found := Find(text)
	return !found
}

func mentionsHost(lower string) bool {
	return strings.Contains(lower, statementsHost) || strings.Contains(lower, commonsHost)
}

// segments splits a path, leaving off a last part that only picks one
// presentation of the statement.
func segments(path string) []string {
	parts := strings.FieldsFunc(path, func(r rune) bool { return r == '/' })
	last := len(parts) - 1
	switch view, _, _ := strings.Cut(parts[last], "."); view {
	case "deed", "legalcode", "rdf", "index":
		return parts[:last]
	}
	return parts
}

// canonical spares the commonest texts any parsing: the URIs of the fixed
// statements and current licences, and the short codes.
var canonical = func() map[string]Statement {
	all := append([]Statement{zero, mark}, statements...)
	for _, code := range []string{"by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"} {
		s, _ := licence(code, "4.0", "")
		all = append(all, s)
	}
	index := map[string]Statement{}
	for _, s := range all {
		index[s.URI] = s
		index[strings.Replace(s.URI, "http:", "https:", 1)] = s
		index[s.Short] = s
	}
	return index
}()
