package contentdm

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/natural"
	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// guessedStructure is raised when a flat CONTENTdm export does not say which items belong to its compound objects.
var guessedStructure = finding.Warning("guessed-structure", "to supply the truth, put the collection's .cpd files beside the export, or export standard XML")

// A row is an item with the evidence of what it belongs to. CONTENTdm numbers
// an object's pages in one run, and the object next to them. Single items lie
// among the runs, and are described as fully as objects are; pages seldom are.
type row struct {
	*item
	name       string // its title, in lower case
	identifier string
	fields     int // how many descriptive fields it fills
	fileNumber int // -1 if its file is not named by a number
}

// guess gives pages to the objects that have none, and says that it did.
func (e *export) guess() {
	if !slices.ContainsFunc(e.items, (*item).lacksPages) {
		return
	}
	rows := e.rows()
	var objects []int
	vote := 0
	for i, r := range rows {
		if r.lacksPages() {
			objects = append(objects, i)
			vote += min(len(rows.run(i, +1)), 1) - min(len(rows.run(i, -1)), 1)
		}
	}
	step := -1 // pages come before their object, unless most objects have them after
	if vote > 0 {
		step = +1
	}
	rows.give(objects, step, rows.run)
	rows.giveBatches(objects, step)
	guessed := 0
	for _, i := range objects {
		rows.protect(i, e.reading.Judge)
		guessed += min(len(rows[i].pages), 1)
	}
	if guessed > 0 {
		e.reading.Report(guessedStructure.At(e.doc.Place(), "the export does not say which items are in %d of its compound objects, so their pages and order are guessed", guessed))
	}
}

// give gives each object that has no pages those that find sees on one side of
// it, or else on the other.
func (rs rows) give(objects []int, step int, find func(at, step int) []*row) {
	for _, step := range []int{step, -step} {
		for _, i := range objects {
			if rs[i].lacksPages() {
				rs[i].take(rs.share(i, step, find(i, step)))
			}
		}
	}
}

// giveBatches is the last resort, for pages that look like single items. Many
// exports leave pages out, so it needs a sign that this one does not: that most
// objects have pages already, or have a batch that was added on their own day.
func (rs rows) giveBatches(objects []int, step int) {
	sameDay := func(at, step int) []*row {
		return slices.DeleteFunc(rs.batch(at, step), func(r *row) bool { return r.created != rs[at].created })
	}
	paged, likely := 0, 0
	for _, i := range objects {
		if !rs[i].lacksPages() {
			paged++
		} else if len(sameDay(i, -1))+len(sameDay(i, +1)) > 0 {
			likely++
		}
	}
	if 2*paged > len(objects) {
		rs.give(objects, step, rs.batch)
	} else if 2*(paged+likely) > len(objects) {
		rs.give(objects, step, sameDay)
	}
}

func (it *item) lacksPages() bool { return it.isObject() && len(it.pages) == 0 }

// inNumberOrder undoes any sorting that a spreadsheet has done.
func inNumberOrder(items []*item) []*item {
	return slices.SortedStableFunc(slices.Values(items), func(a, b *item) int {
		return cmp.Or(strings.Compare(a.alias, b.alias), natural.Compare(a.number, b.number))
	})
}

// rows are the items of an export in the order of their numbers.
type rows []*row

func (e *export) rows() rows {
	var all rows
	for _, it := range inNumberOrder(e.items) {
		r := &row{item: it, name: strings.ToLower(markup.Plain(it.title())), fileNumber: -1}
		if number, err := strconv.Atoi(folder.Stem(it.file)); err == nil {
			r.fileNumber = number
		}
		for i, c := range it.cells {
			term := e.schema.property(c).Term
			if c.role == descriptive && term != catalog.Transcript && (i == 0 || it.cells[i-1].name != c.name) {
				r.fields++
			}
			if term == catalog.Identifier && r.identifier == "" {
				r.identifier = c.text
			}
		}
		all = append(all, r)
	}
	return all
}

// free returns the row at i if it could be a page of object.
func (rs rows) free(i int, object *row) *row {
	if i < 0 || i >= len(rs) || rs[i].held || rs[i].isObject() || rs[i].mode == "s" || rs[i].alias != object.alias {
		return nil
	}
	return rs[i]
}

// run returns the rows on one side of an object that look like its pages. It
// steps over a row or two that do not, if they were added with those around them.
func (rs rows) run(at, step int) []*row {
	const bridge = 2
	object := rs[at]
	var run, doubtful []*row
	for i := at + step; len(doubtful) <= bridge; i += step {
		r := rs.free(i, object)
		if r == nil {
			break
		}
		inSequence, sameDay := i == at+step || r.follows(rs[i-step]), i == at+step || r.created == rs[i-step].created
		together := inSequence && sameDay
		switch {
		case len(doubtful) > 0 && !together:
			return run
		case r.mode == "i", r.namedAsPage(object), len(doubtful) == 0 && r.sparser(object) && (inSequence || sameDay):
			run, doubtful = append(append(run, doubtful...), r), nil
		case !together:
			return run
		default:
			doubtful = append(doubtful, r)
		}
	}
	return run
}

// batch returns the rows next to an object that were added in one go.
func (rs rows) batch(at, step int) []*row {
	var batch []*row
	for i := at + step; rs.free(i, rs[at]) != nil; i += step {
		if r := rs[i]; !r.follows(rs[i-step]) || len(batch) > 0 && r.created != batch[0].created {
			break
		}
		batch = append(batch, rs[i])
	}
	return batch
}

// share cuts a run short where it reaches an object that has no pages on its
// other side either. The two runs meet where a title comes round again.
func (rs rows) share(at, step int, run []*row) []*row {
	beyond := at + step*(len(run)+1)
	if len(run) == 0 || beyond < 0 || beyond >= len(rs) || !rs[beyond].lacksPages() || len(rs.run(beyond, step)) > 0 {
		return run
	}
	earliest := 0
	if step < 0 {
		earliest = len(run) - 1
	}
	for i, r := range run {
		if i == earliest || r.name != run[earliest].name {
			continue
		}
		if step < 0 {
			return run[:i+1]
		}
		return run[:i]
	}
	return run
}

// follows reports whether the files of two rows have numbers in sequence, or no numbers.
func (r *row) follows(other *row) bool {
	return r.fileNumber < 0 || other.fileNumber < 0 || max(r.fileNumber, other.fileNumber)-min(r.fileNumber, other.fileNumber) == 1
}

func (r *row) sparser(object *row) bool { return 10*r.fields <= 7*object.fields }

// leafTitle matches the titles that name a place in something else.
var leafTitle = regexp.MustCompile(`^[\W_]*(` +
	`(pages?|pg|p|leaf|folio|f|side|view|image|img|scan|part|plate|sheet|card|photo|photograph|track|seite|página)?[\W_]*(\d{1,3}[a-z]?|0\d+)|` +
	`(pages?|leaf|side|plate)[\W_]+(\d+|[ivxlc]+|[a-z])|` +
	`((inside|front|back|rear|title|blank|cover|page|side|recto|verso|reverse|obverse|spine|envelope|flyleaf|endpaper|contents|index)[\W_]*)+` +
	`)\W*$`)

// namedAsPage reports whether the row's title is that of a page, or its title
// or identifier is the object's with something added.
func (r *row) namedAsPage(object *row) bool {
	return r.name == "" || leafTitle.MatchString(r.name) || extends(r.identifier, object.identifier) ||
		extends(r.name, object.name) || r.name == object.name && r.identifier == object.identifier && r.name != "untitled"
}

// extends does not take 12 for an extension of 1.
func extends(text, stem string) bool {
	rest, ok := strings.CutPrefix(text, stem)
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	return ok && stem != "" && rest != "" && (!isDigit(rest[0]) || !isDigit(stem[len(stem)-1]))
}

func (r *row) take(pages []*row) {
	slices.SortStableFunc(pages, func(a, b *row) int { return natural.Compare(a.number, b.number) })
	orderByTitle(pages)
	for _, p := range pages {
		p.held, r.pages = true, append(r.pages, page{number: p.number})
	}
}

var numberedTitle = regexp.MustCompile(`^(.*?)\d+\W*$`)

// orderByTitle undoes the order of file names, in which pages are added and
// page 10 comes before page 2. Pages with no number keep their places.
func orderByTitle(pages []*row) {
	if len(pages) == 2 && isBack(pages[0].name) && !isBack(pages[1].name) {
		slices.Reverse(pages)
		return
	}
	var places []int
	var numbered []*row
	stems, names := map[string]bool{}, map[string]bool{}
	for i, p := range pages {
		if m := numberedTitle.FindStringSubmatch(p.name); m != nil {
			places, numbered = append(places, i), append(numbered, p)
			stems[spelling.Key(m[1])], names[spelling.Key(p.name)] = true, true
		}
	}
	if len(stems) != 1 || len(names) != len(numbered) {
		return
	}
	slices.SortStableFunc(numbered, func(a, b *row) int { return natural.Compare(spelling.Key(a.name), spelling.Key(b.name)) })
	for i, place := range places {
		pages[place] = numbered[i]
	}
}

func isBack(title string) bool {
	words := strings.Fields(title)
	return len(words) > 0 && slices.Contains([]string{"back", "verso", "reverse"}, spelling.Key(words[len(words)-1]))
}

// protect withholds what may be a page of a restricted object though the guess
// left it out: any loose row like a page, as far as the next object on each side,
// and the batches beside an object that has no pages.
func (rs rows) protect(at int, judge source.Judge) {
	object := rs[at]
	if !judge.Closes(object.access) {
		return
	}
	for _, step := range []int{-1, +1} {
		beside := 0
		if object.lacksPages() {
			beside = len(rs.batch(at, step))
		}
		for i := at + step; i >= 0 && i < len(rs) && !rs[i].isObject(); i += step {
			r := rs.free(i, object)
			if r != nil && r.access.Visibility == "" && !judge.Closes(r.access) && ((i-at)*step <= beside || r.sparser(object) || r.namedAsPage(object)) {
				r.access.Denial = "it may be a page of the restricted object " + object.id()
			}
		}
	}
}
