package leaktest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// A bar is what a source says about who may see a record or a file.
type bar string

const (
	unstated     bar = ""
	open         bar = "open"
	private      bar = "private"
	garbled      bar = "a visibility that means nothing"
	embargoed    bar = "embargoed"
	embargoOver  bar = "embargo over"
	leased       bar = "leased"
	leaseOver    bar = "lease over"
	denied       bar = "denied by a policy"
	lostPolicy   bar = "under a policy that is not there"
	inactive     bar = "inactive"
	past, future     = "2001-02-03", "2999-02-03"
)

// cells returns the bar as a visibility, an embargo date and a lease date.
func (b bar) cells() (visibility, embargo, lease string) {
	return map[bar]string{open: "Open", private: "Restricted", garbled: "ask Ann"}[b],
		map[bar]string{embargoed: future, embargoOver: past}[b],
		map[bar]string{leased: future, leaseOver: past}[b]
}

type kind string

const (
	collection kind = "collection"
	compound   kind = "compound"
	book       kind = "book"
	page       kind = "page"
	single     kind = ""
)

// A record is a collection, work or page. All its strings are markers.
type record struct {
	kind   kind
	number int
	bar    bar

	id, title, description, transcript string
	donor                              string // fields.hide names it
	shelf                              string // fields.hide comes to name it
	privateNote                        string // its source or dictionary hides it
	harvested                          string // its dictionary hides it, and maps it to Dublin Core

	collections, parents, members []*record
	files                         []*file
	related                       *record // named in a relation
}

// relation names the related record in one of the ways that catalogers do.
func (r *record) relation(id func(*record) string) string {
	switch {
	case r.related == nil:
		return ""
	case r.number%3 == 0:
		return strings.ToUpper(r.related.title)
	case r.number%3 == 1:
		return "https://old.example.org/object/" + strings.ReplaceAll(id(r.related), ":", "%3A")
	}
	return id(r.related)
}

// contents lists the titles of the record's members.
func (r *record) contents() string {
	return strings.Join(each(r.members, func(m *record) string { return m.title }), " -- ")
}

func ownID(r *record) string { return r.id }

func each[T any](list []T, text func(T) string) []string {
	var texts []string
	for _, entry := range list {
		texts = append(texts, text(entry))
	}
	return texts
}

// An archive is one edition of a library's holdings, in no particular format.
type archive struct {
	records    []*record
	hidesShelf bool

	*rand.Rand
	format  *format
	markers int
	colours int
}

// marker returns a word that is nowhere else. It is all letters, so that no
// slug, escape or word splitter changes more than its case.
func (a *archive) marker() string {
	a.markers++
	return fmt.Sprintf("Zq%c%c%cQz", 'a'+a.markers/676, 'a'+a.markers/26%26, 'a'+a.markers%26)
}

// chance is true one time in n.
func (a *archive) chance(n int) bool { return a.IntN(n) == 0 }

func (a *archive) bar(bars []bar) bar {
	if len(bars) == 0 || !a.chance(3) {
		return unstated
	}
	return bars[a.IntN(len(bars))]
}

// drawArchive makes one work more in each of the costly roles.
func drawArchive(random *rand.Rand, f *format, costly []role) *archive {
	a := &archive{Rand: random, format: f}
	var collections, parts []*record
	for range f.collections {
		c := a.add(collection)
		a.file(c, collections)
		collections = append(collections, c)
	}
	for range 5 + a.IntN(4) {
		parts = append(parts, a.addSingle([]role{picture, sound, download}[a.IntN(3)]))
	}
	for _, form := range costly {
		parts = append(parts, a.addSingle(form))
	}
	for range 1 + a.IntN(2) {
		if b := a.addBook(); f.booksInCompounds {
			parts = append(parts, b)
		}
	}
	for range 2 {
		a.addCompound(parts)
	}
	for _, r := range a.records {
		if r.kind != collection && r.kind != page && (len(r.parents) == 0 || a.chance(3)) {
			a.file(r, collections)
		}
		if a.chance(3) {
			r.related = a.records[a.IntN(len(a.records))]
		}
	}
	return a
}

func (a *archive) add(k kind) *record {
	r := &record{
		kind: k, number: len(a.records) + 1, bar: a.bar(a.format.recordBars),
		id: a.marker(), title: a.marker(), description: a.marker(), shelf: a.marker(),
	}
	// Some records hide nothing, so that their source files can be downloaded.
	if a.chance(2) {
		r.donor, r.privateNote, r.harvested = a.marker(), a.marker(), a.marker()
	}
	a.records = append(a.records, r)
	return r
}

// file puts a record in none, one or two of the collections.
func (a *archive) file(r *record, collections []*record) {
	for range min(a.IntN(3), len(collections)) {
		if c := collections[a.IntN(len(collections))]; !slices.Contains(r.collections, c) {
			r.collections, c.members = append(r.collections, c), append(c.members, r)
		}
	}
}

func (a *archive) addSingle(form role) *record {
	r := a.add(single)
	r.transcript = a.marker()
	a.attach(r, form, map[role]role{picture: ocr, sound: captions, film: captions}[form])
	if a.chance(2) {
		a.attach(r, master, deed)
	}
	return r
}

func (a *archive) addBook() *record {
	b := a.add(book)
	for range 2 + a.IntN(2) {
		p := a.add(page)
		a.attach(p, picture, ocr)
		p.parents, b.members = []*record{b}, append(b.members, p)
	}
	a.attach(b, thumbnail)
	return b
}

func (a *archive) addCompound(parts []*record) {
	c := a.add(compound)
	first := a.IntN(len(parts))
	for _, part := range slices.Concat(parts[first:], parts[:first]) {
		if len(c.members) < 3 && (a.format.sharedParts || len(part.parents) == 0) {
			part.parents, c.members = append(part.parents, c), append(c.members, part)
		}
	}
	a.attach(c, thumbnail)
}

// attach gives a record a file in each of the roles that the format has. All
// have films and PDFs.
func (a *archive) attach(r *record, roles ...role) {
	for _, role := range roles {
		if role != film && role != document && !slices.Contains(a.format.roles, role) {
			continue
		}
		a.colours++
		f := &file{role: role, stem: a.marker(), words: a.marker(), colour: colour(a.colours)}
		r.files = append(r.files, f)
		if len(r.files) == 1 || a.format.barsEachFile {
			f.bar = a.bar(a.format.fileBars)
		} else {
			f.bar = r.files[0].bar
		}
	}
}

// restrict closes more of the archive.
func (a *archive) restrict() {
	closing := func(bars []bar) bar {
		bars = slices.DeleteFunc(slices.Clone(bars), func(b bar) bool { return !b.closes() })
		if len(bars) == 0 {
			return unstated
		}
		return bars[a.IntN(len(bars))]
	}
	a.hidesShelf = a.chance(2)
	for _, r := range a.records {
		odds := 6
		if r.kind == compound { // there are few, and much hangs on them
			odds = 3
		} else if r.named(film, document) != "" { // fewer still
			odds = 2
		}
		switch a.IntN(odds) {
		case 0:
			r.bar = closing(a.format.recordBars)
		case 1:
			b := closing(a.format.fileBars)
			for _, f := range r.files {
				f.bar = b
			}
		}
	}
}

// unbarred returns the archive's content as if nothing in it were restricted.
func (a *archive) unbarred() files {
	var bars []*bar
	for _, r := range a.records {
		bars = append(bars, &r.bar)
		for _, f := range r.files {
			bars = append(bars, &f.bar)
		}
	}
	for _, b := range bars {
		defer func(was bar) { *b = was }(*b)
		*b = unstated
	}
	return a.content()
}

const dictionary = `dictionary: guide
fields:
  - {name: title, searchable: true}
  - {name: description, searchable: true}
  - {name: remark, hidden: true}
  - {name: genre, hidden: true, maps_to: type}
`

// content returns the files of a content folder that holds the archive.
func (a *archive) content() files {
	content, hidden := a.format.write(a), "donor"
	if a.hidesShelf {
		hidden += ", shelf"
	}
	content["site.yaml"] = "title: Archive\nfields: {hide: [" + hidden + "]}\nsources: [{path: ., dictionary: guide.yaml}]\n"
	content["guide.yaml"] = dictionary
	return content
}
