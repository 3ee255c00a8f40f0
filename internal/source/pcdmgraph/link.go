package pcdmgraph

import (
	"slices"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// wrongLink is raised when a PCDM file or file set names a holder other than the one that names it. The holder's word is taken.
	wrongLink = finding.Warning("pcdm-wrong-link", "make pcdm:fileOf name the file set that has the file")

	// unattached is raised when a PCDM file or file set belongs to no work. It is not published.
	unattached = finding.Warning("pcdm-unattached", "link it with pcdm:hasMember or pcdm:hasFile")

	// untyped is raised when a PCDM member has no class. What it is is inferred from its links.
	untyped = finding.Warning("pcdm-untyped", "give it a class, such as pcdmworks:Work or pcdmworks:FileSet")
)

// link gathers each node's members, files and proxies, which may be stated from
// either end. What a holder says of itself comes first.
func (g *graph) link() {
	joined := map[[2]*node]bool{}
	join := func(holder, member *node) {
		if pair := [2]*node{holder, member}; !joined[pair] {
			joined[pair], member.held, holder.members = true, true, append(holder.members, member)
		}
	}
	for _, n := range g.described {
		for _, member := range n.links("pcdm:hasmember") {
			join(n, member)
		}
		for _, f := range n.links("pcdm:hasfile") {
			f.class, f.claimed, n.files = file, true, append(n.files, f)
		}
		for _, other := range n.links("pcdm:hasrelatedobject") {
			other.relatedTo = append(other.relatedTo, n)
		}
		for _, subject := range n.links("rdf:subject") {
			if g.bagged[n.doc] {
				subject.notes = append(subject.notes, n)
			}
		}
		n.relatedTo = append(n.relatedTo, n.links("pcdm:relatedobjectof")...)
	}
	for _, n := range g.described {
		g.linkFile(n)
		for _, holder := range n.links("pcdm:memberof") {
			join(holder, n)
		}
		n.linkProxy()
	}
	for _, n := range g.described {
		g.inferClass(n)
	}
	for _, n := range g.described {
		g.order(n)
	}
}

// linkProxy gives a proxy to its holders. A repository also makes proxies for
// related objects, which are not members for all that.
func (n *node) linkProxy() {
	holders, members := n.links("ore:proxyin"), n.links("ore:proxyfor")
	if len(members) == 1 && !members[0].held && len(members[0].relatedTo) > 0 &&
		(len(holders) == 0 || slices.Contains(members[0].relatedTo, holders[0])) {
		return
	}
	for _, member := range members {
		member.held = true
	}
	for _, holder := range holders {
		holder.proxies = append(holder.proxies, n)
	}
}

// linkFile follows a file's own link to its file set, unless a file set has claimed it.
func (g *graph) linkFile(n *node) {
	claimed := n.claimed
	for s := range n.all("pcdm:fileof") {
		n.class = file
		switch {
		case s.node == nil, slices.Contains(s.node.files, n):
		case claimed:
			g.reading.Report(wrongLink.At(s.origin(), "%q says that it is a file of %q, but is listed by another, where it stays", n.name(), s.node.name()))
		default:
			n.claimed, s.node.files = true, append(s.node.files, n)
		}
	}
}

// inferClass settles what a member with no class is.
func (g *graph) inferClass(n *node) {
	if n.class == object && len(n.links("ore:proxyfor"))+len(n.links("ldp:membershipresource")) > 0 {
		n.class = unknown // some repositories call even their proxies and containers objects
		return
	}
	if n.class != unknown || !n.held && len(n.members)+len(n.files)+len(n.proxies) == 0 {
		return
	}
	what := "an object"
	n.class = object
	if n.held && len(n.files) > 0 && len(n.members) == 0 && n.text("dc:title") == "" {
		n.class, what = fileSet, "a file set"
	}
	g.reading.Report(untyped.At(n.origin(), "%q has no PCDM class, and is read as %s", n.name(), what))
}

// reportUnattached names the file sets that no record took, and the files that nothing has.
func (g *graph) reportUnattached() {
	for _, n := range g.described {
		if n.class == fileSet && !n.owned {
			g.reading.Report(unattached.At(n.origin(), "the file set %q is a member of no work in the graph", n.name()))
		} else if n.class == file && !n.owned && !slices.ContainsFunc(n.links("pcdm:fileof"), func(set *node) bool { return set.class == fileSet }) {
			g.reading.Report(unattached.At(n.origin(), "the file %q belongs to no work in the graph", n.name()))
		}
	}
}
