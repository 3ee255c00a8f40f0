package contentdm

import (
	"cmp"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
)

// unnumbered is raised when a CONTENTdm record has no number. It is given an id from its position, which changes if it moves.
var unnumbered = finding.Warning("missing-record-number", "export the CONTENTdm number too, or name its column under columns in site.yaml, as in {Pointer: cdmnumber}")

// An item is what CONTENTdm keeps a record of: a single item, a compound
// object, or a page of one.
type item struct {
	origin finding.Place
	cells  []cell // those that are not blank
	access catalog.Access

	alias, number string
	file          string // CONTENTdm's own name for it, such as 12.jp2 or 13.cpd
	url           string // of its access copy
	master        string // the path of its archival file
	created       string // the day on which it was added

	// The export may state these.

	mode       string // o, i or s: an object, an item in one, or a standalone item
	parent     string // number of the object that holds it
	objectType string // Document, Monograph, Postcard and so on
	pages      []page
	ranges     []*catalog.Range
	held       bool // it is among an object's pages
}

// A page is an object's entry for one of its items.
type page struct {
	number, title, file string
	origin              finding.Place
	item                *item // what the entry says of the item beyond these, if anything
}

// A cell is one element or column of a record.
type cell struct {
	name, text string
	role       role
}

// A role is what a cell means to CONTENTdm itself.
type role int

const (
	descriptive role = iota
	numberRole
	fileRole
	locationRole // a path or URL that holds the alias
	masterRole
	parentRole
	permissionRole
	visibilityRole
	embargoRole
	createdRole
	modifiedRole
	otherRole
)

// roles gives the keys of the names that exports give to CONTENTdm's own fields.
var roles = keyed(map[role]string{
	numberRole:     "cdmnumber cdmid cdmno cdmrecord cdmpointer contentdmnumber contentdmno contentdmid contentdmrecordnumber dmrecord cisoptr",
	fileRole:       "cdmfile cdmfilename contentdmfile contentdmfilename find",
	locationRole:   "cdmpath cdmfilepath contentdmpath contentdmfilepath referenceurl itemurl viewerurl thumbnailurl cdmurl contentdmurl",
	masterRole:     "fullrs fullresolution archivalfile",
	parentRole:     "cdmmaster cdmparent cdmparentid cdmnumbercoref parentobject",
	permissionRole: "dmaccess cdmaccess permission permissions itempermissions cdmpermissions contentdmpermissions",
	visibilityRole: "visibility",
	embargoRole:    "embargo embargountil",
	createdRole:    "dmcreated cdmcreated cdmdatecreated",
	modifiedRole:   "dmmodified cdmmodified cdmdatemodified",
	otherRole:      "oclcnumber cdmoclc dmoclcno dmimage dmad1 dmad2 restrictioncode",
})

// keyed turns lists of words into a table from each word to what it is listed under.
func keyed[T comparable](lists map[T]string) map[string]T {
	byWord := map[string]T{}
	for value, words := range lists {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = value
		}
	}
	return byWord
}

func roleOf(name string) role { return roles[catalog.Key(name)] }

// A namer makes the cells of a document's elements or columns. It remembers
// each name, since an export repeats a few dozen of them millions of times.
type namer struct {
	rename func(string) string
	known  map[string]cell
}

func newNamer(rename func(string) string) namer { return namer{rename, map[string]cell{}} }

func (n namer) cell(name, text string) cell {
	c, ok := n.known[name]
	if !ok {
		c.name = strings.Clone(n.rename(name))
		c.role = roleOf(c.name)
		n.known[name] = c
	}
	c.text = text
	return c
}

// newItem makes an item of all the cells of a record, the blank ones included.
func newItem(origin finding.Place, cells []cell) *item {
	markRecordDates(cells)
	it := &item{origin: origin, cells: slices.Clone(slices.DeleteFunc(cells, func(c cell) bool { return c.text == "" }))}
	var linked string
	for _, c := range it.cells {
		if c.role == locationRole || c.role == fileRole {
			linked = cmp.Or(linked, it.locate(c.text))
		}
		it.heed(c)
	}
	it.number = cmp.Or(it.number, linked)
	return it
}

func (it *item) heed(c cell) {
	switch c.role {
	case numberRole:
		it.number = cmp.Or(it.number, wholeNumber(c.text))
	case fileRole:
		if !strings.Contains(c.text, "://") {
			it.file = baseName(c.text)
		}
	case masterRole:
		it.master = c.text
	case parentRole:
		it.parent = wholeNumber(c.text)
	case permissionRole:
		if !slices.Contains([]string{"open", "public", "unrestricted"}, strings.ToLower(c.text)) {
			it.access.Denial = "CONTENTdm limits who may see it"
		}
	case visibilityRole:
		it.access.Visibility = joined(it.access.Visibility, c.text)
	case embargoRole:
		it.access.Embargo = joined(it.access.Embargo, c.text)
	case createdRole:
		it.created = c.text
	}
}

// joined keeps restrictions that disagree as a list, which is not understood and so withholds.
func joined(said, more string) string {
	if said == "" || said == more {
		return more
	}
	return said + "; " + more
}

// markRecordDates finds the days on which the record was added and changed. A
// flat export heads them as a cataloger might head the work's own dates, and
// puts them last.
func markRecordDates(cells []cell) {
	if slices.ContainsFunc(cells, func(c cell) bool { return c.role == createdRole }) {
		return
	}
	last := func(key string) int {
		for i, c := range slices.Backward(cells) {
			if len(c.name) >= len(key) && strings.EqualFold(c.name[:4], "date") && catalog.Key(c.name) == key {
				return i
			}
		}
		return -1
	}
	created, modified := last("datecreated"), last("datemodified")
	if modified >= 0 {
		cells[modified].role = modifiedRole
	}
	amongSystem := created > 0 && !slices.ContainsFunc(cells[created+1:], func(c cell) bool { return c.role == descriptive })
	if created >= 0 && (modified >= 0 || amongSystem && recordDay.MatchString(cells[created].text)) {
		cells[created].role = createdRole
	}
}

var (
	recordDay = regexp.MustCompile(`^(199|20\d)\d-\d\d-\d\d$`)
	filePath  = regexp.MustCompile(`^[/\\]?([\w-]+)[/\\]image[/\\]([^/\\]+)$`)
	itemURL   = regexp.MustCompile(`(?i)(?:/collection/|CISOROOT=/?|/u/?\?/)([\w-]+)(?:/id/|&(?:amp;)?CISOPTR=|,)(\d+)`)
	separated = regexp.MustCompile(`^\d{1,3}([, ]\d{3})+$`)
)

// locate notes the alias and file name in a path or URL, and returns any record number in it.
func (it *item) locate(text string) (number string) {
	if m := filePath.FindStringSubmatch(text); m != nil {
		it.alias, it.file = m[1], cmp.Or(it.file, m[2])
	} else if m := itemURL.FindStringSubmatch(text); m != nil {
		it.alias = cmp.Or(it.alias, m[1])
		return m[2]
	}
	return ""
}

// wholeNumber undoes what a spreadsheet does to a record number: 1,204 or 12.0.
func wholeNumber(text string) string {
	if whole, fraction, ok := strings.Cut(text, "."); ok && whole != "" && (fraction == "0" || fraction == "00") {
		text = whole
	}
	if separated.MatchString(text) {
		return catalog.Key(text)
	}
	return text
}

func baseName(typed string) string { return typed[strings.LastIndexAny(typed, `/\`)+1:] }

// numberItems gives a number to the items that lack one, and says so once.
func (e *export) numberItems() {
	var lacking []*item
	for i, it := range e.items {
		if it.number == "" {
			it.number, lacking = "row-"+strconv.Itoa(i+1), append(lacking, it)
		}
	}
	if len(lacking) > 0 {
		e.reading.Report(unnumbered.At(lacking[0].origin, "there is no CONTENTdm number in %d of the %d records, so they are numbered by position, as in %q",
			len(lacking), len(e.items), lacking[0].number))
	}
}

func (it *item) id() string { return it.sibling(it.number) }

// sibling returns the id of another record of the item's collection.
func (it *item) sibling(number string) string { return it.alias + ":" + number }

func (it *item) isObject() bool {
	return len(it.pages) > 0 || it.mode == "o" || strings.EqualFold(path.Ext(it.file), ".cpd")
}

func (it *item) restricted() bool { return it.access != catalog.Access{} }
