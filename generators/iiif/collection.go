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

func (p *presenter) putCollections() {
	root := description{ID: p.URL(address.SiteCollection), Label: p.text(p.Settings.Title)}
	if p.Settings.Description != "" {
		root.Summary = p.text(inert(p.Settings.Description))
	}
	root.Context, root.Homepage = []string{presentationContext}, p.homepage(address.Home, root.Label)
	loose := slices.DeleteFunc(slices.Clone(p.Works()), func(w *catalog.Work) bool { return len(w.Collections) > 0 })
	p.putCollection(address.SiteCollection, root, p.TopCollections(), loose)

	for _, c := range p.Collections() {
		d := p.describe(&c.Item)
		d.ID = p.URL(address.CollectionIIIF(c.Slug))
		d.Homepage = p.homepage(address.Collection(c.Slug), d.Label)
		d.SeeAlso = []*resource{p.dataset(address.CollectionPCDM(c.Slug), "PCDM", "application/ld+json", "http://pcdm.org/models#")}
		for _, parent := range c.Parents {
			d.PartOf = append(d.PartOf, p.collectionReference(parent))
		}
		if d.PartOf == nil {
			d.PartOf = []*resource{{ID: root.ID, Type: "Collection", Label: root.Label}}
		}
		p.locate(&d, &c.Item)
		p.putCollection(address.CollectionIIIF(c.Slug), d, c.Collections, c.Works)
	}
}

func (p *presenter) putCollection(path string, d description, inner []*catalog.Collection, works []*catalog.Work) {
	d.Type, d.Provider = "Collection", p.provider
	items := []*resource{}
	for _, c := range inner {
		reference := p.collectionReference(c)
		reference.Thumbnail = p.thumbnail(c.Thumbnail)
		items = append(items, reference)
	}
	if len(works) > maxManifests {
		items, works = append(items, p.putPieces(path, works)...), nil
	}
	p.put(path, digest.Sum{}, func() document { return &collection{d, append(items, p.manifestReferences(works)...)} })
}

func (p *presenter) putPieces(parent string, works []*catalog.Work) []*resource {
	var references []*resource
	for piece := range slices.Chunk(works, maxManifests) {
		first, path := len(references)*maxManifests+1, address.Piece(parent, len(references)+1)
		d := description{
			Context: []string{presentationContext}, ID: p.URL(path), Type: "Collection",
			Label:  unworded(fmt.Sprintf("%d–%d", first, first+len(piece)-1)),
			PartOf: []*resource{{ID: p.URL(parent), Type: "Collection"}},
		}
		p.put(path, p.KeyOf(piece), func() document { return &collection{d, p.manifestReferences(piece)} })
		references = append(references, &resource{ID: d.ID, Type: d.Type, Label: d.Label})
	}
	return references
}

func (p *presenter) collectionReference(c *catalog.Collection) *resource {
	return &resource{ID: p.URL(address.CollectionIIIF(c.Slug)), Type: "Collection", Label: p.label(&c.Item)}
}

func (p *presenter) manifestReferences(works []*catalog.Work) []*resource {
	references := make([]*resource, len(works))
	for i, work := range works {
		references[i] = &resource{
			ID: p.URL(address.Manifest(work.Slug)), Type: "Manifest",
			Label: p.label(&work.Item), Thumbnail: p.thumbnail(work.Thumbnail),
		}
	}
	return references
}
