package redirects

import (
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
)

// A pattern is one form of old address. Its expression is matched, without
// regard to case, against the decoded path, a "?" and the query as it was sent.
// It must mean the same to Go, PCRE and JavaScript, and hold no quote or space.
type pattern struct {
	Expression string `json:"expression"`
	Key        string `json:"key"` // with $1 and $2 for its groups
}

const (
	anyFolder = `^[^?]*` // a system need not be at the top of its host
	alias     = `([\w-]+)`
	number    = `(\d+)`
	end       = `[/?]`

	cdm4Root = `CISOROOT=(?:/|%2F)?` + alias
	others   = `(?:.*&)?` // parameters of a query
)

// patterns are tried in order, and the first that matches gives the key.
var patterns = []pattern{
	{anyFolder + `/cdm/compoundobject/collection/` + alias + `/id/\d+/show/` + number + end, "cdm:$1:$2"},
	{anyFolder + `/(?:digital|cdm/\w+)/collection/` + alias + `/id/` + number + end, "cdm:$1:$2"},
	{anyFolder + `/(?:digital|cdm/\w+)/collection/` + alias + end, "cdm:$1"},
	{anyFolder + `/iiif/(?:info|2)/` + alias + `[/:]` + number + `/manifest\.json\?`, "cdm:$1:$2"},
	{anyFolder + `/u/?\?(?:/|%2F)` + alias + `(?:,|%2C)` + number, "cdm:$1:$2"},
	{anyFolder + `/cdm4/\w+\.php\?` + others + cdm4Root + `&` + others + `CISOSHOW=` + number, "cdm:$1:$2"},
	{anyFolder + `/cdm4/\w+\.php\?` + others + cdm4Root + `&` + others + `CISOPTR=` + number, "cdm:$1:$2"},
	{anyFolder + `/cdm4/\w+\.php\?` + others + `CISOPTR=` + number + `&` + others + cdm4Root, "cdm:$2:$1"},
	{anyFolder + `/cdm4/browse\.php\?` + others + cdm4Root, "cdm:$1"},

	{anyFolder + `/islandora/object/([^/?]+)` + end, "islandora:$1"},

	{anyFolder + `/concern/parent/([\w-]+)/file_sets/`, "hyrax:$1"},
	{anyFolder + `/concern/(?:parent/[\w-]+/)?\w+/([\w-]+)` + end, "hyrax:$1"},
	{anyFolder + `/collections/([\w-]+)\?(?:$|` + others + `locale=)`, "hyrax:$1"}, // no final slash, as our own collections have

	// Any other address is its own key, but for the ways of naming a folder.
	{`^([^?]+?)(?:/|/index\.html)?\?`, "$1"},
}

// manifestPath matches an old address that was read by viewers, not by people.
const manifestPath = `/manifest(?:\.json)?$`

var (
	isManifest  = regexp.MustCompile(manifestPath)
	expressions = func() (compiled []*regexp.Regexp) {
		for _, p := range patterns {
			compiled = append(compiled, regexp.MustCompile("(?i)"+p.Expression))
		}
		return compiled
	}()
)

// keyOf returns the key of an old address. One of no known system is told from
// its neighbours by its query, if it has one.
func keyOf(path, query string) string {
	subject := path + "?" + query
	for i, expression := range expressions {
		groups := expression.FindStringSubmatchIndex(subject)
		if groups != nil && (query == "" || i < len(patterns)-1) {
			return string(expression.ExpandString(nil, patterns[i].Key, subject, groups))
		}
	}
	return subject
}

// fold is how keys are compared: nginx knows no case, and none but ASCII's.
func fold(key string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, key)
}

// A system is one whose records' old addresses follow from their ids.
type system struct {
	id     *regexp.Regexp
	prefix string // of a key, before the id

	// The forms of address that it gave out, with $1 and $2 for the two halves of an id.
	cited, collections []string
}

var (
	contentDM = &system{
		id: regexp.MustCompile(`^` + alias + `:` + number + `$`), prefix: "cdm:",
		cited:       []string{"/digital/collection/$1/id/$2", "/cdm/ref/collection/$1/id/$2", "/u?/$1,$2"},
		collections: []string{"/digital/collection/$1", "/cdm/landingpage/collection/$1"},
	}
	islandora = &system{id: regexp.MustCompile(`^[\w.-]+:[\w.~-]+$`), prefix: "islandora:", cited: []string{"/islandora/object/$1:$2"}}

	// Hyrax is not here: its ids are not those of its exports, so the reader states its addresses.
	systems = map[string]*system{"contentdm": contentDM, "islandora": islandora}
)

// systemOf returns the system that an item came from, or nil.
func systemOf(item *catalog.Item) *system {
	if item.Source == nil {
		return nil
	}
	return systems[item.Source.Format]
}
