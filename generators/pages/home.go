package pages

import (
	"cmp"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

// How much the home page shows.
const (
	worksAtHome       = 12
	collectionsAtHome = 8
	picturesAtHome    = 3
)

// Home is the data of home.html.
type Home struct {
	Summary         string       // the site's description, or that of its only collection
	Pictures        []theme.Card // a few works to lead with
	Collections     []theme.Card
	Works           []theme.Card // a selection from across the site
	WorkCount       int
	CollectionCount int
}

func (g *generator) putHome(all listings) {
	collections, summary := g.TopCollections(), g.Settings.Description
	if len(collections) == 1 {
		only := collections[0]
		summary = cmp.Or(summary, only.Summary())
		if len(only.Collections) > 1 {
			collections = only.Collections
		}
	}
	collections = collections[:min(len(collections), collectionsAtHome)]
	whole := slices.DeleteFunc(slices.Clone(g.Works()), func(w *catalog.Work) bool { return len(w.Parents) > 0 })
	pictured := slices.DeleteFunc(slices.Clone(whole), func(w *catalog.Work) bool { return w.Thumbnail == nil })
	if len(pictured) >= worksAtHome {
		whole = pictured
	}
	// A picture on another host may be gone or tiny, so none leads the page.
	leading := spread(slices.DeleteFunc(slices.Clone(pictured), func(w *catalog.Work) bool {
		return w.Thumbnail.Key == "" || max(w.Thumbnail.Width, w.Thumbnail.Height) < 2*address.ThumbnailSize
	}), picturesAtHome)
	works := spread(whole, worksAtHome)
	key := new(digest.Builder).Add(all.key(collections), g.KeyOf(works), g.KeyOf(leading)).Int(len(g.Works()), len(all)).Text(summary)
	g.put("home.html", address.Home, key.Sum(), func() theme.Page {
		home := Home{
			Summary:  summary,
			Pictures: g.cards(address.Home, leading), Works: g.cards(address.Home, works),
			Collections: g.collectionCards(address.Home, collections, all),
			WorkCount:   len(g.Works()), CollectionCount: len(all),
		}
		page := theme.Page{Description: theme.Shorten(summary, summaryLength), Data: home}
		for i, work := range leading {
			home.Pictures[i].Image = theme.NewImage(address.Home, work.Thumbnail, address.PreviewSize)
		}
		if len(leading) > 0 {
			page.Image = g.preview(&leading[0].Item)
		}
		return page
	})
}

// spread picks at most n works at even steps.
func spread(works []*catalog.Work, n int) []*catalog.Work {
	picked := make([]*catalog.Work, min(n, len(works)))
	for i := range picked {
		picked[i] = works[i*len(works)/len(picked)]
	}
	return picked
}
