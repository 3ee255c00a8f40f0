package contentdm

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/cdm"
)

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

	pdf       bool     // it is an object that was made from a PDF
	whole     bool     // and its pages have been joined again
	formerIDs []string // of those pages
}

// A page is an object's entry for one of its items.
type page struct {
	number, title, file string
	origin              finding.Place
	item                *item // what the entry says of the item beyond these, if anything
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
			it.file = folder.Base(strings.ReplaceAll(c.text, "&amp;", "&"))
		}
	case masterRole:
		it.master = c.text
	case parentRole:
		it.parent = wholeNumber(c.text)
	case permissionRole:
		it.access.Add(catalog.Access{Policy: c.text})
	case restrictionRole:
		if c.text != cdm.Unrestricted {
			it.access.Add(catalog.Access{Policy: c.name + " " + c.text})
		}
	case visibilityRole:
		it.access.Add(catalog.Access{Visibility: c.text})
	case embargoRole:
		it.access.Add(catalog.Access{Embargo: c.text})
	case createdRole:
		it.created = c.text
	}
}

var (
	filePath  = regexp.MustCompile(`^[/\\]?([\w-]+)[/\\]image[/\\]([^/\\]+)$`)
	itemURL   = regexp.MustCompile(`(?i)(?:/collection/|CISOROOT=/?|/u/?\?/)([\w-]+)(?:/id/|&(?:amp;)?CISOPTR=|,)(\d+)`)
	separated = regexp.MustCompile(`^\d{1,3}([,.' ]\d{3})+$`)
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

// wholeNumber undoes what a spreadsheet does to a record number: 1,204 or 12.0 or 1.2E+01.
func wholeNumber(text string) string {
	digits := norm.NFKC.String(text)
	if separated.MatchString(digits) {
		return spelling.Key(digits)
	}
	if number, err := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64); err == nil && number == float64(int32(number)) {
		return strconv.Itoa(int(number))
	}
	return text
}

// numberItems gives a number to the items that lack one, and says so once.
func (e *export) numberItems() {
	var lacking []*item
	for i, it := range e.items {
		if it.number == "" {
			it.number, lacking = "row-"+strconv.Itoa(i+1), append(lacking, it)
		}
	}
	if len(lacking) > 0 {
		e.reading.Report(source.MissingID.At(lacking[0].origin, "there is no CONTENTdm number in %d of the %d records, so they are numbered by position, as in %q",
			len(lacking), len(e.items), lacking[0].number).
			Mend("export the CONTENTdm number too, or name its column under columns in site.yaml, as in {Pointer: cdmnumber}"))
	}
}

func (it *item) id() string { return it.sibling(it.number) }

// sibling returns the id of another record of the item's collection.
func (it *item) sibling(number string) string { return it.alias + ":" + number }

func (it *item) isObject() bool {
	return len(it.pages) > 0 || it.mode == "o" || cdm.IsObject(it.file)
}
