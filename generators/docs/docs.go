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

// A generator makes the documentation of one site.
type generator struct {
	*generators.Site
	Content
	out output.Sink
	*tree
	works func() map[string]*catalog.Work // by slug
}

// Generate publishes the documentation. It reads manifests and checks links
// through the sink, so it runs after the generators that they come from.
func Generate(site *generators.Site, out output.Sink, content Content) finding.List {
	g := &generator{Site: site, Content: content, out: out, works: indexWorks(site)}
	pages := parallel.Map(content.Pages, parse)
	var found finding.List
	g.tree, found = newTree(pages, site.Theme.T("Documentation"))
	if len(site.Pictures) > 0 {
		g.addImageFeatures()
	}
	g.arrange()
	parallel.Map(g.order, g.put)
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
	Tours          bool // it has a guided tour
}

func (g *generator) put(p *page) struct{} {
	tr := &transformer{generator: g, page: p}
	tr.transform()
	view := View{Anchor: p.anchor, Headings: p.sections(), Trail: p.trail(), Navigation: g.navigation(p), Tours: tr.steps != nil}
	view.Previous, view.Next = g.neighbour(p, -1), g.neighbour(p, +1)
	if p.name == "" {
		view.Contents = p.contents(p.path, contentsDepth)
	}
	tr.key.Text(p.title, p.description, string(p.source))
	sumEntries(&tr.key, slices.Concat(view.Trail, view.Navigation, view.Contents))
	for _, neighbour := range []*Entry{view.Previous, view.Next} {
		tr.key.Bool(neighbour != nil)
		if neighbour != nil {
			tr.key.Text(neighbour.Label, neighbour.Link)
		}
	}
	g.out.Put(address.Index(p.path), tr.key.Sum(), func(w *bytes.Buffer) error {
		var err error
		view := view
		view.Body, err = render(p)
		if err != nil {
			return err
		}
		return g.Theme.Render(w, "docs.html", theme.Page{Path: p.path, Title: p.title, Description: p.summary(), Data: view})
	})
	return struct{}{}
}

func sumEntries(b *digest.Builder, entries []Entry) {
	b.Int(len(entries))
	for _, e := range entries {
		sumEntries(b.Text(e.Label, e.Link, e.Summary).Bool(e.Current), e.Entries)
	}
}
