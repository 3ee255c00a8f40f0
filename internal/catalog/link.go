package catalog

import (
	"cmp"
	"strings"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// duplicateID is raised when two records have one id.
	duplicateID = finding.Error("duplicate-id", "give each record its own id, or build one export at a time")

	// slugClash is raised when two ids differ only in case or punctuation, and so would have one address.
	slugClash = finding.Error("slug-clash", "change one of the ids")

	// AbsentParent is raised when a record names a parent that is not in the content.
	AbsentParent = finding.Warning("absent-parent", "add the parent to the content, or correct the id")

	// absentMember is raised when a record lists a member that is not in the content.
	absentMember = finding.Warning("absent-member", "add the member to the content, or correct the id")

	// ambiguousCollection is raised when a record names its collection by a title that several have. It is withheld, since the one that is meant may be restricted.
	ambiguousCollection = finding.Warning("ambiguous-collection", "name the collection by its id")

	// inexactID is raised when a link matches a record only if case and punctuation are ignored.
	inexactID = finding.Warning("inexact-id", "type the id exactly as the record has it")
)

// unsound is the denial of a record that has an error. The record stays in the
// catalog so that what depends on it is withheld with it.
const unsound = "it has an error"

// A node is a record while it is being linked.
type node struct {
	*Record
	row     int // position among all records
	parents []*edge
	members []*edge
	single  bool // it is said to be a picture, a page or the like, whatever it holds
	orphan  bool // it names a parent that is absent

	collection *Collection // what it became, if a collection
	work       *Work       // or a work
}

// An edge says that a record holds another.
type edge struct {
	parent, member *node
	order          string  // as typed on the member
	position       float64 // that order as a number
	listed         int     // position in the parent's own list, from 1; 0 if not in it
	numbered       bool
	cut            bool // it closes a cycle
}

type linker struct {
	nodes   []*node
	bySlug  map[string]*node
	byTitle map[string][]*node // collections, by the slug of their title
	found   finding.List
}

// Link joins records into a catalog, and takes them over.
//
// Records that cannot be represented truthfully get an error and a denial.
// If the records are incomplete because a source could not be read, so do
// those that name an absent parent or collection: it might have been closed.
func Link(records []*Record, incomplete bool) (*Catalog, finding.List) {
	l := &linker{
		bySlug:  make(map[string]*node, len(records)),
		byTitle: map[string][]*node{},
		nodes:   make([]*node, 0, len(records)),
	}
	for _, record := range records {
		l.index(record)
	}
	l.rejoinLists()
	for _, n := range l.nodes {
		l.connect(n)
	}
	for _, n := range l.nodes {
		l.joinCollections(n)
		if n.orphan && incomplete {
			n.deny("what holds it may be in a file that could not be read")
		}
	}
	l.breakCycles()
	l.checkBounds()
	for _, n := range l.nodes {
		l.order(n)
		n.settleKind()
	}
	for _, n := range l.nodes {
		l.checkNesting(n)
	}
	return l.assemble(), l.found
}

func (n *node) deny(reason string) {
	if n.Access.Denial == "" {
		n.Access.Denial = reason
	}
}

func (n *node) absent() *Absent {
	if n.Absent == nil {
		n.Absent = &Absent{}
	}
	return n.Absent
}

func (l *linker) index(record *Record) {
	record.Slug = Slug(record.ID)
	first, taken := l.bySlug[record.Slug]
	if !taken {
		n := l.add(record)
		l.bySlug[record.Slug] = n
		if record.Kind == KindCollection {
			title := Slug(record.Title())
			l.byTitle[title] = append(l.byTitle[title], n)
		}
		return
	}
	if first.ID == record.ID {
		l.found.Add(duplicateID.At(record.Origin, "%q is also the id of the record at %v", record.ID, first.Origin).For(record.ID))
	} else {
		l.found.Add(slugClash.At(record.Origin, "%q and %q at %v would both be published as %q",
			record.ID, first.ID, first.Origin, record.Slug).For(record.ID))
	}
	// Either might be the restricted one, so what either holds is withheld.
	first.deny(unsound)
	first.Members = append(first.Members, record.Members...)
	first.FileSets = append(first.FileSets, record.FileSets...)
}

func (l *linker) add(record *Record) *node {
	n := &node{Record: record, row: len(l.nodes)}
	l.nodes = append(l.nodes, n)
	return n
}

// find returns the record that n means by id.
func (l *linker) find(n *node, id string) *node {
	other := l.bySlug[Slug(id)]
	if other != nil && other.ID != id {
		l.found.Add(inexactID.At(n.Origin, "%q names %q, which is taken to mean %q", n.ID, id, other.ID).For(n.ID))
	}
	return other
}

func (l *linker) connect(n *node) {
	for _, link := range n.Parents {
		parent := l.find(n, link.ID)
		if parent == nil {
			l.found.Add(AbsentParent.At(n.Origin, "the parent %q of %q is not in the content", link.ID, n.ID).For(n.ID))
			n.orphan, n.absent().Parents = true, append(n.absent().Parents, link.ID)
			continue
		}
		e := parent.hold(n)
		if e.order == "" {
			e.order = strings.TrimSpace(link.Order)
		}
		e.numbered = e.numbered || link.Numbered
	}
	for i, id := range n.Members {
		member := l.find(n, id)
		if member == nil {
			l.found.Add(absentMember.At(n.Origin, "the member %q of %q is not in the content", id, n.ID).For(n.ID))
			n.absent().Members = append(n.absent().Members, id)
		} else if e := n.hold(member); e.listed == 0 {
			e.listed = i + 1
		}
	}
}

// joinCollections puts n in the collections that it names, or in its source's
// if it is a work that nothing holds.
func (l *linker) joinCollections(n *node) {
	for _, name := range n.Collections {
		collection := l.collection(n, name, n.Origin)
		n.orphan = n.orphan || collection.Source == nil
		collection.hold(n)
	}
	if len(n.parents) == 0 && n.Kind != KindCollection && n.Source != nil && n.Source.Collection != "" {
		collection := l.collection(n, n.Source.Collection, finding.Place{File: n.Source.Path})
		if collection.Source == nil && collection.Fields == nil {
			collection.Fields.Replace(Title, cmp.Or(n.Source.Title, Label(collection.ID)))
		}
		collection.hold(n)
	}
}

// collection returns the collection that a member means by an id or title, and
// implies one if there is none. An implied one may share its id with a work.
func (l *linker) collection(member *node, name string, origin finding.Place) *node {
	slug := Slug(name)
	if n := l.bySlug[slug]; n != nil && n.Kind == KindCollection {
		return n
	}
	switch named := l.byTitle[slug]; {
	case len(named) == 0:
		l.byTitle[slug] = []*node{l.add(&Record{Item: Item{ID: name, Slug: slug, Origin: origin}, Kind: KindCollection})}
	case len(named) > 1:
		l.found.Add(ambiguousCollection.At(member.Origin, "%q is withheld, since its collection %q may be %q or %q",
			member.ID, name, named[0].ID, named[1].ID).For(member.ID))
		member.deny("several collections have the title of its own")
	}
	return l.byTitle[slug][0]
}

// hold returns the edge from n to a member, which it adds if need be.
func (n *node) hold(member *node) *edge {
	known := member.parents
	if len(n.members) < len(known) { // either list may be very long
		known = n.members
	}
	for _, e := range known {
		if e.parent == n && e.member == member {
			return e
		}
	}
	e := &edge{parent: n, member: member}
	n.members, member.parents = append(n.members, e), append(member.parents, e)
	return e
}
