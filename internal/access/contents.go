package access

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
)

// phrase reduces a text to its words in lower case, each followed by a space.
// In scripts that are written without spaces, every character is a word.
func phrase(text string) string {
	var words strings.Builder
	words.Grow(len(text) + 1)
	inWord := false
	for _, r := range text + " " {
		letter := unicode.IsLetter(r) || unicode.IsDigit(r)
		alone := letter && r > unicode.MaxLatin1 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
		if inWord && (!letter || alone) {
			words.WriteByte(' ')
		}
		if letter {
			words.WriteRune(unicode.ToLower(r))
		}
		inWord = letter && !alone
		if alone {
			words.WriteByte(' ')
		}
	}
	return words.String()
}

// A titleSet holds the titles of an item's members, to find them in its table of contents.
type titleSet struct {
	public  map[string]bool // by phrase; a title that both sorts of member have is public
	lengths []int           // of the phrases, in words, longest first
}

func (j *Judge) newTitleSet(members []*catalog.Item) titleSet {
	r, lengths := titleSet{public: map[string]bool{}}, map[int]bool{}
	for _, member := range members {
		for _, title := range titles(member) {
			if p := phrase(title); p != "" {
				r.public[p], lengths[strings.Count(p, " ")] = r.public[p] || j.open(member), true
			}
		}
	}
	r.lengths = slices.Sorted(maps.Keys(lengths))
	slices.Reverse(r.lengths)
	return r
}

// telling reports for each entry whether the title of a withheld member shows
// in it, other than within a public one. A title may run over several entries.
func (r titleSet) telling(entries []string) []bool {
	var joined strings.Builder
	var entryOf []int  // of each word
	starts := []int{0} // of each word in joined, and then its end
	for i, entry := range entries {
		for word := range strings.FieldsSeq(phrase(entry)) {
			joined.WriteString(word + " ")
			entryOf, starts = append(entryOf, i), append(starts, joined.Len())
		}
	}
	tells, text, covered := make([]bool, len(entries)), joined.String(), 0
	for from := range entryOf {
		for _, length := range r.lengths {
			if to := from + length; to > covered && to < len(starts) {
				if public, found := r.public[text[starts[from]:starts[to]]]; public {
					covered = to
				} else if found {
					for _, i := range entryOf[from:to] {
						tells[i] = true
					}
				}
			}
		}
	}
	return tells
}

// members returns all that a record's table of contents may list.
func (r *record) members() (members []*catalog.Item) {
	if r.work != nil {
		return within(r.work)
	}
	if c := r.collection; c != nil {
		members = slices.Collect((&catalog.Catalog{Collections: c.Collections}).Items())
		for _, w := range c.Works {
			members = append(members, &w.Item)
		}
	}
	return members
}

// closeUp removes from a table of contents the entries for withheld records.
func (j *Judge) closeUp(field catalog.Field, members []*catalog.Item) []catalog.Value {
	if len(j.mentions.records) == 0 {
		return field.Values
	}
	r := j.newTitleSet(members)
	var values []catalog.Value
	for _, value := range field.Values {
		separator := separatorOf(value.Text)
		entries := strings.Split(value.Text, separator)
		var kept []string
		for i, tells := range r.telling(entries) {
			if !tells && !j.mentions.tells(strings.TrimSpace(entries[i]), true) {
				kept = append(kept, entries[i])
			}
		}
		value.Text = strings.TrimSpace(strings.Join(kept, separator))
		if value.Text != "" {
			values = append(values, value)
		}
	}
	return values
}

func separatorOf(contents string) string {
	for _, mark := range []string{"|", "--", ";"} {
		if strings.Contains(contents, mark) {
			return mark
		}
	}
	return "\n"
}

// copyRanges keeps the ranges that still lead to something. One that is named
// after a withheld member gives way to the ranges in it.
func copyRanges(ranges []*catalog.Range, open map[string]bool, titles titleSet) []*catalog.Range {
	var kept []*catalog.Range
	for _, r := range ranges {
		twin := &catalog.Range{Title: r.Title, Timed: r.Timed, Start: r.Start, End: r.End, Ranges: copyRanges(r.Ranges, open, titles)}
		twin.Members = slices.DeleteFunc(slices.Clone(r.Members), func(id string) bool { return !open[id] })
		if public, found := titles.public[phrase(r.Title)]; found && !public {
			kept = append(kept, twin.Ranges...)
		} else if twin.Timed || len(twin.Members)+len(twin.Ranges) > 0 {
			kept = append(kept, twin)
		}
	}
	return kept
}
