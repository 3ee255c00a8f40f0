package access

import (
	"net/url"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
)

// longestName spares prose from being compared with ids and file names.
const longestName = 2048

// mentions are what would tell of something withheld if a public record pointed
// to it. What is also the name of something public tells nothing, and is left out.
type mentions struct {
	records map[string]bool // ids and titles, as phrases
	slugs   map[string]bool
	codes   map[string]bool // file names, URLs, and ids that could not be words; in lower case
}

func (j *Judge) newMentions() mentions {
	m := mentions{records: map[string]bool{}, slugs: map[string]bool{}, codes: map[string]bool{}}
	for item := range j.full.Items() {
		if !j.open(item) {
			m.mark(item, true)
		}
		for file := range item.Files() {
			if j.against(file) != "" {
				m.markFile(file, true)
			}
		}
	}
	if len(m.records)+len(m.codes) == 0 {
		return m
	}
	for item := range j.full.Items() {
		if len(m.records) > 0 && j.open(item) {
			m.mark(item, false)
		}
		for file := range item.Files() {
			if j.against(file) == "" && !file.Missing() {
				m.markFile(file, false)
			}
		}
	}
	return m
}

// enter adds a name to those that are withheld, or takes it out.
func enter(names map[string]bool, name string, withheld bool) {
	switch {
	case name == "":
	case withheld:
		names[name] = true
	default:
		delete(names, name)
	}
}

func (m mentions) mark(item *catalog.Item, withheld bool) {
	for _, name := range append(titles(item), item.ID) {
		enter(m.records, phrase(name), withheld)
	}
	enter(m.slugs, item.Slug, withheld)
	if id := strings.ToLower(item.ID); isCode(id) {
		enter(m.codes, id, withheld)
		if item.Slug != id {
			enter(m.codes, item.Slug, withheld)
		}
	}
}

func (m mentions) markFile(f *catalog.File, withheld bool) {
	for _, name := range [...]string{f.Name, f.URL, f.Service} {
		enter(m.codes, strings.ToLower(name), withheld)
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
			if value.Text != list[0] {
				list = append(list, value.Text)
			}
		}
	}
	return list
}

// remove returns a field's values without those that point to what is withheld.
// From a list that was not split into values, it takes only the entries that do.
func (m mentions) remove(field catalog.Field) []catalog.Value {
	if field.Term == catalog.Title || len(m.records)+len(m.codes) == 0 {
		return field.Values
	}
	relates := field.Element() == catalog.Relation
	tells := func(text string) bool { return m.tells(text, relates) }
	touched := func(v catalog.Value) bool {
		return tells(v.Text) || tells(v.URI) ||
			len(v.Text) < longestName && strings.ContainsAny(v.Text, ";|") && slices.ContainsFunc(catalog.SplitList(v.Text), tells)
	}
	if !slices.ContainsFunc(field.Values, touched) {
		return field.Values
	}
	var kept []catalog.Value
	for _, value := range field.Values {
		if tells(value.Text) || tells(value.URI) {
			continue
		}
		if touched(value) {
			value.Text = strings.Join(slices.DeleteFunc(catalog.SplitList(value.Text), tells), "; ")
		}
		if value.Text != "" {
			kept = append(kept, value)
		}
	}
	return kept
}

// tells reports whether a text is a withheld name, or a path or URL that ends
// in one. Only in a relation is a title or a plain word taken for a name, and
// a code found among other words.
func (m mentions) tells(text string, relates bool) bool {
	if text == "" || len(text) > longestName {
		return false
	}
	is := func(name string) bool { return m.codes[strings.ToLower(name)] || relates && m.records[phrase(name)] }
	last := lastSegment(text)
	return is(text) || last != text && is(last) || relates && m.cites(text)
}

// cites reports whether a word of a text is a withheld code, as in "See ms-104."
func (m mentions) cites(text string) bool {
	if !isCode(text) || strings.ContainsAny(text, ";|") { // a list's entries are taken one by one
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
	if strings.ContainsAny(location, ";|") {
		return location // a list, whose entries are taken one by one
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
func (m mentions) isID(id string) bool { return m.slugs[catalog.Slug(id)] }
