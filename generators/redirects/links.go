package redirects

import (
	"net/url"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

var (
	// badOldURL is raised when an old_url is not a web address. It is left out.
	badOldURL = finding.Warning("bad-old-url", "give the whole URL, or its path from the first slash")

	// oldLinkTaken is raised when a former_id or an old_url is an address that the site uses, or that another record has claimed. It does not forward.
	oldLinkTaken = finding.Warning("old-link-taken", "remove it from one of them")
)

// maxKey keeps an address, once escaped, within what the servers can read on a line.
const maxKey = 600

// A link leads from the old addresses that share a key to a record.
type link struct {
	key    string
	to     string   // a page's path, with any fragment
	server string   // "" if it is not known
	paths  []string // the usual forms of the address, escaped, each with any query
	record string   // id
}

// targetOf returns where one form of the old address leads.
func (l link) targetOf(path string) string {
	if rest, ofWork := strings.CutPrefix(l.to, address.Works); ofWork && isManifest.MatchString(path) {
		slug, _, _ := strings.Cut(rest, "/")
		return address.Manifest(slug)
	}
	return l.to
}

// links gathers the old links of a site. The first to claim a key keeps it.
type links struct {
	site *generators.Site
	out  output.Sink

	list    []link
	byKey   map[string]link // folded
	unruled []link          // they get no rule, since another serves or it would hide a page of the site
	found   finding.List
}

func (l *links) add(link link) {
	if _, taken := l.byKey[fold(link.key)]; !taken {
		l.byKey[fold(link.key)], l.list = link, append(l.list, link)
	}
}

// claim is add for a link that someone has typed in a column, and so should
// hear of if it is not added. It reports whether the link is new.
func (l *links) claim(r record, column, typed string, link link) bool {
	first, taken := l.byKey[fold(link.key)]
	if taken && first.to != link.to {
		l.found.Add(oldLinkTaken.At(r.Origin, "the %s %q of %q already leads to %q", column, typed, r.ID, first.record).For(r.ID))
	} else if taken && first.server+first.paths[0] != link.server+link.paths[0] {
		l.unruled = append(l.unruled, link)
	}
	l.add(link)
	return !taken
}

func (l *links) addOldURLs(r record) {
	for _, typed := range r.OldURLs {
		old, ok := parseOldURL(typed)
		if !ok {
			l.found.Add(badOldURL.At(r.Origin, "the old_url %.200q of %q is not an address that can be forwarded", typed, r.ID).For(r.ID))
			continue
		}
		link := link{key: keyOf(old.Path, old.RawQuery), to: r.target(), server: serverOf(r), paths: []string{old.RequestURI()}, record: r.ID}
		if old.Host != "" {
			link.server = old.Scheme + "://" + old.Host
		}
		if l.inUse(link.key) {
			l.unruled = append(l.unruled, link)
			l.found.Add(oldLinkTaken.At(r.Origin, "the old_url %q of %q has the path of a page or file of this site, and gets no rule", typed, r.ID).
				Mend("forward it on the old host yourself, or remove it").For(r.ID))
		} else {
			l.claim(r, "old_url", typed, link)
		}
	}
}

// parseOldURL reads a URL, or a path from the top of a host.
func parseOldURL(typed string) (*url.URL, bool) {
	const standIn = "http://host"
	isPath := strings.HasPrefix(typed, "/") && !strings.HasPrefix(typed, "//")
	if isPath {
		typed = standIn + typed
	}
	clean, ok := address.Clean(typed)
	old, err := url.Parse(clean)
	if !ok || err != nil || len(old.RequestURI()) > maxKey || strings.ContainsFunc(old.Path, func(r rune) bool {
		return unicode.IsControl(r) || r == unicode.ReplacementChar || r == '?'
	}) {
		return nil, false
	}
	if old.Path == "" {
		old.Path = "/"
	}
	if isPath {
		old.Host = ""
	}
	return old, true
}

// inUse reports whether a key is the address of something in the site.
func (l *links) inUse(key string) bool {
	folder, within := strings.CutPrefix(fold(strings.TrimSuffix(key, "/")+"/"), fold(l.site.Base.Path()))
	return within && (l.out.Has(address.Index(folder)) || l.out.Has(strings.TrimSuffix(folder, "/")))
}

func serverOf(r record) string {
	if r.Source == nil {
		return ""
	}
	return strings.TrimRight(r.Source.Server, "/")
}

func (l *links) addInferred(r record) {
	from := systemOf(r.Item)
	if from == nil {
		return
	}
	groups := from.id.FindStringSubmatchIndex(r.ID)
	if groups == nil || len(r.ID) > maxKey {
		return // the export gave no id, and the reader made one up
	}
	link := link{key: from.prefix + r.ID, to: r.target(), server: serverOf(r), record: r.ID}
	for _, form := range from.cited {
		link.paths = append(link.paths, string(from.id.ExpandString(nil, form, r.ID, groups)))
	}
	l.add(link)
}

// addAliases leads each CONTENTdm collection to the one that holds its works.
func (l *links) addAliases() {
	for _, work := range l.site.Works() {
		if systemOf(&work.Item) != contentDM || len(work.Collections) == 0 || !contentDM.id.MatchString(work.ID) {
			continue
		}
		name, _, _ := strings.Cut(work.ID, ":")
		c := work.Collections[0]
		l.add(link{
			key: contentDM.prefix + name, to: address.Collection(c.Slug), server: serverOf(record{Item: &work.Item}), record: c.ID,
			paths: []string{"/digital/collection/" + name, "/cdm/landingpage/collection/" + name},
		})
	}
}
