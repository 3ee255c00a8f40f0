package iiif

import (
	"fmt"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
)

// maxManifests keeps a collection to a size that a viewer loads at once. A
// larger one holds numbered collections in place of its manifests.
const maxManifests = 2000

func (g *generator) putCollections() {
	root := description{ID: g.URL(address.SiteCollection), Label: g.text(g.Settings.Title)}
	if g.Settings.Description != "" {
		root.Summary = g.text(inert(g.Settings.Description))
	}
	root.Context, root.Homepage = []string{presentationContext}, g.homepage(address.Home, root.Label)
	loose := slices.DeleteFunc(slices.Clone(g.Works()), func(w *catalog.Work) bool { return len(w.Collections) > 0 })
	g.putCollection(address.SiteCollection, root, g.TopCollections(), loose)

	for _, c := range g.Collections() {
		d := g.describe(&c.Item)
		d.ID = g.URL(address.CollectionIIIF(c.Slug))
		d.Homepage = g.homepage(address.Collection(c.Slug), d.Label)
		d.SeeAlso = []*resource{g.dataset(address.CollectionPCDM(c.Slug), "PCDM", "application/ld+json", "http://pcdm.org/models#")}
		for _, parent := range c.Parents {
			d.PartOf = append(d.PartOf, g.collectionReference(parent))
		}
		if d.PartOf == nil {
			d.PartOf = []*resource{{ID: root.ID, Type: "Collection", Label: root.Label}}
		}
		g.locate(&d, &c.Item)
		g.putCollection(address.CollectionIIIF(c.Slug), d, c.Collections, c.Works)
	}
}

func (g *generator) putCollection(path string, d description, inner []*catalog.Collection, works []*catalog.Work) {
	d.Type, d.Provider = "Collection", g.provider
	items := []*resource{}
	for _, c := range inner {
		reference := g.collectionReference(c)
		reference.Thumbnail = g.thumbnail(c.Thumbnail)
		items = append(items, reference)
	}
	if len(works) > maxManifests {
		items, works = append(items, g.putPieces(path, works)...), nil
	}
	g.put(path, digest.Sum{}, func() document { return &collection{d, append(items, g.manifestReferences(works)...)} })
}

func (g *generator) putPieces(parent string, works []*catalog.Work) []*resource {
	var references []*resource
	for piece := range slices.Chunk(works, maxManifests) {
		first, path := len(references)*maxManifests+1, address.Piece(parent, len(references)+1)
		d := description{
			Context: []string{presentationContext}, ID: g.URL(path), Type: "Collection",
			Label:  unworded(fmt.Sprintf("%d–%d", first, first+len(piece)-1)),
			PartOf: []*resource{{ID: g.URL(parent), Type: "Collection"}},
		}
		g.put(path, g.KeyOf(piece), func() document { return &collection{d, g.manifestReferences(piece)} })
		references = append(references, &resource{ID: d.ID, Type: d.Type, Label: d.Label})
	}
	return references
}

func (g *generator) collectionReference(c *catalog.Collection) *resource {
	return &resource{ID: g.URL(address.CollectionIIIF(c.Slug)), Type: "Collection", Label: g.label(&c.Item)}
}

func (g *generator) manifestReferences(works []*catalog.Work) []*resource {
	references := make([]*resource, len(works))
	for i, work := range works {
		references[i] = &resource{
			ID: g.URL(address.Manifest(work.Slug)), Type: "Manifest",
			Label: g.label(&work.Item), Thumbnail: g.thumbnail(work.Thumbnail),
		}
	}
	return references
}
