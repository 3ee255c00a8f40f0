package redirects

import (
	"net/url"
	"strings"
	"unicode"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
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
	to     string  // a page's path, with any fragment
	server string  // "" if it is not known
	path   string  // as it was stated, escaped and with any query; "" if it follows from an id
	system *system // in that case
	record string  // id
}

// paths returns the usual forms of the old address.
func (l link) paths() []string {
	if l.system == nil {
		return []string{l.path}
	}
	name, number, _ := strings.Cut(strings.TrimPrefix(l.key, l.system.prefix), ":")
	forms := l.system.cited
	if number == "" {
		forms = l.system.collections
	}
	paths := make([]string, len(forms))
	for i, form := range forms {
		paths[i] = strings.Replace(strings.Replace(form, "$1", name, 1), "$2", number, 1)
	}
	return paths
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
	byKey   map[string]int // the place in the list of each key, folded
	unruled []link         // they get no rule, since another serves or it would hide a page of the site
	found   finding.List

	capitalised map[string]bool // the site's paths that have capitals, folded; nil until needed
}

func (l *links) add(link link) {
	key := fold(link.key)
	if _, taken := l.byKey[key]; !taken {
		l.byKey[key], l.list = len(l.list), append(l.list, link)
	}
}

// claim is add for a link that someone has typed in a column, and so should
// hear of if it is not added. It reports whether the link is new.
func (l *links) claim(r record, column, typed string, link link) bool {
	at, taken := l.byKey[fold(link.key)]
	if !taken {
		l.add(link)
	} else if first := l.list[at]; first.to != link.to {
		l.found.Add(oldLinkTaken.At(r.Origin, "the %s %q of %q already leads to %q", column, typed, r.ID, first.record).For(r.ID))
	} else if first.server+first.path != link.server+link.path {
		l.unruled = append(l.unruled, link)
	}
	return !taken
}

func (l *links) addOldURLs(r record) {
	for _, typed := range r.OldURLs {
		old, ok := parseOldURL(typed)
		if !ok {
			l.found.Add(badOldURL.At(r.Origin, "the old_url %.200q of %q is not an address that can be forwarded", typed, r.ID).For(r.ID))
			continue
		}
		link := link{key: keyOf(old.Path, old.RawQuery), to: r.target(), server: serverOf(r.Item), path: old.RequestURI(), record: r.ID}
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

// inUse reports whether a key is the address of something in the site, in any
// case, since that is how its rule would match.
func (l *links) inUse(key string) bool {
	if l.capitalised == nil {
		l.capitalised = map[string]bool{}
		for _, path := range l.out.Paths() {
			if folded := fold(path); folded != path {
				l.capitalised[folded] = true
			}
		}
	}
	has := func(path string) bool { return l.out.Has(path) || l.capitalised[path] }
	folder, within := strings.CutPrefix(fold(strings.TrimSuffix(key, "/")+"/"), fold(l.site.Base.Path()))
	return within && (has(address.Index(folder)) || has(strings.TrimSuffix(folder, "/")))
}

func serverOf(item *catalog.Item) string {
	if item.Source == nil {
		return ""
	}
	return strings.TrimRight(item.Source.Server, "/")
}

func (l *links) addInferred(r record) {
	// An id of another shape is one that the reader made up.
	if from := systemOf(r.Item); from != nil && len(r.ID) <= maxKey && from.id.MatchString(r.ID) {
		l.add(link{key: from.prefix + r.ID, to: r.target(), server: serverOf(r.Item), system: from, record: r.ID})
	}
}

// addAliases leads each CONTENTdm collection to the one that holds its works.
func (l *links) addAliases() {
	for _, work := range l.site.Works() {
		if systemOf(&work.Item) != contentDM || len(work.Collections) == 0 || !contentDM.id.MatchString(work.ID) {
			continue
		}
		name, _, _ := strings.Cut(work.ID, ":")
		c := work.Collections[0]
		l.add(link{key: contentDM.prefix + name, to: address.Collection(c.Slug), server: serverOf(&work.Item), system: contentDM, record: c.ID})
	}
}
