package pages

import (
	"cmp"
	"html/template"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// Work is the data of work.html.
type Work struct {
	About
	ID          string
	Trail       []Link // the collections above it, outermost first
	Wholes      []Whole
	Collections []Link
	Stage       *Stage // of its own files or pages; nil if it has none to show
	Parts       []Part
	Contents    []Entry // of a compound
	Zooms       bool    // the page has a picture to zoom into
	Citation    string

	Manifest, PCDM, MODS string
	Mirador              string // "" when there is nothing for it to show

	Schema template.JS // the description in the terms of schema.org
}

// A Whole is a compound that a work is a part of.
type Whole struct {
	Title, Link    string // the link opens the compound at this part
	Number, Count  int
	Previous, Next string // the pages of the parts beside it; "" at either end
}

// A Part is a work as the page of its compound shows it.
type Part struct {
	About
	Slug      string
	Number    int
	Link      string // to its own page
	Place     string // the fragment that chooses it
	Thumbnail *theme.Image
	Stage     *Stage
}

// A membership is one part in one compound.
type membership struct{ whole, part *catalog.Work }

// A workContext is the state for building the data of one work's page.
type workContext struct {
	*generator
	path     string
	uploaded string // the day since which the site has had the work's video
	zooms    bool   // a picture has been put on a stage
	shows    bool   // a file has
}

func (g *generator) putWorks() {
	positions := map[membership]int{}
	for _, work := range g.Works() {
		for i, part := range work.Parts {
			positions[membership{work, part}] = i
		}
	}
	for _, work := range g.Works() {
		path := address.Work(work.Slug)
		key, uploaded := g.Key(&work.Item), g.uploadDate(work)
		if uploaded != "" {
			key = digest.Of(key.String(), uploaded)
		}
		g.put("work.html", path, key, func() theme.Page {
			c := &workContext{generator: g, path: path, uploaded: uploaded}
			return c.page(work, positions)
		})
		if g.batched(work) {
			g.putBatches(work)
		}
	}
}

func (c *workContext) page(work *catalog.Work, positions map[membership]int) theme.Page {
	about := c.about(work)
	w := &Work{
		About: about, ID: work.ID,
		Trail: trail(c.path, work.Collections), Stage: c.stage(work, about.Fields, ""),
		Citation: c.citation(work),
		Manifest: address.Link(c.path, address.Manifest(work.Slug)),
		PCDM:     address.Link(c.path, address.WorkPCDM(work.Slug)),
		MODS:     address.Link(c.path, address.MODS(work.Slug)),
	}
	for _, collection := range work.Collections {
		w.Collections = append(w.Collections, linkTo(c.path, address.Collection(collection.Slug), &collection.Item))
	}
	for _, whole := range work.Parents {
		w.Wholes = append(w.Wholes, c.whole(whole, positions[membership{whole, work}]))
	}
	for i, part := range work.Parts {
		w.Parts = append(w.Parts, c.part(part, i+1))
	}
	if len(work.Parts) > 0 {
		w.Contents = contents(work, "")
	}
	w.Zooms = c.zooms
	if c.shows {
		w.Mirador = address.Mirador(c.path, address.Manifest(work.Slug))
	}
	page := theme.Page{Title: w.Title, Description: theme.Shorten(work.Summary(), summaryLength), Image: c.preview(&work.Item), Data: w}
	w.Schema = c.schema(work, page)
	return page
}

func (c *workContext) part(part *catalog.Work, number int) Part {
	about := c.about(part)
	return Part{
		About: about, Slug: part.Slug, Number: number,
		Link: address.Link(c.path, address.Work(part.Slug)), Place: address.Place(part.Slug, ""),
		Thumbnail: c.image(part.Thumbnail, address.ThumbnailSize/2),
		Stage:     c.stage(part, about.Fields, part.Slug),
	}
}

// whole links only the parts on either side, so that the pages of a compound's
// parts together grow in step with their number.
func (c *workContext) whole(whole *catalog.Work, at int) Whole {
	link := linkTo(c.path, address.Work(whole.Slug), &whole.Item)
	w := Whole{Title: link.Label, Link: link.Link + address.Place(whole.Parts[at].Slug, ""), Number: at + 1, Count: len(whole.Parts)}
	if at > 0 {
		w.Previous = address.Link(c.path, address.Work(whole.Parts[at-1].Slug))
	}
	if at+1 < len(whole.Parts) {
		w.Next = address.Link(c.path, address.Work(whole.Parts[at+1].Slug))
	}
	return w
}

// citation returns the cataloger's own, or else one made from the description.
func (c *workContext) citation(work *catalog.Work) string {
	if own := work.Fields.First(catalog.Citation); own != "" {
		return own
	}
	var collection string
	if len(work.Collections) > 0 {
		collection = work.Collections[0].Title()
	}
	holder := cmp.Or(work.Fields.First(catalog.Provider), c.Settings.Provider.Name, c.Settings.Title)
	if holder == collection {
		holder = ""
	}
	var b strings.Builder
	for _, piece := range []string{creators(&work.Item), work.Title(), work.DateText(), collection, holder} {
		if piece != "" {
			b.WriteString(piece)
			if !strings.ContainsAny(piece[len(piece)-1:], ".?!") {
				b.WriteByte('.')
			}
			b.WriteByte(' ')
		}
	}
	return b.String() + c.URL(c.path)
}

func creators(item *catalog.Item) string { return strings.Join(texts(item, catalog.Creator), "; ") }

func texts(item *catalog.Item, term catalog.Term) []string {
	var list []string
	for value := range item.Fields.Values(term) {
		list = append(list, value.Text)
	}
	return list
}
