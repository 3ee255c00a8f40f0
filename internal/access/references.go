package access

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
)

var (
	// doubtfulParent is raised when a link matches no record, but is nearly the id or title of a withheld one. The record that may be its member is withheld.
	doubtfulParent = finding.Warning("doubtful-parent", "correct the link, or give the record the visibility open")

	// doubtfulCollection is raised when records name a collection that no record describes, and its name is nearly the id or title of a withheld record. They are withheld.
	doubtfulCollection = finding.Warning("doubtful-collection", "write the withheld record's id, or if another collection is meant, describe it under collections in site.yaml")

	// unmarkedCollection is raised when records name a withheld record as their collection, and it does not say that it is one. They are withheld with it.
	unmarkedCollection = finding.Warning("unmarked-collection", "give it the kind collection, or if it is not one, another id and title")
)

// A suspicion is that a withheld record was meant to hold another.
type suspicion struct {
	verdict Verdict
	warning finding.Finding
}

func (j *Judge) suspectOf(item *catalog.Item, rule finding.Rule, format string, args ...any) *suspicion {
	v := doubted(format, args...)
	s := &suspicion{v, rule.At(item.Origin, "%q is withheld because %s", item.ID, v.Reason).For(item.ID)}
	j.suspects[item] = s
	return s
}

// unless returns the verdict that a record has from its known holders, or from
// the suspicion if it has no others. A record with a public holder stays public.
func (s *suspicion) unless(holders []Verdict, known Verdict) Verdict {
	if s == nil || len(holders) > 0 {
		return known
	}
	return s.verdict
}

// reportSuspicions warns of those that decided a verdict.
func (j *Judge) reportSuspicions() {
	if len(j.suspects) == 0 {
		return
	}
	for item := range j.full.Items() {
		if s := j.suspects[item]; s != nil && j.verdicts[item].Reason == s.verdict.Reason {
			j.found.Add(s.warning)
		}
	}
}

// suspect looks for links that may have been meant for a withheld record, and
// reports whether it found new ones.
func (j *Judge) suspect() bool {
	var withheld nameIndex
	for item := range j.full.Items() {
		if !j.open(item) && item.Source != nil {
			withheld.items = append(withheld.items, item)
		}
	}
	if len(withheld.items) == 0 {
		return false
	}
	known := len(j.suspects)
	j.suspectParents(&withheld)
	j.suspectMembers(withheld.items)
	j.suspectCollections()
	j.suspectColumns(&withheld)
	return len(j.suspects) > known
}

func (j *Judge) unsuspected(item *catalog.Item) bool { return j.open(item) && j.suspects[item] == nil }

func (j *Judge) suspectParents(withheld *nameIndex) {
	for item := range j.full.Items() {
		if item.Absent == nil || !j.unsuspected(item) {
			continue
		}
		if typed, meant := withheld.nearAny(item.Absent.Parents); meant != nil {
			s := j.suspectOf(item, doubtfulParent, "its parent %q may mean the withheld record %q", typed, meant.ID)
			s.warning = s.warning.Mend("write %q as its parent, or give it the visibility open", meant.ID).InsteadOf(catalog.AbsentParent)
		}
	}
}

// suspectMembers looks for the records that a withheld one lists under a wrong id.
func (j *Judge) suspectMembers(withheld []*catalog.Item) {
	var loose nameIndex
	for _, w := range j.full.Works {
		if len(w.Parents) == 0 && j.open(&w.Item) {
			loose.items = append(loose.items, &w.Item)
		}
	}
	for _, holder := range withheld {
		if holder.Absent == nil {
			continue
		}
		for _, typed := range holder.Absent.Members {
			if meant := loose.near(typed); meant != nil && j.suspects[meant] == nil {
				j.suspectOf(meant, doubtfulParent, "it may be the member %q of the withheld record %q", typed, holder.ID)
			}
		}
	}
}

// suspectCollections looks for the implied collections that may be a withheld
// one mistyped, or a withheld row that does not say that it is a collection.
func (j *Judge) suspectCollections() {
	all, namesakes := j.mayBe(nil), map[string][]*catalog.Work{}
	for _, w := range j.full.Works {
		if !j.open(&w.Item) {
			for _, slug := range []string{w.Slug, catalog.Slug(w.Title())} {
				namesakes[slug] = append(namesakes[slug], w)
			}
		}
	}
	for _, c := range j.full.Collections {
		if !c.Implied() || !j.unsuspected(&c.Item) || j.described(c) || !typedByMember(c) {
			continue
		}
		withheld := all
		if _, meant := all.nearAny(namesBeside(c)); meant != nil {
			withheld = j.mayBe(c) // without its own members
		}
		if i := slices.IndexFunc(namesakes[c.Slug], func(w *catalog.Work) bool { return !slices.Contains(w.Collections, c) }); i >= 0 {
			w := namesakes[c.Slug][i]
			s := j.suspectOf(&c.Item, unmarkedCollection, "it is taken to be the withheld record %q", w.ID)
			s.warning = unmarkedCollection.At(w.Origin, "other records name %q as their collection, so they are withheld with it", c.ID).For(w.ID)
		} else if typed, meant := withheld.nearAny(namesBeside(c)); meant != nil {
			s := j.suspectOf(&c.Item, doubtfulCollection, "it may mean the withheld record %q", meant.ID)
			s.warning = doubtfulCollection.At(c.Origin, "the collection %q may mean the withheld record %q, so its members are withheld", typed, meant.ID).
				Mend("write %q, or if another collection is meant, describe it under collections in site.yaml", meant.ID)
		}
	}
}

// mayBe returns the withheld records that an implied collection could be a slip
// for: collections, and works outside it that have members or no file.
func (j *Judge) mayBe(implied *catalog.Collection) *nameIndex {
	r := &nameIndex{strict: true}
	for _, c := range j.full.Collections {
		if !j.open(&c.Item) && !c.Implied() {
			r.items = append(r.items, &c.Item)
		}
	}
	for _, w := range j.full.Works {
		if !j.open(&w.Item) && (len(w.FileSets)+len(w.Parents) == 0 || len(w.Parts)+len(w.Pages) > 0) && !slices.Contains(w.Collections, implied) {
			r.items = append(r.items, &w.Item)
		}
	}
	return r
}

// described reports whether the settings know of a collection, so that its name is no slip.
func (j *Judge) described(c *catalog.Collection) bool {
	for id := range j.settings.Collections {
		if catalog.Slug(id) == c.Slug {
			return true
		}
	}
	return false
}

// typedByMember is false for a collection that is only named after its source.
func typedByMember(c *catalog.Collection) bool {
	return len(c.Collections) > 0 || slices.ContainsFunc(c.Works, func(w *catalog.Work) bool { return !w.Inherits && w.Source.Collection != c.ID })
}

// namesBeside returns the name of an implied collection with those that its
// first work also implies, since one title may have been taken for a list.
func namesBeside(c *catalog.Collection) []string {
	names := []string{c.ID}
	if len(c.Works) > 0 && len(c.Works[0].Collections) > 1 {
		var pieces []string
		for _, other := range c.Works[0].Collections {
			if other.Implied() {
				pieces = append(pieces, other.ID)
			}
		}
		return []string{c.ID, strings.Join(pieces, " ")}
	}
	return names
}

// A nameIndex holds records, to find the one that a name which matches nothing was meant for.
type nameIndex struct {
	items  []*catalog.Item
	strict bool // "Box 1" is not "Box 10" with a digit lost
	names  [][]string
	named  []*catalog.Item // by each of the names
	known  map[string]*catalog.Item
}

// nearAny returns the first of some names, or else all of them as one, that is near a record's.
func (r *nameIndex) nearAny(names []string) (typed string, meant *catalog.Item) {
	for _, typed := range append(slices.Clip(names), strings.Join(names, "; ")) {
		if meant := r.near(typed); meant != nil {
			return typed, meant
		}
	}
	return "", nil
}

// near returns a record whose id or title is nearly a name, or nearly an entry
// of it if it is a list with a separator that no reader knows.
func (r *nameIndex) near(typed string) *catalog.Item {
	if r.known == nil {
		r.known = map[string]*catalog.Item{}
		for _, item := range r.items {
			for _, name := range slices.Compact(append(titles(item), closingYears.ReplaceAllString(item.Title(), ""), item.ID)) {
				r.names, r.named = append(r.names, essence(name)), append(r.named, item)
			}
		}
	}
	meant, known := r.known[typed]
	if !known {
		entries := strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune(",/&+\n", r) })
		if local := typed[strings.LastIndex(typed, ":")+1:]; strings.ContainsFunc(local, unicode.IsLetter) {
			entries = append(entries, local)
		}
		if catalog.MediaType(typed) != catalog.UnknownType {
			entries = append(entries, folder.Stem(typed))
		}
		for _, entry := range slices.Compact(slices.Concat([]string{typed, spelling.WithoutHint(typed)}, entries)) {
			if meant == nil {
				meant = r.find(essence(entry))
			}
		}
		r.known[typed] = meant
	}
	return meant
}

func (r *nameIndex) find(words []string) *catalog.Item {
	for _, alike := range []func(a, b []string) bool{sameWords, spelling.Near, r.lostDigit} {
		if i := slices.IndexFunc(r.names, func(name []string) bool { return len(words) > 0 && alike(words, name) }); i >= 0 {
			return r.named[i]
		}
	}
	return nil
}

func sameWords(a, b []string) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(word string) bool { return !slices.Contains(b, word) }) &&
		!slices.ContainsFunc(b, func(word string) bool { return !slices.Contains(a, word) })
}

// lostDigit reports whether a name is another without its last digit.
func (r *nameIndex) lostDigit(typed, name []string) bool {
	last := len(name) - 1
	return !r.strict && len(typed) == len(name) && last > 0 && len(name[last]) == len(typed[last])+1 &&
		strings.HasPrefix(name[last], typed[last]) && isCode(name[0]+name[last]) && slices.Equal(typed[:last], name[:last])
}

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
