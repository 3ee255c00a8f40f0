package pull

import (
	"errors"
	"slices"
	"time"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/source"
	"github.com/sammelband/sammelband/internal/standard/iiif"
)

// pullIIIF pulls a collection or manifest, and all that it leads to.
func (p *puller) pullIIIF(link string) {
	p.visit("document " + source.SavedName(link))
	root, ok := p.pullDocument(link, true)
	if ok && root.Site() != "" {
		p.pullWorkList(root.Site())
	}
	for _, path := range p.unlisted() {
		data, _ := readSaved(path)
		held, err := iiif.Parse(path, data)
		p.withdraw(path, err == nil && held.Type == iiif.Manifest)
	}
}

// pullDocument pulls a document and what it names. If one that may be a listing
// fails, there is no telling what the server still has.
func (p *puller) pullDocument(link string, listing bool) (*iiif.Resource, bool) {
	r := request[*iiif.Resource]{
		link: link, path: p.store.path(source.RepliesFolder, source.SavedName(link)+".json"),
		parse: func(data []byte) (*iiif.Resource, error) {
			if !iiif.Looks(data) { // or else a build would not know it
				return nil, errors.New("the reply is no IIIF document")
			}
			return iiif.Parse("", data)
		},
		current: func(held *iiif.Resource, saved time.Time) bool {
			return held.Type != iiif.Collection && p.resumed(saved)
		},
		records: func(d *iiif.Resource) int {
			if d.Type == iiif.Manifest {
				return 1
			}
			return 0
		},
	}
	d, ok, err := r.fetch(p)
	switch {
	case err != nil && listing && !errors.Is(err, errSave):
		p.keepAll("%s could not be listed: %v", link, err)
	case err != nil:
		p.fail(finding.Place{}, link, err)
	case link == p.receipt.Address && d.Type == iiif.Collection && len(d.Items) == 0 && d.Next == "":
		p.keepAll("%s lists nothing", link)
	}
	if ok {
		p.follow(d)
	}
	return d, ok
}

func (p *puller) follow(d *iiif.Resource) {
	sets := d.FileSets
	var others, listings []string
	for _, item := range d.Items {
		switch item.Type {
		case iiif.Canvas:
			sets, others = append(sets, item.FileSets...), append(others, item.TextPages...)
		case iiif.Collection:
			listings = append(listings, item.ID)
		default:
			others = append(others, item.ID)
		}
	}
	if parts := d.Parts(); len(parts) > 0 {
		sets, others = d.FileSets, parts // each part's own manifest says more
	}
	if d.Next != "" {
		listings = append(listings, d.Next)
	}
	p.copySets(sets, "")
	p.pullEach(others, false)
	p.pullEach(listings, true)
}

func (p *puller) pullEach(links []string, listings bool) {
	links = slices.DeleteFunc(links, func(link string) bool { return !p.visit("document " + source.SavedName(link)) })
	runEach(p, links, func(link string) { p.pullDocument(link, listings) })
}

// pullWorkList saves the ids and order of the works of a site of ours. Without
// it the works keep their addresses all the same, so its absence is no failure.
func (p *puller) pullWorkList(site address.Base) {
	_, _, err := request[jsontree.Node]{
		link: site.URL(address.WorksJSON), path: p.store.path(source.RepliesFolder, iiif.WorkList),
		parse: func(data []byte) (jsontree.Node, error) {
			list, err := jsontree.Parse("", data)
			if err == nil && (len(list.Elements()) == 0 || list.Elements()[0].Text("path") == "") {
				err = errors.New("the reply lists no works")
			}
			return list, err
		},
	}.fetch(p)
	if errors.Is(err, errSave) {
		p.stop(err)
	}
}
