package imageapi

import (
	"fmt"
	"image"
	"math"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/standard/pyramid"
)

var (
	qualities = []string{"default", "color", "gray", "bitonal"}
	formats   = map[string]string{"jpg": "image/jpeg", "png": "image/png"}

	integer = regexp.MustCompile(`^\d{1,10}$`)
	decimal = regexp.MustCompile(`^(\d{1,10}(\.\d+)?|\.\d+)$`)
)

// A request is an image request that can be met.
type request struct {
	region  image.Rectangle // within the image, and not empty
	size    image.Point     // before rotation; no larger than the region
	mirror  bool
	turns   int // quarters, clockwise
	quality string
	format  string
}

// A statusError is the answer to a request that cannot be met.
type statusError struct {
	status int
	reason string
}

func (r *statusError) Error() string { return r.reason }

func bad(reason string) error { return &statusError{http.StatusBadRequest, reason} }

// parse reads REGION/SIZE/ROTATION/QUALITY.FORMAT. Its error is a *statusError.
func parse(path string, p pyramid.Pyramid) (q request, err error) {
	parts := strings.Split(path, "/")
	if len(parts) != 4 {
		return q, &statusError{http.StatusNotFound, "An image request is REGION/SIZE/ROTATION/QUALITY.FORMAT."}
	}
	q.region, err = parseRegion(parts[0], p)
	if err != nil {
		return q, err
	}
	q.size, err = parseSize(parts[1], q.region.Size())
	if err != nil {
		return q, err
	}
	rotation, mirror := strings.CutPrefix(parts[2], "!")
	degrees, ok := numbers(rotation, decimal, 1)
	if !ok || degrees[0] > 360 || math.Mod(degrees[0], 90) != 0 {
		return q, bad("The rotation must be 0, 90, 180 or 270, after ! to mirror.")
	}
	q.mirror, q.turns = mirror, int(degrees[0])/90%4
	q.quality, q.format, _ = strings.Cut(parts[3], ".")
	if !slices.Contains(qualities, q.quality) || formats[q.format] == "" {
		return q, bad("The quality must be default, color, gray or bitonal, and the format jpg or png.")
	}
	if q.quality == "color" { // the same image, whose canonical name is the other
		q.quality = "default"
	}
	return q, nil
}

// numbers reads a list of so many numbers of one form.
func numbers(text string, form *regexp.Regexp, count int) ([]float64, bool) {
	var list []float64
	for part := range strings.SplitSeq(text, ",") {
		number, err := strconv.ParseFloat(part, 64)
		if err != nil || !form.MatchString(part) {
			return nil, false
		}
		list = append(list, number)
	}
	return list, len(list) == count
}

func round(f float64) int { return int(math.Round(f)) }

func parseRegion(text string, p pyramid.Pyramid) (image.Rectangle, error) {
	whole := image.Rect(0, 0, p.Width, p.Height)
	form, unitX, unitY := integer, 1.0, 1.0
	switch percent, isPercent := strings.CutPrefix(text, "pct:"); {
	case text == "full":
		return whole, nil
	case text == "square":
		side := min(p.Width, p.Height)
		return image.Rect(0, 0, side, side).Add(image.Pt((p.Width-side)/2, (p.Height-side)/2)), nil
	case isPercent:
		text, form, unitX, unitY = percent, decimal, float64(p.Width)/100, float64(p.Height)/100
	}
	n, ok := numbers(text, form, 4)
	if !ok {
		return whole, bad("The region must be full, square, x,y,w,h or pct:x,y,w,h.")
	}
	region := image.Rect(round(n[0]*unitX), round(n[1]*unitY), round((n[0]+n[2])*unitX), round((n[1]+n[3])*unitY)).Intersect(whole)
	if region.Empty() {
		return whole, bad("The region is empty, or outside the image.")
	}
	return region, nil
}

func parseSize(text string, region image.Point) (image.Point, error) {
	text, upscale := strings.CutPrefix(text, "^")
	size, ok := requestedSize(text, region, upscale)
	larger := size.X > region.X || size.Y > region.Y
	switch {
	case !ok:
		return size, bad("The size must be max, w,h, w, or ,h, !w,h or pct:n.")
	case larger && upscale:
		return size, &statusError{http.StatusNotImplemented, "Images are not enlarged."}
	case larger:
		return size, bad("The size is larger than the region.")
	case size.X < 1 || size.Y < 1:
		return size, bad("The size is less than a pixel.")
	case size.X > maxSide || size.Y > maxSide || size.X*size.Y > maxArea:
		return size, bad("The size is past the limits that info.json states.")
	}
	return size, nil
}

func requestedSize(text string, region image.Point, upscale bool) (image.Point, bool) {
	width, height := float64(region.X), float64(region.Y)
	// The side that was not asked for never vanishes.
	scaled := func(by float64) image.Point { return image.Pt(max(round(width*by), 1), max(round(height*by), 1)) }
	if text == "max" {
		if by := headroom(region); upscale && by > 1 {
			return image.Pt(int(width*by), int(height*by)), true
		}
		return largest(region), true
	}
	if n, ok := numbers(strings.TrimPrefix(text, "pct:"), decimal, 1); ok && strings.HasPrefix(text, "pct:") {
		if n[0] > 100 {
			return region.Add(image.Pt(1, 1)), true
		}
		return image.Pt(round(width*n[0]/100), round(height*n[0]/100)), true
	}
	if n, ok := numbers(strings.TrimPrefix(text, "!"), integer, 2); ok {
		if text[0] != '!' || n[0] == 0 || n[1] == 0 {
			return image.Pt(int(n[0]), int(n[1])), true
		}
		size, most := scaled(min(n[0]/width, n[1]/height)), largest(region)
		if (size.X > most.X || size.Y > most.Y) && (!upscale || most != region) {
			return most, true
		}
		return size, true
	}
	if n, ok := numbers(strings.TrimSuffix(text, ","), integer, 1); ok && strings.HasSuffix(text, ",") {
		return image.Pt(int(n[0]), scaled(n[0]/width).Y), true
	}
	if n, ok := numbers(strings.TrimPrefix(text, ","), integer, 1); ok && strings.HasPrefix(text, ",") {
		return image.Pt(scaled(n[0]/height).X, int(n[0])), true
	}
	return image.Point{}, false
}

// headroom returns the factor by which a region would just reach the caps.
func headroom(region image.Point) float64 {
	width, height := float64(region.X), float64(region.Y)
	return min(maxSide/width, maxSide/height, math.Sqrt(maxArea/(width*height)))
}

// largest returns the greatest size of a region that the caps allow, without enlarging it.
func largest(region image.Point) image.Point {
	by := min(1, headroom(region))
	return image.Pt(max(int(float64(region.X)*by), 1), max(int(float64(region.Y)*by), 1))
}

// canonical returns the one spelling of the request that caches should share.
func (q request) canonical(p pyramid.Pyramid) string {
	region, size, rotation := "full", "max", strconv.Itoa(q.turns*90)
	if r := q.region; r.Size() != image.Pt(p.Width, p.Height) {
		region = fmt.Sprintf("%d,%d,%d,%d", r.Min.X, r.Min.Y, r.Dx(), r.Dy())
	}
	if q.size != largest(q.region.Size()) {
		size = fmt.Sprintf("%d,%d", q.size.X, q.size.Y)
	}
	if q.mirror {
		rotation = "!" + rotation
	}
	return region + "/" + size + "/" + rotation + "/" + q.quality + "." + q.format
}
