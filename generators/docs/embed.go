package docs

import (
	"cmp"
	"errors"
	"sync"

	"github.com/yuin/goldmark/ast"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/theme"
)

func indexWorks(site *generators.Site) func() map[string]*catalog.Work {
	return sync.OnceValue(func() map[string]*catalog.Work {
		works := make(map[string]*catalog.Work, len(site.Works()))
		for _, work := range site.Works() {
			works[work.Slug] = work
		}
		return works
	})
}

// work returns the public work with an id or slug, on which the page then depends.
func (tr *transformer) work(id string) (*catalog.Work, error) {
	work := tr.works()[id]
	if work == nil && id != "" {
		work = tr.works()[catalog.Slug(id)]
	}
	if work == nil {
		return nil, errors.New("no published work has that id")
	}
	tr.key.Add(tr.Key(&work.Item))
	return work, nil
}

// subject returns the work that a block is about, and the block's caption.
func (tr *transformer) subject(b block) (work *catalog.Work, caption string, err error) {
	var ids []option
	for _, o := range b.options {
		switch o.key {
		case "id":
			ids = append(ids, o)
		case "caption":
			caption = o.value
		default:
			tr.warn(o.unknown(badOption, "id", "caption"))
		}
	}
	if len(ids) != 1 {
		return nil, "", deadInclude.At(b.place, "the block names %d works", len(ids)).Mend("give it one line such as \"id: letter-12\"")
	}
	work, err = tr.work(ids[0].value)
	if err != nil {
		return nil, "", deadInclude.At(ids[0].place, "%q cannot be shown, because %v", ids[0].value, err)
	}
	return work, caption, nil
}

// An Embed is the data of the partial "docs-work".
type Embed struct {
	theme.Card
	Alt    string
	Player *Player      // for sound or video
	Parts  []theme.Card // the first few
}

// A Player plays a recording.
type Player struct {
	Video  bool
	Link   string
	Tracks []Track
}

// A Track is the captions of a recording in one language.
type Track struct{ Link, Language string }

func (tr *transformer) embed(b block) (ast.Node, error) {
	work, caption, err := tr.subject(b)
	if err != nil {
		return nil, err
	}
	return newPartialNode(tr.Theme, "docs-work", func() Embed { return newEmbed(tr.Theme, tr.page.path, work, caption) }), nil
}

func newEmbed(t *theme.Theme, from string, work *catalog.Work, caption string) Embed {
	const mostParts, longestSummary = 8, 320
	embed := Embed{Card: t.Card(from, work), Alt: cmp.Or(work.Fields.First(catalog.AltText), work.Title())}
	embed.Summary = cmp.Or(caption, theme.Shorten(work.Summary(), longestSummary))
	embed.Image = theme.NewImage(from, work.Thumbnail, address.PreviewSize)
	for _, part := range work.Parts[:min(len(work.Parts), mostParts)] {
		card := t.Card(from, part)
		card.Link = embed.Link + address.Place(part.Slug, "")
		embed.Parts = append(embed.Parts, card)
	}
	// A file on another host may be a page.
	if len(work.Views) > 0 && plays(work.Views[0]) && address.File(work.Views[0].File).Remote == "" {
		embed.Player = newPlayer(from, work.Views[0])
	}
	return embed
}

func newPlayer(from string, view *catalog.View) *Player {
	player := &Player{Video: view.Kind == catalog.KindVideo, Link: address.File(view.File).Link(from)}
	for _, track := range view.Tracks {
		player.Tracks = append(player.Tracks, Track{address.File(track.File).Link(from), track.File.Language})
	}
	return player
}
