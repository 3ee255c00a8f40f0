package cdm

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/sammelband/sammelband/internal/encoding/jsontree"
)

// A Refusal is an error that the API gives, with status 200, in place of a reply.
type Refusal string

// NotCompound is the answer to [ObjectInfo] for a single item or a page.
const NotCompound Refusal = "Requested item is not compound"

// Unrestricted is the restrictionCode of a record that anyone may see.
const Unrestricted = "1"

func (r Refusal) Error() string { return fmt.Sprintf("the server answered %q", string(r)) }

// Parse returns the reply in a file. The error is a [Refusal] or a finding.
func Parse(name string, data []byte) (jsontree.Node, error) {
	if bytes.HasPrefix(data, []byte("Error looking up")) {
		line, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "<")
		return jsontree.Node{}, Refusal(strings.TrimSpace(line))
	}
	n, err := jsontree.Parse(name, data)
	if strings.HasPrefix(n.Text("code"), "-") && n.Text("dmrecord") == "" {
		return jsontree.Node{}, Refusal(n.Text("message"))
	}
	return n, err
}

var errShape = errors.New("the reply is not what CONTENTdm gives for that request")

// A Collection is an entry in the list of a site's collections.
type Collection struct{ Alias, Name string }

// Collections reads the reply to [CollectionList].
func Collections(reply jsontree.Node) ([]Collection, error) {
	var list []Collection
	for _, n := range reply.Elements() {
		c := Collection{strings.TrimPrefix(n.Text("alias"), "/"), n.Text("name")}
		if !IsAlias(c.Alias) {
			return nil, errShape
		}
		list = append(list, c)
	}
	return list, nil
}

// A Field is what a collection's configuration says of one field.
type Field struct {
	Nickname, Label, Mapping   string
	Hidden, Searched, FullText bool
}

// Fields reads the reply to [FieldInfo]. A field is hidden unless it is said not to be.
func Fields(reply jsontree.Node) ([]Field, error) {
	var fields []Field
	for _, n := range reply.Elements() {
		if n.Text("nick") == "" {
			return nil, errShape
		}
		fields = append(fields, Field{
			Nickname: n.Text("nick"), Label: n.Text("name"), Mapping: n.Text("dc"),
			Hidden: n.Text("hide") != "0", Searched: n.Text("search") != "0", FullText: n.Text("type") == "FTS",
		})
	}
	if len(fields) == 0 {
		return nil, errShape
	}
	return fields, nil
}

// An Entry is what a listing or a record says of which record it is.
type Entry struct{ Number, File, Modified, Size string }

var number = regexp.MustCompile(`^\d{1,12}$`)

// Item reads the reply to [ItemInfo], as far as the record's own fields.
func Item(reply jsontree.Node) (Entry, error) {
	e := Entry{cmp.Or(reply.Text("pointer"), reply.Text("dmrecord")), reply.Text("find"), reply.Text("dmmodified"), reply.Text("cdmfilesize")}
	if !number.MatchString(e.Number) {
		return e, errShape
	}
	return e, nil
}

// PageSize is the most records that one listing gives.
const PageSize = 1024

// Listing returns the call that lists a collection from a position, which counts
// from 1. It gives compound objects, or else their pages; and single items either way.
func Listing(alias string, start int, objects bool) string {
	suppress := 0
	if objects {
		suppress = 1
	}
	return fmt.Sprintf("dmQuery/%s/0/dmrecord!dmmodified/dmrecord/%d/%d/%d/0/0/0/0/0/json", alias, PageSize, start, suppress)
}

// Entries reads the reply to a [Listing], and how many records the server counts in all.
func Entries(reply jsontree.Node) (entries []Entry, total int, err error) {
	if reply.First("pager").Text("total") == "" {
		return nil, 0, errShape
	}
	for _, n := range reply.List("records") {
		if len(n.Keys()) == 0 {
			continue
		}
		entry, err := Item(n)
		if err != nil {
			return nil, 0, err
		}
		entries = append(entries, entry)
	}
	return entries, reply.First("pager").Int("total"), nil
}

// A Node is a compound object, or a chapter of one.
type Node struct {
	Type  string // of the object: Document, Monograph, Document-PDF and so on
	Title string
	Pages []Page
	Nodes []*Node
}

// A Page is an object's entry for one of its items.
type Page struct{ Number, Title, File string }

// Object reads the reply to [ObjectInfo].
func Object(reply jsontree.Node) (*Node, error) {
	if reply.Text("type") == "" && len(reply.List("page", "node")) == 0 {
		return nil, errShape
	}
	object := readNode(reply)
	for _, page := range object.AllPages() {
		if !number.MatchString(page.Number) {
			return nil, errShape
		}
	}
	return object, nil
}

func readNode(n jsontree.Node) *Node {
	node := &Node{Type: n.Text("type"), Title: n.Text("nodetitle")}
	for _, page := range n.List("page") {
		if len(page.Keys()) > 0 {
			node.Pages = append(node.Pages, Page{page.Text("pageptr"), page.Text("pagetitle"), page.Text("pagefile")})
		}
	}
	for _, inner := range n.List("node") {
		node.Nodes = append(node.Nodes, readNode(inner))
	}
	return node
}

// AllPages returns the pages in and under a node. JSON does not keep the order
// of pages among chapters, so a node's own come first.
func (n *Node) AllPages() []Page {
	pages := append([]Page(nil), n.Pages...)
	for _, inner := range n.Nodes {
		pages = append(pages, inner.AllPages()...)
	}
	return pages
}

// IsPDF reports whether an object of a type is one PDF, whose pages hold only its text.
func IsPDF(objectType string) bool { return strings.EqualFold(objectType, "Document-PDF") }
