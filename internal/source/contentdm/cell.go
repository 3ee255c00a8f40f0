package contentdm

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/base/spelling"
	"github.com/sammelband/sammelband/internal/catalog"
)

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
	restrictionRole // the API's answer to whether its caller may see the record
	visibilityRole
	embargoRole
	createdRole
	modifiedRole
	otherRole
)

// roles gives the keys of the names that exports give to CONTENTdm's own fields.
var roles = catalog.ByWord(map[role]string{
	numberRole:      "cdmnumber cdmid cdmno cdmrecord cdmpointer contentdmnumber contentdmno contentdmid contentdmrecordnumber dmrecord cisoptr",
	fileRole:        "cdmfile cdmfilename contentdmfile contentdmfilename find",
	locationRole:    "cdmpath cdmfilepath contentdmpath contentdmfilepath referenceurl itemurl viewerurl thumbnailurl cdmurl contentdmurl",
	masterRole:      "fullrs fullresolution archivalfile",
	parentRole:      "cdmmaster cdmparent cdmparentid cdmnumbercoref parentobject",
	permissionRole:  "dmaccess cdmaccess permission permissions itempermissions cdmpermissions contentdmpermissions",
	restrictionRole: "restrictioncode",
	visibilityRole:  "visibility",
	embargoRole:     "embargo embargountil embargodate embargoreleasedate",
	createdRole:     "dmcreated cdmcreated cdmdatecreated",
	modifiedRole:    "dmmodified cdmmodified cdmdatemodified",
	otherRole:       "oclcnumber cdmoclc dmoclcno dmimage dmad1 dmad2 cdmfilesize cdmfilesizeformatted cdmprintpdf cdmhasocr cdmisnewspaper",
})

func roleOf(name string) role { return roles[spelling.Key(name)] }

// housekeeping reports whether a field of that name may be one of CONTENTdm's
// own, which the reader hides for no better reason than that.
func housekeeping(name string) bool {
	key := spelling.Key(name)
	return roles[key] != descriptive || key == createdHeading || key == modifiedHeading
}

// A namer makes the cells of a document's elements or columns. It remembers
// each name, since an export repeats a few dozen of them millions of times.
type namer struct {
	rename    func(string) string
	known     map[string]cell
	nicknames bool // the names are a server's, where any but its own is a local field
}

func newNamer(rename func(string) string) namer {
	return namer{rename: rename, known: map[string]cell{}}
}

// newServerNamer is newNamer for CONTENTdm's own files and replies.
func newServerNamer(rename func(string) string) namer {
	return namer{rename: rename, known: map[string]cell{}, nicknames: true}
}

// serverNicknames are those of the fields that the server itself keeps.
var serverNicknames = strings.Fields("dmrecord find fullrs dmaccess dmcreated dmmodified dmoclcno dmimage dmad1 dmad2 " +
	"restrictioncode cdmfilesize cdmfilesizeformatted cdmprintpdf cdmhasocr cdmisnewspaper")

func (n namer) cell(name, text string) cell {
	c, ok := n.known[name]
	if !ok {
		c.name = strings.Clone(n.rename(name))
		if !n.nicknames || c.name != name || slices.Contains(serverNicknames, strings.ToLower(name)) {
			c.role = roleOf(c.name)
		}
		n.known[name] = c
	}
	c.text = text
	return c
}

const createdHeading, modifiedHeading = "datecreated", "datemodified"

var recordDay = regexp.MustCompile(`^(199|20\d)\d-\d\d-\d\d$`)

// markRecordDates finds the days on which the record was added and changed. A
// flat export heads them as a cataloger might head the work's own dates, and
// puts them last.
func markRecordDates(cells []cell) {
	if slices.ContainsFunc(cells, func(c cell) bool { return c.role == createdRole }) {
		return
	}
	last := func(key string) int {
		for i, c := range slices.Backward(cells) {
			if len(c.name) >= len(key) && strings.EqualFold(c.name[:4], "date") && spelling.Key(c.name) == key {
				return i
			}
		}
		return -1
	}
	created, modified := last(createdHeading), last(modifiedHeading)
	if modified >= 0 {
		cells[modified].role = modifiedRole
	}
	amongSystem := created > 0 && !slices.ContainsFunc(cells[created+1:], func(c cell) bool { return c.role == descriptive })
	if created >= 0 && (modified >= 0 || amongSystem && recordDay.MatchString(cells[created].text)) {
		cells[created].role = createdRole
	}
}
