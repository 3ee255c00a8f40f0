// Package geo reads latitudes and longitudes as catalogers write them.
package geo

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/sammelband/sammelband/internal/base/memo"
)

// A Point is a place on the earth, in degrees north and east.
type Point struct{ Lat, Lon float64 }

// maxBytes is more than any way of writing a point or a box needs.
const maxBytes = 500

var (
	errNotPoint = errors.New(`not a latitude and a longitude, such as "35.71, -83.50"`)
	errUnclear  = errors.New("it is unclear where the latitude ends; put a semicolon between latitude and longitude")
)

var (
	wellKnownText = regexp.MustCompile(`^(?:SRID=4326; ?)?POINT ?Z? ?\( ?(\S+) ([^\s)]+)(?: [^\s)]+)? ?\)$`)
	labels        = regexp.MustCompile(`^GEO:|\bLAT(?:ITUDE)?\b[.:=]*`)
	lonLabel      = regexp.MustCompile(`\b(?:LONGITUDE|LONG?|LNG)\b[.:=]*`)
)

// ParsePoint reads a latitude and a longitude from one text: in decimal degrees
// or with minutes and seconds, as WKT or as a DCMI Point. Latitude comes first
// unless the text says otherwise. A MARC or DCMI bounding box gives its centre.
func ParsePoint(text string) (Point, error) { return cached(text) }

var cached = memo.Of(parsePoint)

func parsePoint(text string) (Point, error) {
	if len(text) > maxBytes {
		return Point{}, errNotPoint
	}
	text = tidy(text)
	if m := wellKnownText.FindStringSubmatch(text); m != nil {
		return ParsePair(m[2], m[1])
	}
	if parts := components(text); parts["NORTH"] != "" || parts["NORTHLIMIT"] != "" {
		return dcmi(parts)
	}
	text = strings.Trim(text, "()[] ")
	if m := marcBox.FindStringSubmatch(strings.TrimRight(text, ").")); m != nil {
		return centre(m[1], m[2], m[3], m[4])
	}
	if at := lonLabel.FindStringIndex(text); at != nil && at[0] == 0 {
		if both := labels.Split(text[at[1]:], 2); len(both) == 2 {
			return ParsePair(both[1], both[0])
		}
	}
	return split(lonLabel.ReplaceAllString(labels.ReplaceAllString(text, ""), ";"))
}

// ParsePair reads a latitude and a longitude that are given apart.
func ParsePair(lat, lon string) (Point, error) {
	north, err := readAxis("latitude", lat)
	if err != nil {
		return Point{}, err
	}
	east, err := readAxis("longitude", lon)
	if err != nil {
		return Point{}, err
	}
	return point(north, east)
}

func readAxis(name, text string) (angle, error) {
	// Nearly all are plain decimals, and each is read several times in a build.
	if degrees, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text, "-.0123456789") == "" {
		return angle{degrees: degrees}, nil
	}
	if strings.TrimSpace(text) == "" {
		return angle{}, fmt.Errorf("the %s is missing", name)
	}
	a, ok := readAngle(tidy(text))
	if !ok {
		return angle{}, fmt.Errorf("the %s %q is not in degrees", name, text)
	}
	return a, nil
}

// split finds the one place at which the text parts into two angles. Commas and
// spaces also stand inside angles, so the plainest separators are tried first.
func split(text string) (Point, error) {
	for _, separator := range []string{";", "/", "|", ", ", " ", ",", ""} {
		var found [][2]angle
		for i := 1; i < len(text); i++ {
			if !strings.HasPrefix(text[i:], separator) || separator == "" && !isHemisphere(text[i-1]) && !isHemisphere(text[i]) {
				continue
			}
			first, firstOK := readAngle(text[:i])
			second, secondOK := readAngle(text[i+len(separator):])
			if firstOK && secondOK && (first.hemisphere == 0) == (second.hemisphere == 0) {
				found = append(found, [2]angle{first, second})
			}
		}
		switch {
		case len(found) == 0:
			continue
		case len(found) > 1 && found[0] != found[len(found)-1], separator == "," && decimalComma.MatchString(text):
			return Point{}, errUnclear
		}
		if first, second := found[0][0], found[0][1]; first.isLongitude() && second.isLatitude() {
			return point(second, first)
		}
		return point(found[0][0], found[0][1])
	}
	return Point{}, errNotPoint
}

// decimalComma matches what may be one number as well as two.
var decimalComma = regexp.MustCompile(`^[-+]?\d+,\d+$`)

func point(lat, lon angle) (Point, error) {
	switch {
	case lat.isLongitude() && lon.isLatitude():
		return Point{}, errors.New("latitude and longitude look swapped: the latitude is marked east or west")
	case lat.isLongitude():
		return Point{}, errors.New("the latitude is marked east or west")
	case lon.isLatitude():
		return Point{}, errors.New("the longitude is marked north or south")
	case math.Abs(lon.degrees) > 180:
		return Point{}, fmt.Errorf("the longitude %v is out of range, -180 to 180", lon.degrees)
	case math.Abs(lat.degrees) <= 90:
		return Point{lat.degrees, lon.degrees}, nil
	case math.Abs(lat.degrees) <= 180 && math.Abs(lon.degrees) <= 90:
		return Point{}, fmt.Errorf("the latitude %v is out of range, -90 to 90; latitude and longitude look swapped", lat.degrees)
	}
	return Point{}, fmt.Errorf("the latitude %v is out of range, -90 to 90", lat.degrees)
}
