package pcdmgraph

import (
	"fmt"
	"slices"

	"github.com/sammelband/sammelband/internal/finding"
)

var (
	// brokenChain is raised when the proxies of a PCDM work do not make one chain through all its members.
	// Those that the chain reaches come first, and the rest follow.
	brokenChain = finding.Warning("pcdm-broken-chain", "link the proxies from iana:first through iana:next to iana:last, one for each member")

	// noChain is raised when a PCDM work has several members and no proxies. They are taken in the order that they are written.
	noChain = finding.Warning("pcdm-no-chain", "give each member an ore:Proxy, chained from iana:first through iana:next")
)

// A chain is the proxies of one holder, while they are being followed.
type chain struct {
	holder  *node
	after   map[*node]*node // by a proxy's iana:prev, for chains that only point back
	visited map[*node]bool
	placed  map[*node]bool
	members []*node
	fault   string // the first, which the rest usually follow from
}

// order puts a node's members in the order of its proxies. No member is lost,
// and a resource that only a proxy names becomes one.
func (g *graph) order(n *node) {
	if n.class == unknown || n.class == file {
		return
	}
	firsts := n.links("iana:first")
	if len(firsts)+len(n.proxies) == 0 {
		parts := len(slices.DeleteFunc(slices.Clone(n.members), func(member *node) bool { return !member.isRecord() }))
		if parts > 1 && n.class != collection && n.class != contents {
			g.reading.Report(noChain.At(n.origin(), "nothing gives the order of the %d members of %q, so they are taken as they are written", parts, n.name()))
		}
		return
	}
	c := &chain{holder: n, after: map[*node]*node{}, visited: map[*node]bool{}, placed: map[*node]bool{}}
	c.followAll(firsts)
	for _, member := range n.members {
		if !c.placed[member] {
			if member.isRecord() {
				c.note("the member %q has no proxy", member.name())
			}
			c.members = append(c.members, member)
		}
	}
	n.members = c.members
	if c.fault != "" {
		g.reading.Report(brokenChain.At(n.origin(), "the order of %q is in doubt: %s", n.name(), c.fault))
	}
}

func (c *chain) note(format string, args ...any) {
	if c.fault == "" {
		c.fault = fmt.Sprintf(format, args...)
	}
}

// followAll follows the chain from its start, and then each stretch that a
// break has cut off, from the start of the stretch.
func (c *chain) followAll(firsts []*node) {
	preceded := map[*node]bool{}
	for _, proxy := range c.holder.proxies {
		for _, previous := range proxy.previous() {
			if c.after[previous] == nil {
				c.after[previous] = proxy
			}
			preceded[proxy] = preceded[proxy] || previous.doc != nil
		}
		for _, next := range proxy.links("iana:next") {
			preceded[next] = true
		}
	}
	if len(firsts) != 1 {
		c.note("it has %d iana:first links instead of one", len(firsts))
	}
	var end *node
	for _, first := range firsts {
		end = c.follow(first)
	}
	heads := slices.DeleteFunc(slices.Clone(c.holder.proxies), func(proxy *node) bool { return preceded[proxy] })
	for _, proxy := range slices.Concat(heads, c.holder.proxies) {
		if !c.visited[proxy] {
			c.note("the chain does not reach the proxy %q", proxy.name())
			c.follow(proxy)
		}
	}
	for _, last := range c.holder.links("iana:last") {
		if last != end {
			c.note("the chain does not end at its iana:last, %q", last.name())
		}
	}
}

func (n *node) previous() []*node { return append(n.links("iana:prev"), n.links("iana:previous")...) }

// follow places the members from a proxy on, and returns the last proxy that it reached.
func (c *chain) follow(proxy *node) (last *node) {
	for proxy != nil && c.enter(proxy) {
		if previous := proxy.previous(); last != nil && len(previous) > 0 && !slices.Contains(previous, last) {
			c.note("%q follows %q but names another as iana:prev", proxy.name(), last.name())
		}
		nexts := proxy.links("iana:next")
		if len(nexts) > 1 {
			c.note("the chain forks after %q", proxy.name())
		}
		last = proxy
		proxy = c.after[last]
		if len(nexts) > 0 {
			proxy = nexts[0]
		} else if proxy != nil {
			c.note("%q has no iana:next, though %q names it as iana:prev", last.name(), proxy.name())
		}
	}
	return last
}

// enter places the member of a proxy, and reports whether the chain goes on from there.
func (c *chain) enter(proxy *node) bool {
	holders, members := proxy.links("ore:proxyin"), proxy.links("ore:proxyfor")
	switch {
	case c.visited[proxy]:
		c.note("the chain loops back to %q", proxy.name())
		return false
	case proxy.doc == nil:
		c.note("the proxy %q is not described", proxy.name())
		return false
	case len(holders) > 0 && !slices.Contains(holders, c.holder):
		c.note("the proxy %q is in %q", proxy.name(), holders[0].name())
		return false
	case len(members) != 1:
		c.note("the proxy %q stands for %d members instead of one", proxy.name(), len(members))
	}
	c.visited[proxy] = true
	for _, member := range members {
		if c.placed[member] {
			c.note("the member %q has two proxies, and keeps the first", member.name())
			continue
		}
		c.placed[member], c.members = true, append(c.members, member)
	}
	return true
}
