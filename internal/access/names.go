package access

import (
	"cmp"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/folder"
)

// A nameIndex holds records, to find the one that a name which matches nothing was meant for.
type nameIndex struct {
	records []*record
	names   []*name // in the order of their keys; made when they are first needed
	known   map[query]*record
}

// A name is the [essence] of an id or title, as it stands or in its [canonical] form.
type name struct {
	words   []string
	key     []rune
	records []*record
}

// A query is a name as it was typed, for a parent or else for a collection.
type query struct {
	typed      string
	collection *catalog.Collection
}

// nearAny returns the first of some names, or else all of them as one, that is near a record's.
func (x *nameIndex) nearAny(names []string, c *catalog.Collection) (typed string, meant *record) {
	for _, typed := range append(slices.Clip(names), strings.Join(names, "; ")) {
		if meant := x.near(typed, c); meant != nil {
			return typed, meant
		}
	}
	return "", nil
}

// near returns a record whose id or title is nearly a name, or nearly an entry of it if it is
// a list with a separator that no reader knows. A collection's name is no slip for its own works'.
func (x *nameIndex) near(typed string, c *catalog.Collection) *record {
	if x.known == nil {
		x.known, x.names = map[query]*record{}, namesOf(x.records)
	}
	meant, known := x.known[query{typed, c}]
	if known {
		return meant
	}
	entries := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(",/&+\n", r) })
	if local := unprefixed(typed); strings.ContainsFunc(local, unicode.IsLetter) {
		entries = append(entries, local)
	}
	if catalog.MediaType(typed) != catalog.UnknownType {
		entries = append(entries, folder.Stem(typed))
	}
	for _, entry := range slices.Compact(slices.Concat([]string{typed, spelling.WithoutHint(typed)}, entries)) {
		if meant == nil {
			meant = x.find(essence(entry), c)
		}
	}
	x.known[query{typed, c}] = meant
	return meant
}

func namesOf(records []*record) []*name {
	var names []*name
	met := map[string]*name{}
	for _, r := range records {
		for _, text := range slices.Compact(append(titles(r.Item), closingYears.ReplaceAllString(r.Title(), ""), r.ID)) {
			words := essence(text)
			for _, words := range [][]string{words, canonical(words)} {
				joined := strings.Join(words, " ")
				if met[joined] == nil {
					met[joined] = &name{words: words, key: keyOf(words)}
					names = append(names, met[joined])
				}
				met[joined].records = append(met[joined].records, r)
			}
		}
	}
	slices.SortStableFunc(names, func(a, b *name) int { return slices.Compare(a.key, b.key) })
	return names
}

// keyOf runs words together. It leaves out noughts, which pad numbers to any width, and the letter that is typed for them.
func keyOf(words []string) []rune {
	return slices.DeleteFunc([]rune(strings.Join(words, "")), func(r rune) bool { return r == '0' || r == 'o' })
}

// find returns a record whose name is the same as some words once both are canonical, or else is near them.
func (x *nameIndex) find(words []string, c *catalog.Collection) (meant *record) {
	take := func(n *name) bool {
		if i := slices.IndexFunc(n.records, func(r *record) bool { return !r.in(c) }); i >= 0 {
			meant = n.records[i]
		}
		return meant != nil
	}
	sorted := canonical(words)
	same := func(n *name) bool { return slices.Equal(sorted, n.words) && take(n) }
	near := func(n *name) bool {
		// Among collections, "Box 1" is not "Box 10" with a digit lost.
		return (spelling.Near(words, n.words) || c == nil && lostDigit(words, n.words)) && take(n)
	}
	if len(words) > 0 && !search(x.names, 0, keyOf(sorted), 0, same) {
		search(x.names, 0, keyOf(words), mostSlips, near)
	}
	return meant
}

// canonical sorts words, takes the padding from numbers, and makes singular the plurals that are more than a slip from it.
func canonical(words []string) []string {
	plain := make([]string, len(words))
	for i, word := range words {
		plain[i] = cmp.Or(strings.TrimLeft(word, "0"), "0")
		if stem, plural := strings.CutSuffix(word, "ies"); plural {
			plain[i] = stem + "y"
		}
	}
	slices.Sort(plain)
	return plain
}

// These bound a search, so that its cost hardly grows with the number of names.
const (
	mostSlips = 2  // in a name that many others start like
	fewNames  = 32 // so few that start as the typed one does are all tried, whatever its slips
	lead      = 3  // among the first so many characters, there is one slip at most
)

// search offers found the names whose keys go on as typed does, but for so many
// slips, until it takes one. All the keys are the same for depth characters.
func search(names []*name, depth int, typed []rune, slips int, found func(*name) bool) bool {
	if len(names) == 0 || len(names) <= fewNames && slips == mostSlips {
		return slices.ContainsFunc(names, found)
	}
	switch matching := branch(names, depth, at(typed, 0)); {
	case len(typed) == 0 && slices.ContainsFunc(matching, found), len(typed) > 0 && search(matching, depth+1, typed[1:], slips, found):
		return true
	case slips == 0, slips < mostSlips && depth < lead:
		return false
	}
	// A character may have been added, swapped with the next, dropped or changed.
	rest := typed[min(1, len(typed)):]
	if len(typed) > 0 && search(names, depth, rest, slips-1, found) ||
		len(rest) > 0 && search(branch(branch(names, depth, rest[0]), depth+1, typed[0]), depth+2, rest[1:], slips-1, found) {
		return true
	}
	for len(names) > 0 {
		r := at(names[0].key, depth)
		next := branch(names, depth, r)
		numbers := unicode.IsDigit(r) && unicode.IsDigit(at(typed, 0)) // one for another makes a neighbour in a series
		if r != 0 && (search(next, depth+1, typed, slips-1, found) || !numbers && search(next, depth+1, rest, slips-1, found)) {
			return true
		}
		names = names[len(next):]
	}
	return false
}

// branch returns the names that have a character at a depth up to which they are the same.
func branch(names []*name, depth int, r rune) []*name {
	names = names[sort.Search(len(names), func(i int) bool { return at(names[i].key, depth) >= r }):]
	return names[:sort.Search(len(names), func(i int) bool { return at(names[i].key, depth) > r })]
}

// at returns 0 past the end of a key.
func at(key []rune, i int) rune {
	if i < len(key) {
		return key[i]
	}
	return 0
}

// lostDigit reports whether a name is another without its last digit.
func lostDigit(typed, name []string) bool {
	last := len(name) - 1
	return len(typed) == len(name) && last > 0 && len(name[last]) == len(typed[last])+1 &&
		strings.HasPrefix(name[last], typed[last]) && isCode(name[0]+name[last]) && slices.Equal(typed[:last], name[:last])
}

// unprefixed returns an id without a prefix such as CONTENTdm's numbers have.
func unprefixed(id string) string { return id[strings.LastIndex(id, ":")+1:] }

// closingYears are the dates with which an archivist ends a title.
var closingYears = regexp.MustCompile(`(,\s*|\s*\()\d{4}\s*[-–]\s*\d{2,4}\)?$`)

// generic words come and go when people cite a title.
var generic = []string{"the", "of", "and", "collection", "family", "papers", "records", "fonds", "archive"}

// essence returns the words that tell a name from others.
func essence(name string) []string {
	words := spelling.Words(name)
	kept := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return slices.ContainsFunc(generic, func(g string) bool { return word == g || len(word) > 4 && spelling.Near([]string{word}, []string{g}) })
	})
	if len(kept) == 0 {
		return words
	}
	return kept
}
