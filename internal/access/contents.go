package access

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/catalog"
)

// phrase reduces a text to its words in lower case, with single spaces between
// them. In scripts that are written without spaces, every character is a word.
func phrase(text string) string {
	var words strings.Builder
	words.Grow(len(text))
	for _, r := range text {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			words.WriteByte(' ')
		case r > unicode.MaxLatin1 && unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai):
			words.WriteString(" " + string(r) + " ")
		default:
			words.WriteRune(unicode.ToLower(r))
		}
	}
	return strings.Join(strings.Fields(words.String()), " ")
}

// A titleSet holds the titles of an item's members, to find them in its table of contents.
type titleSet struct {
	public  map[string]bool // by phrase; a title that both sorts of member have is public
	lengths []int           // of the phrases, in words
}

func (j *Judge) newTitleSet(members []*catalog.Item) titleSet {
	r, lengths := titleSet{public: map[string]bool{}}, map[int]bool{}
	for _, member := range members {
		for _, title := range titles(member) {
			if p := phrase(title); p != "" {
				r.public[p], lengths[strings.Count(p, " ")+1] = r.public[p] || j.open(member), true
			}
		}
	}
	r.lengths = slices.Sorted(maps.Keys(lengths))
	return r
}

// telling reports for each entry whether the title of a withheld member shows
// in it, other than within a public one. A title may run over several entries.
func (r titleSet) telling(entries []string) []bool {
	var words []string
	var entryOf []int // of each word
	for i, entry := range entries {
		for word := range strings.FieldsSeq(phrase(entry)) {
			words, entryOf = append(words, word), append(entryOf, i)
		}
	}
	tells, covered := make([]bool, len(entries)), 0
	for from := range words {
		for _, length := range slices.Backward(r.lengths) {
			if to := from + length; to > covered && to <= len(words) {
				if public, found := r.public[strings.Join(words[from:to], " ")]; public {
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
func (j *Judge) closeUp(contents string, members titleSet) string {
	marks := []string{"|", "--", ";", "\n"}
	separator := marks[max(0, slices.IndexFunc(marks, func(mark string) bool { return strings.Contains(contents, mark) }))]
	entries := strings.Split(contents, separator)
	var kept []string
	for i, tells := range members.telling(entries) {
		if !tells && !j.mentions.tells(strings.TrimSpace(entries[i]), true) {
			kept = append(kept, entries[i])
		}
	}
	return strings.TrimSpace(strings.Join(kept, separator))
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
