package contentdm

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/charset"
	"github.com/sammelband/sammelband/internal/encoding/markup"
	"github.com/sammelband/sammelband/internal/encoding/xmltree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/folder"
	"github.com/sammelband/sammelband/internal/source"
)

var (
	recordTag = regexp.MustCompile(`<(\w+:)?record[\s>/]`)
	systemTag = regexp.MustCompile(`(?i)<(cdm-?_?(id|number|file)|contentdm[-_]?(number|file)|dmrecord)`)
)

// isXMLExport goes by CONTENTdm's own elements where it can, since a custom
// export may name its root. They close a record, so a long one hides them.
func isXMLExport(doc *source.Document) bool {
	if doc.Root.Local == "" || doc.Root.Space != "" && doc.Root.Local != "metadata" {
		return false
	}
	start := charset.Head(doc.Start)
	return doc.Root.Local == "metadata" && recordTag.MatchString(start) || systemTag.MatchString(start)
}

// An outline reads the items and nested structure of an export or a .cpd file.
type outline struct {
	file  string
	names namer
}

func (e *export) readXML() {
	root, found := source.ReadXML(e.doc.File)
	e.reading.Report(found...)
	if root == nil {
		return
	}
	records := root.Children
	if slices.ContainsFunc(records, func(n *xmltree.Node) bool { return roleOf(n.Name.Local) == numberRole }) {
		records = []*xmltree.Node{root}
	}
	o := outline{e.doc.Name, newNamer(e.doc.Rename)}
	for _, record := range records {
		if it := o.item(record); len(it.cells) > 0 || len(it.pages) > 0 {
			e.items = append(e.items, it)
		}
	}
	if len(e.items) == 0 {
		e.reading.Report(source.EmptyExport.At(e.doc.Place(), "the export holds no records"))
	}
}

func (o outline) at(n *xmltree.Node) finding.Place { return finding.Place{File: o.file, Line: n.Line} }

func (o outline) item(record *xmltree.Node) *item {
	it := newItem(o.at(record), o.cells(nil, record))
	it.mode = strings.ToLower(record.Attr("mode"))
	for _, ref := range record.Path("coitems/cdmnumberRef") {
		it.pages = append(it.pages, page{number: ref.Text()})
	}
	if structure := record.Child("structure"); structure != nil {
		it.serveFrom(structure.OwnText())
		it.objectType = structure.Child("type").Text()
		it.ranges = o.walk(structure, it).Ranges
	}
	return it
}

func (o outline) cells(cells []cell, record *xmltree.Node) []cell {
	for _, n := range record.Children {
		switch name := n.Name.Local; name {
		case "structure", "coitems":
		case "partOfCo":
			cells = append(cells, o.names.cell("cdmnumberCoRef", n.Child("cdmnumberCoRef").Text()))
		default:
			cells = append(cells, o.names.cell(name, innerText(n)))
		}
	}
	return cells
}

// innerText keeps the breaks of markup that was exported without being escaped.
func innerText(n *xmltree.Node) string {
	if len(n.Children) == 0 {
		return n.Text()
	}
	var text strings.Builder
	for run, child := range n.Content() {
		switch {
		case child == nil:
			text.WriteString(run)
		case child.Attr("href") != "":
			text.WriteString(markup.Link(child.Text(), child.Attr("href")))
		case markup.IsBreak(child.Name.Local):
			text.WriteString("<br>" + innerText(child))
		default:
			text.WriteString(innerText(child))
		}
	}
	return strings.TrimSpace(text.String())
}

// walk adds the pages in and under a node to an object, and returns the node as
// a range whose members are still record numbers.
func (o outline) walk(node *xmltree.Node, object *item) *catalog.Range {
	r := &catalog.Range{Title: markup.Plain(node.Child("nodetitle").Text())}
	for _, n := range node.Children {
		switch n.Name.Local {
		case "page":
			p := o.page(n, object)
			object.pages, r.Members = append(object.pages, p), append(r.Members, p.number)
		case "node":
			if inner := o.walk(n, object); inner.Title == "" {
				r.Members, r.Ranges = append(r.Members, inner.Members...), append(r.Ranges, inner.Ranges...)
			} else if len(inner.Members)+len(inner.Ranges) > 0 {
				r.Ranges = append(r.Ranges, inner)
			}
		}
	}
	return r
}

// serveFrom notes the location of an access copy, which is a URL unless someone
// has pointed the export at their own files.
func (it *item) serveFrom(location string) {
	if strings.Contains(location, "://") {
		it.url = location
	} else {
		it.file = cmp.Or(it.file, folder.Base(location))
	}
}

func (o outline) page(n *xmltree.Node, object *item) page {
	var cells []cell
	if metadata := n.Child("pagemetadata"); metadata != nil {
		cells = o.cells(cells, metadata)
	}
	// The page's text is also in whichever of its fields is the full text.
	if text := n.Child("pagetext").Text(); text != "" {
		cells = slices.DeleteFunc(cells, func(c cell) bool { return c.name == unmapped && markup.Plain(c.text) == markup.Plain(text) })
		cells = append(cells, o.names.cell(pageText, text))
	}
	p := page{title: n.Child("pagetitle").Text(), origin: o.at(n), item: newItem(o.at(n), cells)}
	for file := range n.All("pagefile") {
		location := file.Child("pagefilelocation").Text()
		switch strings.ToLower(file.Child("pagefiletype").Text()) {
		case "":
			p.file = folder.Base(file.OwnText())
		case "access":
			p.item.serveFrom(location)
		case "master":
			p.item.master = cmp.Or(location, p.item.master)
		}
	}
	p.number = cmp.Or(n.Child("pageptr").Text(), p.item.number, object.unnumberedPage())
	if strings.HasPrefix(p.number, "+") { // as the Project Client writes it, before there is a record
		p.number = object.unnumberedPage()
	}
	return p
}
