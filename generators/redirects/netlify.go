package redirects

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
)

// Netlify and Cloudflare Pages read one file, which can hold no expression and
// no table. Cloudflare's limits are the lower, and it cannot match a query.
// Whatever has no rule is left to the 404 page.
const (
	maxExactRules = 2000
	maxRuleLength = 1000
)

// placeholderRules send a CONTENTdm link to the address that a work of that id
// would have.
var placeholderRules = [][2]string{
	{"/cdm/compoundobject/collection/:alias/id/:object/show/:n", address.Work(":alias-:n")},
	{"/cdm/compoundobject/collection/:alias/id/:object/show/:n/*", address.Work(":alias-:n")},
	{"/cdm/:view/collection/:alias/id/:n", address.Work(":alias-:n")},
	{"/cdm/:view/collection/:alias/id/:n/*", address.Work(":alias-:n")},
	{"/digital/collection/:alias/id/:n", address.Work(":alias-:n")},
	{"/digital/collection/:alias/id/:n/*", address.Work(":alias-:n")},
	{"/iiif/info/:alias/:n/manifest.json", address.Manifest(":alias-:n")},
}

// placeholderTarget returns where the placeholder rules send a link, if they do.
func (l link) placeholderTarget() (page string, ok bool) {
	id, ok := strings.CutPrefix(l.key, contentDM.prefix)
	name, pointer, isRecord := strings.Cut(id, ":")
	return address.Work(name + "-" + pointer), ok && isRecord
}

// onward returns links for what the placeholder rules bring only half way, such
// as the page of a book.
func (l *links) onward() []link {
	var list []link
	top, escapedTop := l.site.Base.Path(), l.site.Base.Rooted(address.Home)
	for _, first := range l.list {
		if page, ok := first.placeholderTarget(); ok && page != first.to && !l.out.Has(address.Index(page)) {
			list = append(list, link{key: top + strings.TrimSuffix(page, "/"), to: first.to, path: escapedTop + page})
		}
	}
	return list
}

func (l *links) writeNetlify(w *bytes.Buffer) error {
	rule := func(from, to string) string { return fmt.Sprintf("%s %s%s 301\n", from, l.site.Base, to) }
	exact := slices.DeleteFunc(slices.Clone(l.list), func(l link) bool {
		_, byPlaceholder := l.placeholderTarget()
		return byPlaceholder
	})
	written := 0
	for _, link := range slices.Concat(exact, l.onward()) {
		for _, path := range link.paths() {
			for _, from := range exactForms(path) {
				if line := rule(from, link.targetOf(path)); written < maxExactRules && len(line) <= maxRuleLength {
					w.WriteString(line)
					written++
				}
			}
		}
	}
	if len(exact) < len(l.list) {
		for _, r := range placeholderRules {
			w.WriteString(rule(r[0], r[1]))
		}
	}
	return nil
}

// exactForms returns the ways in which a path is sent that a rule can match and
// not take for a splat or a placeholder, which is a colon before a letter.
func exactForms(path string) []string {
	if strings.ContainsAny(path, "?*") {
		return nil
	}
	escaped := strings.ReplaceAll(path, ":", "%3A")
	if escaped == path || placeholder.MatchString(path) {
		return []string{escaped}
	}
	return []string{escaped, path}
}

var placeholder = regexp.MustCompile(`:[A-Za-z]`)
