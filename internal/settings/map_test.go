package settings_test

import (
	"testing"

	"github.com/sammelband/sammelband/internal/settings"
)

func TestMapTiles(t *testing.T) {
	const refused = "refused"
	for text, want := range map[string]string{
		"{}":                                "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
		"{tiles: none}":                     "",
		"{tiles: false}":                    "",
		"{tiles: 'tiles/{z}/{x}/{-y}.png'}": "tiles/{z}/{x}/{-y}.png",
		"{tiles: 'https://{s}.example.org/{z}/{x}/{y}{r}'}":  "https://{s}.example.org/{z}/{x}/{y}{r}",
		"{tiles: 'https://example.org/{z}/{x}/{y}?k={key}'}": refused,
		"{tiles: 'https://example.org/'}":                    refused,
		"{attribution_url: 'javascript:a()'}":                refused,
		"{max_zoom: 99}":                                     refused,
	} {
		s, found := settings.Parse([]byte("map: " + text))
		got := s.Map.Streets().Tiles
		if found.Failed() {
			got = refused
		}
		if got != want {
			t.Errorf("%s: got %q, want %q (%v)", text, got, want, found)
		}
	}
}
