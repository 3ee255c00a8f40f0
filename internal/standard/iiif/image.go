package iiif

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"iter"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
)

const infoFile = "/info.json"

// InfoOf returns the address of the description of an image service.
func InfoOf(service string) string { return service + infoFile }

// IsInfo reports whether an address is that of such a description.
func IsInfo(link string) bool { return strings.HasSuffix(link, infoFile) }

var wholeImage = regexp.MustCompile(`^(.+)/full/[^/]+/0/(?:default|color)\.\w+$`)

// ServiceOf returns the image service of which an address asks a whole picture, or "".
func ServiceOf(link string) string {
	if m := wholeImage.FindStringSubmatch(link); m != nil {
		return m[1]
	}
	return ""
}

// claims returns all that a service says of which API it follows.
func claims(service jsontree.Node) string {
	return strings.Join(service.Texts("type", "@type", "@context", "profile", "protocol"), " ")
}

func isImageService(n jsontree.Node) bool {
	about := claims(n)
	return strings.Contains(about, "ImageService") || strings.Contains(about, "iiif.io/api/image") || strings.Contains(about, "iiif/image-api")
}

func isVersion3(service jsontree.Node) bool {
	about := claims(service)
	return strings.Contains(about, "ImageService3") || strings.Contains(about, "api/image/3")
}

func serviceOf(body jsontree.Node) jsontree.Node {
	services := body.List("service")
	if i := slices.IndexFunc(services, isImageService); i >= 0 {
		return services[i]
	}
	return jsontree.Node{}
}

func pictureName(service string) string {
	name := LastName(service)
	if catalog.MediaType(name) != catalog.UnknownType {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return name + ".jpg"
}

// picture completes the file of an image on a canvas.
func picture(file *catalog.File, body, canvas jsontree.Node) *catalog.File {
	if file.Kind() != catalog.KindImage {
		file.MediaType = "image/jpeg"
	}
	if file.Width <= 0 || file.Height <= 0 {
		file.Width, file.Height = canvas.Int("width"), canvas.Int("height")
	}
	if service := serviceOf(body); service.Keys() != nil {
		useService(file, service)
	}
	return file
}

// useService puts a picture on its image service, since the image that a manifest
// names is often a small one. A service of level 0 has no sizes to order, so
// that is kept for making a copy.
func useService(file *catalog.File, service jsontree.Node) {
	link, ok := address.Clean(strings.TrimSuffix(strings.TrimSuffix(idOf(service), infoFile), "/"))
	if !ok {
		return
	}
	file.Name, file.EditTrace().Upstream = pictureName(link), []string{InfoOf(link)}
	if file.URL != "" {
		trace := file.EditTrace()
		trace.Upstream = append(trace.Upstream, file.URL)
	}
	static := strings.Contains(claims(service), "level0")
	if static && file.URL != "" {
		return
	}
	file.URL, file.MediaType = (&Info{Service: link, Version3: isVersion3(service)}).Whole()[0], "image/jpeg"
	if service.Int("width") > 0 && service.Int("height") > 0 {
		file.Width, file.Height = service.Int("width"), service.Int("height")
	}
	if !static {
		file.Service = link
	}
}

func pictureManifest(service jsontree.Node) *Resource {
	file := &catalog.File{Name: idOf(service), Uses: catalog.UseOriginal, MediaType: "image/jpeg"}
	useService(file, service)
	canvas := &Resource{Type: Canvas, FileSets: []*catalog.FileSet{{Files: []*catalog.File{file}}}}
	return &Resource{ID: InfoOf(idOf(service)), Type: Manifest, Description: describe(service), Items: []*Resource{canvas}}
}

// An Info is what an image service says of its picture.
type Info struct {
	Service  string
	Version3 bool
	Size     image.Point
	Capped   bool        // it says that it will not give the whole at that size
	Tile     image.Point // a size of tile that it will give
}

// usualTile is asked of a service that proposes no tiles.
const usualTile = 1024

// ParseInfo reads the info.json that was fetched from an address.
func ParseInfo(link string, data []byte) (*Info, error) {
	n, err := jsontree.Parse(link, data)
	info := &Info{Service: strings.TrimSuffix(link, infoFile), Version3: isVersion3(n), Size: image.Pt(n.Int("width"), n.Int("height"))}
	if err != nil || info.Size.X <= 0 || info.Size.Y <= 0 {
		return nil, errors.New("the reply does not describe an image")
	}
	tiles := n.First("tiles")
	info.Tile.X = cmp.Or(tiles.Int("width"), usualTile)
	info.Tile.Y = cmp.Or(tiles.Int("height"), info.Tile.X)
	for _, limits := range append(n.List("profile"), n) {
		most := image.Pt(limits.Int("maxWidth"), cmp.Or(limits.Int("maxHeight"), limits.Int("maxWidth")))
		fits := func(size image.Point) bool {
			area := limits.Float("maxArea")
			return size.X <= cmp.Or(most.X, size.X) && size.Y <= cmp.Or(most.Y, size.Y) && (area < 1 || float64(size.X)*float64(size.Y) <= area)
		}
		info.Capped = info.Capped || !fits(info.Size)
		for !fits(info.Tile) {
			info.Tile = image.Pt((info.Tile.X+1)/2, (info.Tile.Y+1)/2)
		}
	}
	return info, nil
}

// Whole returns the requests for the largest whole picture, the likelier first.
func (i *Info) Whole() []string {
	if i.Version3 {
		return []string{i.request("full", "max")}
	}
	return []string{i.request("full", "full"), i.request("full", "max")}
}

// Tiles yields each part of the picture at full resolution, with its request.
func (i *Info) Tiles() iter.Seq2[image.Rectangle, string] {
	return func(yield func(image.Rectangle, string) bool) {
		for y := 0; y < i.Size.Y; y += i.Tile.Y {
			for x := 0; x < i.Size.X; x += i.Tile.X {
				w, h := min(i.Tile.X, i.Size.X-x), min(i.Tile.Y, i.Size.Y-y)
				size := fmt.Sprintf("%d,", w)
				if i.Version3 {
					size = fmt.Sprintf("%d,%d", w, h)
				}
				if !yield(image.Rect(x, y, x+w, y+h), i.request(fmt.Sprintf("%d,%d,%d,%d", x, y, w, h), size)) {
					return
				}
			}
		}
	}
}

func (i *Info) request(region, size string) string {
	return i.Service + "/" + region + "/" + size + "/0/default.jpg"
}
