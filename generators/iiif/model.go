package iiif

// The contexts of the Presentation API and of its extension for places.
const (
	presentationContext = "http://iiif.io/api/presentation/3/context.json"
	navPlaceContext     = "http://iiif.io/api/extension/navplace/context.json"
)

// text maps a language to the values in it.
type text map[string][]string

type pair struct {
	Label text `json:"label"`
	Value text `json:"value"`
}

// A resource is a reference to something, or the content that is painted.
type resource struct {
	ID        string      `json:"id"`
	Type      string      `json:"type"`
	Label     text        `json:"label,omitempty"`
	Format    string      `json:"format,omitempty"`
	Profile   string      `json:"profile,omitempty"`
	Language  string      `json:"language,omitempty"`
	Width     int         `json:"width,omitempty"`
	Height    int         `json:"height,omitempty"`
	Duration  float64     `json:"duration,omitempty"`
	Service   []*service  `json:"service,omitempty"`
	Thumbnail []*resource `json:"thumbnail,omitempty"`
	Homepage  []*resource `json:"homepage,omitempty"`
	Logo      []*resource `json:"logo,omitempty"`
}

type service struct {
	ID      string `json:"id"`
	Type    string `json:"type"`
	Profile string `json:"profile"`
}

// A description is what collections, manifests and canvases have in common.
type description struct {
	Context           any         `json:"@context,omitempty"`
	ID                string      `json:"id"`
	Type              string      `json:"type"`
	Label             text        `json:"label"`
	Summary           text        `json:"summary,omitempty"`
	Metadata          []pair      `json:"metadata,omitempty"`
	Rights            string      `json:"rights,omitempty"`
	RequiredStatement *pair       `json:"requiredStatement,omitempty"`
	NavDate           string      `json:"navDate,omitempty"`
	NavPlace          *places     `json:"navPlace,omitempty"`
	Behavior          []string    `json:"behavior,omitempty"`
	Provider          []*resource `json:"provider,omitempty"`
	Homepage          []*resource `json:"homepage,omitempty"`
	Thumbnail         []*resource `json:"thumbnail,omitempty"`
	PartOf            []*resource `json:"partOf,omitempty"`
	SeeAlso           []*resource `json:"seeAlso,omitempty"`
	Rendering         []*resource `json:"rendering,omitempty"`
}

type collection struct {
	description
	Items []*resource `json:"items"`
}

type manifest struct {
	description
	Items      []*canvas     `json:"items"`
	Structures []*rangeEntry `json:"structures,omitempty"`
}

type canvas struct {
	description
	Width       int               `json:"width,omitempty"`
	Height      int               `json:"height,omitempty"`
	Duration    float64           `json:"duration,omitempty"`
	Items       []*annotationPage `json:"items"`
	Annotations []*annotationPage `json:"annotations,omitempty"`
}

// An annotationPage with nil Items is a reference to one in a file of its own.
type annotationPage struct {
	Context string        `json:"@context,omitempty"`
	ID      string        `json:"id"`
	Type    string        `json:"type"`
	Items   []*annotation `json:"items,omitzero"`
}

type annotation struct {
	ID         string `json:"id"`
	Type       string `json:"type"`
	Motivation string `json:"motivation"`
	Body       any    `json:"body"` // *resource or textualBody
	Target     string `json:"target"`
}

type textualBody struct {
	Type   string `json:"type"`
	Format string `json:"format"`
	Value  string `json:"value"`
}

// A rangeEntry is a range, or a canvas that a range holds.
type rangeEntry struct {
	ID    string        `json:"id"`
	Type  string        `json:"type"`
	Label text          `json:"label,omitempty"`
	Items []*rangeEntry `json:"items,omitempty"`
}

type places struct {
	ID       string  `json:"id"`
	Type     string  `json:"type"`
	Features []place `json:"features"`
}

type place struct {
	ID         string `json:"id"`
	Type       string `json:"type"`
	Properties struct {
		Label text `json:"label"`
	} `json:"properties"`
	Geometry struct {
		Type        string     `json:"type"`
		Coordinates [2]float64 `json:"coordinates"` // longitude first
	} `json:"geometry"`
}
