package pages

import (
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// How much a page lists. Rows of two, three, four or six cards come out even.
const (
	worksPerPage      = 48
	collectionsInside = 60 // on the page of the collection that holds them
)

// Collections is the data of collections.html.
type Collections struct {
	Collections []theme.Card
	Paging      *Paging
}

// Collection is the data of collection.html.
type Collection struct {
	Slug        string
	Language    string // of the title
	Summary     string
	Trail       []Link       // the collections above it, outermost first
	Collections []theme.Card // inside it; they come before its works
	Works       []theme.Card
	WorkCount   int // on all its pages
	Paging      *Paging
	Records     []Link // IIIF, PCDM and OAI
}

// A listing is a collection with the works that its pages list.
type listing struct {
	*catalog.Collection
	listed []*catalog.Work
	key    digest.Sum // of its card
}

type listings map[*catalog.Collection]*listing

func (g *generator) putListings() {
	all := make(listings, len(g.Collections()))
	for _, c := range g.Collections() {
		s := &listing{Collection: c, listed: c.Listed()}
		s.key = new(digest.Builder).Add(g.Key(&c.Item)).Int(len(s.listed), len(c.Collections)).Sum()
		all[c] = s
	}
	for _, c := range g.Collections() {
		g.putCollection(all[c], all)
	}
	g.putHome(all)
	g.putCollections(all)
}

func (all listings) key(collections []*catalog.Collection) digest.Sum {
	var b digest.Builder
	for _, c := range collections {
		b.Add(all[c].key)
	}
	return b.Sum()
}

func (g *generator) putCollections(all listings) {
	pieces := slices.Collect(slices.Chunk(g.Collections(), worksPerPage))
	for i, piece := range pieces {
		path := address.CollectionsPage(i + 1)
		g.put("collections.html", path, new(digest.Builder).Add(all.key(piece)).Int(len(pieces)).Sum(), func() theme.Page {
			return theme.Page{Title: g.Theme.T("Collections"), Data: Collections{
				Collections: g.collectionCards(path, piece, all),
				Paging:      paging(i+1, len(pieces), address.CollectionsPage),
			}}
		})
	}
}

// putCollection pages through the collections inside s, and then its works.
func (g *generator) putCollection(s *listing, all listings) {
	inner := slices.Collect(slices.Chunk(s.Collections, collectionsInside))
	works := slices.Collect(slices.Chunk(s.listed, worksPerPage))
	firstWorks := max(len(inner)-1, 0)
	count := max(1, len(inner), firstWorks+len(works))
	pathOf := func(n int) string { return address.Listing(s.Slug, n) }
	for i := range count {
		path, inner, works := pathOf(i+1), pieceAt(inner, i), pieceAt(works, i-firstWorks)
		key := new(digest.Builder).Add(s.key, all.key(inner), g.KeyOf(works)).Bool(len(s.Works) > 0).Sum()
		g.put("collection.html", path, key, func() theme.Page {
			return theme.Page{
				Title: s.Title(), Description: theme.Shorten(s.Summary(), summaryLength), Image: g.preview(&s.Item),
				Data: Collection{
					Slug: s.Slug, Language: theme.TitleLanguage(&s.Item), Summary: s.Summary(),
					Trail:       trail(path, s.Parents),
					Collections: g.collectionCards(path, inner, all),
					Works:       g.cards(path, works), WorkCount: len(s.listed),
					Paging: paging(i+1, count, pathOf), Records: collectionRecords(path, s.Collection),
				},
			}
		})
	}
}

func pieceAt[T any](pieces [][]T, i int) []T {
	if i < 0 || i >= len(pieces) {
		return nil
	}
	return pieces[i]
}

func collectionRecords(from string, c *catalog.Collection) []Link {
	records := []Link{
		{"IIIF", address.Link(from, address.CollectionIIIF(c.Slug))},
		{"PCDM", address.Link(from, address.CollectionPCDM(c.Slug))},
	}
	if len(c.Works) > 0 {
		records = append(records, Link{"OAI", address.Link(from, address.OAI(address.Collection(c.Slug), 1))})
	}
	return records
}

// trail leads from the outermost collection down to the first of those given.
func trail(from string, collections []*catalog.Collection) []Link {
	var links []Link
	for ; len(collections) > 0; collections = collections[0].Parents {
		links = append(links, linkTo(from, address.Collection(collections[0].Slug), &collections[0].Item))
	}
	slices.Reverse(links)
	return links
}

func linkTo(from, page string, item *catalog.Item) Link {
	const longest = 80
	return Link{theme.Shorten(item.Title(), longest), address.Link(from, page)}
}

func (g *generator) cards(from string, works []*catalog.Work) []theme.Card {
	cards := make([]theme.Card, len(works))
	for i, work := range works {
		cards[i] = g.Theme.Card(from, work)
	}
	return cards
}

func (g *generator) collectionCards(from string, collections []*catalog.Collection, all listings) []theme.Card {
	cards := make([]theme.Card, len(collections))
	for i, c := range collections {
		card := theme.NewCard(from, address.Collection(c.Slug), &c.Item)
		card.Kind, card.Summary = string(catalog.KindCollection), theme.Shorten(c.Summary(), summaryLength)
		card.Label = g.Theme.TN("{n} work", "{n} works", len(all[c].listed))
		if len(c.Works) == 0 && len(c.Collections) > 0 {
			card.Label = g.Theme.TN("{n} collection", "{n} collections", len(c.Collections))
		}
		cards[i] = card
	}
	return cards
}

// preview returns the absolute URL of a picture of the item, or "".
func (g *generator) preview(item *catalog.Item) string {
	if item.Thumbnail == nil {
		return ""
	}
	target, _ := address.Picture(item.Thumbnail, address.PreviewSize)
	return target.URL(g.Base)
}
