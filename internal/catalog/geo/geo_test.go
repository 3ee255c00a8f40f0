package geo

import (
	"math"
	"strings"
	"testing"
)

func near(a, b Point) bool { return math.Abs(a.Lat-b.Lat) < 1e-9 && math.Abs(a.Lon-b.Lon) < 1e-9 }

var spellings = map[Point][]string{
	{35.71, -83.5}: {
		"35.71, -83.50", "35.71,-83.5", "35.71 -83.5", "35,71; -83,50", "35,71, -83,50", "35,71,-83,50", "35,71 -83,50", "(+35.71, −83.5)",
		"35.71 N 83.5 W", "35.71N, 83.5W", "N35.71 W83.5", "83.5° W, 35.71° N", "35.71N83.5W", "35.71 north, 83.5 west",
		`35°42'36"N 83°30'00"W`, "35° 42′ 36″ N, 83° 30′ W", "35 42 36 N 83 30 0 W", "35:42:36, -83:30", "N 35°42.6' W 83°30'",
		`35 deg 42' 36.00" N, 83 deg 30' 0.00" W`, "N0354236 W0833000", "POINT(-83.5 35.71)", "Point Z (-83.5 35.71 200)",
		"name=The Gap; east=-83.5; north=35.71;", "geo:35.71,-83.5", "Lat: 35.71, Long: -83.5", "lon=-83.5 lat=35.71",
	},
	{35.5, -83.5}: {
		`(W 84°00'00"--W 83°00'00"/N 36°00'00"--N 35°00'00").`, "W 84⁰--W 83⁰/N 36⁰--N 35⁰", "84°W-83°W / 36°N-35°N",
		"northlimit=36; southlimit=35; westlimit=-84; eastlimit=-83",
	},
	{-15, -175}:   {"E 170°--W 160°/S 10°--S 20°"},
	{-0.5, 0.25}:  {"-0°30', 0°15'", "-.5, .25"},
	{48.85, 2.35}: {"48,85,2,35", "48,85 2,35", "48.85/2.35"},
	{90, -180}:    {"90, -180"},
}

func TestParsePoint(t *testing.T) {
	for want, texts := range spellings {
		for _, text := range texts {
			if got, err := ParsePoint(text); err != nil || !near(got, want) {
				t.Errorf("ParsePoint(%q) = %v, %v; want %v", text, got, err, want)
			}
		}
	}
}

func TestParsePointRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"": "not a latitude", "Knoxville": "not a latitude", "35.71": "not a latitude", "NaN, Inf": "not a latitude",
		"35°61'N 83°W": "not a latitude", "-35 N, 83 W": "not a latitude", `35°42'36"N`: "not a latitude",
		"35,71": "unclear", "35,71,83": "unclear", "35 42 36": "unclear",
		"-122.3, 47.6": "look swapped", "95, 100": "latitude 95 is out of range", "35, 200": "longitude 200 is out of range",
		"35 N, 83 S": "marked north or south", "east=10; north=20; units=m": "not degrees",
	} {
		if got, err := ParsePoint(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParsePoint(%q) = %v, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestParsePair(t *testing.T) {
	for _, test := range []struct{ lat, lon, problem string }{
		{"35.71", "-83.5", ""},
		{" 35,71 ", "–83,50", ""},
		{`35°42'36" N`, "83.5 w", ""},
		{"35.71", "", "longitude is missing"},
		{"NaN", "1", `latitude "NaN" is not in degrees`},
		{"1", "Inf", `longitude "Inf" is not in degrees`},
		{"83.5 W", "35.71 N", "look swapped"},
	} {
		got, err := ParsePair(test.lat, test.lon)
		if test.problem == "" && (err != nil || !near(got, Point{35.71, -83.5})) ||
			test.problem != "" && (err == nil || !strings.Contains(err.Error(), test.problem)) {
			t.Errorf("ParsePair(%q, %q) = %v, %v; want problem %q", test.lat, test.lon, got, err, test.problem)
		}
	}
}

func FuzzParsePoint(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ParsePoint(text)
		if onEarth := math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180; err == nil && !onEarth {
			t.Errorf("ParsePoint(%q) = %v", text, p)
		}
	})
}
