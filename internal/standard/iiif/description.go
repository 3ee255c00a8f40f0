package iiif

import (
	"cmp"
	"html"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/text/language"

	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/encoding/jsontree"
	"github.com/sammelband/sammelband/internal/encoding/markup"
)

// A Description is what a resource says of itself, as plain text.
type Description struct {
	Label, Summary []catalog.Value
	Metadata       []Pair
	Rights         []catalog.Value
	Required       Pair // the statement that must be shown with it
	Homepage       string
	Date           string   // the day of its navDate
	Points         []string // "latitude, longitude" for each point of its navPlace
}

// A Pair is one line of a description. Either half may be in several languages.
type Pair struct{ Label, Values []catalog.Value }

func describe(n jsontree.Node) Description {
	required := n.First("requiredStatement")
	d := Description{
		Label: texts(n, "label"), Summary: texts(n, "summary", "description"), Rights: texts(n, "rights", "license"),
		Required: Pair{texts(required, "label"), append(texts(required, "value"), texts(n, "attribution")...)},
		Homepage: idOf(n.First("homepage", "related")),
	}
	for _, pair := range n.List("metadata") {
		d.Metadata = append(d.Metadata, Pair{texts(pair, "label"), texts(pair, "value")})
	}
	date := n.Text("navDate")
	d.Date = date[:min(len(date), len("2006-01-02"))]
	for _, feature := range n.First("navPlace").List("features") {
		if geometry := feature.First("geometry"); typeOf(geometry) == "Point" {
			if at := geometry.Texts("coordinates"); len(at) >= 2 {
				d.Points = append(d.Points, at[1]+", "+at[0])
			}
		}
	}
	return d
}

// texts reads a language map, or any of version 2's ways to give text.
func texts(n jsontree.Node, keys ...string) []catalog.Value {
	var values []catalog.Value
	add := func(text, code string) {
		if value := plain(text, code); value.Text != "" {
			values = append(values, value)
		}
	}
	for _, entry := range n.List(keys...) {
		if codes := entry.Keys(); len(codes) > 0 && !slices.Contains(codes, "@value") {
			for _, code := range codes {
				for _, text := range entry.Texts(code) {
					add(text, code)
				}
			}
		} else {
			add(cmp.Or(entry.Text("@value"), entry.String()), entry.Text("@language"))
		}
	}
	return values
}

var onlyLink = regexp.MustCompile(`(?is)^(?:<span>)?<a\s[^<>]*?href\s*=\s*["']([^"'<>]+)["'][^<>]*>([^<>]*)</a>(?:</span>)?$`)

// plain takes the markup from a value. One that is a link and no more keeps its target.
func plain(text, code string) catalog.Value {
	var value catalog.Value
	if m := onlyLink.FindStringSubmatch(text); m != nil {
		if target, ok := address.Clean(html.UnescapeString(m[1])); ok {
			text, value.URI = cmp.Or(m[2], target), target
		}
	}
	value.Text = markup.Plain(text)
	if tag, err := language.Parse(code); err == nil && tag != language.Und {
		value.Language = tag.String()
	}
	return value
}

var timeFragment = regexp.MustCompile(`#(?:.*&)?t=(?:npt:)?([\d.]*)(?:,([\d.]+))?`)

// Times returns the stretch of a recording that the id of a canvas in a range
// names. The end is 0 where it is not stated.
func Times(id string) (start, end float64, ok bool) {
	m := timeFragment.FindStringSubmatch(id)
	if m == nil {
		return 0, 0, false
	}
	start, _ = strconv.ParseFloat(m[1], 64) // either may be left out
	end, _ = strconv.ParseFloat(m[2], 64)
	return start, end, true
}
