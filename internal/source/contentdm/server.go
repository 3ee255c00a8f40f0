package contentdm

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/sammelband/sammelband/internal/base/limit"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

// brokenDescAll is raised when a field of desc.all is never closed, or the file ends inside a record.
var brokenDescAll = finding.Error("broken-desc-all", "copy the file from the server again")

// description is where desc.all lies in a collection's folder.
const description = "index/description"

func isDescAll(doc *source.Document) bool {
	return strings.EqualFold(doc.Base(), "desc.all") ||
		doc.Root.Local == "title" && strings.Contains(charset.Head(doc.Start), "<dmrecord>")
}

// isWorkingCopy reports whether a document is one of the earlier versions and
// pending edits that the server keeps in folders beside desc.all.
func isWorkingCopy(doc *source.Document) bool {
	return strings.Contains("/"+strings.ToLower(doc.Dir.Name), "/"+description+"/")
}

func (e *export) readDescAll() {
	e.findServerFolder()
	text, ok := e.readText(e.doc.File, limit.MetadataBytes)
	if !ok {
		return
	}
	items, err := parseDescAll(e.doc.Name, text, newServerNamer(e.doc.Rename))
	e.items = items
	if err != nil {
		e.reading.Report(brokenDescAll.From(e.doc.Place(), err))
		e.gaps = []int{len(items)}
	} else if len(items) == 0 {
		e.reading.Report(source.EmptyExport.At(e.doc.Place(), "the export holds no records"))
	}
}

// findServerFolder takes the alias from the folder that holds index/description,
// and accounts for the indexes and queues that the server keeps there.
func (e *export) findServerFolder() {
	dir := filepath.Dir(e.doc.Path)
	if !strings.HasSuffix(strings.ToLower(filepath.ToSlash(dir)), "/"+description) {
		return
	}
	e.alias = filepath.Base(filepath.Dir(filepath.Dir(dir)))
	e.server = e.doc.Dir.Find("../..").Dir
	e.home = cmp.Or(e.server, e.home)
	for _, name := range []string{"index", "supp", "import"} {
		if inner := e.server.Find(name).Dir; inner != nil {
			for _, file := range inner.Walk() {
				file.Claim()
			}
		}
	}
}

// suppBatch is how many records' folders the server groups under supp, past the first so many.
const suppBatch = 10_000

// supp returns a file that the server keeps for an item, or for "." the folder of them all.
func (e *export) supp(it *item, name string) folder.Entry {
	entry := e.server.Find(path.Join("supp", it.number, name))
	if number, _ := strconv.Atoi(it.number); entry == (folder.Entry{}) && number >= suppBatch {
		return e.server.Find(path.Join("supp", "D"+strconv.Itoa(number/suppBatch*suppBatch), it.number, name))
	}
	return entry
}

func (e *export) readText(file *folder.File, most int64) (text string, ok bool) {
	data, err := file.Read(most)
	if err != nil {
		e.reading.Report(folder.Unreadable.From(file.Place(), err))
		return "", false
	}
	text, encoding := charset.Decode(data)
	e.reading.Report(encoding.Notice(file.Name)...)
	return norm.NFC.String(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)), true
}

// addSuppText gives the items that have no transcript the text that the server
// keeps outside their records.
func (e *export) addSuppText() {
	if e.server.Find("supp").Dir == nil {
		return
	}
	for _, it := range e.items {
		if slices.ContainsFunc(it.cells, func(c cell) bool { return e.schema.property(c).Term == catalog.Transcript }) {
			continue
		}
		if text := e.suppText(it); text != "" {
			it.cells = append(it.cells, cell{name: pageText, text: text})
		}
	}
}

// suppText passes over the lists of words and their places that serve for highlighting.
func (e *export) suppText(it *item) string {
	dir := e.supp(it, ".").Dir
	if dir == nil {
		return ""
	}
	for _, file := range dir.Files() {
		if file.HasExt(".txt") && !strings.Contains(strings.ToLower(file.Base()), "words") {
			text, _ := e.readText(file, limit.TextBytes)
			return strings.TrimSpace(text)
		}
	}
	return ""
}

var openingTag = regexp.MustCompile(`^<([A-Za-z0-9_][\w.-]*)(\s*/)?>`)

// parseDescAll reads the server's own file of records. It only looks like XML:
// nothing is escaped, so a value runs to its own closing tag. With an error,
// it returns the records before it.
func parseDescAll(name, text string, names namer) ([]*item, error) {
	var items []*item
	var cells []cell
	at := finding.Place{File: name, Line: 1}
	var origin finding.Place
	skip := func(n int) {
		at.Line += strings.Count(text[:n], "\n")
		text = text[n:]
	}
	for {
		skip(len(text) - len(strings.TrimLeft(text, " \t\n\x00\x1a")))
		if text == "" {
			break
		}
		tag := openingTag.FindStringSubmatch(text[:min(len(text), 256)])
		if tag == nil {
			return items, brokenDescAll.At(at, "there is text outside any field")
		}
		if len(cells) == 0 {
			origin = at
		}
		value, length, closed := fieldValue(text[len(tag[0]):], tag[1], tag[2] != "")
		if !closed {
			return items, brokenDescAll.At(at, "the field <%s> is not closed", tag[1])
		}
		skip(len(tag[0]) + length)
		cells = append(cells, names.cell(tag[1], strings.TrimSpace(value)))
		if tag[1] == "dmrecord" {
			items, cells = append(items, newItem(origin, cells)), nil
		}
	}
	if len(cells) > 0 {
		return items, brokenDescAll.At(origin, "the file ends inside this record")
	}
	return items, nil
}

// fieldValue returns the value that follows an opening tag, and its length with
// the closing tag. One that runs into the next record is not closed.
func fieldValue(text, nickname string, empty bool) (value string, length int, closed bool) {
	if empty {
		return "", 0, true
	}
	closing := "</" + nickname + ">"
	value, _, closed = strings.Cut(text, closing)
	return value, len(value) + len(closing), closed && !strings.Contains(value, "<dmrecord>")
}
