package docs

import (
	"cmp"
	"fmt"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// ImageService is the data of the partial "docs-image-api".
type ImageService struct {
	TileSize int
	Features []Feature
}

// A Feature is one that the Image API names.
type Feature struct {
	Name, Example  string
	Static, Served string // "yes", "no", "listed" (in info.json) or "host" (as the web server is set up)
}

// addImageFeatures adds the page about the image service, unless an author has written one.
func (g *generator) addImageFeatures() {
	if g.at(address.ImageFeatures) != nil {
		return
	}
	p := newPage(g.Theme.T("Image API features"))
	p.path, p.description = address.ImageFeatures, g.Theme.T("What viewers and other programs can ask of the images in this site.")
	p.document.AppendChild(p.document, newPartialNode(g.Theme, "docs-image-api", func() ImageService {
		return imageService(cmp.Or(g.Settings.Images.TileSize, pyramid.DefaultTileSize))
	}))
	g.add(p)
}

func imageService(tileSize int) ImageService {
	const yes, no, listed, host = "yes", "no", "listed", "host"
	return ImageService{tileSize, []Feature{
		{"full, max", "full/max/0/default.jpg", yes, yes},
		{"regionByPx", fmt.Sprintf("0,0,%d,%[1]d/…", tileSize), listed, yes},
		{"regionByPct", "pct:10,10,50,50/…", no, yes},
		{"regionSquare", "square/…", no, yes},
		{"sizeByWh", "…/400,300/…", listed, yes},
		{"sizeByW", "…/400,/…", no, yes},
		{"sizeByH", "…/,300/…", no, yes},
		{"sizeByPct", "…/pct:50/…", no, yes},
		{"sizeByConfinedWh", "…/!400,400/…", no, yes},
		{"sizeUpscaling", "…/^pct:200/…", no, no},
		{"rotationBy90s", "…/90/…", no, yes},
		{"rotationArbitrary", "…/22.5/…", no, no},
		{"mirroring", "…/!0/…", no, yes},
		{"color", "…/color.jpg", no, yes},
		{"gray", "…/gray.jpg", no, yes},
		{"bitonal", "…/bitonal.jpg", no, yes},
		{"png", "…/default.png", no, yes},
		{"tif, gif, jp2, pdf, webp", "…/default.tif", no, no},
		{"cors", "", host, yes},
		{"jsonldMediaType", "", host, yes},
		{"baseUriRedirect", "", no, yes},
		{"canonicalLinkHeader", "", no, yes},
		{"profileLinkHeader", "", no, yes},
	}}
}
