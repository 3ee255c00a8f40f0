package access

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
)

// longestName spares prose from being compared with ids and file names.
const longestName = 2048

// mentions are what would tell of something withheld if a public record pointed
// to it. What is also the name of something public tells nothing, and is left out.
type mentions map[mention]bool

// A mention is a name, in the one of three forms in which it is compared.
type mention struct {
	phrase string // an id or title
	slug   string
	code   string // a file's name or URL, or an id that could not be a word; in lower case
}

func (j *Judge) newMentions() mentions {
	m := mentions{}
	for _, r := range j.records {
		j.eachMention(r, false, func(name mention) { m[name] = true })
	}
	delete(m, mention{})
	if len(m) == 0 {
		return m
	}
	shared := parallel.Map(j.records, func(r *record) (names []mention) {
		j.eachMention(r, true, func(name mention) {
			if m[name] {
				names = append(names, name)
			}
		})
		return names
	})
	for _, name := range slices.Concat(shared...) {
		delete(m, name)
	}
	return m
}

// eachMention visits the names of a record and of its files, of those that are public or of those that are not.
func (j *Judge) eachMention(r *record, public bool, visit func(mention)) {
	if j.open(r.Item) == public {
		for _, name := range append(titles(r.Item), r.ID) {
			visit(mention{phrase: phrase(name)})
		}
		visit(mention{slug: r.Slug})
		if isCode(r.ID) {
			visit(mention{code: strings.ToLower(r.ID)})
			visit(mention{code: r.Slug})
		}
	}
	for f := range r.Files() {
		if withheld := j.against(f) != ""; withheld != public && (withheld || !f.Missing()) {
			for _, name := range [...]string{f.Name, f.URL, f.Service} {
				visit(mention{code: strings.ToLower(name)})
			}
		}
	}
}

// isCode reports whether a name could be neither a word nor a number.
func isCode(name string) bool {
	return strings.ContainsAny(name, "0123456789:_.") && strings.ContainsFunc(name, unicode.IsLetter)
}

// titles returns all that an item is called.
func titles(item *catalog.Item) []string {
	list := []string{item.Title()}
	for _, term := range []catalog.Term{catalog.Title, catalog.Alternative} {
		for value := range item.Fields.Values(term) {
			list = append(list, value.Text)
		}
	}
	return slices.Compact(list)
}

// remove returns a value's text, or "" if it points to what is withheld. From
// a list that was not split into values, it takes only the entries that do.
func (m mentions) remove(v catalog.Value, relates bool) string {
	tells := func(text string) bool { return m.tells(text, relates) }
	switch {
	case tells(v.Text) || tells(v.URI):
		return ""
	case len(v.Text) < longestName && isList(v.Text) && slices.ContainsFunc(catalog.SplitList(v.Text), tells):
		return strings.Join(slices.DeleteFunc(catalog.SplitList(v.Text), tells), "; ")
	}
	return v.Text
}

func isList(text string) bool { return strings.Contains(text, ";") || strings.Contains(text, "|") }

// tells reports whether a text is a withheld name, or a path or URL that ends
// in one. Only in a relation is a title or a plain word taken for a name, and
// a code found among other words.
func (m mentions) tells(text string, relates bool) bool {
	if len(m) == 0 || text == "" || len(text) > longestName {
		return false
	}
	is := func(name string) bool {
		return m[mention{code: strings.ToLower(name)}] || relates && m[mention{phrase: phrase(name)}]
	}
	last := lastSegment(text)
	return is(text) || last != text && is(last) || relates && m.cites(text)
}

// cites reports whether a word of a text is a withheld code, as in "See ms-104."
func (m mentions) cites(text string) bool {
	if !isCode(text) || isList(text) { // a list's entries are taken one by one
		return false
	}
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		word = strings.Trim(word, `.:()[]"'`)
		if isCode(word) && m.tells(word, false) {
			return true
		}
	}
	return false
}

func lastSegment(location string) string {
	if !strings.Contains(location, "/") && !strings.Contains(location, `\`) || isList(location) {
		return location // a list's entries are taken one by one
	}
	if strings.Contains(location, "://") {
		location, _, _ = strings.Cut(location, "#")
		if plain, err := url.PathUnescape(location); err == nil {
			location = plain
		}
	}
	location = strings.TrimSuffix(location, "/")
	return location[strings.LastIndexAny(location, `/\`)+1:]
}

// isID reports whether an id has the address of a withheld record.
func (m mentions) isID(id string) bool { return m[mention{slug: catalog.Slug(id)}] }
