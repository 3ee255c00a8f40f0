package pcdm

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/extra"
)

// A Describer makes graphs. Works and collections are named by the addresses of
// their pages, and all that belongs to one by a fragment of that address.
type Describer struct {
	Base address.Base

	// Fields returns the fields to state of an item.
	Fields func(*catalog.Item) catalog.Fields

	// Locate returns the IRI at which a file can be had.
	Locate func(*catalog.File) string

	// Exact has a graph tell all that is known, so that it reads back as it was:
	// roles, datatypes, chapters and the source's IRIs. A hidden field is stated under its name.
	Exact bool

	labels map[string]Object // by IRI, the one that the graph in hand gives a resource
}

// ForSite returns a Describer that locates files where a site publishes them.
func ForSite(base address.Base, fields func(*catalog.Item) catalog.Fields) Describer {
	return Describer{Base: base, Fields: fields, Locate: func(file *catalog.File) string { return address.File(file).URL(base) }}
}

// Collection returns the graph of a collection.
func (d Describer) Collection(c *catalog.Collection) Graph {
	d.labels = map[string]Object{}
	node := d.item(&c.Item, nil, d.collectionIRI(c), "pcdm:Collection")
	for _, parent := range c.Parents {
		node.Add("pcdm:memberOf", Object{IRI: d.collectionIRI(parent)})
	}
	for _, inner := range c.Collections {
		node.Add("pcdm:hasMember", Object{IRI: d.collectionIRI(inner)})
	}
	for _, work := range c.Works {
		node.Add("pcdm:hasMember", Object{IRI: d.workIRI(work)})
	}
	return d.appendFileSets(Graph{node}, node, &c.Item, "")
}

// Work returns the graph of a work: itself, its file sets and files, its pages,
// and the proxies that put its parts or pages in order. A part is named with
// its title, and has a graph of its own. Parts never point back at a compound.
func (d Describer) Work(w *catalog.Work) Graph {
	d.labels = map[string]Object{}
	node := d.item(&w.Item, w, d.workIRI(w), "pcdmworks:Work")
	if class := classOfKind[w.Kind]; class != "" {
		node.Types = append(node.Types, class)
	}
	for _, collection := range w.Collections {
		node.Add("pcdm:memberOf", Object{IRI: d.collectionIRI(collection)})
	}
	graph := d.appendFileSets(Graph{node}, node, &w.Item, "")
	var members []*Node
	for _, part := range w.Parts {
		member := newNode(d.workIRI(part), 2, "pcdmworks:Work")
		member.Add("identifiers:local", Object{Text: part.ID})
		member.restrict(part.Access) // or the name alone would read as a public work
		for title := range d.Fields(&part.Item).Values(catalog.Title) {
			member.Add("dcterms:title", Object{Text: title.Text, Language: title.Language})
		}
		graph, members = append(graph, member), append(members, member)
	}
	for _, page := range w.Pages {
		name := "page-" + page.Slug
		member := d.item(&page.Item, nil, address.Fragment(node.IRI, name), "pcdm:Object")
		graph, members = d.appendFileSets(append(graph, member), member, &page.Item, name+"/"), append(members, member)
	}
	graph = appendProxies(graph, node, members)
	if !d.Exact {
		return graph
	}
	iris := make(map[string]string, len(members))
	for i, member := range w.Members() {
		iris[member.ID] = members[i].IRI
	}
	return appendRanges(graph, node, "range", w.Ranges, iris)
}

var classOfKind = map[catalog.Kind]string{
	catalog.KindBook: "schema:Book", catalog.KindImage: "schema:ImageObject", catalog.KindAudio: "schema:AudioObject",
	catalog.KindVideo: "schema:VideoObject", catalog.KindPDF: "schema:DigitalDocument",
}

// restrict states who may see a node. A public catalog has nothing to state.
func (n *Node) restrict(a catalog.Access) {
	for _, condition := range [...][2]string{{"visibility", a.Visibility}, {"embargo", a.Embargo}, {"lease", a.Lease}, {"denial", a.Denial}} {
		if condition[1] != "" {
			n.Add("schema:conditionsOfAccess", Object{Text: condition[0] + ": " + condition[1]})
		}
	}
}

func (d Describer) workIRI(w *catalog.Work) string { return d.Base.URL(address.Work(w.Slug)) }

func (d Describer) collectionIRI(c *catalog.Collection) string {
	return d.Base.URL(address.Collection(c.Slug))
}

func appendProxies(graph Graph, parent *Node, members []*Node) Graph {
	proxy := func(i int) Object {
		if i < 0 || i >= len(members) {
			return Object{}
		}
		return Object{IRI: address.Fragment(parent.IRI, "proxy-"+strconv.Itoa(i+1))}
	}
	for i, member := range members {
		parent.Add("pcdm:hasMember", Object{IRI: member.IRI})
		node := newNode(proxy(i).IRI, 4, "ore:Proxy")
		node.Add("ore:proxyIn", Object{IRI: parent.IRI})
		node.Add("ore:proxyFor", Object{IRI: member.IRI})
		node.Add("iana:prev", proxy(i-1))
		node.Add("iana:next", proxy(i+1))
		graph = append(graph, node)
	}
	parent.Add("iana:first", proxy(0))
	parent.Add("iana:last", proxy(len(members)-1))
	return graph
}

func (d Describer) item(item *catalog.Item, work *catalog.Work, iri, class string) *Node {
	fields := d.Fields(item)
	room := 2 + len(item.FileSets) // with its id and a collection
	for _, field := range fields {
		room += len(field.Values)
	}
	node := newNode(iri, room, class)
	node.Add("identifiers:local", Object{Text: item.ID})
	node.restrict(item.Access)
	if d.Exact {
		d.stateRecord(node, item, work)
		d.stateExactly(node, fields)
		return node
	}
	for _, field := range fields {
		predicate := d.predicate(field.Property)
		for _, value := range field.Values {
			node.Add(predicate, object(field.Property, value))
		}
	}
	return node
}

var otherPredicates = map[catalog.Term]string{
	catalog.AltText:     "schema:caption",
	catalog.Coordinates: "wgs84:lat_long",
	catalog.Latitude:    "wgs84:lat",
	catalog.Longitude:   "wgs84:long",
	catalog.Provider:    "edm:dataProvider",
	catalog.Transcript:  "schema:text",
}

// predicate names a property. One that no vocabulary has is the site's own.
func (d Describer) predicate(p *catalog.Property) string {
	if iri, ok := address.Clean(p.Predicate); ok {
		return iri
	}
	if term := cmp.Or(p.Term, p.Simple); term.DCMI() {
		return "dcterms:" + string(term)
	} else if term != "" {
		return otherPredicates[term]
	}
	return d.own(p.Name)
}

func (d Describer) own(name string) string {
	return address.Fragment(d.Base.URL(address.Context), url.PathEscape(name))
}

// literal reports whether a property's values are text even when they look like a URL.
func literal(p *catalog.Property) bool {
	element := p.Element()
	return element == catalog.Title || element == catalog.Identifier || element == catalog.Date
}

func object(p *catalog.Property, value catalog.Value) Object {
	if p.Element() == catalog.Rights {
		if statement := address.LinkedRights(value); statement.URI != "" {
			return Object{IRI: statement.URI, Text: statement.Name}
		}
	}
	if value.URI == "" && address.OnlyRemote(value.Text) && !literal(p) {
		if iri, ok := address.Clean(value.Text); ok && iri == value.Text {
			return Object{IRI: iri}
		}
	}
	o := Object{Text: value.Text, Language: value.Language}
	if iri, ok := address.Clean(value.URI); ok {
		o.IRI = iri
		if value.Text == value.URI {
			o.Text = ""
		}
	}
	return o
}

// appendFileSets follows an item's node with its notes, file sets and files. The
// prefix sets those of a page apart from its book's.
func (d Describer) appendFileSets(graph Graph, owner *Node, item *catalog.Item, prefix string) Graph {
	resource, _, _ := strings.Cut(owner.IRI, "#")
	graph = append(graph, owner.notes...)
	for i, set := range item.FileSets {
		name := prefix + "fileset-" + strconv.Itoa(i+1)
		node := newNode(address.Fragment(resource, name), 2+len(set.Files), "pcdmworks:FileSet")
		owner.Add("pcdm:hasMember", Object{IRI: node.IRI})
		node.Add("rdfs:label", Object{Text: cmp.Or(set.Label, set.Files[0].Label, set.Files[0].Name)})
		node.Add("pcdm:memberOf", Object{IRI: owner.IRI})
		node.Add(sameAs, Object{IRI: set.IRI})
		node.restrict(set.Access.Stated())
		graph = append(graph, node)
		for j, file := range set.Files {
			fileNode := d.file(file, address.Fragment(resource, name+"/file-"+strconv.Itoa(j+1)))
			node.Add("pcdm:hasFile", Object{IRI: fileNode.IRI})
			fileNode.Add("pcdm:fileOf", Object{IRI: node.IRI})
			graph = append(graph, fileNode)
		}
	}
	return graph
}

func (d Describer) file(file *catalog.File, iri string) *Node {
	node := newNode(iri, 9, "pcdm:File", "pcdmff:"+formatType(file))
	uses := file.Uses
	if file.Address != "" && file.Kind() == catalog.KindImage {
		uses &^= catalog.UsePreservation // a site has only the JPEG that it made of a picture
	}
	for _, use := range uses.Names() {
		node.Types = append(node.Types, "pcdmuse:"+use)
	}
	if d.Exact {
		node.Add(sameAs, Object{IRI: file.Trace().IRI})
		node.Add(d.own(extra.Service), Object{Text: file.Service})
		if uses.Has(catalog.UseMetadata) {
			node.Add(d.own(extra.FileUse), Object{Text: extra.Metadata})
		}
	}
	node.Add("rdfs:label", Object{Text: cmp.Or(file.Label, file.Name)})
	node.Add("fedora:hasVersions", Object{IRI: d.Locate(file)})
	node.Add("ebucore:filename", Object{Text: file.Name})
	node.Add("ebucore:hasMimeType", Object{Text: file.MediaType})
	node.Add("premis:hasSize", Object{Number: file.Size})
	node.Add("ebucore:width", Object{Number: int64(file.Width)})
	node.Add("ebucore:height", Object{Number: int64(file.Height)})
	node.Add("dcterms:language", Object{Text: file.Language})
	if file.Duration > 0 {
		node.Add("schema:duration", Object{Text: "PT" + strconv.FormatFloat(file.Duration, 'f', -1, 64) + "S"})
	}
	node.restrict(file.Access.Stated())
	if file.SHA256 != "" {
		node.Add("premis:hasMessageDigest", Object{IRI: "urn:sha-256:" + file.SHA256})
	}
	return node
}

// formatType returns the file's class in PCDM's vocabulary of formats.
func formatType(file *catalog.File) string {
	switch t := file.MediaType; {
	case strings.HasPrefix(t, "image/"):
		return "Image"
	case file.Kind() == catalog.KindAudio:
		return "Audio"
	case file.Kind() == catalog.KindVideo:
		return "Video"
	case strings.HasSuffix(t, "xml"), strings.HasSuffix(t, "html"):
		return "Markup"
	case strings.HasPrefix(t, "text/"):
		return "Text"
	case t == catalog.UnknownType:
		return "Unknown"
	}
	return "Document"
}
