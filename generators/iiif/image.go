package iiif

import (
	"bytes"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
)

type imageInfo struct {
	Context   string      `json:"@context"`
	ID        string      `json:"id"`
	Type      string      `json:"type"`
	Protocol  string      `json:"protocol"`
	Profile   string      `json:"profile"`
	Width     int         `json:"width"`
	Height    int         `json:"height"`
	MaxWidth  int         `json:"maxWidth,omitempty"`
	MaxHeight int         `json:"maxHeight,omitempty"`
	Sizes     []imageSize `json:"sizes,omitempty"`
	Tiles     []tileSet   `json:"tiles"`
}

type imageSize struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

type tileSet struct {
	imageSize
	ScaleFactors []int `json:"scaleFactors"`
}

// GenerateImages is the [generators.Generator] of each image's info.json.
func GenerateImages(site *generators.Site, out output.Sink) finding.List {
	for _, picture := range site.Pictures {
		out.Put(address.ImageInfo(picture.Key), digest.Of(picture.Key), func(w *bytes.Buffer) error {
			return jsonw.Encode(w, describeImage(site, picture))
		})
	}
	return nil
}

func describeImage(site *generators.Site, picture *catalog.Picture) *imageInfo {
	levels := picture.Pyramid()
	info := &imageInfo{
		Context: "http://iiif.io/api/image/3/context.json", ID: site.URL(address.Image(picture.Key)),
		Type: imageService3, Protocol: "http://iiif.io/api/image", Profile: "level0",
		Width: picture.Width, Height: picture.Height,
		Tiles: []tileSet{{imageSize{levels.TileSize(), levels.TileSize()}, levels.ScaleFactors()}},
	}
	if _, full := levels.Full(); full != levels.Level(1) {
		// Every tile must be within the limits, and the shorter side may be less than one.
		info.MaxWidth = max(full.Width, full.Height)
		info.MaxHeight = info.MaxWidth
	}
	for _, size := range levels.Sizes() {
		info.Sizes = append(info.Sizes, imageSize(size))
	}
	return info
}
