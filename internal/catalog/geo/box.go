package geo

import (
	"errors"
	"regexp"
	"strings"
)

// marcBox matches west--east/north--south, as in MARC field 255.
var marcBox = regexp.MustCompile(`^([^/]+?) ?--? ?([EW][^/]+|[^/]+[EW]) ?/ ?([^/]+?) ?--? ?([NS][^/]+|[^/]+[NS])$`)

// components returns the "name=value;" parts of a DCMI Point or Box.
func components(text string) map[string]string {
	parts := map[string]string{}
	for part := range strings.SplitSeq(text, ";") {
		if name, value, ok := strings.Cut(part, "="); ok {
			parts[strings.TrimSpace(name)] = value
		}
	}
	return parts
}

func dcmi(parts map[string]string) (Point, error) {
	if units := parts["UNITS"]; units != "" && !strings.Contains(units, "DEG") {
		return Point{}, errors.New("the units are not degrees")
	}
	if parts["NORTH"] != "" {
		return ParsePair(parts["NORTH"], parts["EAST"])
	}
	return centre(parts["WESTLIMIT"], parts["EASTLIMIT"], parts["NORTHLIMIT"], parts["SOUTHLIMIT"])
}

// centre returns the middle of a bounding box.
func centre(west, east, north, south string) (Point, error) {
	a, err := ParsePair(north, west)
	if err != nil {
		return Point{}, err
	}
	b, err := ParsePair(south, east)
	if err != nil {
		return Point{}, err
	}
	lon := (a.Lon + b.Lon) / 2
	// A box that runs from east to west longitude crosses the 180th meridian.
	// Any other whose west edge lies to the east has its edges swapped, which
	// leaves its centre where it is.
	if a.Lon > 0 && b.Lon < 0 {
		lon += 180
		if lon > 180 {
			lon -= 360
		}
	}
	return Point{(a.Lat + b.Lat) / 2, lon}, nil
}
