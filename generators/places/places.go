// Package places makes the map: its page, the places that it marks, and the
// cards that its pop-ups show.
package places

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/sammelband/sammelband/generators"
	"github.com/sammelband/sammelband/internal/address"
	"github.com/sammelband/sammelband/internal/base/digest"
	"github.com/sammelband/sammelband/internal/catalog"
	"github.com/sammelband/sammelband/internal/catalog/geo"
	"github.com/sammelband/sammelband/internal/encoding/jsonw"
	"github.com/sammelband/sammelband/internal/finding"
	"github.com/sammelband/sammelband/internal/output"
	"github.com/sammelband/sammelband/internal/settings"
	"github.com/sammelband/sammelband/internal/theme"
)

// The map needs every place at once, but a card only when a pop-up opens.
const (
	placesPerPiece = 5000
	cardsPerPiece  = 200
)

// Map is the data of map.html.
type Map struct {
	Works  int // that have a place
	Script Script
}

// Script is what map.js is told.
type Script struct {
	Version        string `json:"version"` // keeps a cache from mixing two builds
	Pieces         int    `json:"pieces"`  // of places
	CardsPerPiece  int    `json:"cardsPerPiece"`
	Tiles          string `json:"tiles"` // "" for none
	Attribution    string `json:"attribution"`
	AttributionURL string `json:"attributionURL"`
	MaxZoom        int    `json:"maxZoom"`
}

// A place is one marker. The cards of all the places follow one another in the
// order of the places.
type place struct {
	geo.Point
	works []*catalog.Work
}

// Generate is the [generators.Generator] of the map.
func Generate(site *generators.Site, out output.Sink) finding.List {
	places, placed := gather(site.Works())
	if len(places) == 0 {
		return nil
	}
	var cards []*catalog.Work
	for _, p := range places {
		cards = append(cards, p.works...)
	}
	for n, works := range slices.Collect(slices.Chunk(cards, cardsPerPiece)) {
		out.Put(address.MapWorks(n), site.KeyOf(works), func(w *bytes.Buffer) error { return writeCards(w, site.Theme, works) })
	}
	pieces := slices.Collect(slices.Chunk(places, placesPerPiece))
	for n, piece := range pieces {
		out.Put(address.MapPlaces(n), keyOf(piece), func(w *bytes.Buffer) error { return writePlaces(w, piece) })
	}
	key := site.KeyOf(cards)
	out.Put(address.Index(address.Map), key, func(w *bytes.Buffer) error {
		data := Map{Works: placed, Script: script(site.Settings.Map.Streets(), key, len(pieces))}
		return site.Theme.Render(w, "map.html", theme.Page{Path: address.Map, Title: site.Theme.T("Map"), Data: data})
	})
	return nil
}

// gather returns the places in the order that works first name them, and how
// many works name one.
func gather(works []*catalog.Work) (places []place, placed int) {
	index := map[geo.Point]int{}
	for _, work := range works {
		points := work.Points()
		placed += min(len(points), 1)
		for _, point := range points {
			point = geo.Point{Lat: toMetre(point.Lat), Lon: toMetre(point.Lon)}
			i, known := index[point]
			if !known {
				i, index[point] = len(places), len(places)
				places = append(places, place{Point: point})
			}
			if at := places[i].works; len(at) == 0 || at[len(at)-1] != work {
				places[i].works = append(places[i].works, work)
			}
		}
	}
	return places, placed
}

// toMetre rounds degrees to about the least step that a map can show.
func toMetre(degrees float64) float64 { return math.Round(degrees*1e5) / 1e5 }

func keyOf(places []place) digest.Sum {
	var b digest.Builder
	for _, p := range places {
		b.Float(p.Lat).Float(p.Lon).Int(len(p.works))
	}
	return b.Sum()
}

func writePlaces(buffer *bytes.Buffer, places []place) error {
	w := jsonw.New(buffer).Open('[')
	for _, p := range places {
		w.Open('[').Float(p.Lat).Float(p.Lon).Int(int64(len(p.works))).Close(']')
	}
	w.Close(']')
	return nil
}

func writeCards(buffer *bytes.Buffer, t *theme.Theme, works []*catalog.Work) error {
	w := jsonw.New(buffer).Open('[')
	for _, work := range works {
		t.Card(address.Map, work).WriteMembers(w.Open('{'))
		w.Close('}')
	}
	w.Close(']')
	return nil
}

func script(streets settings.Map, key digest.Sum, pieces int) Script {
	const versionDigits = 8
	tiles := streets.Tiles
	if tiles != "" && !address.Remote(tiles) {
		// Not address.Link, which would escape the braces.
		tiles = address.Top(address.Map) + strings.TrimLeft(tiles, "/")
	}
	return Script{
		Version: key.String()[:versionDigits], Pieces: pieces, CardsPerPiece: cardsPerPiece,
		Tiles: tiles, Attribution: streets.Attribution, AttributionURL: streets.AttributionURL, MaxZoom: streets.MaxZoom,
	}
}
