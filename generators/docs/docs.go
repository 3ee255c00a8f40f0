// Package docs publishes a site's documentation: Markdown pages that can quote
// the content and what is generated from it, show a work, and draw its structure.
//
// Every page is parsed and has its links and includes resolved in every build,
// which finds what is dead and yields the page's key. Highlighting and drawing,
// which cost far more, wait until the key shows that the page has changed.
package docs

import (
	"bytes"
	"html/template"
	"slices"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/base/parallel"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/theme"
)

// A Source is a Markdown file.
type Source struct {
	Name string // from the top of the content, such as "docs/guide.md"
	Text string
}

// Content is all that pages may have of the content. Its functions take a name
// from the top of the content, and are safe for concurrent use. Their error is
// fs.ErrNotExist, or a clause that says why the file cannot be had.
type Content struct {
	Pages  []Source
	Static map[string]bool // the names of the files that are for the site as they are
	Read   func(name string) (text string, err error)
	Attach func(name string) (path string, err error) // publishes the file
}

// A manual is the documentation of one site.
type manual struct {
	*generators.Site
	Content
	out output.Sink
	*tree
	works func() map[string]*catalog.Work // by slug
}

// Generate publishes the documentation. It reads manifests and checks links
// through the sink, so it runs after the generators that they come from.
func Generate(site *generators.Site, out output.Sink, content Content) finding.List {
	m := &manual{Site: site, Content: content, out: out, works: indexWorks(site)}
	pages := parallel.Map(content.Pages, parse)
	var found finding.List
	m.tree, found = plant(pages, site.Theme.T("Documentation"))
	if len(site.Pictures) > 0 {
		m.addImageFeatures()
	}
	m.arrange()
	parallel.Map(m.order, m.put)
	for _, p := range pages {
		found.Add(p.found...)
	}
	return found
}

// A View is the data of docs.html.
type View struct {
	Anchor         string // the id of the title
	Body           template.HTML
	Headings       []Heading // of the page's sections, if it has enough to list
	Contents       []Entry   // what a folder with no page of its own holds
	Trail          []Entry
	Navigation     []Entry
	Previous, Next *Entry
}

func (m *manual) put(p *page) struct{} {
	e := &editor{manual: m, page: p}
	e.edit()
	view := View{Anchor: p.anchor, Headings: p.sections(), Trail: p.trail(), Navigation: m.navigation(p)}
	view.Previous, view.Next = m.neighbour(p, -1), m.neighbour(p, +1)
	if p.name == "" {
		view.Contents = p.contents(p.path, contentsDepth)
	}
	e.key.Text(p.title, p.description, string(p.source))
	sumEntries(&e.key, slices.Concat(view.Trail, view.Navigation, view.Contents))
	for _, neighbour := range []*Entry{view.Previous, view.Next} {
		if e.key.Bool(neighbour != nil); neighbour != nil {
			e.key.Text(neighbour.Label, neighbour.Link)
		}
	}
	m.out.Put(address.Index(p.path), e.key.Sum(), func(w *bytes.Buffer) error {
		var err error
		view := view
		if view.Body, err = render(p); err != nil {
			return err
		}
		return m.Theme.Render(w, "docs.html", theme.Page{Path: p.path, Title: p.title, Description: p.summary(), Data: view})
	})
	return struct{}{}
}

func sumEntries(b *digest.Builder, entries []Entry) {
	b.Int(len(entries))
	for _, e := range entries {
		sumEntries(b.Text(e.Label, e.Link, e.Summary).Bool(e.Current), e.Entries)
	}
}
