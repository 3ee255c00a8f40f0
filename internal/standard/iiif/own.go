package iiif

import (
	"regexp"
	"slices"

	"github.com/sammelband/sammelband/internal/address"
)

// A site that gen made says by its addresses what IIIF has no words for: which
// canvases are the parts of a compound, and which the views of one work.
var (
	ownWork       = regexp.MustCompile(`^(.+/)works/([a-z0-9_-]+)/manifest\.json$`)
	ownCanvas     = regexp.MustCompile(`^(.+/)works/([a-z0-9_-]+)/canvas/([a-z0-9_-]+)(?:\.\d+)?$`)
	ownCollection = regexp.MustCompile(`^(.+?/)(?:collections/([a-z0-9_-]+)/)?(iiif/\d+/)?collection\.json$`)
)

// WorkList is the name of the file that lists the works of a site of ours. It
// has their ids and their order, which the manifests do not.
const WorkList = "works.json"

// OwnWork returns the site and the work that the id of a manifest of ours
// names. For any other id both are "".
func OwnWork(id string) (base address.Base, slug string) {
	if m := ownWork.FindStringSubmatch(id); m != nil {
		return address.Base(m[1]), m[2]
	}
	return "", ""
}

// OwnCanvas is [OwnWork] for a canvas. The name is the slug of a book's page,
// or else the number of a view.
func OwnCanvas(id string) (base address.Base, slug, name string) {
	if m := ownCanvas.FindStringSubmatch(id); m != nil {
		return address.Base(m[1]), m[2], m[3]
	}
	return "", "", ""
}

// Site returns the site of a manifest or collection that gen made, or "".
func (r *Resource) Site() address.Base {
	if base, _ := OwnWork(r.ID); base != "" && len(r.Items) > 0 {
		if of, _, _ := OwnCanvas(r.Items[0].ID); of == base {
			return base
		}
	}
	if m := ownCollection.FindStringSubmatch(r.ID); m != nil && r.Homepage+address.SiteCollection == r.ID {
		return address.Base(m[1])
	}
	return ""
}

// IsPiece reports whether an item of a collection of ours only continues it.
func (r *Resource) IsPiece(item *Resource) bool {
	m := ownCollection.FindStringSubmatch(item.ID)
	return r.Site() != "" && m != nil && m[3] != ""
}

// Parts returns the addresses of the manifests of the parts of a compound of ours.
func (r *Resource) Parts() []string {
	var parts []string
	for _, canvas := range r.Items {
		base, slug, _ := OwnCanvas(canvas.ID)
		if part := base.URL(address.Manifest(slug)); slug != "" && part != r.ID && r.Site() == base {
			parts = append(parts, part)
		}
	}
	return slices.Compact(parts)
}
