package settings

import (
	"slices"
	"strconv"
	"strings"
)

// deepestZoom is beyond what any tile server offers.
const deepestZoom = 24

// Map adjusts the map.
type Map struct {
	Tiles          string `yaml:"tiles"` // the address of street tiles, with {z}, {x} and {y}; or "none"
	Attribution    string `yaml:"attribution"`
	AttributionURL string `yaml:"attribution_url"`
	MaxZoom        int    `yaml:"max_zoom"`
}

// Streets returns the settings with OpenStreetMap for what was left unsaid.
// Tiles is "" if they are turned off.
func (m Map) Streets() Map {
	const osmZoom = 19
	switch {
	case m.off():
		m = Map{MaxZoom: m.MaxZoom}
	case m.Tiles == "":
		m.Tiles = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
		m.Attribution, m.AttributionURL = "© OpenStreetMap contributors", "https://www.openstreetmap.org/copyright"
	}
	if m.MaxZoom == 0 {
		m.MaxZoom = osmZoom
	}
	return m
}

func (m Map) off() bool {
	return slices.Contains([]string{"none", "off", "false", "no"}, strings.ToLower(m.Tiles))
}

func (m Map) check(c *checker) {
	if !m.off() {
		c.expect("map.tiles", m.Tiles, isTileAddress, `none, or an address in quotes such as "https://tiles.example.org/{z}/{x}/{y}.png"`)
	}
	c.expect("map.attribution_url", m.AttributionURL, isWebAddress, webAddressForm)
	if m.MaxZoom < 0 || m.MaxZoom > deepestZoom {
		c.refuse("map.max_zoom", strconv.Itoa(m.MaxZoom), "a number from 1 to "+strconv.Itoa(deepestZoom))
	}
}

// isTileAddress reports whether text places a tile, with no blank that Leaflet cannot fill.
func isTileAddress(text string) bool {
	text = strings.ReplaceAll(text, "{-y}", "{y}")
	placed := strings.Contains(text, "{z}") && strings.Contains(text, "{x}") && strings.Contains(text, "{y}")
	filled := strings.NewReplacer("{z}", "0", "{x}", "0", "{y}", "0", "{s}", "a", "{r}", "").Replace(text)
	return placed && !strings.Contains(filled, "{") && isTarget(filled)
}
