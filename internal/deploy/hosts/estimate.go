package hosts

import (
	"fmt"
	"maps"
	"path"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/media/tiles"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// bytesPerPixel is that of a detailed picture as JPEG at the default quality. A
// clean page takes a third of it, and a grainy photograph may take more.
const bytesPerPixel = 0.15

// An Estimate is the size that a site would have. The bytes of pictures are
// guessed, and all else is counted, but for what [Site.Omissions] names.
type Estimate struct {
	Total   Volume
	Images  Volume  // the share of tiles, and of the pictures offered as downloads
	Largest Measure // file, in bytes
	Fullest Measure // folder, in files
}

// A Volume is some of the files of a site.
type Volume struct{ Files, Bytes int64 }

func (v *Volume) add(more Volume) { v.Files, v.Bytes = v.Files+more.Files, v.Bytes+more.Bytes }

// A Measure is the size of something at a path.
type Measure struct {
	Path string
	Size int64
}

func (m *Measure) raise(path string, size int64) {
	if size > m.Size {
		*m = Measure{path, size}
	}
}

// String gives the estimate as a clause.
func (e Estimate) String() string {
	text := fmt.Sprintf("%s files and about %s", humanize.Comma(e.Total.Files), bytes(e.Total.Bytes))
	if e.Images.Files > 0 {
		text += fmt.Sprintf(", of which images make %s and %s", humanize.Comma(e.Images.Files), bytes(e.Images.Bytes))
	}
	return text + fmt.Sprintf("; the largest is %s, at %s", e.Largest.Path, bytes(e.Largest.Size))
}

func bytes(n int64) string { return humanize.Bytes(uint64(n)) }

// A Site is one that has not been built, with its pictures apart so that other
// settings can be tried on them.
type Site struct {
	style     tiles.Style
	media     settings.Media
	rest      Estimate
	pictures  []*catalog.Picture
	downloads []*catalog.File // those that are made with the tiles
}

// NewSite is given what a dry run knows, and the size of each file that it was handed.
func NewSite(site *generators.Site, sizes map[string]int64) *Site {
	images := site.Settings.Images
	s := &Site{style: tiles.Style{TileSize: images.TileSize, MaxSize: images.MaxSize}, media: site.Settings.Media, pictures: site.Pictures}
	isPicture := map[string]bool{}
	for item := range site.Items() {
		for file := range item.Files() {
			if file.Address != "" && file.Kind() == catalog.KindImage {
				s.downloads, isPicture[file.Address] = append(s.downloads, file), true
			}
		}
	}
	inFolder := map[string]int64{}
	for _, name := range slices.Sorted(maps.Keys(sizes)) {
		inFolder[path.Dir(name)]++
		s.rest.Fullest.raise(path.Dir(name), inFolder[path.Dir(name)])
		if !isPicture[name] {
			s.rest.Total.add(Volume{1, sizes[name]})
			s.rest.Largest.raise(name, sizes[name])
		}
	}
	return s
}

// partialEstimate is raised when gen check --host cannot count the files that media.ocr or media.transcode would add.
var partialEstimate = finding.Notice("partial-estimate", "leave room for them, or build and measure the site")

// Omissions names what the settings call for and only a build can measure.
func (s *Site) Omissions() (found finding.List) {
	if len(s.media.OCR) > 0 {
		found.Add(partialEstimate.At(s.media.Place, "the estimate leaves out the files of recognised text, several for each picture that has no text"))
	}
	if s.media.Transcode {
		found.Add(partialEstimate.At(s.media.Place, "the estimate leaves out the web copies of recordings, which may be the largest files"))
	}
	return found
}

// Estimate returns the site's size under its own settings.
func (s *Site) Estimate() Estimate { return s.estimate(s.style) }

func (s *Site) estimate(style tiles.Style) Estimate {
	e := s.rest
	for _, file := range s.downloads {
		size := jpegBytes(style.Pyramid(file.Width, file.Height).Level(1))
		e.Images.add(Volume{1, size})
		e.Largest.raise(file.Address, size)
	}
	for _, picture := range s.pictures {
		p := style.Pyramid(picture.Width, picture.Height)
		request, full := p.Full()
		e.Images.add(folderOf(p))
		e.Largest.raise(address.ImageFile(picture.Key, request), jpegBytes(full))
	}
	e.Total.add(e.Images)
	return e
}

func jpegBytes(size pyramid.Size) int64 {
	return int64(float64(size.Width) * float64(size.Height) * bytesPerPixel)
}

// folderOf returns what that of a picture holds, but for its info.json. It
// counts tiles without naming them, since there may be tens of millions.
func folderOf(p pyramid.Pyramid) Volume {
	v := Volume{Files: 1} // the facts by which a build knows it
	for _, size := range p.Thumbnails() {
		v.add(Volume{1, jpegBytes(size)})
	}
	turned := pyramid.Pyramid{Width: p.Height, Height: p.Width, Tile: p.Tile}
	for _, scale := range p.ScaleFactors() {
		size, wholes := jpegBytes(p.Level(scale)), int64(len(p.Wholes(scale)))
		v.add(Volume{wholes, wholes * size})
		if count := p.Rows(scale) * turned.Rows(scale); count > 1 {
			v.add(Volume{int64(count), size})
		}
	}
	return v
}
