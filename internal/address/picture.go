package address

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

// The longer side, in pixels, that a picture should have at least.
const (
	ThumbnailSize = 256
	PreviewSize   = 800
	FullSize      = 1 << 30
)

// A Target is something that may be in the site or on another host.
type Target struct {
	Path   string // in the site
	Remote string // or its URL elsewhere
}

// URL returns the target's absolute URL.
func (t Target) URL(base Base) string {
	if t.Remote != "" {
		return t.Remote
	}
	return base.URL(t.Path)
}

// Link returns the link to the target from the page at a path.
func (t Target) Link(from string) string {
	if t.Remote != "" {
		return t.Remote
	}
	return Link(from, t.Path)
}

// Typed returns the target that a setting names by a URL or a path in the site.
func Typed(text string) Target {
	if remote, ok := Clean(text); ok {
		return Target{Remote: remote}
	}
	return Target{Path: strings.TrimLeft(text, "/")}
}

// File returns where a published file can be fetched.
func File(file *catalog.File) Target {
	switch {
	case file.Address != "":
		return Target{Path: file.Address}
	case file.URL != "":
		return Target{Remote: file.URL}
	}
	return Target{Remote: whole(file.Service, "max")}
}

// Picture returns the smallest whole form of a picture whose longer side
// reaches the given size, or else the largest, and that form's size if known.
func Picture(picture *catalog.Picture, longest int) (Target, pyramid.Size) {
	size := pyramid.Size{Width: picture.Width, Height: picture.Height}
	switch {
	case picture.Key != "":
		request, size := picture.Pyramid().Preview(longest)
		return Target{Path: ImageFile(picture.Key, request)}, size
	case picture.Service != "" && longest < max(size.Width, size.Height):
		// Servers of both Image API 2 and 3 scale by width from level 1 up.
		width := max(1, size.Width*longest/max(size.Width, size.Height))
		height := max(1, (size.Height*width+size.Width/2)/size.Width)
		return Target{Remote: whole(picture.Service, strconv.Itoa(width)+",")}, pyramid.Size{Width: width, Height: height}
	case picture.URL != "":
		return Target{Remote: picture.URL}, size
	}
	return Target{Remote: whole(picture.Service, "max")}, size
}

// Service returns a picture's IIIF image service. ok is false if it has none.
func Service(picture *catalog.Picture) (service Target, ok bool) {
	if picture.Key != "" {
		return Target{Path: Image(picture.Key)}, true
	}
	return Target{Remote: picture.Service}, picture.Service != ""
}

func whole(service, size string) string {
	if size == "max" && ImageAPI2(service) {
		size = "full" // which alone that version requires
	}
	return service + "/full/" + size + "/0/default.jpg"
}

// version2 matches the ways in which image servers, and CONTENTdm, put the version in a path.
var version2 = regexp.MustCompile(`(?i)/(digital/iiif/|(iiif[/-]?|image/)v?2(\.\d)?/)`)

// ImageAPI2 reports whether an image service on another host is of version 2 of
// the Image API. Nothing is fetched, so one whose address does not say so is
// taken to be of version 3.
func ImageAPI2(service string) bool { return version2.MatchString(service) }
